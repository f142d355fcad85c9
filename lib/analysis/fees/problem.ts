// The landlord's bilevel problem: its objective and limits as functions of the rents, where each
// choice of rents is evaluated at the terminals' checked equilibrium.
import { InputError, quote } from "../../core/errors.ts";
import { highest, sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { stationaryPrices } from "../../port/solve/exact.ts";
import { Model } from "../../port/model.ts";
import { outcomeAt, pricesOf } from "../../port/outcome.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { isUsable, type MixedSolution, mixingFrom } from "../../port/mixed/solve_mixed.ts";
import { type Solution, solving, solvingBriefly } from "../../port/solve/solve.ts";
import { type RentVariable, variablesOf, withVariables } from "./variables.ts";
import { type Constraint, constraintsOf } from "./limits.ts";
import type { FeeSettings } from "./options.ts";
import {
  distanceBetween,
  intoBox,
  type Measure,
  type Problem,
  type Trial,
  violation,
} from "./local_search.ts";
import { ownTotals } from "./landlord.ts";
import { steppedStarts, thresholdMargins } from "./steps.ts";
import { validatePrices } from "../../port/prices.ts";

export interface RentTrial extends Trial {
  solution: Solution | MixedSolution;
}

/** A rent this near to one with no steady prices gets only a brief search for them. */
const NEAR_A_FAILURE = 0.1;

export function isMixed({ solution }: RentTrial): boolean {
  return "mixing" in solution && (solution.mixing.length > 0 || solution.status !== "equilibrium");
}

export class RentProblem implements Problem<RentTrial> {
  readonly variables: RentVariable[];
  /** The rents before the search, as a point of the unit cube. */
  readonly current: number[];
  readonly spans: number[];
  readonly constraints: Constraint[];
  /** The best trial within the limits, or else the one that breaks them least. */
  best: RentTrial | undefined;
  trials = 0;
  /** The points with no steady prices that are not valued, and those that could not be. */
  withoutSteadyPrices: number[][] = [];
  readonly unvalued: number[][] = [];
  /** The allocations times terminals that mixed prices have cost so far. */
  mixedWork = 0;
  private readonly mixed: RentTrial[] = [];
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
    this.variables = variablesOf(today, settings, standing);
    this.current = this.variables.map((variable) => variable.today);
    this.spans = this.variables.map(({ span }) => span);
    this.stepped = [
      ...new Set(
        this.variables.flatMap(({ part, places }) =>
          places.filter((at) => part === "stepRate" || standing.terminals[at].rent?.steps?.length)
        ),
      ),
    ];
    this.constraints = constraintsOf(today, settings);
    this.origin = this.objective(today);
    // The objective is scaled by its variation over the spans, so that the search depends neither
    // on its unit nor on an added constant.
    const at = (share: number): number[] =>
      intoBox(this.current, this.spans, this.spans.map(() => share));
    const valueAt = (point: number[]): number =>
      this.objective(this.unchecked(today, point).solution);
    const ends = [0, 0.5, 1].map((share) => valueAt(at(share)));
    const singly = at(1).map((end, variable) =>
      Math.abs(valueAt(at(0.5).with(variable, end)) - ends[1])
    );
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

  /** Values a rent by its steady prices, if it has any. */
  *evaluate(point: number[]): Task<RentTrial | undefined> {
    const scenario = withVariables(this.standing, this.variables, point);
    const doubtful = this.withoutSteadyPrices.some((one) =>
      distanceBetween(one, point) < NEAR_A_FAILURE
    );
    const solution = yield* doubtful ? solvingBriefly(scenario) : solving(scenario);
    if (solution.status === "equilibrium") return this.steadyTrial(point, solution);
    this.trials++;
    this.withoutSteadyPrices.push(point);
  }

  private steadyTrial(point: number[], solution: Solution): RentTrial {
    this.trials++;
    // These prices passed the check, so no terminal gains by crossing its threshold. A negative
    // estimate of that margin is therefore raised to 0.
    const rooms = this.stepped.length > 0
      ? thresholdMargins(new Model(solution.scenario), pricesOf(solution), this.stepped)
      : [];
    return this.recorded({
      point,
      solution,
      ...this.measure(solution, rooms.map((room) => Math.max(0, room))),
    });
  }

  /** Values a rent by its steady prices, or else by its mixed ones. */
  *evaluateMixed(point: number[]): Task<RentTrial | undefined> {
    const pure = yield* solvingBriefly(withVariables(this.standing, this.variables, point));
    if (pure.status === "equilibrium") return this.steadyTrial(point, pure);
    if (!this.withoutSteadyPrices.includes(point)) this.trials++;
    this.withoutSteadyPrices = this.withoutSteadyPrices.filter((one) => one !== point);
    const nearest = this.mixed.length > 0
      ? highest(this.mixed, (one) => -distanceBetween(one.point, point)).solution as MixedSolution
      : undefined;
    let solution = yield* mixingFrom(pure, undefined, nearest);
    if (nearest && !isUsable(solution)) solution = yield* mixingFrom(pure);
    this.mixedWork += solution.evaluations * solution.prices.length;
    if (!isUsable(solution)) return void this.unvalued.push(point);
    const trial = { point, solution, ...this.measure(solution, this.stepped.map(() => 0)) };
    this.mixed.push(trial);
    return this.recorded(trial);
  }

  /** How many of the rents tried were ruled out without a value. */
  get withoutEquilibrium(): number {
    return this.withoutSteadyPrices.length + this.unvalued.length;
  }

  private recorded(trial: RentTrial): RentTrial {
    const lessBroken = this.best ? violation(this.best) - violation(trial) : 1;
    if (lessBroken > 0 || (lessBroken === 0 && this.best && trial.value > this.best.value)) {
      this.best = trial;
    }
    return trial;
  }

  estimate(beside: RentTrial, point: number[]): Measure {
    const { model, solution } = this.unchecked(beside.solution, point);
    return this.measure(solution, thresholdMargins(model, pricesOf(solution), this.stepped));
  }

  restarts({ point, solution }: RentTrial): number[][] {
    return steppedStarts(this.variables, point, solution);
  }

  mayHaveKinks(): boolean {
    const { objective } = this.settings;
    const solution = this.best?.solution ?? this.today;
    return this.withoutEquilibrium > 0 || typeof objective === "function" ||
      solution.scenario.terminals.some(({ rent }) => rent?.steps?.length || rent?.guarantee) ||
      solution.warnings.some(({ code }) => code === "atBound" || code === "atCap");
  }

  /**
   * Solves the first-order conditions from a nearby solution, without the check. It only guides the
   * search.
   */
  private unchecked(near: Solution, point: number[]): { model: Model; solution: Solution } {
    const model = new Model(withVariables(this.standing, this.variables, point));
    const { prices } = stationaryPrices(model, validatePrices(model, pricesOf(near)));
    return { model, solution: { ...near, ...outcomeAt(model, prices) } };
  }

  /**
   * The slacks are those of the landlord's limits, followed by each discounted terminal's margin
   * against crossing its threshold.
   */
  private measure(solution: Solution, rooms: number[]): Measure {
    return {
      value: (this.objective(solution) - this.origin) / this.scale,
      slacks: [...this.constraints.map(({ slack }) => slack(solution)), ...rooms],
    };
  }
}
