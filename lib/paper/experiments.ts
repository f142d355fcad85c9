// Runs the paper's experiments, in pieces that workers can share. Workers load this file.
import { inWords } from "../core/words.ts";
import { oneACore, service, shareOut } from "../core/pool.ts";
import type { RunOptions, Task } from "../core/task.ts";
import { busanExperiment, type BusanRow } from "./busan.ts";
import { type CooperationLevel, cooperationLevel, RHOS } from "./cooperation.ts";
import { type BiddingExperiment, biddingExperiment } from "./examples.ts";
import { type CoalitionCase, coalitionCase, COALITIONS } from "./karachi_coalitions.ts";
import { type KarachiExperiment, karachiExperiment } from "./karachi_competition.ts";
import {
  type DuopolyExperiment,
  duopolyExperiment,
  STRATEGIES,
  type StrategyRun,
  strategyRun,
} from "./strategies.ts";

/** The computations behind the claims. Only those that the chosen sources need are present. */
export interface Experiments {
  /** Table 2. */
  bidding?: BiddingExperiment;
  /** Figure 3. */
  duopoly?: DuopolyExperiment;
  /** Table 4. */
  strategies?: StrategyRun[];
  /** Figures 4 and 5, from ρ = 0 to 1. */
  cooperation?: CooperationLevel[];
  /** Table 6, Figures 6 and 7. */
  karachi?: KarachiExperiment;
  /** Tables 7 and 8. */
  coalitions?: CoalitionCase[];
  /** Tables 10 to 12, and Section 6.1. */
  busan?: BusanRow[];
}

export interface Settings {
  strategyGenerations: number;
  strategySeeds: number[];
  cooperationSeeds: number[];
}

interface Plan<Result> {
  sources: string[];
  /** What progress calls it. */
  stage: string;
  /** One task for the whole, or one for each entry of a list. */
  pieces: (
    settings: Settings,
  ) => Task<Result> | (Result extends (infer Entry)[] ? Task<Entry>[] : never);
}

type Name = Exclude<keyof Experiments, "bidding">;

/** Long pieces come first, so that the workers end together. A task does nothing until it is run. */
const PLANS: { [Key in Name]: Plan<Required<Experiments>[Key]> } = {
  coalitions: {
    sources: ["Table 7", "Table 8"],
    stage: "Tables 7 and 8",
    pieces: () => COALITIONS.map(({ name, members }) => coalitionCase(name, members)),
  },
  duopoly: { sources: ["Figure 3"], stage: "Figure 3", pieces: duopolyExperiment },
  karachi: {
    sources: ["Table 6", "Figure 6", "Figure 7"],
    stage: "Table 6",
    pieces: karachiExperiment,
  },
  cooperation: {
    sources: ["Figure 4", "Figure 5"],
    stage: "Figures 4 and 5",
    pieces: ({ cooperationSeeds }) => RHOS.map((rho) => cooperationLevel(rho, cooperationSeeds)),
  },
  busan: {
    sources: ["Table 10", "Table 11", "Table 12", "Section 6.1"],
    stage: "Tables 10 to 12",
    pieces: busanExperiment,
  },
  strategies: {
    sources: ["Table 4"],
    stage: "Table 4",
    pieces: ({ strategyGenerations, strategySeeds }) =>
      STRATEGIES.flatMap((strategy) =>
        strategySeeds.map((seed) => strategyRun(strategy, strategyGenerations, seed))
      ),
  },
};

interface Job {
  name: Name;
  settings: Settings;
  /** Its place in a list of pieces. */
  at?: number;
}

const experimenter = service(
  import.meta.url,
  ({ name, settings, at = 0 }: Job): Task<unknown> => [PLANS[name].pieces(settings)].flat()[at],
);

/** Fewer pieces than this are done sooner than workers start. */
const WORTH_WORKERS = 4;

export async function experiment(
  sources: string[],
  settings: Settings,
  { signal, onProgress }: RunOptions,
): Promise<Experiments> {
  const jobs = (Object.keys(PLANS) as Name[])
    .filter((name) => PLANS[name].sources.some((source) => sources.includes(source)))
    .flatMap((name): Job[] => {
      const pieces = PLANS[name].pieces(settings);
      return Array.isArray(pieces)
        ? pieces.map((_, at) => ({ name, settings, at }))
        : [{ name, settings }];
    });
  const answers = await shareOut(experimenter, jobs, {
    workers: jobs.length < WORTH_WORKERS ? 0 : oneACore(),
    progressAfter: (done, current) => ({
      stage: PLANS[jobs[Math.min(done, jobs.length - 1)].name].stage +
        (current
          ? ` (${current.stage}, ${inWords(current.done)} of ${inWords(current.total)})`
          : ""),
      done,
      total: jobs.length,
    }),
    signal,
    onProgress,
  });
  const found: Record<string, unknown> = {};
  if (sources.includes("Table 2")) found.bidding = biddingExperiment();
  for (const [index, { name, at }] of jobs.entries()) {
    if (at === undefined) found[name] = answers[index];
    else ((found[name] ??= []) as unknown[])[at] = answers[index];
  }
  return found;
}
