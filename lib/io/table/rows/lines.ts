// Which lines hold figures, and which are titles, gaps and footnotes.
import { NOTE_OPENING } from "../../cells/footnotes.ts";
import { type Cell, cellText, HEADER_REACH, isNone } from "../../cells/grid.ts";
import { parseFigure } from "../../cells/numbers.ts";
import { notedUnits } from "../../cells/units.ts";
import type { Column } from "../columns/columns.ts";
import { TEXT_FIELDS } from "../columns/headings.ts";
import type { Table } from "../layout.ts";
import { sectionYear } from "../years.ts";

/** Whether a line is marked as a note. An unquoted comma may spill a year into its next cell. */
export function isFootnote(cells: Cell[]): boolean {
  const opening = cellText(cells.find((cell) => cell !== ""));
  if (!NOTE_OPENING.test(opening)) return false;
  const numbers = cells.slice(0, HEADER_REACH).filter((cell) => parseFigure(cell)).length;
  return numbers === 0 || (numbers === 1 && /[ :：]/.test(opening));
}

function isProse(text: string): boolean {
  const words = text.split(" ").length;
  return /[:：。]/.test(text) || notedUnits(text).some(({ power }) => power > 0) || words > 6 ||
    (words > 3 && /\p{Ll}{4}\.$/u.test(text));
}

/** The lines that hold a terminal or a total, and the margins around them. */
export function findLines(
  table: Table,
  columns: Column[],
  start: number,
): { found: number[]; margins: number[] } {
  const { lines, header } = table;
  const name = columns.find(({ field }) => field === "name")?.position ?? -1;
  const numeric = columns.filter(({ field }) => !TEXT_FIELDS.includes(field));
  const own = columns.filter(({ field }) => field !== "port" && field !== "operator");
  const count = (cells: Cell[]): number =>
    numeric.filter(({ position }) => parseFigure(cells[position])).length;
  const isBlank = (cells: Cell[]): boolean => cells.every((cell) => isNone(cell));
  const last = lines.findLastIndex((cells) => count(cells) > 0 && !isFootnote(cells));
  const gap = lines.findIndex((cells, line) => line > last && isBlank(cells));
  const found: number[] = [];
  const margins = lines.slice(0, header).map((_, line) => line);
  for (let line = start; line < lines.length; line++) {
    const cells = lines[line];
    if (lines[header].every((cell, position) => cell === (cells[position] ?? ""))) continue;
    const opening = cellText(cells.find((cell) => cell !== "")).slice(0, 300);
    const apart = (gap >= 0 && line > gap) || (isNone(cells[name]) && line > last);
    // A name beside "tbd" or a formula error is a terminal, and gets its error later.
    const bare = numeric.every(({ position }) => isNone(cells[position]));
    const isMargin = own.every(({ position }) => isNone(cells[position])) || isFootnote(cells) ||
      (bare && sectionYear(table, line)) ||
      (count(cells) === 0 && (isProse(opening) || (apart && (bare || isNone(cells[name])))));
    (isMargin ? margins : found).push(line);
  }
  return { found, margins };
}
