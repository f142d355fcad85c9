// Mixed prices that cover a range, as in Edgeworth's case, where berths are too tight for any steady
// prices. The method is a double oracle. Each player has a pool of prices, and the game on those pools
// is solved to first order. Each pool then keeps what is drawn, and takes in the player's best responses.
// A distance between prices "as utility" is their difference times the price coefficient.
import { clamp, indices, sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import type { Model } from "../model.ts";
import { negligibleGain } from "../model/objective.ts";
import { pairwiseEquilibrium, type Participant } from "./pairwise.ts";
import { Pools, thinned } from "./pools.ts";
import { gainShare, type Responses, roughResponses, thoroughResponses } from "./responses.ts";
import type { CheckedStrategies } from "./search.ts";
import { drawCount, type Strategies } from "./strategies.ts";

/** As shares of each player's revenue: the gains to aim for, and to accept from a thorough search. */
const [AIM, ACCEPTED] = [7e-4, 9.5e-4];
const MOST_ROUNDS = 80;
/** After this many rounds the aim is only what is accepted. */
const ROUNDS_OF_AIMING = 10;
/** A search that goes on this long may be missing narrow peaks, so it looks twice as finely. */
const ROUNDS_BEFORE_REFINING = 20;
/**
 * The budget of a search. An allocation costs its number of prices, and a game on the pools costs an
 * eighth of the cube of its size. A search that is not close after two fifths of this gives up.
 */
const MOST_WORK = 5e7;
/** The answer's means and gains are taken over every draw, so it has no more than this. */
const MOST_DRAWS_IN_ANSWER = 150_000;
/** Only this many players change their chances in one round: those who mix, and then who gain most. */
const MOST_PARTICIPANTS = 12;
/** While a player gains more than this share of its revenue, the chances go only half of each step. */
const FAR = 0.1;
/** Once no player gains more than this share, any round may give the answer. */
const CLOSE = 0.01;
/** The penalty for moving chances to distant prices, per square root of the largest gain. */
const RESISTANCE = 0.1;
/** Two choices are joined if that changes the variance of the player's prices, as utility, by less. */
const JOINED_VARIANCE = 1e-3;
/** After steps that fail, that penalty is up to this many times greater, and the joining finer. */
const MOST_CAUTION = 16;
/** A step that multiplies the largest gain by this is taken back, but only so many times running. */
const [SETBACK, MOST_RETRIES] = [3, 3];

interface Position {
  strategies: Strategies;
  /** Each player's best responses, and the largest gain as a share of revenue. */
  responses: Responses[];
  worst: number;
}

function positionOf(strategies: Strategies, responses: Responses[]): Position {
  return { strategies, responses, worst: Math.max(...responses.map(gainShare)) };
}

/** The strategies with the smallest gains found, and each player's gain over all its prices. */
export function* searchRanges(
  model: Model,
  start: Strategies,
  share: number,
): Task<CheckedStrategies> {
  const { strategies, responses } = yield* searching(model, start);
  const deviations = responses.map(({ peaks: [top], value, revenue }, player) => ({
    variables: model.players[player].products.map(({ index }) => index),
    response: top.prices,
    gain: Math.max(0, top.value - value),
    tolerance: negligibleGain(share * revenue, revenue),
  }));
  return { strategies, deviations };
}

function* searching(model: Model, start: Strategies): Task<Position> {
  const { demand } = model;
  const opening = demand.evaluations;
  let fineness = 1;
  const checked = ({ strategies }: Position): Position =>
    positionOf(strategies, thoroughResponses(model, strategies, fineness));
  const isSmall = ({ strategies }: Position): boolean =>
    drawCount(strategies) <= MOST_DRAWS_IN_ANSWER;
  const pools = new Pools(model);
  let current = positionOf(
    start,
    roughResponses(model, start, drawCount(start) > 1 ? AIM : 1, fineness),
  );
  let best = current;
  let algebra = 0;
  pools.remember(current.responses);
  for (let round = 0, retries = 0, caution = 1; round < MOST_ROUNDS; round++) {
    if (round > 0 && round % ROUNDS_BEFORE_REFINING === 0) fineness *= 2;
    const work = (demand.evaluations - opening) * model.products.length + algebra;
    yield { stage: "Mixing over ranges", done: Math.min(work, MOST_WORK), total: MOST_WORK };
    if (current.worst < (round < ROUNDS_OF_AIMING ? AIM : ACCEPTED) && isSmall(current)) {
      const isBest = best === current;
      current = checked(current);
      if (current.worst < ACCEPTED) return current;
      if (isBest) best = current;
      pools.remember(current.responses);
    }
    if (work > (best.worst > CLOSE ? MOST_WORK / 2.5 : MOST_WORK)) break;
    const participants = participantsAt(current, pools);
    algebra += sum(participants.map(({ pool }) => pool.length)) ** 3 / 8;
    const next = stepped(model, current, participants, caution, fineness);
    pools.remember(next.responses);
    const ratio = next.worst / current.worst;
    caution = cautionAfter(caution, ratio);
    if (ratio > SETBACK && retries++ < MOST_RETRIES) continue;
    [current, retries] = [next, 0];
    if (current.worst < best.worst && isSmall(current)) best = current;
  }
  return checked(best);
}

/**
 * `ratio` is what the last step multiplied the largest gain by. Caution doubles after a step that
 * clearly failed, halves after one that clearly helped, and otherwise fades.
 */
function cautionAfter(caution: number, ratio: number): number {
  return clamp(caution * (ratio > 1.25 ? 2 : ratio < 0.8 ? 0.5 : 0.7), 1, MOST_CAUTION);
}

function participantsAt({ strategies, responses, worst }: Position, pools: Pools): Participant[] {
  const need = (player: number): number =>
    gainShare(responses[player]) + (strategies[player].length > 1 ? worst / 2 : 0);
  return indices(strategies.length)
    .sort((first, second) => need(second) - need(first)).slice(0, MOST_PARTICIPANTS)
    .map((player) => ({
      player,
      pool: pools.of(player, strategies[player], responses[player], worst),
      responses: responses[player],
    }));
}

/** One round: the step towards an equilibrium on the pools, and the best responses to its end. */
function stepped(
  model: Model,
  from: Position,
  participants: Participant[],
  caution: number,
  fineness: number,
): Position {
  const { strategies, responses, worst } = from;
  // A steady player who is left out has little to gain, and simply takes its best response.
  const moved = strategies.map((choices, player) =>
    choices.length > 1 ? choices : [{ prices: responses[player].peaks[0].prices, probability: 1 }]
  );
  const resistance = RESISTANCE * caution * Math.sqrt(worst);
  const chances = pairwiseEquilibrium(model, strategies, participants, resistance);
  // Half steps end a cycle, as averaging does in fictitious play.
  const share = worst > FAR || caution > 2 ? 0.5 : 1;
  participants.forEach(({ player, pool }, participant) => {
    moved[player] = pool.map(({ prices, probability }, at) => (
      { prices, probability: probability + share * (chances[participant][at] - probability) }
    ));
  });
  const mostDraws = worst > CLOSE ? Infinity : MOST_DRAWS_IN_ANSWER;
  const next = thinned(model, moved, JOINED_VARIANCE / caution / fineness ** 2, mostDraws);
  return positionOf(next, roughResponses(model, next, worst, fineness));
}
