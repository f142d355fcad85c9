// The ranges of a what-if's headlines, added to whatever else its kind shows.
import type { Headline, Ranges, Ranking } from "../../../analysis/comparison/headlines.ts";
import { sidesOf } from "../../../analysis/ranges.ts";
import { groupBy } from "../../../core/groups.ts";
import { listed } from "../../../core/words.ts";
import { largest, roundedFigure, scaleOf } from "../../format.ts";
import { measureName, measureUnit } from "../../measures.ts";
import { filled, type Kind, type Table } from "../../page.ts";
import { joined, rounded, roundedPercent } from "../findings.ts";

/** A sign or an order is said to flip where it does so inside the range that is shown. */
const TAIL = 0.05;
const MOST_PRICES = 3;

function labelOf(
  { measure, terminal, port }: Pick<Headline, "measure" | "terminal" | "port">,
): string {
  if (measure === "profit") return "Terminals' profit after rent";
  return measureName(measure) + (terminal ? ` at ${terminal}` : port ? ` in ${port}` : "");
}

function inSentence(subject: Headline | Ranking): string {
  return labelOf(subject).replace(/^./, (letter) => letter.toLowerCase());
}

/** For each option, the prices that move most, and the totals that move at all. */
function shownOf({ headlines }: Ranges, mostPrices: number): Headline[] {
  const moving = headlines.filter(({ value, low, high }) => value || low || high);
  return [...groupBy(moving, ({ option }) => option).values()].flatMap((own) => [
    ...own.filter(({ terminal }) => terminal)
      .sort((one, other) => Math.abs(other.value) - Math.abs(one.value)).slice(0, mostPrices),
    ...own.filter(({ terminal }) => !terminal),
  ]);
}

function rangeSentence(ranges: Ranges, currency?: string): string[] {
  const shown = shownOf(ranges, 1);
  if (shown.length === 0) return [];
  const [first, illustrated] = [shown[0], ranges.basis === "illustration"];
  const [low, high] = [first.low, first.high].map((end) =>
    rounded(end, measureUnit(first.measure, currency))
  );
  const subject = `the change in ${inSentence(first)}${
    first.option ? ` under ${first.option}` : ""
  }`;
  const flipping = shown.filter(({ signFlips }) => signFlips > TAIL)
    .map((one) => inSentence(one) + (one.option ? ` under ${one.option}` : ""));
  const reordered = ranges.rankings?.filter(({ orderFlips }) => orderFlips > TAIL).map(inSentence);
  const within = illustrated ? "between these cases" : "within these ranges";
  return [
    illustrated
      ? `As an illustration only, ${subject} is ${low} at two thirds of the price sensitivity, ` +
        `and ${high} at one and a half times it.`
      : `Over the beliefs, ${subject} runs from ${low} to ${high} (5th to 95th percentile).`,
    flipping.length > 0
      ? `The sign can flip for ${joined(flipping, 3)}.`
      : `No headline changes sign ${within}.`,
    ...!reordered?.length && !ranges.rankings?.length ? [] : [
      reordered!.length > 0
        ? `The options' ranking can flip for ${joined(reordered!, 3)}.`
        : `The options keep their ranking ${within}.`,
    ],
  ];
}

function rangeTables(ranges: Ranges, currency: string | undefined, full?: boolean): Table[] {
  const { basis, rankings = [] } = ranges;
  const illustrated = basis === "illustration";
  const shown = shownOf(ranges, ranges.rankings ? 1 : full ? 10 : MOST_PRICES);
  const scales = shown.map(({ measure, value, low, high }) =>
    scaleOf([largest([value, low, high])], measureUnit(measure, currency))
  );
  const column = (heading: string, key: "value" | "low" | "high"): Table["columns"][number] => (
    {
      heading,
      values: shown.map((one, at) => roundedFigure(one[key] / scales[at].divisor, scales[at].unit)),
    }
  );
  const flips = (share: number): string =>
    share === 0 ? "no" : illustrated ? "yes" : `in ${roundedPercent(share)} of draws`;
  const headlines: Table = {
    caption: illustrated
      ? "An illustration, and no estimate of uncertainty: other price sensitivities"
      : "The range of each change",
    keys: ranges.rankings ? 2 : 1,
    limit: shown.length,
    columns: filled([
      { heading: "Option", values: shown.map(({ option }) => option) },
      {
        heading: "Change in",
        values: shown.map((one, at) => `${labelOf(one)} (${scales[at].unit})`),
      },
      column("As above", "value"),
      column(illustrated ? "At 2/3" : "5th percentile", "low"),
      column(illustrated ? "At 1.5 times" : "95th", "high"),
      { heading: "Sign flips", values: shown.map(({ signFlips }) => flips(signFlips)) },
    ]),
  };
  const order: Table = {
    caption: "How firm the ranking is",
    columns: [
      { heading: "By", values: rankings.map(labelOf) },
      { heading: "Highest", values: rankings.map(({ best }) => best) },
      { heading: "Another is higher", values: rankings.map(({ bestFlips }) => flips(bestFlips)) },
      { heading: "The order changes", values: rankings.map(({ orderFlips }) => flips(orderFlips)) },
    ],
  };
  return [...shown.length > 0 ? [headlines] : [], ...rankings.length > 0 ? [order] : []];
}

function rangeNote({ basis, fields, draws, recalibrated }: Ranges, result: object): string {
  return [
    basis === "beliefs"
      ? `The ranges are over ${draws} draws of ${
        listed(fields)
      }, and leave out any error in the model itself.`
      : "The port states no beliefs, so the illustration's two cases are arbitrary.",
    recalibrated && "The port is calibrated afresh to today's figures for each.",
    "solution" in result &&
    "The new rents are held, and the design's limits are not checked again.",
  ].filter(Boolean).join(" ");
}

/** A kind whose results may have `ranges`. */
export function withRangesShown<Result extends { ranges?: Ranges | null }>(
  kind: Kind<Result>,
): Kind<Result> {
  const currencyOf = (result: Result): string | undefined =>
    sidesOf(result)?.before.scenario.currency;
  return {
    ...kind,
    finding(result) {
      const finding = kind.finding!(result);
      const added = result.ranges ? rangeSentence(result.ranges, currencyOf(result)) : [];
      return { ...finding, sentences: [...finding.sentences, ...added] };
    },
    describe(result, labels, full) {
      const [page, { ranges }] = [kind.describe(result, labels, full), result];
      if (!ranges) return page;
      const currency = currencyOf(result);
      const warnings = ranges.warnings.map((one) => ({
        ...one,
        message: `Ranges: ${one.message}`,
      }));
      return {
        ...page,
        lead: [...page.lead ?? [], ...rangeSentence(ranges, currency)],
        tables: [...page.tables, ...rangeTables(ranges, currency, full)],
        warnings: [...page.warnings ?? [], ...warnings],
        notes: [...page.notes ?? [], ...ranges.headlines.length ? [rangeNote(ranges, result)] : []],
      };
    },
  };
}
