// Several options against a baseline: a panel a figure, and a bar an option.
import type { OptionComparison } from "../../analysis/options.ts";
import { barPanel } from "../figure/bars.ts";
import type { Chart } from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { isUnsettled, shownChange } from "../kinds/analysis/comparison.ts";
import { type Line, MEAN_PRICE_NOTE, totalLines } from "../kinds/analysis/options.ts";
import { measureUnit } from "../measures.ts";

const MOST_PANELS = 10;

export function optionsChart(result: OptionComparison): Chart {
  const { baseline, options } = result;
  const { name = "Port", currency } = baseline.scenario;
  const colours = coloursOf(options.map((one) => one.name));
  const unsettled = options.map(({ after }) => isUnsettled(baseline) || isUnsettled(after));
  const valuesOf = ({ changes }: Line): (number | null)[] =>
    changes.map((one, at) => unsettled[at] ? null : shownChange(one));
  const all = totalLines(result);
  // With many landlords, the last two panels still hold the shippers and the total.
  const lines = all.filter((_, at) => at < MOST_PANELS - 2 || at >= all.length - 2);
  const money = lines.filter(({ measure }) => measure === "profit").flatMap(valuesOf).map(Number);
  const panels = lines.map((line) => {
    const others = line.measure === "profit" ? money : [];
    const { divisor, ...panel } = barPanel(
      { heading: line.name, label: "Change", unit: measureUnit(line.measure, currency) },
      valuesOf(line).map((value, at) => ({ name: options[at].name, value, colour: colours[at] })),
      { labelled: true, longestName: 24, others },
    );
    const domain = [Math.min(0, ...others), Math.max(0, ...others)].map((end) => end / divisor);
    return others.some(Boolean) ? { ...panel, x: { ...panel.x, domain } } : panel;
  });
  const caption = [
    "The panels of money share one scale.",
    MEAN_PRICE_NOTE,
    unsettled.includes(true) && "A change from or to prices that are no equilibrium is not drawn.",
    all.length > lines.length && `${all.length - lines.length} more landlords are not drawn.`,
  ].filter(Boolean).join(" ");
  return { result, title: `${name}: each option against the baseline`, caption, panels };
}
