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

class Sample implements Point {
  at = NaN;
  value = NaN;
  own = NaN;
  others = NaN;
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

/** Scans paths, one at a time. It reuses its samples, which would be most of a check's garbage. */
export class Scanner {
  private readonly pool: Sample[] = [];
  private used = 0;
  private readonly pending: Sample[] = [];
  private thin = NaN;
  private negligible = NaN;
  /** The present value, and how near it samples are fine. */
  private present = NaN;
  private near = NaN;

  highestOnPath(path: Path): Point {
    const { low, high, valueAt, movers, allocation } = path;
    const sampleAt = (at: number): Sample => {
      const sample = this.blank();
      sample.at = at;
      return this.taken(sample, path);
    };
    this.used = this.pending.length = 0;
    const here = sampleAt(path.current);
    let least = allocation.total, revenue = 0;
    for (const { capacity, price, volume } of movers) {
      least = Math.min(least, capacity);
      revenue += Math.abs(price * volume);
    }
    this.thin = THIN_SHARE * least;
    this.negligible = Math.max(NEGLIGIBLE_SHARE * here.own, 1e-300);
    this.present = here.value;
    this.near = path.crowded ? NEAR_THE_TOP * revenue : 0;

    const ends = [low, ...path.kinks, high].map(sampleAt);
    let best: Point = here;
    for (let piece = 1; piece < ends.length; piece++) {
      const from = ends[piece - 1], to = ends[piece];
      const margin = 1e-9 * (Math.abs(here.at) + 1e-6 * (high - low));
      this.pending.push(to);
      // A sample within rounding of an end would hide which way the curve slopes there.
      if (here.at > from.at + margin && here.at < to.at - margin) this.pending.push(here);
      const top = climbPeaks(valueAt, this.filled(from, path), 1e-7)[0];
      if (top.value > best.value) best = top;
    }
    return { at: best.at, value: best.value };
  }

  private blank(): Sample {
    if (this.used === this.pool.length) this.pool.push(new Sample());
    return this.pool[this.used++];
  }

  private taken(sample: Sample, { valueAt, movers, allocation }: Path): Sample {
    sample.value = valueAt(sample.at);
    let own = 0;
    for (let at = 0; at < movers.length; at++) own += movers[at].volume;
    sample.own = own;
    sample.others = Math.max(allocation.total - own, NEGLIGIBLE_SHARE * allocation.total);
    return sample;
  }

  /** The samples from `left` through the pending ones, with volumes that change little between neighbours. */
  private filled(left: Sample, path: Path): Sample[] {
    const { pending, thin, negligible, present, near } = this;
    const { low, high, coarseness } = path;
    const [widest, narrowest] = [(high - low) / LEAST_CELLS, 1e-40 * (high - low)];
    const samples = [left];
    for (let right = pending.pop(); right;) {
      const width = right.at - left.at;
      const level = Math.abs(left.value - present) < near || Math.abs(right.value - present) < near;
      const ratio = left.own <= thin ? THIN_COARSENESS : level ? FINE : coarseness;
      const apart = width > widest || (left.own > negligible && left.own > right.own * ratio) ||
        right.others > left.others * (right.others > thin ? coarseness : THIN_COARSENESS);
      if (apart && width > 1e-10 * (Math.abs(left.at) + Math.abs(right.at)) && width > narrowest) {
        pending.push(right);
        right = this.blank();
        right.at = left.at + width / 2;
        this.taken(right, path);
      } else {
        samples.push(left = right);
        right = pending.pop();
      }
    }
    return samples;
  }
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
