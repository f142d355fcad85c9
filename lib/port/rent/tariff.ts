// A rent as the inner loop uses it, and what a part of a rent says about itself.
import type { z } from "zod";
import type { Rent, Terminal } from "../scenario/scenario.ts";

/** A threshold of the rent, and how much the rate per TEU jumps there. Below 0 is a discount. */
export interface Kink {
  volume: number;
  jump: number;
}

/** At price p and volume x: `fixed` + (`share` p + `rate`) x + Σ jump × (the volume past its kink). */
export class Tariff {
  fixed = 0;
  share = 0;
  rate = 0;
  /** In rising order. */
  readonly kinks: Kink[] = [];

  /** Keeps the kinks in rising order, with one at each volume and none whose jump is 0. */
  addKink(volume: number, jump: number): void {
    const at = this.bandAt(volume);
    const earlier = this.kinks[at]?.volume === volume ? this.kinks.splice(at, 1)[0].jump : 0;
    const total = earlier + jump;
    // Jumps that cancel can leave a rounding error, which is no kink.
    if (Math.abs(total) > 1e-12 * Math.abs(jump)) this.kinks.splice(at, 0, { volume, jump: total });
  }

  /** How many thresholds lie below a volume. */
  bandAt(volume: number): number {
    let band = 0;
    while (band < this.kinks.length && volume > this.kinks[band].volume) band++;
    return band;
  }

  /** The rate per TEU past that many thresholds. */
  rateIn(band: number): number {
    let { rate } = this;
    for (let at = 0; at < band; at++) rate += this.kinks[at].jump;
    return rate;
  }
}

export type RentUnit = "perYear" | "perTeu" | "share" | "volume";

/** A number that any terminal can be given by its path, even where it has no rent yet. */
export interface RentField {
  /** Within `rent`, such as `guarantee.volume`. */
  path: string;
  label: string;
  unit: RentUnit;
}

/** One number of a rent that a landlord can set. */
export interface RentNumber {
  name: string;
  label: string;
  unit: RentUnit;
  /** The default range of a design, from 1/|b|, the largest revenue and the largest capacity. */
  range(sizes: { markup: number; revenue: number; capacity: number }): [number, number];
  /** What a range must be, if this one is not. */
  refuses?(low: number, high: number): string | false;
  /** Absent: it is the field of its name. */
  read?(terminal: Terminal, segment?: string): number;
  write?(terminal: Terminal, value: number, segment?: string): Rent;
}

export interface PartOfRent {
  key: Exclude<keyof Rent, "paidTo">;
  schema: z.ZodType;
  label: string;
  unit: RentUnit;
  /** Its heading in a table and in `tidy`. Absent: it is not one number, and has `cells` and `words`. */
  column?: string;
  cells?(rent: Rent): Record<string, number | boolean>;
  words?(rent: Rent): string;
  /** For a part that is not one number: those of its numbers that have a fixed path. */
  fields?: RentField[];
  /** Adds its amount, slopes and kinks to those of the parts before it. */
  charge(tariff: Tariff, rent: Rent, terminal: Terminal): void;
  /** What a design can vary. By default a number has the part's name, label and unit. */
  numbers: (Partial<RentNumber> & Pick<RentNumber, "range">)[];
}
