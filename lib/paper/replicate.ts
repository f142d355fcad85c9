// The one list of claims that the notebooks, the report and the tests draw on.
import { z } from "zod";
import { type Standing, standings } from "./proofs.ts";
import type { Experiments } from "./experiments.ts";
import { parseOptions } from "../core/validation.ts";
import { indices } from "../core/numbers.ts";
import { run, type RunOptions, runOptionsShape, type Task } from "../core/task.ts";
import { busanClaims, busanExperiment } from "./busan.ts";
import type { Claim } from "./claim.ts";
import { cooperationClaims, cooperationExperiment } from "./cooperation.ts";
import { biddingClaims, biddingExperiment, chargeClaims } from "./examples.ts";
import { coalitionClaims, coalitionExperiment } from "./karachi_coalitions.ts";
import { karachiClaims, karachiExperiment } from "./karachi_competition.ts";
import { departuresFromRecord, SOURCES } from "./record.ts";
import {
  duopolyClaims,
  duopolyExperiment,
  strategyClaims,
  strategyExperiment,
} from "./strategies.ts";

/** What to replicate, and how thoroughly. */
export interface ReplicateOptions extends RunOptions {
  /** Runs Table 4 at the paper's 200,000 generations, and with more seeds. It takes minutes. */
  full?: boolean;
  /** Only the claims of these, such as `["Table 6", "Figure 7"]`. Default: all. */
  sources?: readonly string[];
}

/** The answer of `replicate`. */
export interface Replication {
  /** In the paper's order. */
  claims: Claim[];
  /** A sentence for each verdict that is not the one on record. Empty when all is well. */
  unexpected: string[];
  /** Table 4's generations and seeds, and the seeds of Figures 4 and 5. Other runs use seed 1. */
  settings: {
    full: boolean;
    strategyGenerations: number;
    strategySeeds: number[];
    cooperationSeeds: number[];
  };
  /** Each equilibrium that the claims rest on, and whether it is proved or only checked. */
  proofs: Standing[];
  /** The data behind the claims and figures. */
  experiments: Experiments;
}

const replicateSchema = z.strictObject({
  full: z.boolean().default(false),
  sources: z.array(z.enum(SOURCES)).min(1).default(SOURCES),
  ...runOptionsShape,
});

export async function replicate(options: ReplicateOptions = {}): Promise<Replication> {
  const { full, sources } = parseOptions(replicateSchema, options);
  return await run(
    replicating(full, SOURCES.filter((source) => sources.includes(source))),
    options,
  );
}

function* replicating(full: boolean, sources: string[]): Task<Replication> {
  const seeds = (count: number): number[] => indices(count).map((at) => at + 1);
  const settings = {
    full,
    strategyGenerations: full ? 200_000 : 5000,
    strategySeeds: seeds(full ? 5 : 3),
    cooperationSeeds: seeds(3),
  };
  const wanted = (...some: string[]): boolean => some.some((source) => sources.includes(source));
  const experiments: Experiments = {};
  const all = chargeClaims();
  if (wanted("Table 2")) all.push(...biddingClaims(experiments.bidding = biddingExperiment()));
  if (wanted("Table 4")) {
    experiments.strategies = yield* strategyExperiment(
      settings.strategyGenerations,
      settings.strategySeeds,
    );
    all.push(...strategyClaims(experiments.strategies));
  }
  if (wanted("Figure 3")) {
    all.push(...duopolyClaims(experiments.duopoly = yield* duopolyExperiment()));
  }
  if (wanted("Figure 4", "Figure 5")) {
    all.push(
      ...cooperationClaims(
        experiments.cooperation = yield* cooperationExperiment(settings.cooperationSeeds),
      ),
    );
  }
  if (wanted("Table 6", "Figure 6", "Figure 7")) {
    all.push(...karachiClaims(experiments.karachi = yield* karachiExperiment()));
  }
  if (wanted("Table 7", "Table 8")) {
    all.push(...coalitionClaims(experiments.coalitions = yield* coalitionExperiment()));
  }
  if (wanted("Table 10", "Table 11", "Table 12", "Section 6.1")) {
    all.push(...busanClaims(experiments.busan = yield* busanExperiment()));
  }
  const claims = sources.flatMap((source) => all.filter((claim) => claim.source === source));
  const proofs = yield* standings(experiments);
  return {
    claims,
    unexpected: departuresFromRecord(claims, sources),
    settings,
    proofs,
    experiments,
  };
}
