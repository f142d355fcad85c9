// The game on the players' pools, to first order in the change of their chances. Each payoff is then a
// sum over pairs of players, so the work grows with the square of their number, and not exponentially.
// This is the polymatrix approximation of Govindan and Wilson (2004).
import { sum } from "../../core/numbers.ts";
import { solvePolymatrix } from "../../game/polymatrix.ts";
import { TABLE_ERROR } from "../demand/levels.ts";
import type { Model } from "../model.ts";
import type { Candidate } from "./pools.ts";
import type { Responses } from "./responses.ts";
import { latticePicks } from "./sampling.ts";
import { distance, drawCount, drawsOf, type Strategies, visitDraws } from "./strategies.ts";

/** A pair's payoffs only guide the step, so they are means over this few draws of the other players. */
const OTHERS_DRAWS = 8;
/** Payoffs are this many times their share of the player's revenue. */
const PAYOFF_SCALE = 10;
/** The part of the prior that is spread evenly. It is small, so that a near equilibrium is preferred. */
const EVEN_PRIOR = 0.05;
/** The penalty for moving a chance is a bell curve turned over, with this width, as utility. */
const REACH = 2;

/** A player who takes part, with its pool. */
export interface Participant {
  player: number;
  pool: Candidate[];
  responses: Responses;
}

/**
 * Each participant's chances in an equilibrium. Moving a chance far costs `resistance`, as a share of
 * revenue. That keeps the step where the approximation holds, and changes no equilibrium.
 */
export function pairwiseEquilibrium(
  model: Model,
  strategies: Strategies,
  participants: Participant[],
  resistance: number,
): number[][] {
  const sizes = participants.map(({ pool }) => pool.length);
  const count = sum(sizes);
  const starts = sizes.map((_, at) => sum(sizes.slice(0, at)));
  const payoffs = new Float64Array(count * count);
  const scales = participants.map(({ responses }) => PAYOFF_SCALE / (responses.revenue || 1));
  participants.forEach(({ player, pool, responses: { surface } }, first) => {
    pool.forEach((one, row) =>
      pool.forEach((other, column) => {
        const far = distance(surface.player, one.prices, other.prices) / REACH;
        payoffs[(starts[first] + row) * count + starts[first] + column] = PAYOFF_SCALE *
          resistance * (1 - Math.exp(-far * far / 2));
      })
    );
    participants.slice(0, first).forEach((rival, second) => {
      const [own, theirs] = [surface.objective, rival.responses.surface.objective];
      for (const { held, probability } of fewDraws(model, strategies, [player, rival.player])) {
        visitDraws(model, held.with(player, pool).with(rival.player, rival.pool), (draw) => {
          const row = starts[first] + draw.picks[player];
          const column = starts[second] + draw.picks[rival.player];
          model.allocateNearby(draw.prices, TABLE_ERROR);
          payoffs[row * count + column] += probability * scales[first] * own.value();
          payoffs[column * count + row] += probability * scales[second] * theirs.value();
        });
      }
    });
  });
  // At the present chances, every choice is to have the mean objective that was measured for it.
  for (let row = 0; row < count; row++) {
    participants.forEach(({ pool }, at) => {
      const block = payoffs.subarray(row * count + starts[at]).subarray(0, pool.length);
      const mean = sum(pool.map(({ probability }, column) => probability * block[column]));
      for (let column = 0; column < pool.length; column++) block[column] -= mean;
    });
  }
  const base = participants.flatMap(({ pool, responses }, at) =>
    pool.map(({ value }) => scales[at] * (value - responses.value))
  );
  const priors = participants.map(({ pool }) =>
    pool.map(({ probability }) => (1 - EVEN_PRIOR) * probability + EVEN_PRIOR / pool.length)
  );
  return solvePolymatrix({ sizes, base, payoffs }, priors);
}

/** A few ways in which the draws of all but a pair of players can fall. Each holds one choice a player. */
function fewDraws(
  model: Model,
  strategies: Strategies,
  pair: number[],
): { held: Strategies; probability: number }[] {
  const others = strategies.map((choices, at) =>
    pair.includes(at) ? [{ ...choices[0], probability: 1 }] : choices
  );
  const chances = others.map((choices) => choices.map(({ probability }) => probability));
  const draws = drawCount(others) <= OTHERS_DRAWS
    ? drawsOf(model, others)
    : latticePicks(chances, OTHERS_DRAWS).map((picks) => ({
      picks,
      probability: 1 / OTHERS_DRAWS,
    }));
  return draws.map(({ picks, probability }) => (
    { held: picks.map((pick, at) => [others[at][pick]]), probability }
  ));
}
