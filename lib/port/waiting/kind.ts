// What a kind of waiting cost f(u) says about itself (Eq. 1).
import type { z } from "zod";
import type { Terminal, WaitingCost } from "../scenario/scenario.ts";

/** A volume, and the waiting that it causes. */
export interface Load {
  volume: number;
  /** b f(u), the waiting cost as utility. */
  congestion: number;
  /** 1 − b u f′(u): the factor by which congestion damps the volume's response to utility. */
  stiffness: number;
  /** The derivative of the stiffness by log volume. */
  stiffnessSlope: number;
}

/** One terminal's waiting cost, compiled for the inner loop. */
export interface Curve {
  /** A volume at which waiting is endless, so that it is never reached. */
  readonly limit?: number;
  /** Sets the rest of a load from its volume. It allocates no memory. */
  congest(load: Load): void;
}

/** Where a curve falls or bends, as utilizations. */
export interface Shape {
  /** The stiffness is negative, so that the same prices can give several allocations. */
  folded: [number, number][];
  /** Revenue is convex in volume at a given log sum, so that profit can peak on either side. */
  convex: [number, number][];
  /** The stiffness turns from rising to falling, or back. */
  turns: number[];
}

export type CostOf<Name> = Extract<WaitingCost, { kind: Name }>;

export interface WaitingKind<Cost extends WaitingCost = WaitingCost> {
  kind: Cost["kind"];
  /** Its fields. A flag lists their numbers in this order. */
  fields: z.ZodRawShape;
  /** What to call each of them. An entry of a list has its place after the label. */
  numbers: Record<string, { label: string; unit?: "perTeu" }>;
  formula: string;
  /** What help calls those numbers. */
  flag: string;
  /** Its fields, from the numbers of a flag. Absent: each number is one field. */
  fromNumbers?(numbers: number[]): object;
  words(cost: Cost): string;
  curve(cost: Cost, terminal: Terminal, priceCoefficient: number): Curve;
  /** Up to a utilization of `limit`. Absent: the stiffness rises with volume. */
  shape?(cost: Cost, priceCoefficient: number, limit: number): Shape;
}
