// What the figures are judged on, since no list of words knows every way to write a unit.
import type { Phrase } from "../../../core/phrase.ts";
import { inWords } from "../../../core/words.ts";
import type { Column } from "../columns/columns.ts";
import type { Field } from "../columns/names.ts";
import { doubt, excerpt, type Table } from "../layout.ts";
import type { Row } from "../rows/sums.ts";
import { isUnit, type Note } from "./notes.ts";
import { isSettled } from "./scales.ts";

/** The terminals' figures, with what else bears on them. */
export interface Evidence {
  table: Table;
  columns: Column[];
  rows: Row[];
  notes: Note[];
  /** Text that was not understood, and may explain an odd figure. */
  unread?: string;
}

/** The limits beyond which a figure is questioned: in any table, and in one with unread text. */
export type Limits = [always: number, withUnreadText: number];

export function evidenceOf(table: Table, columns: Column[], all: Row[], notes: Note[]): Evidence {
  // A terminal with a fixed price may stand for all other ports, at any size.
  const rows = all.filter(({ numbers }) => !("fixed price" in numbers));
  const skipped = notes.filter((note) => !note.heading && !(note.own && isUnit(note)));
  // A mapped heading may hold a unit in words that are not known.
  const mapped = columns.find((column) =>
    column.meaning && !isSettled(column) && /\S[ (（]/.test(column.label)
  );
  const unread = (skipped.find(({ text }) => /teu|000/i.test(text)) ?? skipped[0])?.text;
  return { table, columns, rows, notes, unread: unread ?? mapped?.label };
}

export function limitOf({ unread }: Evidence, [always, withUnreadText]: Limits): number {
  return unread === undefined ? always : withUnreadText;
}

export function columnOf({ columns }: Evidence, field: Field): Column {
  return columns.find((column) => column.field === field)!;
}

export function figuresOf({ rows }: Evidence, field: Field): number[] {
  return rows.flatMap(({ numbers }) => numbers[field] ?? []);
}

/** Asks about a figure, or only warns of it unless the doubt is `grave`. */
export function question(
  evidence: Evidence,
  [row, field]: [Row, Field],
  reading: Phrase,
  grave = true,
): void {
  const { table, unread } = evidence;
  const hint = unread === undefined ? "" : ` The text ${excerpt(unread)} was not read.`;
  const message = [`reads as ${inWords(row.numbers[field]!)}`, reading, hint];
  doubt(table, [row.line, columnOf(evidence, field).position], message, grave);
}
