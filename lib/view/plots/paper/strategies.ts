// Table 4's runs: the work of each strategy, and what each stage adds.
import * as Plot from "@observablehq/plot";
import { inWords } from "../../../core/words.ts";
import { PRINTED_SECONDS, type StrategyRun } from "../../../paper/strategies.ts";
import { drawChart, type FigureOptions } from "../../figure/chart.ts";
import { PALETTE } from "../../figure/colours.ts";
import type { Figure } from "../../figure/figure.ts";

/** A distance of exactly 0 has no place on a logarithmic axis. */
const NEAREST = 1e-6;

function strategyAxis(runs: StrategyRun[]): Plot.ScaleOptions {
  return { label: null, domain: [...new Set(runs.map(({ strategy }) => strategy))], grid: true };
}

function eachDot(runs: StrategyRun[]): string {
  return `Each dot is one seed's run of ${
    inWords(runs[0].generations)
  } generations on the duopoly.`;
}

export function plotWork(runs: StrategyRun[], options: FigureOptions): Figure {
  const shared = { height: 280, y: strategyAxis(runs) };
  const printed = Object.entries(PRINTED_SECONDS);
  return drawChart({
    caption: `${eachDot(runs)} The seeds' dots all but coincide. Seconds belong to one program ` +
      "and machine, so compare only the order.",
    panels: [{
      ...shared,
      heading: "Paper: time",
      x: { label: "Time (s)", grid: true, nice: true },
      marks: [Plot.barX(printed, { y: "0", x: "1", fill: "#999" })],
    }, {
      ...shared,
      heading: "Ours: work",
      x: {
        label: "Price profiles evaluated (log scale)",
        type: "log",
        nice: true,
        ticks: 3,
        grid: true,
      },
      marks: [Plot.dot(runs, { y: "strategy", x: "evaluations", r: 4, fill: PALETTE[0] })],
    }],
  }, options);
}

export function plotStages(runs: StrategyRun[], options: FigureOptions): Figure {
  const stages = [
    ["afterCoevolution", "1. Coevolution (medians)"],
    ["afterBidding", "2. Bidding"],
    ["afterLocalSearch", "3. Local search"],
  ] as const;
  return drawChart({
    caption: `${eachDot(runs)} The distance is the larger of the two prices'.`,
    panels: [{
      height: 340,
      y: strategyAxis(runs),
      x: {
        label: "Distance to the equilibrium (USD/TEU, log scale)",
        type: "log",
        domain: [NEAREST, 200],
        ticks: [1e-6, 1e-4, 0.01, 1, 10, 100],
        tickFormat: (value: number) => String(value),
        grid: true,
      },
      color: { domain: stages.map(([, stage]) => stage), range: PALETTE.slice(0, 3) },
      marks: stages.map(([field, stage], at) =>
        Plot.dot(runs, {
          y: "strategy",
          x: (run: StrategyRun) => Math.max(run[field], NEAREST),
          fill: () => stage,
          fillOpacity: 0.8,
          r: 3.5,
          dy: [-5, 5, 0][at],
        })
      ),
    }],
  }, options);
}
