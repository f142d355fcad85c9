import { isUsable } from "../../port/mixed/solve_mixed.ts";
import * as Plot from "@observablehq/plot";
import type { CoalitionValues } from "../../analysis/coalitions.ts";
import { inWords } from "../../core/words.ts";
import { widthOf } from "../../core/lines.ts";
import { barPanel, NEUTRAL } from "../figure/bars.ts";
import {
  type ChartPanel,
  checkOptions,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { perYear } from "../format.ts";
import { coalitionName, isCoalitionValues } from "../kinds/analysis/coalitions.ts";
import { nameOf, portLabels } from "../labels.ts";

const MOST_COALITIONS = 15;
const LONGEST_BESIDE = 20;
const LONGEST_NAME = 52;

const CHANGES = [
  ["gain", "The members' profit"],
  ["outsidersChange", "The outsiders' profit"],
  ["shipperChange", "Shippers' surplus"],
] as const;

function sharesPanel({ scenario, members, shapley, leavers }: CoalitionValues): ChartPanel {
  const colours = coloursOf(members, portLabels(scenario).roster);
  const panel = barPanel(
    { heading: "Shapley shares (bars)", label: "Profit", unit: perYear(scenario.currency) },
    members.map((name, at) => ({ name, value: shapley[at], colour: colours[at] })),
    { others: leavers.flatMap(({ alone, outside }) => [alone, outside]) },
  );
  const y = (_: unknown, at: number): number => at;
  return {
    ...panel,
    marks: [
      ...panel.marks ?? [],
      Plot.dot(leavers, { y, x: ({ alone }) => alone / panel.divisor, fill: INK }),
      Plot.dot(leavers, { y, x: ({ outside }) => outside / panel.divisor, r: 5, stroke: INK }),
    ],
  };
}

/**
 * What each coalition gains, what that does to outsiders and shippers, and each member's Shapley
 * share beside what it would earn by leaving.
 *
 * ```ts
 * import { coalitionValues, karachi, plotCoalitions } from "portgame";
 * plotCoalitions(await coalitionValues(karachi(), ["K", "P", "T"]));
 * ```
 *
 * @param values A result of `coalitionValues`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotCoalitions(values: CoalitionValues, options: FigureOptions = {}): Figure {
  if (!isCoalitionValues(values)) throw wrongResult(values, "a result of coalitionValues");
  checkOptions(options);
  const { scenario: { currency }, coalitions } = values;
  const name = nameOf(values.scenario);
  const joint = coalitions.filter(({ members }) => members.length > 1)
    .sort((one, other) => other.gain - one.gain);
  const shown = joint.slice(0, MOST_COALITIONS);
  const changes = CHANGES.map(([key, heading]) =>
    barPanel(
      { heading, label: "Change", unit: perYear(currency) },
      shown.map((coalition) => ({
        name: coalitionName(coalition),
        value: isUsable(coalition) ? coalition[key] : null,
        colour: NEUTRAL,
      })),
      { longestName: LONGEST_NAME, absent: "no equilibrium" },
    )
  );
  const caption = [
    "Changes are from the port with no coalition.",
    coalitions.some(({ mixed }) => mixed) && "Some are means over prices drawn by chance.",
    joint.length > shown.length &&
    `Of ${inWords(joint.length)} coalitions, the ${shown.length} that gain most are drawn.`,
  ].filter(Boolean).join(" ");
  // Long lists of names need the whole width of the figure.
  const wordy = shown.some((coalition) => widthOf(coalitionName(coalition)) > LONGEST_BESIDE);
  return drawChart({
    result: values,
    title: `${name}: what coalitions gain, and how to share it`,
    keys: [
      { label: "Profit with no coalition", symbol: "dot" },
      { label: "Profit if it alone leaves", symbol: "ring" },
    ],
    caption,
    panels: [...shown.length > 0 ? changes : [], sharesPanel(values)],
  }, wordy ? { columns: 1, width: 760, ...options } : options);
}
