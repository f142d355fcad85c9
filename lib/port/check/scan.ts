// The highest point of a player's objective along a path of rising prices.
import type { Stake } from "./stakes.ts";
import { climbPeaks, crossing, type Point } from "../../numeric/line_search.ts";
import type { Allocation } from "../demand/allocation.ts";
import type { Site } from "../site.ts";

/** A path on which the movers' volume falls and everyone else's rises. */
export interface Path {
  low: number;
  high: number;
  /** Where the movers now stand. */
  current: number;
  /** The objective at a place. It leaves the volumes in the sites. */
  valueAt(place: number): number;
  /** Holds the port's total volume after `valueAt`. */
  allocation: Pick<Allocation, "total">;
  movers: Site[];
  /** Where the objective has a kink, in rising order. */
  kinks: number[];
  /** The largest ratio between the volumes of neighbouring samples. */
  coarseness: number;
  /** As `isCrowded` gives it, where the movers now stand. */
  crowded: boolean;
}

interface Sample extends Point {
  own: number;
  others: number;
}

const LEAST_CELLS = 8;
/** With so little volume there is no congestion and no pull on rivals, so profit has one peak. */
const THIN_SHARE = 0.01;
const THIN_COARSENESS = 8;
/** Below this share of the present volume, only the least cells are sampled. */
const NEGLIGIBLE_SHARE = 1e-6;

/** In a crowded port, samples are this fine within a small share of revenue of the present value. */
const [FINE, NEAR_THE_TOP] = [1.01, 0.001];

/** A terminal that fills up is nearly a kink, in no known place, so two peaks can lie close. */
export function isCrowded(sites: Site[]): boolean {
  return sites.some(({ stiffness }) => stiffness > 2);
}

export function highestOnPath(path: Path): Point {
  const { low, high, valueAt, movers, allocation, coarseness } = path;
  const sampleAt = (at: number): Sample => {
    const value = valueAt(at);
    let own = 0;
    for (const { volume } of movers) own += volume;
    return {
      at,
      value,
      own,
      others: Math.max(allocation.total - own, NEGLIGIBLE_SHARE * allocation.total),
    };
  };
  const here = sampleAt(path.current);
  const thin = THIN_SHARE *
    movers.reduce((least, { capacity }) => Math.min(least, capacity), allocation.total);
  const negligible = Math.max(NEGLIGIBLE_SHARE * here.own, 1e-300);

  const near = path.crowded
    ? NEAR_THE_TOP *
      movers.reduce((total, { price, volume }) => total + Math.abs(price * volume), 0)
    : 0;
  const level = ({ value }: Sample): boolean => Math.abs(value - here.value) < near;

  /** Adds samples after `left`, up to `right`, until volumes change little between neighbours. */
  const fill = (samples: Sample[], left: Sample, right: Sample): void => {
    const width = right.at - left.at;
    const ratio = left.own <= thin
      ? THIN_COARSENESS
      : level(left) || level(right)
      ? FINE
      : coarseness;
    const steep = left.own > negligible && left.own > right.own * ratio;
    const spilling =
      right.others > left.others * (right.others > thin ? coarseness : THIN_COARSENESS);
    const divisible = width > 1e-10 * (Math.abs(left.at) + Math.abs(right.at)) &&
      width > 1e-40 * (high - low);
    if (!divisible || !(steep || spilling || width > (high - low) / LEAST_CELLS)) {
      return void samples.push(right);
    }
    const middle = sampleAt(left.at + width / 2);
    fill(samples, left, middle);
    fill(samples, middle, right);
  };

  const ends = [low, ...path.kinks, high].map(sampleAt);
  let best: Point = here;
  for (let piece = 1; piece < ends.length; piece++) {
    const [from, to] = [ends[piece - 1], ends[piece]];
    const samples = [from];
    const margin = 1e-9 * (Math.abs(here.at) + 1e-6 * (high - low));
    // A sample within rounding of an end would hide which way the curve slopes there.
    if (here.at > from.at + margin && here.at < to.at - margin) fill(samples, from, here);
    fill(samples, samples[samples.length - 1], to);
    const [top] = climbPeaks(valueAt, samples, 1e-7);
    if (top.value > best.value) best = top;
  }
  return best;
}

/** The places at which a stake's volume, which must move one way, crosses a threshold that counts. */
export function kinkPlaces(
  stakes: Stake[],
  low: number,
  high: number,
  valueAt: Path["valueAt"],
): number[] {
  const kinked = stakes.filter(({ site, rent }) => rent !== 0 && site.tariff.kinks.length > 0).map((
    { site },
  ) => site);
  if (kinked.length === 0) return [];
  const [first, last] = [low, high].map((place) => {
    valueAt(place);
    return kinked.map(({ logVolume }) => logVolume);
  });
  return kinked.flatMap((site, at) =>
    site.tariff.kinks.flatMap(({ volume }) => {
      const level = Math.log(volume);
      if ((first[at] - level) * (last[at] - level) >= 0) return [];
      const gap = (place: number): number => {
        valueAt(place);
        return site.logVolume - level;
      };
      return [
        crossing(gap, { at: low, value: first[at] - level }, { at: high, value: last[at] - level }),
      ];
    })
  ).sort((one, other) => one - other);
}
