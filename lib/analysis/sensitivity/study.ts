// What sweeps and Monte Carlo share: their options, their result, and the solving.
import { z } from "zod";
import { InputError } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import { type RunOptions, runOptionsShape } from "../../core/task.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { sameFigures, WHY_NO_EFFECT } from "../caveats.ts";
import { resolveField } from "./fields.ts";
import { solveAll } from "./pool.ts";
import type { Run } from "./runs.ts";

/** The options of `sweep`, which `monteCarlo` has too. */
export interface SweepOptions extends RunOptions {
  /** A scenario with the same terminals, solved under the same values. Figures become changes from it. */
  baseline?: Scenario;
  /** How many workers. Default: one a core for large runs. 0 uses none. The result is the same. */
  workers?: number;
}

/** The answer of `sweep`. */
export interface Sweep {
  /** The scenario that was varied. */
  scenario: Scenario;
  /** The fields, in the order of each run's `inputs`. */
  fields: string[];
  /** Whether the figures are changes from a baseline. */
  relative: boolean;
  /** Every run, whatever became of it. */
  runs: Run[];
  /** How many runs have each status. */
  counts: Record<Run["status"], number>;
  /** One for each kind of trouble, with how many runs it touches. */
  warnings: Warning[];
}

export const MOST_RUNS = 1_000_000;
const MOST_FIGURES = 2e7;

export const studyShape = {
  baseline: z.unknown().optional(),
  workers: z.int().min(0).max(64).optional(),
  ...runOptionsShape,
};

const TROUBLES: Record<string, string> = {
  multipleEquilibria: "there are several equilibria, and the figures are those of one",
  atBound: "a price sits on a bound, which then decides the figures",
  demandNotUnique: "the same prices can give more than one set of volumes",
  lossMaking: "a terminal makes a loss",
  overCapacity: "a terminal is over its capacity",
  waitingCostFalls: "a terminal's waiting cost falls as it gets busier",
};

/** Whether the runs differ in their inputs, and in nothing else. */
function inert([first, ...rest]: Run[]): boolean {
  const listed = ({ figures }: Run): number[] => Object.values(figures ?? {}).flat();
  return first.figures !== null &&
    rest.some(({ inputs }) => !sameFigures(inputs, first.inputs)) &&
    rest.every((run) => sameFigures(listed(run), listed(first)));
}

export async function study(
  port: Scenario,
  fields: string[],
  count: number,
  makeInputs: () => number[][],
  options: Omit<SweepOptions, "baseline"> & { baseline?: unknown },
): Promise<Sweep> {
  const scenarios = (options.baseline === undefined ? [port] : [port, options.baseline]).map(
    validateScenario,
  );
  const [scenario] = scenarios;
  const limit = Math.min(MOST_RUNS, Math.floor(MOST_FIGURES / scenario.terminals.length));
  if (count > limit) {
    throw new InputError(
      `That is ${inWords(count)} runs. The limit for this port is ${inWords(limit)}.`,
    );
  }
  if (
    new Set(scenarios.map(({ terminals }) => JSON.stringify(terminals.map(({ name }) => name))))
      .size > 1
  ) {
    throw new InputError(
      "The baseline must have the same terminals as the scenario, in the same order.",
    );
  }
  const job = scenarios.map((one) => ({
    scenario: one,
    places: fields.map((field) => resolveField(one, field)),
  }));
  const runs = await solveAll(job, makeInputs(), options);

  const having = (status: Run["status"]): Run[] => runs.filter((one) => one.status === status);
  const [approximate, failed] = [having("approximate"), having("failed")];
  const warning = (code: string, touched: Run[], what: string): Warning[] =>
    touched.length
      ? [{
        code,
        message: `In ${inWords(touched.length)} of ${inWords(runs.length)} runs, ${what}`,
      }]
      : [];
  return {
    scenario,
    fields,
    relative: scenarios.length > 1,
    runs,
    counts: {
      equilibrium: having("equilibrium").length,
      approximate: approximate.length,
      failed: failed.length,
    },
    warnings: [
      ...warning(
        "failed",
        failed,
        `the values make no valid scenario. The first: ${failed[0]?.message}`,
      ),
      ...warning("noEquilibrium", approximate, "no equilibrium was found."),
      ...warning(
        "noEffect",
        scenarios.length === 1 && inert(runs) ? runs : [],
        `the figures are the same. ${WHY_NO_EFFECT}`,
      ),
      ...Object.entries(TROUBLES).flatMap(([code, what]) =>
        warning(code, runs.filter(({ warnings }) => warnings.includes(code)), `${what}.`)
      ),
    ],
  };
}
