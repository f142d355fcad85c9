// Tells a row of totals from a terminal, by its sums and by its name.
import { option, type Phrase, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { sum } from "../../../core/numbers.ts";
import { withoutMarks } from "../../cells/footnotes.ts";
import { excerpt, headingKey, place, report, skip, type Table, warn } from "../layout.ts";
import { addsUp, type Parts, partsOf, type Row, summarises, totalOf } from "./sums.ts";

export const TOTAL = new RegExp(
  "^((grand |overall |port |sous[- ]|sub[- ]?)?totals?|totale|totales|totaal|total g[eé]n[eé]?ral|total geral|" +
    "sum|suma|soma|ensemble|(zwischen|gesamt)?summe|(ins)?gesamt|(gesamt|teil)?ergebnis|zusammen|all|" +
    "overall|port|итого|всего|[합총소] ?계|계|전체|[合总總総小共] ?[计計]|[计計]|全港|全体|σ)" +
    "( (of |for )?(all |the )?(port|terminals|all)| \\d{4}| ?\\(.*\\)| ?/ ?(average|avg))?[:.*]*$",
);
const AVERAGE =
  /^((weighted |port )?(average|avg|mean|median)|promedio|média|moyenne|durchschnitt|mittelwert|평균|平均值?)( ?\(.*\))?[:.*]*$/;
const ENDS_IN_TOTAL =
  /(\b(sub)?totals?|\bergebnis|\bgesamt|\bsumme|[合总總総小][计計]|汇总|集計|[합총소]계)[:.*]*$/;
const HINTS_AT_TOTAL = /\b((sub)?totals?|sum|summe|all|whole|combined|overall)\b/;
const RATES = ["price", "unit cost"] as const;
/** Among more rows, one that only looks like a subtotal is likelier to do so by chance. */
const MOST_BESIDE_A_SUBTOTAL = 20;

/** "suspect" stays a terminal, with a warning. "unclear" is a question. */
type Verdict = "terminal" | "suspect" | "unclear" | "total";

function label(row: Row): string {
  return headingKey(withoutMarks(row.title.slice(0, 200)));
}

/** How a row's price, or else its cost, stands to those of its parts. */
function rateAgainst(row: Row, parts: Row[]): "none" | "sum" | "mean" | "within" | "apart" {
  const rate = RATES.find((rate) => rate in row.numbers);
  if (!rate) return "none";
  if (addsUp(row, parts, rate)) return "sum";
  const [own, rates] = [row.numbers[rate]!, parts.map(({ numbers }) => numbers[rate] ?? NaN)];
  if (own < 0.99 * Math.min(...rates) || own > 1.01 * Math.max(...rates)) return "apart";
  const sizes = parts.map(({ numbers }) => numbers.volume ?? numbers.capacity!);
  const means = [
    sum(rates) / rates.length,
    sum(rates.map((one, at) => one * sizes[at])) / sum(sizes),
  ];
  const averaged = new Set(rates).size > 1 &&
    means.some((mean) => Math.abs(mean / own - 1) < 0.005);
  return averaged ? "mean" : "within";
}

/**
 * Judges a row that is the sum of others. Round figures can add up by chance, so it needs more
 * evidence to count as a total.
 */
function judgeSum(row: Row, { rows: parts, others, twice }: Parts, labels: Set<string>): Verdict {
  const name = label(row);
  if (row.name === "" || ENDS_IN_TOTAL.test(name)) return "total";
  const rate = rateAgainst(row, parts);
  const worded = HINTS_AT_TOTAL.test(name);
  const ofGroup = labels.has(row.name);
  if (parts.length === 1) {
    // Two terminals often have equal figures, so a subtotal of one row must also be named as a
    // total.
    const named = (ofGroup && !labels.has(parts[0].name)) || (worded && rate === "none");
    if (named && (rate === "none" || rate === "sum")) return "total";
    return rate === "none" && "volume" in row.numbers ? "unclear" : "terminal";
  }
  const whole = others === 0 && parts.length > 2;
  if (twice && (rate === "none" || worded || ofGroup || (whole && rate !== "apart"))) {
    return "total";
  }
  if (worded && (rate === "none" || rate === "sum")) return "total";
  if (whole || worded || ofGroup || rate === "none" || /.\bport\b|^port of\b/.test(name)) {
    return "unclear";
  }
  if (twice && (rate !== "apart" || others === 0)) return "unclear";
  if ((rate === "sum" || rate === "mean") && others < MOST_BESIDE_A_SUBTOTAL) return "unclear";
  return twice || others === 0 ? "suspect" : "terminal";
}

/** A row called "Total" that is smaller than a terminal, and has a price, may be a company. */
function judgeWord(row: Row, plain: Row[]): Verdict {
  const smaller = plain.some(({ numbers }) => row.numbers.capacity! < numbers.capacity!);
  const odd = plain.length === 0 || (smaller && !/sub|sous|zwischen|teil|[소小]/.test(label(row)));
  if (!odd || !RATES.some((rate) => rate in row.numbers)) return "total";
  const among = [...plain, row].sort((one, other) => one.line - other.line);
  return partsOf(among, among.indexOf(row), totalOf(among)) ? "total" : "unclear";
}

/**
 * Names that label a group of rows: a port's name, or a subtotal's name that is repeated, which a
 * terminal's cannot be.
 */
function labelsAmong(rows: Row[]): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set(
    rows.map(({ name }) => name).filter((name) => seen.has(name) || !seen.add(name)),
  );
  const total = totalOf(rows);
  const sums = rows.filter(({ name }, at) => repeated.has(name) && partsOf(rows, at, total)?.twice);
  return new Set([...sums.map(({ name }) => name), ...rows.map(({ port }) => port)]);
}

function verdictsOf(rows: Row[]): Map<Row, Verdict> {
  const verdicts = new Map<Row, Verdict>();
  const plain = rows.filter((row) => !TOTAL.test(label(row)) && !AVERAGE.test(label(row)));
  const isPlain = new Set(plain);
  for (const row of rows.filter((row) => !isPlain.has(row))) {
    verdicts.set(row, AVERAGE.test(label(row)) ? "total" : judgeWord(row, plain));
  }
  const labels = labelsAmong(rows);
  // A grand total above its subtotals adds up only once those are gone.
  for (const _ of ["subtotals", "grand total"]) {
    let total = totalOf(plain);
    for (let at = 0; at < plain.length; at++) {
      const parts = partsOf(plain, at, total);
      const row = plain[at];
      const verdict = parts ? judgeSum(row, parts, labels) : "terminal";
      verdicts.set(row, verdict);
      if (verdict !== "total" && verdict !== "unclear") continue;
      plain.splice(at--, 1);
      total = totalOf(plain);
    }
  }
  plain.forEach((row, at) => {
    const outer = at === 0 || at === plain.length - 1;
    const summary = outer && summarises(row, plain.filter((other) => other !== row));
    if (summary || ENDS_IN_TOTAL.test(label(row))) verdicts.set(row, "unclear");
  });
  return verdicts;
}

/** The rows that are terminals. */
export function withoutTotals(table: Table, rows: Row[]): Row[] {
  const { totals } = table.options;
  const titles = rows.map(({ title }) => title);
  totals?.forEach((name, at) => {
    if (titles.some((other) => headingKey(other) === headingKey(name))) return;
    const message = `is ${quote(name)}, but no row has that name. ${suggest(name, titles)}`;
    table.problems.push({ path: ["totals", at], message });
  });
  const stated = totals && new Set(totals.map(headingKey));
  const verdicts = verdictsOf(rows);
  const likely = rows.filter((row) => row.name && /total|unclear/.test(verdicts.get(row)!));
  const advice: Phrase = phrase`Set ${
    option("totals")
  } to the names of all the rows of totals, as in ${
    option("totals", [...new Set(likely.slice(0, 20).map(({ title }) => title))])
  }, or for none use ${option("totals", [])}.`;
  return rows.filter((row) => {
    const verdict = verdicts.get(row);
    const named = `is ${quote(row.title)}, which`;
    if (
      stated && row.name
        ? stated.has(headingKey(row.name))
        : verdict === "total" || stated?.has(headingKey(row.title))
    ) {
      skip(
        table,
        "line",
        `${place(table, row.line)} ${excerpt(row.title)}, a total or an average`,
      );
      return false;
    }
    if (verdict === "unclear" && !stated) {
      report(table, [row.line], [`${named} may be a row of totals or a terminal. `, advice]);
      return false;
    }
    if (stated ? verdict === "total" && stated.size > 0 : verdict === "suspect") {
      warn(
        table,
        [row.line],
        phrase`${named} looks like a sum of other rows, but is read as a terminal. If it is a total, name it in ${
          option("totals")
        }.`,
      );
    }
    return true;
  });
}
