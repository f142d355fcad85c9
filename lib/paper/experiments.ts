import type { BusanRow } from "./busan.ts";
import type { CooperationLevel } from "./cooperation.ts";
import type { BiddingExperiment } from "./examples.ts";
import type { CoalitionCase } from "./karachi_coalitions.ts";
import type { KarachiExperiment } from "./karachi_competition.ts";
import type { DuopolyExperiment, StrategyRun } from "./strategies.ts";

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
