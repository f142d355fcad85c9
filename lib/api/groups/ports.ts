/**
 * Ports: reading and changing a scenario, and finding and checking its equilibrium.
 *
 * @module
 */
export { readObserved, readScenario, validateScenario } from "../scenarios.ts";
export * from "../changes.ts";
export * from "../ports.ts";
export * from "../proofs.ts";
export { InputError, type Problem } from "../../core/errors.ts";

export type { Mention, Phrase } from "../../core/phrase.ts";
export type { Market, MarketSource, ReadOptions, Source } from "../../io/read.ts";
export type { NewtonAllocation } from "../../port/demand/appendix_a.ts";
export type { Elasticities } from "../../port/elasticities.ts";
export type { GroupTotals, HolderIncome, Outcome, SegmentOutcome } from "../../port/outcome.ts";
export type * from "../../port/scenario/scenario.ts";
export type { Solution } from "../../port/solve/solve.ts";
export type { Check, Findings } from "../../port/check/verify.ts";
export type { Warning } from "../../port/warnings.ts";
export type { WarningCode } from "../../port/warning_codes.ts";
