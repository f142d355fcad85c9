// What the headings of a table of projects mean.
import { type Cell, cellText, HEADER_REACH } from "../cells/grid.ts";
import { withoutMarks } from "../cells/footnotes.ts";
import type { Units } from "../cells/units.ts";
import { headingUnits } from "../table/columns/headings.ts";

export type ProjectField = "name" | "terminal" | "capacity" | "berths" | "cost" | "life" | "opens";

export interface ProjectColumn extends Units {
  key: ProjectField;
  position: number;
}

export const NEEDED: readonly ProjectField[] = ["terminal", "capacity", "cost", "life"];

const NAMES: Record<ProjectField, RegExp> = {
  name: /^(project|name|projectname|nameproject|description)$/,
  terminal: /^(terminal|terminalname|nameterminal)$/,
  capacity: /^(project)?(capacity|capacityincrease)$/,
  berths: /^(number|no)?berths?$/,
  cost: /^(project|total|capital|investment|construction)*(costs?|capex|investment)$/,
  life: /^(project|useful|economic|asset|service|design)?life(time|span)?(years?|yrs?|y)?$/,
  opens: /^(year)?(opens?|opening|start)(year)?$/,
};
const FILLER = /^(added|adds|additional|extra|new|in|of|the)$/;

/** The headings of a row that are understood. */
export function columnsOf(cells: Cell[]): ProjectColumn[] {
  return cells.slice(0, HEADER_REACH).flatMap((cell, position) => {
    const units = headingUnits(withoutMarks(cellText(cell).slice(0, 300)));
    const name = units.words.filter((word) => !FILLER.test(word)).join("");
    const key = (Object.keys(NAMES) as ProjectField[]).find((one) => NAMES[one].test(name));
    return key ? [{ ...units, key, position }] : [];
  });
}

/** The first row with the most needed headings. */
export function findHeader(
  rows: Cell[][],
): { line: number; score: number; complete: boolean } | undefined {
  const scores = rows.slice(0, HEADER_REACH).map((cells) => {
    const keys = columnsOf(cells).map(({ key }) => key);
    return NEEDED.filter((key) => keys.includes(key)).length;
  });
  const score = Math.max(0, ...scores);
  const complete = score === NEEDED.length;
  return score > 0 ? { line: scores.indexOf(score), score, complete } : undefined;
}
