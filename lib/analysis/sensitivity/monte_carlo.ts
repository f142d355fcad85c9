import { isUsable } from "../../port/mixed/solve_mixed.ts";
import { z } from "zod";
import { parseInput, parseOptions } from "../../core/validation.ts";
import { InputError } from "../../core/errors.ts";
import { option, phrase } from "../../core/phrase.ts";
import { quantile, sum } from "../../core/numbers.ts";
import { DEFAULT_SEED, seedSchema } from "../../core/random.ts";
import { beliefsSchema } from "../../port/scenario/beliefs.ts";
import type { Distribution, Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { type Decision, decisionOf } from "./decision.ts";
import { drawsOf } from "./draws.ts";
import {
  namesOf,
  OF_ALL,
  OF_GROUPS,
  type Owner,
  readersOf,
  RUN_MEASURES,
  type RunFigures,
  type RunMeasure,
  segmentSubjects,
  serviceSubjects,
  type Subject,
} from "./figures.ts";
import { study, studyShape, type Sweep, type SweepOptions } from "./study.ts";

export type { Distribution };

/** The options of `monteCarlo`. */
export interface MonteCarloOptions extends SweepOptions {
  /** Default 1,000. */
  draws?: number;
  /** Default 1. */
  seed?: number | string;
  /** What counts as a gain over the baseline. Default: `{ measure: "welfare" }`. */
  gain?: Subject;
}

/** The spread of one figure over the draws that have an equilibrium. */
export interface Spread {
  /** Such as `"price"` or `"portProfit"`. */
  measure: string;
  /** `null` for a total. */
  terminal: string | null;
  /** Where it is one port's total. */
  port?: string;
  /** Where it is one operator's. */
  operator?: string;
  /** Where it is one holder's income. */
  holder?: string;
  /** Where it is of one segment. */
  segment?: string;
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
  /** How sure the gain is, and what moves it. `null` without a baseline, or any equilibrium. */
  decision: Decision | null;
}

const optionsSchema = z.strictObject({
  draws: z.int().min(1).default(1000),
  seed: seedSchema.default(DEFAULT_SEED),
  gain: z.strictObject({
    measure: z.enum(RUN_MEASURES),
    terminal: z.string().nullable().optional(),
    port: z.string().optional(),
    operator: z.string().optional(),
    holder: z.string().optional(),
    segment: z.string().optional(),
  }, 'an object such as { measure: "profit", terminal: "East" }').optional(),
  ...studyShape,
});

export async function monteCarlo(
  scenario: Scenario,
  inputs: Record<string, Distribution>,
  options: MonteCarloOptions = {},
): Promise<MonteCarlo> {
  const beliefs = parseInput(beliefsSchema, inputs, "the inputs");
  if (Object.keys(beliefs).length === 0) {
    throw new InputError(
      'Monte Carlo needs an uncertain field, such as { "demand.theta": { uniform: [0, 0.05] } }.',
    );
  }
  const { draws, seed, gain = { measure: "welfare" }, ...settings } = parseOptions(
    optionsSchema,
    options,
  );
  if (options.gain && settings.baseline === undefined) {
    throw new InputError(
      phrase`A gain is a change, so ${option("gain")} needs ${option("baseline")}.`,
    );
  }
  const gainOf = gainReader(validateScenario(scenario), gain);
  const { fields, drawAll } = drawsOf(validateScenario(settings.baseline ?? scenario), beliefs);
  const result = await study(scenario, fields, draws, () => drawAll(draws, seed), settings);
  const settled = result.runs.filter(isUsable);
  const figures = settled.map((run) => run.figures!);
  const decision = result.relative && settled.length > 0
    ? decisionOf(gain, result.fields, settled.map((run) => run.inputs), figures.map(gainOf))
    : null;
  return { ...result, seed, summary: summarise(result, figures), decision };
}

function gainReader(scenario: Scenario, gain: Subject): (figures: RunFigures) => number {
  const ports = namesOf(scenario, "port");
  if (gain.measure === "rentRevenue" && ports.length > 1 && !(gain.port ?? gain.operator)) {
    throw new InputError(
      phrase`Each port has its own landlord. Say whose revenue counts, as in ${
        option("gain", { ...gain, port: ports[0] })
      }.`,
    );
  }
  return readersOf(scenario)(gain);
}

function summarise({ scenario, relative }: Sweep, settled: RunFigures[]): Spread[] {
  if (settled.length === 0) return [];
  const each = (owner: Owner, measures: RunMeasure[]): Subject[] =>
    measures.flatMap((measure) =>
      namesOf(scenario, owner).map((name) => ({ measure, [owner]: name }))
    );
  const readerOf = readersOf(scenario);
  return [
    ...each("terminal", ["price", "volume", "profit"]),
    ...OF_ALL.filter((measure) => relative || measure !== "welfare").map((measure) => ({
      measure,
    })),
    ...each("terminal", ["utilization"]),
    ...each("port", OF_GROUPS),
    ...each("operator", OF_GROUPS),
    ...settled[0].holders ? each("holder", ["profit"]) : [],
    // A price that the baseline lacks has no change.
    ...serviceSubjects(scenario, "price").filter((one) => !Number.isNaN(readerOf(one)(settled[0]))),
    ...serviceSubjects(scenario, "volume"),
    ...segmentSubjects(scenario, "throughput"),
    ...segmentSubjects(scenario, "shipperSurplus"),
  ].map((subject: Subject) => {
    const values = new Float64Array(settled.map(readerOf(subject))).sort();
    const [low, median, high] = [0.05, 0.5, 0.95].map((share) => quantile(values, share));
    const shareAboveZero = values.filter((value) => value > 0).length / values.length;
    const mean = sum(values) / values.length;
    return {
      ...subject,
      terminal: subject.terminal ?? null,
      mean,
      low,
      median,
      high,
      shareAboveZero,
    };
  });
}
