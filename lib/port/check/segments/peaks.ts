// The search for every high peak of a player's objective, when its terminals set several prices.
//
// A second peak has one of two causes. A discount, or any other convex threshold, gives one on each
// side, and forcing the sides finds them all. A queue that fills or levels off bends the objective in
// no known place. So from each peak the search traces profiles: it moves one group of prices away, lets
// the others follow their best values, and climbs wherever the objective starts to rise again.
import { groupBy } from "../../../core/groups.ts";
import { combinations, indices, sum } from "../../../core/numbers.ts";
import type { Task } from "../../../core/task.ts";
import { dot } from "../../../numeric/newton.ts";
import { climbRoughly } from "./ascent.ts";
import type { Sample, Sides, Surface } from "./surface.ts";

const MOST_PEAKS_EXPLORED = 4;
const MOST_COMBINATIONS = 32;
const MOST_GROUPS = 20;
/** A price that shares its cargo with another of the same player can only move in short steps. */
const MOST_PROFILE_STEPS = 100;
/** A profile's steps, as utility, are at least the first, and else the second × the way gone. */
const [SHORTEST_STEP, GROWTH] = [0.05, 0.55];
/** A step of a profile is halved if it changes the group's log volume by more than this. */
const LONGEST_VOLUME_STEP = 0.5;
/** A profile only says where to climb, so its log volumes may be this far out. */
const PROFILE_ERROR = 1e-5;
/** Peaks nearer than this, as utility, are one. */
const SAME_PEAK = 0.005;
/** A peak is explored if it lies within this share of the player's takings of the best. */
const WORTH_EXPLORING = 0.1;

export interface Peak extends Sample {
  /** The sides of the convex thresholds whose rents it is a peak under. */
  sides: Sides;
}

/** The distinct peaks found, roughly placed. The first is the one nearest to `start`. */
export function* findPeaks(
  surface: Surface,
  start: number[],
  takings: number,
  mostExplored = MOST_PEAKS_EXPLORED,
): Task<Peak[]> {
  const peaks: Peak[] = [];
  const add = (from: number[], sides?: Sides): void => {
    const top = climbRoughly(surface, from, sides);
    if (surface.convex.length > 0) surface.sample(top.prices);
    const peak = {
      ...top,
      sides: sides ?? surface.convex.map(({ state, kink }) => state.volume > kink.volume),
    };
    // Two peaks on opposite sides of a threshold can lie as close together as they like.
    const isKnown = (known: Peak): boolean =>
      known.sides.join() === peak.sides.join() && samePeak(surface, known, peak);
    if (!peaks.some(isKnown)) peaks.push(peak);
  };
  add(start);
  const explored = new Set<Peak>();
  while (explored.size < mostExplored) {
    const ranked = peaks.toSorted((first, second) => second.smoothValue - first.smoothValue);
    const peak = ranked.find((one) => !explored.has(one));
    if (!peak || peak.smoothValue < ranked[0].smoothValue - WORTH_EXPLORING * takings) break;
    for (const sides of otherSides(surface, peak, explored.size === 0)) add(peak.prices, sides);
    explored.add(peak);
    for (const group of groupsOf(surface, peak)) {
      if (peak.prices.length > 4) yield { stage: "Checking", done: 0, total: 1 };
      for (const way of [1, -1]) {
        surface.reset(peak.sides);
        for (const { prices } of risesAlong(surface, peak, group, way)) add(prices, peak.sides);
      }
    }
  }
  // This leaves an exact allocation in the model, for whoever uses it next.
  surface.sample(start);
  return peaks;
}

function samePeak(surface: Surface, first: Sample, second: Sample): boolean {
  const total = sum(first.volumes);
  return first.prices.every((price, at) =>
    Math.abs(price - second.prices[at]) * surface.sensitivities[at] < SAME_PEAK ||
    first.volumes[at] + second.volumes[at] < 1e-7 * total
  );
}

/**
 * The other choices of sides. Each terminal changes alone. With `inCombination`, the terminals nearest
 * to a threshold also change together in every way.
 */
function otherSides(surface: Surface, peak: Peak, inCombination: boolean): Sides[] {
  const { convex } = surface;
  if (convex.length === 0) return [];
  surface.sample(peak.prices);
  const present = peak.sides;
  const distance = (places: number[]): number =>
    Math.min(
      ...places.map((at) =>
        Math.abs(convex[at].state.logVolume - Math.log(convex[at].kink.volume))
      ),
    );
  const terminals = [...groupBy(indices(convex.length), (at) => convex[at].state).values()]
    .sort((first, second) => distance(first) - distance(second));
  const passing = (sides: Sides, places: number[], count: number): Sides =>
    sides.map((side, at) => places.includes(at) ? places.indexOf(at) < count : side);
  const alone = terminals.flatMap((places) =>
    indices(places.length + 1).map((count) => passing(present, places, count))
  );
  let product = 1;
  const joint = terminals.filter(({ length }) =>
    inCombination && (product *= length + 1) <= MOST_COMBINATIONS
  );
  const together = combinations(joint.map(({ length }) => length + 1)).map((counts) =>
    joint.reduce((sides, places, at) => passing(sides, places, counts[at]), present)
  );
  const distinct = new Map([...alone, ...together].map((sides) => [sides.join(), sides]));
  distinct.delete(present.join());
  return [...distinct.values()];
}

/** All the player's prices, then those of each segment, port and terminal, then each alone. */
function groupsOf({ player: { products } }: Surface, { volumes }: Sample): number[][] {
  const all = indices(products.length);
  const volumeOf = (group: number[]): number => sum(group.map((at) => volumes[at]));
  const by = (key: (at: number) => unknown): number[][] =>
    [...groupBy(all, key).values()].sort((first, second) => volumeOf(second) - volumeOf(first));
  const groups = [
    all,
    ...by((at) => products[at].segment),
    ...by((at) => products[at].nest),
    ...by((at) => products[at].terminal),
    ...by((at) => `${products[at].nest} ${products[at].segment.index}`),
    ...by((at) => at),
  ];
  return [...new Map(groups.map((group) => [group.join(), group])).values()].slice(0, MOST_GROUPS);
}

/**
 * Traces one profile by a predictor–corrector method, with the group's mean price rising if `way` is 1
 * and falling if it is −1. Returns the samples at which the objective rises again, or nearly does.
 */
function risesAlong(surface: Surface, peak: Sample, group: number[], way: number): Sample[] {
  const { lower, upper, sensitivities } = surface;
  const volumeOf = ({ volumes }: Sample): number => sum(group.map((at) => volumes[at]));
  const rises: Sample[] = [];
  let here = peak;
  let highestOfRise: Sample | undefined;
  let before: { value: number; slope: number; stride: number } | undefined;
  // The profile ends when the volume that is left could earn little even at the highest prices.
  const usualProfit = sum(group.map((at) => peak.volumes[at] / sensitivities[at]));
  const mostRevenue = (): number => sum(group.map((at) => here.volumes[at] * upper[at]));
  for (let distance = 0, steps = 0; way < 0 || mostRevenue() > usualProfit / 4;) {
    const free = surface.freeAt(here);
    for (const at of group) {
      free[at] = way > 0 ? here.prices[at] < upper[at] : here.prices[at] > lower[at];
    }
    // The gradient of the group's mean price, as utility and weighted by volume.
    const normal = free.map(() => 0);
    const moving = group.filter((at) => free[at]);
    const volume = sum(moving.map((at) => here.volumes[at]));
    for (const at of moving) normal[at] = sensitivities[at] * here.volumes[at] / volume;
    const uphill = surface.newtonStep(here, here.gradient, free);
    const tangent = surface.newtonStep(here, normal, free);
    const [uphillRise, tangentRise] = [dot(normal, uphill), dot(normal, tangent)];
    const slope = moving.length > 0 ? way * uphillRise / tangentRise : -Infinity;
    if (before) {
      const meanSlope = (here.smoothValue - before.value) / before.stride;
      // A stretch that is much flatter than both its ends may hide a rise between them.
      const rising = slope > 0 || meanSlope > 0.7 * Math.max(slope, before.slope);
      if (rising && !(here.smoothValue < (highestOfRise?.smoothValue ?? -Infinity))) {
        highestOfRise = here;
      }
      if (highestOfRise && !(slope > 0)) {
        rises.push(highestOfRise);
        highestOfRise = undefined;
      }
    }
    const ruinous = way < 0 && slope < 0 && here.smoothValue < -Math.abs(peak.smoothValue) / 2;
    if (moving.length === 0 || ruinous || ++steps > MOST_PROFILE_STEPS) break;
    const correction = uphill.map((move, at) => move - tangent[at] * uphillRise / tangentRise);
    const stepOf = (stride: number): number[] => {
      const damping = Math.min(1, stride / surface.lengthOf(correction));
      return correction.map((move, at) =>
        damping * move + way * stride * tangent[at] / tangentRise
      );
    };
    let stride = Math.max(SHORTEST_STEP, GROWTH * distance);
    if (!stepOf(stride).every(Number.isFinite)) break;
    let next = surface.sample(surface.stepped(here, stepOf(stride), 1), PROFILE_ERROR);
    const tooFar = (): boolean =>
      Math.abs(Math.log(volumeOf(next) / volumeOf(here))) > LONGEST_VOLUME_STEP &&
      Math.max(volumeOf(next), volumeOf(here)) > volumeOf(peak) / 2;
    while (stride > LONGEST_VOLUME_STEP && tooFar()) {
      next = surface.sample(surface.stepped(here, stepOf(stride /= 2), 1), PROFILE_ERROR);
    }
    before = { value: here.smoothValue, slope: distance === 0 ? 0 : slope, stride };
    here = next;
    distance += stride;
  }
  return highestOfRise ? [...rises, highestOfRise] : rises;
}
