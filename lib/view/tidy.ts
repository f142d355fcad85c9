// Results as flat rows, and rows as a table. Nothing here loads Plot.
import { z } from "zod";
import { parseOptions, refusePromises } from "../core/validation.ts";
import { InputError, mustBe, rejectProblems, suggest } from "../core/errors.ts";
import { keysOf } from "../core/groups.ts";
import { bundleOf, showing } from "./display.ts";
import { kindOf } from "./kinds.ts";
import { columnsOfRows, pagesOfRows, rowsKind } from "./kinds/rows.ts";
import { inherit, labelsOf } from "./labels.ts";
import type { Page, Row } from "./page.ts";

/** A label takes more memory than its row, and millions of them stall the collector. */
const MOST_LABELLED_ROWS = 200_000;

/**
 * Any result as flat rows, unrounded, for Plot or CSV. An outcome gives a row a terminal, a bidding
 * a row a bid, and so on. It also takes a result that was read back from JSON.
 *
 * ```ts
 * import { karachi, solve, tidy, toCsv } from "portgame";
 * toCsv(tidy(await solve(karachi())));
 * ```
 *
 * @param result A scenario, or the result of any call.
 * @category Plots
 */
export function tidy(result: object): Row[] {
  const rows = kindOf(result).rows(result);
  // `plot` finds the port behind a row, and so gives each terminal its usual colour.
  const labels = labelsOf(result) ?? labelsOf((result as unknown[])[0]);
  for (const row of rows.slice(0, MOST_LABELLED_ROWS)) inherit(row, labels);
  return showing(rows, () => bundleOf(pageOfRows(rows, {})));
}

/** How `table` shows its rows. */
export interface TableOptions {
  /** Shown above the table. */
  title?: string;
  /** The keys to show, in order. Default: all. */
  columns?: readonly string[];
  /** Units by key. A column in `"%"` holds fractions, and is shown times 100. */
  units?: Readonly<Record<string, string>>;
  /** Significant digits of a column's largest number, for all columns or by key. Default 5. */
  digits?: number | Readonly<Record<string, number>>;
  /** The most rows shown. Default 40. */
  limit?: number;
  /** Sentences shown below the table. */
  notes?: readonly string[];
}

const digitsSchema = z.int().min(1).max(17);
const optionsSchema = z.strictObject({
  title: z.string().optional(),
  columns: z.array(z.string()).optional(),
  units: z.record(z.string(), z.string(), 'an object such as { price: "USD/TEU" }').optional(),
  digits: z.union(
    [digitsSchema, z.record(z.string(), digitsSchema)],
    "a whole number from 1 to 17, or an object of these by key",
  ).optional(),
  limit: z.union([z.int().min(1), z.literal(Infinity)], "a whole number above 0").optional(),
  notes: z.array(z.string()).optional(),
});

function pageOfRows(rows: Row[], options: TableOptions): Page {
  const { title, units = {}, digits = {}, limit, notes = [] } = options;
  if (rows.length === 0) return { title, tables: [], notes: ["No rows.", ...notes] };
  const own = <Item>(record: Readonly<Record<string, Item>>, key: string): Item | undefined =>
    Object.hasOwn(record, key) ? record[key] : undefined;
  const all = columnsOfRows(rows).map((column) => ({
    ...column,
    unit: own(units, column.heading),
    digits: typeof digits === "number" ? digits : own(digits, column.heading),
  }));
  const columns = options.columns?.flatMap((key) => all.filter(({ heading }) => heading === key));
  return { title, tables: [{ columns: columns ?? all, limit }], notes };
}

/**
 * A copy of any flat rows that shows itself as a table, in a cell or with `console.log`.
 *
 * ```ts
 * import { table } from "portgame";
 * table([{ terminal: "Q", share: 0.31 }], { title: "Shares", units: { share: "%" } });
 * ```
 *
 * @param rows Objects that hold only text, numbers, true, false or null.
 * @param options The title, columns, units and digits.
 * @category Plots
 */
export function table(rows: readonly object[], options: TableOptions = {}): Row[] {
  if (!rowsKind.matches(rows)) {
    refusePromises({ rows }, "the call");
    const expected = "a list of objects that hold only text, numbers, true, false or null. " +
      "tidy(result) makes one from a result";
    throw new InputError(`In the call, rows ${mustBe(rows, expected)}`);
  }
  parseOptions(optionsSchema, options);
  const copy = rowsKind.rows(rows as Row[]);
  const keys = keysOf(copy);
  const { columns = [], units = {}, digits = {} } = options;
  const named = { columns, units: Object.keys(units), digits: Object.keys(digits) };
  rejectProblems(
    "the options",
    Object.entries(copy.length > 0 ? named : {}).flatMap(([option, names]) =>
      (names as string[]).filter((name) => !keys.includes(name)).map((name) => (
        { path: [option, name], message: `is not a key of the rows. ${suggest(name, keys)}` }
      ))
    ),
  );
  pagesOfRows.set(copy, () => pageOfRows(copy, options));
  return showing(copy, () => bundleOf(pageOfRows(copy, options)));
}
