// Spells out the text that a table leaves to its reader: a port named once, a name with a mark.
import { quote } from "../../../core/errors.ts";
import { NOTE_OPENING, withoutMarks } from "../../cells/footnotes.ts";
import { type Cell, cellText, isNone } from "../../cells/grid.ts";
import type { Column } from "../columns/columns.ts";
import { TEXT_FIELDS } from "../columns/headings.ts";
import { headingKey, type Table } from "../layout.ts";

const DITTO = /^(["”〃]|''|ditto|idem|同上|상동)$/i;

/** The table with each terminal's name, port and operator written in full on its own line. */
export function withNamesInFull(table: Table, columns: Column[], terminals: number[]): Table {
  const lines = table.lines.map((cells) => [...cells]);
  const isTerminal = new Set(terminals);
  // "Terminal (1)" and "A*" are whole names, unless a footnote has the same mark.
  const marks = new Set(
    lines.flatMap((cells, line) => isTerminal.has(line) ? [] : cells)
      .map((cell) => bareMark(cellText(cell).match(NOTE_OPENING)?.[0])),
  );
  for (const { field, position } of columns.filter(({ field }) => TEXT_FIELDS.includes(field))) {
    // If ports are written on every row, an empty cell is a missing value and does not repeat the
    // one above.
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
    if (field === "port" || field === "operator") {
      spellAlike(terminals.map((line) => lines[line]), position, table.account.applied);
    }
  }
  return { ...table, lines };
}

/** Names that differ only in case, width, spaces or a last full stop take the first one's spelling. */
function spellAlike(lines: Cell[][], position: number, applied: string[]): void {
  const spellings = new Map<string, string>();
  const said = new Set<string>();
  for (const cells of lines.filter((cells) => !isNone(cells[position]))) {
    const text = cellText(cells[position]);
    const key = headingKey(text).replace(/\.$/, "");
    const first = spellings.get(key) ?? text;
    spellings.set(key, cells[position] = first);
    if (first !== text) said.add(`${quote(text)} as ${quote(first)}`);
  }
  applied.push(...said);
}

function bareMark(mark = ""): string {
  return mark.normalize("NFKC").replace(/[()[\] ]/g, "").slice(0, 1);
}
