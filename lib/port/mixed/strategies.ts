// Mixed strategies: each player draws one of a few lists of prices, on its own.
import { combinations } from "../../core/numbers.ts";
import type { Model } from "../model.ts";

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

export function drawsOf(model: Model, strategies: Strategies): Draw[] {
  return combinations(strategies.map(({ length }) => length)).map((picks) => {
    const prices = model.lower.slice();
    let probability = 1;
    picks.forEach((pick, player) => {
      const choice = strategies[player][pick];
      probability *= choice.probability;
      model.players[player].products.forEach(({ index }, at) => prices[index] = choice.prices[at]);
    });
    return { prices, probability, picks };
  });
}

export function drawCount(strategies: Strategies): number {
  return strategies.reduce((count, { length }) => count * length, 1);
}
