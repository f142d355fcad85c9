import { z } from "zod";
import type { Rent } from "../../port/scenario/scenario.ts";
import { RENT_NUMBERS } from "../../port/rent/parts.ts";
import { callable } from "../../core/validation.ts";
import { DEFAULT_SEED, seedSchema } from "../../core/random.ts";
import { type RunOptions, runOptionsShape } from "../../core/task.ts";
import type { Solution } from "../../port/solve/solve.ts";

/**
 * A number in a rent. `"stepRate"` is the rate per TEU above the threshold, and `"threshold"` is
 * that volume as a share of the terminal's capacity. `"guarantee"` is the guaranteed volume in TEU
 * a year, and `"shortfallRate"` is the rate on each TEU short of it. `"perTeuBySegment"` is the
 * extra rent on the option `segment`, and below 0 a rebate.
 */
export type RentPart =
  | Exclude<keyof Rent, "steps" | "paidTo">
  | "stepRate"
  | "threshold"
  | "shortfallRate";

/** What a rent must not do. Each applies to every terminal of the landlord, whether its rent is varied or not. */
export interface FeeLimits {
  /** The highest price that a terminal may choose, for any segment. Fixed prices are exempt. */
  maxPrice?: number;
  /** The least volume of those terminals together. */
  minThroughput?: number;
  /** The highest volume over capacity. */
  maxUtilization?: number;
  /** The most that all shippers may lose against today, in money a year. */
  maxShipperLoss?: number;
  /** The least profit after all rent. Default 0, which is Eq. 14. `null` lifts it. */
  minProfit?: number | null;
  /** Whether each terminal must keep at least today's profit. */
  noWorseOff?: boolean;
}

/** What the landlord may change, and to what end. */
export interface FeeOptions extends RunOptions {
  /**
   * Whose landlord chooses, in a region: a port, or a list of ports that have one landlord. The
   * objective and limits then count its terminals only.
   */
  port?: string | readonly string[];
  /** Whether the other ports' rents stay (default), or each is its landlord's best answer too. */
  rivals?: "held" | "responding";
  /** Default `"perTeu"`. `"steps"` is both rates and the threshold of one step. */
  vary?: RentPart | "steps" | readonly (RentPart | "steps")[];
  /** The segment whose `"perTeuBySegment"` is varied. That part is then the default of `vary`. */
  segment?: string;
  /** Whose rent to vary. Default: those who pay one today, or else all who set a price. */
  terminals?: readonly string[];
  /** One value of each part for all those terminals, in place of one each. */
  shared?: boolean;
  /**
   * `[low, high]`, or one for each part, such as `{ perTeu: [0, 20], fixed: [0, 1e6] }`. Defaults:
   * rates 0 to 3/|b|, revenue share 0 to 0.5, threshold 0.5 to 1.5, fixed 0 to today's largest
   * revenue, guarantee 0 to the largest capacity, a segment's extra rent −3/|b| to 3/|b|.
   */
  range?: readonly number[] | Partial<Record<RentPart | "steps", readonly number[]>>;
  /** To be maximised. Default `"portProfit"`. `"welfare"` is that plus shippers' surplus. */
  objective?:
    | "portProfit"
    | "rentRevenue"
    | "throughput"
    | "welfare"
    | ((solution: Solution) => number);
  /** Default: only that no terminal makes a loss. */
  limits?: FeeLimits;
  /** The seed of the sampled rents. Default 1. */
  seed?: number | string;
}

const PARTS = [...Object.keys(RENT_NUMBERS), "steps"] as (RentPart | "steps")[];
const ends = "[low, high], two numbers with low at most high";
const range = z.tuple([z.number(), z.number()], ends).refine(([low, high]) => low <= high, ends);
const objectives = ["portProfit", "rentRevenue", "throughput", "welfare"] as const;

/** Picks the schema by the input's form, so that an error is about the form that was meant. */
export function feeSchema(options: FeeOptions): z.ZodType<FeeSettings> {
  return z.strictObject({
    port: Array.isArray(options?.port) ? z.array(z.string()).min(1) : z.string().optional(),
    rivals: z.enum(["held", "responding"]).optional(),
    vary: Array.isArray(options?.vary)
      ? z.array(z.enum(PARTS)).min(1)
      : z.enum(PARTS).default(options?.segment === undefined ? "perTeu" : "perTeuBySegment"),
    segment: z.string().optional(),
    terminals: z.array(z.string()).min(1).optional(),
    shared: z.boolean().default(false),
    range: (Array.isArray(options?.range)
      ? range
      : z.strictObject(Object.fromEntries(PARTS.map((part) => [part, range.optional()]))))
      .optional(),
    objective: typeof options?.objective === "function"
      ? callable<(solution: Solution) => number>()
      : z.enum(objectives).default("portProfit"),
    limits: z.strictObject({
      maxPrice: z.number().optional(),
      minThroughput: z.number().optional(),
      maxUtilization: z.number().positive().optional(),
      maxShipperLoss: z.number().optional(),
      minProfit: z.preprocess((value) =>
        value === -Infinity ? null : value, z.number().nullable().default(0)),
      noWorseOff: z.boolean().optional(),
    }).default({ minProfit: 0 }),
    seed: seedSchema.default(DEFAULT_SEED),
    ...runOptionsShape,
  });
}

type Defaulted = "vary" | "shared" | "objective" | "limits" | "seed";

export type FeeSettings = Omit<FeeOptions, Defaulted> & Required<Pick<FeeOptions, Defaulted>>;
