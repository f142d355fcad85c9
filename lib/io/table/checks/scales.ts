// Scales that a title or a column of units gives. They do not say which columns they cover, so the
// sizes of the figures decide.
import { option, type Phrase, phrase } from "../../../core/phrase.ts";
import { quote } from "../../../core/errors.ts";
import { groupBy } from "../../../core/groups.ts";
import { median } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import { leastReading } from "../../cells/numbers.ts";
import type { Column } from "../columns/columns.ts";
import { COUNT_FIELDS, MONEY_FIELDS, YEARLY_MONEY_FIELDS } from "../columns/headings.ts";
import { excerpt, report, type Table } from "../layout.ts";
import type { Entry } from "../values.ts";
import { isUnit, type Note } from "./notes.ts";

/** In TEU a year: below the capacity of a barge quay, and twice that of the largest port. */
export const [SMALLEST, LARGEST] = [10_000, 100_000_000];

/** Whether the option `columns` has given a column's units. */
export function isSettled({ meaning = "" }: Column): boolean {
  return /[([]/.test(meaning);
}

/** The advice that gives some columns a scale. */
export function scaleAdvice(columns: Column[], power: number): Phrase {
  const meanings = columns.map(({ label, field, currency = "" }) => {
    const scale = power === 6 ? "million" : power > 0 ? 10 ** power : "";
    return [
      label,
      `${field} (${`${scale} ${COUNT_FIELDS.includes(field) ? "TEU" : currency}`.trim()})`,
    ];
  });
  return phrase`Say so with ${option("columns")}: ${
    option("columns", Object.fromEntries(meanings))
  }.`;
}

/** Gives the entries the scales of the notes, and asks about a scale that suits none of them. */
export function applyScales(table: Table, entries: Entry[], notes: Note[]): void {
  const columns = [...new Set(entries.map(({ column }) => column))];
  const open = entries.filter(({ column, figure }) =>
    COUNT_FIELDS.includes(column.field) && column.power === 0 && !isSettled(column) &&
    figure && figure.power === 0 && !figure.hidden
  );
  const size = ({ figure }: Entry): number => leastReading(figure!);
  const small = columns.filter((column) =>
    median(open.filter((entry) => entry.column === column).map(size)) < SMALLEST
  );
  const smallEntries = open.filter(({ column }) => small.includes(column));
  const ofLine = groupBy(open, ({ line }) => line);
  const seen = new Set<string>();
  for (const note of notes) {
    const { line, position, text, own, heading } = note;
    if (own ? !isUnit(note) : seen.has(text)) continue;
    for (
      const { power: written, teu, currency, firm } of note.units.filter(({ power }) => power > 0)
    ) {
      const covered = !teu || currency ? [] : own ? ofLine.get(line) ?? [] : smallEntries;
      // "mil" is a million in English, and a thousand in Spanish.
      const thousand = /\bmil\b/i.test(text) &&
        covered.some((entry) => size(entry) * 1e6 > LARGEST);
      const power = thousand ? 3 : written;
      const fitting = covered.filter((entry) =>
        size(entry) * 10 ** power <= LARGEST && !entry.power
      );
      for (const entry of fitting) entry.power = power;
      const labels = [...new Set(fitting.map(({ column }) => excerpt(column.label)))];
      if (labels.length > 0) {
        const { skipped } = table.account;
        if (!own) skipped.text = skipped.text.filter((other) => other !== excerpt(text));
        table.account.applied.push(
          `${labels.join(" and ")} × ${inWords(10 ** power)}, from ${excerpt(text)}`,
        );
      }
      const fields = currency
        ? MONEY_FIELDS
        : teu
        ? COUNT_FIELDS
        : [...COUNT_FIELDS, ...MONEY_FIELDS];
      const kindred = columns.filter(({ field }) => fields.includes(field));
      const met = kindred.some((column) => column.power === power || isSettled(column)) ||
        (!own && entries.some((entry) => [entry.power, entry.figure?.hidden].includes(power)));
      if (fitting.length > 0 || met || heading || !firm || kindred.length === 0 || seen.has(text)) {
        continue;
      }
      const likely = currency
        ? kindred.filter(({ field }) => YEARLY_MONEY_FIELDS.includes(field))
        : small;
      report(table, [line, position], [
        `is ${quote(text)}, a scale that no heading has. Which columns does it cover? `,
        scaleAdvice(likely.length > 0 ? likely : kindred.slice(0, 1), power),
      ]);
      seen.add(text);
    }
    if (!own) seen.add(text);
  }
}
