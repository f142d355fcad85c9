import { z } from "zod";
import {
  OF_TERMINALS,
  RUN_MEASURES,
  type RunMeasure,
  type Subject,
} from "../../../analysis/sensitivity/figures.ts";
import type { MonteCarlo, Spread } from "../../../analysis/sensitivity/monte_carlo.ts";
import { InputError } from "../../../core/errors.ts";
import { groupBy } from "../../../core/groups.ts";
import { axisScale, MOST_BARS, namedRows, NEUTRAL, valueAxis } from "../../figure/bars.ts";
import {
  type ChartPanel,
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../../figure/chart.ts";
import { coloursOf } from "../../figure/colours.ts";
import { type Figure, INK } from "../../figure/figure.ts";
import { drawsVerdict, isMonteCarlo, shownSpreads } from "../../kinds/analysis/monte_carlo.ts";
import { methodNotes, usableCount } from "../../kinds/analysis/runs.ts";
import {
  hasPorts,
  ownerName,
  runMeasureName,
  runMeasureUnit,
  subjectName,
} from "../../kinds/analysis/subjects.ts";
import { nameOf, portLabels } from "../../labels.ts";
import * as Plot from "@observablehq/plot";
import { priceWord } from "../../kinds/port/segments.ts";

/** The options of `plotIntervals`, beside Plot's. */
export interface IntervalOptions extends FigureOptions {
  /** One figure to draw. Default: prices, volumes, profits and the port's totals of money. */
  measure?: RunMeasure;
}

const TOTALS: RunMeasure[] = ["portProfit", "rentRevenue", "shipperSurplus"];

function panelOf(result: MonteCarlo, heading: string, all: (Spread & Subject)[]): ChartPanel {
  const { scenario, relative } = result;
  const spreads = all.slice(0, MOST_BARS);
  const [{ measure, terminal }] = spreads;
  const mixed = spreads.some((spread) => spread.measure !== measure);
  const names = spreads.map((spread) =>
    (mixed ? undefined : spread.terminal ?? ownerName(spread)) ?? subjectName(scenario, spread)
  );
  const colours = terminal === null ? [] : coloursOf(names, portLabels(scenario).roster);
  const { divisor, unit } = measure === "utilization" ? { divisor: 0.01, unit: "%" } : axisScale(
    spreads.flatMap(({ low, high }) => [low, high]),
    runMeasureUnit(measure, scenario.currency),
  );
  const end = (key: "low" | "median" | "high") => (spread: Spread): number => spread[key] / divisor;
  const y = (_: Spread, at: number): number => at;
  return {
    heading,
    ...namedRows(names, mixed ? 24 : 20),
    x: {
      ...valueAxis(relative ? "Change" : mixed ? "Total" : runMeasureName(measure), unit),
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
 *
 * @param result A result of `monteCarlo`.
 * @param options The `measure` to draw, with Plot's options.
 * @category Plots
 */
export function plotIntervals(result: MonteCarlo, options: IntervalOptions = {}): Figure {
  if (!isMonteCarlo(result)) throw wrongResult(result, "a result of monteCarlo");
  checkOptions(options, { measure: z.enum(RUN_MEASURES).optional() });
  const { scenario: { terminals }, relative } = result;
  const name = nameOf(result.scenario);
  const { measure, ...rest } = options;
  const { text } = drawsVerdict(result);
  if (usableCount(result) === 0) throw new InputError(`There is no interval to draw. ${text}`);
  if ((measure === "shipperSurplus" || measure === "welfare") && !relative) {
    throw new InputError(
      "Shippers' surplus has a meaning only as a change. Give monteCarlo a baseline.",
    );
  }
  const measures = measure ? [measure] : ["price", "volume", "profit", ...TOTALS];
  const groups = groupBy(
    shownSpreads(result).filter((spread) => measures.includes(spread.measure)),
    ({ measure, port, operator, terminal, segment }) => {
      if (segment !== undefined) {
        return terminal ? `${segment} ${measure}` : `${runMeasureName(measure)}, by segment`;
      }
      if (measure === "price") return priceWord(result.scenario);
      if (operator !== undefined) return "Operators' profit";
      if (port !== undefined) return `${runMeasureName(measure)}, by port`;
      if (OF_TERMINALS.includes(measure) || measures.length === 1) return runMeasureName(measure);
      return hasPorts(result.scenario) ? "The whole region" : "The whole port";
    },
  );
  if (groups.size === 0) throw new InputError(`This result has no ${measure}. Run it afresh.`);
  const caption = [...methodNotes(result), ...cutNotes(MOST_BARS, terminals.length)].join(" ");
  return drawChart({
    result,
    title: `${name}: ${
      relative ? "the change from the baseline" : "the equilibrium"
    } under uncertainty`,
    keys: [{ label: "5th to 95th percentile", colour: NEUTRAL }, {
      label: "Median",
      symbol: "dot",
    }],
    caption,
    panels: [...groups].map(([heading, spreads]) => panelOf(result, heading, spreads)),
  }, { subtitle: text, columns: 2, ...rest });
}
