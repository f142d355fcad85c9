// The terminals of a table with segments, whether each segment has its own rows or its own columns.
import { mustBe, pathText, quote } from "../../core/errors.ts";
import { groupBy } from "../../core/groups.ts";
import type { Phrase } from "../../core/phrase.ts";
import { listed } from "../../core/words.ts";
import type { ObservedTerminal } from "../../port/scenario/scenario.ts";
import { cellText, isNone } from "../cells/grid.ts";
import type { Fields } from "../market.ts";
import type { Column } from "./columns/columns.ts";
import { SERVICE_FIELDS, speller } from "./columns/segments.ts";
import { headingKey, place, report, type Table, warn } from "./layout.ts";
import { byTerminal, segmentAt, segmentOfLine } from "./rows/segments.ts";
import { assign, type Draft, draftOf, FIELD_PATHS, textAt } from "./terminals.ts";
import type { Entry } from "./values.ts";

/** A cell that holds a figure of one segment, or with no `segment` of the whole terminal. */
type Given = Entry & { value: number | Phrase; segment?: string };

/** An empty cell under one of these says that the terminal has none of that cargo. */
const TELLING = /^(price|volume|unit cost|attractiveness)$/;

/** The names in a market that is not yet validated. */
export function segmentNames({ segments }: Fields): string[] {
  return [segments ?? []].flat().map((one) => (one as Fields | null)?.name)
    .filter((name) => typeof name === "string");
}

/** Rates that differ by segment are each segment's whole rent. One for all is the terminal's. */
function withSharedRent(cells: Given[], segments: number): Given[] {
  const rates = cells.filter(({ column }) => column.field === "rent per TEU");
  const alike = rates.every(({ value }) => value === rates[0].value);
  // On rows, a rate that is written once holds for the terminal, as its capacity does.
  const shared = alike &&
    (rates.length >= segments || rates.every(({ column }) => !column.segment));
  return cells.map((one) => shared && rates.includes(one) ? { ...one, segment: undefined } : one);
}

/** Brings what a terminal's rows say of it as a whole to the first of them. They must agree. */
function gather(table: Table, columns: Column[], lines: number[], cells: Given[]): Given[] {
  return columns.filter(({ field, segment }) =>
    field !== "segment" && (!segment || field === "rent per TEU")
  )
    .flatMap((column) => {
      const { position, field } = column;
      const own = cells.filter((one) => one.column === column && one.segment === undefined);
      const filled = own.length > 0 || SERVICE_FIELDS.includes(field)
        ? own
        : lines.filter((line) => !isNone(table.lines[line][position]))
          .map((line) => ({ line, value: headingKey(cellText(table.lines[line][position])) }));
      const [first] = filled;
      for (const { line, value } of filled) {
        if (value === first.value) continue;
        const expected = `${quote(cellText(table.lines[first.line][position]))} as in ${
          place(table, first.line)
        }, or empty: a terminal has one ${field} for all its segments`;
        report(table, [line, position], mustBe(cellText(table.lines[line][position]), expected));
      }
      if (first) table.lines[lines[0]][position] = table.lines[first.line][position];
      return own.slice(0, 1).map((one) => ({ ...one, line: lines[0] }));
    });
}

/** As `draftOf`, with each terminal's entries for the segments that it serves. */
export function draftBySegment(
  table: Table,
  columns: Column[],
  lines: number[],
  values: Map<Entry, number | Phrase>,
): Draft {
  const spell = speller(table);
  const spelt = (name?: string): string | undefined => name && spell(name);
  const headed = [...new Set(columns.flatMap(({ segment }) => spelt(segment) ?? []))];
  const kindOf = (line: number): string | undefined => spelt(segmentOfLine(table, columns, line));
  const named = [...new Set([...headed, ...lines.flatMap((line) => kindOf(line) ?? [])])];
  const all = [...new Set([...table.segments ?? [], ...named])];
  const ofLine = groupBy(
    [...values].map(([entry, value]): Given => (
      { ...entry, value, segment: spelt(segmentAt(table, columns, entry.line, entry.column)) }
    )),
    ({ line }) => line,
  );
  const seen = new Set<string>();
  const terminals = byTerminal(table, columns, lines).flatMap((own) => {
    const name = textAt(table, columns, own[0], "name");
    if (name && seen.has(name)) {
      report(
        table,
        [own[0]],
        `is a second row for ${quote(name)} and ${quote(kindOf(own[0]) ?? "all cargo")}.`,
      );
      return [];
    }
    seen.add(name);
    const cells = own.flatMap((line) => ofLine.get(line) ?? []);
    const listedHere = own.flatMap((line) => kindOf(line) ?? []);
    const served = all.filter((segment) => {
      const figures = cells.filter((one) =>
        one.segment === segment && !/rent/.test(one.column.field)
      );
      // Ports print 0 where a terminal has none of a kind of cargo.
      if (figures.some(({ column, value }) => column.field === "volume" && value === 0)) {
        return false;
      }
      if (listedHere.length > 0) {
        // Beside another segment's volume, a row with no figure at all says "none" too.
        const counted = cells.some((one) => one.segment && one.column.field === "volume");
        return listedHere.includes(segment) && (figures.length > 0 || !counted);
      }
      return figures.length > 0 ||
        !columns.some((one) => one.segment === segment && TELLING.test(one.field));
    });
    if (listedHere.length === 0 && headed.length === 0 && all.length > 0) {
      warn(table, [own[0]], `names no segment, so ${quote(name)} is taken to serve all of them.`);
    }
    const unserved = all.filter((segment) => !served.includes(segment));
    // With no figure for any segment, a terminal's own figures hold for them all.
    const silent = served.length === 0 && cells.every(({ segment }) => segment === undefined);
    if (unserved.length > 0) {
      table.account.applied.push(
        `${name} ${silent ? "serving" : "not serving"} ${listed(unserved)}`,
      );
    }
    const kept = cells.filter(({ segment }) => segment === undefined || served.includes(segment));
    return { own, served: silent ? all : served, cells: withSharedRent(kept, served.length) };
  });
  const whole = terminals.flatMap(({ own, cells }) => gather(table, columns, own, cells));
  const draft = draftOf(
    table,
    columns.filter(({ field, segment }) => !segment || field === "rent per TEU"),
    terminals.map(({ own }) => own[0]),
    new Map(whole.map((one) => [one, one.value])),
  );
  terminals.forEach(({ own, served, cells }, at) => {
    const terminal = draft.terminals[at] as Fields & Partial<ObservedTerminal>;
    if (all.length > 0) terminal.segments = Object.fromEntries(served.map((name) => [name, {}]));
    for (const line of own.filter(kindOf)) {
      const { position } = columns.find(({ field }) => field === "segment")!;
      draft.origins.set(pathText(["terminals", at, "segments", kindOf(line)!]), [line, position]);
    }
    for (const { line, column: { field, position }, value, segment } of cells) {
      if (segment === undefined) {
        const path = FIELD_PATHS[field];
        if (path) draft.origins.set(pathText(["terminals", at, ...path]), [line, position]);
        if (field !== "extra rent") continue;
        report(
          table,
          [line, position],
          'is for no segment. A rent on all cargo goes under "rent per TEU".',
        );
        continue;
      }
      const { perTeu, steps, guarantee, perTeuBySegment = {} } = terminal.rent ?? {};
      const twice = /rent/.test(field) && Object.hasOwn(perTeuBySegment, segment);
      if (twice || field === "rent per TEU" && (perTeu ?? steps ?? guarantee) !== undefined) {
        report(
          table,
          [line, position],
          'is one segment\'s rent, beside another rate or a guarantee. Give one "rent per TEU" for ' +
            'the terminal, and what a segment pays on top of it as "extra rent".',
        );
      }
      const path = /rent/.test(field)
        ? ["rent", "perTeuBySegment", segment]
        : ["segments", segment, ...FIELD_PATHS[field]!];
      draft.origins.set(pathText(["terminals", at, ...path]), [line, position]);
      if (typeof value === "number" && !(segment in Object.prototype)) {
        assign(terminal, path, value);
      } else if (typeof value === "number") {
        report(
          table,
          [line, position],
          `is for ${quote(segment)}, a name that JavaScript reserves.`,
        );
      }
    }
    // A scenario needs a cost of the terminal's own, though here every segment overrides it.
    const costs = Object.values(terminal.segments ?? {}).map(({ unitCost }) => unitCost);
    if (costs.length > 0 && !costs.includes(undefined)) terminal.unitCost ??= costs[0];
  });
  if (named.length === 0) return draft;
  table.account.applied.unshift(`the segment${named.length > 1 ? "s" : ""} ${listed(named)}`);
  return { ...draft, segments: named };
}
