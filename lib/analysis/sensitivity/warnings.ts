// The warnings of a sweep or Monte Carlo: one for each code, with its worst case.
import { isUsable } from "../../port/mixed/solve_mixed.ts";
import { groupBy } from "../../core/groups.ts";
import { valueAt } from "../../core/validation.ts";
import { inWords, listed } from "../../core/words.ts";
import { WARNING_SUMMARIES, type WarningCode } from "../../port/warning_codes.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { Warning } from "../../port/warnings.ts";
import { sameFigures, WHY_NO_EFFECT } from "../caveats.ts";
import { rateWarnings } from "../rate_warnings.ts";
import { groupWarnings, occurrencesAt } from "../warning_groups.ts";
import type { Batch, Job, Run } from "./runs.ts";
import { changedDefaults, overrideWarnings } from "../../port/scenario/overrides.ts";

/** Whether the runs differ in their inputs, and in nothing else. */
function changesNothing([first, ...rest]: Run[]): boolean {
  const numbersOf = ({ figures }: Run): number[] =>
    Object.values({ ...figures, utilization: [] }).flat().filter((one) => typeof one === "number");
  return first.figures !== null &&
    rest.some(({ inputs }) => !sameFigures(inputs, first.inputs)) &&
    rest.every((run) => sameFigures(numbersOf(run), numbersOf(first)));
}

const UNDONE = "That part of the what-if is in no figure.";

/** The code `overridden` also marks a default that misses some segments, which undoes nothing. */
export function undoesWhatIf({ code, message }: Warning): boolean {
  return code === "overridden" && message.endsWith(UNDONE);
}

/** A field is set on both sides, which undoes a what-if that changes that same field. */
function overridden({ sides: [after, before] }: Job, fields: string[]): Warning[] {
  return fields.flatMap((field, at) => {
    // Terminals are matched by name, since one may open or close.
    const values = ({ scenario, places }: typeof after): Map<string, unknown> =>
      new Map(places[at].map((keys) => {
        const named = keys[0] === "terminals"
          ? keys.with(1, scenario.terminals[Number(keys[1])].name)
          : keys;
        return [named.join("."), valueAt(scenario, keys) ?? 0];
      }));
    const old = before ? values(before) : new Map();
    if ([...values(after)].every(([place, value]) => (old.get(place) ?? value) === value)) {
      return [];
    }
    const message = `The scenario and the baseline differ in ${field}, but each run gives both ` +
      `the same value. ${UNDONE}`;
    return [{ code: "overridden", message }];
  });
}

/** Looks at each rate per TEU that is varied, unless the terminal's thresholds are varied too. */
function variedRates({ sides: [{ scenario, places }, baseline] }: Job, runs: Run[]): Warning[] {
  const ofRents = places.flat().filter((keys) => keys[0] === "terminals" && keys[2] === "rent");
  return [...groupBy(ofRents, (keys) => Number(keys[1]))].flatMap(([at, paths]) => {
    if (paths.some((keys) => keys[5] === "above")) return [];
    const bands = paths.flatMap(([, , , part, step, last]) =>
      part === "perTeu" ? [0] : part === "steps" && last === "perTeu" ? [Number(step) + 1] : []
    );
    // With a baseline, the runs hold changes and not volumes.
    const volumes = baseline ? [] : runs.flatMap(({ figures }) => figures?.volumes[at] ?? []);
    return rateWarnings(scenario.terminals[at], bands, volumes);
  });
}

/** What follows "In 3 of 10 runs": the code's summary, one run's message, or both. */
function summaryOf({ code, message, severity, terminal }: Warning): string {
  const example = severity
    ? `. At worst: ${message}`
    : terminal
    ? `. In one: ${message}`
    : `: ${message}`;
  const summary = WARNING_SUMMARIES[code];
  return summary ? `, ${summary}${severity ? example : "."}` : example;
}

export function studyWarnings(job: Job, fields: string[], { runs, worst }: Batch): Warning[] {
  const warning = (code: WarningCode, touched: Run[], what: string): Warning[] => {
    const message = `In ${inWords(touched.length)} of ${inWords(runs.length)} runs${what}`;
    return touched.length > 0 ? [{ code, message }] : [];
  };
  const having = (status: Run["status"]): Run[] => runs.filter((one) => one.status === status);
  const failed = having("failed");
  const [{ scenario, places }, baseline] = job.sides;
  // A run keeps only its codes, to save memory, so the worst message stands for each.
  const groups = groupWarnings(
    runs.flatMap((run) =>
      occurrencesAt(run, worst.filter(({ code }) => run.warnings.includes(code)))
    ),
  );
  const rank = ({ code }: Warning): number =>
    -Object.keys(WARNING_SUMMARIES).reverse().indexOf(code);
  return [
    ...warning(
      "failed",
      failed,
      `, the values make no valid scenario. The first: ${failed[0]?.message}`,
    ),
    ...warning(
      "noEquilibrium",
      having("approximate").filter((run) => !isUsable(run)),
      ", no equilibrium was found.",
    ),
    ...overridden(job, fields),
    ...overrideWarnings(scenario, [
      ...places.flat(),
      ...baseline ? changedDefaults(baseline.scenario, scenario) : [],
    ]),
    ...variedRates(job, runs),
    ...warning(
      "noEffect",
      job.sides.length === 1 && changesNothing(runs) ? runs : [],
      `, the figures are the same. ${WHY_NO_EFFECT}`,
    ),
    ...groups.filter((group) => group.warning.code !== "noEquilibrium")
      .sort((one, other) => rank(one.warning) - rank(other.warning))
      .flatMap((group) => warning(group.warning.code, group.places, summaryOf(group.warning))),
  ];
}

/** Says how terminals that open or close are counted, and how new ones are recalibrated. */
export function turnoverWarnings(
  after: Scenario,
  before: Scenario,
  recalibrated: boolean,
): Warning[] {
  const onlyIn = (one: Scenario, other: Scenario): string => {
    const known = new Set(other.terminals.map(({ name }) => name));
    return listed(one.terminals.map(({ name }) => name).filter((name) => !known.has(name)));
  };
  const [opened, closed] = [onlyIn(after, before), onlyIn(before, after)];
  const counted = [
    opened &&
    `What opens (${opened}) has changes from 0, so its change in price is its whole price.`,
    closed && `What closes (${closed}) counts in the totals, but has no figures of its own.`,
  ].filter(Boolean).join(" ");
  const assumed =
    `What opens (${opened}) has no figures to be calibrated to. An appeal or a cost ` +
    "that it copies from a terminal follows that terminal's. Otherwise its appeal moves with its " +
    "port's mean, and its cost stays as given.";
  return [
    ...counted ? [{ code: "terminalsDiffer" as const, message: counted }] : [],
    ...opened && recalibrated ? [{ code: "entrantAssumed" as const, message: assumed }] : [],
  ];
}
