// Mixed strategies: each player draws one of a few lists of prices, on its own.
import { combinations, indices } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { Player } from "../model/players.ts";

/** One list of prices that a player may charge. */
export interface Choice {
  /** One for each price that it sets. */
  prices: number[];
  /** The chance that it does. */
  probability: number;
}

/** The choices of each player, in the order of the model's players. */
export type Strategies = Choice[][];

/** One way in which the draws can fall. */
export interface Draw {
  prices: Float64Array;
  probability: number;
  /** Which choice each player drew. */
  picks: number[];
}

/** The work grows with the number of ways in which the draws can fall. */
export const MOST_DRAWS = 64;
export const LEAST_PROBABILITY = 1e-10;

export function drawAt(model: Model, strategies: Strategies, picks: number[]): Draw {
  const prices = model.lower.slice();
  let probability = 1;
  picks.forEach((pick, player) => {
    const choice = strategies[player][pick];
    probability *= choice.probability;
    model.players[player].products.forEach(({ index }, at) => prices[index] = choice.prices[at]);
  });
  return { prices, probability, picks };
}

export function drawsOf(model: Model, strategies: Strategies): Draw[] {
  return combinations(strategies.map(({ length }) => length))
    .map((picks) => drawAt(model, strategies, picks));
}

/**
 * Visits every draw, in one object that it changes. Each differs from the last by one player's step to a
 * neighbouring choice (a reflected Gray code), so that each allocation starts close to its answer.
 */
export function visitDraws(
  model: Model,
  strategies: Strategies,
  visit: (draw: Draw) => void,
): void {
  const draw = drawAt(model, strategies, strategies.map(() => 0));
  const { prices, picks } = draw;
  const mixers = indices(strategies.length).filter((player) => strategies[player].length > 1);
  const ways = mixers.map(() => 1);
  for (;;) {
    draw.probability = 1;
    for (const player of mixers) draw.probability *= strategies[player][picks[player]].probability;
    visit(draw);
    let place = mixers.length - 1;
    for (; place >= 0; place--) {
      const next = picks[mixers[place]] + ways[place];
      if (next >= 0 && next < strategies[mixers[place]].length) break;
      ways[place] = -ways[place];
    }
    if (place < 0) return;
    const player = mixers[place], { products } = model.players[player];
    const choice = strategies[player][picks[player] += ways[place]];
    for (let at = 0; at < products.length; at++) prices[products[at].index] = choice.prices[at];
  }
}

export function drawCount(strategies: Strategies): number {
  return strategies.reduce((count, { length }) => count * length, 1);
}

/** The distance between two lists of a player's prices, as utility. */
export function distance({ products }: Player, first: number[], second: number[]): number {
  let most = 0;
  for (let at = 0; at < products.length; at++) {
    most = Math.max(
      most,
      Math.abs((first[at] - second[at]) * products[at].segment.priceCoefficient),
    );
  }
  return most;
}
