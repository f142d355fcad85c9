// A queue's scale, from what an analyst knows of the ships that call.
import { z } from "zod";
import { parseInput, positive } from "../../core/validation.ts";
import type { WaitingCost } from "../../port/scenario/scenario.ts";
import { queue } from "../../port/waiting/queue.ts";

/** A typical call. */
export interface ShipCall {
  /** What a day of the ship's time costs, with its cargo's if that should count. */
  dailyCost: number;
  /** How long it lies at the berth. */
  daysAtBerth: number;
  /** The TEU that it loads and discharges. */
  teuPerCall: number;
  /** The berths' occupancy at nominal capacity. Default 1. */
  occupancy?: number;
}

const callSchema = z.strictObject({
  dailyCost: positive,
  daysAtBerth: positive,
  teuPerCall: positive,
  occupancy: queue.fields.occupancy as z.ZodOptional<z.ZodNumber>,
});

export function berthQueue(call: ShipCall): WaitingCost {
  const { dailyCost, daysAtBerth, teuPerCall, ...rest } = parseInput(callSchema, call, "the ship");
  return { kind: "queue", scale: dailyCost * daysAtBerth / teuPerCall, ...rest };
}
