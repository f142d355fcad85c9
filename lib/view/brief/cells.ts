// A table as a workbook's cells: numbers unrounded and formatted, and text that is never a formula.
import type { CellObject } from "write-excel-file/node";
import { harmless } from "../../core/characters.ts";
import { shorten } from "../../core/lines.ts";
import { clamp } from "../../core/numbers.ts";
import { largest, withUnit } from "../format.ts";
import type { Column, Table } from "../page.ts";

export type Cells = (CellObject | null)[][];

/** Excel's limit is 32,767. */
const LONGEST_TEXT = 16_000;
/** Excel can show longer text in the format "@" as a row of hashes. */
const LONGEST_PLAIN = 255;

export function textCell(text: string, style: Partial<CellObject> = {}): CellObject {
  const safe = harmless(text);
  // A reader takes _x0041_ for the letter A, unless its first mark is escaped in the same way.
  const escaped = (safe.length > LONGEST_TEXT ? shorten(safe, LONGEST_TEXT) : safe)
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  // The writer looks text up in a plain object, where "constructor" finds an inherited property.
  // A trailing NUL avoids that, and the writer removes it as invalid XML.
  const value = escaped in Object.prototype ? `${escaped}\0` : escaped;
  return { ...value.length <= LONGEST_PLAIN && { format: "@" }, ...style, type: String, value };
}

function formatOf({ unit, digits = 5, decimals }: Column, numbers: number[]): string {
  const percent = unit === "%";
  const top = largest(numbers) * (percent ? 100 : 1);
  if (!percent && top > 0 && (top < 1e-4 || top >= 1e15)) return "0.00E+00";
  const needed = numbers.every(Number.isInteger) && !percent
    ? 0
    : decimals ?? clamp(digits - 1 - Math.floor(Math.log10(top || 1)), 0, percent ? 2 : 8);
  const places = needed > 0 ? `.${"0".repeat(needed)}` : "";
  // Years look wrong with a separator.
  return percent ? `0${places}%` : `${unit || top >= 1e4 ? "#,##0" : "0"}${places}`;
}

/** Its heading, and then its values in plain units and not in millions. */
function cellsOfColumn(shown: Column, heading: Partial<CellObject>): Cells[number] {
  const column = { ...shown, ...shown.unscaled };
  const numbers = column.values.filter((value) => typeof value === "number");
  const format = formatOf(column, numbers);
  const align = numbers.length > 0 ? "right" : "left";
  return [
    textCell(withUnit(column.heading, column.unit), { align, ...heading }),
    ...column.values.map((value): CellObject | null => {
      if (value === null || value === undefined) return null;
      if (typeof value === "boolean") return { type: Boolean, value };
      if (typeof value === "number" && Number.isFinite(value)) {
        return { type: Number, value, format };
      }
      return textCell(String(value), { align });
    }),
  ];
}

const HEADING = {
  fontWeight: "bold",
  wrap: true,
  alignVertical: "bottom",
  backgroundColor: "#E7EEF4",
} as const;

export function cellsOf({ columns, sideways }: Table): Cells {
  if (!sideways) {
    const lines = columns.map((column) => cellsOfColumn(column, HEADING));
    return lines[0].map((_, row) => lines.map((line) => line[row] ?? null));
  }
  const [names, ...figures] = columns.map((column) => cellsOfColumn(column, { align: "left" }));
  return [
    names.map((cell, at) => ({ ...cell, ...HEADING, align: at ? "right" : "left" })),
    ...figures,
  ];
}
