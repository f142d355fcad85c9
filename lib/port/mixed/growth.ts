// The two ways in which the search gives a player more choices.
import { clamp, sum } from "../../core/numbers.ts";
import { sameProfile } from "../../game/game.ts";
import { slopeJump } from "../model/players.ts";
import type { Model } from "../model.ts";
import { balance, rests, type ThresholdPosition } from "./conditions.ts";
import { drawCount, LEAST_PROBABILITY, MOST_DRAWS, type Strategies } from "./strategies.ts";

/** In log volume. */
const NEAR = 0.3;

/**
 * Where tenants rest on thresholds, their landlord is in a trough. It splits its choice so that each
 * is above its threshold as often as the share of the jump that held it there.
 */
export function divided(
  model: Model,
  strategies: Strategies,
  mover: number,
  lastEvaluation: number,
): Strategies | undefined {
  const before = balance(model, strategies, { lastEvaluation });
  const all = before.positions.filter(({ terminal, kink }) =>
    slopeJump(model.players[mover], terminal, kink) > 0
  );
  const resting = all.filter(({ share }) => rests(share));
  if (!before.converged || resting.length === 0) return undefined;
  const found = splitAt(model, before.strategies, mover, resting, lastEvaluation);
  // The split can carry other volumes across their thresholds, so they get a small chance of that.
  const near = all.filter(({ share, distance }) => !rests(share) && distance < NEAR).map((one) => ({
    ...one,
    share: Math.abs(one.share - 0.01 * (NEAR - one.distance)),
  }));
  if (found || near.length === 0) return found;
  return splitAt(model, before.strategies, mover, [...resting, ...near], lastEvaluation);
}

function splitAt(
  model: Model,
  strategies: Strategies,
  mover: number,
  troughs: ThresholdPosition[],
  lastEvaluation: number,
): Strategies | undefined {
  // A dearer choice adds to others' volumes, and takes from the player's own.
  const own = ({ terminal }: ThresholdPosition): boolean =>
    model.players[mover].products.some((product) => product.terminal === terminal);
  const cut = (rest: ThresholdPosition): number => own(rest) ? rest.share : 1 - rest.share;
  const pieces = strategies[mover].flatMap(({ prices, probability }, pick) => {
    const cuts = troughs.filter(({ picks }) => picks[mover] === pick).map(cut);
    const ends = [0, ...cuts.sort((first, second) => first - second), 1];
    return ends.slice(1).map((to, at) => ({
      pick,
      middle: (ends[at] + to) / 2,
      choice: { prices, probability: probability * (to - ends[at]) },
    }));
  });
  const start = strategies.with(mover, pieces.map(({ choice }) => choice));
  if (drawCount(start) > MOST_DRAWS) return undefined;
  const after = balance(model, start, {
    lastEvaluation,
    sideOf(kink, terminal, picks) {
      const { pick, middle } = pieces[picks[mover]];
      const draw = picks.with(mover, pick).join();
      const rest = troughs.find((one) =>
        one.terminal === terminal && one.kink === kink && one.picks.join() === draw
      );
      return rest && Number(middle > cut(rest) !== own(rest));
    },
  });
  return after.converged ? after.strategies : undefined;
}

/**
 * Raises the chance of a new choice a step at a time, with everything else in balance, until it
 * earns no more than the others. A `leap` goes straight to one chance.
 */
export function widened(
  model: Model,
  strategies: Strategies,
  { mover, response, leap, lastEvaluation }: {
    mover: number;
    response: number[];
    leap?: number;
    lastEvaluation: number;
  },
): Strategies {
  const old = strategies[mover].map(({ prices, probability }) => ({
    // A choice on a threshold steps away from the new one, so that each has a side of its own.
    prices: model.players[mover].products.map(({ index }, at) =>
      clamp(prices[at] + 1e-3 * (prices[at] - response[at]), model.lower[index], model.upper[index])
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
  if (leap !== undefined) {
    return balance(model, withChance(reached, leap), { lastEvaluation }).strategies;
  }
  for (
    let chance = 0, stride = 0.04, turn = 0;
    turn < 20 && stride > 2e-3 && chance < 0.999;
    turn++
  ) {
    const next = Math.min(0.999, chance + stride);
    const step = balance(model, withChance(reached, next), { lastEvaluation, holding: mover });
    const apart = step.strategies[mover].slice(0, -1).every(({ prices, probability }) =>
      probability < LEAST_PROBABILITY ||
      !sameProfile(model.spans, prices, step.strategies[mover].at(-1)!.prices, 1e-7)
    );
    if (!step.converged || !apart) stride /= 3;
    else if (step.ahead) {
      [reached, chance, stride] = [step.strategies, next, Math.min(0.25, 1.6 * stride)];
    } else {
      const found = balance(model, step.strategies, { lastEvaluation });
      if (found.converged) return found.strategies;
      stride /= 3;
    }
  }
  const last = balance(model, reached, { lastEvaluation });
  return last.converged ? last.strategies : reached;
}
