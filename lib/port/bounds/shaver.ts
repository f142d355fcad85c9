// Cuts from one member's ranges what cannot be a best response. At each volume, demand gives a
// range of prices, and so does the first-order condition within the bounds. They must overlap.
import { clamp } from "../../core/numbers.ts";
import type { Stake } from "../check/stakes.ts";
import type { Model } from "../model.ts";
import { Reach, SLACK } from "./reach.ts";

/** By nest: the ends of its level, and the most that the recapture, and minus it, can be. */
export type NestEnds = Record<"lowLevel" | "highLevel" | "up" | "down", Float64Array>;

const HALVINGS = 4;

export class Shaver {
  private readonly slice: Reach;
  /** The prices and log volumes that are not ruled out. */
  private low = NaN;
  private high = NaN;
  private from = NaN;
  private to = NaN;

  constructor(
    private readonly model: Model,
    private readonly reach: Reach,
    stake: Stake | undefined,
  ) {
    this.slice = new Reach(reach.site, stake, reach.nest);
  }

  /** Narrows the member's reach. Says whether anything is left. */
  shave(ends: NestEnds): boolean {
    const { reach } = this;
    this.low = this.from = Infinity;
    this.high = this.to = -Infinity;
    this.keep(ends, Math.min(reach.leastLog, reach.mostLog), reach.mostLog, HALVINGS);
    if (this.low > this.high) return false;
    reach.allow(this.low, this.high, this.model);
    this.span(reach, this.from, this.to);
    return true;
  }

  /** Keeps what can be a best response within a range of log volumes. */
  private keep(ends: NestEnds, from: number, to: number, halvings: number): void {
    const { slice, reach, model: { allocation: { priceCoefficient }, lowestPrice, highestPrice } } =
      this;
    const { site: { baseUtility, logLimit }, nest, retained } = slice;
    this.span(slice, from, to);
    const { leastStiffness, mostStiffness } = slice;
    const blur = SLACK * (Math.abs(ends.lowLevel[nest]) + Math.abs(from));
    const dearest = (slice.leastPull - baseUtility - ends.highLevel[nest] - blur) /
      priceCoefficient;
    // A volume at a hard limit goes with every lower price.
    const cheapest = to > logLimit - 10 * SLACK
      ? -Infinity
      : (slice.mostPull - baseUtility - ends.lowLevel[nest] + blur) / priceCoefficient;
    const least = (slice.leastCost - ends.down[nest]) / retained -
      leastStiffness / priceCoefficient;
    const most = (slice.mostCost + ends.up[nest]) / retained - mostStiffness / priceCoefficient;
    const rounding = SLACK *
      (reach.highPrice - leastStiffness * leastStiffness / priceCoefficient);
    const low = Math.max(
      reach.lowPrice,
      cheapest,
      clamp(least - rounding, lowestPrice, highestPrice),
    );
    const high = Math.min(
      reach.highPrice,
      dearest,
      clamp(most + rounding, lowestPrice, highestPrice),
    );
    if (low > high) return;
    const middle = (from + to) / 2;
    if (halvings > 0 && middle > from && middle < to) {
      // The outer halves first, so that little is left to decide between them.
      if (from >= this.from && to <= this.to && low >= this.low && high <= this.high) return;
      const outward = from > this.from;
      this.keep(ends, outward ? middle : from, outward ? to : middle, halvings - 1);
      this.keep(ends, outward ? from : middle, outward ? middle : to, halvings - 1);
      return;
    }
    // What is not a number rules nothing out.
    this.low = Math.min(this.low, low >= reach.lowPrice ? low : reach.lowPrice);
    this.high = Math.max(this.high, high <= reach.highPrice ? high : reach.highPrice);
    this.from = Math.min(this.from, from);
    this.to = Math.max(this.to, to);
  }

  private span(reach: Reach, from: number, to: number): void {
    const { site } = reach;
    site.volume = Math.exp(site.logVolume = from);
    site.congest();
    reach.takeLeast();
    site.volume = Math.exp(site.logVolume = to);
    site.congest();
    reach.takeMost();
    reach.fill();
  }
}
