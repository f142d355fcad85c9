// Years, as headings and cells write them. 2023/24 goes by its start.
import { InputError } from "../../core/errors.ts";
import type { Phrase } from "../../core/phrase.ts";
import { type Cell, cellText } from "./grid.ts";
import { withoutMarks } from "./footnotes.ts";

const YEAR = /(?<![\d.,])(?:19[5-9]|20\d)\d(?!\d)/g;
const ONLY_A_YEAR =
  /^\(?(?:[fc]y ?|the date )?(\d{4})(?:[/–-](\d\d|\d{4})|[.,]0|-01-01|-12-31| ?(?:年度?|년도?)|f)?\)?$/i;

/** The years that a text mentions. */
export function yearsIn(text: string): number[] {
  return (text.replace(/(?<=\d{4})[/–-]\d{4}/g, "").match(YEAR) ?? []).map(Number);
}

/** The year of a cell that holds nothing else. 2023-05 is a month. */
export function yearOf(cell?: Cell): number | undefined {
  const text = cellText(cell);
  const [, start = "", end] = text.length < 30 && withoutMarks(text).match(ONLY_A_YEAR) || [];
  return end === undefined || +end % 100 === (+start + 1) % 100 ? yearsIn(start)[0] : undefined;
}

export type RowYears = Map<number, number | undefined>;

/** The error for a table of several years where one is wanted. A panel's reader takes them all. */
export class SeveralYears extends InputError {
  /** `ofRows` has the year of each row of figures, by its place, where a column of years gives it. */
  constructor(readonly years: number[], message: Phrase, readonly ofRows?: RowYears) {
    super(message);
  }
}
