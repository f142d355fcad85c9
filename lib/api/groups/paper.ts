/**
 * The paper: its three ports, and the replication of its tables and figures.
 *
 * @module
 */
export { busan, duopoly, karachi } from "../scenarios.ts";
export * from "../paper.ts";

export type { BusanRow } from "../../paper/busan.ts";
export type { Claim, Verdict } from "../../paper/claim.ts";
export type { CooperationLevel, PricesAndProfits } from "../../paper/cooperation.ts";
export type { BiddingExperiment } from "../../paper/examples.ts";
export type { CoalitionCase } from "../../paper/karachi_coalitions.ts";
export type { KarachiExperiment } from "../../paper/karachi_competition.ts";
export type { BusanOptions } from "../../paper/ports.ts";
export type { Experiments } from "../../paper/experiments.ts";
export type { Standing } from "../../paper/proofs.ts";
export type { ReplicateOptions, Replication } from "../../paper/replicate.ts";
export type { DuopolyExperiment, StrategyRun } from "../../paper/strategies.ts";
