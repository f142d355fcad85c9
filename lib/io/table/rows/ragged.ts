// Lines of text whose cells have slipped into other columns.
import { quote } from "../../../core/errors.ts";
import type { Cell } from "../../cells/grid.ts";
import { parseFigure } from "../../cells/numbers.ts";
import type { Column } from "../columns/columns.ts";
import { report, type Table } from "../layout.ts";

/** A value this many times beyond the rest of its column has slipped in from another. */
const OUT_OF_PLACE = 50;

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
