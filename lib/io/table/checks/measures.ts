// Text that says the figures are not in TEU a year. They are never converted.
import { quote } from "../../../core/errors.ts";
import { NOTE_OPENING } from "../../cells/footnotes.ts";
import { fold } from "../../cells/units.ts";
import type { Column } from "../columns/columns.ts";
import { headingUnits, parseHeading, TEXT_FIELDS } from "../columns/headings.ts";
import type { Extra } from "../columns/unknown.ts";
import { doubt, type Table } from "../layout.ts";
import type { Note } from "./notes.ts";

const FOOT = " ?-?(?:ft|foot|feet|pies|pes|pieds|fuss|['’′\"]|英?尺|呎|フィート|피트)";
const FORTY = `(?<![\\d.,])40${FOOT}`;
const BOX =
  "feus?|box(?:es)?|moves?|lifts?|movimientos|movimentos|mouvements|bewegungen|boites?|cajas?";
const TONNE = "(?:metric )?ton(?:ne)?s?|tonnen|toneladas?";
const PER = "\\b(?:per|por|pro|par|je) +";
const SPAN = "month|quarter|week|mes|trimestre|mois|monat|quartal|woche";

/** A box of 20 ft is one TEU. */
const TWENTY = new RegExp(`(\\w+ (?:de )?)?20${FOOT}( \\w+)?`, "g");
/** A count, or a price's basis, that is not TEU. */
const OTHER_MEASURE = new RegExp(`${FORTY}|\\b(?:${BOX}|${TONNE})\\b|自然箱|吨|噸|トン|톤`);
/** The same, said of the figures in so many words. */
const STATED_MEASURE = new RegExp(
  `${PER}(?:\\w+ )?${FORTY}|${PER}(?:${BOX}|${TONNE}|container|contenedor|conteiner|conteneur)\\b(?! per)|` +
    `\\b(?:in|en|em) (?:${BOX})\\b|每40`,
);
const SHORT_PERIOD = new RegExp(
  `${PER}(?:${SPAN}|月|월)(?![a-z])|^(?:${SPAN}|月份?|월)$|月度|月間|当月|월간|월별|季度|四半期|분기|[上下]半[年期]|[상하]반기|` +
    "1 ?[-~至] ?(?:[2-9]|1[01]) ?[月월]|\\bjan\\w*\\W+(?:to )?(?:feb|mar|apr|may|jun|jul|aug|sep|oct|nov)[a-z]*|" +
    "\\b(?:monthly|quarterly|weekly|mensua?e?l(?:es|les?|s)?|mensa(?:l|is)|monatlich\\w*|" +
    "trimestr[ai]e?l\\w*|ytd|year.to.date|half.year|first half|halbjahr|semestre|q[1-4]|h[12](?= 20))\\b",
);

/** Whether a clause is about the figures, as "Monthly throughput" is and "Monthly bulletin" is not. */
function speaksOfFigures(text: string, pattern: RegExp): boolean {
  return text.split(/[,;:、()[\]]/).some((clause) => {
    if (!pattern.test(clause.trim())) return false;
    const rest = clause.trim().replace(pattern, " ").replace(
      /\b(all|figures|data|dry|number)\b/g,
      "",
    );
    return headingUnits(rest).words.length === 0 || !!parseHeading(rest) ||
      !!parseHeading(`${rest} volume`);
  });
}

/** Asks about a note that gives another measure than TEU a year, or a unit that is not known. */
export function checkMeasures(
  table: Table,
  columns: Column[],
  extras: Extra[],
  notes: Note[],
): void {
  const asked = new Set<string>();
  const ask = (at: [number, number], text: string, reading: string): void => {
    if (asked.has(reading)) return;
    asked.add(reading);
    const advice = "Give volumes and capacities in TEU a year, and prices per TEU.";
    doubt(table, at, `is ${quote(text)}, which is ${reading}. ${advice}`, true);
  };
  const headings = extras.filter(({ label }) => /^\S+$/.test(label))
    .map(({ label, position }) => ({ line: table.header, position, text: label }));
  for (const { line, position, text } of [...notes, ...headings]) {
    const words = fold(text.slice(0, 500)).replace(TWENTY, " teu ");
    const title = line < table.header && !NOTE_OPENING.test(text);
    const measured = STATED_MEASURE.test(words) || (title && new RegExp(FORTY).test(words)) ||
      (line !== table.header && speaksOfFigures(words, OTHER_MEASURE));
    if (measured) ask([line, position], text, "a measure other than TEU");
    if (speaksOfFigures(words, SHORT_PERIOD)) {
      ask([line, position], text, "a period other than a year");
    }
  }
  // Where the line above the header gives units, each of its cells does.
  const under = columns.filter(({ field, above }) => above && !TEXT_FIELDS.includes(field));
  const units = under.some(({ stacked, above }) =>
    stacked && headingUnits(above).words.length === 0
  );
  for (const { position, above, stacked } of units && asked.size === 0 ? under : []) {
    const { words, teu, perTeu, currency } = headingUnits(above);
    const unknown = !stacked && !teu && !perTeu && !currency && /\p{L}/u.test(words.join());
    if (unknown) ask([table.header - 1, position], above, "no known unit");
  }
}
