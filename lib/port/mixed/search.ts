// The search for a mixed equilibrium (a double oracle): add the best response of a player who
// gains to its choices, balance the choices, and check again.
import { clamp, highest, indices, sum } from "../../core/numbers.ts";
import { createRandom } from "../../core/random.ts";
import { type Task, within } from "../../core/task.ts";
import { type Deviation, profitable } from "../../game/check.ts";
import { sameProfile } from "../../game/game.ts";
import type { PortPlayer } from "../check/stakes.ts";
import type { Model } from "../model.ts";
import { checkMixed } from "./check.ts";
import { balance } from "./conditions.ts";
import { type Choice, drawCount, type Strategies } from "./strategies.ts";

export interface CheckedStrategies {
  strategies: Strategies;
  deviations: Deviation[];
}

const MOST_ROUNDS = 40;
const ROUNDS_BEFORE_RESTART = 12;
/** The work grows with the number of ways in which the draws can fall. */
export const MOST_DRAWS = 64;
const LEAST_PROBABILITY = 1e-10;

/** Ends at an equilibrium, or at the strategies with the smallest gain seen. */
export function* searchMixed(
  model: Model,
  players: PortPlayer[],
  start: readonly number[],
  { tolerance, seed }: { tolerance: number; seed: number | string },
): Task<CheckedStrategies> {
  const random = createRandom(seed);
  function* checked(strategies: Strategies, done: number): Task<CheckedStrategies> {
    const progress = { stage: "Mixing", done, total: MOST_ROUNDS };
    const check = (thorough: boolean): Task<Deviation[]> =>
      within(progress, checkMixed(model, players, strategies, { tolerance, thorough }));
    const deviations = yield* check(false);
    return {
      strategies,
      deviations: deviations.some(profitable) ? deviations : yield* check(true),
    };
  }
  const worst = ({ deviations }: CheckedStrategies): number =>
    Math.max(0, ...deviations.filter(profitable).map(({ gain }) => gain));
  const pure = players.map((
    { members },
  ) => [{ prices: members.map(({ index }) => start[index]), probability: 1 }]);
  const opening = yield* checked(balance(model, players, pure).strategies, 0);
  let [current, best] = [opening, opening];
  for (let round = 1; round < MOST_ROUNDS && worst(best) > 0; round++) {
    if (round % ROUNDS_BEFORE_RESTART === 0) current = random() < 0.5 ? opening : best;
    const { strategies, deviations } = current;
    // The first rounds are greedy. Chance then breaks any cycle.
    const greedy = round < ROUNDS_BEFORE_RESTART;
    const movers = indices(players.length).filter((at) => profitable(deviations[at]));
    const mover = highest(movers, (at) => greedy ? deviations[at].gain : random());
    const leap = greedy || random() < 0.6 ? undefined : 0.05 + 0.9 * random();
    const full = drawCount(strategies) * (1 + 1 / strategies[mover].length) > MOST_DRAWS;
    const next = (full
      ? pure
      : widened(model, players, strategies, { mover, response: deviations[mover].response, leap }))
      .map((choices) =>
        tidied(choices, model.spans)
      );
    current = yield* checked(next, round);
    if (worst(current) < worst(best)) {
      best = current;
    }
  }
  return best;
}

/**
 * Raises the chance of a new choice a step at a time, with everything else in balance, until it
 * earns no more than the others. A `leap` goes straight to one chance.
 */
function widened(
  model: Model,
  players: PortPlayer[],
  strategies: Strategies,
  { mover, response, leap }: { mover: number; response: number[]; leap?: number },
): Strategies {
  const old = strategies[mover].map(({ prices, probability }) => ({
    // A choice on a threshold steps away from the new one, so that each has a side of its own.
    prices: prices.map((price, at) =>
      clamp(price + 1e-3 * (price - response[at]), model.lowestPrice, model.highestPrice)
    ),
    probability,
  }));
  const withChance = (from: Strategies, chance: number): Strategies => {
    const rest = from[mover].slice(0, -1);
    const scale = (1 - chance) / sum(rest.map(({ probability }) => probability));
    return from.with(
      mover,
      from[mover].map(({ prices, probability }, at) => ({
        prices,
        probability: at < rest.length ? probability * scale : chance,
      })),
    );
  };
  let reached = strategies.with(mover, [...old, { prices: response, probability: 0 }]);
  if (leap !== undefined) return balance(model, players, withChance(reached, leap)).strategies;
  for (
    let chance = 0, stride = 0.04, turn = 0;
    turn < 20 && stride > 2e-3 && chance < 0.999;
    turn++
  ) {
    const next = Math.min(0.999, chance + stride);
    const step = balance(model, players, withChance(reached, next), mover);
    const apart = step.strategies[mover].slice(0, -1).every(({ prices, probability }) =>
      probability < LEAST_PROBABILITY ||
      !sameProfile(model.spans, prices, step.strategies[mover].at(-1)!.prices, 1e-7)
    );
    if (!step.converged || !apart) stride /= 3;
    else if (step.ahead) {
      [reached, chance, stride] = [step.strategies, next, Math.min(0.25, 1.6 * stride)];
    } else {
      const found = balance(model, players, step.strategies);
      if (found.converged) return found.strategies;
      stride /= 3;
    }
  }
  const last = balance(model, players, reached);
  return last.converged ? last.strategies : reached;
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
