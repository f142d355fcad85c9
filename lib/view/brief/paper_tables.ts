// Tables that fit a sheet of A4. One that is too wide goes on below, with its names repeated.
import { escapeMarkup } from "../../core/characters.ts";
import { widthOf } from "../../core/lines.ts";
import { columnsHtml } from "../html.ts";
import { type ShownColumn, shownTable, splitColumns } from "../layout.ts";
import { tag } from "../markup.ts";
import type { Table } from "../page.ts";
import { inFile } from "./contents.ts";

/** In digits of the tables' type, as are the widths below. */
const PAGE_WIDTH = 96;
const PADDING = 1.5;
/** Longer text wraps at its spaces. */
const WIDEST_TEXT = 22;
/** A longer word is broken. */
export const WIDEST_WORD = 36;
const LONG_WORD = 14;
/** About five pages. */
const MOST_ROWS = 250;
const MOST_COLUMNS = 64;

function roomFor({ heading, unit, cells, numeric }: ShownColumn): number {
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(widthOf));
  const words = [heading, unit, ...numeric ? [] : cells].flatMap((text) => text.split(" "));
  return PADDING + Math.max(
    // Bold letters and capitals are wider than digits.
    Math.min(widest(words) * (widest(words) > LONG_WORD ? 1.6 : 1), WIDEST_WORD),
    Math.min(widest(cells), numeric ? Infinity : WIDEST_TEXT),
  );
}

function fits(columns: ShownColumn[]): boolean {
  return columns.reduce((total, one) => total + roomFor(one), 0) <= PAGE_WIDTH;
}

export function tableMarkup(table: Table): string[] {
  if (table.columns.length === 0) return [];
  const { caption, columns, note } = shownTable({ ...table, limit: MOST_ROWS }, MOST_COLUMNS);
  return [
    ...splitColumns(columns, table, fits).flatMap((block, at) => {
      const title = at === 0 ? caption : caption ? `${caption}, continued` : "Continued";
      const [opening, ...rest] = columnsHtml(block);
      return [
        `<div class="scroll${block[0].cells.length <= 20 ? " whole" : ""}">`,
        opening,
        ...title ? [tag("caption", title)] : [],
        ...rest,
        "</div>",
      ];
    }),
    ...note ? [`<p class="note">${escapeMarkup(inFile(note))}</p>`] : [],
  ];
}
