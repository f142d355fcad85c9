// Where the header is, and which way the terminals run.
import { option, type Phrase, phrase } from "../../core/phrase.ts";
import { type Fault, InputError, quote } from "../../core/errors.ts";
import {
  type Cell,
  cellText,
  columnLetters,
  type Grid,
  HEADER_REACH,
  widthOf,
} from "../cells/grid.ts";
import { type Heading, headingUnits, LABEL_FIELDS, parseHeading } from "./columns/headings.ts";
import type { Account } from "../account.ts";
import { shorten } from "../../core/lines.ts";
import { sum } from "../../core/numbers.ts";
import type { ReadOptions } from "../options.ts";

/** The line of a table that looks most like its header. */
export interface Header {
  /** Its row, or its column when the terminals run across. */
  line: number;
  across: boolean;
  score: number;
  /** It names the capacity and something else. */
  complete: boolean;
}

/** A table turned so that each terminal has a line, with what has been found in it so far. */
export interface Table extends Grid {
  lines: Cell[][];
  header: number;
  across: boolean;
  options: ReadOptions;
  problems: Fault[];
  account: Account;
  /** The segments that the market names. */
  segments?: string[];
}

/** A heading in the form in which the option `columns` is matched. */
export function headingKey(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

/** What the option `columns` says of a heading. */
export function statedMeaning(text: string, { columns = {} }: ReadOptions): string | undefined {
  return Object.entries(columns).find(([heading]) => headingKey(heading) === headingKey(text))?.[1];
}

/** A stated meaning, with the heading's own units unless it gives others in brackets. */
export function statedHeading(meaning: string, text: string): Heading | undefined {
  const heading = parseHeading(meaning);
  if (!heading || /[([]/.test(meaning) || heading.power > 0 || heading.percent) return heading;
  const { power, percent, currency } = headingUnits(text);
  return { ...heading, power, percent, currency };
}

function transpose(rows: Cell[][]): Cell[][] {
  return Array.from({ length: widthOf(rows) }, (_, column) => rows.map((row) => row[column] ?? ""));
}

/** How much a line's cells look like a header, if they do at all. */
export type HeaderRating = (texts: string[]) => Pick<Header, "score" | "complete"> | undefined;

/** The first line with the best rating, among the rows and perhaps the columns. */
export function bestHeader(
  rows: Cell[][],
  rate: HeaderRating,
  mayRunAcross: boolean,
): Header | undefined {
  const corner = rows.slice(0, HEADER_REACH).map((row) => row.slice(0, HEADER_REACH));
  let best: Header | undefined;
  for (const across of mayRunAcross ? [false, true] : [false]) {
    (across ? transpose(corner) : corner).forEach((cells, line) => {
      const rating = rate(cells.map(cellText));
      if (rating && rating.score > (best?.score ?? 0)) best = { line, across, ...rating };
    });
  }
  return best;
}

/** The first row or column with the most known headings. */
export function findHeader(rows: Cell[][], options: ReadOptions): Header | undefined {
  const rate: HeaderRating = (texts) => {
    const weights = new Map<string, number>();
    for (const text of texts) {
      const field = parseHeading(statedMeaning(text, options) ?? text)?.field;
      // Terminals are often called A, C or P, which are symbols too.
      if (!field || LABEL_FIELDS.includes(field)) continue;
      weights.set(field, field === "capacity" ? 3 : text.length > 1 ? 1 : 0.25);
    }
    if (weights.size < 2 && !weights.has("capacity")) return undefined;
    return { score: sum(weights.values()), complete: weights.has("capacity") && weights.size > 1 };
  };
  return bestHeader(rows, rate, true);
}

/** A table in which nothing has been found yet. */
export function tableOf(
  grid: Grid,
  layout: Pick<Table, "lines" | "header" | "across">,
  options: ReadOptions,
): Table {
  const skipped = { text: [], rows: [], columns: [] };
  const account = { skipped, applied: grid.choice ? [grid.choice] : [], warnings: [] };
  return { ...grid, ...layout, options, problems: [], account };
}

/** Finds the header of a grid, or throws an error that says what one looks like. */
export function layOut(grid: Grid, options: ReadOptions): Table {
  const header = findHeader(grid.rows, options);
  if (header) {
    const { line, across } = header;
    const lines = across ? transpose(grid.rows) : grid.rows;
    return tableOf(grid, { lines, header: line, across }, options);
  }
  const first = grid.rows.find((row) => row.some((cell) => cell !== ""));
  if (!first) throw new InputError(`Cannot read ${grid.subject}: it is empty.`);
  throw new InputError(
    [
      `Cannot find a header in ${grid.subject}, which starts with ${quote(first)}. A table needs ` +
      'headings such as "name", "capacity" and "unit cost", between commas, semicolons or tabs. ',
      phrase`Say what other headings mean with ${option("columns")}.`,
    ],
  );
}

/** A cell, or a whole line, as a spreadsheet shows it. */
export function place(table: Table, line: number, position?: number): string {
  const { across, keyed, header, lines } = table;
  const rowText = (row: number): string =>
    !keyed ? `row ${row + 1}` : row > 0 ? `row ${row}` : "the keys";
  if (position === undefined) return across ? `column ${columnLetters(line)}` : rowText(line);
  const [row, column] = across ? [position, line] : [line, position];
  const heading = line <= header ? "" : cellText(lines[header][position]);
  if (keyed) return `${rowText(row)}, column ${heading ? quote(heading) : column + 1}`;
  const letters = columnLetters(column);
  const details = `cell ${letters}${row + 1}${heading ? `, ${quote(heading)}` : ""}`;
  return `${rowText(row)}, column ${letters} (${details})`;
}

/** Notes a problem with a cell, a line, or with no place the whole table. */
export function report(
  table: Table,
  at: [line?: number, position?: number],
  message: Phrase,
): void {
  table.problems.push({ path: ["table", ...at as number[]], message });
}

/** Notes something that the reader of the port should know. */
export function warn(table: Table, at: [line: number, position?: number], message: Phrase): void {
  table.account.warnings.push([`In the table, ${place(table, ...at)} `, message]);
}

/** Notes a figure that is unlikely. A `grave` doubt is an error, unless the user trusts the table. */
export function doubt(
  table: Table,
  at: [line: number, position?: number],
  message: Phrase,
  grave: boolean,
): void {
  if (!grave || table.options.trust) warn(table, at, message);
  else report(table, at, [message, phrase` If it is right as it stands, set ${option("trust")}.`]);
}

/** Notes a line or a column of the turned table that was left out. */
export function skip(table: Table, what: "line" | "column", description: string): void {
  table.account.skipped[(what === "line") === table.across ? "columns" : "rows"].push(description);
}

/** A cell's text as the account shows it. */
export function excerpt(text: string): string {
  return quote(shorten(text.slice(0, 200), 60));
}
