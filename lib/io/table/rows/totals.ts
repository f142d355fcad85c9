// Tells a row of totals from a terminal, by its name and by its sums.
import { option, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { sum } from "../../../core/numbers.ts";
import type { Field } from "../columns/headings.ts";
import { headingKey, report, type Table } from "../layout.ts";

/** A line with its name and the numbers that could be read. */
export interface Candidate {
  line: number;
  name: string;
  numbers: Partial<Record<Field, number>>;
}

const TOTAL = new RegExp(
  "^((grand |overall |port |sub[- ]?)?totals?|totale|sum|summe|gesamt|all|overall|port|" +
    "합 ?계|총 ?계|소 ?계|계|전체|σ)" +
    "( (of |for )?(all |the )?(port|terminals|all)| \\d{4}| ?\\(.*\\)| ?/ ?(average|avg))?[:.*]*$",
);
const AVERAGE = /^((weighted |port )?(average|avg|mean|median)|평균)( ?\(.*\))?[:.*]*$/;
const AGGREGATE = /^$|\b(totals?|sum|all|whole|combined|overall)\b/;
/** Room for the rounding of printed figures. */
const TOLERANCE = 0.01;

type Verdict = "terminal" | "total" | "unclear";

/** The lines that are terminals. */
export function withoutTotals(table: Table, candidates: Candidate[]): number[] {
  const stated = table.options.totals?.map(headingKey);
  const names = candidates.map(({ name }) => name);
  table.options.totals?.forEach((name, at) => {
    if (names.some((other) => headingKey(other) === headingKey(name))) return;
    const message = `is ${quote(name)}, but no row has that name. ${suggest(name, names)}`;
    table.problems.push({ path: ["totals", at], message });
  });
  if (stated) {
    return candidates.filter((row) => !stated.includes(label(row))).map(({ line }) => line);
  }

  const plain = candidates.filter((row) => !TOTAL.test(label(row)) && !AVERAGE.test(label(row)));
  const kept: Candidate[] = [];
  let groupStart = 0;
  for (const row of candidates) {
    const verdict = judge(row, plain, kept, groupStart);
    if (verdict === "terminal") kept.push(row);
    else groupStart = kept.length;
    if (verdict !== "unclear") continue;
    report(
      table,
      [row.line],
      [
        `is ${quote(row.name)}, which may be a row of totals or a terminal. `,
        phrase`Set ${option("totals")} to the names of all the rows of totals, or use ${
          option("totals", [])
        }.`,
      ],
    );
  }
  return kept.map(({ line }) => line);
}

function label({ name }: Candidate): string {
  return headingKey(name.slice(0, 200));
}

function addsUp(row: Candidate, parts: Candidate[], field: Field): boolean {
  const total = sum(parts.map(({ numbers }) => numbers[field] ?? 0));
  return Math.abs(total / (row.numbers[field] ?? NaN) - 1) <= TOLERANCE;
}

/** `above` holds the terminals before the row, and `groupStart` counts those already totalled. */
function judge(
  row: Candidate,
  plain: Candidate[],
  above: Candidate[],
  groupStart: number,
): Verdict {
  const name = label(row);
  if (AVERAGE.test(name)) return "total";
  // A row with no price or cost of its own cannot be a terminal.
  const rates = (["price", "unit cost"] as const).filter((field) => field in row.numbers);
  if (TOTAL.test(name)) {
    const smaller = plain.some(({ numbers }) => row.numbers.capacity! < numbers.capacity!);
    const odd = plain.length === 0 || (smaller && !/sub|소/.test(name));
    return odd && rates.length > 0 ? "unclear" : "total";
  }
  // "Busan port" may be the whole, but "Port Qasim" is a terminal.
  const worded = AGGREGATE.test(name);
  if (!worded && !/.\bport\b|^port of\b/.test(name)) return "terminal";
  const endsInTotal = /\btotals?[:.*]*$/.test(name);
  const parts = [plain.filter((other) => other !== row), above, above.slice(groupStart)]
    .find((parts) => parts.length > (endsInTotal ? 0 : 1) && addsUp(row, parts, "capacity"));
  if (!parts) return endsInTotal ? "unclear" : "terminal";
  const summed = rates.every((field) => addsUp(row, parts, field));
  return endsInTotal || (worded && summed) ? "total" : "unclear";
}
