// The one list of claims that the notebooks, the report and the tests draw on.
import { z } from "zod";
import { type Standing, standings } from "./proofs.ts";
import { experiment, type Experiments } from "./experiments.ts";
import { parseOptions } from "../core/validation.ts";
import { indices } from "../core/numbers.ts";
import { run, type RunOptions, runOptionsShape } from "../core/task.ts";
import { busanClaims } from "./busan.ts";
import type { Claim } from "./claim.ts";
import { cooperationClaims } from "./cooperation.ts";
import { biddingClaims, chargeClaims } from "./examples.ts";
import { coalitionClaims } from "./karachi_coalitions.ts";
import { karachiClaims } from "./karachi_competition.ts";
import { departuresFromRecord, SOURCES } from "./record.ts";
import { duopolyClaims, strategyClaims } from "./strategies.ts";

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
  const { full, sources: chosen } = parseOptions(replicateSchema, options);
  const sources = SOURCES.filter((source) => chosen.includes(source));
  const seeds = (count: number): number[] => indices(count).map((at) => at + 1);
  const settings = {
    full,
    strategyGenerations: full ? 200_000 : 5000,
    strategySeeds: seeds(full ? 5 : 3),
    cooperationSeeds: seeds(3),
  };
  const experiments = await experiment(sources, settings, options);
  const all = claimsOf(experiments);
  const claims = sources.flatMap((source) => all.filter((claim) => claim.source === source));
  return {
    claims,
    unexpected: departuresFromRecord(claims, sources),
    settings,
    proofs: await run(standings(experiments), options),
    experiments,
  };
}

function claimsOf(experiments: Experiments): Claim[] {
  const { bidding, strategies, duopoly, cooperation, karachi, coalitions, busan } = experiments;
  return [
    chargeClaims(),
    bidding && biddingClaims(bidding),
    strategies && strategyClaims(strategies),
    duopoly && duopolyClaims(duopoly),
    cooperation && cooperationClaims(cooperation),
    karachi && karachiClaims(karachi),
    coalitions && coalitionClaims(coalitions),
    busan && busanClaims(busan),
  ].flatMap((claims) => claims ?? []);
}
