// An interval contractor, by shaving: it cuts from one member's intervals what cannot be a best
// response. For each slice of its volume, demand gives a range of prices, and so does the first-order
// condition within the bounds. A slice in which the two do not overlap is dropped.
import { clamp } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { ProfitWeight } from "../model/players.ts";
import { SLACK, TerminalIntervals } from "./intervals.ts";

/** By nest: the ends of its level, and the most that the recapture, and minus it, can be. */
export type NestEnds = Record<"lowLevel" | "highLevel" | "up" | "down", Float64Array>;

const HALVINGS = 4;

export class Contractor {
  private readonly slice: TerminalIntervals;
  /** The prices and log volumes that are not ruled out. */
  private low = NaN;
  private high = NaN;
  private from = NaN;
  private to = NaN;

  constructor(
    private readonly model: Model,
    private readonly intervals: TerminalIntervals,
    weight: ProfitWeight | undefined,
  ) {
    this.slice = new TerminalIntervals(intervals.product, weight, intervals.nest, intervals.trial);
  }

  /** Narrows the member's intervals. Says whether anything is left. */
  contract(ends: NestEnds): boolean {
    const { intervals } = this;
    this.low = this.from = Infinity;
    this.high = this.to = -Infinity;
    this.keep(ends, Math.min(intervals.leastLog, intervals.mostLog), intervals.mostLog, HALVINGS);
    if (this.low > this.high) return false;
    intervals.allow(this.low, this.high, this.model);
    this.span(intervals, this.from, this.to);
    return true;
  }

  /** Keeps what can be a best response within a range of log volumes. */
  private keep(ends: NestEnds, from: number, to: number, halvings: number): void {
    const { slice, intervals, model: { priceCoefficient, lower, upper } } = this;
    const { product: { index, baseUtility, terminal: { logLimit } }, nest, retained } = slice;
    this.span(slice, from, to);
    const { leastStiffness, mostStiffness } = slice;
    const levelRounding = SLACK * (Math.abs(ends.lowLevel[nest]) + Math.abs(from));
    const dearest = (slice.leastUncongested - baseUtility - ends.highLevel[nest] - levelRounding) /
      priceCoefficient;
    // A volume at a hard limit goes with every lower price.
    const cheapest = to > logLimit - 10 * SLACK
      ? -Infinity
      : (slice.mostUncongested - baseUtility - ends.lowLevel[nest] + levelRounding) /
        priceCoefficient;
    const least = (slice.leastCost - ends.down[nest]) / retained -
      leastStiffness / priceCoefficient;
    const most = (slice.mostCost + ends.up[nest]) / retained - mostStiffness / priceCoefficient;
    const rounding = SLACK *
      (intervals.highPrice - leastStiffness * leastStiffness / priceCoefficient);
    const low = Math.max(
      intervals.lowPrice,
      cheapest,
      clamp(least - rounding, lower[index], upper[index]),
    );
    const high = Math.min(
      intervals.highPrice,
      dearest,
      clamp(most + rounding, lower[index], upper[index]),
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
    this.low = Math.min(this.low, low >= intervals.lowPrice ? low : intervals.lowPrice);
    this.high = Math.max(this.high, high <= intervals.highPrice ? high : intervals.highPrice);
    this.from = Math.min(this.from, from);
    this.to = Math.max(this.to, to);
  }

  private span(intervals: TerminalIntervals, from: number, to: number): void {
    const { trial } = intervals;
    trial.volume = Math.exp(trial.logVolume = from);
    trial.congest();
    intervals.takeLeast(trial);
    trial.volume = Math.exp(trial.logVolume = to);
    trial.congest();
    intervals.takeMost(trial);
    intervals.fill();
  }
}
