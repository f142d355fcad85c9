/**
 * Games: any continuous game, the stages of the paper's procedure, and the solvers' options.
 *
 * @module
 */
export * from "../games.ts";

export type { Bid, Bidding, BiddingRound } from "../../game/coevolution/bidding.ts";
export type { Evolution, Snapshot } from "../../game/coevolution/evolution.ts";
export type { CoevolutionOptions } from "../../game/coevolution/options.ts";
export type { GameDefinition } from "../../game/definition.ts";
export type { Enumeration } from "../../game/enumeration.ts";
export type { LocalSearch, LocalSearchOptions } from "../../game/coevolution/local_search.ts";
export type {
  CheckOptions,
  EquilibriaOptions,
  Method,
  Provenance,
  SolveOptions,
  Stages,
  SyncOptions,
  UnusedOption,
} from "../../game/methods.ts";
export type { Status } from "../../game/settle.ts";
export type { GameCheck, GameSolution } from "../../game/solve_game.ts";
export type { Progress, RunOptions } from "../../core/task.ts";
