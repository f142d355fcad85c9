// Solves one scenario under many values of its fields. Workers run this too.
import { InputError } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type MixedSolution, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import type { WarningCode } from "../../port/warning_codes.ts";
import { type Warning, worstByCode } from "../../port/warnings.ts";
import { sameDemand } from "../caveats.ts";
import { withFields } from "./fields.ts";
import { figuresOf, type RunFigures } from "./figures.ts";
import { describesToday, drift, refitted } from "./today.ts";

/** One point of a sweep, or one draw. */
export interface Run {
  /** The value of each field. */
  inputs: number[];
  /** `"failed"` when those values make no valid scenario, or none that gives today back. */
  status: "equilibrium" | "approximate" | "failed";
  /**
   * Where it is `"approximate"`: the largest gain as a share of revenue. Up to 0.001 the run is a
   * near equilibrium in mixed prices, and counts in every summary.
   */
  gainShare?: number;
  /** Why it is no equilibrium. Empty otherwise. */
  message: string;
  /** The codes of its warnings. */
  warnings: WarningCode[];
  /** `null` when it failed. */
  figures: RunFigures | null;
}

export interface Job {
  /** The scenario, then any baseline, each with the places of the fields in it. The last is today. */
  sides: { scenario: Scenario; places: string[][][] }[];
  /**
   * Whether to recalibrate to the observations in each run, or only to measure the gap from them.
   */
  today?: "refit" | "watch";
}

/** Some runs, with the worst warning of each code among them. */
export interface Batch {
  runs: Run[];
  worst: Warning[];
}

function portsOf(job: Job, inputs: number[]): { variants: Scenario[]; warnings: Warning[] } {
  const variants = job.sides.map(({ scenario, places }) => withFields(scenario, places, inputs));
  if (job.today !== "refit") return { variants, warnings: [] };
  const { scenario, places } = job.sides[job.sides.length - 1];
  const believed = places.map((paths) => paths.filter(describesToday));
  return refitted(withFields(scenario, believed, inputs), variants);
}

export function* solveRuns(job: Job, batch: number[][]): Task<Batch> {
  const runs: Run[] = [];
  const all: Warning[] = [];
  for (const inputs of batch) {
    try {
      const { variants, warnings } = portsOf(job, inputs);
      const solutions: MixedSolution[] = [];
      for (const variant of variants) solutions.push(yield* solvingMixed(variant));
      const [after, before] = solutions;
      const unsettled = solutions.filter(({ status }) => status !== "equilibrium")
        .sort((one, other) => other.gainShare! - one.gainShare!).at(0);
      const worst = worstByCode([
        ...solutions.flatMap((solution) => solution.warnings),
        ...warnings,
        ...job.today === "watch" ? drift(before ?? after, "todayMoves") : [],
        ...before && !sameDemand(before, after)
          ? [{ code: "demandDiffers" as const, message: "" }]
          : [],
      ]);
      all.push(...worst);
      runs.push({
        inputs,
        status: unsettled ? "approximate" : "equilibrium",
        ...unsettled && { gainShare: unsettled.gainShare },
        message: unsettled?.message ?? "",
        warnings: worst.map(({ code }) => code),
        figures: figuresOf(after, before),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ inputs, status: "failed", message: error.message, warnings: [], figures: null });
    }
  }
  return { runs, worst: worstByCode(all) };
}
