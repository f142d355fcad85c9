import type { Comparison, GroupChange } from "../../analysis/compare.ts";
import type { OptionComparison } from "../../analysis/options.ts";
import { InputError } from "../../core/errors.ts";
import { barPanel, MOST_BARS, NEUTRAL } from "../figure/bars.ts";
import {
  type ChartPanel,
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
  changeSentences,
  landlordNotes,
  mixingNotes,
  partiesOf,
  severalPorts,
  shownChange,
  terminalMeasureName,
} from "../kinds/analysis/changes.ts";
import { isComparison } from "../kinds/analysis/comparison.ts";
import { isOptionComparison } from "../kinds/analysis/options.ts";
import { FAR_OFF_NOTE, isFarOff } from "../kinds/port/outcome.ts";
import { labelsOf, nameOf } from "../labels.ts";
import { measureUnit, TERMINAL_MEASURES } from "../measures.ts";
import { optionsChart } from "./options.ts";

/**
 * The change in each terminal's price, volume and profit, and who gains and who pays. For several
 * options, a bar each for the mean price, throughput and every party's gain.
 *
 * ```ts
 * import { compare, karachi, plotComparison, withCoalition } from "portgame";
 * plotComparison(compare(karachi(), withCoalition(karachi(), ["K", "P"])));
 * ```
 *
 * @param comparison A result of `compare`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotComparison(
  comparison: Comparison | OptionComparison,
  options: FigureOptions = {},
): Figure {
  if (isOptionComparison(comparison)) {
    checkOptions(options);
    return drawChart(optionsChart(comparison), { columns: 2, ...options });
  }
  if (!isComparison(comparison)) throw wrongResult(comparison, "a result of compare");
  checkOptions(options);
  const { before, after } = comparison;
  if ([before, after].some(isFarOff)) throw new InputError(FAR_OFF_NOTE);
  const { currency } = after.scenario;
  const name = nameOf(after.scenario);
  const terminals = comparison.terminals.slice(0, MOST_BARS);
  const colours = coloursOf(terminals.map((one) => one.name), labelsOf(comparison)?.roster);
  const bars = (
    heading: string,
    unit: string,
    rows: { name: string; value: number | null; colour?: string }[],
  ): ChartPanel =>
    barPanel(
      { heading, label: "Change", unit },
      rows.slice(0, MOST_BARS).map((row) => ({ colour: NEUTRAL, ...row })),
      { labelled: true, longestName: 24 },
    );
  const totals = (
    heading: string,
    measure: "throughput" | "profit",
    groups: GroupChange[] = [],
  ): ChartPanel[] =>
    groups.length === 0 ? [] : [bars(
      heading,
      measureUnit(measure, currency),
      groups.map((one) => ({ name: one.name, value: shownChange(one[measure]) })),
    )];
  const panels = [
    ...TERMINAL_MEASURES.map((measure) =>
      bars(
        terminalMeasureName(comparison, measure),
        measureUnit(measure, currency),
        terminals.map((one, at) => (
          { name: one.name, value: shownChange(one[measure]), colour: colours[at] }
        )),
      )
    ),
    ...comparison.segments?.flatMap((segment) =>
      (["price", "volume"] as const).map((measure) =>
        bars(
          `${segment.name} ${measure}`,
          measureUnit(measure, currency),
          terminals.flatMap(({ name }, at) => {
            const own = segment.terminals.find((one) => one.name === name);
            return own ? { name, value: shownChange(own[measure]), colour: colours[at] } : [];
          }),
        )
      )
    ) ?? [],
    bars(
      "Who gains and who pays",
      perYear(currency),
      partiesOf(comparison).map(({ name, change }) => ({ name, value: change })),
    ),
    ...totals("Volume by port", "throughput", severalPorts(comparison)),
    ...totals("Profit by operator", "profit", comparison.operators),
  ];
  const caption = [
    ...changeSentences(comparison, 3),
    ...mixingNotes(comparison),
    ...landlordNotes(before, after),
    ...cutNotes(MOST_BARS, comparison.terminals.length),
  ].join(" ");
  return drawChart({ result: comparison, title: `${name}: what changes`, caption, panels }, {
    columns: 2,
    ...options,
  });
}
