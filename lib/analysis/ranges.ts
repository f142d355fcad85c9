// The range of each headline of a what-if, over a scenario's beliefs. A calibrated port is calibrated
// afresh for each draw, so that every draw agrees with today's prices and volumes.
import { z } from "zod";
import { InputError, mustBe } from "../core/errors.ts";
import { clamp, highest, indices, quantile } from "../core/numbers.ts";
import { DEFAULT_SEED, seedSchema } from "../core/random.ts";
import { type RunOptions, runOptionsShape } from "../core/task.ts";
import { parseOptions, refusePromises } from "../core/validation.ts";
import { isUsable } from "../port/mixed/solve_mixed.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import type { Solution } from "../port/solve/solve.ts";
import type { Warning } from "../port/warnings.ts";
import { isMixed, sameDemand } from "./caveats.ts";
import type { Comparison } from "./compare.ts";
import type { Headline, Ranges, Ranking } from "./comparison/headlines.ts";
import type { FeeDesign } from "./fees/design.ts";
import type { OptionComparison } from "./options.ts";
import { drawsOf } from "./sensitivity/draws.ts";
import { figuresOf, type RunFigures } from "./sensitivity/figures.ts";
import { study, type Sweep } from "./sensitivity/study.ts";
import { drift, isObserved } from "./sensitivity/today.ts";
import { undoesWhatIf } from "./sensitivity/warnings.ts";

/** The options of `withRanges`. */
export interface RangeOptions extends RunOptions {
  /** Default 200, and down to 40 for a region of over 25 terminals. 20 with mixed prices. */
  draws?: number;
  /** Default 1. */
  seed?: number | string;
}

/** A result that sets changes against today. */
export type WhatIf = Comparison | OptionComparison | FeeDesign;

type Reader = Pick<Headline, "measure" | "terminal" | "port"> & {
  read(figures: RunFigures): number;
};
type Sides = { before: Outcome; afters: { option?: string; after: Outcome }[] };

const ILLUSTRATED = [2 / 3, 1.5];
const FEWEST_DRAWS = 20;
/** Of the draws' warnings, those that bear on the ranges. The result has its own of the rest. */
const RELEVANT =
  /^(failed|noEquilibrium|mixedPrices|overridden|notToday|negativeCost|atBound|entrantAssumed)$/;

const optionsSchema = z.strictObject({
  draws: z.int().min(FEWEST_DRAWS).max(100_000).optional(),
  seed: seedSchema.default(DEFAULT_SEED),
  ...runOptionsShape,
});

export function sidesOf(result: object): Sides | undefined {
  const { before, after, baseline, options, today, solution } = (result ?? {}) as Partial<
    Comparison & OptionComparison & FeeDesign
  >;
  if (before?.scenario && after?.scenario) return { before, afters: [{ after }] };
  if (today?.scenario && solution?.scenario) {
    return { before: today, afters: [{ after: solution }] };
  }
  if (!baseline?.scenario || !Array.isArray(options)) return undefined;
  return { before: baseline, afters: options.map(({ name, after }) => ({ option: name, after })) };
}

function readersOf(before: Outcome, after: Outcome): Reader[] {
  const lasting = new Set(before.scenario.terminals.map(({ name }) => name));
  const prices = after.scenario.terminals.flatMap(({ name }, at): Reader[] =>
    lasting.has(name) ? [{ measure: "price", terminal: name, read: (run) => run.prices[at] }] : []
  );
  const total = (
    measure: "throughput" | "portProfit" | "rentRevenue" | "shipperSurplus",
  ): Reader => (
    { measure, read: (run) => run[measure] }
  );
  const landlords = (after.ports ?? []).map(({ name }, at): Reader => (
    { measure: "rentRevenue", port: name, read: (run) => run.ports![at].rentRevenue }
  ));
  return [
    ...prices,
    total("throughput"),
    total("portProfit"),
    { measure: "profit", read: (run) => run.portProfit - run.rentRevenue },
    ...landlords.length > 1 ? landlords : [total("rentRevenue")],
    total("shipperSurplus"),
  ];
}

/** A headline with its value in each draw, or `NaN` where the draw has no equilibrium. */
type Drawn = Headline & { values: number[] };

function drawnOf(before: Outcome, after: Outcome, { runs }: Sweep, sorted: boolean): Drawn[] {
  const central = figuresOf(after, before);
  return readersOf(before, after).flatMap(({ read, ...subject }) => {
    const values = runs.map((run) => isUsable(run) ? read(run.figures!) : NaN);
    const found = values.filter(Number.isFinite);
    // A range from a minority of the draws would describe other beliefs than those stated.
    if (found.length <= values.length / 2) return [];
    const [low, high] = sorted
      ? [0.05, 0.95].map((share) => quantile(Float64Array.from(found).sort(), share))
      : found;
    const value = read(central);
    const flipped = found.filter((one) => one !== 0 && Math.sign(one) !== Math.sign(value));
    return { ...subject, value, low, high, signFlips: flipped.length / found.length, values };
  });
}

function rankingsOf(drawn: Drawn[], options: number): Ranking[] {
  const totals = drawn.filter(({ measure }) => measure !== "price");
  return totals.filter(({ option }) => option === totals[0].option).flatMap(({ measure, port }) => {
    const rivals = totals.filter((one) => one.measure === measure && one.port === port);
    const shared = indices(rivals[0].values.length)
      .filter((at) => rivals.every(({ values }) => Number.isFinite(values[at])));
    if (rivals.length < options || shared.length === 0 || rivals.every(({ value }) => !value)) {
      return [];
    }
    const best = highest(rivals, ({ value }) => value);
    const overtaken = (leaders: Drawn[]): number =>
      shared.filter((at) =>
        leaders.some((one) =>
          rivals.some((other) => other.value <= one.value && other.values[at] > one.values[at])
        )
      ).length / shared.length;
    const flips = { bestFlips: overtaken([best]), orderFlips: overtaken(rivals) };
    return { measure, ...port && { port }, best: best.option!, ...flips };
  });
}

/** Each price coefficient of a port at two thirds, and at one and a half times, its size. */
function illustrationOf({ demand, segments }: Scenario): { fields: string[]; inputs: number[][] } {
  const own = (segments ?? [{ name: undefined, priceCoefficient: undefined }]).map((one) => ({
    field: one.name === undefined ? "demand" : `segments.${one.name}`,
    value: one.priceCoefficient ?? demand.priceCoefficient,
  }));
  return {
    fields: own.map(({ field }) => `${field}.priceCoefficient`),
    inputs: ILLUSTRATED.map((factor) => own.map(({ value }) => factor * value)),
  };
}

/** Nothing where the port has no beliefs, and is not calibrated either. */
export async function rangesOf(
  result: WhatIf,
  options: RangeOptions = {},
): Promise<Ranges | undefined> {
  refusePromises(result, "the result");
  const { draws: asked, seed, ...running } = parseOptions(optionsSchema, options);
  const sides = sidesOf(result);
  if (!sides) {
    throw new InputError(
      `In the call, the result ${mustBe(result, "one of compare or designFees")}`,
    );
  }
  const { before, afters } = sides;
  const { scenario: today, scenario: { beliefs = {} } } = before;
  const believed = Object.keys(beliefs).length > 0;
  const recalibrate = isObserved(today) && drift(before, "notToday").length === 0;
  const comparable = afters.filter(({ after }) =>
    isUsable(before as Solution) && isUsable(after as Solution) && sameDemand(before, after)
  );
  if (!believed && (!recalibrate || comparable.length === 0)) return undefined;

  // A draw with mixed prices takes hundreds of times as long to solve.
  const slow = comparable.some(({ after }) => isMixed(before) || isMixed(after));
  const draws = asked ??
    (slow ? FEWEST_DRAWS : clamp(Math.round(5000 / today.terminals.length), 40, 200));
  const source = believed ? drawsOf(today, beliefs) : undefined;
  const { fields, inputs } = source
    ? { fields: source.fields, inputs: source.drawAll(draws, seed) }
    : illustrationOf(today);
  const drawn: Drawn[] = [];
  const warnings: Warning[] = [];
  if (!recalibrate && isObserved(today)) {
    warnings.push({
      code: "notToday",
      message: "The port does not give its observed figures back, so it is not calibrated afresh " +
        "for each draw, and today's prices move from draw to draw.",
    });
  }
  for (const side of afters) {
    const { option, after } = side;
    const warn = (code: Warning["code"], message: string): void =>
      void warnings.push({ code, message: option ? `${option}: ${message}` : message });
    if (!comparable.includes(side)) {
      warn(
        "noRange",
        "No range is given. It needs an equilibrium, pure or mixed, on both sides, with one demand.",
      );
      continue;
    }
    const settings = { ...running, baseline: today, recalibrate };
    const runs = await study(after.scenario, fields, inputs.length, () => inputs, settings);
    for (const { code, message } of runs.warnings) if (RELEVANT.test(code)) warn(code, message);
    const undone = runs.warnings.some(undoesWhatIf);
    const found = undone ? [] : drawnOf(before, after, runs, believed);
    if (found.length === 0) warn("noRange", "So no range is given.");
    drawn.push(...found.map((one) => ({ ...option && { option }, ...one })));
  }
  const outside = ({ value, low, high }: Drawn): boolean =>
    Math.max(low - value, value - high) > 1e-6 * Math.abs(value) + 0.1 * (high - low);
  if (believed && drawn.some(outside)) {
    warnings.push({
      code: "outsideBeliefs",
      message:
        "Some changes lie outside their own ranges, so the port's own values may be at odds " +
        "with its beliefs. Calibrating with values in the middle of the beliefs makes them agree.",
    });
  }
  return {
    basis: believed ? "beliefs" : "illustration",
    fields,
    draws: inputs.length,
    recalibrated: recalibrate,
    headlines: drawn.map(({ values: _, ...headline }) => headline),
    ...afters.length > 1 && { rankings: rankingsOf(drawn, afters.length) },
    warnings,
  };
}
