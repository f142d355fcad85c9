import * as Plot from "@observablehq/plot";
import { z } from "zod";
import type { Labels } from "../page.ts";
import type { Evolution } from "../../game/coevolution/evolution.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import type { GameSolution } from "../../game/solve_game.ts";
import type { Solution } from "../../port/solve/solve.ts";
import { checkOptions, drawChart, type FigureOptions, wrongResult } from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { withUnit } from "../format.ts";
import { historyOf, isEvolution } from "../kinds/game/evolution.ts";
import { labelsOf, plainLabels } from "../labels.ts";
import { servedIn } from "../../port/outcome.ts";

/** The options of `plotPopulations`, beside Plot's. */
export interface PopulationOptions extends FigureOptions {
  /** The two terminals or variables on the axes. Default: the first two that a player sets. */
  axes?: readonly [string, string];
}

const MOST_PANELS = 12;
const SHARED = "#777";

function axesOf({ variables }: Labels, wanted?: readonly string[]): number[] {
  const names = variables.map(({ name }) => name);
  const played = variables.filter(({ owner }) => owner >= 0).map(({ name }) => name);
  const chosen = wanted ?? (played.length > 0 ? played : names).slice(0, 2);
  if (chosen.length < 2) throw new InputError("A plot of populations needs two variables.");
  return chosen.map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new InputError(`In the options, axes names ${quote(name)}. ${suggest(name, names)}`);
  });
}

/**
 * The populations at each snapshot and at the end: the paper's Figure 3. Each dot is an individual
 * with the partner that it was evaluated against. A ring marks a solution's final answer, or the
 * medians of a coevolution run alone.
 *
 * ```ts
 * import { duopoly, plotPopulations, solve } from "portgame";
 * plotPopulations(await solve(duopoly(), { method: "coevolution", generations: 900, snapshots: [0] }));
 * ```
 *
 * @param result A result of `coevolve`, or a solution by coevolution.
 * @param options The two variables on the `axes`, with Plot's options.
 * @category Plots
 */
export function plotPopulations(
  result: Solution | GameSolution | Evolution,
  options: PopulationOptions = {},
): Figure {
  const evolution = isEvolution(result) ? result : result?.stages?.coevolution;
  if (!evolution) {
    throw wrongResult(result, 'a result of coevolve, or a solution by the method "coevolution"');
  }
  checkOptions(options, { axes: z.tuple([z.string(), z.string()], "two names").optional() });
  const { axes: wanted, ...rest } = options;
  const labels = labelsOf(result) ?? plainLabels(evolution.players, evolution.medians.length);
  const [across, up] = axesOf(labels, wanted);
  const owners = [across, up].map((at) => labels.variables[at].owner).filter((at) => at >= 0);
  const players = owners.length > 0 ? [...new Set(owners)] : [...evolution.players.keys()];
  const answer = isEvolution(result)
    ? result.medians
    : "prices" in result
    ? servedIn(result).map(({ price }) => price)
    : result.strategies;
  const history = historyOf(evolution);
  const cut = history.splice(MOST_PANELS - 1, history.length - MOST_PANELS).length;
  const clouds = history.map(({ populations }) =>
    players.flatMap((at) =>
      populations[at].map(({ strategies }) => ({ player: evolution.players[at], strategies }))
    )
  );
  // All panels share their axes, so that the eye can follow the cloud as it shrinks.
  const axis = (at: number): Plot.ScaleOptions => {
    const values = clouds.flat().map(({ strategies }) => strategies[at]);
    const domain = [Math.min, Math.max]
      .map((pick) => values.reduce((end, value) => pick(end, value), answer[at]));
    const { word, unit } = labels.strategy;
    const label = withUnit(`${word} of ${labels.variables[at].name}`, unit);
    return { domain, label, nice: true, ticks: 4, grid: true };
  };
  const [x, y] = [axis(across), axis(up)];
  const marked = `(${inWords(answer[across])}, ${inWords(answer[up])})`;
  // Each individual starts with the partner in its own cell, so the populations start on the same points.
  const shared = history.map(({ generation }) => generation === 0 && players.length > 1);
  return drawChart({
    result,
    title: "The populations as they evolve",
    keys: [...shared[0] ? [{ label: "Both, at the start", colour: SHARED }] : [], {
      label: `${isEvolution(result) ? "Final medians" : "Final answer"} ${marked}`,
      symbol: "ring",
    }],
    caption: cut > 0 ? `The last ${cut} snapshots are not drawn.` : undefined,
    roster: labels.roster,
    panels: clouds.map((cloud, at) => ({
      heading: `Generation ${inWords(history[at].generation)}`,
      height: clouds.length === 1 ? 420 : 280,
      x,
      y,
      r: { type: "identity" },
      color: { domain: players.map((player) => evolution.players[player]) },
      marks: [
        Plot.dot(cloud, {
          x: ({ strategies }) => strategies[across],
          y: ({ strategies }) => strategies[up],
          fill: shared[at] ? SHARED : "player",
          fillOpacity: 0.7,
          // The population beneath has larger dots, so that neither hides the other.
          r: ({ player }) => player === cloud[0].player ? 3 : 2,
        }),
        Plot.dot([[answer[across], answer[up]]], { r: 6, stroke: INK }),
      ],
    })),
  }, rest);
}
