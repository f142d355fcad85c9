/**
 * Analyses: calibration, comparisons, rent design, sensitivity, and the years ahead.
 *
 * @module
 */
export * from "../analysis.ts";
export * from "../estimation.ts";
export * from "../fees.ts";
export * from "../sensitivity.ts";
export * from "../years.ts";
export * from "../projects.ts";

export type {
  CalibrateOptions,
  Calibration,
  CostFit,
  DemandFit,
  ElasticityTargets,
} from "../../analysis/calibrate.ts";
export type { Backtest, Prediction, PriceAndShare } from "../../analysis/backtest.ts";
export type { Estimate, Estimated, EstimateOptions } from "../../analysis/estimate.ts";
export type { Headline, Ranges, Ranking } from "../../analysis/comparison/headlines.ts";
export type { RangeOptions, WhatIf } from "../../analysis/ranges.ts";
export type { PanelReadOptions } from "../../io/panel.ts";
export type { Panel, PanelRow } from "../../port/scenario/panel.ts";
export type { CoalitionValues, CoalitionWorth } from "../../analysis/coalitions.ts";
export type { Change, Comparison, GroupChange, SegmentChange } from "../../analysis/compare.ts";
export type { Concentration } from "../../analysis/comparison/concentration.ts";
export type { CostSaving, Merger } from "../../analysis/comparison/merger.ts";
export type { Diversion, PricingPressure } from "../../analysis/comparison/pricing_pressure.ts";
export type { HolderChange } from "../../analysis/comparison/totals.ts";
export type { MarketTest, MarketTestOptions } from "../../analysis/market_definition.ts";
export type { ComparedOption, OptionComparison, PortOptions } from "../../analysis/options.ts";
export type { FeeDesign, RentChoice } from "../../analysis/fees/design.ts";
export type { Frontier, FrontierOptions, FrontierPoint } from "../../analysis/fees/frontier.ts";
export type { FeeLimits, FeeOptions, RentPart } from "../../analysis/fees/options.ts";
export type {
  MonteCarlo,
  MonteCarloOptions,
  Spread,
} from "../../analysis/sensitivity/monte_carlo.ts";
export type { Decision, Effect } from "../../analysis/sensitivity/decision.ts";
export type { RunFigures, RunMeasure, Subject } from "../../analysis/sensitivity/figures.ts";
export type { Run } from "../../analysis/sensitivity/runs.ts";
export type { Sweep, SweepOptions } from "../../analysis/sensitivity/study.ts";
export type { SweepValues } from "../../analysis/sensitivity/sweep.ts";
export type {
  DatedChange,
  Forecast,
  ForecastOptions,
  ForecastYear,
} from "../../analysis/years/forecast.ts";
export { compareContracts, valueConcession } from "../concessions.ts";
export type {
  Concession,
  ConcessionBid,
  ConcessionOptions,
  ConcessionYear,
} from "../../analysis/concession/concession.ts";
export type {
  Contract,
  ContractPhase,
  Spending,
  StatedContract,
} from "../../analysis/concession/contract.ts";
export type {
  ContractComparison,
  ContractOptions,
  ContractRisk,
  ValueSpread,
} from "../../analysis/concession/risk.ts";
export type { Tender, TenderOptions } from "../../analysis/concession/tender.ts";
export type { Horizon, HorizonOptions } from "../../analysis/years/horizon.ts";
export type { Investment, InvestmentOptions, Plan } from "../../analysis/years/investment.ts";
export type { GroupValues, PresentValues } from "../../analysis/years/present_values.ts";
export type { YearlyWarning } from "../../analysis/years/yearly_warnings.ts";
export type { ProjectReadOptions } from "../../io/projects/read.ts";
export type { Project } from "../../port/scenario/project.ts";
