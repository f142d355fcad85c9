// Which column holds what.
import { option, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { type Cell, cellText, isNone, UNCALCULATED, widthOf } from "../../cells/grid.ts";
import { leastReading, parseFigure } from "../../cells/numbers.ts";
import { fold } from "../../cells/units.ts";
import { SHIFTER } from "./background.ts";
import { yearOf } from "../../cells/year.ts";
import {
  excerpt,
  headingKey,
  place,
  report,
  skip,
  statedHeading,
  statedMeaning,
  type Table,
} from "../layout.ts";
import { FIELDS, type Heading, headingUnits, parseHeading, TEXT_FIELDS } from "./headings.ts";
import type { Label } from "./labels.ts";
import { type Extra, likelyNames } from "./unknown.ts";
import { holdsSegments, segmentHeadings } from "./segments.ts";

/** A column that is read. */
export interface Column extends Heading, Extra {
  /** What the option `columns` says that it means. */
  meaning?: string;
  /** The cell above it is part of its heading. */
  stacked?: boolean;
}

/** No terminal has more berths. Such a column gives their length. */
const MOST_BERTHS = 100;

/** The columns that are understood, and the rest. Those that are empty or ignored are neither. */
export function findColumns(
  table: Table,
  labels: Label[],
  body: Cell[][],
): { columns: Column[]; extras: Extra[] } {
  let columns: Column[] = [];
  let extras: Extra[] = [];
  const bySegment = segmentHeadings(table, labels);
  for (const head of labels) {
    const { position, text, label } = head;
    const cells = body.map((line) => line[position]).filter((cell) => !isNone(cell));
    const meaning = statedMeaning(label, table.options) ?? statedMeaning(text, table.options);
    // An empty half of a step keeps its place, so that the later ones pair up.
    if (cells.length === 0 && !parseHeading(text)?.field.includes("threshold")) continue;
    if (meaning === "ignore") {
      skip(table, "column", excerpt(label));
      continue;
    }
    const heading = bySegment.get(head) ??
      (meaning === undefined ? guessHeading(head, cells) : statedHeading(meaning, label));
    if (heading) columns.push({ ...head, ...heading, cells, meaning });
    else if (meaning === undefined) extras.push({ ...head, cells });
  }
  checkStated(table, labels, [...bySegment.keys()]);

  const has = (field: string): boolean => columns.some((column) => column.field === field);
  const claim = (claimed: Extra[], heading: string): void => {
    const others = (one: Extra): boolean => !claimed.includes(one);
    [columns, extras] = [columns.filter(others), extras.filter(others)];
    columns.push(...claimed.map((one) => ({ ...one, ...statedHeading(heading, one.label)! })));
  };
  if (!has("name")) {
    const labelled = columns.filter(({ field, meaning }) =>
      /port|operator/.test(field) && !meaning
    );
    const terminals = widthOf(columns.map(({ cells }) => cells));
    const names = likelyNames([...labelled, ...extras], terminals);
    claim(names ? [names] : [], "name");
  }
  const idle = columns.filter((one) =>
    one.field === "segment" && !holdsSegments(table, one, columns, body)
  );
  columns = columns.filter((one) => !idle.includes(one));
  extras.push(...idle);
  // Beside capacities and prices, what a port publishes year by year is its volume.
  if (has("price") && !has("volume")) claim(extras.filter(({ text }) => yearOf(text)), "volume");
  if (table.panel) claim(extras.filter(({ label }) => SHIFTER.test(fold(label))), "shifter");
  return { columns: columns.flatMap((column) => namedIfShifter(table, column)), extras };
}

/** A shifter goes by its heading, without any year. Only a panel has a use for one. */
function namedIfShifter(table: Table, column: Column): Column[] {
  if (column.field !== "shifter") return [column];
  const shifter = column.label.replace(/^shifter:? +(?=\p{L})/iu, "").replace(
    /\(?\b(FY ?)?(19|20)\d\d([/–-]\d{2,4})?\b\)?/g,
    "",
  )
    .replace(/\s+/g, " ").trim() || column.group;
  if (table.panel) return [{ ...column, shifter }];
  skip(table, "column", excerpt(column.label));
  return [];
}

function guessHeading(
  { text, label, above, group }: Label,
  cells: Cell[],
): (Heading & { stacked?: boolean }) | undefined {
  const alone = parseHeading(text);
  // Owners' names without their shares are only background.
  if (alone?.field === "shareholders" && !cells.some((cell) => /\d/.test(cellText(cell)))) return;
  if (alone && TEXT_FIELDS.includes(alone.field)) return alone;
  const counts = (cell: Cell): boolean => {
    const figure = parseFigure(cell);
    return cell === UNCALCULATED || !!figure && leastReading(figure) <= MOST_BERTHS;
  };
  if (alone?.field === "berths") return cells.some(counts) ? parseHeading(label) : undefined;
  // A header of two lines: "Rent" over "Fixed", or "Fixed" over "Price".
  const stacked = above && !(alone && parseHeading(above)) && parseHeading(`${above} ${label}`);
  // "In thousands", in the corner of a table, may well stand over the prices by chance.
  const stray = stacked && stacked.power > 0 && !stacked.currency &&
    /^(price|unit cost)$/.test(stacked.field);
  if (stacked && !stray && (stacked.field !== alone?.field || headingUnits(label).power === 0)) {
    return { ...stacked, stacked: true };
  }
  return parseHeading(label) ?? parseHeading(`${group} ${label}`);
}

function checkStated(table: Table, labels: Label[], bySegment: Label[]): void {
  const [texts, understood] = [labels, bySegment].map((some) =>
    some.flatMap(({ text, label }) => [text, label])
  );
  for (const [heading, meaning] of Object.entries(table.options.columns ?? {})) {
    const path = ["columns", heading];
    if (!texts.some((text) => headingKey(text) === headingKey(heading))) {
      const hint = suggest(heading, [...new Set(texts)]);
      table.problems.push({ path, message: `is not a heading of the table. ${hint}` });
    } else if (
      meaning !== "ignore" && !parseHeading(meaning) &&
      !understood.map(headingKey).includes(headingKey(heading))
    ) {
      const hint = suggest(meaning, [...FIELDS, "ignore"]);
      table.problems.push({ path, message: `is ${quote(meaning)}, which is no column. ${hint}` });
    }
  }
}

/** Numbers the pairs of threshold and rate, and reports any other column that comes twice. */
export function withoutDuplicates(table: Table, columns: Column[]): Column[] {
  const kept: Column[] = [];
  for (const column of columns) {
    const alike = kept.filter(({ field, segment, shifter }) =>
      field === column.field && segment === column.segment && shifter === column.shifter
    );
    const step = column.field.includes("threshold") ? column.step ?? alike.length + 1 : undefined;
    const first = alike.find((other) => other.step === step);
    if (!first) kept.push({ ...column, step });
    else {
      report(
        table,
        [table.header, column.position],
        [
          `is ${quote(table.lines[table.header][column.position])}, a duplicate of ` +
          `${place(table, table.header, first.position)}: both give ${quote(column.field)}. `,
          phrase`Remove one, or set it to "ignore" with ${option("columns")}.`,
        ],
      );
    }
  }
  return kept;
}
