// A price or a cost that is several times the rest.
import { groupBy } from "../../../core/groups.ts";
import { inWords } from "../../../core/words.ts";
import type { Field } from "../columns/names.ts";
import { type Evidence, limitOf, type Limits, question } from "./evidence.ts";
import { isUnit, type Note } from "./notes.ts";

/** How many times the median a price may be before it is questioned. */
const ODD: [Field, Limits][] = [["price", [3, 2.5]], ["unit cost", [Infinity, 6]]];
/** The same, where a column that is not read sets the terminal apart: 40 ft against 20 ft. */
const ODD_AND_APART = 1.4;

/** The lines whose size of box or whose code differs from the one that most others share. */
function setApart(notes: Note[], terminals: number): Set<number> {
  const own = notes.filter((note) =>
    note.own && !isUnit(note) && /[24]0|^[A-Z]{3}$/.test(note.text)
  );
  const alike = groupBy(own, ({ text }) => text);
  const usual = ({ text }: Note): boolean => alike.get(text)!.length > terminals / 2;
  const shared = new Set(own.filter(usual).map(({ position }) => position));
  return new Set(
    own.filter((note) => shared.has(note.position) && !usual(note)).map(({ line }) => line),
  );
}

/** Asks about each price or cost that is out of line. */
export function checkPrices(evidence: Evidence): void {
  const apart = setApart(evidence.notes, evidence.rows.length);
  for (const [field, limits] of ODD) {
    const rated = evidence.rows.filter(({ numbers }) => numbers[field]! > 0);
    const sorted = rated.map(({ numbers }) => numbers[field]!).sort((one, other) => one - other);
    // With only two terminals, the higher price is the more likely to be the mistake.
    const usual = sorted[Math.floor((sorted.length - 1) / 2)];
    for (const row of rated) {
      const ratio = row.numbers[field]! / usual;
      const limit = field === "price" && apart.has(row.line)
        ? ODD_AND_APART
        : limitOf(evidence, limits);
      if (Math.max(ratio, 1 / ratio) < limit) continue;
      question(evidence, [row, field], [
        `, ${inWords(ratio, 2)} times the others' ${inWords(usual)}. `,
        "Is it in another currency, or not per TEU? Give each per TEU, in one currency.",
      ]);
    }
  }
}
