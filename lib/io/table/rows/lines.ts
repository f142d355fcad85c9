// Which lines are terminals, and which are titles, gaps, footnotes or broken.
import { isFootnote } from "../../cells/footnotes.ts";
import { option, phrase } from "../../../core/phrase.ts";
import { quote } from "../../../core/errors.ts";
import type { Column } from "../columns/columns.ts";
import { type Cell, cellText, isNone } from "../../cells/grid.ts";
import { TEXT_FIELDS } from "../columns/headings.ts";
import { report, type Table } from "../layout.ts";
import { parseFigure } from "../../cells/numbers.ts";
import { statedScale } from "../../cells/units.ts";

/** A value this many times beyond the rest of its column has slipped in from another. */
const OUT_OF_PLACE = 50;

/** The lines that hold a terminal or a total. */
export function findLines(table: Table, columns: Column[], start: number): number[] {
  const { lines, header } = table;
  const name = columns.find(({ field }) => field === "name")?.position ?? -1;
  const numeric = columns.filter(({ field }) => !TEXT_FIELDS.includes(field));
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
    const words = opening.split(" ").length;
    const prose = opening.includes(":") || words > 6 || (words > 3 && /[a-z]{4}\.$/.test(opening));
    const apart = (gap >= 0 && line > gap) || (isNone(cells[name]) && line > last);
    // A name beside "tbd" or a formula error is a terminal, and gets its error later.
    const bare = numeric.every(({ position }) => isNone(cells[position]));
    const isMargin = columns.every(({ position }) => isNone(cells[position])) ||
      isFootnote(cells) ||
      (count(cells) === 0 && (prose || (apart && (bare || isNone(cells[name])))));
    (isMargin ? margins : found).push(line);
  }
  checkMargins(table, columns, margins);
  return found;
}

/** A scale in a title or a footnote does not say which columns it covers. */
function checkMargins(table: Table, columns: Column[], margins: number[]): void {
  if (table.options.columns) return;
  const { lines, header } = table;
  const powers = [0, ...columns.map(({ power }) => power)];
  const unread = (position: number): boolean =>
    lines.every((cells, line) => line <= header || isNone(cells[position]));
  for (const line of table.across ? [...margins, header] : margins) {
    const position = lines[line].findIndex((cell, at) =>
      typeof cell === "string" && !powers.includes(statedScale(cell)) &&
      (line !== header || unread(at))
    );
    if (position < 0) continue;
    return report(
      table,
      [line, position],
      [
        `is ${quote(lines[line][position])}, a scale that no heading has. Put it in each heading `,
        phrase`that it covers, as in "capacity (1000 TEU)", or say so with ${option("columns")}.`,
      ],
    );
  }
}

/** Leaves out and reports the lines of text whose cells may have slipped to other columns. */
export function withoutRagged(table: Table, columns: Column[], found: number[]): number[] {
  const { lines, header, delimiter, across } = table;
  if (delimiter === undefined || across) return found;
  const width = lines[header].length;
  const endsInNotes = !columns.some(({ position }) => position === width - 1);

  const full = found.filter((line) => lines[line].length >= width);
  const size = (cell: Cell): number =>
    Math.abs(Object.values(parseFigure(cell)?.readings ?? {})[0] ?? 0);
  const ranges = new Map<number, number[]>();
  const outOfPlace = (cells: Cell[], position: number): boolean => {
    if (!ranges.has(position)) {
      const sizes = full.map((line) => size(lines[line][position])).filter(Boolean);
      ranges.set(position, sizes.sort((one, other) => one - other));
    }
    const [value, sizes] = [size(cells[position]), ranges.get(position)!];
    return value > sizes[sizes.length - 1] * OUT_OF_PLACE ||
      (value > 0 && value < sizes[0] / OUT_OF_PLACE);
  };
  // Editors trim tabs, but a file that writes out its last commas does so on every row.
  const padded = delimiter !== "\t" && !endsInNotes &&
    full.some((line) => lines[line][width - 1] === "");
  return found.filter((line) => {
    const cells = lines[line];
    const spills = cells.slice(width).some((cell) => cell !== "");
    const prose = endsInNotes && cells[width - 1] !== "" && !parseFigure(cells[width - 1]);
    const slipped = (): boolean => columns.some(({ position }) => outOfPlace(cells, position));
    const long = cells.length > width && !prose && (spills || delimiter === ",");
    const short = cells.length < width && (padded || slipped());
    if (!long && !short) return true;
    report(
      table,
      [line],
      `has ${cells.length} cells, but the header has ${width}. ` +
        (long
          ? `Put quotes around a value that holds ${quote(delimiter)}, and head every column.`
          : "Give it a cell for each column, empty where there is no value."),
    );
    return false;
  });
}
