// From a grid and a market to a checked port, with every problem stated by row and column.
import { spoken } from "../../core/phrase.ts";
import {
  type Fault,
  InputError,
  pathText,
  type Problem,
  quote,
  rejectProblems,
} from "../../core/errors.ts";
import { MOST_TERMINALS } from "../../port/scenario/schema.ts";
import { type Column, findColumns } from "./columns/columns.ts";
import type { Grid } from "../cells/grid.ts";
import { FIELDS } from "./columns/headings.ts";
import { layOut, place, report, type Table } from "./layout.ts";
import { CALIBRATION_HINT, explain, type Fields } from "../market.ts";
import type { ReadOptions } from "../options.ts";
import { findLines, withoutRagged } from "./rows/lines.ts";
import { type Draft, draftOf, FIELD_PATHS, textAt } from "./terminals.ts";
import { type Candidate, withoutTotals } from "./rows/totals.ts";
import { checkCurrencies, entriesOf, valueReader } from "./values.ts";

/** Reads the terminals of a grid, adds the market and validates the whole. */
export function readTable<Port>(
  grid: Grid,
  market: Fields,
  options: ReadOptions,
  validate: (input: unknown) => Port,
): Port {
  const table = layOut(grid, options);
  const { columns, start } = findColumns(table);
  const lines = terminalLines(table, columns, start);
  const entries = entriesOf(table, columns, lines);
  const read = valueReader(table, entries);
  const values = new Map(entries.map((entry) => [entry, read(entry)]));
  for (const [{ line, column }, value] of values) {
    if (typeof value !== "number") report(table, [line, column.position], value);
  }
  checkCurrencies(table, entries);
  const draft = draftOf(table, columns, lines, values);
  const input: Fields = { ...market, terminals: draft.terminals };
  if (draft.coalitions.length > 0) {
    input.coalitions = [...draft.coalitions, ...[market.coalitions ?? []].flat()];
  }

  let port: Port | undefined;
  try {
    port = validate(input);
  } catch (error) {
    if (!(error instanceof InputError) || error.problems.length === 0) throw error;
    restate(table, draft, lines, explain(error.problems, input));
  }
  const where = (path: Problem["path"]): number[] | undefined =>
    path[0] === "table" ? path.slice(1) as number[] : draft.origins.get(pathText(path));
  const order = ({ path }: Fault): number => where(path)?.[0] ?? -1;
  rejectProblems(grid.subject, table.problems.sort((a, b) => order(a) - order(b)), (path) => {
    const [line, position] = where(path) ?? [];
    if (line !== undefined) return place(table, line, position);
    if (path[0] === "table") return "the table";
    return path[0] === "columns" || path[0] === "totals"
      ? { words: `the option ${pathText(path)}`, option: path }
      : `the market's ${pathText(path)}`;
  });
  return port!;
}

function terminalLines(table: Table, columns: Column[], start: number): number[] {
  const found = findLines(table, columns, start);
  // Totals are not yet told apart, so the exact limit is left to validation.
  if (found.length > 2 * MOST_TERMINALS) {
    throw new InputError(
      `There are ${found.length} terminals in ${table.subject}. The limit is ${MOST_TERMINALS}.`,
    );
  }
  if (found.length === 0) report(table, [], "has a header, but no terminals.");
  const entries = entriesOf(table, columns, found);
  const read = valueReader(table, entries);
  const candidates = new Map(found.map((line): [number, Candidate] => [
    line,
    { line, name: textAt(table, columns, line, "name"), numbers: {} },
  ]));
  for (const entry of entries) {
    const value = read(entry);
    if (typeof value === "number") candidates.get(entry.line)!.numbers[entry.column.field] = value;
  }
  return withoutRagged(table, columns, withoutTotals(table, [...candidates.values()]));
}

/** Adds the validator's problems, but not those that only repeat one of the table's. */
function restate(table: Table, draft: Draft, lines: number[], problems: Fault[]): void {
  const reported = new Set(table.problems.map(({ path }) => path.slice(1).join()));
  const missing = new Set<string>();
  for (const problem of problems) {
    const { path, message } = problem;
    const origin = draft.origins.get(pathText(path));
    if (origin ? reported.has(origin.join()) : pathText(path) === "terminals" && !lines.length) {
      continue;
    }
    if (origin || path[0] !== "terminals") table.problems.push(problem);
    else if (path.length === 1) report(table, [], message);
    else {
      const field = path[3] === "steps"
        ? path[5] === "above" ? "threshold" : "rent above threshold"
        : FIELDS.find((field) => FIELD_PATHS[field]?.join() === path.slice(2).join());
      const reason = spoken(message).includes("craneCycle") ? "craneCycle" : "a terminal";
      if (!missing.has(`${field}`)) {
        const hint = [message].flat().includes(CALIBRATION_HINT) ? CALIBRATION_HINT : "";
        const lack = `has no ${quote(field)} column with values, which ${reason} needs.`;
        report(table, [], [lack, hint]);
      }
      missing.add(`${field}`);
    }
  }
}
