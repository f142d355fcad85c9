// Finds the rows that a row is the sum of, whatever it is called.
import { sum } from "../../../core/numbers.ts";
import type { Field } from "../columns/names.ts";

/** A line with its name and the numbers that could be read. */
export interface Row {
  line: number;
  name: string;
  /** Its name, or else its first other text: a subtotal's name often stands under "Port". */
  title: string;
  port: string;
  numbers: Partial<Record<Field, number>>;
  /** The figures that it gives for each segment. */
  segments?: Map<string, Row>;
}

/** Neighbouring rows that add up to a row. */
export interface Parts {
  rows: Row[];
  /** How many other rows there are. */
  others: number;
  /** Capacity and volume both add up, and the one does not follow from the other. */
  twice: boolean;
}

/** The most room for the rounding of printed figures. */
const TOLERANCE = 0.03;
const SUMMED = ["capacity", "volume"] as const;

/** The place of a number's last digit that is not 0. */
function precisionOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return 10 ** (+exponent - (digits.split(".")[1]?.length ?? 0));
}

/** Whether rows add up to a row's figure, within what rounding may have lost. */
export function addsUp(row: Row, parts: Row[], field: Field, room: number = TOLERANCE): boolean {
  const [whole = NaN, values] = [
    row.numbers[field],
    parts.map(({ numbers }) => numbers[field] ?? 0),
  ];
  const miss = Math.abs(sum(values) - whole);
  if (!(miss <= room * whole)) return false;
  const grain = [whole, ...values].reduce(
    (least, value) => value ? Math.min(least, precisionOf(value)) : least,
    Infinity,
  );
  return miss <= grain * (parts.length + 1) / 2 + 1e-9 * whole;
}

/** The rows next to `rows[at]`, in one direction, whose sum comes nearest to it. */
function run(rows: Row[], at: number, step: number, field: Field): Row[] {
  const parts: Row[] = [];
  let left = rows[at].numbers[field]!;
  for (let other = at + step; rows[other]; other += step) {
    const value = rows[other].numbers[field] ?? 0;
    if (value >= 2 * left) break;
    parts.push(rows[other]);
    left -= value;
  }
  return parts;
}

/** The parts of `rows[at]`: a run of rows straight above or below it, or else all the others. */
export function partsOf(rows: Row[], at: number, total: Record<string, number>): Parts | undefined {
  const row = rows[at];
  const fields = SUMMED.filter((field) => row.numbers[field]! > 0);
  if (fields.length === 0) return undefined;
  const half = Math.abs(total[fields[0]] / row.numbers[fields[0]]! - 2) <= TOLERANCE;
  const runs = [-1, 1].map((step) => run(rows, at, step, fields[0]));
  const parts = [...half ? [rows.filter((other) => other !== row)] : [], ...runs].find((parts) => {
    // Among many short runs, a loose match would come by chance.
    const room = parts.length === rows.length - 1 ? TOLERANCE : TOLERANCE / 6;
    return fields.every((field) => addsUp(row, parts, field, room));
  });
  if (!parts) return undefined;
  const counted = parts.filter(({ numbers }) => numbers[fields[0]]! > 0);
  const twice = fields.length === 2 && loadsDiffer(counted);
  return { rows: counted, others: rows.length - 1 - parts.length, twice };
}

/** The capacity and volume of all the rows. */
export function totalOf(rows: Row[]): Record<string, number> {
  return Object.fromEntries(
    SUMMED.map((field) => [field, sum(rows.map(({ numbers }) => numbers[field] ?? 0))]),
  );
}

/** Whether a row has the volume of all the others, or their mean capacity and volume. */
export function summarises(row: Row, others: Row[]): boolean {
  if (others.length < 3 || !loadsDiffer(others)) return false;
  const { capacity = NaN, volume = NaN } = row.numbers;
  const total = totalOf(others);
  const near = (one: number, other: number): boolean => Math.abs(one / other - 1) < 0.001;
  return near(volume, total.volume) ||
    (near(capacity * others.length, total.capacity) && near(volume * others.length, total.volume));
}

function loadsDiffer(rows: Row[]): boolean {
  return new Set(rows.map(({ numbers }) => (numbers.volume! / numbers.capacity!).toFixed(3))).size >
    1;
}
