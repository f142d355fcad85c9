/**
 * What container terminals charge when they compete or cooperate, and what the landlord's rent does
 * to that. Results are plain data that display themselves in Jupyter and print well in a terminal.
 *
 * ```ts
 * import { karachi, solve, withCoalition } from "portgame";
 * console.log(await solve(withCoalition(karachi(), ["K", "P"])));
 * ```
 *
 * @module
 */
export * from "./lib/api/scenarios.ts";
export * from "./lib/api/changes.ts";
export * from "./lib/api/ports.ts";
export * from "./lib/api/proofs.ts";
export * from "./lib/api/games.ts";
export * from "./lib/api/paper.ts";
export * from "./lib/api/analysis.ts";
export * from "./lib/api/fees.ts";
export * from "./lib/api/sensitivity.ts";
export * from "./lib/api/years.ts";
export * from "./lib/api/projects.ts";
export * from "./lib/api/explore.ts";
export * from "./lib/view/tidy.ts";
export * from "./lib/view/save.ts";
export * from "./lib/view/plots/plot.ts";
export * from "./lib/view/plots/profit_curves.ts";
export * from "./lib/view/plots/best_responses.ts";
export * from "./lib/view/plots/populations.ts";
export * from "./lib/view/plots/bidding.ts";
export * from "./lib/view/plots/replication.ts";
export * from "./lib/view/plots/comparison.ts";
export * from "./lib/view/plots/frontier.ts";
export * from "./lib/view/plots/sensitivity/sweep.ts";
export * from "./lib/view/plots/sensitivity/intervals.ts";
export * from "./lib/view/plots/sensitivity/effects.ts";
export * from "./lib/view/plots/coalitions.ts";
export * from "./lib/view/plots/years.ts";
export { InputError, type Problem } from "./lib/core/errors.ts";
export type { Mention, Phrase } from "./lib/core/phrase.ts";
export { toCsv } from "./lib/io/write.ts";

export type { CalibrateOptions, Calibration, CostFit } from "./lib/analysis/calibrate.ts";
export type { CoalitionValues, CoalitionWorth } from "./lib/analysis/coalitions.ts";
export type { Change, Comparison, GroupChange } from "./lib/analysis/compare.ts";
export type { Concentration, CostSaving, Merger } from "./lib/analysis/comparison/merger.ts";
export type { ComparedOption, OptionComparison, PortOptions } from "./lib/analysis/options.ts";
export type { FeeDesign, RentChoice } from "./lib/analysis/fees/design.ts";
export type { Frontier, FrontierOptions, FrontierPoint } from "./lib/analysis/fees/frontier.ts";
export type { FeeLimits, FeeOptions, RentPart } from "./lib/analysis/fees/options.ts";
export type {
  Distribution,
  MonteCarlo,
  MonteCarloOptions,
  Spread,
} from "./lib/analysis/sensitivity/monte_carlo.ts";
export type { Decision, Effect } from "./lib/analysis/sensitivity/decision.ts";
export type { RunFigures, RunMeasure, Subject } from "./lib/analysis/sensitivity/figures.ts";
export type { Run } from "./lib/analysis/sensitivity/runs.ts";
export type { Sweep, SweepOptions } from "./lib/analysis/sensitivity/study.ts";
export type { SweepValues } from "./lib/analysis/sensitivity/sweep.ts";
export type {
  DatedChange,
  Forecast,
  ForecastOptions,
  ForecastYear,
} from "./lib/analysis/years/forecast.ts";
export type { Horizon, HorizonOptions } from "./lib/analysis/years/horizon.ts";
export type { Investment, InvestmentOptions, Plan } from "./lib/analysis/years/investment.ts";
export type { GroupValues, PresentValues } from "./lib/analysis/years/present_values.ts";
export type { YearlyWarning } from "./lib/analysis/years/yearly_warnings.ts";
export type { Bid, Bidding, BiddingRound } from "./lib/game/coevolution/bidding.ts";
export type { Evolution, Snapshot } from "./lib/game/coevolution/evolution.ts";
export type { CoevolutionOptions } from "./lib/game/coevolution/options.ts";
export type { GameDefinition } from "./lib/game/definition.ts";
export type { Enumeration } from "./lib/game/enumeration.ts";
export type { LocalSearch, LocalSearchOptions } from "./lib/game/coevolution/local_search.ts";
export type {
  CheckOptions,
  EquilibriaOptions,
  Method,
  Provenance,
  SolveOptions,
  Stages,
  SyncOptions,
  UnusedOption,
} from "./lib/game/methods.ts";
export type { Status } from "./lib/game/settle.ts";
export type { GameCheck, GameSolution } from "./lib/game/solve_game.ts";
export type { Progress, RunOptions } from "./lib/core/task.ts";
export type { Market, MarketSource, ReadOptions, Source } from "./lib/io/read.ts";
export type { ProjectReadOptions } from "./lib/io/projects/read.ts";
export type { BusanRow } from "./lib/paper/busan.ts";
export type { Claim, Verdict } from "./lib/paper/claim.ts";
export type { CooperationLevel, PricesAndProfits } from "./lib/paper/cooperation.ts";
export type { BiddingExperiment } from "./lib/paper/examples.ts";
export type { CoalitionCase } from "./lib/paper/karachi_coalitions.ts";
export type { KarachiExperiment } from "./lib/paper/karachi_competition.ts";
export type { BusanOptions } from "./lib/paper/ports.ts";
export type { Experiments } from "./lib/paper/experiments.ts";
export type { Standing } from "./lib/paper/proofs.ts";
export type { ReplicateOptions, Replication } from "./lib/paper/replicate.ts";
export type { DuopolyExperiment, StrategyRun } from "./lib/paper/strategies.ts";
export type { NewtonAllocation } from "./lib/port/demand/appendix_a.ts";
export type { Elasticities } from "./lib/port/elasticities.ts";
export type { GroupTotals, HolderIncome, Outcome, SegmentOutcome } from "./lib/port/outcome.ts";
export type { Project } from "./lib/port/scenario/project.ts";
export type * from "./lib/port/scenario/scenario.ts";
export type { Solution } from "./lib/port/solve/solve.ts";
export type { Check, Findings } from "./lib/port/check/verify.ts";
export type { Warning } from "./lib/port/warnings.ts";
export type { WarningCode } from "./lib/port/warning_codes.ts";
export type { FigureOptions, PlotOptions } from "./lib/view/figure/chart.ts";
export type { Figure } from "./lib/view/figure/figure.ts";
export type { Measure } from "./lib/view/measures.ts";
export type { Row, Value } from "./lib/view/page.ts";
