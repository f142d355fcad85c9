// A result described once, apart from how it is shown. html.ts and text.ts render it.
import { InputError } from "../core/errors.ts";
import type { Mention, Phrase } from "../core/phrase.ts";
import { inWords } from "../core/words.ts";
import type { ObservedPort } from "../port/scenario/scenario.ts";
import type { Warning } from "../port/warnings.ts";

/** What a cell of a table can hold. */
export type Value = string | number | boolean | null;

/** One flat row, ready for Plot or CSV. */
export type Row = Record<string, Value>;

export interface Column {
  heading: string;
  /** Such as `"USD/TEU"`. With `"%"`, the values are fractions. */
  unit?: string;
  values: readonly (Value | undefined)[];
  /** Significant digits of the largest value. Default 5. */
  digits?: number;
  /** In place of `digits`, a fixed number of decimals. */
  decimals?: number;
  /** Whether large values may be shown in millions or billions, which the unit then says. */
  scaled?: boolean;
  /** Where `values` are in millions or the like already, the same in plain units. */
  unscaled?: Pick<Column, "unit" | "values">;
}

export interface Table {
  caption?: string;
  /** The first one names the rows. */
  columns: Column[];
  /** The most rows shown. */
  limit?: number;
  /** How many columns name the rows, and are repeated where a wide table is split. Default 1. */
  keys?: number;
  /** Shown on its side: each column as a row with its unit, and each row as a column. */
  sideways?: boolean;
  /** Each figure that has a unit is rounded as a sentence rounds it, and not as its column. */
  roundedAsText?: boolean;
}

export interface Page {
  title?: string;
  /** Sentences that open the page, under its title. */
  lead?: readonly string[];
  verdict?: { good: boolean; text: string };
  tables: Table[];
  warnings?: readonly Warning[];
  /** The warnings stand above the tables, since they question what those show. */
  warningsFirst?: boolean;
  notes?: readonly Phrase[];
}

/** Where a note sends the reader for what a page leaves out. */
export const ALL_ROWS: Mention = { words: "tidy(result)", command: "--out FILE.csv" };

/** So many cells of rows take 400 MB or more. */
const MOST_CELLS = 16_000_000;

/** Refuses, before they are made, rows that would not fit in memory. */
export function checkRowCount(rows: number, columns: number, wayOut: string): void {
  if (rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `This result comes to ${inWords(rows)} rows of ${inWords(columns)} columns. The limit of ` +
      `tidy and of a .csv is ${inWords(MOST_CELLS)} cells. ${wayOut}`,
  );
}

/** The names that a result does not hold itself. */
export interface Labels {
  players: string[];
  /** One for each entry of a profile, with the index of the player who sets it, or −1. */
  variables: { name: string; owner: number }[];
  /** Everyone who needs a colour, in order of arrival. Closed terminals stay, and keep theirs. */
  roster: string[];
  strategy: { word: string; unit?: string };
  payoff: { word: string; unit?: string };
}

/** What a result says, in a few sentences. It opens a brief or a workbook. */
export interface Finding {
  sentences: string[];
  /** Whether its figures rest on prices that failed the check. The sentences then give none. */
  unsettled?: boolean;
}

/** What a result rests on: its port, and whatever was changed, varied or planned. */
export interface Inputs {
  /** As it is before any change. A game has none. */
  port?: ObservedPort;
  /** Each has a title, and sentences in its `lead` or tables. */
  further: Page[];
}

/**
 * All that the displays, `tidy`, the brief and the workbook know of one kind of result. A result is
 * recognised by its shape, so that one read back from JSON is recognised too.
 */
export interface Kind<Result> {
  matches(value: object): boolean;
  /** `full` is for a file to hand on: every terminal and plan, and changes in percent as well. */
  describe(result: Result, labels: Labels | undefined, full?: boolean): Page;
  /** Unrounded, and from the data alone. */
  rows(result: Result): Row[];
  /** The results nested in it, which display themselves too. */
  parts?(result: Result): unknown[];
  /** Default: the page's verdict. */
  finding?(result: Result): Finding;
  /** Default: the result's `scenario`, if it has one. */
  inputs?(result: Result): Inputs;
  /** Tables that are too long for a page, which a workbook adds. */
  details?(result: Result): Table[];
}

/** Whether a value is an object with a list under each of these keys. */
export function hasLists(value: unknown, ...keys: string[]): boolean {
  return typeof value === "object" && value !== null &&
    keys.every((key) => Array.isArray((value as Record<string, unknown>)[key]));
}

/** Leaves out the columns that have nothing to show. */
export function filled(columns: Column[]): Column[] {
  return columns.filter(({ values }) => values.some((value) => (value ?? null) !== null));
}

/** A list as fields of a row: `payoff1`, `payoff2` and so on. */
export function numbered(name: string, values: readonly number[]): Row {
  return Object.fromEntries(values.map((value, at) => [`${name}${at + 1}`, value]));
}
