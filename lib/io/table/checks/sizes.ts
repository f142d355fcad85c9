// Judges the figures themselves, since no list of words knows every way to write a unit.
import type { Phrase } from "../../../core/phrase.ts";
import { highest, median, sum } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import type { Column } from "../columns/columns.ts";
import type { Field } from "../columns/names.ts";
import { doubt, excerpt, type Table } from "../layout.ts";
import type { Row } from "../rows/sums.ts";
import { isUnit, type Note } from "./notes.ts";
import { isSettled, LARGEST, scaleAdvice, SMALLEST } from "./scales.ts";

/** The terminals' figures, with what else bears on them. */
export interface Evidence {
  table: Table;
  columns: Column[];
  rows: Row[];
  notes: Note[];
  /** The market's total demand, where it is given. */
  base: unknown;
}

/** A table's load is doubted below the first, or with unread text the second: a month, a quarter. */
const LOW_LOAD = [1 / 8, 0.3];
/** One terminal may be new, and nearly empty. */
const LOW_OWN_LOAD = [1 / 50, 1 / 8];
const HIGH_LOAD = [10, 3];
/** Times the others' median. */
const ODD_RATE: [Field, number[]][] = [["price", [3, 2.5]], ["unit cost", [Infinity, 6]]];
/** The same, where a column that is not read sets the terminal apart: 40 ft against 20 ft. */
const ODD_RATE_APART = 1.4;

/** Text that may explain an odd figure. */
function unreadText({ notes, columns }: Evidence): string | undefined {
  const unread = notes.filter((note) => !note.heading && !(note.own && isUnit(note)));
  // A mapped heading may hold a unit in words that are not known.
  const mapped = columns.find((column) =>
    column.meaning && !isSettled(column) && /\S[ (（]/.test(column.label)
  );
  return (unread.find(({ text }) => /teu|000/i.test(text)) ?? unread[0])?.text ?? mapped?.label;
}

/** Asks about sizes, loads and prices that no container terminal has. */
export function checkFigures(evidence: Evidence): void {
  const { table, columns, base } = evidence;
  // A terminal with a fixed price may stand for all other ports, at any size.
  const rows = evidence.rows.filter(({ numbers }) => !("fixed price" in numbers));
  const columnOf = (field: Field): Column => columns.find((column) => column.field === field)!;
  const values = (field: Field): number[] => rows.flatMap(({ numbers }) => numbers[field] ?? []);
  const unread = unreadText(evidence);
  const limit = (limits: number[]): number => limits[unread === undefined ? 0 : 1];
  const ask = (row: Row, field: Field, reading: Phrase, grave: boolean): void => {
    const hint = unread === undefined ? "" : ` The text ${excerpt(unread)} was not understood.`;
    const at: [number, number] = [row.line, columnOf(field).position];
    doubt(table, at, [`reads as ${inWords(row.numbers[field]!)}`, reading, hint], grave);
  };
  /** The scale that brings a column nearest to a size. Only East Asia counts in 10,000s. */
  const rescaled = (fields: Field[], size: number): Phrase => {
    const eastern = table.lines.slice(0, 100).some((cells) => /[\u3040-\ud7a3]/.test(cells.join()));
    const written = median(values(fields[0])) / 10 ** columnOf(fields[0]).power;
    const power = highest(
      eastern ? [0, 3, 4, 6] : [0, 3, 6],
      (one) => -Math.abs(Math.log(written * 10 ** one / size)),
    );
    const unit = power > 0 ? `${inWords(10 ** power)} TEU` : "TEU";
    return [`Is the column in ${unit}? `, scaleAdvice(fields.map(columnOf), power)];
  };

  const capacity = median(values("capacity"));
  const loaded = rows.filter(({ numbers }) => numbers.volume! > 0);
  const loadOf = (some: Row[]): number =>
    sum(some.map(({ numbers }) => numbers.volume!)) /
    sum(some.map(({ numbers }) => numbers.capacity!));
  const load = loadOf(loaded);
  const unreal = capacity < SMALLEST || capacity > LARGEST;
  // A model in units of its own has a demand to match.
  const ownUnits = Math.abs(Math.log10(sum(values("capacity")) / Number(base))) < 1;
  const toy = unreal && (ownUnits || isSettled(columnOf("capacity")));
  if (unreal && !toy) {
    const fields: Field[] = load > 0.02 && load < 10 ? ["capacity", "volume"] : ["capacity"];
    const slip = unread !== undefined || capacity > LARGEST || columnOf("capacity").power > 0 ||
      !values("capacity").every(Number.isInteger) || load > HIGH_LOAD[0];
    const row = rows.find(({ numbers }) =>
      numbers.capacity! < SMALLEST || numbers.capacity! > LARGEST
    )!;
    return ask(row, "capacity", [
      " TEU a year, a size that no container terminal has. ",
      rescaled(fields, 1e6),
    ], slip);
  }
  if (load < limit(LOW_LOAD) || load > limit(HIGH_LOAD)) {
    const scaled = load < 0.02 || load > HIGH_LOAD[0];
    const likely = scaled
      ? rescaled(["volume"], 0.7 * capacity)
      : load < 1
      ? `Is it one ${load < LOW_LOAD[0] ? "month" : "quarter"}'s volume? Give a year's.`
      : "Is it in tonnes? Give TEU.";
    const share = `, and the volumes are ${inWords(100 * load, 2)}% of the capacities. `;
    return ask(loaded[0], "volume", [share, likely], scaled || !toy);
  }
  if (unreal) return;
  for (const row of rows) {
    const [size, own] = [row.numbers.capacity!, loadOf([row])];
    if (size > LARGEST || (size < SMALLEST && size < capacity / 100)) {
      const reading = ` TEU a year, against about ${
        inWords(capacity)
      } for the rest. Is it in another scale?`;
      ask(row, "capacity", reading, true);
    } else if (own > 0 && (own < LOW_OWN_LOAD[1] || own > limit(HIGH_LOAD))) {
      const reading = `, ${
        inWords(100 * own, 2)
      }% of its capacity. Is it in another scale, or for another period?`;
      ask(row, "volume", reading, own > 1 || own < limit(LOW_OWN_LOAD));
    }
  }
  for (const [field, limits] of ODD_RATE) {
    const rated = rows.filter(({ numbers }) => numbers[field]! > 0);
    const sorted = rated.map(({ numbers }) => numbers[field]!).sort((one, other) => one - other);
    // Of two, the dearer is the likelier slip.
    const usual = sorted[Math.floor((sorted.length - 1) / 2)];
    const apart = setApart(evidence.notes, rated.length);
    for (const row of rated) {
      const ratio = row.numbers[field]! / usual;
      const factor = Math.max(ratio, 1 / ratio);
      const marked = field === "price" && apart.has(row.line);
      if (factor < (marked ? ODD_RATE_APART : limit(limits))) continue;
      const reading = `, ${inWords(ratio, 2)} times the others' ${inWords(usual)}. ` +
        "Is it in another currency, or not per TEU? Give each per TEU, in one currency.";
      ask(row, field, reading, true);
    }
  }
}

/** The lines whose text in a column differs from the one that most others share. */
function setApart(notes: Note[], terminals: number): Set<number> {
  const own = notes.filter((note) =>
    note.own && !isUnit(note) && /[24]0|^[A-Z]{3}$/.test(note.text)
  );
  const counts = new Map<string, number>();
  for (const { text } of own) counts.set(text, (counts.get(text) ?? 0) + 1);
  const shared = new Set(
    own.filter(({ text }) => counts.get(text)! > terminals / 2).map(({ position }) => position),
  );
  return new Set(
    own.filter(({ text, position }) => shared.has(position) && counts.get(text)! <= terminals / 2)
      .map(({ line }) => line),
  );
}
