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
import { keepAccount } from "../account.ts";
import type { Grid } from "../cells/grid.ts";
import { CALIBRATION_HINT, explain, type Fields, merge } from "../market.ts";
import type { ReadOptions } from "../options.ts";
import { currencyOf } from "./checks/currency.ts";
import { evidenceOf } from "./checks/evidence.ts";
import { checkFigures } from "./checks/sizes.ts";
import { FIELDS } from "./columns/headings.ts";
import { readFigures } from "./figures.ts";
import { layOut, place, report, type Table } from "./layout.ts";
import { withNamesInFull } from "./rows/names.ts";
import { type Draft, draftOf, FIELD_PATHS } from "./terminals.ts";
import { draftBySegment, segmentNames } from "./services.ts";

/** Reads the terminals of a grid, adds the market, validates the whole and judges its figures. */
export function readTable<Port extends object>(
  grid: Grid,
  market: Fields,
  options: ReadOptions,
  validate: (input: unknown) => Port,
): Port {
  const table = { ...layOut(grid, options), segments: segmentNames(market) };
  const { columns, lines, rows, notes, values } = readFigures(table);
  const segmented = columns.some(({ field, segment }) =>
    segment ?? /^(segment|extra rent)$/.test(field)
  );
  const draft = (segmented ? draftBySegment : draftOf)(
    withNamesInFull(table, columns, lines),
    columns,
    lines,
    values,
  );
  const currency = currencyOf(table, [...values.keys()], notes, market.currency);
  const input: Fields = { ...merge(market, { currency }), terminals: draft.terminals };
  if (draft.segments && market.segments === undefined) {
    input.segments = draft.segments.map((name) => ({ name }));
    if ((market.demand as Fields | undefined)?.base !== undefined && draft.segments.length > 1) {
      table.account.warnings.push(
        "The table has segments and the market lists none, so each has the whole of demand.base " +
          "and the same θ and b. Give the market's segments, each with its weight, or calibrate.",
      );
    }
  }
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
  if (table.problems.length === 0) {
    checkFigures(
      evidenceOf(table, columns, rows, notes),
      (market.demand as Fields | undefined)?.base,
    );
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
  keepAccount(port!, table.account);
  return port!;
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
    else if (
      draft.segments && draft.origins.has(pathText([...path.slice(0, 2), "name"])) &&
      /^(segments|volume)$/.test(`${path[2]}`)
    ) {
      const [line] = draft.origins.get(pathText(path.slice(0, 4))) ??
        draft.origins.get(pathText([...path.slice(0, 2), "name"]))!;
      const what = path.length > 4
        ? `the ${path[4]} for ${quote(path[3])}`
        : `its ${path[2]} field`;
      report(table, [line], [`has a fault: ${what} `, message]);
    } else {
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
