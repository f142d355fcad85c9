// Which column holds what.
import { option, phrase } from "../../../core/phrase.ts";
import { quote, suggest } from "../../../core/errors.ts";
import { type Cell, cellText, isNone, widthOf } from "../../cells/grid.ts";
import { FIELDS, type Heading, headingUnits, parseHeading, TEXT_FIELDS } from "./headings.ts";
import { headingKey, place, report, statedHeading, statedMeaning, type Table } from "../layout.ts";
import { checkHeadings } from "../../limits.ts";
import { parseFigure } from "../../cells/numbers.ts";
import { isFootnote } from "../../cells/footnotes.ts";
import { checkUnknown, likelyNames, type Unknown } from "./unknown.ts";

/** A column that is read. */
export interface Column extends Heading {
  position: number;
}

/** Lines of units or symbols between the header and the first terminal. */
function unitLines({ lines, header }: Table): Cell[][] {
  const name = lines[header].findIndex((cell) => parseHeading(cellText(cell))?.field === "name");
  const found: Cell[][] = [];
  for (const cells of lines.slice(header + 1, header + 4)) {
    const label = cellText(cells[Math.max(name, 0)]);
    const labelled = isNone(label) || label === lines[header][name] ||
      /^[([]?(units?|symbols?|text|name|단위)[)\]:]?$/i.test(label);
    const numbers = cells.filter((cell) =>
      parseFigure(cell) && !/^1,?000 ?\D/.test(cellText(cell))
    );
    // A bare 1000 is a scale only beside other units.
    const worded = cells.some((cell) => /teu|\p{Sc}/iu.test(cellText(cell)));
    if (!labelled || numbers.some((cell) => !worded || !/^1,?000$/.test(cellText(cell)))) break;
    found.push(cells);
  }
  return found;
}

/** The columns that are understood, and the first line after the header and its units. */
export function findColumns(table: Table): { columns: Column[]; start: number } {
  const { lines, header, options } = table;
  checkHeadings(table.subject, lines[header].filter((cell) => cell !== "").length);
  const units = unitLines(table);
  const start = header + 1 + units.length;
  const body = lines.slice(start).filter((cells) => !isFootnote(cells));
  const columns: Column[] = [];
  const others: Unknown[] = [];
  let group = "";
  for (let position = 0, width = widthOf(lines); position < width; position++) {
    const text = cellText(lines[header][position]);
    const below = units.map((cells) => cellText(cells[position]))
      .filter((unit) => !isNone(unit) && unit !== text);
    const label = [text, ...below].join(" ").trim();
    group = cellText(lines[header - 1]?.[position]) || group;
    const cells = body.map((line) => line[position]).filter((cell) => !isNone(cell));
    const meaning = statedMeaning(label, options) ?? statedMeaning(text, options);
    // An empty half of a step keeps its place, so that the later ones pair up.
    const empty = cells.length === 0 && !parseHeading(text)?.field.includes("threshold");
    if (meaning === "ignore" || empty) continue;
    const heading = meaning === undefined
      ? guessHeading(text, label, group, cellText(lines[header - 1]?.[position]))
      : statedHeading(meaning, label);
    if (heading) columns.push({ ...heading, position });
    else if (meaning === undefined) others.push({ position, label, cells });
  }

  const named = columns.some(({ field }) => field === "name");
  const filled = columns.map(({ position }) => body.filter((line) => !isNone(line[position])));
  const names = named ? undefined : likelyNames(others, widthOf(filled));
  if (names) columns.push({ ...parseHeading("name")!, position: names.position });
  for (const other of others) if (other !== names) checkUnknown(table, other);
  checkStated(table, units);
  return { columns: withoutDuplicates(table, columns), start };
}

function guessHeading(
  text: string,
  label: string,
  group: string,
  above: string,
): Heading | undefined {
  const alone = parseHeading(text);
  if (alone && TEXT_FIELDS.includes(alone.field)) return alone;
  // A header of two lines: "Rent" over "Fixed", or "Fixed" over "Price".
  const stacked = above && !parseHeading(above) ? parseHeading(`${above} ${label}`) : undefined;
  if (stacked && (stacked.field !== alone?.field || headingUnits(label).power === 0)) {
    return stacked;
  }
  return parseHeading(label) ?? parseHeading(`${group} ${label}`);
}

function checkStated(table: Table, units: Cell[][]): void {
  const texts = table.lines[table.header].flatMap((cell, position) => [
    cellText(cell),
    [cell, ...units.map((cells) => cells[position]).filter((unit) => !isNone(unit))]
      .map(cellText).join(" "),
  ]);
  for (const [heading, meaning] of Object.entries(table.options.columns ?? {})) {
    const path = ["columns", heading];
    if (!texts.some((text) => headingKey(text) === headingKey(heading))) {
      const hint = suggest(heading, [...new Set(texts)]);
      table.problems.push({ path, message: `is not a heading of the table. ${hint}` });
    } else if (meaning !== "ignore" && !parseHeading(meaning)) {
      const hint = suggest(meaning, [...FIELDS, "ignore"]);
      table.problems.push({ path, message: `is ${quote(meaning)}, which is no column. ${hint}` });
    }
  }
}

/** Numbers the pairs of threshold and rate, and reports any other column that comes twice. */
function withoutDuplicates(table: Table, columns: Column[]): Column[] {
  const kept: Column[] = [];
  for (const column of columns) {
    const alike = kept.filter(({ field }) => field === column.field);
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
