// Finds the columns and rows of a table of projects, and accounts for all else in it.
import { InputError, quote } from "../../core/errors.ts";
import { type Cell, cellText, type Grid, isNone, widthOf } from "../cells/grid.ts";
import { isScale, parseFigure } from "../cells/numbers.ts";
import { notedUnits } from "../cells/units.ts";
import type { ReadOptions } from "../options.ts";
import { labelsOf } from "../table/columns/labels.ts";
import { TOTAL_WORD } from "../table/columns/names.ts";
import { excerpt, report, skip, type Table, tableOf } from "../table/layout.ts";
import { columnsOf, findHeader, keyOf, NEEDED, type ProjectColumn } from "./headings.ts";

const WANTED = 'A table of projects needs the headings "terminal", "capacity", "cost" and "life" ' +
  'in one row, and may have "name", "berths" and "opens".';

function isNumber(cell: Cell): boolean {
  return parseFigure(cell) !== undefined && !isScale(cell);
}

export function layOutProjects(
  grid: Grid,
  options: ReadOptions,
): { table: Table; columns: ProjectColumn[]; lines: number[] } {
  const header = findHeader(grid.rows)?.line;
  if (header === undefined) {
    throw new InputError(`Cannot find a header in ${grid.subject}. ${WANTED}`);
  }
  const table = tableOf(grid, { lines: grid.rows, header, across: false }, options);
  const { labels, start } = labelsOf(table, {
    isName: (heading) => keyOf(heading) === "terminal",
    mostUnitLines: 1,
  });
  const columns = columnsOf(labels);
  const missing = NEEDED.filter((key) => columns.every((column) => column.key !== key));
  if (missing.length > 0) {
    throw new InputError(
      `In ${grid.subject}, no heading among ${quote(labels.map(({ label }) => label))} ` +
        `means ${missing.map(quote).join(" or ")}. ${WANTED}`,
    );
  }
  for (const column of columns) {
    if (columns.find(({ key }) => key === column.key) === column) continue;
    report(table, [header, column.position], `is a second heading for ${quote(column.key)}.`);
  }
  const lines = projectLines(table, columns, start);
  if (lines.length === 0) report(table, [], "has a header, but no projects.");
  checkOtherColumns(table, columns, lines);
  return { table, columns, lines };
}

/** Text outside the columns may give a scale, and it is not guessed which column that is for. */
function checkScale(table: Table, line: number, position: number, columns: ProjectColumn[]): void {
  const text = cellText(table.lines[line][position]);
  if (notedUnits(text).every(({ power }) => !power || columns.some((one) => one.power === power))) {
    return;
  }
  const remedy = 'Put it in the heading that it is for, as in "cost (million)".';
  report(table, [line, position], `gives a scale, ${excerpt(text)}. ${remedy}`);
}

function projectLines(table: Table, columns: ProjectColumn[], start: number): number[] {
  return table.lines.flatMap((cells, line) => {
    const filled = cells.flatMap((cell, position) => cell === "" ? [] : [position]);
    if ((line >= table.header && line < start) || filled.length === 0) return [];
    const cellOf = (key: string): Cell => cells[columns.find((one) => one.key === key)!.position];
    const first = cellText(cells[filled[0]]);
    const repeated = cells.every((cell, at) => cell === table.lines[table.header][at]) &&
      findHeader([cells])?.complete;
    if (repeated || (TOTAL_WORD.test(first.toLowerCase()) && isNone(cellOf("life")))) {
      skip(table, "line", excerpt(first));
      return [];
    }
    const remark = !cells.some(isNumber) && (filled.length === 1 || isNone(cellOf("capacity")));
    if (line > table.header && !remark) return [line];
    for (const position of filled) checkScale(table, line, position, columns);
    table.account.skipped.text.push(excerpt(first));
    return [];
  });
}

function checkOtherColumns(table: Table, columns: ProjectColumn[], lines: number[]): void {
  const headings = table.lines[table.header];
  for (let position = 0, width = widthOf(table.lines); position < width; position++) {
    if (columns.some((column) => column.position === position)) continue;
    const filled = lines.filter((line) => !isNone(table.lines[line][position]));
    if (filled.length === 0) continue;
    if (position >= headings.length) {
      report(table, [filled[0]], "has more cells than the header. Put quotes round any comma.");
    } else skip(table, "column", excerpt(cellText(headings[position])));
    for (const line of filled) checkScale(table, line, position, columns);
  }
}
