// Tells a row of totals from a terminal, by its name and by its sums.
import { quote, suggest } from "../game/input.ts";
import type { Field } from "./headings.ts";
import { headingKey, report, type Table } from "./layout.ts";

/** A line with its name and the numbers that could be read. */
export interface Candidate {
  line: number;
  name: string;
  numbers: Partial<Record<Field, number>>;
}

const TOTAL = new RegExp(
  "^((.* |sub-?)?totals?|totale?|sum|summe|gesamt|all|overall|합 ?계|총 ?계|소 ?계|계|전체|σ)" +
    "( (of |for )?(all |the )?(port|terminals|all)| \\d{4}| ?\\(.*\\)| ?/ ?(average|avg))?[:.*]*$",
);
const AVERAGE = /^((weighted |port )?(average|avg|mean|median)|평균)( ?\(.*\))?[:.*]*$/;
const AGGREGATE = /\b(total|sum|all|whole|combined|overall|port)\b/;
/** Room for the rounding of printed figures. */
const TOLERANCE = 0.01;

/** The lines that are terminals. */
export function withoutTotals(table: Table, candidates: Candidate[]): number[] {
  const stated = table.options.totals?.map(headingKey);
  const names = candidates.map(({ name }) => name);
  table.options.totals?.forEach((name, at) => {
    if (names.some((other) => headingKey(other) === headingKey(name))) return;
    const message = `is ${quote(name)}, but no row has that name. ${suggest(name, names)}`;
    table.problems.push({ path: ["totals", at], message });
  });
  const label = ({ name }: Candidate): string => headingKey(name.slice(0, 200));
  if (stated) {
    return candidates.filter((row) => !stated.includes(label(row))).map((row) => row.line);
  }

  const plain = candidates.filter((row) => !TOTAL.test(label(row)) && !AVERAGE.test(label(row)));
  const sumOf = (field: Field): number =>
    plain.reduce((sum, { numbers }) => sum + (numbers[field] ?? 0), 0);
  const sums = {
    "capacity": sumOf("capacity"),
    "price": sumOf("price"),
    "unit cost": sumOf("unit cost"),
  };
  const largest = Math.max(...plain.map(({ numbers }) => numbers.capacity ?? 0));

  return candidates.filter((row) => {
    const { name, numbers } = row;
    const addsUp = (field: keyof typeof sums): boolean =>
      Math.abs(sums[field] / (numbers[field] ?? NaN) - 2) <= TOLERANCE;
    const rates = (["price", "unit cost"] as const).filter((field) => field in numbers);
    const ask = (evidence: string): false => {
      report(
        table,
        [row.line],
        `is ${quote(name)}, ${evidence}. Set the option totals to [${quote(name)}] if it is a ` +
          "row of totals, or to [] if it is a terminal.",
      );
      return false;
    };
    if (AVERAGE.test(label(row))) return false;
    if (TOTAL.test(label(row))) {
      // A subtotal may be small, but a total is no smaller than its parts.
      const small = (numbers.capacity ?? Infinity) < largest && !/sub|소/.test(label(row));
      return (small || plain.length === 0) && rates.length > 0 && ask("but is not a sum");
    }
    if (!addsUp("capacity")) return true;
    if (name === "") return plain.length < 3 && rates.length > 0 && !rates.every(addsUp);
    if (plain.length < 3 || !AGGREGATE.test(label(row))) return true;
    if (/^port \w+$/.test(label(row)) && rates.length > 0 && !rates.every(addsUp)) return true;
    return !rates.every(addsUp) && ask("and its capacity is the sum of the others");
  }).map(({ line }) => line);
}
