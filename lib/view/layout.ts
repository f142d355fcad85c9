// What HTML and text have in common: cells as text, long tables cut, repeated warnings folded.
import { groupWarnings } from "../analysis/warning_groups.ts";
import type { YearlyWarning } from "../analysis/years/yearly_warnings.ts";
import { inWords, listed } from "../core/words.ts";
import type { Warning } from "../port/warnings.ts";
import { harmless } from "../core/characters.ts";
import { type Phrase, phrase } from "../core/phrase.ts";
import { columnFormat, counted, roundedFigure, scaleOf, withUnit } from "./format.ts";
import { ALL_ROWS, type Column, type Table } from "./page.ts";

export interface ShownColumn {
  heading: string;
  unit: string;
  cells: string[];
  numeric: boolean;
}

export interface ShownTable {
  caption?: string;
  columns: ShownColumn[];
  /** Says what was cut. */
  note?: Phrase;
}

export const MOST_ROWS = 40;
const MOST_COLUMNS = 16;
const MOST_WARNINGS_OF_A_KIND = 3;

function shownColumn(column: Column, rows: number, asInText?: boolean): ShownColumn {
  const values = column.values.slice(0, rows);
  const numbers = values.filter((value) => typeof value === "number");
  const percent = column.unit === "%";
  const { divisor, unit = "" } = column.scaled && !percent
    ? scaleOf(numbers, column.unit)
    : { divisor: percent ? 0.01 : 1, unit: column.unit };
  const format = columnFormat(
    numbers.map((value) => value / divisor),
    column.digits,
    column.decimals,
  );
  const cells = values.map((value) => {
    if (typeof value === "number") {
      return asInText && unit && Number.isFinite(value) && (column.digits ?? 5) > 2
        ? roundedFigure(value / divisor, unit, true)
        : format(value / divisor);
    }
    return typeof value === "boolean" ? (value ? "yes" : "no") : harmless(value ?? "");
  });
  const numeric = numbers.length > 0;
  return { heading: harmless(column.heading), unit: harmless(unit), cells, numeric };
}

/** Each column as a row, with its unit after its name. */
function onItsSide([names, ...figures]: ShownColumn[]): ShownColumn[] {
  const words = figures.map(({ heading, unit }) => withUnit(heading, unit));
  return [
    { heading: names.heading, unit: "", cells: words, numeric: false },
    ...names.cells.map((heading, at) => (
      { heading, unit: "", cells: figures.map(({ cells }) => cells[at]), numeric: true }
    )),
  ];
}

export function shownTable(table: Table, mostColumns: number = MOST_COLUMNS): ShownTable {
  const { caption, columns, limit = MOST_ROWS, sideways, keys = 1, roundedAsText } = table;
  const rows = sideways ? columns.length - 1 : columns[0]?.values.length ?? 0;
  const shown = sideways
    ? onItsSide(
      columns.slice(0, limit + 1).map((column) => shownColumn(column, Infinity, roundedAsText)),
    )
    : columns.slice(0, mostColumns).map((column, at) =>
      shownColumn(column, limit, roundedAsText && at >= keys)
    );
  const width = sideways ? shown.length : columns.length;
  const cuts = [
    ...rows > limit ? [`${inWords(limit)} of ${counted(rows, "row")}`] : [],
    ...width > mostColumns ? [`${mostColumns} of ${counted(width, "column")}`] : [],
  ];
  return {
    caption,
    columns: shown.slice(0, mostColumns),
    note: cuts.length > 0
      ? phrase`The first ${cuts.join(" and ")} are shown. ${ALL_ROWS} gives them all.`
      : undefined,
  };
}

/** The messages to show. Beyond a few of one code, the worst is quoted and the rest are counted. */
export function foldedWarnings(warnings: readonly Warning[] = []): string[] {
  // Those of an investment's other plans fold apart, so that they cannot hide those of the plans shown.
  const keyOf = ({ code, otherPlans }: YearlyWarning): string => `${code} ${!!otherPlans}`;
  const occurrences = warnings.map((warning) => ({ warning, place: warning }));
  return groupWarnings(occurrences, keyOf).flatMap(({ warning: worst, places: alike }) => {
    const messages = [...new Set(alike.map(({ message }) => message))];
    if (messages.length <= MOST_WARNINGS_OF_A_KIND) return messages;
    const others = [...new Set(alike.flatMap(({ terminal }) => terminal ?? []))]
      .filter((name) => name !== worst.terminal);
    return `${worst.message} There are ${inWords(messages.length - 1)} more warnings like this` +
      (others.length > 0 ? `, for ${listed(others)}.` : ".");
  });
}

/** A table's columns in parts that each fit. Every part opens with the columns that name the rows. */
export function splitColumns<Shown>(
  columns: Shown[],
  { keys = 1 }: Table,
  fits: (part: Shown[]) => boolean,
): Shown[][] {
  const names = columns.slice(0, keys);
  const parts = [[...names]];
  for (const column of columns.slice(keys)) {
    const part = parts[parts.length - 1];
    if (part.length > keys && !fits([...part, column])) parts.push([...names, column]);
    else part.push(column);
  }
  return parts;
}
