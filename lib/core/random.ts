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

/** A standard normal draw, by Box and Muller's method. */
export function drawNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The same draws, made in blocks. In a hot loop `next` is inlined, where a call would box each one. */
export class Draws {
  private readonly block = new Float64Array(256);
  private used = this.block.length;

  constructor(private readonly random: Random) {}

  next(): number {
    if (this.used === this.block.length) this.refill();
    return this.block[this.used++];
  }

  private refill(): void {
    const { block, random } = this;
    for (let at = 0; at < block.length; at++) block[at] = random();
    this.used = 0;
  }
}
