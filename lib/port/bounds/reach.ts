// What one terminal's figures can be while a player's prices stay in a box.
import type { Model } from "../model.ts";
import type { Stake } from "../check/stakes.ts";
import type { Crowd } from "../check/volume_table.ts";
import type { Site } from "../site.ts";

/** Ranges are widened by this share, so that rounding cannot put the truth outside. */
export const SLACK = 1e-12;

export class Reach {
  readonly site: Site;
  /** The place of its nest among those of the outlook. */
  readonly nest: number = 0;
  /** The player's weights on its operating profit and on its rent. */
  private readonly operating: number = NaN;
  private readonly rent: number = NaN;
  /** How much of a rise in its revenue the player keeps. */
  readonly retained: number = NaN;

  leastLog = NaN;
  mostLog = NaN;
  least = NaN;
  most = NaN;
  /** ln x − b f at each end, rounded outwards. */
  leastPull = NaN;
  mostPull = NaN;
  leastStiffness = NaN;
  mostStiffness = NaN;
  /** What one more TEU here costs the player, before any share of revenue. */
  leastCost = NaN;
  mostCost = NaN;
  lowPrice = NaN;
  highPrice = NaN;
  /** Whether the player sets its price, and could lower it, or raise it, from anywhere in the box. */
  canFall = false;
  canRise = false;

  constructor(site: Site, stake: Stake | undefined, nest: number) {
    this.site = site;
    this.nest = nest;
    this.operating = stake?.operating ?? 0;
    this.rent = stake?.rent ?? 0;
    this.retained = this.operating + this.rent * site.tariff.share;
  }

  /** Sets the range of a price that the player chooses. */
  allow(low: number, high: number, { lowestPrice, highestPrice }: Model): void {
    this.lowPrice = low;
    this.highPrice = high;
    this.canFall = low > lowestPrice;
    this.canRise = high < highestPrice;
  }

  /** Each takes one end from the site's present state. */
  takeLeast(): void {
    this.leastLog = this.site.logVolume;
    this.least = this.site.volume;
    this.leastStiffness = this.site.stiffness;
    this.leastPull = this.leastLog - this.site.congestion - SLACK * this.leastStiffness;
  }

  takeMost(): void {
    this.mostLog = this.site.logVolume;
    this.most = this.site.volume;
    this.mostStiffness = this.site.stiffness;
    this.mostPull = this.mostLog - this.site.congestion + SLACK * this.mostStiffness;
  }

  /** Bounds the stiffness and the cost between the two ends. */
  fill(): void {
    const { site, least, most, leastStiffness, mostStiffness, operating, rent } = this;
    const { tariff, shape: { turns } } = site;
    this.leastStiffness = Math.min(leastStiffness, mostStiffness);
    this.mostStiffness = Math.max(leastStiffness, mostStiffness);
    for (let at = 0; at < turns.length; at++) {
      site.volume = turns[at] * site.capacity;
      if (site.volume < least || site.volume > most) continue;
      site.congest();
      this.leastStiffness = Math.min(this.leastStiffness, site.stiffness);
      this.mostStiffness = Math.max(this.mostStiffness, site.stiffness);
    }
    // On a threshold the rate is anything between its two sides.
    let cost = -rent * tariff.rate;
    let lowest = cost, highest = cost;
    for (let at = 0; rent !== 0 && at < tariff.kinks.length; at++) {
      const { volume, jump } = tariff.kinks[at];
      if (volume > most * (1 + SLACK)) break;
      cost -= rent * jump;
      const passed = volume < least * (1 - SLACK);
      lowest = passed ? cost : Math.min(lowest, cost);
      highest = passed ? cost : Math.max(highest, cost);
    }
    const [atLeast, atMost] = [2 * site.costSlope * least, 2 * site.costSlope * most];
    this.leastCost = lowest + operating * (site.baseCost + Math.min(atLeast, atMost));
    this.mostCost = highest + operating * (site.baseCost + Math.max(atLeast, atMost));
  }

  /** The most that `sign` times the player's margin on one more TEU here can be. */
  margin(sign: number): number {
    const { retained } = this;
    return sign *
      (retained * (sign * retained > 0 ? this.highPrice : this.lowPrice) -
        (sign > 0 ? this.leastCost : this.mostCost));
  }
}

/** What the recapture needs to know of a terminal, or of many as one. */
export type Extent = Pick<
  Reach,
  | "nest"
  | "least"
  | "most"
  | "leastStiffness"
  | "mostStiffness"
  | "retained"
  | "canFall"
  | "canRise"
  | "margin"
>;

/** Many terminals in which the player has no stake, as the one terminal that would act as they do. */
export class CrowdReach implements Extent {
  readonly nest: number = 0;
  least = NaN;
  most = NaN;
  leastStiffness = NaN;
  mostStiffness = NaN;
  readonly retained = 0;
  readonly canFall = false;
  readonly canRise = false;
  private firstLevel = NaN;
  private readonly crowd: Crowd;
  private readonly substitution: number = NaN;

  /** `substitution` is μ for a crowd of nests, whose level is the region's, and else 1. */
  constructor(crowd: Crowd, nest: number, substitution: number) {
    this.crowd = crowd;
    this.nest = nest;
    this.substitution = substitution;
  }

  takeFirst(): void {
    this.firstLevel = this.crowd.level;
  }

  /** Bounds its figures between that level and the present one. Says whether its table could. */
  takeSecond(): boolean {
    const { crowd, firstLevel, substitution } = this;
    const { level } = crowd;
    if (!crowd.span(Math.min(firstLevel, level), Math.max(firstLevel, level))) return false;
    this.least = crowd.least;
    this.most = crowd.most;
    // Alone in a nest, a terminal of stiffness d has the softness 1 / (μ d + 1 − μ).
    this.leastStiffness = (1 / crowd.mostSoftness - 1 + substitution) / substitution;
    this.mostStiffness = (1 / crowd.leastSoftness - 1 + substitution) / substitution;
    return this.leastStiffness > 0;
  }

  margin(): number {
    return 0;
  }
}
