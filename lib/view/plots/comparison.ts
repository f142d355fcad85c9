import type { Comparison } from "../../analysis/compare.ts";
import { barPanel, MOST_BARS, NEUTRAL } from "../figure/bars.ts";
import {
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import type { Figure } from "../figure/figure.ts";
import { perYear } from "../format.ts";
import {
  comparisonVerdict,
  isComparison,
  landlordNotes,
  partiesOf,
  shownChange,
} from "../kinds/analysis/comparison.ts";
import { labelsOf } from "../labels.ts";
import { measureName, measureUnit, TERMINAL_MEASURES } from "../measures.ts";

/**
 * The change in each terminal's price, volume and profit, and who gains and who pays.
 *
 * ```ts
 * import { compare, karachi, plotComparison, withCoalition } from "portgame";
 * plotComparison(compare(karachi(), withCoalition(karachi(), ["K", "P"])));
 * ```
 */
export function plotComparison(comparison: Comparison, options: FigureOptions = {}): Figure {
  if (!isComparison(comparison)) throw wrongResult(comparison, "a result of compare");
  checkOptions(options);
  const { before, after } = comparison;
  const { name = "Port", currency } = after.scenario;
  const terminals = comparison.terminals.slice(0, MOST_BARS);
  const colours = coloursOf(terminals.map((one) => one.name), labelsOf(comparison)?.roster);
  const panels = TERMINAL_MEASURES.map((measure) =>
    barPanel(
      { heading: measureName(measure), label: "Change", unit: measureUnit(measure, currency) },
      terminals.map((one, at) => ({
        name: one.name,
        value: shownChange(one[measure]),
        colour: colours[at],
      })),
    )
  );
  const parties = barPanel(
    { heading: "Who gains and who pays", label: "Change", unit: perYear(currency) },
    partiesOf(comparison).map(({ name, change }) => ({ name, value: change, colour: NEUTRAL })),
  );
  const verdict = comparisonVerdict(comparison);
  const caption = [
    ...verdict?.good === false ? [verdict.text] : [],
    ...landlordNotes(before, after),
    ...cutNotes(MOST_BARS, comparison.terminals.length),
  ].join(" ");
  return drawChart(
    { title: `${name}: what changes`, caption, panels: [...panels, parties] },
    options,
  );
}
