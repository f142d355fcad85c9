// The value of each cell, with the decimal mark settled by the whole table.
import { option, type Phrase, phrase } from "../../core/phrase.ts";
import { mustBe, quote } from "../../core/errors.ts";
import type { Column } from "./columns/columns.ts";
import { type Cell, cellText, isNone, UNCALCULATED } from "../cells/grid.ts";
import {
  COUNT_FIELDS,
  SHARE_FIELDS,
  TEXT_FIELDS,
  YEARLY_MONEY_FIELDS,
} from "./columns/headings.ts";
import { place, type Table } from "./layout.ts";
import {
  type Figure,
  leastReading,
  type Mark,
  markShown,
  parseFigure,
  shift,
} from "../cells/numbers.ts";

/** A cell of a numeric column that is not empty. */
export interface Entry {
  line: number;
  column: Column;
  cell: Cell;
  figure?: Figure;
  /** The scale that a note gives it. */
  power?: number;
}

/** What is wrong with a cell that is `UNCALCULATED`. */
export const NO_RESULT = "is a formula with no saved result: it was never calculated. Open the " +
  "workbook in a spreadsheet, recalculate all formulas (Ctrl+Shift+F9 in LibreOffice) and save it.";

/** The numeric cells of some lines. */
export function entriesOf(table: Table, columns: Column[], lines: number[]): Entry[] {
  const numeric = columns.filter(({ field }) => !TEXT_FIELDS.includes(field));
  return lines.flatMap((line) =>
    numeric.flatMap((column) => {
      const cell = table.lines[line][column.position];
      return isNone(cell) ? [] : [{ line, column, cell, figure: parseFigure(cell) }];
    })
  );
}

/** Returns a reader that gives an entry's value, or else the sentence that says what is wrong. */
export function valueReader(table: Table, entries: Entry[]): (entry: Entry) => number | Phrase {
  const [points, commas] = [".", ","].map((mark) =>
    entries.filter(({ figure }) => figure && markShown(figure) === mark)
  );
  const witness = (commas.length > points.length ? commas : points)[0];
  const stated = table.options.decimal;
  // Nobody gives a count of TEU as 600 to three decimal places.
  const round = entries.map(({ column, cell, power }) =>
    COUNT_FIELDS.includes(column.field) && column.power === 0 && !power &&
    typeof cell === "string" &&
    cell.match(/^\d{2,3}([.,])000$/)?.[1]
  );
  const [roundComma, roundPoint] = [round.includes(","), round.includes(".")];
  const byCounts = roundComma ? "." : roundPoint && table.delimiter !== "," ? "," : undefined;
  const mark = stated ?? (witness ? markShown(witness.figure!) : byCounts);
  const plainCsv = table.delimiter === "," && !roundPoint;
  const wholePercents = new Set(
    entries.filter(({ figure }) => figure && !figure.percent && leastReading(figure) >= 1)
      .map(({ column }) => column),
  );

  return (entry) => {
    const { cell, column, figure } = entry;
    const text = cellText(cell);
    if (typeof cell === "object" && cell.mergedWith) {
      return `is ${text}, merged with ${cell.mergedWith}. Give each terminal its own figure.`;
    }
    if (!figure) return notNumber(text);
    const { ".": point, ",": comma } = figure.readings;
    const settled: Mark | undefined = mark ??
      (Object.is(point, comma) || (plainCsv && !text.includes(",")) ? "." : undefined);
    if (settled === undefined) {
      return [
        `is ${quote(text)}, which is ambiguous: ${point} or ${comma}. `,
        phrase`Set ${option("decimal")} to "." or ",".`,
      ];
    }
    const value = figure.readings[settled];
    if (value === undefined) {
      const reason = stated ? option("decimal") : `${quote(witness.cell)} in ` +
        place(table, witness.line, witness.column.position);
      return phrase`is ${quote(text)}, but the decimal mark is ${
        quote(settled)
      }, going by ${reason}.`;
    }
    if (column.percent && !figure.percent && value > 0 && !wholePercents.has(column)) {
      return [
        `is ${text} under a heading in percent, which is ambiguous: write `,
        phrase`${shift(value, 2)}% or ${value}%, or set ${option("columns")} to `,
        `"${column.field} (fraction)" for it.`,
      ];
    }
    return scale(value, figure, entry);
  };
}

function notNumber(text: string): string {
  if (text === UNCALCULATED) return NO_RESULT;
  if (text.startsWith("#")) return mustBe(text, "a number: mend the spreadsheet's error");
  return mustBe(text, 'a number, such as 1234.5, or "-" for none');
}

function scale(value: number, figure: Figure, { cell, column, power }: Entry): number | string {
  const formatted = typeof cell === "object";
  const text = formatted && !figure.percent
    ? `${value} ${cell.units ?? ""}`.trim()
    : cellText(cell);
  const share = SHARE_FIELDS.includes(column.field);
  if (figure.percent && !share) {
    return mustBe(text, 'an amount: a percentage of the price goes under "revenue share"');
  }
  const counts = COUNT_FIELDS.includes(column.field);
  const yearly = counts || YEARLY_MONEY_FIELDS.includes(column.field);
  if (
    (share && (figure.power > 0 || figure.perTeu)) ||
    ((share || counts) && figure.currency && !formatted) ||
    (yearly ? figure.perTeu : figure.yearly)
  ) return mustBe(text, `in units that suit ${quote(column.field)}`);
  if (figure.power > 0 && column.power > 0 && figure.power !== column.power) {
    return mustBe(text, "in the scale of its heading");
  }
  return shift(
    value,
    figure.percent || column.percent
      ? -2
      : figure.power || column.power || (figure.hidden ?? power ?? 0),
  );
}
