// Mixed prices that cover a range, as in Edgeworth's case, where berths are too tight for any steady
// prices. The method is a double oracle. Each player has a pool of prices, and the finite game on those
// pools is solved. Each pool then keeps what is drawn, and takes in the player's best responses.
import { indices, sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { type FiniteGame, solveFiniteGame } from "../../game/finite.ts";
import type { Sample } from "../check/segments/surface.ts";
import type { Model } from "../model.ts";
import { negligibleGain } from "../model/objective.ts";
import type { CheckedStrategies } from "./search.ts";
import { type Responses, responsesOf, VOLUME_ERROR } from "./responses.ts";
import { type Choice, drawCount, type Strategies } from "./strategies.ts";

/** As shares of each player's revenue: the gains to aim for, and to accept from a thorough search. */
const [AIM, ACCEPTED] = [7e-4, 9.5e-4];
const MOST_ROUNDS = 60;
/** Allocations times terminals. It is about ten seconds of work. */
const MOST_WORK = 1.6e7;
/** The size of the finite game: while gains are large, and once they are small. */
const MOST_PROFILES = { far: 20_000, close: 40_000 };
const MOST_NEW_CHOICES = 24;
/** How many of the choices that a player drew in earlier rounds are offered again. */
const MEMORY = 120;
/** A choice with a smaller chance is dropped. */
const LEAST_CHANCE = 2e-4;
/** Payoffs in the finite game are this many times their share of the player's revenue. */
const PAYOFF_SCALE = 10;

interface RangeResult {
  strategies: Strategies;
  /** Each player's best responses. */
  responses: Responses[];
}

function gainShare({ peaks, value, revenue }: Responses): number {
  return Math.max(0, peaks[0].value - value) / (revenue || 1);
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

function* searching(model: Model, start: Strategies): Task<RangeResult> {
  const { demand, players } = model;
  const opening = demand.evaluations;
  const respond = (strategies: Strategies, thorough: boolean): RangeResult => (
    { strategies, responses: players.map((_, at) => responsesOf(model, strategies, at, thorough)) }
  );
  const worst = ({ responses }: RangeResult): number => Math.max(...responses.map(gainShare));
  let current = respond(start, false);
  let best = current;
  let former = start.map((): number[][] => []);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const work = (demand.evaluations - opening) * model.products.length;
    yield { stage: "Mixing over ranges", done: Math.min(work, MOST_WORK), total: MOST_WORK };
    if (worst(current) < AIM) {
      const checked = respond(current.strategies, true);
      if (worst(checked) < ACCEPTED) return checked;
      if (best === current) best = checked;
      current = checked;
    }
    if (work > MOST_WORK) break;
    const pools = poolsOf(model, current, former);
    const order = indices(pools.length).sort((first, second) =>
      pools[first].length - pools[second].length
    );
    const priors = order.map((at) =>
      pools[at].map(({ probability }) => 0.7 * probability + 0.3 / pools[at].length)
    );
    const solved = solveFiniteGame(finiteGame(model, order, pools, current.responses), priors);
    const chances = pools.map((_, at) => solved[order.indexOf(at)]);
    former = former.map((_, at) => remembered(model, at, current, former));
    current = respond(pools.map((pool, at) => drawnFrom(model, at, pool, chances[at])), false);
    if (worst(current) < worst(best)) best = current;
  }
  return respond(best.strategies, true);
}

/** The distance between two choices of a player, as utility. */
function distance({ players }: Model, player: number, first: number[], second: number[]): number {
  return Math.max(
    ...players[player].products.map(({ segment }, at) =>
      Math.abs((first[at] - second[at]) * segment.priceCoefficient)
    ),
  );
}

/** A player's choices and profitable peaks of all rounds so far, the latest first. */
function remembered(
  model: Model,
  player: number,
  { strategies, responses }: RangeResult,
  former: number[][][],
): number[][] {
  const { peaks, value, revenue } = responses[player];
  const latest = [
    ...strategies[player],
    ...peaks.filter((peak) => peak.value > value + AIM * revenue),
  ]
    .map(({ prices }) => prices);
  const others = former[player].filter((prices) =>
    latest.every((one) => distance(model, player, one, prices) > 0.1)
  );
  return [...latest, ...others].slice(0, MEMORY);
}

/** Each player's choices, then its peaks, its choices of earlier rounds, and other good prices. */
function poolsOf(
  model: Model,
  { strategies, responses }: RangeResult,
  former: number[][][],
): Strategies {
  const pools = strategies.map((choices) => choices.slice());
  // Near the end, a player that is content with a price or two leaves the room to the others.
  const isClose = responses.every((one) => gainShare(one) < 0.03) && drawCount(strategies) > 100;
  const mostProfiles = MOST_PROFILES[isClose ? "close" : "far"];
  const offers = responses.map(({ peaks, samples, value, revenue }, player) => {
    const worth = (margin: number) => (sample: Sample): boolean =>
      sample.value > value + margin * revenue;
    // A player with one peak needs few choices, which leaves more of the finite game for the others.
    const isSteady = former[player].length > 0 && strategies[player].length < 3 &&
      peaks.length === 1 &&
      [...former[player].slice(0, 4), peaks[0].prices].every((prices) =>
        distance(model, player, prices, strategies[player][0].prices) < 1
      );
    if (isClose && strategies[player].length < 3 && gainShare(responses[player]) < AIM) {
      return [{ prices: peaks[0].prices, apart: 0.1 }];
    }
    const scattered = samples.filter(worth(-0.02 - gainShare(responses[player])))
      .sort((first, second) => second.value - first.value)
      .map(({ prices }) => ({
        prices,
        apart: Math.min(2, 0.3 + 20 * gainShare(responses[player])),
      }));
    const earlier = former[player].map((prices) => ({ prices, apart: 0.1 }));
    const offered = [
      ...peaks.filter(worth(AIM / 10)).map(({ prices }) => ({ prices, apart: 0.003 })),
      ...isSteady ? earlier.slice(0, 2) : [...earlier, ...scattered],
    ];
    return offered.reverse();
  });
  for (let turn = 0; turn < MOST_NEW_CHOICES; turn++) {
    const order = indices(pools.length).sort((first, second) =>
      gainShare(responses[second]) - gainShare(responses[first])
    );
    for (const player of order) {
      const pool = pools[player];
      const isFirst = turn === 0 && player === order[0];
      if (!isFirst && drawCount(pools) * (1 + 1 / pool.length) > mostProfiles) continue;
      for (let offer = offers[player].pop(); offer; offer = offers[player].pop()) {
        const { prices, apart } = offer;
        if (pool.some((one) => distance(model, player, one.prices, prices) < apart)) continue;
        pool.push({ prices, probability: 0 });
        break;
      }
    }
  }
  return pools.map((pool) => pool.sort((first, second) => sum(first.prices) - sum(second.prices)));
}

/** The game on the pools, with its players in the given `order`. */
function finiteGame(
  model: Model,
  order: number[],
  pools: Strategies,
  responses: Responses[],
): FiniteGame {
  const { players, demand } = model;
  const objectives = players.map((player) => model.objectiveOf(player));
  const payoffs = new Float64Array(drawCount(pools) * players.length);
  const prices = model.lower.slice();
  let entry = 0;
  const visit = (place: number): void => {
    const player = order[place];
    if (place === order.length) {
      if (model.folded.length === 0 && entry > 0) demand.allocateNearby(prices, VOLUME_ERROR);
      else demand.allocate(prices);
      for (const at of order) {
        const { value, revenue } = responses[at];
        payoffs[entry++] = PAYOFF_SCALE * (objectives[at].value() - value) / (revenue || 1);
      }
      return;
    }
    for (const choice of pools[player]) {
      players[player].products.forEach(({ index }, at) => prices[index] = choice.prices[at]);
      visit(place + 1);
    }
  };
  visit(0);
  return { sizes: order.map((at) => pools[at].length), payoffs };
}

/** The choices that are drawn, with close neighbours joined at their mean. */
function drawnFrom(model: Model, player: number, pool: Choice[], chances: number[]): Choice[] {
  const kept: Choice[] = [];
  pool.forEach(({ prices }, at) => {
    const probability = chances[at];
    const last = kept.at(-1);
    if (probability < LEAST_CHANCE) return;
    if (!last || distance(model, player, last.prices, prices) > 0.1) {
      kept.push({ prices, probability });
    } else {
      const share = probability / (last.probability += probability);
      last.prices = last.prices.map((price, own) => price + share * (prices[own] - price));
    }
  });
  const total = sum(kept.map(({ probability }) => probability));
  return kept.map(({ prices, probability }) => ({ prices, probability: probability / total }));
}
