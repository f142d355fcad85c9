// The cells of a table, whatever held them.
import { InputError, quote } from "../../core/errors.ts";
import { checkDimensions } from "../limits.ts";

/** A workbook's number, with what its sheet shows beside it. */
export interface Formatted {
  value: number;
  /** The sheet shows the value times ten to this power: 2 for a percentage, −3 for thousands. */
  shift?: number;
  /** The text of its format, such as `€` or `%`. */
  units?: string;
  /** The cell that holds it, where this one only lies in the same merged range. */
  mergedWith?: string;
}

/** Trimmed text, or a number. Empty is `""`. */
export type Cell = string | number | Formatted;

/** Stands for a formula whose result was not saved. */
export const UNCALCULATED = "#UNCALCULATED";

/** How much some rows look like the table that is wanted. It picks the delimiter, or the sheet. */
export type Rating = (rows: Cell[][]) => { score: number; complete: boolean } | undefined;

/** How many rows and columns are searched for the header. */
export const HEADER_REACH = 100;

/** A table before anything is known of its meaning. */
export interface Grid {
  /** What an error calls it. */
  subject: string;
  /** They may differ in length. */
  rows: Cell[][];
  /** Set when the cells were split from text. */
  delimiter?: string;
  /** The rows were objects: their keys make row 0, and cells have no letters. */
  keyed?: boolean;
  /** The name of the workbook's sheet that held them. */
  sheet?: string;
  /** What was chosen on the way, such as a sheet or a code page. */
  choice?: string;
  /** It is read as one year of a panel. */
  panel?: boolean;
}

/** A cell as text. */
export function cellText(cell: Cell = ""): string {
  if (typeof cell !== "object") return String(cell);
  return cell.shift === 2 ? `${+(cell.value * 100).toPrecision(15)}%` : String(cell.value);
}

/** Whether a cell is empty or says that there is nothing. */
export function isNone(cell: Cell = ""): boolean {
  return typeof cell === "string" &&
    /^(\p{Sc}?\s*:?[\p{Pd}−]+:?\s*\p{Sc}?|none|nil|null|n\/?a|n\.a\.|없음|)$/iu.test(cell);
}

/** Turns any value into a cell. */
export function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return `the date ${value.toJSON()?.slice(0, 10)}`;
  if (typeof value === "object") return quote(value);
  return String(value).replace(/[\u200b\u200e\u200f\ufeff]/g, "").replace(/[\u00a0\u202f]/g, " ")
    .trim().normalize("NFC");
}

/** The length of the longest row. */
export function widthOf(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}

/** A column as a spreadsheet calls it: 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + column % 26);
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** Whether a value is an object with keys, and not a list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A grid from lists under a header, or from objects keyed by heading. */
export function gridOfRows(rows: readonly unknown[], subject: string): Grid {
  checkDimensions(subject, rows.length, 1);
  if (rows.every(Array.isArray)) {
    checkDimensions(subject, rows.length, widthOf(rows));
    return { subject, rows: Array.from(rows, (row) => Array.from(row ?? [], toCell)) };
  }
  if (rows.every(isRecord)) {
    const keys = [...new Set(rows.flatMap(Object.keys))];
    checkDimensions(subject, rows.length, keys.length);
    const values = Array.from(rows, (row) => keys.map((key) => toCell(row?.[key])));
    return { subject, rows: [keys.map(toCell), ...values], keyed: true };
  }
  const odd = rows.findIndex((row) => !(isRecord(rows[0]) ? isRecord(row) : Array.isArray(row)));
  throw new InputError(
    `In ${subject}, row ${odd + 1} is ${quote(rows[odd])}, ` +
      "but the rows must be all lists or all objects.",
  );
}
