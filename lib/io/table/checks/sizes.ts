// Sizes and loads that no container terminal has.
import type { Phrase } from "../../../core/phrase.ts";
import { highest, median, sum } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import type { Field } from "../columns/names.ts";
import type { Row } from "../rows/sums.ts";
import { columnOf, type Evidence, figuresOf, limitOf, type Limits, question } from "./evidence.ts";
import { checkPrices } from "./prices.ts";
import { isSettled, LARGEST, scaleAdvice, SMALLEST } from "./scales.ts";
import { groupBy } from "../../../core/groups.ts";

/** Volume over capacity. A month gives less than the first, and a quarter less than the second. */
const LOW_LOAD: Limits = [1 / 8, 0.3];
/** One terminal may be new, and nearly empty. */
const LOW_OWN_LOAD: Limits = [1 / 50, 1 / 8];
const HIGH_LOAD: Limits = [10, 3];

const isUnreal = (capacity: number): boolean => capacity < SMALLEST || capacity > LARGEST;
const isScaleSlip = (load: number): boolean => load < LOW_OWN_LOAD[0] || load > HIGH_LOAD[0];

function loadOf(rows: Row[]): number {
  const loaded = rows.map(({ numbers }) => numbers).filter(({ volume }) => volume! > 0);
  return sum(loaded.map(({ volume }) => volume!)) / sum(loaded.map(({ capacity }) => capacity!));
}

/** Offers the scale that brings some columns nearest to a size. Only East Asia counts in 10,000s. */
function likelyScale(evidence: Evidence, fields: Field[], size: number): Phrase {
  const columns = fields.map((field) => columnOf(evidence, field));
  const eastern = /[\u3040-\ud7a3]/.test(`${evidence.unread} ${columns[0].label}`);
  const written = median(figuresOf(evidence, fields[0])) / 10 ** columns[0].power;
  const power = highest(
    eastern ? [0, 3, 4, 6] : [0, 3, 6],
    (one) => -Math.abs(Math.log(written * 10 ** one / size)),
  );
  const unit = power > 0 ? `${inWords(10 ** power)} TEU` : "TEU";
  return [`Is the column in ${unit}? `, scaleAdvice(columns, power)];
}

/** Judges the table as a whole, and if that passes each terminal. `base` is the market's demand. */
export function checkFigures(evidence: Evidence, base: unknown): void {
  const capacities = figuresOf(evidence, "capacity");
  const [capacity, load] = [median(capacities), loadOf(evidence.rows)];
  // A model in units of its own is recognised by a demand of the same size as its capacities.
  const matched = Math.abs(Math.log10(sum(capacities) / Number(base))) < 1;
  const toy = isUnreal(capacity) && (matched || isSettled(columnOf(evidence, "capacity")));
  if (isUnreal(capacity) && !toy) questionSize(evidence, capacity, load);
  else if (load < limitOf(evidence, LOW_LOAD) || load > limitOf(evidence, HIGH_LOAD)) {
    questionLoad(evidence, capacity, load, toy);
  } else if (!toy) {
    for (const row of evidence.rows) checkTerminal(evidence, row, capacity);
    checkPrices(evidence);
    // Segments pay very different prices, so each is held against its own kind only.
    const parts = evidence.rows.flatMap(({ segments = [] }) => [...segments]);
    for (const [name, own] of groupBy(parts, ([name]) => name)) {
      const columns = evidence.columns.filter(({ segment = name }) => segment === name)
        .sort((one, other) => Number(!one.segment) - Number(!other.segment));
      checkPrices({ ...evidence, columns, rows: own.map(([, row]) => row) });
    }
  }
}

/** Small whole numbers, with nothing else amiss, are as likely a toy model as a slip. */
function questionSize(evidence: Evidence, capacity: number, load: number): void {
  const slip = evidence.unread !== undefined || capacity > LARGEST || load > HIGH_LOAD[0] ||
    columnOf(evidence, "capacity").power > 0 ||
    !figuresOf(evidence, "capacity").every(Number.isInteger);
  const row = evidence.rows.find(({ numbers }) => isUnreal(numbers.capacity!))!;
  const fields: Field[] = load > 0 && !isScaleSlip(load) ? ["capacity", "volume"] : ["capacity"];
  const reading = " TEU a year, a size that no container terminal has. ";
  question(evidence, [row, "capacity"], [reading, likelyScale(evidence, fields, 1e6)], slip);
}

function questionLoad(evidence: Evidence, capacity: number, load: number, toy: boolean): void {
  const row = evidence.rows.find(({ numbers }) => numbers.volume! > 0)!;
  const period = load < LOW_LOAD[0] ? "month" : "quarter";
  const likely = isScaleSlip(load)
    ? likelyScale(evidence, ["volume"], 0.7 * capacity)
    : load < 1
    ? `Is it one ${period}'s volume? Give a year's.`
    : "Is it in tonnes? Give TEU.";
  const reading = `, and the volumes are ${inWords(100 * load, 2)}% of the capacities. `;
  question(evidence, [row, "volume"], [reading, likely], isScaleSlip(load) || !toy);
}

function checkTerminal(evidence: Evidence, row: Row, usual: number): void {
  const [capacity, load] = [row.numbers.capacity!, loadOf([row])];
  if (capacity > LARGEST || capacity < Math.min(SMALLEST, usual / 100)) {
    const reading = ` TEU a year, against about ${
      inWords(usual)
    } for the rest. Is it in another scale?`;
    question(evidence, [row, "capacity"], reading);
  } else if (load < LOW_OWN_LOAD[1] || load > limitOf(evidence, HIGH_LOAD)) {
    const reading = `, ${
      inWords(100 * load, 2)
    }% of its capacity. Is it in another scale, or for another period?`;
    question(
      evidence,
      [row, "volume"],
      reading,
      load > 1 || load < limitOf(evidence, LOW_OWN_LOAD),
    );
  }
}
