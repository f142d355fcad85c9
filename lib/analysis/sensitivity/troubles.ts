// The warnings of a sweep or Monte Carlo: one for each kind of trouble, with its worst case.
import { groupBy } from "../../core/groups.ts";
import { valueAt } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { Warning } from "../../port/warnings.ts";
import { sameFigures, WHY_NO_EFFECT } from "../caveats.ts";
import { rateWarnings } from "../rate_warnings.ts";
import type { Batch, Job, Run } from "./runs.ts";

const TROUBLES: Record<string, string> = {
  todayMoves: "today's prices and volumes are not the observed ones. To keep them, and calibrate " +
    "afresh for each value, set { recalibrate: true }, with today's port as the baseline of any what-if",
  demandDiffers: "the scenario and the baseline have different demand, so shippers' surplus and " +
    "welfare cannot be compared",
  multipleEquilibria: "there are several equilibria, and the figures are those of one",
  atBound: "a price sits on a bound, which then decides the figures",
  demandNotUnique: "the same prices can give more than one set of volumes",
  lossMaking: "a terminal makes a loss",
  overCapacity: "a terminal is over its capacity",
  waitingCostFalls: "a terminal's waiting cost falls as it gets busier",
};

/** Whether the runs differ in their inputs, and in nothing else. */
function inert([first, ...rest]: Run[]): boolean {
  const listed = ({ figures }: Run): number[] =>
    Object.values({ ...figures, utilization: [] }).flat().filter((one) => typeof one === "number");
  return first.figures !== null &&
    rest.some(({ inputs }) => !sameFigures(inputs, first.inputs)) &&
    rest.every((run) => sameFigures(listed(run), listed(first)));
}

/** A field is set on both sides, which undoes a what-if that changes that same field. */
function overridden({ sides: [after, before] }: Job, fields: string[]): Warning[] {
  return fields.flatMap((field, at) => {
    const values = ({ scenario, places }: typeof after): string =>
      places[at].map((keys) => valueAt(scenario, keys) ?? 0).join();
    if (!before || values(after) === values(before)) return [];
    const message = `The scenario and the baseline differ in ${field}, but each run gives both ` +
      "the same value. That part of the what-if is in no figure.";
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

export function troublesOf(job: Job, fields: string[], { runs, worst }: Batch): Warning[] {
  const warning = (code: string, touched: Run[], what: string): Warning[] => {
    const message = `In ${inWords(touched.length)} of ${inWords(runs.length)} runs${what}`;
    return touched.length > 0 ? [{ code, message }] : [];
  };
  const having = (status: Run["status"]): Run[] => runs.filter((one) => one.status === status);
  const failed = having("failed");
  const order = (code: string): number => -Object.keys(TROUBLES).reverse().indexOf(code);
  return [
    ...warning(
      "failed",
      failed,
      `, the values make no valid scenario. The first: ${failed[0]?.message}`,
    ),
    ...warning("noEquilibrium", having("approximate"), ", no equilibrium was found."),
    ...overridden(job, fields),
    ...variedRates(job, runs),
    ...warning(
      "noEffect",
      job.sides.length === 1 && inert(runs) ? runs : [],
      `, the figures are the same. ${WHY_NO_EFFECT}`,
    ),
    ...worst.filter(({ code }) => code !== "noEquilibrium")
      .sort((one, other) => order(one.code) - order(other.code))
      .flatMap(({ code, message, severity, terminal }) => {
        const example = severity
          ? `. At worst: ${message}`
          : terminal
          ? `. In one: ${message}`
          : `: ${message}`;
        const what = code in TROUBLES ? `, ${TROUBLES[code]}${severity ? example : "."}` : example;
        return warning(code, runs.filter(({ warnings }) => warnings.includes(code)), what);
      }),
  ];
}
