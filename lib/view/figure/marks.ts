// Checks the data of a user's marks. Plot would draw an empty figure from each of these slips.
import * as Plot from "@observablehq/plot";
import { InputError, mustBe, quote, suggest } from "../../core/errors.ts";
import { keysOf } from "../../core/groups.ts";
import { refusePromises } from "../../core/validation.ts";
import { findKind } from "../kinds.ts";
import { tidy } from "../tidy.ts";

/** What a mark keeps of its arguments. */
export interface MarkInsides {
  data?: unknown;
  channels?: Record<string, { value?: unknown }>;
  fx?: unknown;
  fy?: unknown;
  initialize?(facets: undefined, facetChannels: object, options: object): unknown;
}

const ROWS_TRIED = 1000;

/** A mark, or a list of marks such as `Plot.boxY` makes. */
export function isMark(value: unknown): value is Plot.Markish {
  return value instanceof Plot.Mark || (Array.isArray(value) && value.flat(10).some(isMark));
}

export function markWith(mark: Plot.Markish, changes: MarkInsides): Plot.Markish {
  return Object.assign(Object.create(Object.getPrototypeOf(mark)), mark, changes);
}

/**
 * The columns that a mark names and that some row lacks. A transform hides the names, so the mark is
 * tried on rows that record what is read. When a named column is absent, Plot next reads `type`, in
 * case the row is GeoJSON. That tells it from a user's function that reads an optional field.
 */
function absentColumns(mark: Plot.Markish, rows: object[]): string[] {
  const { fx, fy } = mark as MarkInsides;
  const absent = new Set([fx, fy].filter((name) => typeof name === "string"));
  let missed: string | undefined;
  const recorder: ProxyHandler<object> = {
    get(row, key): unknown {
      if (key === "type" && missed !== undefined) absent.add(missed);
      missed = typeof key === "string" && !(key in row) && key !== "type" ? key : undefined;
      return Reflect.get(row, key);
    },
  };
  const data = rows.slice(0, ROWS_TRIED).map((row) => new Proxy(row, recorder));
  try {
    (markWith(mark, { data }) as MarkInsides).initialize?.(undefined, {}, {});
  } catch {
    // A true fault shows when the figure is drawn.
  }
  return [...absent];
}

function checkColumns(mark: Plot.Markish, data: unknown[], subject: string): void {
  const rows = data.filter((row): row is Record<string, unknown> =>
    typeof row === "object" && row !== null && (row as { type?: unknown }).type !== "Feature"
  );
  if (rows.length === 0 || rows.length < data.length) return;
  const name = absentColumns(mark, rows).find((one) => !rows.some((row) => one in row));
  if (name === undefined) return;
  const hint = findKind(rows[0]) ? " To draw results, pass tidy(result) as the data." : "";
  throw new InputError(
    `In ${subject}, the rows have no column ${quote(name)}. ${suggest(name, keysOf(rows))}${hint}`,
  );
}

/** Whether Plot can make rows of it: a list, a table, `{ length }` or GeoJSON. */
function holdsRows(data: unknown): boolean {
  const value = Object(data);
  return data === null || data === undefined || Symbol.iterator in value || "length" in value ||
    typeof value.type === "string";
}

/** The marks in one flat list. A result given as data stands for its tidy rows. */
export function checkedMarks(marks: readonly unknown[]): Plot.Markish[] {
  return marks.flatMap((entry, at) =>
    ([entry].flat(10) as Plot.Markish[]).map((mark) => {
      if (!(mark instanceof Plot.Mark)) return mark;
      const subject = `marks[${at}]`;
      const { data: given } = mark as MarkInsides;
      refusePromises({ data: given }, subject);
      const data = !Array.isArray(given) && findKind(given) ? tidy(given as object) : given;
      if (!holdsRows(data)) {
        throw new InputError(`In ${subject}, data ${mustBe(data, "a list of rows, or a result")}`);
      }
      if (Array.isArray(data)) checkColumns(mark, data, subject);
      return data === given ? mark : markWith(mark, { data });
    })
  );
}
