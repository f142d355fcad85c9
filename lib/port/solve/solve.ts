// The Bertrand–Nash equilibrium of a port. This chooses the method, runs it, and reports what the
// global check says of its answer.
import { parseOptions } from "../../core/validation.ts";
import { checkedProfile } from "../../game/definition.ts";
import {
  byCoevolution,
  byEnumeration,
  type EquilibriaOptions,
  equilibriaSchema,
  type Found,
  type Provenance,
  type SolveOptions,
  type SolveSettings,
  solveSettings,
} from "../../game/methods.ts";
import { clamp } from "../../core/numbers.ts";
import { better, passes, type Status, statusOf } from "../../game/settle.ts";
import { run, type Task } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { portChecker } from "../check/checker.ts";
import { EquilibriumSearch } from "./equilibria.ts";
import { openingPrices, stationaryPrices } from "./exact.ts";
import { Model } from "../model.ts";
import { type Outcome, outcomeAt } from "../outcome.ts";
import { portGame } from "./port_game.ts";
import { validatePrices } from "../prices.ts";
import type { Prices, Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";
import { type Findings, findingsOf } from "../check/verify.ts";

/** The answer of `solve`: an outcome, the check's verdict on it, and how it was found. */
export interface Solution extends Outcome, Findings, Provenance {
  /** From the check, never from a solver's convergence. */
  status: Status;
}

const REGIMES_IN_SOLVE = 64;
const REGIMES_IN_FULL_SEARCH = 4096;
const STARTS_BEFORE_GIVING_UP = 4;
const DEFAULT_SETTINGS = solveSettings({});

export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<Solution> {
  const checked = validateScenario(scenario);
  const settings = solveSettings(options);
  return await run(solving(checked, settings), settings);
}

/**
 * `solve` as a task, on a validated scenario. A caller that goes on to mixed prices has no use for
 * the `largestGains` at prices that are no equilibrium, which can take longer to find than all else.
 */
export function* solving(
  scenario: Scenario,
  settings: SolveSettings = DEFAULT_SETTINGS,
  largestGains = true,
): Task<Solution> {
  const model = new Model(scenario);
  const check = portChecker(model, settings.tolerance, { stopAtFirstGain: true });
  const search = new EquilibriumSearch(model, check);
  const start = startingPrices(model, settings.start);
  if (settings.method !== "exact" && model.players.length > 0) {
    const solver = settings.method === "coevolution" ? byCoevolution : byEnumeration;
    return solutionOf(
      model,
      yield* inFull(model, yield* solver(portGame(model), check, settings), settings),
      settings,
      [],
    );
  }
  yield* search.from(start);
  yield* search.overRegimes(REGIMES_IN_SOLVE);
  if (search.equilibria.length === 0) {
    yield* search.overStarts(STARTS_BEFORE_GIVING_UP, settings.seed);
  }
  yield* search.alongThresholds();
  const best = search.met.reduce(better);
  const found = { ...best, stages: {} };
  const others = search.equilibria.filter((one) => one !== best).map(({ profile }) => profile);
  return solutionOf(
    model,
    largestGains ? yield* inFull(model, found, settings) : found,
    settings,
    others,
  );
}

/** One try by Newton and one in each regime, for a scenario that is unlikely to have steady prices. */
export function* solvingBriefly(scenario: Scenario): Task<Solution> {
  const model = new Model(scenario);
  const check = portChecker(model, DEFAULT_SETTINGS.tolerance, { stopAtFirstGain: true });
  const search = new EquilibriumSearch(model, check);
  const { prices: profile } = stationaryPrices(model, startingPrices(model));
  search.met.push({ profile, deviations: yield* check(profile), restarts: 0 });
  yield* search.overRegimes(REGIMES_IN_SOLVE);
  if (search.equilibria.length > 0) return yield* solving(scenario);
  return solutionOf(model, { ...search.met.reduce(better), stages: {} }, DEFAULT_SETTINGS, []);
}

/** Gains that are reported are the largest, and not the first that were found. */
function* inFull(model: Model, found: Found, { tolerance }: SolveSettings): Task<Found> {
  if (passes(found)) return found;
  return { ...found, deviations: yield* portChecker(model, tolerance)(found.profile) };
}

export async function findEquilibria(
  scenario: Scenario,
  options: EquilibriaOptions = {},
): Promise<Solution[]> {
  return await run(findingEquilibria(validateScenario(scenario), options), options);
}

/** `findEquilibria` as a task, on a validated scenario. */
export function* findingEquilibria(
  scenario: Scenario,
  options: EquilibriaOptions = {},
): Task<Solution[]> {
  const { starts, seed, tolerance } = parseOptions(equilibriaSchema, options);
  const model = new Model(scenario);
  const search = new EquilibriumSearch(
    model,
    portChecker(model, tolerance, { stopAtFirstGain: true }),
  );
  yield* search.from(startingPrices(model));
  yield* search.overRegimes(REGIMES_IN_FULL_SEARCH);
  yield* search.overStarts(starts, seed);
  yield* search.alongThresholds();
  const { equilibria } = search;
  return equilibria.map((found) => {
    const others = equilibria.filter((one) => one !== found).map(({ profile }) => profile);
    return solutionOf(
      model,
      { ...found, stages: {} },
      { method: "exact", seed, unused: [] },
      others,
    );
  });
}

function startingPrices(model: Model, start?: Prices): Float64Array {
  if (!start) {
    // Of several equilibria, the one nearest to the observed prices is the one to report.
    const opening = openingPrices(model);
    return model.pricesAt(({ index, observedPrice = opening[index] }) =>
      clamp(observedPrice, model.lower[index], model.upper[index])
    );
  }
  const given = validatePrices(model, start, "start");
  // A start is only a hint, so one that a cap or a fixed price rules out is moved, not refused.
  const allowed = model.pricesAt(({ index, priceCap = Infinity }) =>
    Math.min(given[index], priceCap)
  );
  return checkedProfile(model, Array.from(allowed), "start");
}

function solutionOf(
  model: Model,
  found: Found,
  { method, seed, unused }: Pick<SolveSettings, "method" | "seed" | "unused">,
  otherEquilibria: Float64Array[],
): Solution {
  const { profile, restarts, stages } = found;
  const { evaluations } = model.demand;
  const onGrid = stages.enumeration?.met && restarts === 0;
  const opening = onGrid
    ? "An equilibrium on the grid only. Between its points,"
    : "No equilibrium was found. At the nearest prices found,";
  const findings = findingsOf(model, found, opening);
  const outcome = outcomeAt(model, profile);
  outcome.warnings.push(...unused);
  if (!passes(found)) {
    if (!onGrid) {
      findings.message +=
        " solveMixed (--mixed) looks for an equilibrium in which prices are drawn by chance.";
    }
    outcome.warnings.unshift({ code: "noEquilibrium", message: findings.message });
  }
  if (otherEquilibria.length > 0) {
    const prices = Array.from(otherEquilibria[0].slice(0, 12), (price) => inWords(price));
    outcome.warnings.unshift({
      code: "multipleEquilibria",
      message:
        `This is one of at least ${
          otherEquilibria.length + 1
        } equilibria, and the model cannot say which will be played. ` +
        `Another has the prices ${prices.join(", ")}${
          profile.length > 12 ? ", …" : ""
        }. findEquilibria lists them.`,
    });
  }
  return {
    status: statusOf(found),
    ...findings,
    ...outcome,
    method,
    seed,
    evaluations,
    restarts,
    stages,
  };
}
