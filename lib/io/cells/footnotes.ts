import { type Cell, cellText } from "./grid.ts";
import { parseFigure } from "./numbers.ts";

const NOTE_MARK = /^([*†‡※¹²³]|# |\(?\d\) |(notes?|sources?|remarks?|주|자료|출처) ?\d?[:)])/i;

/** Whether a line is marked as a note. An unquoted comma may spill a year into its next cell. */
export function isFootnote(cells: Cell[]): boolean {
  const opening = cellText(cells.find((cell) => cell !== ""));
  if (!NOTE_MARK.test(opening)) return false;
  const numbers = cells.filter((cell) => parseFigure(cell)).length;
  return numbers === 0 || (numbers === 1 && /[ :]/.test(opening));
}
