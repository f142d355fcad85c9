// The intervals in which one terminal's figures lie while a player's prices stay in a box.
import type { AggregatedRivals } from "../check/volume_table.ts";
import { TerminalState } from "../demand/state.ts";
import type { Model } from "../model.ts";
import type { ProfitWeight } from "../model/players.ts";
import type { Product } from "../model/products.ts";

/** Ranges are widened by this share, so that rounding cannot put the truth outside. */
export const SLACK = 1e-12;

export class TerminalIntervals {
  readonly product: Product;
  /** A state of its own, in which to try volumes. */
  readonly trial: TerminalState;
  /** The place of its nest among those of the residual demand. */
  readonly nest: number = 0;
  /** The player's weights on its operating profit and on its rent. */
  private readonly profit: number = NaN;
  private readonly rent: number = NaN;
  /** How much of a rise in its revenue the player keeps. */
  readonly retained: number = NaN;

  leastLog = NaN;
  mostLog = NaN;
  least = NaN;
  most = NaN;
  /** ln x − b f at each end, rounded outwards. */
  leastUncongested = NaN;
  mostUncongested = NaN;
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

  constructor(
    product: Product,
    weight: ProfitWeight | undefined,
    nest: number,
    trial?: TerminalState,
  ) {
    this.product = product;
    this.trial = trial ?? new TerminalState(product.terminal);
    this.nest = nest;
    this.profit = weight?.profit ?? 0;
    this.rent = weight?.rent ?? 0;
    this.retained = weight?.retained ?? 0;
  }

  /** Sets the range of a price that the player chooses. */
  allow(low: number, high: number, { lower, upper }: Model): void {
    this.lowPrice = low;
    this.highPrice = high;
    this.canFall = low > lower[this.product.index];
    this.canRise = high < upper[this.product.index];
  }

  /** Each takes one end from a state whose congestion is up to date. */
  takeLeast(state: TerminalState): void {
    this.leastLog = state.logVolume;
    this.least = state.volume;
    this.leastStiffness = state.stiffness;
    this.leastUncongested = this.leastLog - state.congestion - SLACK * this.leastStiffness;
  }

  takeMost(state: TerminalState): void {
    this.mostLog = state.logVolume;
    this.most = state.volume;
    this.mostStiffness = state.stiffness;
    this.mostUncongested = this.mostLog - state.congestion + SLACK * this.mostStiffness;
  }

  /** Bounds the stiffness and the cost between the two ends. */
  fill(): void {
    const { product, trial, least, most, leastStiffness, mostStiffness, profit, rent } = this;
    const { tariff, capacity, shape: { turns } } = product.terminal;
    this.leastStiffness = Math.min(leastStiffness, mostStiffness);
    this.mostStiffness = Math.max(leastStiffness, mostStiffness);
    for (let at = 0; at < turns.length; at++) {
      trial.volume = turns[at] * capacity;
      if (trial.volume < least || trial.volume > most) continue;
      trial.congest();
      this.leastStiffness = Math.min(this.leastStiffness, trial.stiffness);
      this.mostStiffness = Math.max(this.mostStiffness, trial.stiffness);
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
    const [atLeast, atMost] = [2 * product.costSlope * least, 2 * product.costSlope * most];
    this.leastCost = lowest + profit * (product.baseCost + Math.min(atLeast, atMost));
    this.mostCost = highest + profit * (product.baseCost + Math.max(atLeast, atMost));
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
export type Intervals = Pick<
  TerminalIntervals,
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

/** The intervals of one terminal that would act as all the aggregated rivals do together. */
export class RivalIntervals implements Intervals {
  readonly nest: number = 0;
  least = NaN;
  most = NaN;
  leastStiffness = NaN;
  mostStiffness = NaN;
  readonly retained = 0;
  readonly canFall = false;
  readonly canRise = false;
  private firstLevel = NaN;
  private readonly rivals: AggregatedRivals;
  private readonly substitution: number = NaN;

  /** `substitution` is μ for an aggregate of nests, whose level is the region's, and else 1. */
  constructor(rivals: AggregatedRivals, nest: number, substitution: number) {
    this.rivals = rivals;
    this.nest = nest;
    this.substitution = substitution;
  }

  takeFirst(): void {
    this.firstLevel = this.rivals.level;
  }

  /** Bounds its figures between that level and the present one. Says whether its table could. */
  takeSecond(): boolean {
    const { rivals, firstLevel, substitution } = this;
    const { level } = rivals;
    if (!rivals.span(Math.min(firstLevel, level), Math.max(firstLevel, level))) return false;
    this.least = rivals.least;
    this.most = rivals.most;
    // Alone in a nest, a terminal of stiffness d has the response 1 / (μ d + 1 − μ).
    this.leastStiffness = (1 / rivals.mostResponse - 1 + substitution) / substitution;
    this.mostStiffness = (1 / rivals.leastResponse - 1 + substitution) / substitution;
    return this.leastStiffness > 0;
  }

  margin(): number {
    return 0;
  }
}
