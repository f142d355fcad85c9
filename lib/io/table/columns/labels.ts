// All that a header says of each column, on one line or on several.
import { type Cell, cellText, isNone, widthOf } from "../../cells/grid.ts";
import { isScale, parseFigure } from "../../cells/numbers.ts";
import { yearOf, yearsIn } from "../../cells/year.ts";
import { checkHeadings } from "../../limits.ts";
import type { Table } from "../layout.ts";
import { parseHeading } from "./headings.ts";

/** The header over one column. */
export interface Label {
  position: number;
  /** On the header's own line. */
  text: string;
  /** With the units or the year below it. */
  label: string;
  /** Straight above it. */
  above: string;
  /** Above it, or above a column to its left. */
  group: string;
  year?: number;
}

/** How a kind of table marks the lines of units under its header. */
interface HeaderForm {
  /** Whether a heading is that of the terminals' names. A line of units has no name under it. */
  isName(heading: string): boolean;
  mostUnitLines: number;
}

const PORT_HEADER: HeaderForm = {
  isName: (heading) => parseHeading(heading)?.field === "name",
  mostUnitLines: 3,
};

const UNITS_LABEL =
  /^[([]?(units?|symbols?|text|name|year|einheit|unidade?|unit[eé]|[单単單]位|단위)[)\]:]?$/i;

/** Lines of units, symbols or years between the header and the first terminal. */
function unitLines({ lines, header }: Table, { isName, mostUnitLines }: HeaderForm): Cell[][] {
  const name = lines[header].findIndex((cell) => isName(cellText(cell)));
  const at = Math.max(name, 0);
  const found: Cell[][] = [];
  for (const cells of lines.slice(header + 1, header + 1 + mostUnitLines)) {
    const label = cellText(cells[at]);
    const labelled = isNone(label) || label === lines[header][at] || UNITS_LABEL.test(label);
    const numbers = cells.filter((cell) => parseFigure(cell) && !yearOf(cell) && !isScale(cell));
    // A bare 1000 is a scale only beside other units.
    const worded = cells.some((cell) => /teu|\p{Sc}/iu.test(cellText(cell)));
    if (!labelled || numbers.some((cell) => !worded || !/^1,?000$/.test(cellText(cell)))) break;
    // Text under a heading such as "Port", with nothing beside it, opens a group of rows.
    const filled = cells.flatMap((cell, position) => isNone(cell) ? [] : [position]);
    if (filled.length === 1 && filled[0] < name) break;
    found.push(cells);
  }
  return found;
}

/** The label of each column, and the first line after the header. */
export function labelsOf(
  table: Table,
  form: HeaderForm = PORT_HEADER,
): { labels: Label[]; start: number } {
  const { lines, header } = table;
  checkHeadings(table.subject, lines[header].filter((cell) => cell !== "").length);
  const units = unitLines(table, form);
  // A line of its own, such as a title, dates the whole table and no column.
  const datesColumns = new Set(lines[header - 1]?.map(yearOf).filter(Boolean)).size > 1;
  const labels: Label[] = [];
  for (let position = 0, width = widthOf(lines); position < width; position++) {
    const own = cellText(lines[header][position]);
    const below = units.map((cells) => cellText(cells[position]))
      .filter((unit) => !isNone(unit) && unit !== own);
    const left = labels.at(-1);
    // Saved as text, a heading that was merged over several years stands over the first only.
    const carried = own === "" && left?.year && below.some(yearOf);
    const text = carried ? left.text : own;
    const above = cellText(lines[header - 1]?.[position]);
    const group = above || (left?.group ?? "");
    const label = [text, ...below].join(" ").trim();
    const year = yearsIn(label)[0] ?? (datesColumns || above ? yearOf(group) : undefined);
    labels.push({ position, text, label, above, group, year });
  }
  return { labels, start: header + 1 + units.length };
}
