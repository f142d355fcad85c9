// The public calls that take a port over several years.
import * as testing from "../analysis/backtest.ts";
import type { Backtest } from "../analysis/backtest.ts";
import * as estimating from "../analysis/estimate.ts";
import type { Estimate, EstimateOptions } from "../analysis/estimate.ts";
import type { Panel } from "../port/scenario/panel.ts";
import { displayed } from "../view/display.ts";

/**
 * Estimates how shippers respond to prices, by two-stage least squares with terminal and year
 * effects. Each figure has a 95% interval that stays valid when the instruments are weak.
 *
 * ```ts
 * import { estimate } from "portgame";
 * const terminals = [2021, 2022, 2023, 2024].flatMap((year) =>
 *   ["East", "West"].map((name, at) => {
 *     const perTeu = 5 + (year * (at + 1)) % 4;
 *     const volume = 5e5 * Math.exp(-0.04 * perTeu);
 *     return { year, name, capacity: 6e5, rent: { perTeu }, price: 100 + perTeu, volume };
 *   })
 * );
 * estimate({ demand: { theta: 0.02 }, terminals }).priceCoefficient.value; // -0.04
 * ```
 *
 * @param panel One row for each terminal and year, such as `readPanel` gives.
 * @param options With `waiting`, the scale of the waiting cost is estimated too.
 * @category Analyses
 */
export function estimate(panel: Panel, options: EstimateOptions = {}): Estimate {
  return displayed(estimating.estimate(panel, options));
}

/**
 * Predicts each year's prices and shares from the year before, and sets the errors beside those of
 * the forecast that nothing changes. What the panel does not give is estimated from earlier years.
 *
 * ```ts
 * import { backtest } from "portgame";
 * const terminals = [
 *   { year: 2023, name: "East", capacity: 6e5, price: 120, volume: 4e5 },
 *   { year: 2024, name: "East", capacity: 6e5, price: 124, volume: 4e5, rent: { perTeu: 5 } },
 * ];
 * backtest({ demand: { theta: 0.5, priceCoefficient: -0.04 }, terminals }).errors;
 * ```
 *
 * @param panel One row for each terminal and year, such as `readPanel` gives.
 * @param options With `waiting`, the scale of the waiting cost is estimated too.
 * @category Analyses
 */
export function backtest(panel: Panel, options: EstimateOptions = {}): Backtest {
  return displayed(testing.backtest(panel, options));
}
