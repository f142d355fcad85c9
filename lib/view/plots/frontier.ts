import * as Plot from "@observablehq/plot";
import type { Frontier } from "../../analysis/fees/frontier.ts";
import { checkOptions, drawChart, type FigureOptions, wrongResult } from "../figure/chart.ts";
import { PALETTE } from "../figure/colours.ts";
import { type Figure, INK, type Key } from "../figure/figure.ts";
import { perYear, scaleOf, withUnit } from "../format.ts";
import { isFrontier } from "../kinds/analysis/frontier.ts";

const SERIES = {
  rentRevenue: "Landlord's revenue",
  terminalProfit: "Terminals' profit after rent",
};
const KEYS = ["rentRevenue", "terminalProfit"] as const;

/**
 * The landlord's revenue and the terminals' profit against what shippers lose, with today marked.
 *
 * ```ts
 * import { duopoly, feeFrontier, plotFrontier } from "portgame";
 * plotFrontier(await feeFrontier(duopoly(), { shared: true, range: [0, 30], points: 3 }));
 * ```
 */
export function plotFrontier(frontier: Frontier, options: FigureOptions = {}): Figure {
  if (!isFrontier(frontier)) throw wrongResult(frontier, "a result of feeFrontier");
  checkOptions(options);
  const { scenario: { name = "Port", currency }, today, points } = frontier;
  const best = KEYS.flatMap((key) =>
    points.map((point) => ({
      series: SERIES[key],
      loss: point.shipperLoss ?? NaN,
      money: point[key] ?? NaN,
    }))
  );
  const present = KEYS.map((key) => ({ series: SERIES[key], loss: 0, money: today[key] }));
  const across = scaleOf(points.map(({ maxShipperLoss }) => maxShipperLoss), perYear(currency));
  const up = scaleOf([...best, ...present].map(({ money }) => money), perYear(currency));
  const place = {
    x: ({ loss }: { loss: number }): number => loss / across.divisor,
    y: ({ money }: { money: number }): number => money / up.divisor,
  };
  const infeasible = points.filter(({ design }) => !design)
    .map(({ maxShipperLoss }) => maxShipperLoss / across.divisor);
  const keys: Key[] = [{ label: "Today", symbol: "ring" }];
  if (infeasible.length > 0) keys.push({ label: "No feasible rent", symbol: "dashes" });
  return drawChart({
    title: `${name}: what the rent can earn, and what shippers pay for it`,
    caption: "Each dot is the best rent found under one cap on shippers' loss.",
    keys,
    panels: [{
      height: 340,
      x: { label: withUnit("Shippers' loss against today", across.unit), inset: 12 },
      y: { label: withUnit("Revenue or profit", up.unit), grid: true, nice: true, insetTop: 8 },
      color: { domain: Object.values(SERIES), range: PALETTE.slice(0, 2) },
      marks: [
        Plot.ruleY([0]),
        Plot.ruleX(infeasible, { stroke: INK, strokeDasharray: "4,3" }),
        Plot.line(best, { ...place, stroke: "series", strokeWidth: 2 }),
        Plot.dot(best, { ...place, fill: "series" }),
        Plot.dot(present, { ...place, stroke: "series", r: 7 }),
      ],
    }],
  }, options);
}
