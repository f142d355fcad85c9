// What the headings of a table of projects mean.
import type { Cell } from "../cells/grid.ts";
import { withoutMarks } from "../cells/footnotes.ts";
import type { Column } from "../table/columns/columns.ts";
import { headingUnits } from "../table/columns/headings.ts";
import type { Label } from "../table/columns/labels.ts";
import type { Field } from "../table/columns/names.ts";
import { bestHeader, type Header } from "../table/layout.ts";

export type ProjectField = "name" | "terminal" | "capacity" | "berths" | "cost" | "life" | "opens";

export interface ProjectColumn extends Column {
  key: ProjectField;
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

/** The column of a port's table whose cells are read in the same way. */
const READ_AS: Record<ProjectField, Field> = {
  name: "name",
  terminal: "name",
  capacity: "capacity",
  cost: "fixed rent",
  berths: "berths",
  life: "berths",
  opens: "berths",
};

export function keyOf(heading: string): ProjectField | undefined {
  const { words } = headingUnits(withoutMarks(heading.slice(0, 300)));
  const name = words.filter((word) => !FILLER.test(word)).join("");
  return (Object.keys(NAMES) as ProjectField[]).find((one) => NAMES[one].test(name));
}

/** The columns whose headings are understood. */
export function columnsOf(labels: Label[]): ProjectColumn[] {
  return labels.flatMap((head) => {
    const key = keyOf(head.label);
    if (!key) return [];
    const units = headingUnits(withoutMarks(head.label.slice(0, 300)));
    return { ...head, ...units, key, field: READ_AS[key], cells: [] };
  });
}

/** The first row with the most needed headings. */
export function findHeader(rows: Cell[][]): Header | undefined {
  return bestHeader(rows, (texts) => {
    const keys = texts.map(keyOf);
    const score = NEEDED.filter((key) => keys.includes(key)).length;
    return { score, complete: score === NEEDED.length };
  }, false);
}
