// The hypothetical monopolist test: would one owner of some terminals raise a price by much?
import { z } from "zod";
import { InputError, quote } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import { finish } from "../core/task.ts";
import { parseInput, parseOptions } from "../core/validation.ts";
import { inWords, listed } from "../core/words.ts";
import { Model } from "../port/model.ts";
import type { Product } from "../port/model/products.ts";
import { type Outcome, pricesOf } from "../port/outcome.ts";
import { validatePrices } from "../port/prices.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { MOST_COALITION_MEMBERS } from "../port/scenario/schema.ts";
import { withServices } from "../port/scenario/segments.ts";
import { terminalIndex, validateScenario } from "../port/scenario/validate.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import type { Warning } from "../port/warnings.ts";
import { misfit } from "./caveats.ts";
import { outcomeOf } from "./compare.ts";

/** The options of `testMarket`. */
export interface MarketTestOptions {
  /** The rise that makes a market, as a share of today's price. Default 0.05. */
  threshold?: number;
}

/** The answer of `testMarket`. */
export interface MarketTest {
  /** The candidate market, in the order given. */
  terminals: string[];
  /** Each one's, as a share of today's price. With segments, today's volumes weight its prices. */
  priceRises: number[];
  /** Where there are segments: the rise of each one's price, or `null` where it is not served. */
  priceRisesBySegment?: Record<string, (number | null)[]>;
  /** The rise that makes a market. */
  threshold: number;
  /** Whether any price rises by that much. */
  isMarket: boolean;
  /** What the rises are measured from. */
  today: Outcome;
  /** The monopolist's checked best prices, with all others fixed at today's. */
  monopoly: Solution;
  /** The verdict in a sentence. */
  message: string;
  /** Those of today, then those that the monopolist's prices add. */
  warnings: Warning[];
}

const few = `a list of 1 to ${MOST_COALITION_MEMBERS} terminals' names`;
const callSchema = z.object({
  terminals: z.array(z.string(), few).min(1, few).max(MOST_COALITION_MEMBERS, few),
});
const share = "a share above 0 and at most 1, such as 0.05 for 5%";
const optionsSchema = z.strictObject({
  threshold: z.number(share).positive(share).max(1, share).default(0.05),
});

/** One owner has the whole of those terminals and nothing else. Their caps and fixed prices hold. */
function monopolized(
  { scenario, productsOf }: Model,
  prices: Float64Array,
  places: number[],
): Scenario {
  const { coalitions: _, ...rest } = scenario;
  return validateScenario({
    ...rest,
    terminals: scenario.terminals.map(({ operator: _, shareholders: __, ...terminal }, at) =>
      places.includes(at) ? { ...terminal, operator: "Hypothetical monopolist" } : withServices(
        terminal,
        productsOf[at].map(({ index, segment }) => [segment.name, { fixedPrice: prices[index] }]),
      )
    ),
  });
}

export function testMarket(
  subject: Outcome | Scenario,
  terminals: readonly string[],
  options: MarketTestOptions = {},
): MarketTest {
  const names = parseInput(callSchema, { terminals }, "the call").terminals;
  const { threshold } = parseOptions(optionsSchema, options);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined) throw new InputError(`The market lists ${quote(twice)} twice.`);
  const today = outcomeOf(subject);
  const places = names.map((name) => terminalIndex(today.scenario, name));
  const model = new Model(today.scenario);
  const old = validatePrices(model, pricesOf(today));
  const sold = places.map((at) => model.productsOf[at]);
  const free = sold.flat().find(({ index }) => !(old[index] > 0));
  if (free) {
    throw new InputError(
      `${free.label} charges ${
        inWords(old[free.index])
      } today, so a rise is no share of its price.`,
    );
  }
  const monopoly = finish(solving(monopolized(model, old, places)));
  const best = validatePrices(model, pricesOf(monopoly));
  model.demand.allocate(old);
  const riseOf = (products: readonly Product[]): number => {
    const bill = (prices: Float64Array): number =>
      sum(products.map(({ index }) => prices[index] * (model.demand.products[index].volume || 1)));
    return bill(best) / bill(old) - 1;
  };
  const steepest = sold.flat().reduce((one, other) =>
    riseOf([other]) > riseOf([one]) ? other : one
  );
  const most = riseOf([steepest]);
  const isMarket = most >= threshold - 1e-12;
  const percent = (rise: number): string => `${inWords(100 * rise, 3)}%`;
  const known = new Set(today.warnings.map(({ message }) => message));
  const added = monopoly.warnings.filter(({ message }) => !known.has(message));
  const labelled = (side: string, warnings: Warning[]): Warning[] =>
    warnings.map((warning) => ({ ...warning, message: `${side}: ${warning.message}` }));
  return {
    terminals: names,
    priceRises: sold.map(riseOf),
    ...today.segments && {
      priceRisesBySegment: Object.fromEntries(model.segments.map((segment) => [
        segment.name,
        sold.map((own) => {
          const product = own.find((one) => one.segment === segment);
          return product ? riseOf([product]) : null;
        }),
      ])),
    },
    threshold,
    isMarket,
    today,
    monopoly,
    message:
      `${listed(names)} ${names.length > 1 ? "are" : "is"} ${isMarket ? "a" : "no"} market ` +
      `at a threshold of ${
        percent(threshold)
      }: with all other prices held, one owner would raise ` +
      (most > 1e-7 ? `the price of ${steepest.label} most, by ${percent(most)}.` : "no price."),
    warnings: [
      ...misfit(today),
      ...labelled("Today", today.warnings),
      ...labelled("Under one owner", added),
    ],
  };
}
