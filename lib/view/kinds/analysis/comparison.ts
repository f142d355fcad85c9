import { listed } from "../../../core/words.ts";
import type { Change, Comparison } from "../../../analysis/compare.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { amount } from "../../format.ts";
import {
  measureName,
  measureUnit,
  moneyInOneScale,
  PORT_MEASURES,
  TERMINAL_MEASURES,
  withoutRounding,
} from "../../measures.ts";
import { type Column, hasLists, type Kind, type Page, type Table } from "../../page.ts";
import { isEquilibrium, isOutcome } from "../port/outcome.ts";

export function isComparison(value: unknown): value is Comparison {
  return hasLists(value, "terminals") && isOutcome((value as Comparison).before) &&
    isOutcome((value as Comparison).after);
}

export function shownChange({ before, change }: Change, size: number = before ?? 0): number | null {
  return change && withoutRounding(change, size);
}

/** Who gains and who pays. Rent that a terminal receives is the landlord's here. */
export function partiesOf(comparison: Comparison): (Change & { name: string })[] {
  const { before, after, rentRevenue, shipperSurplus } = comparison;
  const [from, to] = [before, after].map((side) => side.portProfit - side.rentRevenue);
  return [
    { name: "Terminals", before: from, after: to, change: to - from },
    { name: "Landlord", ...rentRevenue },
    { name: "Shippers", ...shipperSurplus },
  ].map((party) => ({ ...party, change: shownChange(party, before.portProfit) }));
}

function terminalsTable({ terminals, after: { scenario: { currency } } }: Comparison): Table {
  const figures = TERMINAL_MEASURES.flatMap((measure): Column[] => {
    const changes = terminals.map((terminal) => terminal[measure]);
    const levels = changes.flatMap(({ before, after }) => [before, after]);
    const column = measure === "profit"
      ? moneyInOneScale(currency, levels)
      : (heading: string, values: (number | null)[]): Column => ({
        heading,
        unit: measureUnit(measure, currency),
        values,
      });
    const name = measureName(measure);
    return [
      column(`${name} before`, changes.map(({ before }) => before)),
      column(`${name} after`, changes.map(({ after }) => after)),
      { ...column(`${name} change`, changes.map((one) => shownChange(one))), digits: 3 },
    ];
  });
  return {
    columns: [{ heading: "Terminal", values: terminals.map(({ name }) => name) }, ...figures],
  };
}

function totalsTable(comparison: Comparison): Table {
  const totals = [...partiesOf(comparison), comparison.portProfit];
  const money = moneyInOneScale(
    comparison.after.scenario.currency,
    totals.flatMap(({ before, after }) => [before, after]),
  );
  const names = [
    "Terminals' profit after rent",
    "Landlord's revenue",
    "Shippers' surplus",
    "Port profit (terminals and landlord)",
  ];
  return {
    columns: [
      { heading: "Who gains and who pays", values: names },
      money("Before", totals.map(({ before }) => before)),
      money("After", totals.map(({ after }) => after)),
      { ...money("Change", totals.map(({ change }) => change)), digits: 4 },
    ],
  };
}

export function changeTables(comparison: Comparison): Table[] {
  return [terminalsTable(comparison), totalsTable(comparison)];
}

/** Says whose own profit holds rent, since the terminals' figures then do not add up to their total. */
export function landlordNotes(...outcomes: Outcome[]): string[] {
  const receivers = new Set(
    outcomes.flatMap(({ scenario }) =>
      scenario.terminals.flatMap(({ rent }) => rent?.paidTo ?? [])
    ),
  );
  return receivers.size === 0 ? [] : [
    `The profit of ${listed([...receivers])} includes rent received. ` +
    "The totals count that as the landlord's.",
  ];
}

export function changeNotes({ before, after, throughput }: Comparison): string[] {
  const change = Number((shownChange(throughput) ?? 0).toPrecision(3));
  const move = change === 0
    ? "stays at"
    : `${change > 0 ? "rises" : "falls"} by ${amount(Math.abs(change))} to`;
  return [
    `Throughput ${move} ${amount(after.throughput, "TEU/year")}.`,
    ...landlordNotes(before, after),
  ];
}

export function comparisonVerdict({ before, after }: Comparison): Page["verdict"] {
  const unsettled = Object.entries({ before, after }).filter(([, side]) =>
    side.warnings.some(({ code }) => code === "noEquilibrium") ||
    (("status" in side || "isEquilibrium" in side) && !isEquilibrium(side))
  ).map(([side]) => side);
  if (unsettled.length > 0) {
    const text = `The prices ${unsettled.join(" and ")} the change are not an equilibrium.`;
    return { good: false, text };
  }
  return isEquilibrium(before) && isEquilibrium(after)
    ? { good: true, text: "The prices before and after are both checked equilibria." }
    : undefined;
}

export const comparisonKind: Kind<Comparison> = {
  matches: isComparison,
  parts: ({ before, after }) => [before, after],
  rows: (comparison) => [
    ...TERMINAL_MEASURES.flatMap((measure) =>
      comparison.terminals.map((one) => ({ measure, terminal: one.name, ...one[measure] }))
    ),
    ...PORT_MEASURES.map((measure) => ({ measure, terminal: null, ...comparison[measure] })),
  ],
  describe: (comparison) => ({
    title: `${comparison.after.scenario.name ?? "Port"}: before and after`,
    verdict: comparisonVerdict(comparison),
    tables: changeTables(comparison),
    warnings: comparison.warnings,
    notes: changeNotes(comparison),
  }),
};
