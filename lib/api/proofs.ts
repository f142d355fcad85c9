// The public calls that go beyond the check of a pure equilibrium.
import type { RunOptions } from "../core/task.ts";
import type { CheckOptions } from "../game/methods.ts";
import * as prover from "../port/bounds/prove.ts";
import type { Proof } from "../port/bounds/prove.ts";
import * as mixer from "../port/mixed/solve_mixed.ts";
import type { MixedOptions, MixedSolution } from "../port/mixed/solve_mixed.ts";
import type { Prices, Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

export type { Mixing } from "../port/mixed/means.ts";
export type { Choice } from "../port/mixed/strategies.ts";
export type { MixedOptions, MixedSolution, Proof };

/**
 * Bounds what each player can gain by any prices in its range, between the check's samples too.
 * Where it can give no bound, it says why and claims nothing.
 *
 * ```ts
 * import { karachi, prove, solve } from "portgame";
 * (await prove(karachi(), (await solve(karachi())).prices)).proved; // true
 * ```
 *
 * @param scenario The port or region.
 * @param prices A price for each terminal, in the scenario's order. With segments, a list for each
 * segment's name.
 * @param options How large a gain is tolerated, with `signal` and `onProgress`.
 * @category Ports
 */
export async function prove(
  scenario: Scenario,
  prices: Prices,
  options: CheckOptions & RunOptions = {},
): Promise<Proof> {
  return displayed(
    await watched(options, (given) => prover.prove(scenario, prices, given)),
    scenario,
  );
}

/**
 * The pure equilibrium where `solve` finds one, and else one in which some players draw their prices
 * by chance. It is checked against every pure deviation, and its figures are means.
 *
 * ```ts
 * import { busan, solveMixed } from "portgame";
 * (await solveMixed(busan({ scheme: 3, tau: 0.1 }))).mixing; // KBCT mixes two prices
 * ```
 *
 * @param scenario The port or region.
 * @param options The seed, and the tolerance of the check.
 * @category Ports
 */
export async function solveMixed(
  scenario: Scenario,
  options: MixedOptions = {},
): Promise<MixedSolution> {
  return displayed(await watched(options, (given) => mixer.solveMixed(scenario, given)), scenario);
}
