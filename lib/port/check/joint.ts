// Joint moves by sampling, for a player with too many prices to bound. With its volume in each port held,
// all outsiders stay put, so it scans over those volumes, with the best split at each.
import { type Box, climbSimplex, type Vertex } from "../../numeric/simplex.ts";
import type { Task } from "../../core/task.ts";
import { type Deviation, searchBox } from "../../game/check.ts";
import { clamp, highest, indices } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { OneSegmentDemand } from "../demand/one_segment.ts";
import { SoleProductState } from "../demand/state.ts";
import { Objective } from "../model/objective.ts";
import type { Player } from "../model/players.ts";
import { bestSplitter, type VolumeRange } from "./best_split.ts";
import { kinkPlaces, Scanner } from "./scan.ts";
import { rangeSets } from "./volume_ranges.ts";

const COARSENESS = 1.15;
/** With many sets of ranges, each is scanned roughly, and only the best few closely. */
const ROUGH_COARSENESS = 1.5;
const SCANNED_CLOSELY = 5;
const MOST_PORTS_ALONE = 8;
/** Multiples of the members' margins. A far peak can need other gaps between ports than today's. */
const MARGIN_MULTIPLES = [0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 1.1, 1.3, 1.6, 2.2];

export type Move = Pick<Deviation, "response" | "gain">;

/** The best joint move found, starting from today's prices and from other promising ones. */
export function* sampleJointly(
  model: Model,
  demand: OneSegmentDemand,
  player: Player,
  prices: Float64Array,
  leads: number[][],
): Task<Move> {
  const { products } = player;
  const { lowestPrice, highestPrice } = model;
  const { held, now, value, move } = objectiveOver(model, player, prices);
  const bounds = boundsOf(model, player);
  // Where demand folds, a price no longer follows from a volume, so the search for any game is used.
  if (model.folded.length > 0) {
    return move(searchBox(value, { point: held, value: now }, bounds).point);
  }
  const all = indices(products.length);
  const ports = [...new Set(products.map(({ nest }) => nest))].map((nest) =>
    all.filter((at) => products[at].nest === nest)
  );
  // A split changes volumes without an allocation, so it works on copies of the members' states.
  const members = products.map((product) => new SoleProductState(product));
  const objective = new Objective(
    player,
    (terminal) =>
      members.find((one) => one.terminal === terminal) ?? demand.terminals[terminal.index],
  );

  /** The objective once each port's volume is split best. It leaves the prices in `members`. */
  const splitter = (ranges: VolumeRange[]): (chosen: number[]) => number => {
    const splits = ports.filter((places) => places.length > 1).map((places) =>
      bestSplitter(model, demand, places.map((at) => members[at]), places.map((at) => ranges[at]))
    );
    return (chosen) => {
      value(chosen);
      for (const state of members) {
        const { price, volume, logVolume } = demand.products[state.product.index];
        [state.price, state.volume, state.logVolume] = [price, volume, logVolume];
      }
      for (const split of splits) split();
      return objective.value();
    };
  };
  type Splitter = ReturnType<typeof splitter>;
  const settled = (split: Splitter, chosen: number[]): Move => {
    split(chosen);
    return move(members.map(({ price }) => price));
  };
  /** The best shift of some members' prices by one amount. */
  const scan = (split: Splitter, from: number[], places: number[], coarseness: number): Move => {
    const shifted = (shift: number): number[] =>
      from.map((price, at) => places.includes(at) ? price + shift : price);
    const moving = places.map((at) => from[at]);
    const [low, high] = [lowestPrice - Math.max(...moving), highestPrice - Math.min(...moving)];
    const valueAt = (shift: number): number => split(shifted(shift));
    const top = new Scanner().highestOnPath({
      low,
      high,
      current: 0,
      valueAt,
      market: demand,
      movers: places.map((at) => members[at]),
      kinks: kinkPlaces(
        objective,
        low,
        high,
        valueAt,
        (one) => !members.some((own) => own === one),
      ),
      coarseness,
      crowded: false,
    });
    return settled(split, shifted(top.at));
  };

  /** The ports' volumes trade off against each other, so they are climbed together. */
  const climb = (split: Splitter, from: number[]): Move => {
    const shifted = (shifts: number[]): number[] =>
      from.map((price, at) => price + shifts[ports.findIndex((places) => places.includes(at))]);
    const box = {
      lower: ports.map((places) => lowestPrice - Math.max(...places.map((at) => from[at]))),
      upper: ports.map((places) => highestPrice - Math.min(...places.map((at) => from[at]))),
    };
    let top = { point: ports.map(() => 0), value: split(from) };
    for (const stride of [0.005, 1e-4]) {
      const size = stride * model.spans[0] / (highestPrice - lowestPrice);
      top = climbSimplex((shifts) => split(shifted(shifts)), top, box, {
        size,
        precision: size * 1e-5,
        budget: 100 * ports.length,
      });
    }
    return settled(split, shifted(top.point));
  };

  const progress = { stage: "Checking", done: 0, total: 1 };
  const rough: { split: Splitter; found: Move }[] = [];
  const own = products.map(({ terminal }) => model.ownWeightOf(terminal));
  for (const ranges of rangeSets(model, own, prices)) {
    yield progress;
    const split = splitter(ranges);
    const paths = ports.length > 1 ? [all, ...ports.slice(0, MOST_PORTS_ALONE)] : ports;
    for (const places of paths) {
      rough.push({ split, found: scan(split, held, places, ROUGH_COARSENESS) });
    }
  }
  const free = splitter(members.map(() => [0, Infinity]));
  for (const multiple of ports.length > 1 ? MARGIN_MULTIPLES : []) {
    yield progress;
    const scaled = products.map(({ baseCost }, at) =>
      clamp(baseCost + multiple * (held[at] - baseCost), bounds.lower[at], bounds.upper[at])
    );
    rough.push({ split: free, found: climb(free, scaled) });
  }
  const starts = [
    ...rough.sort((first, second) => second.found.gain - first.found.gain).slice(
      0,
      SCANNED_CLOSELY,
    ),
    ...leads.map((lead) => ({ split: free, found: move(lead) })),
  ];
  const moves = starts.map(({ found }) => found);
  for (const { split, found } of starts) {
    yield progress;
    let best = highest(
      [climb(split, found.response), scan(split, found.response, all, COARSENESS)],
      ({ gain }) => gain,
    );
    for (const places of ports.length > 1 ? ports : []) {
      best = highest([best, scan(split, best.response, places, COARSENESS)], ({ gain }) => gain);
    }
    moves.push(best, climb(split, best.response));
  }
  return highest(moves, ({ gain }) => gain);
}

/** The peak nearest to some prices of the members. */
export function climbJointly(
  model: Model,
  player: Player,
  prices: Float64Array,
  from: number[],
): Move {
  const { value, move } = objectiveOver(model, player, prices);
  return move(climbPrices(model, player, value, from).point);
}

/** Climbs any function of a player's prices, with steps that suit the model. */
export function climbPrices(
  model: Model,
  player: Player,
  value: (prices: number[]) => number,
  from: number[],
): Vertex {
  const box = boundsOf(model, player);
  const size = 0.005 *
    Math.min(
      1,
      ...player.products.map(({ index }) =>
        model.spans[index] / (model.upper[index] - model.lower[index])
      ),
    );
  return climbSimplex(value, { point: from, value: value(from) }, box, {
    size,
    precision: 1e-5 * size,
    budget: 200 * from.length,
  });
}

export function boundsOf({ lower, upper }: Model, { products }: Player): Box {
  return {
    lower: products.map(({ index }) => lower[index]),
    upper: products.map(({ index }) => upper[index]),
  };
}

/** A player's objective as a function of its own prices, with everyone else's held. */
function objectiveOver(model: Model, player: Player, prices: Float64Array): {
  held: number[];
  now: number;
  value: (chosen: number[]) => number;
  move: (response: number[]) => Move;
} {
  const { demand, lower, upper } = model;
  const objective = model.objectiveOf(player);
  const trial = prices.slice();
  const held = player.products.map(({ index }) => prices[index]);
  const value = (chosen: number[]): number => {
    player.products.forEach(({ index }, at) =>
      trial[index] = clamp(chosen[at], lower[index], upper[index])
    );
    demand.allocate(trial);
    return objective.value();
  };
  const now = value(held);
  const move = (response: number[]): Move => ({ response, gain: value(response) - now });
  return { held, now, value, move };
}
