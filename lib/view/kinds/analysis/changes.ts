// Tables and sentences on a change to a port, for comparisons, options and rent designs.
import type { Change, Comparison, GroupChange, SegmentChange } from "../../../analysis/compare.ts";
import { decidersOf } from "../../../analysis/comparison/deciders.ts";
import { differences } from "../../../analysis/comparison/differences.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import { sum } from "../../../core/numbers.ts";
import { listed } from "../../../core/words.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { withSiblings } from "../../../port/scenario/owners.ts";
import type { Scenario } from "../../../port/scenario/scenario.ts";
import { counted, perTeu, perYear } from "../../format.ts";
import {
  type Measure,
  measureName,
  measureUnit,
  moneyColumn,
  moneyInOneScale,
  percentColumn,
  TERMINAL_MEASURES,
  withoutRounding,
} from "../../measures.ts";
import type { Column, Page, Table } from "../../page.ts";
import { byPort, extremes, joined, moves, rounded, shipperChangeWords } from "../findings.ts";
import { holderNotes } from "../port/groups.ts";
import { mixingOf } from "../port/mixing.ts";
import { figureIn, priceCaveat } from "../port/outcome.ts";
import { scenarioKind } from "../port/scenario.ts";
import { meanPriceNotes, priceWord } from "../port/segments.ts";
import { serviceLabel } from "../../../port/scenario/segments.ts";

const MOST_CHANGES = 12;

export function shownChange({ before, change }: Change, size: number = before ?? 0): number | null {
  return change && withoutRounding(change, size);
}

/** The ports, where there is more than one landlord. */
export function severalPorts({ ports = [] }: Comparison): GroupChange[] {
  return ports.length > 1 ? ports : [];
}

/**
 * Who gains and who pays, each with a short name and a full one. Rent that a terminal receives is
 * the landlord's here.
 */
export function partiesOf(comparison: Comparison): (Change & { name: string; words: string })[] {
  const { before, after, rentRevenue, shipperSurplus } = comparison;
  const [from, to] = [before, after].map((side) => side.portProfit - side.rentRevenue);
  const landlords = severalPorts(comparison).map(({ name, rentRevenue }) => (
    { name: `Landlord of ${name}`, words: `Landlord's revenue in ${name}`, ...rentRevenue }
  ));
  return [
    {
      name: "Terminals",
      words: `Terminals' profit after rent${landlords.length > 0 ? ", all ports" : ""}`,
      ...change(from, to),
    },
    ...landlords.length > 0
      ? landlords
      : [{ name: "Landlord", words: "Landlord's revenue", ...rentRevenue }],
    { name: "Shippers", words: "Shippers' surplus", ...shipperSurplus },
  ].map((party) => ({ ...party, change: shownChange(party, before.portProfit) }));
}

/** One row a name, and three columns a figure, or four in `full`. */
function changeTable(
  { after: { scenario: { currency } } }: Comparison,
  names: Column,
  figures: [name: string, measure: Measure, changes: Change[]][],
  full?: boolean,
): Table {
  const columns = figures.flatMap(([name, measure, changes]): Column[] => {
    const unit = measureUnit(measure, currency);
    const column = unit === perYear(currency)
      ? moneyInOneScale(currency, changes.flatMap(({ before, after }) => [before, after]))
      : (heading: string, values: (number | null)[]): Column => ({ heading, unit, values });
    return [
      column(`${name} before`, changes.map(({ before }) => before)),
      column(`${name} after`, changes.map(({ after }) => after)),
      { ...column(`${name} change`, changes.map((one) => shownChange(one))), digits: 3 },
      ...full ? [percentColumn(`${name} change`, changes)] : [],
    ];
  });
  return { columns: [names, ...columns] };
}

function groupTables(comparison: Comparison, full?: boolean): Table[] {
  const { holders } = comparison;
  const table = (
    heading: string,
    money: "portProfit" | "profit",
    groups: GroupChange[] = [],
  ): Table[] =>
    groups.length === 0 ? [] : [
      changeTable(comparison, { heading, values: groups.map(({ name }) => name) }, [
        ["Volume", "volume", groups.map(({ throughput }) => throughput)],
        [measureName(money), money, groups.map((group) => group[money])],
      ], full),
    ];
  return [
    ...table("Port", "portProfit", severalPorts(comparison)),
    ...table("Operator", "profit", comparison.operators),
    ...holders
      ? [
        changeTable(comparison, { heading: "Holder", values: holders.map(({ name }) => name) }, [
          ["Income", "profit", holders.map(({ income }) => income)],
        ], full),
      ]
      : [],
  ];
}

export function terminalMeasureName({ before, after }: Comparison, measure: Measure): string {
  return measure === "price" ? priceWord(before.scenario, after.scenario) : measureName(measure);
}

/** Each terminal's price and volume in each segment, under a name such as "East (Gateway)". */
export function serviceChanges({ segments = [] }: Comparison): SegmentChange["terminals"] {
  return segments.flatMap(({ name, terminals }) =>
    terminals.map((one) => ({ ...one, name: serviceLabel(one.name, name) }))
  );
}

function segmentTables(comparison: Comparison, full?: boolean): Table[] {
  const { segments, before, after } = comparison;
  if (!segments) return [];
  const services = serviceChanges(comparison);
  const { columns } = changeTable(
    comparison,
    { heading: "Segment", values: segments.map(({ name }) => name) },
    [["Volume", "volume", segments.map(({ throughput }) => throughput)]],
    full,
  );
  const surpluses = segments.map((one) => shownChange(one.shipperSurplus, before.portProfit));
  const surplus = moneyColumn("Shippers' surplus change", after.scenario.currency, surpluses);
  return [{
    caption: "By segment",
    ...changeTable(comparison, { heading: "Terminal", values: services.map(({ name }) => name) }, [
      ["Price", "price", services.map(({ price }) => price)],
      ["Volume", "volume", services.map(({ volume }) => volume)],
    ], full),
  }, { columns: [...columns, { ...surplus, digits: 4 }] }];
}

function terminalTables(comparison: Comparison, full?: boolean): Table[] {
  const { terminals, before, after } = comparison;
  const table = (...measures: (typeof TERMINAL_MEASURES)[number][]): Table =>
    changeTable(
      comparison,
      { heading: "Terminal", values: terminals.map(({ name }) => name) },
      measures.map((key) => [
        terminalMeasureName(comparison, key),
        key,
        terminals.map((one) => one[key]),
      ]),
      full,
    );
  if (!full) return [table(...TERMINAL_MEASURES)];
  const utilization = Object.entries({ before, after }).map(([word, side]) => ({
    heading: `Utilization ${word}`,
    unit: "%",
    values: terminals.map(({ name }) => figureIn(side, name, "utilization")),
    decimals: 1,
  }));
  return [
    { caption: "Prices and utilization", columns: [...table("price").columns, ...utilization] },
    { caption: "Volumes and profits", ...table("volume", "profit") },
  ];
}

function totalsTable(comparison: Comparison, full?: boolean): Table {
  const words = severalPorts(comparison).length > 0
    ? "Port profit (all terminals and landlords)"
    : "Port profit (terminals and landlord)";
  const totals = [...partiesOf(comparison), { words, ...comparison.portProfit }];
  const money = moneyInOneScale(
    comparison.after.scenario.currency,
    totals.flatMap(({ before, after }) => [before, after]),
  );
  return {
    columns: [
      { heading: "Who gains and who pays", values: totals.map(({ words }) => words) },
      money("Before", totals.map(({ before }) => before)),
      money("After", totals.map(({ after }) => after)),
      { ...money("Change", totals.map(({ change }) => change)), digits: 4 },
      ...full ? [percentColumn("Change", totals)] : [],
    ],
  };
}

export function changeTables(comparison: Comparison, full?: boolean): Table[] {
  const details = [
    ...terminalTables(comparison, full),
    ...segmentTables(comparison, full),
    ...groupTables(comparison, full),
  ];
  const totals = totalsTable(comparison, full);
  return full ? [totals, ...details] : [...details, totals];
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

export function changeNotes(comparison: Comparison): string[] {
  const { before, after, throughput } = comparison;
  const ports = severalPorts(comparison);
  const moves = [
    { subject: ports.length > 0 ? "The region's throughput" : "Throughput", throughput },
    ...ports.slice(0, 4).map(({ name, throughput }) => ({
      subject: `That of ${name}`,
      throughput,
    })),
  ].filter(({ throughput }) => throughput.change !== null).map(({ subject, throughput }) => {
    const [change, level] = [
      shownChange(throughput) ?? 0,
      rounded(throughput.after ?? 0, "TEU/year"),
    ];
    return change === 0
      ? `${subject} stays at ${level}.`
      : `${subject} ${change > 0 ? "rises" : "falls"} by ${
        rounded(Math.abs(change), "TEU/year")
      }, to ${level}.`;
  });
  return [
    moves.join(" "),
    ...landlordNotes(before, after),
    ...holderNotes(before, after),
    ...meanPriceNotes(before.scenario, after.scenario),
  ];
}

/** What was changed, the first few if that is much. One saved by an earlier release does not say. */
export function changeSentences({ changes = [] }: Comparison, most = MOST_CHANGES): string[] {
  const rest = changes.length - most;
  return rest > 1 ? [...changes.slice(0, most), `And ${counted(rest, "more change")}.`] : changes;
}

/** Says on which sides the figures are means. */
export function mixingNotes({ before, after }: Comparison): string[] {
  const sides = Object.entries({ before, after }).filter(([, side]) => mixingOf(side).length > 0);
  return sides.length === 0 ? [] : [
    `No steady prices were found ${
      sides.map(([side]) => side).join(" or ")
    } the change, so those ` +
    "figures are means over prices drawn by chance.",
  ];
}

/** More capacity costs something, which a comparison of two years' figures does not know. */
export function beforeBuilding(...comparisons: Comparison[]): string {
  const builds = comparisons.some(({ before, after }) => {
    const old = new Map(before.scenario.terminals.map(({ name, capacity }) => [name, capacity]));
    return after.scenario.terminals.some(({ name, capacity }) => capacity > (old.get(name) ?? 0));
  });
  return builds ? ", before any cost of building" : "";
}

function priceSentence(comparison: Comparison): string {
  const { before, after, terminals, throughput } = comparison;
  const lasting = (before.segments && after.segments ? serviceChanges(comparison) : terminals)
    .filter(({ price }) => price.change !== null);
  const changes = lasting.map(({ price }) => withoutRounding(price.change!, price.before!));
  const [, at] = extremes(changes.map(Math.abs));
  const prices = !changes.some(Boolean)
    ? lasting.length === 0 ? "" : "no price moves, and "
    : `the price moves most at ${lasting[at].name}, where it ${
      moves(lasting[at].price, perTeu(after.scenario.currency))
    }, and `;
  const whose = severalPorts(comparison).length > 0 ? "the whole region's" : "the port's";
  return `${prices}${whose} throughput ${moves(throughput, "TEU/year")}.`;
}

function portSentence(port: GroupChange, money: string): string {
  const { name, rentRevenue, portProfit, throughput } = port;
  const [from, to] = (["before", "after"] as const).map((side) =>
    (portProfit[side] ?? 0) - (rentRevenue[side] ?? 0)
  );
  return `in ${name}, ${
    joined([
      ...rentRevenue.before || rentRevenue.after
        ? [`the landlord's revenue ${moves(rentRevenue, money)}`]
        : [],
      `its terminals' profit after rent ${moves(change(from, to), money)}`,
      `its cargo ${moves(throughput, "TEU/year")}`,
    ])
  }.`;
}

/** What the owners who make a change get from it, at all their terminals. */
function ownersSentences(comparison: Comparison, changed: string[]): string[] {
  const { before, after, terminals, holders } = comparison;
  const money = perYear(after.scenario.currency);
  if (changed.length === 0) return [];
  if (holders) {
    const most = holders.toSorted((one, other) =>
      Math.abs(other.income.change!) - Math.abs(one.income.change!)
    ).slice(0, 3).map(({ name, income }) => `the income of ${name} ${moves(income, money)}`);
    return [`${joined(most)}, before any price paid for a stake or a terminal.`];
  }
  const names = withSiblings(after.scenario)(withSiblings(before.scenario)(changed));
  const own = terminals.filter(({ name }) => names.includes(name));
  if (own.length === terminals.length) return [];
  const [from, to] = (["before", "after"] as const).map((side) =>
    sum(own.map(({ profit }) => profit[side]!))
  );
  return [
    `the profit of ${joined(names, 4)}${names.length > 1 ? " together" : ""} ` +
    `${moves(change(from, to), money)}${beforeBuilding(comparison)}.`,
  ];
}

/**
 * The effects of a change, first on those who make it. In a region each port has its own sentence,
 * and the reader's `own` ports lead.
 */
export function effectSentences(comparison: Comparison, own: string[] = []): string[] {
  const { before, after } = comparison;
  const money = perYear(after.scenario.currency);
  const deciders = decidersOf(before.scenario, after.scenario);
  const owned = deciders.filter(({ role }) => role === "owner").map(({ terminal }) =>
    terminal.name
  );
  const [terminals, ...others] = partiesOf(comparison);
  const [landlord, surplus] = [others[0], others.at(-1)!.change];
  const shippers = surplus === null
    ? "shippers' surplus cannot be compared"
    : shipperChangeWords(surplus, money);
  const rank = ({ name }: GroupChange): number =>
    own.includes(name) ? 2 : Number(deciders.some(({ terminal }) => terminal.port === name));
  const size = ({ throughput }: GroupChange): number => Math.abs(throughput.change ?? 0);
  const ports = severalPorts(comparison)
    .toSorted((one, other) => rank(other) - rank(one) || size(other) - size(one));
  const parties = ports.length > 0
    ? [
      ...byPort(ports, (port) => portSentence(port, money)),
      `across the region, ${shippers}.`,
      ...beforeBuilding(comparison) ? ["No figure here counts the cost of building."] : [],
    ]
    : [
      joined([
        ...landlord.before || landlord.after
          ? [`the landlord's revenue ${moves(landlord, money)}`]
          : [],
        `all terminals' profit after rent ${moves(terminals, money)}`,
        shippers,
      ]) + `${beforeBuilding(comparison)}.`,
    ];
  const [first, ...rest] = [...ownersSentences(comparison, owned), ...parties];
  return [priceCaveat(before, after) + first, ...rest, priceSentence(comparison)];
}

/** The changes in sentences, and the tables of any terminal that opens. */
export function changesPage(title: string, before: Scenario, after: Scenario): Page {
  const known = new Set(before.terminals.map(({ name }) => name));
  const terminals = after.terminals.filter(({ name }) => !known.has(name));
  const lead = differences(before, after);
  return {
    title,
    lead: lead.length > 0 ? lead : ["No input differs."],
    tables: terminals.length > 0
      ? scenarioKind.describe({ ...after, terminals, coalitions: [] }, undefined).tables
      : [],
  };
}
