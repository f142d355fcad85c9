// A merger's screens, as tables, as rows, and as lines beside other options.
import type { Comparison } from "../../../analysis/compare.ts";
import { type Concentration, isModified } from "../../../analysis/comparison/concentration.ts";
import { groupBy } from "../../../core/groups.ts";
import { sum } from "../../../core/numbers.ts";
import { type Column, filled, type Table } from "../../page.ts";

const STAGES = [
  ["before", "before"],
  ["atOldVolumes", "at old volumes"],
  ["after", "after"],
] as const;

function percent(heading: string, values: Column["values"]): Column {
  return { heading, unit: "%", values, decimals: 1 };
}

function concentrationTable(markets: Concentration[]): Table {
  const columns = (name: string, indexes: Concentration["modified"][]): Column[] =>
    STAGES.map(([key, stage]) => (
      { heading: `${name} ${stage}`, values: indexes.map((one) => one[key]), decimals: 0 }
    ));
  return {
    caption: "Concentration",
    columns: [
      { heading: "Market", values: markets.map(({ port }) => port ?? "All terminals") },
      ...columns("HHI", markets),
      ...markets.some(isModified)
        ? columns("Modified HHI", markets.map((one) => one.modified))
        : [],
    ],
  };
}

/** The page gives concentration in sentences. `full` adds its table, and each pair's diversion. */
export function screenTables({ merger, before }: Comparison, full?: boolean): Table[] {
  // A result saved by an earlier release has only concentration and the cost savings.
  if (!merger?.guppi) return [];
  const { diversion, guppi, guppiBySegment = {}, concentration } = merger;
  const lost = groupBy(diversion, ({ from }) => from);
  const parties = before.scenario.terminals.flatMap(({ name }, at) =>
    lost.has(name) || guppi[at] !== null ? { name, at } : []
  );
  const ofParties = (values: (number | null)[]) => parties.map(({ at }) => values[at]);
  const pressure = {
    caption: "Screens at the old prices",
    columns: filled([
      { heading: "Terminal", values: parties.map(({ name }) => name) },
      percent(
        "Diversion to the other parties",
        parties.map(({ name }) =>
          lost.has(name) ? sum(lost.get(name)!.map(({ ratio }) => ratio)) : null
        ),
      ),
      percent("GUPPI", ofParties(guppi)),
      ...Object.entries(guppiBySegment).map(([name, values]) =>
        percent(`GUPPI of ${name}`, ofParties(values))
      ),
    ]),
  };
  const pairs = {
    caption: "Diversion between the parties",
    keys: 2,
    columns: [
      { heading: "From", values: diversion.map(({ from }) => from) },
      { heading: "To", values: diversion.map(({ to }) => to) },
      percent("Diversion", diversion.map(({ ratio }) => ratio)),
    ],
  };
  return full ? [pressure, pairs, concentrationTable(concentration)] : [pressure];
}

export function screenNotes({ merger }: Comparison): string[] {
  return merger?.guppi
    ? [
      "GUPPI is the other parties' gain that a terminal now counts, per TEU that it loses by a " +
      "higher price, as a share of its price. The screens reflect the change of owners alone.",
    ]
    : [];
}

/** For options side by side. The baseline comes first, and an option that ties nobody has none. */
export function screenColumns(options: Comparison[]): Column[] {
  const mergers = options.map(({ merger }) => merger?.guppi && merger);
  const markets = mergers.find(Boolean)?.concentration ?? [];
  const modified = mergers.some((one) => one?.concentration.some(isModified));
  const highest = mergers.map((one) => {
    const values = one?.guppi.filter((value) => value !== null) ?? [];
    return values.length > 0 ? Math.max(...values) : null;
  });
  return filled([
    percent("Highest GUPPI", [null, ...highest]),
    ...markets.flatMap(({ port }, at) =>
      (modified ? ["HHI", "Modified HHI"] : ["HHI"]).map((name) => {
        const of = (one?: Concentration) => name === "HHI" ? one : one?.modified;
        return {
          heading: `${name}${port ? ` in ${port}` : ""} at old volumes`,
          values: [
            of(markets[at])!.before,
            ...mergers.map((one) => of(one?.concentration[at])?.atOldVolumes),
          ],
          decimals: 0,
        };
      })
    ),
  ]);
}
