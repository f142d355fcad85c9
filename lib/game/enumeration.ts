// Total enumeration for two players (Section 5.1): where the two best-response sets meet on a grid.
import { MOST_EVALUATIONS } from "./coevolution/options.ts";
import { type Game, objective } from "./game.ts";
import { InputError } from "../core/errors.ts";
import { clamp, evenlySpaced, highest, indices, sum } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";

/** What total enumeration found. */
export interface Enumeration {
  /** The grid point where the best responses meet, or else come nearest to meeting. */
  strategies: number[];
  /** Whether each player's choice there is its best response on the grid. */
  met: boolean;
  /** The step of the last grid. */
  step: number;
  /** For each player, the profiles at which it best responds to the other, on the first grid. */
  bestResponses: number[][][];
  /** Profiles evaluated. */
  evaluations: number;
}

const FIRST_POINTS = 401;
const ZOOM_POINTS = 101;
const ZOOM_MARGIN = 5;
const FINEST_STEPS_PER_SPAN = 1e7;

/** Enumerates one grid of the given step, or else a coarse grid and ever finer ones within it. */
export function* enumerate(game: Game, step?: number): Task<Enumeration> {
  const variables = game.players.flatMap((player) => player.variables);
  if (game.players.length !== 2 || variables.length !== 2) {
    throw new InputError(
      `Enumeration needs two players with one variable each, but this game has ` +
        `${game.players.length} players and ${variables.length} variables. Use the exact method.`,
    );
  }
  const { lower, upper } = game;
  if (step !== undefined) {
    const counts = variables.map((at) => Math.ceil((upper[at] - lower[at]) / step - 1e-9) + 1);
    if (counts[0] * counts[1] > MOST_EVALUATIONS) {
      throw new InputError(
        `A step of ${step} needs ${(counts[0] * counts[1]).toExponential(1)} evaluations. The ` +
          `limit is ${MOST_EVALUATIONS.toExponential(0)}. Use a larger step, or none to zoom in.`,
      );
    }
    const axis = (at: number, player: number): number[] =>
      indices(counts[player]).map((point) => Math.min(upper[at], lower[at] + point * step));
    return { ...yield* searchGrid(game, variables.map(axis)), step };
  }
  let axes = variables.map((at) => evenlySpaced(lower[at], upper[at], FIRST_POINTS));
  let result = yield* searchGrid(game, axes);
  const coarse = (axis: number[], player: number): boolean =>
    axis[1] - axis[0] > game.spans[variables[player]] / FINEST_STEPS_PER_SPAN;
  while (axes.some(coarse)) {
    axes = variables.map((at, player) => {
      const margin = ZOOM_MARGIN * (axes[player][1] - axes[player][0]);
      const [from, to] = [-margin, margin]
        .map((offset) => clamp(result.strategies[at] + offset, lower[at], upper[at]));
      return evenlySpaced(from, to, ZOOM_POINTS);
    });
    const finer = yield* searchGrid(game, axes);
    result = {
      ...finer,
      met: result.met && finer.met,
      bestResponses: result.bestResponses,
      evaluations: result.evaluations + finer.evaluations,
    };
  }
  return result;
}

function* searchGrid(game: Game, axes: number[][]): Task<Enumeration> {
  const [first, second] = game.players.map((player) => player.variables[0]);
  const profile = Float64Array.from(game.lower);
  const payoffs = new Float64Array(2);
  const visit = (row: number, column: number): void => {
    profile[first] = axes[0][row];
    profile[second] = axes[1][column];
    game.payoffs(profile, payoffs);
  };
  const bestRow = axes[1].map(() => ({ row: 0, column: 0, value: -Infinity }));
  const bestColumn = axes[0].map(() => ({ row: 0, column: 0, value: -Infinity }));
  for (let row = 0; row < axes[0].length; row++) {
    yield { stage: "Enumeration", done: row, total: axes[0].length };
    for (let column = 0; column < axes[1].length; column++) {
      visit(row, column);
      for (let player = 0; player < 2; player++) {
        const best = player === 0 ? bestRow[column] : bestColumn[row];
        const value = objective(game, player, payoffs);
        if (value > best.value) {
          best.row = row;
          best.column = column;
          best.value = value;
        }
      }
    }
  }
  const [responses, replies] = [bestRow, bestColumn].map((list) =>
    list.filter(({ value }) => value > -Infinity).map(({ row, column }) => {
      visit(row, column);
      const values = [objective(game, 0, payoffs), objective(game, 1, payoffs)];
      const regret = bestRow[column].value - values[0] + (bestColumn[row].value - values[1]);
      return { strategies: Array.from(profile), regret, total: sum(values) };
    })
  );
  const all = [...responses, ...replies];
  const meetings = all.filter(({ regret }) => regret === 0);
  // Where −Infinity rules out the whole grid, nobody has a best response.
  const chosen = meetings.length
    ? highest(meetings, ({ total }) => total)
    : highest(all, ({ regret }) => -regret);
  return {
    strategies: chosen?.strategies ?? Array.from(profile),
    met: meetings.length > 0,
    step: Math.max(...axes.map((axis) => axis[1] - axis[0])),
    bestResponses: [responses, replies].map((list) => list.map(({ strategies }) => strategies)),
    evaluations: axes[0].length * axes[1].length + all.length,
  };
}
