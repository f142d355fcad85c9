// Figures 1 and 2, which explain the procedure and hold no results.
import * as Plot from "@observablehq/plot";
import { indices } from "../../../core/numbers.ts";
import { toroidalNeighbourhoods } from "../../../game/coevolution/population.ts";
import { drawChart, type FigureOptions } from "../../figure/chart.ts";
import { PALETTE } from "../../figure/colours.ts";
import { type Figure, INK } from "../../figure/figure.ts";

const STAGES = ["1. Coevolution", "2. Bidding", "3. Local search", "Our check"];

/** Each stage is a column, and each of its steps a box. */
const STEPS = [
  [
    "Draw random prices\nfor each player",
    "Pick a player and\na neighbourhood",
    "Breed two offspring to\nreplace its worst two",
    "Mutate, then evaluate\nagainst partners",
    "Out of generations,\nor spread below ψ?",
  ],
  [
    "Keep each player's\nPareto front",
    "Each player bids its\nbest remaining one",
    "Does any bid so far\nsuit every player?",
  ],
  [
    "Start at the agreed bid\n(or else the medians)",
    "Each in turn moves to\nits best nearby price",
    "Has everyone\nstopped moving?",
  ],
  ["Search each player's\nwhole range of prices", "An equilibrium only\nif nobody gains"],
];
const [HALF_WIDTH, HALF_HEIGHT] = [0.37, 0.3];

/** Paths that end in an arrow: down a column, back up after "no", and on to the next stage. */
function routes(): number[][][] {
  return STEPS.flatMap(({ length }, x) => {
    const [last, left, right] = [length - 1, x - HALF_WIDTH, x + HALF_WIDTH];
    const down = indices(last).map((y) => [[x, y + HALF_HEIGHT], [x, y + 1 - HALF_HEIGHT]]);
    if (x === STEPS.length - 1) return down;
    const back = [[left, last], [left - 0.08, last], [left - 0.08, 1], [left, 1]];
    const onward = [[right, last], [right + 0.11, last], [right + 0.11, 0], [left + 1, 0]];
    return [...down, back, onward];
  });
}

export function plotFlowChart(options: FigureOptions): Figure {
  const boxes = STEPS.flatMap((steps, x) => steps.map((text, y) => ({ text, x, y })));
  const questions = boxes.filter(({ text }) => text.endsWith("?"));
  const answer = (text: string, side: number): Plot.Markish =>
    Plot.text(questions, { x: ({ x }) => x + side * 0.44, y: "y", text: () => text, dy: 10 });
  return drawChart({
    caption: "The three stages are the paper's. The check is ours: it takes no search on trust.",
    panels: [{
      height: 380,
      margin: 4,
      x: { axis: null, domain: [-0.52, 3.42] },
      y: { axis: null, domain: [4.4, -0.75] },
      color: { type: "identity" },
      marks: [
        Plot.rect(boxes, {
          x1: ({ x }) => x - HALF_WIDTH,
          x2: ({ x }) => x + HALF_WIDTH,
          y1: ({ y }) => y - HALF_HEIGHT,
          y2: ({ y }) => y + HALF_HEIGHT,
          fill: ({ x }) => PALETTE[x],
          stroke: ({ x }) => PALETTE[x],
          fillOpacity: 0.12,
          rx: 6,
        }),
        Plot.text(boxes, { x: "x", y: "y", text: "text", lineHeight: 1.2 }),
        Plot.text(STAGES, { x: (_, at) => at, y: () => -0.55, fontWeight: "bold" }),
        ...routes().flatMap((route) => {
          const [[x1, y1], [x2, y2]] = route.slice(-2);
          return [
            Plot.line(route, { strokeWidth: 1.2 }),
            Plot.arrow([0], { x1, y1, x2, y2, strokeWidth: 1.2, headLength: 14 }),
          ];
        }),
        answer("no", -1),
        answer("yes", 1),
      ],
    }],
  }, { width: 860, ...options });
}

const SIDE = 10;
/** On the rim, so that the neighbourhood wraps round. */
const CENTRE = 3 * SIDE + 9;

export function plotNeighbourhoods(options: FigureOptions): Figure {
  const near = toroidalNeighbourhoods(SIDE * SIDE)[CENTRE];
  const place = {
    x: (cell: number): number => cell % SIDE + 1,
    y: (cell: number): number => Math.floor(cell / SIDE) + 1,
  };
  // An illustration: in a run, fitness decides which cells these are.
  const marked = [near[5], near[4], near[6], near[2]];
  return drawChart({
    caption: "The neighbourhood of row 4, column 10 runs off the right edge and comes back on " +
      "the left. Parents come from species 1's nine cells, and partners from the same nine " +
      "cells of each other species.",
    keys: [
      { label: "Evolving neighbourhood", colour: PALETTE[4] },
      { label: "Candidate partners", colour: PALETTE[5] },
      { label: "Individual evaluated", symbol: "ring" },
      { label: "Its partner", symbol: "dot" },
    ],
    panels: marked.map((cell, species) => ({
      heading: `Species ${species + 1}${species === 0 ? ", evolving" : ""}`,
      height: 225,
      x: { type: "band", label: "Column", tickSize: 0, ticks: [1, 4, 7, 10] },
      y: { type: "band", label: "Row", tickSize: 0, ticks: [1, 4, 7, 10] },
      marks: [
        Plot.cell(indices(SIDE * SIDE), { ...place, fill: "#e8e8e8" }),
        Plot.cell([...near], { ...place, fill: PALETTE[species === 0 ? 4 : 5] }),
        Plot.dot([cell], { ...place, ...species === 0 ? { r: 5, stroke: INK } : { fill: INK } }),
      ],
    })),
  }, { columns: 4, width: 920, ...options });
}
