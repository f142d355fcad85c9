// Text that says the figures are not in TEU a year. They are never converted.
import { quote } from "../../../core/errors.ts";
import { NOTE_OPENING } from "../../cells/footnotes.ts";
import { type Cell, cellText } from "../../cells/grid.ts";
import { yearOf } from "../../cells/year.ts";
import { YEAR_HEADING } from "../columns/background.ts";
import { fold } from "../../cells/units.ts";
import type { Column } from "../columns/columns.ts";
import { headingUnits, parseHeading, TEXT_FIELDS } from "../columns/headings.ts";
import type { Extra } from "../columns/unknown.ts";
import { doubt, type Table, warn } from "../layout.ts";
import {
  FORTY,
  OTHER_MEASURE,
  PERIOD_CELL,
  PERIOD_HEADING,
  PERIOD_IN_TITLE,
  SHORT_PERIOD,
  STATED_MEASURE,
  TWENTY,
} from "./measure_words.ts";
import type { Note } from "./notes.ts";

/** Whether a title gives the volume of a month or a half, as "Container throughput, May 2024" does. */
function isShortVolume(words: string): boolean {
  const rest = words.replace(PERIOD_IN_TITLE, " ").replace(/\bfor\b/, " ");
  return PERIOD_IN_TITLE.test(words) && parseHeading(rest)?.field === "volume";
}

/** Whether a cell under a heading of years or periods gives a part of a year. */
function isPartOfYear(label: string, cell: Cell): boolean {
  const [heading, words] = [fold(label), fold(cellText(cell).slice(0, 100))];
  if (yearOf(cell) || !(PERIOD_HEADING.test(heading) || YEAR_HEADING.test(heading))) return false;
  // Under "Fiscal year", a month is the one in which that year starts or ends.
  const month = /\d{4}|[a-z]{3}/.test(words) && !PERIOD_HEADING.test(heading);
  return SHORT_PERIOD.test(words) || (!month && PERIOD_CELL.test(words));
}

/** Whether a clause is about the figures, as "Monthly throughput" is and "Monthly bulletin" is not. */
function speaksOfFigures(text: string, pattern: RegExp): boolean {
  return text.split(/[,;:、()[\]]/).some((clause) => {
    if (!pattern.test(clause.trim())) return false;
    const rest = clause.trim().replace(pattern, " ").replace(
      /\b(all|figures|data|dry|number|for|are|results|equivalent|units?)\b/g,
      "",
    );
    return headingUnits(rest).words.length === 0 || !!parseHeading(rest) ||
      !!parseHeading(`${rest} volume`);
  });
}

/** Asks about a note that gives another measure than TEU a year, or a unit that is not known. */
export function checkMeasures(
  table: Table,
  columns: Column[],
  extras: Extra[],
  notes: Note[],
  lines: number[],
): void {
  const asked = new Set<string>();
  const ask = (at: [number, number], text: string, reading: string): void => {
    if (asked.has(reading)) return;
    asked.add(reading);
    const advice = "Give volumes and capacities in TEU a year, and prices per TEU.";
    doubt(table, at, `is ${quote(text)}, which is ${reading}. ${advice}`, true);
  };
  const headings = extras.filter(({ label }) => /^\S+$/.test(label))
    .map(({ label, position }) => ({ line: table.header, position, text: label }));
  // A workbook's number format may hold a unit, as in 0.00" per FFE".
  const formats = lines.flatMap((line) =>
    columns.flatMap(({ position }) => {
      const cell = table.lines[line][position];
      return typeof cell === "object" && cell.units ? [{ line, position, text: cell.units }] : [];
    })
  );
  for (const { label, position } of extras) {
    const line = lines.find((line) => isPartOfYear(label, table.lines[line][position]));
    if (line === undefined) continue;
    ask([line, position], cellText(table.lines[line][position]), "a period other than a year");
  }
  for (const { line, position, text } of [...notes, ...headings, ...formats]) {
    const words = fold(text.slice(0, 500)).replace(TWENTY, " teu ");
    const title = line < table.header && !NOTE_OPENING.test(text);
    const measured = STATED_MEASURE.test(words) || (title && new RegExp(FORTY).test(words)) ||
      (line !== table.header && speaksOfFigures(words, OTHER_MEASURE));
    if (measured) ask([line, position], text, "a measure other than TEU");
    // On a terminal's own line, "6 months" may be a term of its contract.
    if (/^\w+ months?$/.test(words) && lines.includes(line)) continue;
    if (speaksOfFigures(words, SHORT_PERIOD) || (title && isShortVolume(words))) {
      ask([line, position], text, "a period other than a year");
    }
  }
  const sheet = fold(table.sheet ?? "");
  if (
    asked.size === 0 && [SHORT_PERIOD, OTHER_MEASURE].some((one) => speaksOfFigures(sheet, one))
  ) {
    const message = `is on the sheet ${
      quote(table.sheet)
    }, but its figures are read as TEU a year.`;
    warn(table, [table.header], message);
  }
  // Where the line above the header gives units, each of its cells does.
  const under = columns.filter(({ field, above }) => above && !TEXT_FIELDS.includes(field));
  const units = under.some(({ stacked, above }) =>
    stacked && headingUnits(above).words.length === 0
  );
  for (const { position, above, stacked } of units && asked.size === 0 ? under : []) {
    const { words, teu, perTeu, currency } = headingUnits(above);
    const unknown = !stacked && !teu && !perTeu && !currency && /\p{L}/u.test(words.join());
    if (unknown) ask([table.header - 1, position], above, "no known unit");
  }
}
