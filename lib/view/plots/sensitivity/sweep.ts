import { z } from "zod";
import {
  namesOf,
  OF_GROUPS,
  OF_TERMINALS,
  type Owner,
  RUN_MEASURES,
  type RunMeasure,
} from "../../../analysis/sensitivity/figures.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { InputError } from "../../../core/errors.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import { checkOptions, drawChart, type FigureOptions, wrongResult } from "../../figure/chart.ts";
import type { Figure } from "../../figure/figure.ts";
import { counted, scaleOf, withUnit } from "../../format.ts";
import { isMonteCarlo } from "../../kinds/analysis/monte_carlo.ts";
import { isSweep, methodNotes } from "../../kinds/analysis/runs.ts";
import {
  fieldNames,
  hasPorts,
  runMeasureName,
  runMeasureUnit,
  seriesOf,
  subjectName,
} from "../../kinds/analysis/subjects.ts";
import { nameOf, portLabels } from "../../labels.ts";
import { heatMaps } from "./heat_map.ts";
import { lines, type Series } from "./lines.ts";
import { priceWord } from "../../kinds/port/segments.ts";
import { serviceOf } from "../../../port/scenario/segments.ts";

/** The options of `plotSweep`, beside Plot's. */
export interface SweepPlotOptions extends FigureOptions {
  /** What to draw. Default: `"price"` for one field, and `"portProfit"` for two. */
  measure?: RunMeasure;
  /** Whose price, volume, profit or utilization to draw. Default: the first 12 terminals. */
  terminals?: readonly string[];
  /** Draws a total for each port or operator, or one for all. Default: by port, in a region. */
  by?: "port" | "operator" | "all";
  /** Draws one segment's price, volume, throughput or surplus. Without it, a price is a mean. */
  segment?: string;
}

const MOST_SERIES = 12;

/** Without a baseline, surplus is measured from the first equilibrium of the sweep. */
function surplusOrigin({ fields }: Sweep, values: (number | null)[]): number {
  const demand = fields.find((field) => /^(demand|segments)\./.test(field));
  if (demand) {
    throw new InputError(
      `Shippers' surplus cannot be compared across values of ${demand}. Give the sweep a ` +
        "baseline, or draw another measure.",
    );
  }
  return values.find((value) => value !== null) ?? 0;
}

/** What each line or panel is of. Absent: there is one, for all together. */
function ownerFor({ scenario }: Sweep, measure: RunMeasure, by?: string): Owner | undefined {
  if (by === "port" || by === "operator") {
    if (namesOf(scenario, by).length > 0) return by;
    throw new InputError(`Cannot draw by ${by}, since no terminal names one.`);
  }
  if (by) return undefined;
  if (OF_TERMINALS.includes(measure)) return "terminal";
  return hasPorts(scenario) && OF_GROUPS.includes(measure) ? "port" : undefined;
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
 *
 * @param result A result of `sweep`.
 * @param options The `measure`, the `terminals` and `by`, with Plot's options.
 * @category Plots
 */
export function plotSweep(result: Sweep, options: SweepPlotOptions = {}): Figure {
  if (!isSweep(result) || isMonteCarlo(result)) {
    throw wrongResult(result, "a result of sweep. plotIntervals draws one of monteCarlo");
  }
  checkOptions(options, {
    measure: z.enum(RUN_MEASURES).optional(),
    terminals: z.array(z.string()).min(1).optional(),
    by: z.enum(["port", "operator", "all"]).optional(),
    segment: z.string().optional(),
  });
  const { scenario, fields, relative } = result;
  const ofTerminals = !options.by && (fields.length === 1 || options.terminals);
  const { measure = ofTerminals ? "price" : "portProfit", terminals, by, segment, ...rest } =
    options;
  const owner = ownerFor(
    result,
    measure,
    by ?? (segment && !OF_TERMINALS.includes(measure) ? "all" : undefined),
  );
  const servers = scenario.terminals.filter((one) => serviceOf(scenario, one, segment)).map((
    { name },
  ) => name);
  const everyone = owner === "terminal" && servers.length > 0
    ? servers
    : owner
    ? namesOf(scenario, owner)
    : [undefined];
  const chosen = owner === "terminal" && terminals;
  const names = chosen || everyone.slice(0, MOST_SERIES);
  const fromFirst = (measure === "shipperSurplus" || measure === "welfare") && !relative;
  const figuresOf = seriesOf(result);
  const raw = names.map((name) => {
    const values = figuresOf({ measure, segment, ...owner && { [owner]: name } });
    const origin = fromFirst ? surplusOrigin(result, values) : 0;
    return { name, values: values.map((value) => (value ?? NaN) - origin) };
  });
  const { divisor, unit } = measure === "utilization"
    ? { divisor: 0.01, unit: relative ? "percentage points" : "%" }
    : scaleOf(raw.flatMap(({ values }) => values), runMeasureUnit(measure, scenario.currency));
  const series: Series[] = raw.map((one) => ({
    ...one,
    values: one.values.map((value) => value / divisor),
  }));
  const level = segment !== undefined
    ? `${runMeasureName(measure)} of ${segment}`
    : measure === "price"
    ? priceWord(scenario)
    : !owner
    ? subjectName(scenario, { measure })
    : owner === "operator" && measure === "rentRevenue"
    ? "Rent paid"
    : runMeasureName(measure);
  const name = relative || fromFirst ? `Change in ${lowered(level)}` : level;
  const caption = [
    relative && "Changes are from the baseline, under the same values.",
    level === "Mean price" &&
    "Each is a mean over segments, by volume. The option segment draws one.",
    fromFirst && "Changes are from the first run with an equilibrium.",
    fields.length > 1 && names.length > 1 && "Each panel has its own scale.",
    !chosen && everyone.length > MOST_SERIES &&
    `The first ${MOST_SERIES} of ${counted(everyone.length, `${owner}`)} are drawn.`,
    ...methodNotes(result),
  ].filter(Boolean).join(" ");
  const label = withUnit(name, unit);
  const chart = {
    result,
    title: `${nameOf(scenario)}: ${lowered(name)} by ${fieldNames(result).join(" and ")}`,
    caption,
    roster: owner === "terminal" ? portLabels(scenario).roster : [],
  };
  if (fields.length === 1) return drawChart({ ...chart, ...lines(result, series, label) }, rest);
  const { color, ...plain } = rest;
  return drawChart({ ...chart, ...heatMaps(result, series, color) }, {
    subtitle: label,
    columns: 2,
    ...plain,
  });
}
