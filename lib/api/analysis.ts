// The public calls that fit a port to observations, compare outcomes and value coalitions.
import * as fitting from "../analysis/calibrate.ts";
import type { CalibrateOptions, Calibration } from "../analysis/calibrate.ts";
import * as ships from "../analysis/calibration/ship.ts";
import type { ShipCall } from "../analysis/calibration/ship.ts";
import * as valuing from "../analysis/coalitions.ts";
import type { CoalitionValues } from "../analysis/coalitions.ts";
import * as comparing from "../analysis/compare.ts";
import type { Comparison } from "../analysis/compare.ts";
import * as defining from "../analysis/market_definition.ts";
import type { MarketTest, MarketTestOptions } from "../analysis/market_definition.ts";
import { areOptions, compareOptions } from "../analysis/options.ts";
import type { OptionComparison, PortOptions } from "../analysis/options.ts";
import type { RunOptions } from "../core/task.ts";
import type { Outcome } from "../port/outcome.ts";
import type { ObservedPort, Scenario, WaitingCost } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

export type { ShipCall };

/**
 * Recovers attractiveness and total demand from observed volumes, and the unit costs that make the
 * observed prices an equilibrium. Known costs are kept, and can stand in for a missing b.
 * Elasticities can stand in for b, μ and θ.
 *
 * ```ts
 * import { calibrate } from "portgame";
 * calibrate({
 *   demand: { theta: 0.02, priceCoefficient: -0.04 },
 *   terminals: [
 *     { name: "East", capacity: 600_000, price: 120, volume: 450_000 },
 *     { name: "West", capacity: 400_000, price: 110, volume: 300_000 },
 *   ],
 * }).scenario;
 * ```
 *
 * @param observed A port with prices and volumes, such as `readObserved` gives.
 * @param options Known elasticities, which stand in for b, μ and θ.
 * @category Analyses
 */
export function calibrate(observed: ObservedPort, options: CalibrateOptions = {}): Calibration {
  return displayed(fitting.calibrate(observed, options), observed);
}

/**
 * The waiting cost of a queue for berths, in a ship's terms. Its scale is what a TEU loses by
 * waiting as long as one call takes.
 *
 * ```ts
 * import { berthQueue } from "portgame";
 * berthQueue({ dailyCost: 30_000, daysAtBerth: 1, teuPerCall: 2000, occupancy: 0.7 }); // scale 15
 * ```
 *
 * @param call A typical ship's call, and how busy the berths are at nominal capacity.
 * @category Analyses
 */
export function berthQueue(call: ShipCall): WaitingCost {
  return ships.berthQueue(call);
}

/**
 * What was changed, and what that does to prices, volumes, profits, each landlord's revenue and
 * shippers' surplus. An outcome is taken at its own prices. A scenario is solved first. Where it
 * has only a mixed equilibrium, pass the answer of `solveMixed` to compare its means. Either side
 * may instead be observed figures, as `readObserved` gives them.
 *
 * ```ts
 * import { compare, karachi, withRent } from "portgame";
 * compare(karachi(), withRent(karachi(), "K", { perTeu: 10 })).rentRevenue.change;
 * ```
 *
 * @param before The port as it is: a scenario, or an outcome of one.
 * @param after The port as it would be, in either form.
 * @category Analyses
 */
export function compare(before: Outcome | ObservedPort, after: Outcome | ObservedPort): Comparison;
/**
 * Up to 12 options against one baseline, side by side. Give them by name, or as a list.
 *
 * ```ts
 * import { compare, karachi, withCoalition, withRent } from "portgame";
 * compare(karachi(), {
 *   "K and P cooperate": withCoalition(karachi(), ["K", "P"]),
 *   "Higher rent": withRent(karachi(), "K", { perTeu: 15 }),
 * }).options[1].rentRevenue.change;
 * ```
 *
 * @param baseline The port as it is: a scenario, or an outcome of one.
 * @param options The ports to set against it, in either form.
 * @category Analyses
 */
export function compare(baseline: Outcome | Scenario, options: PortOptions): OptionComparison;
export function compare(
  before: Outcome | ObservedPort,
  after: Outcome | ObservedPort | PortOptions,
): Comparison | OptionComparison {
  if (areOptions(after)) {
    return displayed(
      compareOptions(before as Outcome | Scenario, after),
      "scenario" in before ? before.scenario : before,
    );
  }
  const comparison = comparing.compare(before, after);
  return displayed(comparison, "scenario" in after ? after.scenario : after);
}

/**
 * What every coalition of up to 12 members is worth when the rest price alone, with the Shapley
 * shares, the core, and who would leave or join. A member is a terminal or an operator.
 *
 * ```ts
 * import { coalitionValues, karachi } from "portgame";
 * (await coalitionValues(karachi(), ["K", "P", "T"])).shapley;
 * ```
 *
 * @param scenario The port or region.
 * @param members The names of those who might cooperate.
 * @param options A `signal` and `onProgress`.
 * @category Analyses
 */
export async function coalitionValues(
  scenario: Scenario,
  members: readonly string[],
  options: RunOptions = {},
): Promise<CoalitionValues> {
  const found = await watched(
    options,
    (given) => valuing.coalitionValues(scenario, members, given),
  );
  return displayed(found, scenario);
}

/**
 * The hypothetical monopolist test. One owner of just these terminals sets its best prices, with all
 * others held at today's. They are a market if it raises a price by the threshold or more.
 *
 * ```ts
 * import { karachi, testMarket } from "portgame";
 * testMarket(karachi(), ["K", "P"]).priceRises;
 * ```
 *
 * @param scenario The port or region, which is solved for today's prices, or an outcome of it.
 * @param terminals The names of the terminals in the candidate market.
 * @param options The `threshold`. Default 0.05.
 * @category Analyses
 */
export function testMarket(
  scenario: Outcome | Scenario,
  terminals: readonly string[],
  options: MarketTestOptions = {},
): MarketTest {
  const test = defining.testMarket(scenario, terminals, options);
  return displayed(test, "scenario" in scenario ? scenario.scenario : scenario);
}
