import * as Plot from "@observablehq/plot";
import { LEAST_DRAWS } from "../../../analysis/sensitivity/decision.ts";
import type { MonteCarlo } from "../../../analysis/sensitivity/monte_carlo.ts";
import { InputError } from "../../../core/errors.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import { axisScale, MOST_BARS, namedRows, NEUTRAL, valueAxis } from "../../figure/bars.ts";
import { checkOptions, drawChart, type FigureOptions, wrongResult } from "../../figure/chart.ts";
import { type Figure, INK } from "../../figure/figure.ts";
import { drawsVerdict, isMonteCarlo } from "../../kinds/analysis/monte_carlo.ts";
import { methodNotes } from "../../kinds/analysis/runs.ts";
import { runMeasureUnit, subjectName } from "../../kinds/analysis/subjects.ts";
import { nameOf } from "../../labels.ts";

/**
 * The uncertain inputs in order of their effect on a decision's gain, with the mean gain where each
 * is low and where it is high.
 *
 * ```ts
 * import { karachi, monteCarlo, plotEffects, withCoalition } from "portgame";
 * const beliefs = { "demand.theta": { uniform: [0, 0.1] }, "demand.base": { normal: [15e5, 1e5] } };
 * const pair = withCoalition(karachi(), ["K", "P"]);
 * plotEffects(await monteCarlo(pair, beliefs, { baseline: karachi(), draws: 50 }));
 * ```
 *
 * @param result A result of `monteCarlo` with a `baseline`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotEffects(result: MonteCarlo, options: FigureOptions = {}): Figure {
  if (!isMonteCarlo(result)) throw wrongResult(result, "a result of monteCarlo");
  checkOptions(options);
  const { scenario, decision } = result;
  if (!decision?.effects.length) {
    throw new InputError(
      `There are no effects to draw. They need a baseline, and ${LEAST_DRAWS} draws with an equilibrium.`,
    );
  }
  const { gain, mean } = decision;
  const effects = decision.effects.slice(0, MOST_BARS);
  const { divisor, unit } = axisScale(
    effects.flatMap(({ whenLow, whenHigh }) => [whenLow, whenHigh]),
    runMeasureUnit(gain.measure, scenario.currency),
  );
  const rows = effects.map(({ whenLow, whenHigh }, y) => (
    { y, low: whenLow / divisor, high: whenHigh / divisor }
  ));
  const names = effects.map(({ field, share }) =>
    `${describeField(scenario, field).label} (${Math.round(100 * share)}%)`
  );
  const name = lowered(subjectName(scenario, gain));
  const cut = decision.effects.length > MOST_BARS ? [`The first ${MOST_BARS} are drawn.`] : [];
  return drawChart({
    result,
    title: `${nameOf(scenario)}: what moves the change in ${name}`,
    caption: [
      "In brackets, the share of the variance that each input explains.",
      ...cut,
      ...methodNotes(result),
    ].join(" "),
    keys: [
      { label: "Mean in its lowest fifth", symbol: "ring" },
      { label: "In its highest fifth", symbol: "dot" },
      { label: "In all draws", symbol: "dashes" },
    ],
    panels: [{
      ...namedRows(names, 48),
      x: { ...valueAxis("Change", unit), inset: 8 },
      marks: [
        Plot.ruleX([0]),
        Plot.ruleX([mean / divisor], { stroke: INK, strokeDasharray: "4,3" }),
        Plot.ruleY(rows, { y: "y", x1: "low", x2: "high", stroke: NEUTRAL, strokeWidth: 3 }),
        Plot.dot(rows, { y: "y", x: "low", r: 5, stroke: INK, fill: "white" }),
        Plot.dot(rows, { y: "y", x: "high", r: 3.5, fill: INK }),
      ],
    }],
  }, { subtitle: drawsVerdict(result).text, ...options });
}
