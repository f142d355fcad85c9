// Checks a scenario: each field by the schema, then the rules that span several fields.
import { z } from "zod";
import { regionProblems } from "./region.ts";
import { refusePromises, schemaProblems } from "../../core/validation.ts";
import {
  InputError,
  mustBe,
  pathText,
  type Problem,
  quote,
  rejectProblems,
  suggest,
} from "../../core/errors.ts";
import { isGameDefinition } from "../../game/definition.ts";
import type { ObservedPort, Scenario } from "./scenario.ts";
import {
  MOST_TERMINALS,
  observedBySegmentSchema,
  observedSchema,
  scenarioSchema,
} from "./schema.ts";
import { segmentProblems, unobservedProblems } from "./segments.ts";
import { capProblems, shareProblems } from "./stakes_and_caps.ts";

/** Returns a checked copy, or throws an error that lists every problem. */
export function validateScenario(input: unknown): Scenario {
  return validate(scenarioSchema, input);
}

/** The same for a port to calibrate, which needs prices and volumes but no costs. */
export function validateObserved(input: unknown): ObservedPort {
  if (field(input, "segments") === undefined) return validate(observedSchema, input);
  const port = validate(observedBySegmentSchema, input);
  rejectProblems("the scenario", unobservedProblems(port), (path) => placeIn(input, path));
  return port;
}

/** Compiling a schema takes about as long as checking this many terminals without it. */
const TERMINALS_BEFORE_COMPILING = 500;
const compiled = new Map<z.ZodType, z.ZodType>();
let terminalsChecked = 0;

/** The schema, compiled once a program has used it enough for that to pay. */
function quickest<Schema extends z.ZodType>(schema: Schema, terminals: number): Schema {
  if ((terminalsChecked += terminals) < TERMINALS_BEFORE_COMPILING) return schema;
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return compiled.get(schema) as Schema;
}

function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  refusePromises(input, "the scenario");
  if (isGameDefinition(input)) {
    throw new InputError(
      "This call takes a port, not a game. For a game, see solveGame and verifyGame.",
    );
  }
  const terminals = list(field(input, "terminals"));
  if (terminals.length > MOST_TERMINALS) {
    throw new InputError(
      `The scenario has ${terminals.length} terminals. The limit is ${MOST_TERMINALS}.`,
    );
  }
  const result = quickest(schema, terminals.length).safeParse(input);
  const problems = [
    ...result.success ? [] : schemaProblems(schema, input),
    ...relationProblems(input),
  ];
  for (
    const rules of [regionProblems, shareProblems, segmentProblems, capProblems]
  ) {
    if (problems.length === 0) problems.push(...rules(result.data as ObservedPort));
  }
  rejectProblems("the scenario", problems, (path) => placeIn(input, path));
  if (!result.success) throw result.error;
  return result.data;
}

/** Names a field of a scenario, with its terminal's name where it has one. */
export function placeIn(input: unknown, path: Problem["path"]): string {
  const name = path[0] === "terminals" && path[2] !== "name" &&
    field(list(field(input, "terminals"))[Number(path[1])], "name");
  return pathText(path) + (typeof name === "string" ? ` (terminal ${quote(name)})` : "");
}

// These rules read the raw input, so that they are reported together with any bad field.
function field(value: unknown, key: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[key];
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function hasVolumes(services: unknown): boolean {
  const volumes = Object.values(services ?? {}).map((service) => field(service, "volume"));
  return volumes.length > 0 && !volumes.includes(undefined);
}

/** The schema would drop a name that is "__proto__" without a word. */
function hasReservedName(named: unknown): boolean {
  return typeof named === "object" && named !== null && Object.hasOwn(named, "__proto__");
}

function relationProblems(input: unknown): Problem[] {
  const problems: Problem[] = [];
  const report = (path: Problem["path"], message: string): void =>
    void problems.push({ path, message });
  const terminals = list(field(input, "terminals"));
  const names = new Set<string>();
  terminals.forEach((terminal, at) => {
    const name = field(terminal, "name");
    if (typeof name !== "string") return;
    if (names.has(name)) {
      report(
        ["terminals", at, "name"],
        `is ${quote(name)}, a duplicate: each terminal needs its own name.`,
      );
    }
    names.add(name);
  });
  const unknown = (name: string): string =>
    `is ${quote(name)}, but no terminal has that name. ${
      problems.length < 50 ? suggest(name, [...names]) : ""
    }`;

  const craneCycle = field(input, "craneCycle");
  if (field(craneCycle, "slope") === 0 && field(craneCycle, "intercept") === 0) {
    report(["craneCycle", "intercept"], mustBe(0, "above 0 when the slope is 0"));
  }
  terminals.forEach((terminal, at) => {
    const services = field(terminal, "segments");
    if (
      craneCycle !== undefined && field(terminal, "volume") === undefined && !hasVolumes(services)
    ) {
      report(
        ["terminals", at, "volume"],
        "is missing, but craneCycle needs the observed volume at which unitCost holds.",
      );
    }
    const rent = field(terminal, "rent");
    if (
      hasReservedName(services) || hasReservedName(field(terminal, "shareholders")) ||
      hasReservedName(field(rent, "perTeuBySegment"))
    ) report(["terminals", at], 'uses "__proto__" as a name, which JavaScript reserves.');
    const paidTo = field(rent, "paidTo");
    if (typeof paidTo === "string" && !names.has(paidTo)) {
      report(["terminals", at, "rent", "paidTo"], unknown(paidTo));
    } else if (typeof paidTo === "string" && paidTo === field(terminal, "name")) {
      report(
        ["terminals", at, "rent", "paidTo"],
        mustBe(paidTo, "another terminal than the one that pays"),
      );
    }
    if (field(rent, "steps") === undefined) return;
    list(field(rent, "steps")).map((step) => field(step, "above")).forEach((above, step, all) => {
      const before = all[step - 1];
      if (typeof above === "number" && typeof before === "number" && above <= before) {
        report(
          ["terminals", at, "rent", "steps", step, "above"],
          mustBe(above, `above the threshold before it, ${before}: steps go in increasing order`),
        );
      }
    });
  });

  const taken = new Set<string>();
  list(field(input, "coalitions")).forEach((coalition, at) => {
    list(field(coalition, "members")).forEach((member, place) => {
      if (typeof member !== "string") return;
      const path = ["coalitions", at, "members", place];
      if (!names.has(member)) report(path, unknown(member));
      else if (taken.has(member)) {
        report(
          path,
          `is ${quote(member)}, which is used twice: a terminal can be in one coalition, once.`,
        );
      }
      taken.add(member);
    });
  });
  return problems;
}

/** The place of a terminal in the scenario, or an error that suggests the right name. */
export function terminalIndex(scenario: Pick<ObservedPort, "terminals">, name: string): number {
  const names = scenario.terminals.map((terminal) => terminal.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(`No terminal is named ${quote(name)}. ${suggest(String(name), names)}`);
}
