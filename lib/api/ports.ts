// The public calls that compute on a port.
import { InputError, quote } from "../core/errors.ts";
import { finish } from "../core/task.ts";
import { type GameDefinition, isGameDefinition } from "../game/definition.ts";
import {
  type CheckOptions,
  type EquilibriaOptions,
  type SolveOptions,
  type SyncOptions,
  syncSettings,
} from "../game/methods.ts";
import { findGameEquilibria, type GameSolution, solvingGame } from "../game/solve_game.ts";
import * as appendix from "../port/demand/appendix_a.ts";
import type { NewtonAllocation } from "../port/demand/appendix_a.ts";
import * as derivatives from "../port/elasticities.ts";
import type { Elasticities } from "../port/elasticities.ts";
import * as outcomes from "../port/outcome.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Prices, Scenario } from "../port/scenario/scenario.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import * as solver from "../port/solve/solve.ts";
import type { Solution } from "../port/solve/solve.ts";
import * as checker from "../port/check/verify.ts";
import type { Check } from "../port/check/verify.ts";
import { displayed } from "../view/display.ts";
import { rememberGame } from "../view/labels.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * The volumes, profits and rents at given prices, one a terminal in the scenario's order.
 *
 * ```ts
 * import { duopoly, evaluate } from "portgame";
 * evaluate(duopoly(), [95, 100]).volumes;
 * ```
 *
 * @param scenario The port or region.
 * @param prices A price for each terminal, in the scenario's order. With segments, a list for each
 * segment's name.
 * @category Ports
 */
export function evaluate(scenario: Scenario, prices: Prices): Outcome {
  return displayed(outcomes.evaluate(scenario, prices), scenario);
}

/**
 * A result's prices in the form that `evaluate`, `verify` and `start` take. That is its `prices`,
 * except with segments, where it is a list for each segment's name.
 *
 * ```ts
 * import { duopoly, pricesOf, solve, verify } from "portgame";
 * verify(duopoly(), pricesOf(await solve(duopoly()))).isEquilibrium; // true
 * ```
 *
 * @param result A result of `solve`, `verify` or `evaluate`.
 * @category Ports
 */
export function pricesOf(result: Outcome): Prices {
  if (!Array.isArray(result?.prices)) {
    throw new InputError(
      `pricesOf takes a result of solve, verify or evaluate, not ${quote(result)}.`,
    );
  }
  return structuredClone(outcomes.pricesOf(result));
}

/**
 * Finds prices from which no terminal gains by moving. `status` is `"equilibrium"` only when a
 * separate check of every player's whole range agrees. Otherwise `message` says who gains how much.
 *
 * ```ts
 * import { karachi, solve } from "portgame";
 * await solve(karachi());
 * await solve(karachi(), { method: "coevolution", generations: 1000, seed: 7 });
 * ```
 *
 * @param scenario The port or region.
 * @param options The method, its settings, and the tolerance of the check.
 * @category Ports
 */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<Solution> {
  const found = await watched(options, (given) => solver.solve(scenario, given));
  return displayed(found, scenario);
}

/**
 * The exact method's solution with no promise, for use inside a game's payoff. It cannot be stopped
 * or watched. Read its `status`, as with `solve`.
 *
 * ```ts
 * import { duopoly, solveSync } from "portgame";
 * solveSync(duopoly()).profits;
 * ```
 *
 * @param scenario The port or region.
 * @param options The start, and the tolerance of the check.
 * @category Ports
 */
export function solveSync(scenario: Scenario, options?: SyncOptions): Solution;
/**
 * The same for a game, such as the second stage of a larger one.
 *
 * @param game The players, their bounds, and the payoff function.
 * @param options The start, and the tolerance of the check.
 * @category Ports
 */
export function solveSync(game: GameDefinition, options?: SyncOptions): GameSolution;
export function solveSync(
  subject: Scenario | GameDefinition,
  options?: SyncOptions,
): Solution | GameSolution {
  const settings = options === undefined ? undefined : syncSettings(options);
  return isGameDefinition(subject)
    ? displayed(rememberGame(finish(solvingGame(subject, settings)), subject))
    : displayed(finish(solver.solving(validateScenario(subject), settings)), subject);
}

/**
 * Checks whether any player gains by any other price in its range, with the others' held.
 *
 * ```ts
 * import { duopoly, verify } from "portgame";
 * verify(duopoly(), [95, 100]).isEquilibrium; // false
 * ```
 *
 * @param scenario The port or region.
 * @param prices A price for each terminal, in the scenario's order. With segments, a list for each
 * segment's name.
 * @param options How large a gain the check tolerates.
 * @category Ports
 */
export function verify(
  scenario: Scenario,
  prices: Prices,
  options: CheckOptions = {},
): Check {
  return displayed(checker.verify(scenario, prices, options), scenario);
}

/**
 * The distinct equilibria found from each side of every discount and from random starts. A discount
 * can leave several or none. The search is wide, but does not prove that the list is complete.
 *
 * ```ts
 * import { duopoly, findEquilibria } from "portgame";
 * (await findEquilibria(duopoly())).length; // 1
 * ```
 *
 * @param scenario The port or region.
 * @param options The random starts, and the tolerance of the check.
 * @category Ports
 */
export function findEquilibria(
  scenario: Scenario,
  options?: EquilibriaOptions,
): Promise<Solution[]>;
/**
 * The same for a game, from its middle, its two far corners and random starts.
 *
 * @param game The players, their bounds, and the payoff function.
 * @param options The random starts, and the tolerance of the check.
 * @category Ports
 */
export function findEquilibria(
  game: GameDefinition,
  options?: EquilibriaOptions,
): Promise<GameSolution[]>;
export async function findEquilibria(
  subject: Scenario | GameDefinition,
  options: EquilibriaOptions = {},
): Promise<Solution[] | GameSolution[]> {
  if (isGameDefinition(subject)) {
    const found = await watched(options, (given) => findGameEquilibria(subject, given));
    return displayed(found.map((one) => rememberGame(one, subject)), subject);
  }
  const found = await watched(options, (given) => solver.findEquilibria(subject, given));
  return displayed(found, subject);
}

/**
 * How each volume responds to each price, and where the cargo that a terminal loses goes.
 *
 * ```ts
 * import { duopoly, elasticities } from "portgame";
 * elasticities(duopoly(), [95, 100]).diversionRatios;
 * ```
 *
 * @param scenario The port or region.
 * @param prices A price for each terminal, in the scenario's order. With segments, a list for each
 * segment's name.
 * @category Ports
 */
export function elasticities(scenario: Scenario, prices: Prices): Elasticities {
  return displayed(derivatives.elasticities(scenario, prices), scenario);
}

/**
 * The volumes by Appendix A as printed, with every iterate. It is for study: plain Newton–Raphson
 * can diverge, where {@link evaluate} does not.
 *
 * ```ts
 * import { appendixAllocation, duopoly } from "portgame";
 * appendixAllocation(duopoly(), [95, 100]).iterations.map(({ residual }) => residual);
 * ```
 *
 * @param scenario The port or region.
 * @param prices A price for each terminal, in the scenario's order. With segments, a list for each
 * segment's name.
 * @category Ports
 */
export function appendixAllocation(
  scenario: Scenario,
  prices: readonly number[],
): NewtonAllocation {
  return displayed(appendix.appendixAllocation(scenario, prices), scenario);
}
