// Several options against a baseline: a panel a figure, and a bar an option.
import type { OptionComparison } from "../../analysis/options.ts";
import { widthOf } from "../../core/lines.ts";
import { barPanel } from "../figure/bars.ts";
import type { Chart } from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { severalPorts, shownChange } from "../kinds/analysis/changes.ts";
import { type Line, MEAN_PRICE_NOTE, totalLines } from "../kinds/analysis/options.ts";
import { isUnsettled } from "../kinds/port/outcome.ts";
import { nameOf } from "../labels.ts";
import { measureUnit } from "../measures.ts";

const MOST_LANDLORDS = 3;
const LONGEST_NAME = 22;

export function optionsChart(result: OptionComparison): Chart {
  const { baseline, options } = result;
  const { currency } = baseline.scenario;
  const name = nameOf(baseline.scenario);
  const colours = coloursOf(options.map((one) => one.name));
  const unsettled = options.map(({ after }) => isUnsettled(baseline) || isUnsettled(after));
  const valuesOf = ({ changes }: Line): (number | null)[] =>
    changes.map((one, at) => unsettled[at] ? null : shownChange(one));
  const many = options.some((one) => severalPorts(one).length > MOST_LANDLORDS);
  const lines = totalLines(
    many ? { ...result, options: options.map((one) => ({ ...one, ports: undefined })) } : result,
  );
  // Names that are cut short may read alike.
  const long = options.some((one) => widthOf(one.name) > LONGEST_NAME);
  const names = options.map((one, at) => long ? `${at + 1}. ${one.name}` : one.name);
  const money = lines.filter(({ measure }) => measure === "profit").flatMap(valuesOf).map(Number);
  const panels = lines.map((line) => {
    const others = line.measure === "profit" ? money : [];
    const { divisor, ...panel } = barPanel(
      { heading: line.name, label: "Change", unit: measureUnit(line.measure, currency) },
      valuesOf(line).map((value, at) => ({ name: names[at], value, colour: colours[at] })),
      { labelled: true, longestName: LONGEST_NAME, others },
    );
    const domain = [Math.min(0, ...others), Math.max(0, ...others)].map((end) => end / divisor);
    return others.some(Boolean) ? { ...panel, x: { ...panel.x, domain } } : panel;
  });
  const caption = [
    "The panels of money share one scale.",
    MEAN_PRICE_NOTE,
    unsettled.includes(true) && "A change from or to prices that are no equilibrium is not drawn.",
    many && "All landlords are drawn as one.",
  ].filter(Boolean).join(" ");
  return { result, title: `${name}: each option against the baseline`, caption, panels };
}
