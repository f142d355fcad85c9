// The text around the figures: titles, footnotes, and the columns that are not read.
import { cellText, isNone } from "../../cells/grid.ts";
import { isScale, parseFigure } from "../../cells/numbers.ts";
import { type NotedUnits, notedUnits, splitUnits } from "../../cells/units.ts";
import type { Column } from "../columns/columns.ts";
import type { Extra } from "../columns/unknown.ts";
import { excerpt, type Table } from "../layout.ts";

/** A cell of text that is neither a heading nor a figure. */
export interface Note {
  line: number;
  position: number;
  text: string;
  units: NotedUnits[];
  /** It is on a terminal's line, and speaks of that one alone. */
  own: boolean;
  /** It was understood as a part of a heading. */
  heading: boolean;
}

/** The notes of a table. Those in its margins go into the account. */
export function notesOf(
  table: Table,
  { columns, extras }: { columns: Column[]; extras: Extra[] },
  { found, margins }: { found: number[]; margins: number[] },
): Note[] {
  const { lines, header } = table;
  const stacked = new Set(columns.filter((one) => one.stacked).map(({ above }) => above));
  const port = columns.find(({ field }) => field === "port")?.position;
  const parsed = new Map<string, NotedUnits[]>();
  const noteAt = (line: number, position: number, own: boolean): Note[] => {
    const cell = lines[line][position];
    const text = cellText(cell);
    if (isNone(cell) || (own && parseFigure(cell) && !isScale(cell))) return [];
    if (!parsed.has(text)) parsed.set(text, notedUnits(text));
    const heading = line === header - 1 && stacked.has(text);
    return [{ line, position, text, units: parsed.get(text)!, own, heading }];
  };
  const opensGroup = ({ line, position }: Note): boolean =>
    position === port && line > header && line < found.at(-1)!;
  const outside = margins.flatMap((line) => lines[line].flatMap((_, at) => noteAt(line, at, false)))
    .filter((note) => !opensGroup(note));
  // A heading with nothing under it: a title, when the terminals run across.
  const loose = lines[header].flatMap((_, position) =>
    lines.every((cells, line) => line <= header || isNone(cells[position])) && table.across
      ? noteAt(header, position, false)
      : []
  );
  const margin = [...outside, ...loose];
  table.account.skipped.text = margin.filter(({ heading }) => !heading).map(({ text }) =>
    excerpt(text)
  );
  return [
    ...margin,
    ...found.flatMap((line) => extras.flatMap(({ position }) => noteAt(line, position, true))),
  ];
}

/** Whether a note holds units and nothing else, such as "Thousand TEU" or "HKD". */
export function isUnit({ text }: Note): boolean {
  // "1000 USD" is an amount.
  if (parseFigure(text)?.currency) return false;
  return splitUnits(text.slice(0, 100)).words.every((word) => /^(in|en|em)$/.test(word));
}
