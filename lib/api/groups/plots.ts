/**
 * Plots: figures, tables, sliders, and the files that hold them.
 *
 * @module
 */
export * from "../explore.ts";
export * from "../../view/tidy.ts";
export * from "../../view/save.ts";
export * from "../../view/plots/plot.ts";
export * from "../../view/plots/profit_curves.ts";
export * from "../../view/plots/mixed_prices.ts";
export * from "../../view/plots/best_responses.ts";
export * from "../../view/plots/populations.ts";
export * from "../../view/plots/bidding.ts";
export * from "../../view/plots/replication.ts";
export * from "../../view/plots/comparison.ts";
export * from "../../view/plots/frontier.ts";
export * from "../../view/plots/sensitivity/sweep.ts";
export * from "../../view/plots/sensitivity/intervals.ts";
export * from "../../view/plots/sensitivity/effects.ts";
export * from "../../view/plots/coalitions.ts";
export * from "../../view/plots/years.ts";
export * from "../../view/plots/backtest.ts";
export { toCsv } from "../../io/write.ts";

export type { FigureOptions, PlotOptions } from "../../view/figure/chart.ts";
export type { Figure } from "../../view/figure/figure.ts";
export type { Measure } from "../../view/measures.ts";
export type { Row, Value } from "../../view/page.ts";
export { plotConcession } from "../../view/plots/concession.ts";
