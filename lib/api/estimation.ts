// The public calls that take a port over several years, and that give a what-if its ranges.
import * as testing from "../analysis/backtest.ts";
import type { Backtest } from "../analysis/backtest.ts";
import type { Ranges } from "../analysis/comparison/headlines.ts";
import * as estimating from "../analysis/estimate.ts";
import type { Estimate, EstimateOptions } from "../analysis/estimate.ts";
import { type RangeOptions, rangesOf, type WhatIf } from "../analysis/ranges.ts";
import { InputError } from "../core/errors.ts";
import * as reading from "../io/panel.ts";
import type { PanelReadOptions } from "../io/panel.ts";
import type { Source } from "../io/read.ts";
import type { Panel } from "../port/scenario/panel.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * Reads a port over several years, from a table with years down the rows, across the columns or
 * over the sheets. A column such as "Wage" is a shifter, and `columns: { Diesel: "shifter" }` names another.
 *
 * ```ts
 * import { readPanel } from "portgame";
 * await readPanel(`Year,Terminal,Capacity,Price,Volume,Wage
 * 2023,East,600000,120,450000,31.2
 * 2024,East,600000,124,440000,33.0`);
 * ```
 *
 * @param source A path, a file's text or bytes, rows, or a panel.
 * @param options The market that a table lacks, and how to read the file.
 * @category Ports
 */
export async function readPanel(
  source: Source | Panel,
  options: PanelReadOptions = {},
): Promise<Panel> {
  return displayed(await reading.readPanel(source, options));
}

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

/**
 * A copy of a what-if, a set of options or a rent design, with `ranges`: each headline's 5th to 95th
 * percentile over the baseline's `beliefs`, and whether a sign or the ranking can flip. A calibrated
 * port with no beliefs gets an illustration at other price sensitivities.
 *
 * ```ts
 * import { compare, karachi, withCoalition, withRanges } from "portgame";
 * const port = { ...karachi(), beliefs: { "demand.theta": { uniform: [0.005, 0.05] } } };
 * await withRanges(compare(port, withCoalition(port, ["K", "P"])), { draws: 20 });
 * ```
 *
 * @param result A result of `compare` or `designFees`.
 * @param options The number of draws, and the seed.
 * @category Analyses
 */
export async function withRanges<Result extends WhatIf>(
  result: Result,
  options: RangeOptions = {},
): Promise<Result & { ranges: Ranges }> {
  const ranges = await watched(options, (given) => rangesOf(result, given));
  if (ranges) return displayed({ ...result, ranges }, result);
  throw new InputError(
    'Ranges need beliefs in the baseline, such as { "demand.theta": { uniform: [0, 0.05] } }. ' +
      "Without them, an illustration needs a calibrated port with equilibria on both sides.",
  );
}
