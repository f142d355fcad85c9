import * as Plot from "@observablehq/plot";
import { z } from "zod";
import type { MonteCarlo, Spread } from "../../analysis/sensitivity/monte_carlo.ts";
import { InputError } from "../../core/errors.ts";
import { axisScale, MOST_BARS, namedRows, NEUTRAL, valueAxis } from "../figure/bars.ts";
import {
  type ChartPanel,
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { type Figure, INK } from "../figure/figure.ts";
import {
  countsVerdict,
  decidingWarnings,
  isMonteCarlo,
  shownSpreads,
} from "../kinds/analysis/sensitivity.ts";
import { portLabels } from "../labels.ts";
import { isOfTerminal, type Measure, measureName, MEASURES, measureUnit } from "../measures.ts";

/** The options of `plotIntervals`, beside Plot's. */
export interface IntervalOptions extends FigureOptions {
  /** One figure to draw. Default: prices, volumes, profits and the port's totals of money. */
  measure?: Measure;
}

const TOTALS: Measure[] = ["portProfit", "rentRevenue", "shipperSurplus"];

function panelOf(result: MonteCarlo, measures: Measure[]): ChartPanel {
  const { scenario, relative } = result;
  const [first] = measures;
  const spreads = shownSpreads(result).filter(({ measure }) => measures.includes(measure)).slice(
    0,
    MOST_BARS,
  );
  const names = spreads.map(({ measure, terminal }) => terminal ?? measureName(measure));
  const colours = isOfTerminal(first) ? coloursOf(names, portLabels(scenario).roster) : [];
  const { divisor, unit } = axisScale(
    spreads.flatMap(({ low, high }) => [low, high]),
    measureUnit(first, scenario.currency),
  );
  const end = (key: "low" | "median" | "high") => (spread: Spread): number => spread[key] / divisor;
  const y = (_: Spread, at: number): number => at;
  const heading = measures.length > 1 ? "The whole port" : measureName(first);
  return {
    heading,
    ...namedRows(names),
    x: {
      ...valueAxis(relative ? "Change" : measures.length > 1 ? "Total" : heading, unit),
      inset: 6,
    },
    color: { type: "identity" },
    marks: [
      ...relative ? [Plot.ruleX([0])] : [],
      Plot.barX(spreads, {
        y,
        x1: end("low"),
        x2: end("high"),
        fill: (_, at) => colours[at] ?? NEUTRAL,
        fillOpacity: 0.7,
      }),
      Plot.dot(spreads, { y, x: end("median"), fill: INK }),
    ],
  };
}

/**
 * Each figure's median and its range from the 5th to the 95th percentile, over the draws that have
 * an equilibrium. The subtitle counts those that have none, or failed.
 *
 * ```ts
 * import { karachi, monteCarlo, plotIntervals } from "portgame";
 * const beliefs = { "demand.priceCoefficient": { uniform: [-0.06, -0.04] } };
 * plotIntervals(await monteCarlo(karachi(), beliefs, { draws: 50 }), { measure: "price" });
 * ```
 */
export function plotIntervals(result: MonteCarlo, options: IntervalOptions = {}): Figure {
  if (!isMonteCarlo(result)) throw wrongResult(result, "a result of monteCarlo");
  checkOptions(options, { measure: z.enum(MEASURES).optional() });
  const { scenario: { name = "Port", terminals }, relative, counts } = result;
  const { measure, ...rest } = options;
  const { text } = countsVerdict(result, "draw");
  if (counts.equilibrium === 0) throw new InputError(`There is no interval to draw. ${text}`);
  if (measure === "shipperSurplus" && !relative) {
    throw new InputError(
      "Shippers' surplus has a meaning only as a change. Give monteCarlo a baseline.",
    );
  }
  const groups: Measure[][] = measure ? [[measure]] : [["price"], ["volume"], ["profit"], TOTALS];
  const caption = [...decidingWarnings(result), ...cutNotes(MOST_BARS, terminals.length)].join(" ");
  return drawChart({
    title: `${name}: ${
      relative ? "the change from the baseline" : "the equilibrium"
    } under uncertainty`,
    keys: [{ label: "5th to 95th percentile", colour: NEUTRAL }, {
      label: "Median",
      symbol: "dot",
    }],
    caption,
    panels: groups.map((measures) => panelOf(result, measures)),
  }, { subtitle: text, ...rest });
}
