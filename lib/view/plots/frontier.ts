import { groupBy } from "../../core/groups.ts";
import * as Plot from "@observablehq/plot";
import type { Frontier } from "../../analysis/fees/frontier.ts";
import { harmless } from "../../core/characters.ts";
import { shorten } from "../../core/lines.ts";
import { RENT_NUMBERS, rentLabel } from "../../port/rent/parts.ts";
import {
  type ChartPanel,
  checkOptions,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { PALETTE } from "../figure/colours.ts";
import { type Figure, INK, type Key } from "../figure/figure.ts";
import { largest, perYear, rentStyle, scaleOf, withUnit } from "../format.ts";
import { rivalsNotes } from "../kinds/analysis/design.ts";
import { isFrontier, landlordWords, type RentPath, rentPaths } from "../kinds/analysis/frontier.ts";
import { nameOf } from "../labels.ts";

const KEYS = ["rentRevenue", "terminalProfit"] as const;

/** One part of the rent, with a named line for each terminal where they differ. */
function rentPanel(paths: RentPath[], losses: number[], currency?: string): ChartPanel {
  const [label, { unit }] = [rentLabel(paths[0]), RENT_NUMBERS[paths[0].part]];
  const style = rentStyle(unit, currency);
  const scale = unit === "share"
    ? { divisor: 0.01, unit: style.unit }
    : scaleOf(paths.flatMap(({ values }) => values.map(Number)), style.unit);
  const dots = paths.flatMap(({ terminal, values }) =>
    values.map((value, at) => ({ terminal, x: losses[at], y: (value ?? NaN) / scale.divisor }))
  );
  // Lines that end together share one label.
  const ends = dots.filter(({ terminal }, at) =>
    terminal !== null && (at + 1) % losses.length === 0
  );
  const row = largest(dots.map(({ y }) => y)) / 15 || 1;
  const clusters: (typeof ends)[] = [];
  for (const end of ends.toSorted((first, second) => second.y - first.y)) {
    const last = clusters.at(-1);
    if (last && last[0].y - end.y < row) last.push(end);
    else clusters.push([end]);
  }
  const labels = clusters.map((alike) => (
    { ...alike[0], text: shorten(harmless(alike.map(({ terminal }) => terminal).join(", ")), 40) }
  ));
  return {
    heading: label,
    height: 300,
    y: { label: scale.unit, grid: true, nice: true, zero: true, insetTop: 16 },
    marks: [
      Plot.line(dots, { x: "x", y: "y", z: ({ terminal }) => terminal ?? "", stroke: INK }),
      Plot.dot(dots, { x: "x", y: "y", fill: INK }),
      Plot.text(labels, { x: "x", y: "y", text: "text", textAnchor: "end", dy: -9 }),
    ],
  };
}

/**
 * The rent, the landlord's revenue and the terminals' profit against what shippers lose.
 *
 * ```ts
 * import { duopoly, feeFrontier, plotFrontier } from "portgame";
 * plotFrontier(await feeFrontier(duopoly(), { shared: true, range: [0, 30], points: 3 }));
 * ```
 *
 * @param frontier A result of `feeFrontier`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotFrontier(frontier: Frontier, options: FigureOptions = {}): Figure {
  if (!isFrontier(frontier)) throw wrongResult(frontier, "a result of feeFrontier");
  checkOptions(options);
  const { scenario: { currency }, today, points } = frontier;
  const name = nameOf(frontier.scenario);
  const { revenue, place: where } = landlordWords(frontier);
  const series = { rentRevenue: revenue, terminalProfit: "Terminals' profit after rent" };
  const best = KEYS.flatMap((key) =>
    points.map((point) => ({
      series: series[key],
      loss: point.shipperLoss ?? NaN,
      money: point[key] ?? NaN,
    }))
  );
  const present = KEYS.map((key) => ({ series: series[key], loss: 0, money: today[key] }));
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
  const x = { label: withUnit("Shippers' loss against today", across.unit), inset: 12, ticks: 5 };
  const losses = points.map(({ shipperLoss }) => (shipperLoss ?? NaN) / across.divisor);
  const rents = [...groupBy(rentPaths(frontier), ({ part }) => part).values()]
    .map((paths) => ({ ...rentPanel(paths, losses, currency), x }));
  const widest = points.at(-1)?.design;
  return drawChart({
    result: frontier,
    title: `${name}: what the rent${where} can earn, and what shippers pay for it`,
    caption: [
      "Each dot is the best rent found under one cap on shippers' loss.",
      ...widest ? rivalsNotes(widest) : [],
    ].join(" "),
    keys,
    panels: [{
      height: 300,
      heading: "What it earns",
      x,
      y: { label: withUnit("Revenue or profit", up.unit), grid: true, nice: true, insetTop: 8 },
      color: { domain: Object.values(series), range: PALETTE.slice(0, 2) },
      marks: [
        Plot.ruleY([0]),
        Plot.ruleX(infeasible, { stroke: INK, strokeDasharray: "4,3" }),
        Plot.line(best, { ...place, z: "series", stroke: "series", strokeWidth: 2 }),
        Plot.dot(best, { ...place, fill: "series" }),
        Plot.dot(present, { ...place, stroke: "series", r: 7 }),
      ],
    }, ...rents],
  }, options);
}
