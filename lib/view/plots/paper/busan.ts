// Tables 10 to 12 as plots: the printed rows beside ours.
import * as Plot from "@observablehq/plot";
import type { BusanRow } from "../../../paper/busan.ts";
import { millions } from "../../../paper/claim.ts";
import { drawChart, type FigureOptions } from "../../figure/chart.ts";
import { PALETTE } from "../../figure/colours.ts";
import { type Figure, INK } from "../../figure/figure.ts";

const SETTINGS: Record<BusanRow["varied"], string> = {
  costFactor: "Unit costs, as a multiple of Table 9's",
  feeFactor: "Fee per TEU, as a multiple of fixed rent over capacity",
  tau: "Discount or penalty above capacity, τ",
};

export function plotBusanTable(all: BusanRow[], source: string, options: FigureOptions): Figure {
  const rows = all.filter((row) => row.source === source);
  const points = rows.flatMap(({ label, settings, paper, solutions }) =>
    solutions.map(({ portProfit, status, mixing = [] }, at) => (
      {
        label,
        setting: settings[at],
        paper: paper[at],
        ours: millions(portProfit),
        doubt: status !== "equilibrium" ? "no equilibrium" : mixing.length > 0 ? "mixed" : "",
      }
    ))
  );
  const labels = rows.map(({ label }) => label);
  // A scheme keeps its colour from one table to the next.
  const everyLabel = [...new Set(all.map(({ label }) => label))];
  const settled = points.filter(({ doubt }) => !doubt);
  const unsettled = points.filter((point) => !settled.includes(point));
  const printed = { x: "setting", y: "paper", stroke: "label" };
  const ours = { x: "setting", y: "ours" };
  return drawChart({
    result: { warnings: rows.flatMap(({ solutions }) => solutions.flatMap((one) => one.warnings)) },
    caption:
      "Ours rests on two assumptions: a fitted A, and the model's own throughput in Eq. 23." +
      (unsettled.length > 0
        ? " A cross marks where no pure equilibrium was found, and gives the mean of a mixed one."
        : ""),
    keys: [{ label: "Paper", symbol: "ring" }, { label: "Ours", symbol: "dot" }],
    panels: [{
      height: 360,
      x: { label: SETTINGS[rows[0].varied], ticks: rows[0].settings, inset: 16 },
      y: { label: "Port profit (million USD/year)", grid: true, nice: true, inset: 8 },
      color: { domain: labels, range: labels.map((label) => PALETTE[everyLabel.indexOf(label)]) },
      marks: [
        Plot.line(points, { ...printed, strokeWidth: 1, strokeDasharray: "4,3" }),
        Plot.dot(points, { ...printed, r: 6 }),
        Plot.line(points, { ...ours, stroke: "label" }),
        Plot.dot(settled, { ...ours, fill: "label" }),
        Plot.dot(unsettled, { ...ours, symbol: "times", stroke: INK, r: 5 }),
        Plot.text(unsettled, { ...ours, text: "doubt", dy: 17 }),
      ],
    }],
  }, options);
}
