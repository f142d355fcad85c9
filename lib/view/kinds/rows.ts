// Any list of flat rows.
import { keysOf } from "../../core/groups.ts";
import type { Column, Kind, Page, Row } from "../page.ts";

function isRow(row: unknown): boolean {
  return typeof row === "object" && row !== null && !Array.isArray(row) &&
    !(row instanceof Promise) &&
    Object.values(row).every((value) =>
      value === null || ["string", "number", "boolean", "undefined"].includes(typeof value)
    );
}

/** One column for every key that any row has. */
export function columnsOfRows(rows: readonly Row[]): Column[] {
  return keysOf(rows).map((heading) => (
    { heading, values: rows.map((row) => Object.hasOwn(row, heading) ? row[heading] : null) }
  ));
}

/** The title, units and notes that `table` gave some rows. An entry goes when its rows do. */
export const pagesOfRows = new WeakMap<object, () => Page>();

export const rowsKind: Kind<Row[]> = {
  matches: (value) => Array.isArray(value) && value.every(isRow),
  rows: (rows) => rows.map((row) => ({ ...row })),
  describe: (rows) => pagesOfRows.get(rows)?.() ?? ({ tables: [{ columns: columnsOfRows(rows) }] }),
};
