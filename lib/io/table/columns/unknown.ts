// Columns whose headings are not known. One is left out only when it cannot be part of the model.
import { option, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { type Cell, cellText } from "../../cells/grid.ts";
import { FIELDS, headingUnits, nearestField, parseHeading, TEXT_FIELDS } from "./headings.ts";
import { report, type Table } from "../layout.ts";
import { parseFigure } from "../../cells/numbers.ts";

/** A column that is not understood. */
export interface Unknown {
  position: number;
  /** Its heading and units. */
  label: string;
  /** Those that are not empty. */
  cells: Cell[];
}

const NOTES = /\b(notes?|comments?|remarks?|sources?|description|references?)\b|비고|메모/i;
const MODEL_WORDS =
  /(?<!cur)rent|lease|fees?\b|royalt|cost|price|tariff|charge|volume|throughput|thresh|attract/i;
const BACKGROUND = new RegExp(
  "^(#|no\\.?|nr\\.?|s/n|year|번호|연도)$|\\b(id|code|index|number|rank|date|opened|built|updated|" +
    "berths?|cranes?|quay|depth|draft|draught|length|area|staff|employees|latitude|longitude|" +
    "utili[sz]ation|market share|growth|profits?|phone|unnamed)\\b",
  "i",
);

/** The column of names, when they stand under "Operator", "Parameter" or nothing at all. */
export function likelyNames(others: Unknown[], terminals: number): Unknown | undefined {
  const distinct = others.filter(({ label, cells }) =>
    !NOTES.test(label) && !nearestField(label) && cells.length >= terminals - 1 &&
    new Set(cells).size >= Math.min(2, terminals)
  );
  const worded = distinct.filter(({ cells }) => cells.some((cell) => !parseFigure(cell)));
  const telling = ({ label }: Unknown): boolean =>
    /\bterminal\b|operator|facility|company|name/i.test(label);
  return worded.find(telling) ?? worded[0] ??
    distinct.find((column) => telling(column) && BACKGROUND.test(column.label));
}

function mayMatter({ position, label, cells }: Unknown): boolean {
  const words = label.replaceAll("_", " ");
  const numbers = cells.filter((cell) => parseFigure(cell)).length;
  const modelled = MODEL_WORDS.test(words);
  if (NOTES.test(words)) return modelled && numbers === cells.length;
  if (BACKGROUND.test(words) && !modelled) return false;
  const counter = position === 0 && +cells[0] <= 1 &&
    cells.every((cell, at) => +cell === +cells[0] + at);
  if (counter && !modelled) return false;
  const near = nearestField(label);
  if (numbers > 0 || /coalition|paid/i.test(words)) return true;
  if (near && TEXT_FIELDS.includes(near)) return near !== "name";
  return (modelled || near !== undefined) && cells.some((cell) => /\d/.test(cellText(cell)));
}

function hint(label: string): string {
  const near = nearestField(label);
  if (near) {
    const spelt = parseHeading(headingUnits(label).words.join(" "));
    return spelt ? `Its units do not suit ${quote(near)}.` : `Did you mean ${quote(near)}?`;
  }
  return /(?<!cur)rent|fee|lease/i.test(label)
    ? 'Use "fixed rent" (a year), "rent per TEU" or "revenue share".'
    : suggest(label, FIELDS);
}

/** Reports a column that may hold part of the model. */
export function checkUnknown(table: Table, column: Unknown): void {
  const { position, label, cells } = column;
  // Text with cells beyond its header is reported by row.
  const beyond = table.delimiter && !table.across && position >= table.lines[table.header].length;
  if (beyond || !mayMatter(column)) return;
  report(
    table,
    [table.header, position],
    label === "" ? `has no heading for values such as ${quote(cells[0])}. Give it one.` : [
      `is ${quote(label)}, which is not a known heading. ${hint(label)} `,
      phrase`Say what it means with ${option("columns")}, or leave it out: ${
        option("columns", { [label]: "ignore" })
      }.`,
    ],
  );
}
