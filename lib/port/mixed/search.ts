// The search for an exact mixed equilibrium with few choices (a double oracle): add the best response of a player who
// gains to its choices, balance the choices, and check again.
import { highest, indices, sum } from "../../core/numbers.ts";
import { createRandom } from "../../core/random.ts";
import { type Task, within } from "../../core/task.ts";
import { type Deviation, profitable } from "../../game/check.ts";
import { sameProfile } from "../../game/game.ts";
import type { Model } from "../model.ts";
import { checkMixed } from "./check.ts";
import { balance } from "./conditions.ts";
import { divided, widened } from "./growth.ts";
import {
  type Choice,
  drawCount,
  LEAST_PROBABILITY,
  MOST_DRAWS,
  type Strategies,
} from "./strategies.ts";

export interface CheckedStrategies {
  strategies: Strategies;
  deviations: Deviation[];
}

const MOST_ROUNDS = 40;
const ROUNDS_BEFORE_RESTART = 12;

/**
 * Ends at an equilibrium, or at the strategies with the smallest gain seen. It gives up after about
 * `mostWork` allocations times prices.
 */
export function* searchMixed(
  model: Model,
  start: Strategies,
  { tolerance, seed }: { tolerance: number; seed: number | string },
  mostWork: number,
): Task<CheckedStrategies> {
  const { players, demand } = model;
  const lastEvaluation = demand.evaluations + mostWork / model.products.length;
  const random = createRandom(seed);
  function* checked(strategies: Strategies, done: number): Task<CheckedStrategies> {
    const progress = { stage: "Mixing", done, total: MOST_ROUNDS };
    const check = (thorough: boolean): Task<Deviation[]> =>
      within(progress, checkMixed(model, strategies, { tolerance, thorough }));
    const deviations = yield* check(false);
    return {
      strategies,
      deviations: deviations.some(profitable) ? deviations : yield* check(true),
    };
  }
  const worst = ({ deviations }: CheckedStrategies): number =>
    Math.max(0, ...deviations.filter(profitable).map(({ gain }) => gain));
  const pure = start.map((
    choices,
  ) => [{ ...highest(choices, (one) => one.probability), probability: 1 }]);
  const balanced = balance(model, start, { lastEvaluation }).strategies;
  const opening = yield* checked(balanced.map((choices) => tidied(choices, model.spans)), 0);
  let [current, best] = [opening, opening];
  for (
    let round = 1;
    round < MOST_ROUNDS && worst(best) > 0 && demand.evaluations < lastEvaluation;
    round++
  ) {
    if (round % ROUNDS_BEFORE_RESTART === 0) current = random() < 0.5 ? opening : best;
    const { strategies, deviations } = current;
    // The first rounds are greedy. Chance then breaks any cycle.
    const greedy = round < ROUNDS_BEFORE_RESTART;
    const movers = indices(players.length).filter((at) => profitable(deviations[at]));
    const mover = highest(movers, (at) => greedy ? deviations[at].gain : random());
    const leap = greedy || random() < 0.6 ? undefined : 0.05 + 0.9 * random();
    const full = drawCount(strategies) * (1 + 1 / strategies[mover].length) > MOST_DRAWS;
    const split = greedy || random() < 0.5
      ? divided(model, strategies, mover, lastEvaluation)
      : undefined;
    const { response } = deviations[mover];
    const grown = split ??
      (full ? pure : widened(model, strategies, { mover, response, leap, lastEvaluation }));
    const next = grown.map((choices) => tidied(choices, model.spans));
    current = yield* checked(next, round);
    if (worst(current) < worst(best)) {
      best = current;
    }
  }
  return best;
}

/** Joins choices that have met, drops those never drawn, and puts the cheapest first. */
function tidied(choices: Choice[], spans: Float64Array): Choice[] {
  const kept: Choice[] = [];
  for (
    const { prices, probability } of choices.toSorted((first, second) =>
      second.probability - first.probability
    )
  ) {
    const twin = kept.find((other) => sameProfile(spans, prices, other.prices, 1e-7));
    if (twin) twin.probability += probability;
    else if (kept.length === 0 || probability > LEAST_PROBABILITY) {
      kept.push({ prices, probability: probability || 1 });
    }
  }
  const total = sum(kept.map(({ probability }) => probability));
  return kept.map(({ prices, probability }) => ({ prices, probability: probability / total }))
    .sort((first, second) => first.prices[0] - second.prices[0]);
}
