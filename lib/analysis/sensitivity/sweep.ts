import { z } from "zod";
import { parseInput, parseOptions } from "../../core/validation.ts";
import { InputError } from "../../core/errors.ts";
import { combinations, evenlySpaced } from "../../core/numbers.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { MOST_RUNS, study, studyShape, type Sweep, type SweepOptions } from "./study.ts";

/** The values of one field: a list, or evenly spaced points (21 by default). */
export type SweepValues = readonly number[] | { from: number; to: number; points?: number };

const listSchema = z.array(z.number()).min(1).max(MOST_RUNS);
const spacedSchema = z.strictObject({
  from: z.number(),
  to: z.number(),
  points: z.int().min(2).max(MOST_RUNS).default(21),
})
  .transform(({ from, to, points }) =>
    evenlySpaced(from, to, points).map((value) => Number(value.toPrecision(14)))
  );

export async function sweep(
  scenario: Scenario,
  values: Record<string, SweepValues>,
  options: SweepOptions = {},
): Promise<Sweep> {
  const fields = Object.keys(parseInput(z.looseObject({}), values, "the values"));
  if (fields.length < 1 || fields.length > 2) {
    throw new InputError(
      `A sweep takes one or two fields, such as { "demand.theta": [0.01, 0.05] }, but has ${fields.length}.`,
    );
  }
  const axes = fields.map((field) =>
    parseInput<z.ZodType<number[]>>(
      Array.isArray(values[field]) ? listSchema : spacedSchema,
      values[field],
      `the values of ${field}`,
    )
  );
  const counts = axes.map((axis) => axis.length);
  const grid = (): number[][] =>
    combinations(counts).map((picks) => picks.map((pick, at) => axes[at][pick]));
  return await study(
    scenario,
    fields,
    counts[0] * (counts[1] ?? 1),
    grid,
    parseOptions(z.strictObject(studyShape), options),
  );
}
