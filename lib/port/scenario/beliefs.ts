// What a scenario's `beliefs`, and the inputs of Monte Carlo, may hold.
import { z } from "zod";
import { interval } from "../../core/validation.ts";
import type { Distribution } from "./scenario.ts";

const MOST_VALUES = 10_000;
const ordered = "[low, mode, high], in rising order";

const distribution = z.strictObject({
  uniform: interval().optional(),
  normal: z.tuple([z.number(), z.number().min(0)], "[mean, deviation]").optional(),
  triangular: z.tuple([z.number(), z.number(), z.number()], ordered).refine(
    ([low, mode, high]) => low <= mode && mode <= high && low < high,
    ordered,
  ).optional(),
  sample: z.array(z.number()).min(1).max(MOST_VALUES).optional()
    .describe("Equally likely values. All samples are drawn at the same place"),
}).refine(
  (given) => Object.values(given).filter(Boolean).length === 1,
  "one of { uniform }, { normal }, { triangular } or { sample }",
);

export const beliefsSchema = z.record(z.string(), distribution).refine(
  (beliefs) => new Set(Object.values(beliefs).flatMap((one) => one.sample?.length ?? [])).size < 2,
  "beliefs whose samples all have the same length, since they are drawn together",
) as z.ZodType as z.ZodType<Record<string, Distribution>>;

/** Whether a belief is about an elasticity, which is no field of a scenario. */
export function isElasticity(field: string): boolean {
  return /^(terminals\..+\.)?elasticity$/s.test(field);
}
