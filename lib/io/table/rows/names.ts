// Spells out the text that a table leaves to its reader: a port named once, a name with a mark.
import { NOTE_OPENING, withoutMarks } from "../../cells/footnotes.ts";
import { type Cell, cellText, isNone } from "../../cells/grid.ts";
import type { Column } from "../columns/columns.ts";
import { TEXT_FIELDS } from "../columns/headings.ts";
import type { Table } from "../layout.ts";

const DITTO = /^(["”〃]|''|ditto|idem|同上|상동)$/i;

/** The table with each terminal's name, port and operator written in full on its own line. */
export function withNamesInFull(table: Table, columns: Column[], terminals: number[]): Table {
  const lines = table.lines.map((cells) => [...cells]);
  const isTerminal = new Set(terminals);
  // "Terminal (1)" and "A*" are names, unless a note answers to the mark.
  const marks = new Set(
    lines.flatMap((cells, line) => isTerminal.has(line) ? [] : cells)
      .map((cell) => bareMark(cellText(cell).match(NOTE_OPENING)?.[0])),
  );
  for (const { field, position } of columns.filter(({ field }) => TEXT_FIELDS.includes(field))) {
    // Where ports are written on every row, an empty cell is a gap and no ditto.
    const repeated = terminals.some((line) =>
      !isNone(lines[line][position]) &&
      !DITTO.test(cellText(lines[line][position])) &&
      lines[line][position] === lines[line - 1][position]
    );
    let above: Cell = "";
    for (let line = table.header + 1; line < lines.length; line++) {
      const text = cellText(lines[line][position]);
      const grouped = text === "" && field === "port" && !repeated;
      if (grouped || (field !== "name" && DITTO.test(text))) lines[line][position] = above;
      else if (text !== lines[table.header][position]) {
        const bare = text.length > 300 ? text : withoutMarks(text);
        const mark = text.slice(bare.length);
        const noted = mark !== "" && bare !== "" &&
          (/[¹²³⁴-⁹]/.test(mark) || marks.has(bareMark(mark)));
        above = lines[line][position] = noted ? bare : text;
      }
    }
  }
  return { ...table, lines };
}

function bareMark(mark = ""): string {
  return mark.normalize("NFKC").replace(/[()[\] ]/g, "").slice(0, 1);
}
