// How much the readers take on. Each limit is far above a real port.
import { InputError } from "../core/errors.ts";

const MEGABYTE = 2 ** 20;
/** Of a file, or of pasted text. */
const MOST_BYTES = 20 * MEGABYTE;
/** Of the XML in a workbook. */
export const MOST_UNPACKED_BYTES = 50 * MEGABYTE;
/** Of the files in a workbook's archive. */
export const MOST_PARTS = 10_000;
/** Of a table, empty rows included. */
export const MOST_ROWS = 50_000;
/** Of a table, as in Excel. Terminals may run across them. */
export const MOST_COLUMNS = 16_384;
/** In the header of a table. */
const MOST_HEADINGS = 500;
/** Rows times columns: of a table, or of all the sheets of a workbook. */
export const MOST_CELLS = 2_000_000;
/** Searched for the table, when no sheet is chosen. */
export const MOST_SHEETS = 200;
/** Of lists and objects in JSON, and of elements in XML. */
export const MOST_NESTING = 32;

/** Refuses more bytes than a limit allows. */
export function checkBytes(subject: string, bytes: number, limit: number = MOST_BYTES): void {
  if (bytes <= limit) return;
  throw new InputError(
    `Cannot read ${subject}: it is larger than the limit of ${limit / MEGABYTE} MB.`,
  );
}

/** Refuses a table with too many rows or cells. */
export function checkDimensions(subject: string, rows: number, columns: number): void {
  if (rows <= MOST_ROWS && columns <= MOST_COLUMNS && rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `Cannot read ${subject}: it reaches row ${rows} and column ${columns}. ` +
      `The limit is ${MOST_ROWS} rows, ${MOST_COLUMNS} columns and ${MOST_CELLS} cells.`,
  );
}

/** Refuses a header with too many headings. */
export function checkHeadings(subject: string, headings: number): void {
  if (headings <= MOST_HEADINGS) return;
  throw new InputError(
    `Cannot read ${subject}: it has ${headings} headings. The limit is ${MOST_HEADINGS}.`,
  );
}
