// Several options beside their baseline: a column each, and a row a figure.
import type { Change, Comparison } from "../../../analysis/compare.ts";
import { change, holderChanges } from "../../../analysis/comparison/totals.ts";
import { BASELINE, type ComparedOption, type OptionComparison } from "../../../analysis/options.ts";
import { listed } from "../../../core/words.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { counted, perYear } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import {
  type Measure,
  measureName,
  measureUnit,
  moneyInOneScale,
  percentColumn,
  TERMINAL_MEASURES,
  withoutRounding,
} from "../../measures.ts";
import {
  type Column,
  filled,
  type Finding,
  hasLists,
  type Kind,
  type Page,
  type Table,
} from "../../page.ts";
import { byPort, joined, rounded, settledFinding, unsettledFinding } from "../findings.ts";
import { holderNotes } from "../port/groups.ts";
import { mixingOf } from "../port/mixing.ts";
import {
  figureIn,
  isEquilibrium,
  isFarOff,
  isNearEquilibrium,
  isOutcome,
  isUnsettled,
  meanPrice,
  priceCaveat,
} from "../port/outcome.ts";
import {
  beforeBuilding,
  changeSentences,
  changesPage,
  landlordNotes,
  partiesOf,
  serviceChanges,
  severalPorts,
  shownChange,
  terminalMeasureName,
} from "./changes.ts";
import { comparisonKind } from "./comparison.ts";
import { screenColumns } from "./screens.ts";
import { priceWord } from "../port/segments.ts";
import { withRangesShown } from "./ranges.ts";

/** One figure, as each option changes it. */
export interface Line {
  name: string;
  measure: Measure;
  changes: Change[];
}

const ABSENT = change(null, null);

export function isOptionComparison(value: unknown): value is OptionComparison {
  return hasLists(value, "options") && isOutcome((value as OptionComparison).baseline);
}

/** A line for each name that any option has. */
function linesOf(
  { options }: OptionComparison,
  measure: Measure,
  read: (option: Comparison) => [string, Change][],
): Line[] {
  const found = options.map((option) => new Map(read(option)));
  return [...new Set(found.flatMap((own) => [...own.keys()]))].map((name) => (
    { name, measure, changes: found.map((own) => own.get(name) ?? ABSENT) }
  ));
}

export function totalLines(result: OptionComparison): Line[] {
  return [
    ...linesOf(result, "price", ({ before, after }) => [
      ["Mean price", change(meanPrice(before), meanPrice(after))],
    ]),
    ...linesOf(result, "throughput", ({ throughput }) => [["Throughput", throughput]]),
    ...linesOf(result, "profit", (one) => partiesOf(one).map((party) => [party.words, party])),
    ...linesOf(result, "profit", ({ portProfit }) => [["Port profit", portProfit]]),
  ];
}

function sidesOf({ baseline, options }: OptionComparison): [string, Outcome][] {
  return [
    [BASELINE, baseline],
    ...options.map(({ name, after }): [string, Outcome] => [name, after]),
  ];
}

function equilibriumWord(side: Outcome): string {
  if (isUnsettled(side)) return "no";
  if (isNearEquilibrium(side)) return "near, mixed";
  if (!isEquilibrium(side)) return "not checked";
  return mixingOf(side).length > 0 ? "mixed" : "yes";
}

function optionsVerdict(result: OptionComparison): NonNullable<Page["verdict"]> {
  const say = (word: string, sentence: (names: string) => string): string[] => {
    const names = sidesOf(result).filter(([, side]) => equilibriumWord(side) === word);
    return names.length > 0 ? [sentence(listed(names.map(([name]) => `"${name}"`)))] : [];
  };
  const doubts = [
    ...say("no", (names) => `The prices under ${names} are not an equilibrium.`),
    ...say(
      "near, mixed",
      (names) =>
        `The prices under ${names} are only near an equilibrium, and the figures are means over prices drawn by chance.`,
    ),
    ...say("not checked", (names) => `The prices under ${names} were given, and not checked.`),
  ];
  const text = [
    ...doubts.length > 0 ? doubts : ["The baseline and every option are checked equilibria."],
    ...say("mixed", (names) => `Under ${names}, figures are means over prices drawn by chance.`),
  ];
  return { good: doubts.length === 0, text: text.join(" ") };
}

function tableOf(result: OptionComparison, full?: boolean): Table {
  const { currency } = result.baseline.scenario;
  const sides = sidesOf(result);
  const levels = ({ changes }: Line): (number | null)[] => [
    changes.find(({ before }) => before !== null)?.before ?? null,
    ...changes.map(({ after }) => after),
  ];
  const totals = totalLines(result);
  const money = moneyInOneScale(
    currency,
    totals.filter(({ measure }) => measure === "profit").flatMap(levels),
  );
  const columns = (line: Line, inPercent?: boolean): Column[] => {
    const { name, measure, changes } = line;
    const values = levels(line);
    // Shippers' surplus has a change, and no level.
    if (values.every((value) => value === null)) {
      const gains = [null, ...changes.map((one) => shownChange(one))];
      return [{ ...money(`${name}, change`, gains), digits: 4 }];
    }
    return [
      measure === "profit"
        ? money(name, values)
        : { heading: name, unit: measureUnit(measure, currency), values },
      ...inPercent ? filled([percentColumn(`${name}, change`, [ABSENT, ...changes])]) : [],
    ];
  };
  const [prices, volumes, profits] = TERMINAL_MEASURES.map((measure) =>
    linesOf(
      result,
      measure,
      (option) => [
        ...measure === "price" && priceWord(result.baseline.scenario) !== "Price" &&
            option.after.segments
          ? []
          : option.terminals.map((
            one,
          ): [string, Change] => [
            `${terminalMeasureName(option, measure)} of ${one.name}`,
            one[measure],
          ]),
        ...measure === "profit" ? [] : serviceChanges(option).map((
          one,
        ): [string, Change] => [`${measureName(measure)} of ${one.name}`, one[measure]]),
      ],
    )
  );
  const groups = [
    ...linesOf(
      result,
      "throughput",
      ({ segments = [] }) =>
        segments.map(({ name, throughput }) => [`Throughput of ${name}`, throughput]),
    ),
    ...linesOf(
      result,
      "throughput",
      (one) =>
        severalPorts(one).map(({ name, throughput }) => [`Throughput of ${name}`, throughput]),
    ),
    ...linesOf(
      result,
      "profit",
      ({ operators = [] }) =>
        operators.map(({ name, profit }) => [`Profit of operator ${name}`, profit]),
    ),
    // An option without shareholders has holders too, where another has some.
    ...result.options.some(({ holders }) => holders)
      ? linesOf(
        result,
        "profit",
        ({ before, after }) =>
          holderChanges(before, after).map(({ name, income }) => [`Income of ${name}`, income]),
      )
      : [],
  ];
  const names = new Set(
    result.options.flatMap(({ terminals }) => terminals.map(({ name }) => name)),
  );
  const withheld = sides.map(([, side]) => isFarOff(side) || isFarOff(result.baseline));
  const standings = sides.map(([, side]) => equilibriumWord(side));
  return {
    caption: "Side by side",
    sideways: true,
    limit: 60,
    columns: [
      { heading: "Figure", values: sides.map(([name]) => name) },
      ...standings.every((one) => one === "yes")
        ? []
        : [{ heading: "Equilibrium", values: standings }],
      ...[
        ...totals.flatMap((line) => columns(line, true)),
        ...screenColumns(result.options),
        ...[...groups, ...prices].flatMap((line) => columns(line, full)),
        ...[...names].map((name) => ({
          heading: `Utilization of ${name}`,
          unit: "%",
          values: sides.map(([, side]) => figureIn(side, name, "utilization")),
          decimals: 1,
        })),
        ...[...volumes, ...profits].flatMap((line) => columns(line, full)),
      ].map((column) => ({
        ...column,
        values: column.values.map((value, at) => withheld[at] ? null : value),
      })),
    ],
  };
}

export const MEAN_PRICE_NOTE = "The mean price is weighted by volume.";

function optionsFinding({ baseline, options }: OptionComparison): Finding {
  const sound = options.filter(({ after }) => !isUnsettled(after));
  if (isUnsettled(baseline) || sound.length === 0) {
    return unsettledFinding(
      isUnsettled(baseline)
        ? "The baseline's prices are not an equilibrium."
        : "No option's prices are an equilibrium.",
      "So the options cannot be ranked, and the differences below are no forecast.",
    );
  }
  const names = (chosen: ComparedOption[]): string => joined(chosen.map(({ name }) => `"${name}"`));
  const best = (who: string, gainOf: (option: Comparison) => number | null): string => {
    const gains = sound.map(gainOf);
    if (gains.includes(null)) return `the gain to ${who} cannot be compared, since demand differs`;
    const top = Math.max(...gains.map(Number));
    const isNone = (gain: number): boolean => withoutRounding(gain, baseline.portProfit) === 0;
    if (top < 0 || isNone(top)) return `none brings a gain to ${who}`;
    const leaders = sound.filter((_, at) => isNone(top - gains[at]!));
    return `${names(leaders)} ${leaders.length > 1 ? "bring" : "brings"} most to ${who} ` +
      `(${rounded(top, perYear(baseline.scenario.currency))})`;
  };
  const ports = severalPorts(sound[0]).map(({ name }) => name);
  const parties = [
    best(
      ports.length > 0 ? "the region's terminals together" : "the terminals",
      ({ portProfit, rentRevenue }) => portProfit.change! - rentRevenue.change!,
    ),
    ...ports.length > 0 ? [] : [best("the landlord", ({ rentRevenue }) => rentRevenue.change)],
    best("shippers", ({ shipperSurplus }) => shipperSurplus.change),
  ];
  const together = best(
    "terminals, landlords and shippers together",
    ({ portProfit, shipperSurplus: { change } }) =>
      change === null ? null : change + portProfit.change!,
  );
  const left = options.filter((one) => !sound.includes(one));
  return settledFinding(
    `${priceCaveat(baseline, ...sound.map(({ after }) => after))}of ${
      counted(sound.length, "option")
    } against the baseline, ${parties.join("; ")}.`,
    ...byPort(
      ports,
      (port) =>
        best(
          `the landlord of ${port}`,
          (option) => option.ports?.find(({ name }) => name === port)?.rentRevenue.change ?? 0,
        ) + ".",
    ),
    `${together}${beforeBuilding(...sound)}.`,
    left.length > 0 &&
      `No equilibrium was found under ${names(left)}, which this ranking leaves out.`,
  );
}

export const optionsKind: Kind<OptionComparison> = withRangesShown<OptionComparison>({
  matches: isOptionComparison,
  finding: optionsFinding,
  inputs: ({ baseline, options }) => ({
    port: baseline.scenario,
    further: options.map(({ name, before, after }) =>
      changesPage(`What changes: ${name}`, before.scenario, after.scenario)
    ),
  }),
  parts: ({ baseline, options }) => [baseline, ...options],
  rows: ({ options }) =>
    options.flatMap((option) =>
      comparisonKind.rows(option).map((row) => ({
        option: option.name,
        ...row,
        equilibrium: [option.before, option.after].every(isEquilibrium),
      }))
    ),
  describe: (result, _, full) => ({
    title: `${nameOf(result.baseline.scenario)}: ${
      counted(result.options.length, "option")
    } against the baseline`,
    lead: result.options.map((one) =>
      `${one.name}: ${changeSentences(one, 3).join(" ") || "No input differs."}`
    ),
    verdict: optionsVerdict(result),
    tables: [tableOf(result, full)],
    warnings: result.warnings,
    notes: [
      `${MEAN_PRICE_NOTE} Port profit is that of terminals and landlords together.`,
      ...landlordNotes(...sidesOf(result).map(([, side]) => side)),
      ...holderNotes(...sidesOf(result).map(([, side]) => side)),
    ],
  }),
});
