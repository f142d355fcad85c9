// The check as a public call, and its findings in figures and words for every result that has them.
import { z } from "zod";
import { parseOptions } from "../../core/validation.ts";
import { type Deviation, profitable } from "../../game/check.ts";
import { type CheckOptions, checkShape } from "../../game/methods.ts";
import { clamp } from "../../core/numbers.ts";
import { type Checked, largestDeviation, passes, type Settled } from "../../game/settle.ts";
import { finish } from "../../core/task.ts";
import { inWords, listed, moveInWords } from "../../core/words.ts";
import { portChecker } from "./checker.ts";
import { Model } from "../model.ts";
import type { TerminalModel } from "../model/terminals.ts";
import { type Outcome, outcomeAt } from "../outcome.ts";
import { bySegment, terminalPrices, validatePrices } from "../prices.ts";
import type { Prices, Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";

/** What the global check found. Members of a full coalition share one joint move and one gain. */
export interface Findings {
  /** Each terminal's best price, with the others' held. With segments it is a mean at today's volumes. */
  bestResponses: number[];
  /** Only with segments: each of those best prices, in the form that calls take. */
  bestResponsesBySegment?: Record<string, (number | null)[]>;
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

const MOST_PRICES_NAMED = 8;
const checkSchema = z.strictObject(checkShape);

export function verify(
  scenario: Scenario,
  prices: Prices,
  options: CheckOptions = {},
): Check {
  const model = new Model(validateScenario(scenario));
  const profile = validatePrices(model, prices);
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
export function byTerminal(
  model: Model,
  { profile, deviations }: Checked,
): Omit<Findings, "message"> {
  const best = model.products.map(({ index }) => model.lower[index]);
  const gains = model.terminals.map(() => 0);
  const tolerances = gains.slice();
  for (const { variables, response, gain, tolerance } of deviations) {
    variables.forEach((index, at) => {
      best[index] = clamp(response[at], model.lower[index], model.upper[index]);
      gains[model.products[index].terminal.index] = gain;
      tolerances[model.products[index].terminal.index] = tolerance;
    });
  }
  if (!model.scenario.segments) return { bestResponses: best, gains, tolerances };
  model.demand.allocate(profile);
  const bestResponses = terminalPrices(model, best);
  return { bestResponses, bestResponsesBySegment: bySegment(model, best), gains, tolerances };
}

/** The terminals that some prices belong to, as one name. */
export function moverName({ products }: Model, variables: number[]): string {
  return [...new Set(variables.map((index) => products[index].terminal.name))].join(" + ");
}

export function findingsOf(
  model: Model,
  checked: Checked & Pick<Settled, "resting">,
  opening: string,
): Findings {
  const figures = byTerminal(model, checked);
  if (passes(checked)) return { ...figures, message: NOBODY_GAINS };
  const others = checked.deviations.filter(profitable).length - 1;
  const rest = others === 0
    ? ""
    : others === 1
    ? " One other player also gains."
    : ` ${others} other players also gain.`;
  const { profile, resting } = checked;
  const cause = resting && resting.profile !== profile
    ? ` Where no small move helps, ${explain(model, resting.profile, largestDeviation(resting))}`
    : "";
  const message = `${opening} ${explain(model, profile, largestDeviation(checked))}${rest}${cause}`;
  return { ...figures, message };
}

/** Who moves, how, for what gain, and what splits its profit into two peaks. */
function explain(
  model: Model,
  prices: Float64Array,
  { variables, response, gain }: Deviation,
): string {
  const { products, demand, scenario } = model;
  const money = gainInWords(gain, scenario.currency);
  const held = variables.map((index) => prices[index]);
  const order = model.segments.length > 1 && variables.length <= MOST_PRICES_NAMED
    ? `, for ${listed(variables.map((index) => products[index].label))}`
    : "";
  const move = `${moverName(model, variables)} gains ${money} a year by moving ${
    moveInWords(held, response, 6)
  }${order}.`;

  demand.allocate(prices);
  const before = demand.terminals.map(({ volume }) => volume);
  const moved = prices.slice();
  variables.forEach((index, at) => moved[index] = response[at]);
  demand.allocate(moved);
  const crossed = ({ index }: TerminalModel): number[] =>
    [before[index], demand.terminals[index].volume].sort((first, second) => first - second);
  for (const { terminal, rent } of model.playerOf[products[variables[0]].terminal.index].weights) {
    const [from, to] = crossed(terminal);
    const kink = terminal.tariff.kinks.find(({ volume, jump }) =>
      jump * rent > 0 && volume >= from * (1 - 1e-3) && volume <= to * (1 + 1e-3)
    );
    if (!kink) continue;
    return `${move} Its profit has a peak on each side of ${terminal.name}'s ${
      kink.jump < 0 ? "discount" : "penalty"
    } ` +
      `threshold of ${inWords(kink.volume)} TEU, so its best response jumps as rivals answer.`;
  }
  for (const { terminal } of variables.map((index) => products[index])) {
    const [from, to] = crossed(terminal).map((volume) => volume / terminal.capacity);
    if (
      to < 1.1 * from || !terminal.shape.convex.some(([start, end]) => start < to && end > from)
    ) {
      continue;
    }
    return `${move} Its profit has a peak on each side of the loads at which ${terminal.name}'s waiting cost levels off, so its best response jumps as rivals answer.`;
  }
  return move;
}
