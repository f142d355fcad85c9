// The years ahead: how demand grows, how money is discounted, and the prices of one year.
import { z } from "zod";
import { inContext, InputError, mustBe } from "../../core/errors.ts";
import { indices } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { type RunOptions, runOptionsShape, type Task } from "../../core/task.ts";
import { type MixedSolution, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { Warning } from "../../port/warnings.ts";

/** What `forecast` and `solveInvestment` both take. */
export interface HorizonOptions extends RunOptions {
  /** How many, up to 100. They count from 0, which is today, so the last is `years` − 1. */
  years: number;
  /** Of `demand.base`, a year: 0.03 is 3%. A list starts with the step from year 0 to 1. Default 0. */
  growth?: number | readonly number[];
}

/** The years that a result covers. */
export interface Horizon {
  /** The growth from each year to the next. */
  growth: number[];
  /** Money in year t is divided by (1 + this)^t. */
  discountRate: number;
}

const MOST_YEARS = 100;

const count = `a whole number from 1 to the limit of ${MOST_YEARS}`;
const rate = "a rate above −1 and below 1 (3% is 0.03)";
const growthRate = z.number(rate).gt(-1, rate).lt(1, rate);
const discount = "a rate from 0 to below 1 (8% is 0.08)";

export const horizonShape = {
  years: z.int(count).min(1, count).max(MOST_YEARS, count),
  growth: z.union([growthRate, z.array(growthRate)], `${rate}, or a list of these`).default(0),
  discountRate: z.number(discount).min(0, discount).lt(1, discount),
  ...runOptionsShape,
};

export function horizonOf(
  { years, growth, discountRate }: z.output<z.ZodObject<typeof horizonShape>>,
): { horizon: Horizon; warnings: Warning[] } {
  const steps = years - 1;
  const rates = typeof growth === "number" ? indices(steps).map(() => growth) : growth;
  if (rates.length < steps) {
    const expected = `one rate, or a list of ${steps}: one for each step from year 0 to ${steps}`;
    throw new InputError(phrase`The list in ${option("growth")} ${mustBe(growth, expected)}`);
  }
  const message = `Only the first ${steps} of the ${rates.length} growth rates are used. The ` +
    `first leads from year 0, which is today, to year 1, and the last year is ${steps}.`;
  return {
    horizon: { growth: rates.slice(0, steps), discountRate },
    warnings: rates.length > steps ? [{ code: "unused", message }] : [],
  };
}

/** What money in a year is worth today. */
export function discountIn({ discountRate }: Horizon, year: number): number {
  return (1 + discountRate) ** -year;
}

/**
 * A valid port's equilibrium under a year's demand. `detail` says more of it in an error. A year whose
 * demand the berths cannot hold has no prices, so no sum over years can include it, and it is refused.
 */
export function* solvingYear(
  port: Scenario,
  { growth }: Horizon,
  year: number,
  detail: string = "",
): Task<MixedSolution> {
  const base = growth.slice(0, year).reduce((size, rate) => size * (1 + rate), port.demand.base);
  try {
    return yield* solvingMixed({ ...port, demand: { ...port.demand, base } });
  } catch (error) {
    const remedy = year > 0
      ? phrase` Or stop before that year, with ${option("years", year)}.`
      : "";
    throw inContext(error, `In year ${year}${detail}`, remedy);
  }
}
