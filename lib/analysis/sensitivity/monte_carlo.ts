import { z } from "zod";
import { interval, parseInput, parseOptions } from "../../core/validation.ts";
import { InputError } from "../../core/errors.ts";
import { indices, quantile, sum } from "../../core/numbers.ts";
import { createRandom, DEFAULT_SEED, type Random, seedSchema } from "../../core/random.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { RunFigures } from "./runs.ts";
import { study, studyShape, type Sweep, type SweepOptions } from "./study.ts";

/** What is believed of one field: `[low, high]`, `[mean, deviation]` or `[low, mode, high]`. */
export type Distribution = { uniform: readonly number[] } | { normal: readonly number[] } | {
  triangular: readonly number[];
};

/** The options of `monteCarlo`. */
export interface MonteCarloOptions extends SweepOptions {
  /** Default 1,000. */
  draws?: number;
  /** Default 1. */
  seed?: number | string;
}

/** The spread of one figure over the draws that have an equilibrium. */
export interface Spread {
  /** Such as `"price"` or `"portProfit"`. */
  measure: string;
  /** `null` for a figure of the whole port. */
  terminal: string | null;
  /** The mean. */
  mean: number;
  /** The 5th percentile. */
  low: number;
  /** The 50th. */
  median: number;
  /** The 95th. */
  high: number;
  /** The share of those draws in which it is above 0: with a baseline, the chance of a gain. */
  shareAboveZero: number;
}

/** The answer of `monteCarlo`. */
export interface MonteCarlo extends Sweep {
  /** The seed of the draws. */
  seed: number | string;
  /** Over the draws with an equilibrium. `counts` says how many those are. */
  summary: Spread[];
}

const ordered = "[low, mode, high], in rising order";
const distributionSchema = z.strictObject({
  uniform: interval().optional(),
  normal: z.tuple([z.number(), z.number().min(0)], "[mean, deviation]").optional(),
  triangular: z.tuple([z.number(), z.number(), z.number()], ordered).refine(
    ([low, mode, high]) => low <= mode && mode <= high && low < high,
    ordered,
  ).optional(),
}).refine(
  (given) => Object.values(given).filter(Boolean).length === 1,
  "one of { uniform }, { normal } or { triangular }",
);

const optionsSchema = z.strictObject({
  draws: z.int().min(1).default(1000),
  seed: seedSchema.default(DEFAULT_SEED),
  ...studyShape,
});

function draw(
  { uniform, normal, triangular = [0, 0, 0] }: z.output<typeof distributionSchema>,
  random: Random,
): number {
  const share = random();
  if (uniform) return uniform[0] + share * (uniform[1] - uniform[0]);
  // Box and Muller.
  if (normal) {
    return normal[0] +
      normal[1] * Math.sqrt(-2 * Math.log(1 - share)) * Math.cos(2 * Math.PI * random());
  }
  const [low, mode, high] = triangular;
  return share < (mode - low) / (high - low)
    ? low + Math.sqrt(share * (high - low) * (mode - low))
    : high - Math.sqrt((1 - share) * (high - low) * (high - mode));
}

export async function monteCarlo(
  scenario: Scenario,
  inputs: Record<string, Distribution>,
  options: MonteCarloOptions = {},
): Promise<MonteCarlo> {
  const beliefs = Object.entries(
    parseInput(z.record(z.string(), distributionSchema), inputs, "the inputs"),
  );
  if (beliefs.length === 0) {
    throw new InputError(
      'Monte Carlo needs an uncertain field, such as { "demand.theta": { uniform: [0, 0.05] } }.',
    );
  }
  const { draws, seed, ...settings } = parseOptions(optionsSchema, options);
  const random = createRandom(seed);
  const drawAll = (): number[][] =>
    indices(draws).map(() => beliefs.map(([, belief]) => draw(belief, random)));
  const result = await study(scenario, beliefs.map(([field]) => field), draws, drawAll, settings);
  return { ...result, seed, summary: summarise(result) };
}

function summarise({ scenario, runs }: Sweep): Spread[] {
  const settled = runs.flatMap(({ status, figures }) =>
    status === "equilibrium" && figures ? [figures] : []
  );
  if (settled.length === 0) return [];
  const spread = (
    measure: string,
    terminal: string | null,
    pick: (figures: RunFigures) => number,
  ): Spread => {
    const values = new Float64Array(settled.map(pick)).sort();
    const [low, median, high] = [0.05, 0.5, 0.95].map((share) => quantile(values, share));
    const shareAboveZero = values.filter((value) => value > 0).length / values.length;
    return {
      measure,
      terminal,
      mean: sum(values) / values.length,
      low,
      median,
      high,
      shareAboveZero,
    };
  };
  return [
    ...(["price", "volume", "profit"] as const).flatMap((measure) =>
      scenario.terminals.map(({ name }, at) =>
        spread(measure, name, (figures) => figures[`${measure}s`][at])
      )
    ),
    ...(["throughput", "portProfit", "rentRevenue", "shipperSurplus"] as const).map((measure) =>
      spread(measure, null, (figures) => figures[measure])
    ),
  ];
}
