import { z } from "zod";
import type { Sweep } from "../../analysis/sensitivity/study.ts";
import { InputError } from "../../core/errors.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import {
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import type { Figure } from "../figure/figure.ts";
import { scaleOf, withUnit } from "../format.ts";
import {
  countsVerdict,
  decidingWarnings,
  figureOf,
  isMonteCarlo,
  isSweep,
} from "../kinds/analysis/sensitivity.ts";
import { portLabels } from "../labels.ts";
import { isOfTerminal, type Measure, measureName, MEASURES, measureUnit } from "../measures.ts";
import { heatMaps, lines, type Series } from "./sweep_panels.ts";

/** The options of `plotSweep`, beside Plot's. */
export interface SweepPlotOptions extends FigureOptions {
  /** What to draw. Default: `"price"` for one field, and `"portProfit"` for two. */
  measure?: Measure;
  /** Whose price, volume or profit to draw. Default: the first 12 terminals. */
  terminals?: readonly string[];
}

const MOST_SERIES = 12;

/** Without a baseline, shippers' surplus is measured from the first equilibrium of the sweep. */
function surplusOrigin({ fields, runs }: Sweep): number {
  const demand = fields.find((field) => field.startsWith("demand."));
  if (demand) {
    throw new InputError(
      `Shippers' surplus cannot be compared across values of ${demand}. Give the sweep a ` +
        "baseline, or draw another measure.",
    );
  }
  return runs.find(({ status }) => status === "equilibrium")?.figures?.shipperSurplus ?? 0;
}

/**
 * A sweep of one field as lines, or of two as heat maps. Runs that failed or have no equilibrium
 * are marked, and have no value drawn.
 *
 * ```ts
 * import { karachi, plotSweep, sweep } from "portgame";
 * const runs = await sweep(karachi(), { "terminals.K.rent.perTeu": [0, 5, 10, 20] });
 * plotSweep(runs, { measure: "profit" });
 * ```
 */
export function plotSweep(result: Sweep, options: SweepPlotOptions = {}): Figure {
  if (!isSweep(result) || isMonteCarlo(result)) {
    throw wrongResult(result, "a result of sweep. plotIntervals draws one of monteCarlo");
  }
  checkOptions(options, {
    measure: z.enum(MEASURES).optional(),
    terminals: z.array(z.string()).min(1).optional(),
  });
  const { scenario, fields, relative, runs } = result;
  const everyone = scenario.terminals.map(({ name }) => name);
  const {
    measure = fields.length === 1 || options.terminals ? "price" : "portProfit",
    terminals = everyone.slice(0, MOST_SERIES),
    ...rest
  } = options;
  const fromFirst = measure === "shipperSurplus" && !relative;
  const origin = fromFirst ? surplusOrigin(result) : 0;
  const raw = (isOfTerminal(measure) ? terminals : [undefined]).map((terminal) => {
    const place = terminal === undefined ? 0 : terminalIndex(scenario, terminal);
    return { terminal, values: runs.map((run) => (figureOf(run, measure, place) ?? NaN) - origin) };
  });
  const { divisor, unit } = scaleOf(
    raw.flatMap(({ values }) => values),
    measureUnit(measure, scenario.currency),
  );
  const series: Series[] = raw.map((one) => ({
    ...one,
    values: one.values.map((value) => value / divisor),
  }));
  const name = measureName(measure, relative || fromFirst);
  const verdict = countsVerdict(result, "run");
  const caption = [
    !verdict.good && verdict.text,
    ...decidingWarnings(result),
    relative && "Changes are from the baseline, under the same values.",
    fromFirst && "Changes are from the first run with an equilibrium.",
    ...isOfTerminal(measure) && !options.terminals ? cutNotes(MOST_SERIES, everyone.length) : [],
  ].filter(Boolean).join(" ");
  const label = withUnit(name, unit);
  const subtitle = fields.length > 1 ? label : undefined;
  return drawChart({
    title: `${scenario.name ?? "Port"}: ${name.toLowerCase()} by ${fields.join(" and ")}`,
    caption,
    roster: portLabels(scenario).roster,
    ...fields.length === 1 ? lines(result, series, label) : heatMaps(result, series),
  }, { subtitle, ...rest });
}
