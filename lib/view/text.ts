// A page as plain text, for a terminal and for whatever cannot show HTML.
import { harmless } from "../core/characters.ts";
import { widthOf, wrap } from "../core/lines.ts";
import { type Mention, spoken } from "../core/phrase.ts";
import { foldedWarnings, type ShownColumn, shownTable, splitColumns } from "./layout.ts";
import type { Page, Table } from "./page.ts";

const WIDTH = 100;
const GAP = "  ";
const WIDEST_CELL = 44;
/** The widths at which headings fold, tried in turn until the table fits. */
const HEADING_WIDTHS = [16, 12, 8];

type Say = (mention: Mention) => string;

interface TextColumn {
  width: number;
  numeric: boolean;
  /** The heading with its unit, and then each cell, as lines. */
  rows: string[][];
}

function paragraph(text: string, lead = ""): string[] {
  return wrap(harmless(text), WIDTH - lead.length).map((line, at) =>
    (at === 0 ? lead : " ".repeat(lead.length)) + line
  );
}

function textColumn({ heading, unit, cells, numeric }: ShownColumn, least: number): TextColumn {
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, widthOf(text)), 1);
  // Headings and units fold at their spaces, so that they do not widen the table.
  const needed = widest([...cells, ...`${heading} ${unit}`.split(" ")]);
  const room = Math.min(WIDEST_CELL, Math.max(needed, least));
  const lines = (text: string): string[] => text ? wrap(text, room) : [];
  const rows = [[heading, unit].flatMap(lines), ...cells.map(lines)];
  return { width: widest(rows.flat()), numeric, rows };
}

function block(columns: TextColumn[]): string[] {
  const lines = (row: number): string[] => {
    const height = Math.max(1, ...columns.map(({ rows }) => rows[row]?.length ?? 0));
    return Array.from({ length: height }, (_, line) =>
      columns.map(({ rows, width, numeric }) => {
        const text = rows[row]?.[line] ?? "";
        const padding = " ".repeat(width - widthOf(text));
        return numeric ? padding + text : text + padding;
      }).join(GAP).trimEnd());
  };
  const [heading, ...body] = columns[0].rows.map((_, row) => lines(row));
  const rule = columns.map(({ width }) => "-".repeat(width)).join(GAP);
  return [...heading, rule, ...body.flat()];
}

/** A table too wide for a line goes on below, with the columns that name its rows repeated. */
function tableText(table: Table, say?: Say): string[][] {
  const { caption, columns, note } = shownTable(table);
  if (columns.length === 0) return [];
  const layouts = HEADING_WIDTHS.map((least) => columns.map((one) => textColumn(one, least)));
  const fits = (layout: TextColumn[]): boolean =>
    layout.reduce((used, { width }) => used + GAP.length + width, -GAP.length) <= WIDTH;
  const layout = layouts.find(fits) ?? layouts[layouts.length - 1];
  const blocks = splitColumns(layout, table, fits).map(block);
  if (caption) blocks[0].unshift(...paragraph(caption));
  if (note) blocks[blocks.length - 1].push(...paragraph(spoken(note, say)));
  return blocks;
}

export function pageText(
  { title, lead = [], verdict, tables, warnings, warningsFirst, notes = [] }: Page,
  say?: Say,
): string {
  const warned = foldedWarnings(warnings).flatMap((message) => paragraph(message, "Warning: "));
  return [
    [title, ...lead, verdict?.text].flatMap((text) => text ? paragraph(text) : []),
    warningsFirst ? warned : [],
    ...tables.flatMap((table) => tableText(table, say)),
    warningsFirst ? [] : warned,
    notes.flatMap((text) => paragraph(spoken(text, say))),
  ].filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n");
}
