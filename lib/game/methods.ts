// The paper's two methods, each ending in the global check, and the options of all three.
import { z } from "zod";
import { parseOptions } from "../core/validation.ts";
import { type Bidding, sequentialBidding } from "./coevolution/bidding.ts";
import { type Checker, DEFAULT_TOLERANCE } from "./check.ts";
import { type Evolution, evolve } from "./coevolution/evolution.ts";
import { type CoevolutionOptions, coevolutionShape } from "./coevolution/options.ts";
import { enumerate, type Enumeration } from "./enumeration.ts";
import type { Game } from "./game.ts";
import {
  type LocalSearch,
  type LocalSearchOptions,
  localSearchShape,
  searchLocally,
} from "./coevolution/local_search.ts";
import { settle, type Settled } from "./settle.ts";
import { type RunOptions, runOptionsShape, type Task } from "../core/task.ts";

/** The ways to solve a game. */
export type Method = "exact" | "coevolution" | "enumeration";

/** The option of every call that checks an equilibrium. */
export interface CheckOptions {
  /** The gain that counts as none, as a share of revenue, or in a game of payoff. Default 1e-9. */
  tolerance?: number;
}

/** How to solve. An option that the chosen method does not use gets a warning. */
export interface SolveOptions
  extends CoevolutionOptions, LocalSearchOptions, CheckOptions, RunOptions {
  /** Newton (`"exact"`, the default), the paper's procedure, or a grid for two players. */
  method?: Method;
  /**
   * Where the exact method starts. Default: the observed prices, or else near the costs.
   * With segments it is a list for each segment's name.
   */
  start?: readonly number[] | Readonly<Record<string, readonly (number | null)[]>>;
}

/** What each stage of the paper's methods handed on. */
export interface Stages {
  /** Stage 1 of `"coevolution"`. */
  coevolution?: Evolution;
  /** Stage 2 of `"coevolution"`. */
  bidding?: Bidding;
  /** Stage 3 of `"coevolution"`, from the agreed bid or else from the populations' medians. */
  localSearch?: LocalSearch;
  /** The grid search of `"enumeration"`. */
  enumeration?: Enumeration;
}

/** How an answer was found. */
export interface Provenance {
  /** The method used. */
  method: Method;
  /** The seed of any random draws. */
  seed: number | string;
  /** Profiles evaluated, the check's included. */
  evaluations: number;
  /** How often the search went on from a better response that the check had found. */
  restarts: number;
  /** The stages of the paper's methods. Empty for the exact method. */
  stages: Stages;
}

export const checkShape = {
  tolerance: z.number().positive().max(0.1).default(DEFAULT_TOLERANCE),
};

const solveSchema = z.strictObject({
  method: z.enum(["exact", "coevolution", "enumeration"]).default("exact"),
  start: z.union(
    [z.array(z.number()), z.record(z.string(), z.array(z.number().nullable()))],
    "a list of numbers",
  ).optional(),
  ...coevolutionShape,
  ...localSearchShape,
  ...checkShape,
  ...runOptionsShape,
});

/** Says that an option was given, but had no effect. */
export interface UnusedOption {
  /** Always `"unusedOption"`. */
  code: "unusedOption";
  /** Names the option, and what would use it. */
  message: string;
}

export type SolveSettings = z.output<typeof solveSchema> & { unused: UnusedOption[] };

/** The options that only some methods read. Every method takes the others, and a seed. */
const OWN_OPTIONS: Record<Method, string[]> = {
  exact: ["start"],
  coevolution: Object.keys({ ...coevolutionShape, ...localSearchShape })
    .filter((name) => name !== "seed"),
  enumeration: ["step"],
};

/** Why these settings leave an option unread, if they do. */
function whyUnused(
  name: string,
  { method, partners }: z.output<typeof solveSchema>,
): string | undefined {
  const readers = Object.entries(OWN_OPTIONS).filter(([, names]) => names.includes(name))
    .map(([reader]) => `"${reader}"`);
  if (readers.length > 0 && !OWN_OPTIONS[method].includes(name)) {
    return `the method is "${method}". It is for the method ${readers.join(" or ")}`;
  }
  if (name === "candidates" && (partners === "best" || partners === "all")) {
    return `partners is "${partners}". It is for the partners "fitness" or "multiple"`;
  }
}

export function solveSettings(options: SolveOptions): SolveSettings {
  const settings = parseOptions(solveSchema, options);
  const unused = Object.entries(options).flatMap(([name, value]): UnusedOption[] => {
    const reason = value === undefined ? undefined : whyUnused(name, settings);
    const message = `The option ${name} was not used, because ${reason}.`;
    return reason ? [{ code: "unusedOption", message }] : [];
  });
  return { ...settings, unused };
}

/** The options of `solveSync`. */
export type SyncOptions = Pick<SolveOptions, "start" | "seed" | "tolerance">;

const syncSchema = solveSchema.pick({ start: true, seed: true, tolerance: true });

export function syncSettings(options: SyncOptions): SolveSettings {
  return solveSettings(parseOptions(syncSchema, options));
}

/** How widely `findEquilibria` looks. */
export interface EquilibriaOptions extends CheckOptions, RunOptions {
  /** Random starting points to try, besides a port's regimes. Default 32. */
  starts?: number;
  /** The seed of those starts. Default 1. */
  seed?: number | string;
}

export const equilibriaSchema = z.strictObject({
  starts: z.int().min(0).max(10_000).default(32),
  seed: coevolutionShape.seed,
  ...checkShape,
  ...runOptionsShape,
});

export interface Found extends Settled {
  stages: Stages;
}

/** Figure 1: coevolution, bidding and local search. */
export function* byCoevolution(game: Game, check: Checker, settings: SolveSettings): Task<Found> {
  const coevolution = yield* evolve(game, settings);
  const bidding = sequentialBidding(coevolution.populations);
  const stages: Stages = { coevolution, bidding };
  function* refine(profile: Float64Array): Task<Float64Array> {
    const search = yield* searchLocally(game, profile, settings);
    stages.localSearch ??= search;
    return Float64Array.from(search.strategies);
  }
  const start = Float64Array.from(bidding.agreement?.strategies ?? coevolution.medians);
  return { ...yield* settle({ check, refine, spans: game.spans }, start), stages };
}

/** With a `step`, the answer stays on that grid, and the check says what that costs. */
export function* byEnumeration(game: Game, check: Checker, settings: SolveSettings): Task<Found> {
  const enumeration = yield* enumerate(game, settings.step);
  const profile = Float64Array.from(enumeration.strategies);
  const stages = { enumeration };
  if (settings.step !== undefined) {
    return { profile, deviations: yield* check(profile), restarts: 0, stages };
  }
  return { ...yield* settle({ check, spans: game.spans }, profile), stages };
}
