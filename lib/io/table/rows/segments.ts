// A terminal that has a row for each of its segments.
import { sum } from "../../../core/numbers.ts";
import { isNone } from "../../cells/grid.ts";
import type { Column } from "../columns/columns.ts";
import { SERVICE_FIELDS } from "../columns/segments.ts";
import { headingKey, type Table } from "../layout.ts";
import { textAt } from "../terminals.ts";
import type { Entry } from "../values.ts";
import type { Row } from "./sums.ts";
import { TOTAL } from "./totals.ts";

function hasRowsBySegment(columns: Column[]): boolean {
  return columns.some(({ field }) => field === "segment");
}

/** The segment of a line. One that is empty or says "Total" is for the terminal as a whole. */
export function segmentOfLine(table: Table, columns: Column[], line: number): string | undefined {
  const text = textAt(table, columns, line, "segment");
  if (table.segments?.includes(text)) return text;
  return isNone(text) || TOTAL.test(headingKey(text)) ? undefined : text;
}

/** The segment that a cell is for, if it is not for the whole terminal. */
export function segmentAt(
  table: Table,
  columns: Column[],
  line: number,
  { field, segment }: Column,
): string | undefined {
  return segment ??
    (SERVICE_FIELDS.includes(field) ? segmentOfLine(table, columns, line) : undefined);
}

/** A terminal's name, or a segment's to the left of it, may stand on its first row only. This writes it on the others. */
export function nameEachLine(table: Table, columns: Column[], lines: number[]): void {
  const name = columns.find(({ field }) => field === "name")?.position;
  if (name === undefined || !hasRowsBySegment(columns)) return;
  table.lines = table.lines.map((cells) => [...cells]);
  const segment = columns.find(({ field }) => field === "segment")!.position;
  lines.forEach((line, at) => {
    if (segment < name && at > 0 && !textAt(table, columns, line, "segment")) {
      table.lines[line][segment] = table.lines[lines[at - 1]][segment];
    }
    const unnamed = /^(|["”〃])$/.test(textAt(table, columns, line, "name"));
    if (unnamed && lines[at - 1] === line - 1 && textAt(table, columns, line, "segment")) {
      table.lines[line][name] = table.lines[line - 1][name];
    }
  });
}

/** Whether a cell only continues one that is merged over the rows of its terminal. */
export function sharesCell(
  table: Table,
  columns: Column[],
  { cell, line, column }: Entry,
): boolean {
  return typeof cell === "object" && !!cell.mergedWith && hasRowsBySegment(columns) &&
    !SERVICE_FIELDS.includes(column.field) &&
    textAt(table, columns, line, "name") === textAt(table, columns, line - 1, "name");
}

/** The lines of each terminal. A name that repeats a segment starts anew, as subtotals do. */
export function byTerminal(table: Table, columns: Column[], lines: number[]): number[][] {
  if (!hasRowsBySegment(columns)) return lines.map((line) => [line]);
  const groups: number[][] = [];
  const latest = new Map<string, number[]>();
  const kind = (line: number): string => headingKey(segmentOfLine(table, columns, line) ?? "");
  for (const line of lines) {
    const name = headingKey(textAt(table, columns, line, "name")).replace(/\.$/, "");
    const group = latest.get(name);
    if (name && group?.every((other) => kind(other) !== kind(line))) group.push(line);
    else latest.set(name, groups[groups.push([line]) - 1]);
  }
  return groups;
}

/** The rows of one terminal as one, with its total volume, to judge its size by. */
export function wholeRow(rows: Row[]): Row {
  const segments = new Map(rows.flatMap(({ segments = [] }) => [...segments]));
  if (rows.length === 1 && segments.size === 0) return rows[0];
  const parts = [...segments.values()].map(({ numbers }) => numbers);
  const volume = sum(parts.map(({ volume = 0 }) => volume));
  const numbers = Object.assign(
    volume > 0 ? { volume } : {},
    ...parts.filter((one) => "fixed price" in one).map((one) => ({
      "fixed price": one["fixed price"],
    })),
    ...rows.map(({ numbers }) => numbers),
  );
  return { ...rows[0], numbers, segments };
}
