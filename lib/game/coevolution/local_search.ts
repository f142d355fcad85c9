// Stage 3 of the procedure: each variable in turn moves to its best nearby grid point (Section 4.3).
import { z } from "zod";
import { MOST_EVALUATIONS } from "./options.ts";
import { type Game, objectiveOf } from "../game.ts";
import { InputError } from "../../core/errors.ts";
import { clamp } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";

/** The settings of the local search. For the paper's ports the defaults are the paper's. */
export interface LocalSearchOptions {
  /** μ, the grid's step. Default 0.0001 for a range of 200, and in proportion for others. */
  step?: number;
  /** The farthest move in one turn. Default 5 for a range of 200, and in proportion. */
  bound?: number;
  /** The most rounds of turns. Default 2,000. */
  sweeps?: number;
  /** Evaluates every grid point within the bound, as the paper does, in place of zooming in. */
  exhaustive?: boolean;
}

/** Where the local search ended. It looks only nearby, so this need not be an equilibrium. */
export interface LocalSearch {
  /** The final profile. */
  strategies: number[];
  /** `"settled"` when nobody moves, `"cycle"` when a profile recurs, `"sweeps"` at the limit. */
  stoppedBy: "settled" | "cycle" | "sweeps";
  /** The start, and the profile after each round in which somebody moved. */
  path: number[][];
  /** Profiles evaluated. */
  evaluations: number;
}

export const localSearchShape = {
  step: z.number().positive().optional(),
  bound: z.number().positive().optional(),
  sweeps: z.int().min(1).max(100_000).optional(),
  exhaustive: z.boolean().optional(),
};

const STEPS_PER_SPAN = 2_000_000;
const BOUNDS_PER_SPAN = 40;
const FIRST_CELLS = 100;
const ZOOM_CELLS = 10;
const PEAKS_FOLLOWED = 4;
/** A round costs the square of this. */
const MOST_VARIABLES = 500;

export function* searchLocally(
  game: Game,
  start: ArrayLike<number>,
  options: LocalSearchOptions,
): Task<LocalSearch> {
  const { sweeps = 2000, exhaustive = false } = options;
  if (start.length > MOST_VARIABLES) {
    throw new InputError(
      `The local search has ${start.length} variables, and its limit is ${MOST_VARIABLES}. ` +
        "Use the exact method.",
    );
  }
  const profile = Float64Array.from(start);
  const path = [Array.from(profile)];
  // Positions are whole steps from the start, so that a profile seen before is recognised exactly.
  const positions = new Float64Array(profile.length);
  const seen = new Set([positions.join()]);
  let evaluations = 0;
  const end = (stoppedBy: LocalSearch["stoppedBy"]): LocalSearch => (
    { strategies: Array.from(profile), stoppedBy, path, evaluations }
  );
  for (let sweep = 0; sweep < sweeps; sweep++) {
    let moved = false;
    for (const [player, { variables }] of game.players.entries()) {
      const value = objectiveOf(game, player);
      for (const variable of variables) {
        yield { stage: "Local search", done: sweep, total: sweeps };
        const [low, high] = [game.lower[variable], game.upper[variable]];
        const step = options.step ?? game.spans[variable] / STEPS_PER_SPAN;
        const radius = stepsWithin(
          options.bound ?? game.spans[variable] / BOUNDS_PER_SPAN,
          step,
          exhaustive,
        );
        const here = positions[variable];
        const valueAt = (position: number): number => {
          profile[variable] = clamp(start[variable] + position * step, low, high);
          evaluations++;
          return value(profile);
        };
        const first = Math.max(here - radius, Math.floor((low - start[variable]) / step));
        const last = Math.min(here + radius, Math.ceil((high - start[variable]) / step));
        const best = { position: here, value: valueAt(here) };
        scanGrid(valueAt, first, last, exhaustive ? Infinity : FIRST_CELLS, best);
        profile[variable] = clamp(start[variable] + best.position * step, low, high);
        positions[variable] = best.position;
        moved ||= best.position !== here;
      }
    }
    if (!moved) return end("settled");
    path.push(Array.from(profile));
    if (seen.has(positions.join())) return end("cycle");
    seen.add(positions.join());
  }
  return end("sweeps");
}

function stepsWithin(bound: number, step: number, exhaustive: boolean): number {
  const radius = Math.round(bound / step);
  const most = exhaustive ? MOST_EVALUATIONS / 200 : 1e12;
  if (radius >= 1 && radius <= most) return radius;
  throw new InputError(
    `The local search's bound is ${bound} and its step is ${step}, but the bound must be from 1 ` +
      `to ${most.toExponential(0)} steps.`,
  );
}

/** Samples the whole numbers from `first` to `last`, and zooms in on the highest peaks. */
function scanGrid(
  valueAt: (position: number) => number,
  first: number,
  last: number,
  cells: number,
  best: { position: number; value: number },
): void {
  const stride = Math.max(1, Math.ceil((last - first) / cells));
  const peaks: { position: number; value: number }[] = [];
  let previous = { position: first, value: -Infinity };
  let rising = true;
  for (let next = first; next < last + stride; next += stride) {
    const position = Math.min(next, last);
    const value = valueAt(position);
    if (value > best.value) {
      best.position = position;
      best.value = value;
    }
    if (stride === 1) continue;
    if (rising && value <= previous.value) peaks.push(previous);
    rising = value > previous.value;
    previous = { position, value };
  }
  if (stride === 1) return;
  if (rising) peaks.push(previous);
  peaks.sort((one, other) => other.value - one.value);
  for (const { position } of peaks.slice(0, cells === FIRST_CELLS ? PEAKS_FOLLOWED : 2)) {
    const [from, to] = [Math.max(first, position - stride), Math.min(last, position + stride)];
    scanGrid(valueAt, from, to, ZOOM_CELLS, best);
  }
}
