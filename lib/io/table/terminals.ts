// The terminals and coalitions that the lines of a table describe, not yet validated.
import { option, type Phrase, phrase } from "../../core/phrase.ts";
import { mustBe, pathText, type Problem, quote } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import type { Coalition } from "../../port/scenario/scenario.ts";
import type { Column } from "./columns/columns.ts";
import { cellText, isNone, UNCALCULATED } from "../cells/grid.ts";
import type { Field } from "./columns/names.ts";
import { headingKey, report, type Table, warn } from "./layout.ts";
import { TEXT_FIELDS } from "./columns/headings.ts";
import { parseShareholders } from "./shareholders.ts";
import { type Entry, NO_RESULT } from "./values.ts";

/** Where each column goes in a terminal. */
export const FIELD_PATHS: Partial<Record<Field, string[]>> = {
  "name": ["name"],
  "port": ["port"],
  "operator": ["operator"],
  "shareholders": ["shareholders"],
  "berths": ["berths"],
  "capacity": ["capacity"],
  "unit cost": ["unitCost"],
  "fixed cost": ["fixedCost"],
  "EBITDA margin": ["ebitdaMargin"],
  "fixed share": ["fixedShare"],
  "attractiveness": ["attractiveness"],
  "user cost": ["userCost"],
  "price": ["price"],
  "volume": ["volume"],
  "fixed price": ["fixedPrice"],
  "price cap": ["priceCap"],
  "fixed rent": ["rent", "fixed"],
  "rent per TEU": ["rent", "perTeu"],
  "revenue share": ["rent", "revenueShare"],
  "guaranteed volume": ["rent", "guarantee", "volume"],
  "shortfall rate": ["rent", "guarantee", "perTeu"],
  "shortfall follows steps": ["rent", "guarantee", "followsSteps"],
  "paid to": ["rent", "paidTo"],
};

const [YES, NO] = [/^(yes|true|1)$/i, /^(no|false|0)$/i];
const ALONE = /^(no|false|alone|independent)$/i;

/** Part of a scenario, with the cell that each of its fields came from. */
export interface Draft {
  terminals: Record<string, unknown>[];
  coalitions: Coalition[];
  /** The segments that the table names. */
  segments?: string[];
  /** The line and position of each field, by its path as text. */
  origins: Map<string, [number, number]>;
}

/** The text in a line's column of names or labels. */
export function textAt(table: Table, columns: Column[], line: number, field: Field): string {
  const position = columns.find((column) => column.field === field)?.position;
  return position === undefined ? "" : cellText(table.lines[line][position]);
}

export function assign(
  target: Record<string, unknown>,
  path: Problem["path"],
  value: unknown,
): void {
  const [key, ...rest] = path;
  if (rest.length === 0) target[key] = value;
  else {
    target[key] ??= typeof rest[0] === "number" ? [] : {};
    assign(target[key] as Record<string, unknown>, rest, value);
  }
}

/** In shipping, an alliance is a group of lines, and so one of a terminal's customers. */
function mayBeCustomers({ label, meaning }: Column): boolean {
  return meaning === undefined && /alliance/i.test(label);
}

function allianceAdvice({ label }: Column): Phrase {
  return phrase`If the column names the shipping lines that call there, leave it out with ${
    option("columns", { [label]: "ignore" })
  }.`;
}

function warnOfAlliances(table: Table, column: Column): void {
  if (!mayBeCustomers(column)) return;
  warn(table, [table.header, column.position], [
    `is ${quote(column.label)}, and is read as coalitions: terminals with the same label set ` +
    "their prices together, as a cartel. ",
    allianceAdvice(column),
    phrase` To confirm the coalitions, set ${option("columns", { [column.label]: "coalition" })}.`,
  ]);
}

/** A list of all the owners names the operator too, whose part the format leaves as the rest. */
function shareholdersAt(
  table: Table,
  line: number,
  column: Column,
  operator: string,
): Record<string, number> | undefined {
  const text = cellText(table.lines[line][column.position]);
  if (isNone(text) || text === UNCALCULATED) return undefined;
  const shares = parseShareholders(text);
  const total = sum([...shares?.values() ?? []]);
  if (
    shares && Math.abs(total - 1) < 1e-3 && shares.delete(operator) || shares && total < 1 - 1e-9
  ) {
    return shares.size > 0 ? Object.fromEntries(shares) : undefined;
  }
  const expected = shares
    ? `shares that add up to less than 100%, or to 100% with that of the operator, ${
      quote(operator)
    }`
    : 'each holder once with its share, as in "Blue Line 24.9%; Fund 30%"';
  report(table, [line, column.position], [
    mustBe(text, expected),
    phrase` To leave the column out, set ${option("columns", { [column.label]: "ignore" })}.`,
  ]);
}

/** Builds a terminal from each line. A number that could not be read is left out. */
export function draftOf(
  table: Table,
  columns: Column[],
  lines: number[],
  values: Map<Entry, number | Phrase>,
): Draft {
  const numbers = new Map(
    [...values].map(([{ line, column }, value]) => [`${line} ${column.position}`, value]),
  );
  const numberAt = (line: number, column?: Column): number | undefined => {
    const value = numbers.get(`${line} ${column?.position}`);
    return typeof value === "number" ? value : undefined;
  };
  const names = new Set(lines.map((line) => textAt(table, columns, line, "name")));
  const origins: Draft["origins"] = new Map();
  const terminals = lines.map((line, at) => {
    const terminal: Record<string, unknown> = {};
    const put = (path: Problem["path"], column: Column, value: unknown): void => {
      origins.set(pathText(["terminals", at, ...path]), [line, column.position]);
      if (value !== undefined) assign(terminal, path, value);
    };
    const filled = columns.filter(({ step, position }) =>
      step !== undefined && !isNone(table.lines[line][position])
    );
    const steps = [...new Set(filled.map(({ step }) => step!))].sort((one, other) => one - other);
    steps.forEach((_, step) => assign(terminal, ["rent", "steps", step], {}));
    for (const column of columns) {
      const { field, position, step } = column;
      const text = cellText(table.lines[line][position]);
      const path = field === "shifter" ? ["shifters", column.shifter!] : FIELD_PATHS[field];
      if (text === UNCALCULATED && TEXT_FIELDS.includes(field)) {
        report(table, [line, position], NO_RESULT);
      }
      if (field === "name") put(path!, column, text || undefined);
      else if (field === "port" || field === "operator") {
        put(path!, column, isNone(text) || ALONE.test(text) ? undefined : text);
      } else if (field === "shareholders") {
        const operator = textAt(table, columns, line, "operator");
        const own = isNone(operator) ? textAt(table, columns, line, "name") : operator;
        put(path!, column, shareholdersAt(table, line, column, own));
        for (const holder of Object.keys(terminal.shareholders ?? {})) {
          put([...path!, holder], column, undefined);
        }
      } else if (field === "paid to") {
        put(path!, column, !isNone(text) || (text && names.has(text)) ? text : undefined);
      } else if (field === "shortfall follows steps") {
        // Other text is passed on, so that validation refuses it.
        put(path!, column, isNone(text) || NO.test(text) ? undefined : YES.test(text) || text);
      } else if (path) put(path, column, numberAt(line, column));
      else if (step !== undefined && steps.includes(step)) {
        const part = field === "threshold" ? "above" : "perTeu";
        put(["rent", "steps", steps.indexOf(step), part], column, numberAt(line, column));
      }
    }
    return terminal;
  });

  const rho = columns.find(({ field }) => field === "rho");
  const label = columns.find(({ field }) => field === "coalition");
  const place = columns.find(({ field }) => field === "coalition port");
  const portAt = (line: number): string | undefined => {
    const text = textAt(table, columns, line, "coalition port");
    return isNone(text) ? undefined : text;
  };
  const groups = new Map<string, number[]>();
  for (const line of lines) {
    const key = headingKey(textAt(table, columns, line, "coalition"));
    if (!isNone(key) && !ALONE.test(key)) {
      groups.set(key, groups.get(key) ?? []).get(key)!.push(line);
    } else if (numberAt(line, rho) || portAt(line)) {
      report(
        table,
        [line, (portAt(line) ? place : rho)!.position],
        "is set, but the terminal is in no coalition.",
      );
    }
  }
  if (groups.size > 0) warnOfAlliances(table, label!);
  const coalitions: Coalition[] = [];
  for (const [key, members] of groups) {
    const first: [number, number] = [members[0], label!.position];
    const text = textAt(table, columns, members[0], "coalition");
    if (key === "0") {
      report(table, first, 'is 0, which is ambiguous: write "-" for none, or use another label.');
    } else if (members.length === 1) {
      report(table, first, [
        mustBe(text, "a label that two or more terminals share, or empty"),
        mayBeCustomers(label!) ? [" ", allianceAdvice(label!)] : "",
      ]);
    } else {
      const path = `coalitions[${coalitions.length}]`;
      const weighted = members.filter((line) => numberAt(line, rho) !== undefined);
      const weight = numberAt(weighted[0], rho);
      for (const line of weighted.filter((line) => numberAt(line, rho) !== weight)) {
        const expected = `${weight}, as for the rest of coalition ${quote(text)}`;
        report(table, [line, rho!.position], mustBe(numberAt(line, rho), expected));
      }
      const placed = members.filter(portAt);
      const port = placed.length > 0 ? portAt(placed[0]) : undefined;
      for (const line of placed.filter((line) => portAt(line) !== port)) {
        const expected = `${quote(port)}, as for the rest of coalition ${quote(text)}`;
        report(table, [line, place!.position], mustBe(portAt(line), expected));
      }
      if (port) origins.set(`${path}.port`, [placed[0], place!.position]);
      origins.set(`${path}.members`, first);
      members.forEach((line, at) => origins.set(`${path}.members[${at}]`, [line, label!.position]));
      if (weight !== undefined) origins.set(`${path}.rho`, [weighted[0], rho!.position]);
      coalitions.push({
        members: members.map((line) => textAt(table, columns, line, "name")),
        ...weight === undefined ? {} : { rho: weight },
        ...port && { port },
      });
    }
  }
  return { terminals, coalitions, origins };
}
