// Columns whose headings are not known. One is left out only when it cannot be part of the model.
import { option, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { sum } from "../../../core/numbers.ts";
import { type Cell, cellText, UNCALCULATED } from "../../cells/grid.ts";
import { isScale, parseFigure } from "../../cells/numbers.ts";
import { fold } from "../../cells/units.ts";
import { yearOf } from "../../cells/year.ts";
import { excerpt, report, skip, type Table } from "../layout.ts";
import {
  BACKGROUND,
  DERIVED,
  MODELLED,
  MONEY,
  NOTES,
  RENT,
  SHARE,
  YEAR_HEADING,
} from "./background.ts";
import { FIELDS, headingUnits, nearestField, parseHeading, TEXT_FIELDS } from "./headings.ts";
import type { Label } from "./labels.ts";

/** A column, whether or not it is understood. */
export interface Extra extends Label {
  /** Those that are not empty. */
  cells: Cell[];
}

/** What a terminal's line gives, to hold an unknown column against. */
export interface Sizes {
  line: number;
  numbers: { capacity?: number; volume?: number };
}

/** The column of names, when they stand under "Operator", "Parameter" or nothing at all. */
export function likelyNames(others: Extra[], terminals: number): Extra | undefined {
  const distinct = others.filter(({ label, cells }) =>
    !NOTES.test(fold(label)) && !nearestField(label) && cells.length >= terminals - 1 &&
    new Set(cells).size >= Math.min(2, terminals)
  ).sort((one, other) => one.position - other.position);
  const worded = distinct.filter(({ cells }) =>
    cells.some((cell) => !parseFigure(cell) && !yearOf(cell))
  );
  const unique = worded.filter(({ cells }) => new Set(cells).size === cells.length);
  const telling = ({ label }: Extra): boolean =>
    /\bterminal\b|facility|company|name/i.test(label) || parseHeading(label)?.field === "operator";
  return unique.find(telling) ?? unique[0] ?? worded.find(telling) ?? worded[0] ??
    distinct.find((column) => telling(column) && BACKGROUND.test(fold(column.label)));
}

function isPercent({ label, cells }: Extra): boolean {
  return /[%％]/.test(label) || cells.some((cell) => parseFigure(cell)?.percent);
}

/** Whether the numbers show a column to be a growth, a part of the whole or a load. */
function isDerived(table: Table, column: Extra, terminals: Sizes[]): boolean {
  const { position, label } = column;
  const figures = terminals.map(({ line }) => parseFigure(table.lines[line][position]));
  const values = figures.map((figure) => figure?.readings["."] ?? figure?.readings[","] ?? NaN);
  const percent = isPercent(column);
  // No rent is a share below 0, and the shares of revenue in a port do not add up to most of it.
  if (percent && values.some((value) => value < 0)) return true;
  if (SHARE.test(fold(label)) && sum(values) >= 75) return true;
  const near = (expected: number[]): boolean =>
    new Set(values).size > 1 &&
    values.every((value, at) => Math.abs(value - expected[at]) <= Math.min(0.51, value / 20));
  const volumes = terminals.map(({ numbers }) => numbers.volume ?? NaN);
  // The whole may be a country, of which the table gives a part.
  const whole = sum(values);
  const ofWhole = (percent && whole > 20 && values.length > 2) || Math.abs(whole - 100) < 1;
  const perVolume = whole / sum(volumes);
  return (ofWhole && near(volumes.map((volume) => volume * perVolume))) ||
    near(terminals.map(({ numbers }, at) => 100 * volumes[at] / numbers.capacity!));
}

function mayMatter(table: Table, column: Extra, terminals: Sizes[]): boolean {
  const { position, label, above, cells } = column;
  const words = fold(label).replaceAll("_", " ");
  const rent = RENT.test(words) || /revenue|discount|rebate/.test(words);
  const modelled = [RENT, MONEY, MODELLED].some((pattern) => pattern.test(words));
  const numbers = cells.filter((cell) =>
    cell === UNCALCULATED ||
    parseFigure(cell) && (modelled || !isScale(cell) || parseFigure(cell)?.currency)
  ).length;
  if (NOTES.test(words)) return modelled && numbers === cells.length;
  // "Var. %" is a change, but "Var. cost" is not.
  const amount = MONEY.test(words) && !isPercent(column);
  const named = DERIVED.test(/\p{L}/u.test(words) ? words : fold(above));
  if (!rent && !amount && (named || isDerived(table, column, terminals))) return false;
  if ((BACKGROUND.test(words) || YEAR_HEADING.test(words)) && !modelled) return false;
  const counter = position === 0 && +cells[0] <= 1 &&
    cells.every((cell, at) => +cell === +cells[0] + at);
  if (counter && !modelled) return false;
  const near = nearestField(label);
  if (numbers > 0 || /coalition|paid/.test(words)) return true;
  if (near && TEXT_FIELDS.includes(near)) return near !== "name";
  return (modelled || near !== undefined) && cells.some((cell) => /\d/.test(cellText(cell)));
}

function hint(label: string): string {
  const near = nearestField(label);
  if (near) {
    const spelt = parseHeading(headingUnits(label).words.join(" "));
    return spelt ? `Its units do not suit ${quote(near)}.` : `Did you mean ${quote(near)}?`;
  }
  return RENT.test(fold(label))
    ? 'Use "fixed rent" (a year), "rent per TEU" or "revenue share".'
    : suggest(label, FIELDS);
}

/** Skips a column, or reports it if it may hold part of the model. */
export function checkUnknown(table: Table, column: Extra, terminals: Sizes[]): void {
  const { position, label, cells } = column;
  // Text with cells beyond its header is reported by row.
  const beyond = table.delimiter && !table.across && position >= table.lines[table.header].length;
  if (beyond) return;
  if (!mayMatter(table, column, terminals)) {
    return skip(
      table,
      "column",
      label ? excerpt(label) : `one with ${excerpt(cellText(cells[0]))}`,
    );
  }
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
