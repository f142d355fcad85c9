// The public calls that compute on a port.
import type { CheckOptions, SolveOptions } from "../game/methods.ts";
import * as appendix from "../port/demand/appendix_a.ts";
import type { NewtonAllocation } from "../port/demand/appendix_a.ts";
import * as derivatives from "../port/elasticities.ts";
import type { Elasticities } from "../port/elasticities.ts";
import * as outcomes from "../port/outcome.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import * as solver from "../port/solve/solve.ts";
import type { EquilibriaOptions, Solution } from "../port/solve/solve.ts";
import * as checker from "../port/check/verify.ts";
import type { Check } from "../port/check/verify.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * The volumes, profits and rents at given prices, one a terminal in the scenario's order.
 *
 * ```ts
 * import { duopoly, evaluate } from "portgame";
 * evaluate(duopoly(), [95, 100]).volumes;
 * ```
 */
export function evaluate(scenario: Scenario, prices: readonly number[]): Outcome {
  return displayed(outcomes.evaluate(scenario, prices), scenario);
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
 */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<Solution> {
  const found = await watched(options, (given) => solver.solve(scenario, given));
  return displayed(found, scenario);
}

/**
 * Checks whether any player gains by any other price in its range, with the others' held.
 *
 * ```ts
 * import { duopoly, verify } from "portgame";
 * verify(duopoly(), [95, 100]).isEquilibrium; // false
 * ```
 */
export function verify(
  scenario: Scenario,
  prices: readonly number[],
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
 */
export async function findEquilibria(
  scenario: Scenario,
  options: EquilibriaOptions = {},
): Promise<Solution[]> {
  const found = await watched(options, (given) => solver.findEquilibria(scenario, given));
  return displayed(found, scenario);
}

/**
 * How each volume responds to each price, and where the cargo that a terminal loses goes.
 *
 * ```ts
 * import { duopoly, elasticities } from "portgame";
 * elasticities(duopoly(), [95, 100]).diversionRatios;
 * ```
 */
export function elasticities(scenario: Scenario, prices: readonly number[]): Elasticities {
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
 */
export function appendixAllocation(
  scenario: Scenario,
  prices: readonly number[],
): NewtonAllocation {
  return displayed(appendix.appendixAllocation(scenario, prices), scenario);
}
