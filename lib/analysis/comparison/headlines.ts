// The form in which a what-if holds the ranges of its headlines.
import type { Warning } from "../../port/warnings.ts";

/** The range of one change from today. */
export interface Headline {
  /** Among several options, the one that it is for. */
  option?: string;
  /** `profit` is all terminals' after rent, and `portProfit` is theirs before it. */
  measure: "price" | "throughput" | "profit" | "rentRevenue" | "shipperSurplus" | "portProfit";
  /** Whose price. */
  terminal?: string;
  /** Whose landlord, in a region of several ports. */
  port?: string;
  /** The change at the scenario's own values. */
  value: number;
  /** The 5th percentile. In an illustration, the change at two thirds of the price sensitivity. */
  low: number;
  /** The 95th. In an illustration, the change at one and a half times it. */
  high: number;
  /** The share of the draws in which its sign is not that of `value`. */
  signFlips: number;
}

/** How firm the order of several options is, by one total. */
export interface Ranking extends Pick<Headline, "measure" | "port"> {
  /** The option with the highest change, at the scenario's own values. */
  best: string;
  /** The share of the draws in which another is higher. */
  bestFlips: number;
  /** The share in which any two options change places. */
  orderFlips: number;
}

/** What `withRanges` adds to a result. */
export interface Ranges {
  /** An illustration stands in for beliefs, in a calibrated port that has none. */
  basis: "beliefs" | "illustration";
  /** The fields that were varied. */
  fields: string[];
  /** How many draws were solved. Warnings count those that were left out. */
  draws: number;
  /** Whether the port was calibrated afresh for each. */
  recalibrated: boolean;
  /** Empty where no range could be found. A warning then says why. */
  headlines: Headline[];
  /** Only with several options. */
  rankings?: Ranking[];
  /** What went wrong in the draws. */
  warnings: Warning[];
}
