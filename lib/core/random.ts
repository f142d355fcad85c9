// @ts-types="@types/seedrandom"
import seedrandom from "seedrandom";
import { z } from "zod";

/** Draws uniformly from [0, 1). */
export type Random = () => number;

export const DEFAULT_SEED = 1;

export const seedSchema = z.union([z.number(), z.string()], "a number or text");

/** A generator of its own for one run. */
export function createRandom(seed: number | string): Random {
  return seedrandom.xor128(`seed ${seed}`);
}
