// Solves one scenario under many values of its fields. Workers run this too.
import { InputError } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type Solution, solving } from "../../port/solve/solve.ts";
import { withFields } from "./fields.ts";

/** The figures of one run. With a baseline, each is the change from it. */
export type RunFigures = Pick<
  Solution,
  "prices" | "volumes" | "profits" | "throughput" | "portProfit" | "rentRevenue" | "shipperSurplus"
>;

/** One point of a sweep, or one draw. */
export interface Run {
  /** The value of each field. */
  inputs: number[];
  /** `"failed"` when those values make no valid scenario. */
  status: "equilibrium" | "approximate" | "failed";
  /** Why it is no equilibrium. Empty otherwise. */
  message: string;
  /** The codes of its warnings. */
  warnings: string[];
  /** `null` when it failed. */
  figures: RunFigures | null;
}

/** The scenario, then any baseline, each with the places of the fields in it. */
export type Job = { scenario: Scenario; places: string[][][] }[];

export function* solveRuns(job: Job, batch: number[][]): Task<Run[]> {
  const runs: Run[] = [];
  for (const inputs of batch) {
    try {
      const solutions: Solution[] = [];
      for (const { scenario, places } of job) {
        solutions.push(yield* solving(withFields(scenario, places, inputs)));
      }
      const unsettled = solutions.find(({ status }) => status !== "equilibrium");
      runs.push({
        inputs,
        status: unsettled ? "approximate" : "equilibrium",
        message: unsettled?.message ?? "",
        warnings: [
          ...new Set(solutions.flatMap(({ warnings }) => warnings.map(({ code }) => code))),
        ],
        figures: figuresOf(solutions[0], solutions[1]),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ inputs, status: "failed", message: error.message, warnings: [], figures: null });
    }
  }
  return runs;
}

function figuresOf(solution: Solution, baseline: Solution | undefined): RunFigures {
  const list = (field: "prices" | "volumes" | "profits"): number[] =>
    solution[field].map((value, at) => value - (baseline?.[field][at] ?? 0));
  const total = (field: "throughput" | "portProfit" | "rentRevenue" | "shipperSurplus"): number =>
    solution[field] - (baseline?.[field] ?? 0);
  return {
    prices: list("prices"),
    volumes: list("volumes"),
    profits: list("profits"),
    throughput: total("throughput"),
    portProfit: total("portProfit"),
    rentRevenue: total("rentRevenue"),
    shipperSurplus: total("shipperSurplus"),
  };
}
