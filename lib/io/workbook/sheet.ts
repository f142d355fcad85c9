// The cells of one worksheet.
import { type Cell, toCell, UNCALCULATED, widthOf } from "../cells/grid.ts";
import { checkDimensions, MOST_CELLS } from "../limits.ts";
import type { Format } from "./formats.ts";
import { type Attributes, richText, walk } from "./xml.ts";

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  formatOf(style: number): Format;
  /** The time of day number 0. */
  epoch: number;
  /** The formulas were not calculated on saving. XlsxWriter then stores 0 as each one's result. */
  awaitsCalculation: boolean;
}

/** A cell as its XML gives it. */
interface Stored {
  attributes: Attributes;
  value?: string;
  formula?: boolean;
}

const DAY = 86_400_000;

/** The row and column, from 0, of an address such as `B3`. */
function position(address: string): [number, number] {
  const [, letters, digits] = address.toUpperCase().match(/^\$?([A-Z]+)\$?([1-9]\d*)$/) ?? [];
  if (!letters) throw new Error("a cell's address cannot be read");
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return [Number(digits) - 1, column - 1];
}

function cellOf(
  { attributes: { t: type = "n", s = "0" }, value, formula }: Stored,
  book: Shared,
): Cell {
  // A formula may give empty text, but an empty number was never worked out.
  if (formula && (type === "str" ? value === undefined : !value)) return UNCALCULATED;
  if (formula && book.awaitsCalculation && type === "n" && Number(value) === 0) return UNCALCULATED;
  if (!value?.trim()) return "";
  if (type === "s") {
    if (!((+value) in book.strings)) throw new Error("a cell's text is missing");
    return toCell(book.strings[+value]);
  }
  if (type === "b") return String(value === "1" || value === "true");
  if (type === "d") return `the date ${value.slice(0, 10)}`;
  if (type !== "n" || Number.isNaN(+value)) return toCell(value);
  const format = book.formatOf(+s);
  if (format === "date") return toCell(new Date(book.epoch + +value * DAY));
  return format ? { value: +value, ...format } : +value;
}

/** Reads a sheet's rows. Cells that hold only formatting do not count towards its size. */
export function readSheet(part: Uint8Array | undefined, book: Shared, subject: string): Cell[][] {
  const rows: Cell[][] = [];
  const merges: string[] = [];
  let [row, column, width] = [-1, -1, 0];
  let stored: Stored = { attributes: {} };
  walk(part, richText((text) => stored.value = text), {
    open(name, attributes): void {
      // Rows and cells without an address follow the one before.
      if (name === "row") {
        [row, column] = [attributes.r ? position(`A${attributes.r}`)[0] : row + 1, -1];
      } else if (name === "c") {
        [row, column] = attributes.r ? position(attributes.r) : [Math.max(row, 0), column + 1];
        stored = { attributes };
      } else if (name === "mergeCell") merges.push(attributes.ref ?? "");
    },
    close(name, text, parent): void {
      if (parent === "c" && name === "v") stored.value = text;
      if (parent === "c" && name === "f") stored.formula = true;
      const cell = name === "c" ? cellOf(stored, book) : "";
      if (cell === "") return;
      width = Math.max(width, column + 1);
      checkDimensions(subject, Math.max(rows.length, row + 1), width);
      (rows[row] ??= [])[column] = cell;
    },
  });
  const full = Array.from(
    rows,
    (cells) => Array.from({ length: width }, (_, at) => cells?.[at] ?? ""),
  );
  fillMerges(full, merges);
  return full;
}

/** Repeats a merged cell. A merged number may be each terminal's or their sum, so it is marked. */
function fillMerges(rows: Cell[][], merges: string[]): void {
  const width = widthOf(rows);
  const margin = rows.reduce((least, cells) => {
    const first = cells.findIndex((cell) => cell !== "");
    return first < 0 ? least : Math.min(least, first);
  }, width);
  let covered = 0;
  for (const range of merges) {
    const [corner, opposite = corner] = range.split(":");
    const [[top, left], [bottom, right]] = [position(corner), position(opposite)];
    const first = rows[top]?.[left] ?? "";
    // A title or a footnote spans the table, and is no value of the columns that it covers.
    if (first === "" || (right > left && left === margin)) continue;
    const fill = typeof first === "string"
      ? first
      : { ...typeof first === "number" ? { value: first } : first, mergedWith: corner };
    for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
      for (let column = left; column <= Math.min(right, width - 1); column++) {
        if (++covered > MOST_CELLS) throw new Error("its merged cells overlap");
        if (rows[row][column] === "") rows[row][column] = fill;
      }
    }
  }
}
