// The landlord's problem: each choice of rents is answered by a checked equilibrium.
import { InputError, quote } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { stationaryPrices } from "../../port/solve/exact.ts";
import { Model } from "../../port/model.ts";
import { outcomeAt } from "../../port/outcome.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type Solution, solving } from "../../port/solve/solve.ts";
import { type Lever, leversOf, withLevers } from "./levers.ts";
import { type Constraint, constraintsOf } from "./limits.ts";
import type { FeeSettings } from "./options.ts";
import { aroundHome, type Landscape, type Measure, type Trial, violation } from "./climb.ts";
import { ownTotals } from "./landlord.ts";
import { roomBeforeLeaving, steppedStarts } from "./steps.ts";

export interface RentTrial extends Trial {
  solution: Solution;
}

export class RentLandscape implements Landscape<RentTrial> {
  readonly levers: Lever[];
  /** The standing rents, as a point. */
  readonly home: number[];
  readonly spans: number[];
  readonly constraints: Constraint[];
  /** The best trial within the limits, or else the one that breaks them least. */
  best: RentTrial | undefined;
  trials = 0;
  withoutEquilibrium = 0;
  /** The terminals that may be given a discount. */
  private readonly stepped: number[];
  private readonly origin: number;
  private readonly scale: number;

  /** Limits are measured against `today`. `standing` holds the rents that are not varied. */
  constructor(
    readonly today: Solution,
    private readonly settings: FeeSettings,
    private readonly standing: Scenario,
  ) {
    this.levers = leversOf(today, settings, standing);
    this.home = this.levers.map((lever) => lever.today);
    this.spans = this.levers.map(({ span }) => span);
    this.stepped = [
      ...new Set(
        this.levers.flatMap(({ part, places }) =>
          places.filter((at) => part === "stepRate" || standing.terminals[at].rent?.steps?.length)
        ),
      ),
    ];
    this.constraints = constraintsOf(today, settings);
    this.origin = this.objective(today);
    // The objective's change across the spans, so that neither its unit nor a constant matters.
    const at = (share: number): number[] =>
      aroundHome(this.home, this.spans, this.spans.map(() => share));
    const valueAt = (point: number[]): number =>
      this.objective(this.unchecked(today, point).solution);
    const ends = [0, 0.5, 1].map((share) => valueAt(at(share)));
    const singly = at(1).map((end, lever) => Math.abs(valueAt(at(0.5).with(lever, end)) - ends[1]));
    this.scale =
      Math.max(Math.max(...ends) - Math.min(...ends), sum(singly), 1e-4 * Math.abs(this.origin)) ||
      1;
  }

  objective(solution: Solution): number {
    const { objective, port } = this.settings;
    const own = ownTotals(solution, port);
    const value = typeof objective === "function"
      ? objective(solution)
      : objective === "welfare"
      ? own.portProfit + solution.shipperSurplus
      : own[objective];
    if (Number.isFinite(value)) return value;
    const prices = solution.prices.map((price) => inWords(price)).join(", ");
    throw new InputError(
      `The objective returned ${
        quote(value)
      } at the prices ${prices}, but must return a finite number.`,
    );
  }

  *visit(point: number[]): Task<RentTrial | undefined> {
    const solution = yield* solving(withLevers(this.standing, this.levers, point));
    this.trials++;
    if (solution.status !== "equilibrium") return void this.withoutEquilibrium++;
    // The check has the last word on who would leave, so that is never a breach here.
    const rooms = this.stepped.length > 0
      ? roomBeforeLeaving(new Model(solution.scenario), solution.prices, this.stepped)
      : [];
    const trial = {
      point,
      solution,
      ...this.measure(solution, rooms.map((room) => Math.max(0, room))),
    };
    const lessBroken = this.best ? violation(this.best) - violation(trial) : 1;
    if (lessBroken > 0 || (lessBroken === 0 && this.best && trial.value > this.best.value)) {
      this.best = trial;
    }
    return trial;
  }

  probe(beside: RentTrial, point: number[]): Measure {
    const { model, solution } = this.unchecked(beside.solution, point);
    return this.measure(solution, roomBeforeLeaving(model, solution.prices, this.stepped));
  }

  restarts({ point, solution }: RentTrial): number[][] {
    return steppedStarts(this.levers, point, solution);
  }

  rough(): boolean {
    const { objective } = this.settings;
    const solution = this.best?.solution ?? this.today;
    return this.withoutEquilibrium > 0 || typeof objective === "function" ||
      solution.scenario.terminals.some(({ rent }) => rent?.steps?.length || rent?.guarantee) ||
      solution.warnings.some(({ code }) => code === "atBound");
  }

  /** Newton alone, from a known solution. It guides the search, and is never an answer. */
  private unchecked(near: Solution, point: number[]): { model: Model; solution: Solution } {
    const model = new Model(withLevers(this.standing, this.levers, point));
    const { prices } = stationaryPrices(model, Float64Array.from(near.prices));
    return { model, solution: { ...near, ...outcomeAt(model, prices) } };
  }

  /** The slacks are the constraints', and then the rooms. */
  private measure(solution: Solution, rooms: number[]): Measure {
    return {
      value: (this.objective(solution) - this.origin) / this.scale,
      slacks: [...this.constraints.map(({ slack }) => slack(solution)), ...rooms],
    };
  }
}
