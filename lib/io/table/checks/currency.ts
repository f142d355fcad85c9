// The one currency of a table. Nothing is converted.
import { quote } from "../../../core/errors.ts";
import { sameCurrency } from "../../cells/unit_words.ts";
import { splitUnits } from "../../cells/units.ts";
import { MONEY_FIELDS } from "../columns/headings.ts";
import { doubt, place, type Table } from "../layout.ts";
import type { Entry } from "../values.ts";
import type { Note } from "./notes.ts";

interface CurrencyMark {
  currency: string;
  at: [line: number, position: number];
}

function currencyMarks(entries: Entry[], notes: Note[]): CurrencyMark[] {
  const inFigures = entries.filter(({ column }) => MONEY_FIELDS.includes(column.field))
    .flatMap(({ line, column, figure }) =>
      [column.currency, figure?.currency]
        .flatMap((currency): CurrencyMark[] =>
          currency ? [{ currency, at: [line, column.position] }] : []
        )
    );
  // One "PEN" among other codes is no currency.
  const mixed = new Set(
    notes.filter((note) => note.own && /^[A-Z]{3}$/.test(note.text) && note.units.length === 0).map(
      ({ position }) => position,
    ),
  );
  const inNotes = notes.flatMap(({ line, position, units, own }): CurrencyMark[] => {
    const named = units.filter(({ currency, firm }) => currency && (firm || !own));
    // Where the figures name their own, a footnote only tells what they were converted from.
    if (named.length !== 1 || (own && mixed.has(position)) || (!own && inFigures.length > 0)) {
      return [];
    }
    return [{ currency: named[0].currency!, at: [line, position] }];
  });
  return [...inFigures, ...inNotes];
}

/** The label for the port's money: the market's, or else the table's. Asks about a second one. */
export function currencyOf(table: Table, entries: Entry[], notes: Note[], label: unknown): unknown {
  const all = currencyMarks(entries, notes);
  // A code says more than a sign does.
  const first = all.find(({ currency }) => /^[A-Z]{3}$/.test(currency)) ?? all[0];
  if (!first) return label;
  const other = all.find(({ currency }) => !sameCurrency(currency, first.currency));
  if (other) {
    const [one, two] = all.indexOf(other) < all.indexOf(first) ? [other, first] : [first, other];
    const message =
      `is in ${two.currency}, but ${place(table, ...one.at)} is in ${one.currency}. ` +
      "Give all money in one currency.";
    doubt(table, two.at, message, true);
    return label;
  }
  const stated = typeof label === "string" && splitUnits(label).currency;
  if (stated && !sameCurrency(stated, first.currency)) {
    const message =
      `is in ${first.currency}, but the market's currency is ${quote(label)}, which ` +
      "labels the results. Nothing is converted, so check the price coefficient too.";
    doubt(table, first.at, message, false);
  } else table.account.applied.push(`money in ${stated ? label : first.currency}`);
  return label ?? first.currency;
}
