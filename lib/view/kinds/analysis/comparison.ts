// A port before and after a change.
import type { Change, Comparison } from "../../../analysis/compare.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import { nameOf } from "../../labels.ts";
import { PORT_MEASURES, TERMINAL_MEASURES } from "../../measures.ts";
import { type Finding, hasLists, type Kind, type Page, type Row } from "../../page.ts";
import { joined, settledFinding, unsettledFinding } from "../findings.ts";
import {
  FAR_OFF_NOTE,
  fullest,
  isEquilibrium,
  isFarOff,
  isNearEquilibrium,
  isOutcome,
  isUnsettled,
} from "../port/outcome.ts";
import { mixingTables } from "../port/mixing.ts";
import {
  changeNotes,
  changeSentences,
  changesPage,
  changeTables,
  effectSentences,
  mixingNotes,
} from "./changes.ts";
import { screenNotes, screenTables } from "./screens.ts";
import { withRangesShown } from "./ranges.ts";

const GROUP_MEASURES = ["throughput", "rentRevenue", "portProfit", "profit"] as const;

export function isComparison(value: unknown): value is Comparison {
  return hasLists(value, "terminals") && isOutcome((value as Comparison).before) &&
    isOutcome((value as Comparison).after);
}

function comparisonVerdict(comparison: Comparison): Page["verdict"] {
  const { before, after } = comparison;
  const unsettled = Object.entries({ before, after }).filter(([, side]) => isUnsettled(side)).map((
    [side],
  ) => side);
  if (unsettled.length > 0) {
    const text = `The prices ${unsettled.join(" and ")} the change are not an equilibrium.`;
    return { good: false, text };
  }
  if ([before, after].some(isNearEquilibrium)) {
    const text = ["Some prices are only near an equilibrium.", ...mixingNotes(comparison)];
    return { good: false, text: text.join(" ") };
  }
  const text = [
    "The prices before and after are both checked equilibria.",
    ...mixingNotes(comparison),
  ];
  return isEquilibrium(before) && isEquilibrium(after)
    ? { good: true, text: text.join(" ") }
    : undefined;
}

/** A row with no terminal is a total: of its port or operator, or else of all. */
function rowsOf(comparison: Comparison): Row[] {
  const { before, after, terminals, ports, operators, holders, merger } = comparison;
  const latest = new Map(
    [...before.scenario.terminals, ...after.scenario.terminals].map((one) => [one.name, one]),
  );
  // Rows are read without the verdict, so they say when it is a bad one.
  const unsettled = [before, after].some(isUnsettled);
  const row = (
    measure: string,
    { name, port, operator }: { name?: string; port?: string | null; operator?: string },
    figures: Change,
    more: Row = {},
  ): Row => ({
    measure,
    terminal: name ?? null,
    ...ports && { port: port ?? null },
    ...operators && { operator: operator ?? null },
    ...holders && { holder: null },
    ...merger?.diversion && { to: null },
    ...(before.segments || after.segments) && { segment: null },
    ...more,
    ...figures,
    ...unsettled && { equilibrium: false },
  });
  const screen = (measure: string, name: string, value: number, more?: Row): Row =>
    row(measure, latest.get(name) ?? {}, { ...change(null, null), change: value }, more);
  return [
    ...TERMINAL_MEASURES.flatMap((measure) =>
      terminals.map((one) => row(measure, latest.get(one.name) ?? one, one[measure]))
    ),
    ...PORT_MEASURES.map((measure) => row(measure, {}, comparison[measure])),
    ...comparison.segments?.flatMap(({ name: segment, terminals, throughput, shipperSurplus }) => [
      ...(["price", "volume"] as const).flatMap((measure) =>
        terminals.map((one) => row(measure, latest.get(one.name)!, one[measure], { segment }))
      ),
      row("throughput", {}, throughput, { segment }),
      row("shipperSurplus", {}, shipperSurplus, { segment }),
    ]) ?? [],
    ...GROUP_MEASURES.flatMap((measure) => [
      ...ports?.map((one) => row(measure, { port: one.name }, one[measure])) ?? [],
      ...operators?.map((one) => row(measure, { operator: one.name }, one[measure])) ?? [],
    ]),
    ...holders?.map(({ name, income }) => row("income", {}, income, { holder: name })) ?? [],
    ...merger?.concentration.flatMap(({ port, before, atOldVolumes, after, modified }) => [
      row("hhi", { port }, change(before, after)),
      row("hhiAtOldVolumes", { port }, change(before, atOldVolumes)),
      ...modified
        ? [
          row("modifiedHhi", { port }, change(modified.before, modified.after)),
          row("modifiedHhiAtOldVolumes", { port }, change(modified.before, modified.atOldVolumes)),
        ]
        : [],
    ]) ?? [],
    ...merger?.diversion?.map(({ from, to, ratio }) => screen("diversion", from, ratio, { to })) ??
      [],
    ...merger?.guppi?.flatMap((value, at) =>
      value === null ? [] : [screen("guppi", before.scenario.terminals[at].name, value)]
    ) ?? [],
    ...merger?.costSavings?.map(({ terminal, segment, perTeu }) =>
      screen("costSavingForLevelPrices", terminal, perTeu, segment ? { segment } : {})
    ) ?? [],
  ];
}

function comparisonFinding(comparison: Comparison): Finding {
  const { before, after } = comparison;
  const failed = Object.entries({ before, after }).filter(([, side]) => isUnsettled(side));
  if (failed.length > 0) {
    return unsettledFinding(
      `The prices ${joined(failed.map(([side]) => side))} the change are not an equilibrium.`,
      "So the model does not say what the change does, and any differences below are no forecast.",
    );
  }
  return settledFinding(
    ...effectSentences(comparison),
    `The fullest terminal is then ${fullest(after)}.`,
  );
}

export const comparisonKind: Kind<Comparison> = withRangesShown<Comparison>({
  matches: isComparison,
  finding: comparisonFinding,
  inputs: ({ before, after }) => ({
    port: before.scenario,
    further: [changesPage("What changes", before.scenario, after.scenario)],
  }),
  parts: ({ before, after }) => [before, after],
  rows: rowsOf,
  describe(comparison, _, full) {
    const { before, after, changes = [], warnings } = comparison;
    const title = `${nameOf(after.scenario)}: before and after`;
    const verdict = comparisonVerdict(comparison);
    if ([before, after].some(isFarOff)) {
      return {
        title,
        lead: [changes.join(" ")].filter(Boolean),
        verdict,
        tables: [],
        warnings,
        notes: [FAR_OFF_NOTE],
      };
    }
    return {
      title,
      lead: [changeSentences(comparison).join(" "), comparison.merger?.message ?? ""].filter(
        Boolean,
      ),
      verdict,
      tables: [
        ...changeTables(comparison, full),
        ...mixingTables(after).map((table) => ({
          ...table,
          caption: `${table.caption} after the change`,
        })),
        ...screenTables(comparison, full),
      ],
      warnings,
      notes: [...changeNotes(comparison), ...screenNotes(comparison)],
    };
  },
});
