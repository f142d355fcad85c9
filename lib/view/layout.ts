// What HTML and text have in common: cells as text, long tables cut, repeated warnings folded.
import { inWords, listed } from "../core/words.ts";
import { type Warning, worstOf } from "../port/warnings.ts";
import { harmless } from "../core/characters.ts";
import { columnFormat, counted, scaleOf } from "./format.ts";
import type { Column, Table } from "./page.ts";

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
  note?: string;
}

export const MOST_ROWS = 40;
const MOST_COLUMNS = 16;
const MOST_WARNINGS_OF_A_KIND = 3;

function shownColumn(column: Column, rows: number): ShownColumn {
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
    if (typeof value === "number") return format(value / divisor);
    return typeof value === "boolean" ? (value ? "yes" : "no") : harmless(value ?? "");
  });
  const numeric = numbers.length > 0;
  return { heading: harmless(column.heading), unit: harmless(unit), cells, numeric };
}

export function shownTable({ caption, columns, limit = MOST_ROWS }: Table): ShownTable {
  const rows = columns[0]?.values.length ?? 0;
  const cuts = [
    ...rows > limit ? [`${inWords(limit)} of ${counted(rows, "row")}`] : [],
    ...columns.length > MOST_COLUMNS
      ? [`${MOST_COLUMNS} of ${counted(columns.length, "column")}`]
      : [],
  ];
  return {
    caption,
    columns: columns.slice(0, MOST_COLUMNS).map((column) => shownColumn(column, limit)),
    note: cuts.length > 0
      ? `The first ${cuts.join(" and ")} are shown. tidy(result) gives them all.`
      : undefined,
  };
}

export function foldedWarnings(warnings: readonly Warning[] = []): string[] {
  return [...new Set(warnings.map(({ code }) => code))].flatMap((code) => {
    const alike = warnings.filter((warning) => warning.code === code);
    const messages = [...new Set(alike.map(({ message }) => message))];
    if (messages.length <= MOST_WARNINGS_OF_A_KIND) return messages;
    const worst = worstOf(alike);
    const others = [...new Set(alike.flatMap(({ terminal }) => terminal ?? []))]
      .filter((name) => name !== worst.terminal);
    return `${worst.message} There are ${inWords(messages.length - 1)} more warnings like this` +
      (others.length > 0 ? `, for ${listed(others)}.` : ".");
  });
}
