// An outcome's figures, as means over the draws of the players who mix.
import type { Prices } from "../scenario/scenario.ts";
import { groupBy } from "../../core/groups.ts";
import { inWords } from "../../core/words.ts";
import { combinations, sum } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import { type Outcome, outcomeAt } from "../outcome.ts";
import { validatePrices } from "../prices.ts";
import { terminalIndex } from "../scenario/validate.ts";
import type { Choice } from "./strategies.ts";

/** One player who mixes. */
export interface Mixing {
  /** The terminals whose prices it sets. With segments, a terminal is named once for each price. */
  terminals: string[];
  /** Only with segments: the segment of each of those prices. */
  segments?: string[];
  /** What it draws from, the cheapest first. */
  choices: Choice[];
}

/** The mean of each number in values of one shape. */
function meanOf<Value>(values: Value[], chances: number[]): Value {
  const [first] = values;
  if (typeof first === "number") {
    return values.every((value) => value === first)
      ? first
      : sum(values.map((value, at) => chances[at] * Number(value))) as Value;
  }
  if (typeof first !== "object" || first === null) return first;
  const entries = Object.keys(first).map((
    key,
  ) => [key, meanOf(values.map((value) => value[key as keyof Value]), chances)]);
  return Array.isArray(first)
    ? entries.map(([, mean]) => mean) as Value
    : Object.fromEntries(entries);
}

/** The places, among the products, of the prices that a player draws. */
export function placesOf(
  { scenario, productsOf }: Model,
  { terminals, segments }: Mixing,
): number[] {
  return terminals.map((name, at) =>
    productsOf[terminalIndex(scenario, name)].find(({ segment }) =>
      segment.name === segments?.[at]
    )!.index
  );
}

/** Every way in which the draws can fall. `prices` gives those of the terminals that do not mix. */
export function drawnPrices(
  model: Model,
  prices: Prices,
  mixing: Mixing[],
): { prices: Float64Array; chance: number }[] {
  const steady = validatePrices(model, prices);
  const places = mixing.map((one) => placesOf(model, one));
  return combinations(mixing.map(({ choices }) => choices.length)).map((picks) => {
    const drawn = steady.slice();
    let chance = 1;
    mixing.forEach(({ choices }, player) => {
      const choice = choices[picks[player]];
      chance *= choice.probability;
      places[player].forEach((index, at) => drawn[index] = choice.prices[at]);
    });
    return { prices: drawn, chance };
  });
}

/** A warning of any draw is kept, and says so if it does not hold in all of them. */
export function meanOutcome(model: Model, prices: Prices, mixing: Mixing[]): Outcome {
  const { scenario } = model;
  const draws = drawnPrices(model, prices, mixing).map((draw) => {
    const { scenario: _, warnings, ...figures } = outcomeAt(model, draw.prices);
    return { figures, warnings, chance: draw.chance };
  }).sort((first, second) => first.chance - second.chance);
  const means = meanOf(draws.map(({ figures }) => figures), draws.map(({ chance }) => chance));
  const occurrences = draws.flatMap(({ warnings, chance }, draw) =>
    warnings.map((warning) => ({ warning, chance, draw }))
  );
  const alike = groupBy(
    occurrences,
    ({ warning: { code, terminal, message } }) => `${code} ${terminal ?? message}`,
  );
  const warnings = [...alike.values()].flatMap((group) => {
    // Of warnings that differ only in their figures, the likeliest draw's stays.
    const { warning } = group.at(-1)!;
    const chance = sum([...new Map(group.map((one) => [one.draw, one.chance])).values()]);
    if (chance > 1 - 1e-9) return warning;
    // A contract is accepted for its mean profit, whatever one draw brings.
    if (
      warning.code === "lossMaking" &&
      means.profits[terminalIndex(scenario, warning.terminal!)] >= 0
    ) return [];
    return {
      ...warning,
      message: `In some draws, with a chance of ${inWords(100 * chance, 2)}%: ${warning.message}`,
    };
  });
  return { scenario, ...means, warnings };
}
