// The steps from a laid-out table to the figures of its terminals.
import type { Phrase } from "../../core/phrase.ts";
import { InputError } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import { MOST_TERMINALS } from "../../port/scenario/schema.ts";
import { cellText } from "../cells/grid.ts";
import { checkMeasures } from "./checks/measures.ts";
import { isUnit, type Note, notesOf } from "./checks/notes.ts";
import { applyScales } from "./checks/scales.ts";
import { type Column, findColumns, withoutDuplicates } from "./columns/columns.ts";
import { labelsOf } from "./columns/labels.ts";
import { checkUnknown, type Extra } from "./columns/unknown.ts";
import { excerpt, report, type Table } from "./layout.ts";
import { findLines, isFootnote } from "./rows/lines.ts";
import { withoutRagged } from "./rows/ragged.ts";
import type { Row } from "./rows/sums.ts";
import { withoutTotals } from "./rows/totals.ts";
import { textAt } from "./terminals.ts";
import { entriesOf, type Entry, valueReader } from "./values.ts";
import { columnsOfYear, linesOfYear, withoutClosed } from "./years.ts";
import { byTerminal, nameEachLine, segmentAt, sharesCell, wholeRow } from "./rows/segments.ts";

/** Each entry's value, or else what is wrong with it. */
type Values = Map<Entry, number | Phrase>;

/** Finds the columns and the terminals' rows, and reads their cells in the right scale. */
export function readFigures(
  table: Table,
): { columns: Column[]; lines: number[]; rows: Row[]; notes: Note[]; values: Values } {
  const { labels, start } = labelsOf(table);
  const body = table.lines.slice(start).filter((cells) => !isFootnote(cells));
  const all = findColumns(table, labels, body);
  const columns = withoutDuplicates(table, columnsOfYear(table, all.columns));

  const { found, margins } = findLines(table, columns, start);
  if (found.length === 0) report(table, [], "has a header, but no terminals.");
  nameEachLine(table, columns, found);
  const { lines: dated, dates } = linesOfYear(table, { columns, extras: all.extras }, found);
  const lines = withoutClosed(table, columns, dated);
  // Totals are not yet told apart, so the exact limit is left to validation.
  const groups = byTerminal(table, columns, lines);
  if (groups.length > 2 * MOST_TERMINALS) {
    throw new InputError(
      `There are ${groups.length} terminals in ${table.subject}. The limit is ${MOST_TERMINALS}.`,
    );
  }
  const extras = all.extras.filter((extra) => extra !== dates);
  const everyNote = notesOf(table, { columns, extras }, { found: lines, margins });
  const everyEntry = entriesOf(table, columns, lines).filter((entry) =>
    !sharesCell(table, columns, entry)
  );
  accountForScales(table, columns);
  applyScales(table, everyEntry, everyNote);

  // Totals take no part in settling the decimal mark, so the terminals are read a second time.
  const candidates = rowsOf(table, columns, extras, groups, valuesOf(table, everyEntry));
  const firsts = new Set(withoutTotals(table, candidates).map(({ line }) => line));
  const terminals = groups.filter(([first]) => firsts.has(first)).flat().sort((one, other) =>
    one - other
  );
  const kept = new Set(withoutRagged(table, columns, terminals));
  const values = valuesOf(table, everyEntry.filter(({ line }) => kept.has(line)));
  for (const [{ line, column }, value] of values) {
    if (typeof value !== "number") report(table, [line, column.position], value);
  }
  const rows = rowsOf(table, columns, extras, byTerminal(table, columns, [...kept]), values);
  const notes = everyNote.filter(({ own, line }) => !own || kept.has(line));
  const withUnits = notes.filter((note) => note.own && note.units.length > 0 && isUnit(note));
  for (const extra of extras) {
    const units = withUnits.filter(({ position }) => position === extra.position).length;
    if (units === kept.size && units > 0) {
      table.account.applied.push(`the units under ${excerpt(extra.label)}`);
    } else checkUnknown(table, extra, rows);
  }
  checkMeasures(table, columns, all.extras, notes, [...kept]);
  return { columns, lines: [...kept], rows, notes, values };
}

function valuesOf(table: Table, entries: Entry[]): Values {
  const read = valueReader(table, entries);
  return new Map(entries.map((entry) => [entry, read(entry)]));
}

function rowsOf(
  table: Table,
  columns: Column[],
  extras: Extra[],
  terminals: number[][],
  values: Values,
): Row[] {
  const groups = [...columns.filter(({ field }) => /port|operator/.test(field)), ...extras];
  const rows = new Map(
    terminals.flat().map((line): [number, Row] => {
      const [name, port] = (["name", "port"] as const).map((field) =>
        textAt(table, columns, line, field)
      );
      const other = groups.map(({ position }) => table.lines[line][position])
        .find((cell) => cell && typeof cell === "string");
      return [line, { line, name, title: name || cellText(other), port, numbers: {} }];
    }),
  );
  for (const [{ line, column }, value] of values) {
    if (typeof value !== "number") continue;
    const row = rows.get(line)!;
    const segment = segmentAt(table, columns, line, column);
    if (segment === undefined) row.numbers[column.field] = value;
    else {
      row.segments ??= new Map();
      const part = row.segments.get(segment) ?? { ...row, segments: undefined, numbers: {} };
      part.numbers[column.field] = value;
      row.segments.set(segment, part);
    }
  }
  return terminals.map((lines) => wholeRow(lines.map((line) => rows.get(line)!)));
}

/** Says which headings have a scale, and which gave no name to what they hold. */
export function accountForScales({ account }: Table, columns: Column[]): void {
  for (const { label, field, power, meaning } of columns) {
    const guessed = meaning !== undefined ||
      (field === "volume" && !/\p{L}{3}/u.test(label.replace(/teu/i, "")) && /\d{4}/.test(label));
    const reading = (guessed ? ` as ${field}` : "") +
      (power > 0 ? ` × ${inWords(10 ** power)}` : "");
    if (reading) account.applied.push(excerpt(label) + reading);
  }
}
