// Numbers as people type them.
import { withoutMarks } from "./footnotes.ts";
import type { Cell, Formatted } from "./grid.ts";
import { splitUnits, type Units } from "./units.ts";

/** A decimal mark. */
export type Mark = "." | ",";

/** A number whose decimal mark is not yet settled. */
export interface Figure extends Units {
  /** The value under each mark that the digits allow, before any scale. */
  readings: Partial<Record<Mark, number>>;
  /** The power of ten that a number format hides. It holds where no text gives a scale. */
  hidden?: number;
}

const PARTS = /^([^\d]*?)([.,]?\d(?:[\d.,' ]*\d)?(?:\.(?!\S))?)(e[+-]?\d+)?([^\d]*)$/i;
const NO_UNITS: Units = splitUnits("");

/** Multiplies by a power of ten with no rounding error: 1.1 million is 1100000. */
export function shift(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** Reads a cell as a number with its units, if it is one. */
export function parseFigure(cell: Cell = ""): Figure | undefined {
  if (typeof cell === "number") return { ...NO_UNITS, readings: { ".": cell, ",": cell } };
  if (typeof cell === "object") return shownFigure(cell);
  if (cell.length > 100) return undefined;
  // Footnote marks go first, since normalising would turn a raised 1 into a digit.
  const text = withoutMarks(cell).replace(/[⁰¹²³⁴-⁹]/g, "?")
    .normalize("NFKC").replace(/[\p{Pd}−]/gu, "-").replace(/[’ʼ]/g, "'").replace(/\s/g, " ")
    .replace(/\bRs\./i, "Rs ").replace(/[.,]-+$/, "");
  const [, before, digits, exponent = "", after] = text.match(PARTS) ?? [];
  if (digits === undefined) return undefined;
  const signs = `${before}0${after}`.replace(/[\p{L}\p{Sc}%/ ]/gu, "");
  const negative = /^(-0|0-|\(0\))$/.test(signs);
  if (!negative && !/^\+?0\.?$/.test(signs)) return undefined;
  const units = splitUnits(`${before} ${after}`);
  const allowed = units.percent ? /^(of ?(the )?(price|revenues?|thc|tariff))?$/ : /^$/;
  if (!allowed.test(units.words.join(" ")) || splitUnits(before).power > 0) return undefined;
  const readings: Figure["readings"] = {};
  for (const mark of [".", ","] as const) {
    const plain = plainDigits(digits, mark);
    if (plain !== undefined) readings[mark] = Number(`${negative ? "-" : ""}${plain}${exponent}`);
  }
  return Object.keys(readings).length > 0 ? { ...units, readings } : undefined;
}

/** A workbook's number as its sheet shows it, since that is what the heading speaks of. */
function shownFigure({ value, shift: power = 0, units = "" }: Formatted): Figure {
  const shown = shift(value, power);
  const hidden = power < 0 ? -power : undefined;
  return { ...splitUnits(units), hidden, readings: { ".": shown, ",": shown } };
}

/** Whether a cell is a unit, such as "1000 TEU", and no amount. */
export function isScale(cell: Cell): boolean {
  return typeof cell === "string" && /^10?[,. ]?000 ?\D/.test(cell);
}

/** The size of a figure whose decimal mark is not settled: the least that it can be. */
export function leastReading({ readings }: Figure): number {
  return Math.min(...Object.values(readings).map(Math.abs));
}

/** The digits with a point and no grouping, if they are well formed under the mark. */
function plainDigits(digits: string, mark: Mark): string | undefined {
  const [whole, fraction = "", ...more] = digits.split(mark);
  // Groups of three, or of two and then three as in India.
  const grouped = /^(0?|[1-9]\d*|[1-9]\d{0,2}(\D)(\d{3}\2)*\d{3}|[1-9]\d?,(\d\d,)+\d{3})$/;
  if (more.length > 0 || /\D/.test(fraction) || !grouped.test(whole)) return undefined;
  return `${whole.replace(/\D/g, "")}.${fraction}`;
}

/** The only mark under which a figure is well formed, if it rules out the other. */
export function markShown({ readings }: Figure): Mark | undefined {
  const marks = Object.keys(readings) as Mark[];
  return marks.length === 1 ? marks[0] : undefined;
}
