// The years ahead: how demand grows, how money is discounted, and the prices of one year.
import { z } from "zod";
import { inContext, InputError, mustBe, quote, suggest } from "../../core/errors.ts";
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
  /**
   * Of `demand.base`, a year: 0.03 is 3%. A list starts with the step from year 0 to 1. Default 0.
   * Segments can each have their own, as in `{ Gateway: 0.02, Transshipment: 0.04 }`.
   */
  growth?: number | readonly number[] | Readonly<Record<string, number | readonly number[]>>;
}

/** The years that a result covers. */
export interface Horizon {
  /** The growth of `demand.base` from each year to the next. It is 0 where segments have their own. */
  growth: number[];
  /** The growth of each segment's weight, where it was given so. */
  growthBySegment?: Record<string, number[]>;
  /** Money in year t is divided by (1 + this)^t. */
  discountRate: number;
  /** The yearly rise of all prices, where there is any. `discountRate` is then nominal. */
  inflation?: number;
}

const MOST_YEARS = 100;

const count = `a whole number from 1 to the limit of ${MOST_YEARS}`;
const rate = "a rate above −1 and below 1 (3% is 0.03)";
export const yearlyRate = z.number(rate).gt(-1, rate).lt(1, rate);
const rates = z.union([yearlyRate, z.array(yearlyRate)], `${rate}, or a list of these`);
const discount = "a rate from 0 to below 1 (8% is 0.08)";

export const horizonShape = {
  years: z.int(count).min(1, count).max(MOST_YEARS, count),
  growth: z.union(
    [rates, z.record(z.string(), rates)],
    `${rate}, or a list of these, or either for each segment`,
  ).default(0),
  discountRate: z.number(discount).min(0, discount).lt(1, discount),
  ...runOptionsShape,
};

export function horizonOf(
  settings: z.output<z.ZodObject<typeof horizonShape>> & { inflation?: number },
): { horizon: Horizon; warnings: Warning[] } {
  const { years, growth, discountRate, inflation } = settings;
  const money = { discountRate, ...inflation ? { inflation } : {} };
  const steps = years - 1;
  const warnings: Warning[] = [];
  const yearly = (given: number | number[], whose = ""): number[] => {
    const rates = typeof given === "number" ? indices(steps).map(() => given) : given;
    if (rates.length < steps) {
      const expected = `one rate, or a list of ${steps}: one for each step from year 0 to ${steps}`;
      throw new InputError(
        phrase`The list in ${option("growth")}${whose} ${mustBe(given, expected)}`,
      );
    }
    const message =
      `Only the first ${steps} of the ${rates.length} growth rates${whose} are used. The ` +
      `first leads from year 0, which is today, to year 1, and the last year is ${steps}.`;
    if (rates.length > steps) warnings.push({ code: "unused", message });
    return rates.slice(0, steps);
  };
  if (typeof growth === "number" || Array.isArray(growth)) {
    return { horizon: { growth: yearly(growth), ...money }, warnings };
  }
  const growthBySegment = Object.fromEntries(
    Object.entries(growth).map(([name, given]) => [name, yearly(given, ` for ${name}`)]),
  );
  return { horizon: { growth: yearly(0), growthBySegment, ...money }, warnings };
}

function checkSegments({ segments = [] }: Scenario, named: string[]): void {
  const names = segments.map(({ name }) => name);
  const unknown = named.find((name) => !names.includes(name));
  const lacking = names.find((name) => !named.includes(name));
  if (unknown !== undefined || names.length === 0) {
    const fault = names.length > 0
      ? `no segment is named ${quote(unknown)}. ${suggest(unknown!, names)}`
      : "the scenario has no segments.";
    throw new InputError(phrase`${option("growth")} is given by segment, but ${fault}`);
  }
  if (lacking === undefined) return;
  throw new InputError(
    phrase`${option("growth")} has no rate for ${
      quote(lacking)
    }. Give each segment one, if only 0.`,
  );
}

/** The discount rate for sums in today's money (Fisher's equation). */
export function realRateOf({ discountRate, inflation = 0 }: Horizon): number {
  return (discountRate - inflation) / (1 + inflation);
}

/** What a year's sum, in today's money, is worth today. */
export function discountIn(horizon: Horizon, year: number): number {
  return (1 + realRateOf(horizon)) ** -year;
}

/**
 * A valid port's equilibrium under a year's demand. `detail` says more of it in an error. A year whose
 * demand the berths cannot hold has no prices, so no sum over years can include it, and it is refused.
 */
export function* solvingYear(
  port: Scenario,
  { growth, growthBySegment }: Horizon,
  year: number,
  detail: string = "",
  solver: (port: Scenario) => Task<MixedSolution> = solvingMixed,
): Task<MixedSolution> {
  const grown = (today: number, rates: number[]): number =>
    rates.slice(0, year).reduce((size, rate) => size * (1 + rate), today);
  const demand = { ...port.demand, base: grown(port.demand.base, growth) };
  if (growthBySegment) checkSegments(port, Object.keys(growthBySegment));
  const segments = growthBySegment &&
    port.segments!.map((one) => ({
      ...one,
      weight: grown(one.weight ?? 1, growthBySegment[one.name]),
    }));
  try {
    return yield* solver({ ...port, demand, ...segments && { segments } });
  } catch (error) {
    const remedy = year > 0
      ? phrase` Or stop before that year, with ${option("years", year)}.`
      : "";
    throw inContext(error, `In year ${year}${detail}`, remedy);
  }
}
