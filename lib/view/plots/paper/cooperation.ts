// Figures 4 and 5: Eq. 15 with the bidding, beside the equilibrium of weighted profits.
import * as Plot from "@observablehq/plot";
import { paretoFront } from "../../../game/coevolution/bidding.ts";
import { median, sum } from "../../../core/numbers.ts";
import { millions } from "../../../paper/claim.ts";
import type { CooperationLevel, PricesAndProfits } from "../../../paper/cooperation.ts";
import { type ChartPanel, drawChart, type FigureOptions } from "../../figure/chart.ts";
import { coloursOf, PALETTE } from "../../figure/colours.ts";
import { type Figure, INK } from "../../figure/figure.ts";

type Field = keyof PricesAndProfits;

const AXES = {
  prices: { word: "Price", unit: "USD/TEU" },
  profits: { word: "Profit", unit: "million USD/year" },
};
const SHOWN_LEVELS = [0.2, 0.5, 0.8];
const [CLOUD, FRONT, WEIGHTED] = ["#bbb", PALETTE[5], PALETTE[1]];

function placeOf(point: PricesAndProfits, field: Field): number[] {
  return field === "profits" ? point.profits.map(millions) : point.prices;
}

export function plotCooperationClouds(levels: CooperationLevel[], options: FigureOptions): Figure {
  const shown = levels.filter(({ rho }) => SHOWN_LEVELS.includes(rho));
  const panel = (
    field: Field,
    { rho, population, agreed, weighted }: CooperationLevel,
  ): ChartPanel => {
    const { word, unit } = AXES[field];
    const everywhere = shown.flatMap((level) => [...level.population, level.weighted]);
    const axis = (name: string, at: number): Plot.ScaleOptions => {
      const values = everywhere.map((point) => placeOf(point, field)[at]);
      const domain = [Math.max(0, Math.min(...values)), Math.max(...values)];
      return { label: `${word} of ${name} (${unit})`, domain, nice: true, ticks: 4, inset: 6 };
    };
    const dots = (points: PricesAndProfits[], style: Plot.DotOptions): Plot.Markish =>
      Plot.dot(
        points.map((point) => placeOf(point, field)).filter((place) => Math.min(...place) >= 0),
        style,
      );
    const front = paretoFront(
      population.map(({ prices, profits }) => ({ strategies: prices, payoffs: profits })),
    ).map(({ strategies, payoffs }) => ({ prices: strategies, profits: payoffs }));
    return {
      heading: `${word}s at ρ = ${rho}`,
      height: 260,
      x: axis("Q", 0),
      y: axis("P", 1),
      marks: [
        dots(population, { fill: CLOUD, r: 2 }),
        dots(front, { fill: FRONT, r: 3 }),
        dots([levels[0].weighted], { fill: INK, r: 3.5 }),
        dots([weighted], { fill: WEIGHTED, r: 3.5 }),
        dots([agreed[0]], { stroke: INK, r: 6 }),
      ],
    };
  };
  return drawChart({
    caption: "The final populations of seed 1 under Eq. 15, with no local search. Points at " +
      "which a terminal makes a loss are left out of the lower row.",
    keys: [
      { label: "Populations", symbol: "dot", colour: CLOUD },
      { label: "Pareto front", symbol: "dot", colour: FRONT },
      { label: "Handed on by the bidding", symbol: "ring" },
      { label: "Competition", symbol: "dot" },
      { label: "Weighted profits", symbol: "dot", colour: WEIGHTED },
    ],
    panels: (["prices", "profits"] as const)
      .flatMap((field) => shown.map((level) => panel(field, level))),
  }, options);
}

export function plotCooperationProfits(levels: CooperationLevel[], options: FigureOptions): Figure {
  const bound = levels.filter(({ atBound }) => atBound).map(({ rho }) => rho);
  const series = (point: PricesAndProfits, field: Field): number[] => {
    const values = placeOf(point, field);
    return field === "profits" ? [...values, sum(values)] : values;
  };
  const names = ["Q", "P", "Total"];
  const panel = (field: Field, weighted: boolean): ChartPanel => {
    const runs = (level: CooperationLevel): number[][] =>
      (weighted ? [level.weighted] : level.agreed).map((point) => series(point, field));
    const rows = (pick: (values: number[][]) => number[][]): object[] =>
      levels.flatMap((level) =>
        pick(runs(level)).flatMap((values) =>
          values.map((value, at) => ({ rho: level.rho, value, name: names[at] }))
        )
      );
    const medians = rows((all) => [all[0].map((_, at) => median(all.map((one) => one[at])))]);
    const { word, unit } = AXES[field];
    const rivalry = placeOf(levels[0].weighted, field);
    return {
      heading: `${word}s: ${weighted ? "weighted profits" : "Eq. 15 and the bidding"}`,
      height: 250,
      x: { label: "Weight on the partner, ρ", ticks: 5, inset: 5 },
      y: {
        label: `${word} (${unit})`,
        domain: field === "prices" ? [80, 205] : [0, 70],
        grid: true,
        ticks: 6,
      },
      color: { domain: names, range: [...coloursOf(["Q", "P"]), INK] },
      marks: [
        weighted && bound.length > 0
          ? Plot.rect([0], { x1: bound[0], x2: bound.at(-1), fill: "#e4e4e4" })
          : null,
        Plot.ruleY(rivalry, { stroke: (_, at) => names[at], strokeDasharray: "4,3" }),
        Plot.line(medians, { x: "rho", y: "value", stroke: "name", strokeWidth: 2 }),
        Plot.dot(rows((all) => all), { x: "rho", y: "value", fill: "name", r: 2.2 }),
      ],
    };
  };
  return drawChart({
    caption: "Left: a dot for each seed, and a line through their medians. Right: the checked " +
      "equilibrium when each terminal maximises its own profit plus ρ times the other's.",
    keys: [
      { label: "Competition", symbol: "dashes" },
      { label: "A price is at the bound of 200", colour: "#e4e4e4" },
    ],
    panels: (["profits", "prices"] as const)
      .flatMap((field) => [panel(field, false), panel(field, true)]),
  }, options);
}
