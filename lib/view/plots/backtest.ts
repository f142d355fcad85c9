// Predicted changes against actual ones.
import * as Plot from "@observablehq/plot";
import type { Backtest } from "../../analysis/backtest.ts";
import {
  type ChartPanel,
  checkOptions,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { largest } from "../format.ts";
import { backtestVerdict, isBacktest } from "../kinds/estimation/backtest.ts";

const MOST_POINTS = 2000;

/**
 * Each terminal's predicted change from one year to the next, against its actual change. A perfect
 * model lies on the diagonal, and the forecast that nothing changes on the dashed line.
 *
 * ```ts
 * import { backtest, plotBacktest } from "portgame";
 * const terminals = [
 *   { year: 2023, name: "East", capacity: 6e5, price: 120, volume: 4e5 },
 *   { year: 2024, name: "East", capacity: 6e5, price: 124, volume: 4e5, rent: { perTeu: 5 } },
 * ];
 * plotBacktest(backtest({ demand: { theta: 0.5, priceCoefficient: -0.04 }, terminals }));
 * ```
 *
 * @param test A result of `backtest`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotBacktest(test: Backtest, options: FigureOptions = {}): Figure {
  if (!isBacktest(test)) throw wrongResult(test, "a result of backtest");
  checkOptions(options);
  const drawn = test.predictions.slice(-MOST_POINTS);
  const [colour] = coloursOf(["model"]);
  const panels = (["price", "share"] as const).map((key): ChartPanel => {
    const points = drawn.filter(({ naive }) => naive[key] > 0).map(({ actual, predicted, naive }) =>
      [actual, predicted].map((side) => 100 * (side[key] / naive[key] - 1))
    );
    const reach = 1.05 * Math.max(largest(points.flat()), 1);
    const domain = [-reach, reach];
    return {
      heading: key === "price" ? "Price" : "Share",
      height: 340,
      x: { label: "Actual change (%)", domain },
      y: { label: "Predicted change (%)", domain },
      marks: [
        Plot.line(domain.map((end) => [end, end]), { stroke: INK, strokeWidth: 0.75 }),
        Plot.ruleY([0], { stroke: INK, strokeDasharray: "4,3" }),
        Plot.dot(points, { fill: colour, fillOpacity: 0.7 }),
      ],
    };
  });
  const cut = drawn.length < test.predictions.length ? ` The latest ${MOST_POINTS} are drawn.` : "";
  return drawChart({
    result: test,
    title: `${test.name ?? "Port"}: predicted against actual changes`,
    caption: `${backtestVerdict(test)} A perfect prediction lies on the diagonal.${cut}`,
    keys: [
      { label: "The model, for one terminal and year", colour, symbol: "dot" },
      { label: "Nothing changes", colour: INK, symbol: "dashes" },
    ],
    panels,
  }, options);
}
