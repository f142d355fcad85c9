// The landlord's problem: each choice of rents is answered by a checked equilibrium.
import { InputError, quote } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { stationaryPrices } from "../../port/solve/exact.ts";
import { Model } from "../../port/model.ts";
import { outcomeAt } from "../../port/outcome.ts";
import { type Solution, solving } from "../../port/solve/solve.ts";
import { type Lever, leversOf, withLevers } from "./levers.ts";
import { type Constraint, constraintsOf } from "./limits.ts";
import type { FeeSettings } from "./options.ts";
import { type Landscape, type Measure, type Trial, violation } from "./search.ts";

export interface RentTrial extends Trial {
  solution: Solution;
}

const OBJECTIVES = {
  portProfit: ({ portProfit }: Solution): number => portProfit,
  rentRevenue: ({ rentRevenue }: Solution): number => rentRevenue,
  throughput: ({ throughput }: Solution): number => throughput,
  welfare: ({ portProfit, shipperSurplus }: Solution): number => portProfit + shipperSurplus,
};

export class RentLandscape implements Landscape<RentTrial> {
  readonly levers: Lever[];
  readonly constraints: Constraint[];
  /** The best trial within the limits, or else the one that breaks them least. */
  best: RentTrial | undefined;
  trials = 0;
  withoutEquilibrium = 0;
  private readonly origin: number;
  private readonly scale: number;

  constructor(readonly today: Solution, private readonly settings: FeeSettings) {
    this.levers = leversOf(today, settings);
    this.constraints = constraintsOf(today, settings.limits);
    this.origin = this.objective(today);
    // The objective's change across the ranges, so that neither its unit nor a constant matters.
    const ends = [0, 0.5, 1].map((share) =>
      this.objective(this.unchecked(today, this.levers.map(() => share)))
    );
    const halves = this.levers.map(() => 0.5);
    const singly = this.levers.map((_, at) =>
      Math.abs(this.objective(this.unchecked(today, halves.with(at, 1))) - ends[1])
    );
    this.scale =
      Math.max(Math.max(...ends) - Math.min(...ends), sum(singly), 1e-4 * Math.abs(this.origin)) ||
      1;
  }

  objective(solution: Solution): number {
    const { objective } = this.settings;
    const value = typeof objective === "function"
      ? objective(solution)
      : OBJECTIVES[objective](solution);
    if (Number.isFinite(value)) return value;
    const prices = solution.prices.map((price) => inWords(price)).join(", ");
    throw new InputError(
      `The objective returned ${
        quote(value)
      } at the prices ${prices}, but must return a finite number.`,
    );
  }

  *visit(point: number[]): Task<RentTrial | undefined> {
    const solution = yield* solving(withLevers(this.today.scenario, this.levers, point));
    this.trials++;
    if (solution.status !== "equilibrium") return void this.withoutEquilibrium++;
    const trial = { point, solution, ...this.measure(solution) };
    const lessBroken = this.best ? violation(this.best) - violation(trial) : 1;
    if (lessBroken > 0 || (lessBroken === 0 && this.best && trial.value > this.best.value)) {
      this.best = trial;
    }
    return trial;
  }

  probe(beside: RentTrial, point: number[]): Measure {
    return this.measure(this.unchecked(beside.solution, point));
  }

  rough(): boolean {
    const { objective } = this.settings;
    const solution = this.best?.solution ?? this.today;
    return this.withoutEquilibrium > 0 || typeof objective === "function" ||
      solution.scenario.terminals.some(({ rent }) => rent?.steps?.length) ||
      solution.warnings.some(({ code }) => code === "atBound");
  }

  /** Newton alone, from a known solution. It guides the search, and is never an answer. */
  private unchecked(near: Solution, point: number[]): Solution {
    const model = new Model(withLevers(this.today.scenario, this.levers, point));
    return {
      ...near,
      ...outcomeAt(model, stationaryPrices(model, Float64Array.from(near.prices)).prices),
    };
  }

  private measure(solution: Solution): Measure {
    return {
      value: (this.objective(solution) - this.origin) / this.scale,
      slacks: this.constraints.map(({ slack }) => slack(solution)),
    };
  }
}
