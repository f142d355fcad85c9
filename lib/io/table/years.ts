// One year out of a table of several, whether they run down the rows or across the columns.
import { option, phrase } from "../../core/phrase.ts";
import { InputError } from "../../core/errors.ts";
import { cellText, isNone } from "../cells/grid.ts";
import { fold } from "../cells/units.ts";
import { type RowYears, SeveralYears, yearOf, yearsIn } from "../cells/year.ts";
import { YEAR_HEADING } from "./columns/background.ts";
import type { Column } from "./columns/columns.ts";
import type { Extra } from "./columns/unknown.ts";
import { excerpt, skip, type Table } from "./layout.ts";
import { textAt } from "./terminals.ts";

function distinct(years: (number | undefined)[]): number[] {
  return [...new Set(years)].filter((year) => year !== undefined).sort();
}

/** The year that the user chose among those found. Else an error that lists them. */
function chosenYear(
  { options: { year }, subject }: Table,
  found: number[],
  what: string,
  ofRows?: RowYears,
): number {
  if (year !== undefined && found.includes(year)) return year;
  throw new SeveralYears(found, [
    `In ${subject}, ${what} for ${found.join(", ")}${
      year === undefined ? "" : `, and not ${year}`
    }. `,
    phrase`Choose one with ${option("year")}, as in ${option("year", found.at(-1))}.`,
  ], ofRows);
}

/** Where a column comes once for each year, keeps that of the chosen one. */
export function columnsOfYear(table: Table, columns: Column[]): Column[] {
  return columns.filter((column) => {
    const { field, label, year } = column;
    if (year === undefined) return true;
    const years = distinct(
      columns.map((other) =>
        other.field === field && other.segment === column.segment &&
          other.shifter === column.shifter
          ? other.year
          : undefined
      ),
    );
    if (years.length === 1 || year === chosenYear(table, years, `the ${field} is given`)) {
      return true;
    }
    const skipped = excerpt(yearsIn(label).length > 0 ? label : `${label} ${year}`);
    if (!table.panel) skip(table, "column", skipped);
    return false;
  });
}

/** The year of each line, where it or a line above it gives one. */
function carriedYears(
  table: Table,
  yearAt: (line: number) => number | undefined,
): (number | undefined)[] {
  let year: number | undefined;
  return table.lines.map((_, line) => year = yearAt(line) ?? year);
}

/** The lines of the chosen year, and the column that gave their years. */
export function linesOfYear(
  table: Table,
  { columns, extras }: { columns: Column[]; extras: Extra[] },
  lines: number[],
): { lines: number[]; dates?: Extra } {
  const names = lines.map((line) => textAt(table, columns, line, "name"));
  const named = new Set(names).size;
  const yearsUnder = ({ position }: Extra): (number | undefined)[] =>
    carriedYears(
      table,
      (line) => line > table.header ? yearOf(table.lines[line][position]) : undefined,
    );
  // Under any heading, years that tell apart the rows of one terminal are the table's own.
  const repeats = (years: (number | undefined)[]): boolean =>
    new Set(lines.map((line, at) => `${years[line]} ${names[at]}`)).size > named;
  const dated = extras.filter(({ position, cells }) =>
    cells.some(yearOf) &&
    cells.filter((cell) => !yearOf(cell) && cell !== table.lines[table.header][position]).length <=
      cells.length / 3
  );
  const dates = dated.find(({ label }) => YEAR_HEADING.test(fold(label))) ??
    dated.find((column) => repeats(yearsUnder(column)));
  const years = dates ? yearsUnder(dates) : carriedYears(table, (line) => sectionYear(table, line));
  const found = distinct(lines.map((line) => years[line]));
  const asked = table.options.year;
  if (!repeats(years) && (asked === undefined || !dates)) {
    checkYearIsThere(table, columns, found);
    return { lines };
  }
  const headed = dates && !table.across && YEAR_HEADING.test(fold(dates.label));
  const ofRows = headed ? new Map(lines.map((line) => [line, years[line]])) : undefined;
  const year = chosenYear(table, found, "there are rows", ofRows);
  const kept = lines.filter((line) => years[line] === year);
  const others = found.filter((other) => other !== year);
  if (others.length > 0 && !table.panel) {
    skip(table, "line", `${lines.length - kept.length} for ${others.join(", ")}`);
  }
  table.account.applied.push(`the year ${year}`);
  return { lines: kept, dates };
}

/** The year of a line that holds nothing else, and so heads those below. */
export function sectionYear({ lines }: Table, line: number): number | undefined {
  const filled = lines[line].filter((cell) => !isNone(cell));
  return filled.length === 1 ? yearOf(filled[0]) : undefined;
}

/** The option must not go unheeded, where no rows are chosen by it. */
function checkYearIsThere(table: Table, columns: Column[], ofRows: number[]): void {
  const { options: { year }, lines, header, subject, choice = "" } = table;
  if (year === undefined) return;
  const ofColumns = distinct(columns.map((column) => column.year));
  const titles = [choice, ...lines.slice(0, header).flat().map(cellText)];
  const found = ofColumns.length > 0
    ? ofColumns
    : distinct([...ofRows, ...titles.flatMap(yearsIn)]);
  if (found.length === 0) {
    throw new InputError(phrase`In ${subject}, no figure has a year. Leave out ${option("year")}.`);
  }
  chosenYear(table, found, "there are figures");
  const others = columns.filter((column) => (column.year ?? year) !== year);
  table.account.applied.push(
    `the year ${year}`,
    ...others.map(({ field, year }) => `the ${field} of ${year}`),
  );
}

/** In a panel, a terminal with no volume and no price, or a volume of 0, is closed in that year. */
export function withoutClosed(table: Table, columns: Column[], lines: number[]): number[] {
  if (!table.panel || !columns.some(({ field }) => field === "volume")) return lines;
  return lines.filter((line) => {
    const [name, price, volume] = (["name", "price", "volume"] as const)
      .map((field) => textAt(table, columns, line, field));
    const closed = /^0([.,]0+)?$/.test(volume) || (isNone(volume) && isNone(price));
    if (closed) skip(table, "line", `${excerpt(name)} in ${table.options.year}, as closed`);
    return !closed;
  });
}
