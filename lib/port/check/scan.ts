// The highest point of a player's objective along a path of rising prices. The path is cut at each
// kink, and sampled until no volume changes much between neighbours. Brent's method then climbs
// every peak among the samples.
import { climbPeaks, crossing, type Point } from "../../numeric/line_search.ts";
import type { ProductState, TerminalState } from "../demand/state.ts";
import type { Objective } from "../model/objective.ts";

/** A path on which the movers' volume falls and everyone else's rises. */
export interface Path {
  low: number;
  high: number;
  /** Where the movers now stand. */
  current: number;
  /** The objective at a place. It leaves the volumes in the states. */
  valueAt(place: number): number;
  /** Holds the market's total volume after `valueAt`. */
  market: { readonly total: number };
  movers: readonly ProductState[];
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
/** With so little volume there is no congestion and no effect on rivals, so profit has one peak. */
const THIN_SHARE = 0.01;
const THIN_COARSENESS = 8;
/** Below this share of the present volume, the path is sampled only at the widest spacing. */
const NEGLIGIBLE_SHARE = 1e-6;

/** In a crowded port, samples are this fine within a small share of revenue of the present value. */
const [FINE, NEAR_THE_TOP] = [1.01, 0.001];

/** A terminal that fills up is nearly a kink, in no known place, so two peaks can lie close. */
export function isCrowded(states: readonly TerminalState[]): boolean {
  return states.some((state) => (state.congest(), state.stiffness > 2));
}

/** Scans paths, one at a time. It reuses its samples, which would be most of a check's garbage. */
export class Scanner {
  private readonly pool: Sample[] = [];
  private used = 0;
  private readonly pending: Sample[] = [];
  private thin = NaN;
  private negligible = NaN;
  /** The objective at the present prices. Samples are finer where it is within `near` of that. */
  private present = NaN;
  private near = NaN;

  highestOnPath(path: Path): Point {
    const { low, high, valueAt, movers, market } = path;
    const sampleAt = (at: number): Sample => {
      const sample = this.blank();
      sample.at = at;
      return this.taken(sample, path);
    };
    this.used = this.pending.length = 0;
    const here = sampleAt(path.current);
    let least = market.total, revenue = 0;
    for (const { product, price, volume } of movers) {
      least = Math.min(least, product.terminal.capacity);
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

  private taken(sample: Sample, { valueAt, movers, market }: Path): Sample {
    sample.value = valueAt(sample.at);
    let own = 0;
    for (let at = 0; at < movers.length; at++) own += movers[at].volume;
    sample.own = own;
    sample.others = Math.max(market.total - own, NEGLIGIBLE_SHARE * market.total);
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

/**
 * The places at which a volume crosses a threshold that counts in an objective. Each volume must move
 * one way along the path. `among` limits the search to some terminals.
 */
export function kinkPlaces(
  { states, player: { weights } }: Objective,
  low: number,
  high: number,
  valueAt: Path["valueAt"],
  among: (state: TerminalState) => boolean = () => true,
): number[] {
  const kinked = states.filter((state, at) =>
    state.terminal.tariff.kinks.length > 0 && weights[at].rent !== 0 && among(state)
  );
  if (kinked.length === 0) return [];
  const [first, last] = [low, high].map((place) => {
    valueAt(place);
    return kinked.map(({ logVolume }) => logVolume);
  });
  return kinked.flatMap((state, at) =>
    state.terminal.tariff.kinks.flatMap(({ volume }) => {
      const level = Math.log(volume);
      if ((first[at] - level) * (last[at] - level) >= 0) return [];
      const gap = (place: number): number => {
        valueAt(place);
        return state.logVolume - level;
      };
      return [
        crossing(gap, { at: low, value: first[at] - level }, { at: high, value: last[at] - level }),
      ];
    })
  ).sort((one, other) => one - other);
}
