// The public calls that go beyond the check of a pure equilibrium.
import type { RunOptions } from "../core/task.ts";
import type { CheckOptions } from "../game/methods.ts";
import * as prover from "../port/bounds/prove.ts";
import type { Proof } from "../port/bounds/prove.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

export type { Proof };

/**
 * Bounds what each player can gain by any prices in its range, between the check's samples too.
 * Where it can give no bound, it says why and claims nothing.
 *
 * ```ts
 * import { karachi, prove, solve } from "portgame";
 * (await prove(karachi(), (await solve(karachi())).prices)).proved; // true
 * ```
 */
export async function prove(
  scenario: Scenario,
  prices: readonly number[],
  options: CheckOptions & RunOptions = {},
): Promise<Proof> {
  return displayed(
    await watched(options, (given) => prover.prove(scenario, prices, given)),
    scenario,
  );
}
