// Joint deviations of a full coalition: a scan over its total volume, with the best split at each.
import { searchBox } from "../../game/check.ts";
import { clamp, combinations, indices, sum } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { type Corridor, redistributor } from "./redistribute.ts";
import { highestOnPath } from "./scan.ts";
import { objectiveNow, type Stake } from "./stakes.ts";

const MOST_COMBINATIONS = 256;
const MOST_SINGLE_SWITCHES = 24;

/** Yields promising prices for the members, with everyone else held. The caller values them. */
export function* jointMoves(
  model: Model,
  members: Site[],
  stakes: Stake[],
  prices: Float64Array,
): Generator<Float64Array> {
  const { allocation, lowestPrice, highestPrice } = model;
  const trial = prices.slice();
  const held = members.map(({ index }) => prices[index]);
  const allocateAt = (chosen: number[]): void => {
    members.forEach(({ index }, at) => trial[index] = chosen[at]);
    allocation.allocate(trial);
  };
  if (model.folded.length > 0) {
    // A price no longer follows from a volume, so the search for any game takes over.
    const value = (chosen: number[]): number => {
      allocateAt(chosen);
      return objectiveNow(stakes);
    };
    const box = { lower: members.map(() => lowestPrice), upper: members.map(() => highestPrice) };
    allocateAt(searchBox(value, { point: held, value: value(held) }, box).point);
    return yield trial;
  }
  const memberStakes = stakes.filter(({ site }) => members.includes(site));
  for (const corridors of corridorSets(model, memberStakes, prices)) {
    const splits = [...new Set(members.map(({ nest }) => nest))].map((nest) =>
      indices(members.length).filter((at) => memberStakes[at].site.nest === nest)
    )
      .filter((places) => places.length > 1)
      .map((places) =>
        redistributor(
          model,
          places.map((at) => memberStakes[at]),
          places.map((at) => corridors[at]),
        )
      );
    const valueAt = (shift: number): number => {
      allocateAt(held.map((price) => clamp(price + shift, lowestPrice, highestPrice)));
      for (const redistribute of splits) redistribute();
      return objectiveNow(stakes);
    };
    const top = highestOnPath({
      low: lowestPrice - Math.max(...held),
      high: highestPrice - Math.min(...held),
      current: 0,
      valueAt,
      allocation,
      movers: members,
      kinked: stakes.filter(({ site, rent }) =>
        rent !== 0 && site.tariff.kinks.length > 0 && !members.includes(site)
      ).map(({ site }) => site),
      coarseness: 1.5,
    });
    valueAt(top.at);
    for (const { index, price } of members) trial[index] = price;
    yield trial.slice();
  }
}

/**
 * A discount, or a waiting cost that flattens, gives a member's term a peak on each side. This
 * lists the sides to try: all combinations for the members nearest a divide, then single switches.
 */
function corridorSets(model: Model, stakes: Stake[], prices: Float64Array): Corridor[][] {
  const { allocation, reach } = model;
  allocation.allocate(prices);
  const choices = stakes.map(({ site, rent }) => {
    const divides = [
      ...site.tariff.kinks.filter(({ jump }) => jump * rent > 0).map(({ volume }) => volume),
      ...site.shape.convex.map(([from, to]) => site.capacity * (from + to) / 2),
    ].filter((volume) => volume < reach).sort((first, second) => first - second);
    const corridors = [0, ...divides].map((from, at): Corridor => [from, divides[at] ?? Infinity]);
    const now = corridors[divides.filter((volume) => volume < site.volume).length];
    const distance = Math.min(
      ...divides.map((volume) => Math.abs(Math.log(volume) - site.logVolume)),
      Number.MAX_VALUE,
    );
    return { corridors, now, distance };
  });
  const present = choices.map(({ now }) => now);
  const order = indices(choices.length).sort((first, second) =>
    choices[first].distance - choices[second].distance
  );
  const counts = choices.map(() => 1);
  let product = 1;
  while (order.length > 0 && (product *= choices[order[0]].corridors.length) <= MOST_COMBINATIONS) {
    counts[order[0]] = choices[order[0]].corridors.length;
    order.shift();
  }
  const combined = combinations(counts).map((picks) =>
    picks.map((pick, at) => counts[at] === 1 ? present[at] : choices[at].corridors[pick])
  );
  const switched = order.slice(0, MOST_SINGLE_SWITCHES)
    .flatMap((at) => choices[at].corridors.map((corridor) => present.with(at, corridor)));
  allocation.allocate(
    model.pricesAt((site) =>
      stakes.some((stake) => stake.site === site) ? model.lowestPrice : prices[site.index]
    ),
  );
  const largest = sum(stakes.map(({ site }) => site.volume));
  return [...combined, ...switched].filter((corridors) =>
    sum(corridors.map(([from]) => from)) <= largest
  );
}
