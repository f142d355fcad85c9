// The public calls that solve a port under many values of its fields.
import * as drawing from "../analysis/sensitivity/monte_carlo.ts";
import type {
  Distribution,
  MonteCarlo,
  MonteCarloOptions,
} from "../analysis/sensitivity/monte_carlo.ts";
import type { Sweep, SweepOptions } from "../analysis/sensitivity/study.ts";
import * as sweeping from "../analysis/sensitivity/sweep.ts";
import type { SweepValues } from "../analysis/sensitivity/sweep.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * Solves at every value of one field, or every pair of values of two. A field is a path such as
 * `demand.theta`, `terminals.K.rent.perTeu` or `terminals.*.unitCost`.
 *
 * ```ts
 * import { karachi, sweep } from "portgame";
 * await sweep(karachi(), { "terminals.K.rent.perTeu": { from: 0, to: 20, points: 5 } });
 * ```
 *
 * @param scenario The port or region.
 * @param values For each field's path, a list of values or a range.
 * @param options Any baseline, whether to recalibrate, and the number of workers.
 * @category Analyses
 */
export async function sweep(
  scenario: Scenario,
  values: Record<string, SweepValues>,
  options: SweepOptions = {},
): Promise<Sweep> {
  const found = await watched(options, (given) => sweeping.sweep(scenario, values, given));
  return displayed(found, scenario);
}

/**
 * Solves under seeded, independent draws of uncertain fields. With a `baseline`, each draw is
 * solved in both scenarios, the figures are the changes, and `decision` says how sure the gain is.
 *
 * ```ts
 * import { karachi, monteCarlo, withCoalition } from "portgame";
 * const beliefs = { "demand.priceCoefficient": { uniform: [-0.06, -0.04] } };
 * await monteCarlo(withCoalition(karachi(), ["K", "P"]), beliefs, { baseline: karachi(), draws: 50 });
 * ```
 *
 * @param scenario The port or region.
 * @param inputs For each field's path, its distribution.
 * @param options The number of draws, the seed, and any baseline.
 * @category Analyses
 */
export async function monteCarlo(
  scenario: Scenario,
  inputs: Record<string, Distribution>,
  options: MonteCarloOptions = {},
): Promise<MonteCarlo> {
  const found = await watched(options, (given) => drawing.monteCarlo(scenario, inputs, given));
  return displayed(found, scenario);
}
