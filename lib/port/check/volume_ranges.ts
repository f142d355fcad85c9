// The ranges of volume within which each of a player's terminals is held while a split is sought.
import { combinations, indices, sum } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { ProfitWeight } from "../model/players.ts";
import type { VolumeRange } from "./best_split.ts";

const MOST_COMBINATIONS = 256;
const MOST_SINGLE_SWITCHES = 24;

/**
 * A discount, or a waiting cost that flattens, gives a member's term a peak on each side. This
 * lists the sides to try: all combinations for the members nearest such a place, then single switches.
 */
export function rangeSets(
  model: Model,
  weights: ProfitWeight[],
  prices: Float64Array,
): VolumeRange[][] {
  const { demand } = model;
  demand.allocate(prices);
  const choices = weights.map((weight) => {
    const state = demand.terminals[weight.terminal.index];
    const troughs = convexVolumes(model, weight);
    const ranges = [0, ...troughs].map((from, at): VolumeRange => [from, troughs[at] ?? Infinity]);
    const now = ranges[troughs.filter((volume) => volume < state.volume).length];
    const distance = Math.min(
      ...troughs.map((volume) => Math.abs(Math.log(volume) - state.logVolume)),
      Number.MAX_VALUE,
    );
    return { ranges, now, distance };
  });
  const present = choices.map(({ now }) => now);
  const order = indices(choices.length).sort((first, second) =>
    choices[first].distance - choices[second].distance
  );
  const counts = choices.map(() => 1);
  let product = 1;
  while (order.length > 0 && (product *= choices[order[0]].ranges.length) <= MOST_COMBINATIONS) {
    counts[order[0]] = choices[order[0]].ranges.length;
    order.shift();
  }
  const combined = combinations(counts).map((picks) =>
    picks.map((pick, at) => counts[at] === 1 ? present[at] : choices[at].ranges[pick])
  );
  const switched = order.slice(0, MOST_SINGLE_SWITCHES)
    .flatMap((at) => choices[at].ranges.map((range) => present.with(at, range)));
  const own = new Set(weights.map(({ terminal }) => terminal));
  demand.allocate(
    model.pricesAt(({ terminal, index }) => own.has(terminal) ? model.lower[index] : prices[index]),
  );
  const largest = sum([...own].map(({ index }) => demand.terminals[index].volume));
  return [...combined, ...switched].filter((ranges) =>
    sum(ranges.map(([from]) => from)) <= largest
  );
}

/** The volumes, in rising order, at which a terminal's term in an objective has a trough. */
function convexVolumes({ mostVolume }: Model, { terminal, rent }: ProfitWeight): number[] {
  return [
    ...terminal.tariff.kinks.filter(({ jump }) => jump * rent > 0).map(({ volume }) => volume),
    ...terminal.shape.convex.map(([from, to]) => terminal.capacity * (from + to) / 2),
  ].filter((volume) => volume < mostVolume).sort((first, second) => first - second);
}
