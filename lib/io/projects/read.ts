// Projects from a table or JSON, through the readers of a port's files and cells.
import { z } from "zod";
import { InputError, mustBe, quote, rejectProblems } from "../../core/errors.ts";
import { parseOptions, schemaProblems } from "../../core/validation.ts";
import { type Project, projectSchema } from "../../port/scenario/project.ts";
import { keepAccount } from "../account.ts";
import { cellText, gridOfRows, isNone, isRecord, UNCALCULATED } from "../cells/grid.ts";
import { parseFigure } from "../cells/numbers.ts";
import { sameCurrency } from "../cells/unit_words.ts";
import { type ReadOptions, readSettings } from "../options.ts";
import type { Source } from "../read.ts";
import { load } from "../source.ts";
import { accountForScales } from "../table/figures.ts";
import { place, report, type Table } from "../table/layout.ts";
import { entriesOf, type Entry, NO_RESULT, valueReader } from "../table/values.ts";
import { findHeader, type ProjectColumn } from "./headings.ts";
import { layOutProjects } from "./layout.ts";

/** The options of `readProjects`. */
export interface ProjectReadOptions extends Pick<ReadOptions, "sheet" | "decimal" | "encoding"> {
  /** The port's currency. Costs that are marked with another are refused. */
  currency?: string;
}

const optionsSchema = z.strictObject({
  sheet: z.unknown().optional(),
  decimal: z.unknown().optional(),
  encoding: z.unknown().optional(),
  currency: z.string().optional(),
});

export async function readProjects(
  source: Source | { projects: readonly Project[] },
  given: ProjectReadOptions = {},
): Promise<Project[]> {
  const { currency, ...rest } = parseOptions(optionsSchema, given);
  const options = readSettings(rest);
  const { subject, value, grid } = await load(source, options);
  const cells = await grid?.(findHeader) ?? gridOfRows(listIn(value, subject), subject);
  const { table, columns, lines } = layOutProjects(cells, options);
  const holder = holderOf(value);
  const unread = isRecord(holder) ? Object.keys(holder).filter((key) => key !== "projects") : [];
  if (unread.length > 0) table.account.applied.push(`"projects" alone, and not ${quote(unread)}`);
  const projects = projectsOf(table, columns, lines, currency);
  rejectProblems(
    subject,
    table.problems,
    ([, line, position]) =>
      line === undefined ? "the table" : place(table, Number(line), position as number | undefined),
  );
  keepAccount(projects, table.account);
  return projects;
}

function holderOf(value: unknown): unknown {
  return isRecord(value) && !value.projects && isRecord(value.options) ? value.options : value;
}

/** The list itself, or the one under `projects`, as options and saved results have it. */
function listIn(value: unknown, subject: string): unknown[] {
  const holder = holderOf(value);
  const list = isRecord(holder) ? holder.projects : holder;
  if (!Array.isArray(list) || list.length === 0) {
    throw new InputError(`In ${subject}, the projects ${mustBe(list, "a list of one or more")}`);
  }
  return list.map((row) => isRecord(row) && row.opens === null ? { ...row, opens: "never" } : row);
}

function projectsOf(
  table: Table,
  columns: ProjectColumn[],
  lines: number[],
  currency: string | undefined,
): Project[] {
  const drafts = new Map(lines.map((line): [number, Record<string, unknown>] => [line, {}]));
  const keyAt = new Map(columns.map(({ position, key }) => [position, key]));
  for (const line of lines) {
    for (const { key, position } of columns.filter(({ field }) => field === "name")) {
      const cell = table.lines[line][position];
      if (cell === UNCALCULATED) report(table, [line, position], NO_RESULT);
      else if (!isNone(cell)) drafts.get(line)![key] = cellText(cell);
    }
  }
  const entries = entriesOf(table, columns, lines).map(withoutNoun);
  const valueOf = valueReader(table, entries);
  for (const entry of entries) {
    const { line, column, figure, cell } = entry;
    const key = keyAt.get(column.position)!;
    if (key === "opens" && /^never$/i.test(cellText(cell))) {
      drafts.get(line)![key] = null;
      continue;
    }
    const marked = key === "cost" ? figure?.currency ?? column.currency : undefined;
    const clash = marked && currency && !sameCurrency(marked, currency.toUpperCase()) &&
      !sameCurrency(marked, currency);
    currency ??= marked;
    const value = key === "cost" && [column, figure].some((one) => one?.yearly || one?.perTeu)
      ? mustBe(cellText(cell), "the whole cost of building, and not one a year or a TEU")
      : clash
      ? `is in ${marked}, but the other money is in ${currency}.`
      : valueOf(entry);
    if (typeof value === "number") drafts.get(line)![key] = value;
    else report(table, [line, column.position], value);
  }
  accountForScales(table, columns);
  const reported = new Set(table.problems.map(({ path }) => path.slice(1).join()));
  for (const [line, draft] of drafts) {
    for (const { path, message } of schemaProblems(projectSchema, draft)) {
      const { position } = columns.find(({ key }) => key === path[0])!;
      if (!reported.has(`${line},${position}`)) report(table, [line, position], message);
    }
  }
  return [...drafts.values()] as unknown as Project[];
}

/** "30 years" and "Year 3" are numbers. */
function withoutNoun(entry: Entry): Entry {
  if (entry.column.field !== "berths" || typeof entry.cell !== "string") return entry;
  const cell = entry.cell.replace(/^year\s*|\s*(years?|yrs?|berths?)$/i, "");
  return { ...entry, cell, figure: parseFigure(cell) };
}
