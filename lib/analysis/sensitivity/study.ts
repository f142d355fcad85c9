// What sweeps and Monte Carlo share: their options, their result, and the solving.
import { z } from "zod";
import { InputError } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import { run, type RunOptions, runOptionsShape } from "../../core/task.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { resolveField } from "./fields.ts";
import { solveAll } from "./batches.ts";
import type { Job, Run } from "./runs.ts";
import { checkObserved, isBelief, isObserved, misfitWarnings } from "./today.ts";
import { studyWarnings, turnoverWarnings } from "./warnings.ts";

/** The options of `sweep`, which `monteCarlo` has too. */
export interface SweepOptions extends RunOptions {
  /** A scenario that is solved under the same values. Figures become changes from it. */
  baseline?: Scenario;
  /**
   * Calibrates today's port afresh for each value of b, θ, μ or the waiting cost, and then applies the
   * what-if. Today's port is the baseline, or else the scenario. Default `false`.
   */
  recalibrate?: boolean;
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
  /** Whether each run was calibrated afresh. */
  recalibrated: boolean;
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
  recalibrate: z.boolean().optional(),
  workers: z.int().min(0).max(64).optional(),
  ...runOptionsShape,
};

/** A field of a terminal that opens or closes has places on one side only. */
function placesIn(port: Scenario, other: Scenario | undefined, field: string): string[][] {
  try {
    return resolveField(port, field);
  } catch (error) {
    const names = new Set(port.terminals.map(({ name }) => name));
    const absent = ({ name }: Terminal): boolean =>
      !names.has(name) && field.startsWith(`terminals.${name}.`);
    if (other?.terminals.some(absent)) return [];
    throw error;
  }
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
  const limit = Math.min(
    MOST_RUNS,
    Math.floor(
      MOST_FIGURES / scenario.terminals.length / (1 + (scenario.segments?.length ?? 0) / 2),
    ),
  );
  if (count > limit) {
    throw new InputError(
      `That is ${inWords(count)} runs. The limit for this port is ${inWords(limit)}.`,
    );
  }
  if (
    new Set(scenarios.map((one) => JSON.stringify(one.segments?.map(({ name }) => name)))).size > 1
  ) {
    throw new InputError(
      "The baseline must have the same segments as the scenario, in the same order.",
    );
  }
  const sides = scenarios.map((one, at) => ({
    scenario: one,
    places: fields.map((field) => placesIn(one, scenarios[1 - at], field)),
  }));
  const { scenario: today, places } = sides[sides.length - 1];
  const { recalibrate = false } = options;
  if (recalibrate) checkObserved(today);
  const moved = isObserved(today) && places.flat().some(isBelief);
  const job: Job = { sides, today: recalibrate ? "refit" : moved ? "watch" : undefined };
  const solved = await solveAll(job, makeInputs(), options);
  const { runs } = solved;
  const having = (status: Run["status"]): number =>
    runs.filter((one) => one.status === status).length;
  return {
    scenario,
    fields,
    relative: scenarios.length > 1,
    recalibrated: recalibrate,
    runs,
    counts: {
      equilibrium: having("equilibrium"),
      approximate: having("approximate"),
      failed: having("failed"),
    },
    warnings: [
      ...turnoverWarnings(scenario, today, recalibrate),
      ...studyWarnings(job, fields, solved),
      ...recalibrate ? await run(misfitWarnings(today), { signal: options.signal }) : [],
    ],
  };
}
