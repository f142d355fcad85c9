// The public calls that design a rent.
import * as designer from "../analysis/fees/design.ts";
import type { FeeDesign } from "../analysis/fees/design.ts";
import * as tracer from "../analysis/fees/frontier.ts";
import type { Frontier, FrontierOptions } from "../analysis/fees/frontier.ts";
import * as offset from "../analysis/fees/offset.ts";
import type { FeeOptions } from "../analysis/fees/options.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * Searches for the rent that serves the landlord's objective best, when the terminals answer it
 * with a checked equilibrium. It throws an `InputError` when no rent tried meets the limits.
 * In a region, `port` says whose landlord it is, and `rivals` whether the others answer.
 *
 * ```ts
 * import { designFees, duopoly } from "portgame";
 * await designFees(duopoly(), { shared: true, range: [0, 40], limits: { maxPrice: 110 } });
 * ```
 *
 * @param scenario The port or region.
 * @param options The objective, the parts of the rent to vary, their range, and the limits.
 * @category Analyses
 */
export async function designFees(scenario: Scenario, options: FeeOptions = {}): Promise<FeeDesign> {
  const found = await watched(options, (given) => designer.designFees(scenario, given));
  return displayed(found, scenario);
}

/**
 * The best rent under each of several caps on what shippers may lose, from nothing upwards.
 *
 * ```ts
 * import { duopoly, feeFrontier } from "portgame";
 * await feeFrontier(duopoly(), { shared: true, range: [0, 30], points: 3 });
 * ```
 *
 * @param scenario The port or region.
 * @param options The rents to search, as in `designFees`, and the number of points.
 * @category Analyses
 */
export async function feeFrontier(
  scenario: Scenario,
  options: FrontierOptions = {},
): Promise<Frontier> {
  const found = await watched(options, (given) => tracer.feeFrontier(scenario, given));
  return displayed(found, scenario);
}

/**
 * Sets a rent per TEU, and lowers fixed rents so that at the new equilibrium every terminal of
 * that port pays what it pays today. A fixed rent can go below 0: the landlord then pays it.
 * Where prices are mixed, it is the mean rent that stays the same.
 *
 * ```ts
 * import { compare, karachi, withOffsetFee } from "portgame";
 * compare(karachi(), withOffsetFee(karachi(), "K", 8)).rentRevenue.change; // 0, but for rounding
 * ```
 *
 * @param scenario The port or region.
 * @param names A terminal's name, or a list of names.
 * @param perTeu The new rent per TEU.
 * @category Analyses
 */
export function withOffsetFee(
  scenario: Scenario,
  names: string | readonly string[],
  perTeu: number,
): Scenario {
  return displayed(offset.withOffsetFee(scenario, names, perTeu), scenario);
}
