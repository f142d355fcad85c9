import { z } from "zod";
import { parseOptions } from "../../core/validation.ts";
import { type Deviation, profitable } from "../../game/check.ts";
import { type CheckOptions, checkShape } from "../../game/methods.ts";
import { clamp } from "../../core/numbers.ts";
import { type Checked, keenest, passes, type Settled } from "../../game/settle.ts";
import { finish } from "../../core/task.ts";
import { inWords, moveInWords } from "../../core/words.ts";
import { portChecker } from "./checker.ts";
import { stakesOf } from "./stakes.ts";
import { Model } from "../model.ts";
import { type Outcome, outcomeAt } from "../outcome.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validatePrices, validateScenario } from "../scenario/validate.ts";

/** What the global check found. Members of a full coalition share one joint move and one gain. */
export interface Findings {
  /** Each terminal's best price, with the others' held. */
  bestResponses: number[];
  /** What each terminal's objective gains by it, in money a year. */
  gains: number[];
  /** The largest gain that counts as none, for each terminal. */
  tolerances: number[];
  /** The verdict in a sentence or two. */
  message: string;
}

/** The answer of `verify`: the outcome at the given prices, and whether anyone would move. */
export interface Check extends Outcome, Findings {
  /** Whether the prices are within bounds and no player gains by any price in its range. */
  isEquilibrium: boolean;
}

const checkSchema = z.strictObject(checkShape);

export function verify(
  scenario: Scenario,
  prices: readonly number[],
  options: CheckOptions = {},
): Check {
  const model = new Model(validateScenario(scenario));
  const profile = validatePrices(model.scenario, prices);
  const { tolerance } = parseOptions(checkSchema, options);
  const checked = { profile, deviations: finish(portChecker(model, tolerance)(profile)) };
  const outcome = outcomeAt(model, profile);
  const findings = findingsOf(model, checked, "Not an equilibrium:");
  const stray = outcome.warnings.find(({ code }) => code === "outOfBounds");
  if (stray) findings.message = `Not an equilibrium: ${stray.message}`;
  return { ...outcome, isEquilibrium: !stray && passes(checked), ...findings };
}

export const NOBODY_GAINS =
  "An equilibrium: the check found no player who gains by any price in its range.";

export function gainInWords(gain: number, currency: string | undefined): string {
  return [inWords(gain, 4), currency].filter(Boolean).join(" ");
}

/** Gives each terminal its player's figures. */
export function byTerminal(model: Model, deviations: Deviation[]): Omit<Findings, "message"> {
  const bestResponses = Array.from(model.lower);
  const gains = bestResponses.map(() => 0);
  const tolerances = gains.slice();
  for (const { variables, response, gain, tolerance } of deviations) {
    variables.forEach((index, at) => {
      bestResponses[index] = clamp(response[at], model.lowestPrice, model.highestPrice);
      gains[index] = gain;
      tolerances[index] = tolerance;
    });
  }
  return { bestResponses, gains, tolerances };
}

export function findingsOf(
  model: Model,
  checked: Checked & Pick<Settled, "resting">,
  opening: string,
): Findings {
  const { bestResponses, gains, tolerances } = byTerminal(model, checked.deviations);
  if (passes(checked)) return { bestResponses, gains, tolerances, message: NOBODY_GAINS };
  const others = checked.deviations.filter(profitable).length - 1;
  const rest = others === 0
    ? ""
    : others === 1
    ? " One other player also gains."
    : ` ${others} other players also gain.`;
  const { profile, resting } = checked;
  const cause = resting && resting.profile !== profile
    ? ` Where no small move helps, ${explain(model, resting.profile, keenest(resting))}`
    : "";
  const message = `${opening} ${explain(model, profile, keenest(checked))}${rest}${cause}`;
  return { bestResponses, gains, tolerances, message };
}

/** Who moves, how, for what gain, and what splits its profit into two peaks. */
function explain(
  model: Model,
  prices: Float64Array,
  { variables, response, gain }: Deviation,
): string {
  const { sites, allocation, scenario } = model;

  const names = variables.map((index) => sites[index].name).join(" + ");
  const money = gainInWords(gain, scenario.currency);
  const held = variables.map((index) => prices[index]);
  const move = `${names} gains ${money} a year by moving ${moveInWords(held, response, 6)}.`;

  allocation.allocate(prices);
  const before = sites.map(({ volume }) => volume);
  const moved = prices.slice();
  variables.forEach((index, at) => moved[index] = response[at]);
  allocation.allocate(moved);
  for (const { site, rent } of stakesOf(sites[variables[0]])) {
    const [from, to] = [before[site.index], site.volume].sort((first, second) => first - second);
    const kink = site.tariff.kinks.find(({ volume, jump }) =>
      jump * rent > 0 && volume >= from * (1 - 1e-3) && volume <= to * (1 + 1e-3)
    );
    if (!kink) continue;
    return `${move} Its profit has a peak on each side of ${site.name}'s ${
      kink.jump < 0 ? "discount" : "penalty"
    } ` +
      `threshold of ${inWords(kink.volume)} TEU, so its best response jumps as rivals answer.`;
  }
  for (const site of variables.map((index) => sites[index])) {
    const [from, to] = [before[site.index], site.volume].map((volume) => volume / site.capacity)
      .sort((first, second) => first - second);
    if (to < 1.1 * from || !site.shape.convex.some(([start, end]) => start < to && end > from)) {
      continue;
    }
    return `${move} Its profit has a peak on each side of the loads at which ${site.name}'s waiting cost levels off, so its best response jumps as rivals answer.`;
  }
  return move;
}
