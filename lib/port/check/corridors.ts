import { combinations, indices, sum } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { Corridor } from "./redistribute.ts";
import type { Stake } from "./stakes.ts";

const MOST_COMBINATIONS = 256;
const MOST_SINGLE_SWITCHES = 24;

/**
 * A discount, or a waiting cost that flattens, gives a member's term a peak on each side. This
 * lists the sides to try: all combinations for the members nearest a divide, then single switches.
 */
export function corridorSets(model: Model, stakes: Stake[], prices: Float64Array): Corridor[][] {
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
