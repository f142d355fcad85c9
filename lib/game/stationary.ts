// The first-order conditions of any game, by finite differences, solved by dense Newton.
import { LuDecomposition, Matrix } from "ml-matrix";
import { type Game, isAllowed, objectiveOf } from "./game.ts";
import { solveEquations } from "../numeric/newton.ts";
import { clamp } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";

/** How Newton reads the slopes. */
interface Style {
  /** The width of a finite difference. */
  slopeStep: number;
  /** How far a slope counts as pushing its variable towards a bound. */
  push: number;
}

/**
 * The usual style comes first. A weak push finds points inside the bounds that repel, as mixed
 * equilibria do, and wide differences see through noise and large constants.
 */
export const NEWTON_STYLES: readonly Style[] = [
  { slopeStep: 1e-5, push: 1 },
  { slopeStep: 1e-5, push: 1e-3 },
  { slopeStep: 0.1, push: 1e-3 },
];

/** A profile near `start` at which no small move helps, if Newton reaches one. */
export function* stationaryPoint(
  game: Game,
  start: Float64Array,
  style: Style = NEWTON_STYLES[0],
): Task<Float64Array> {
  let profile = start;
  // The second pass takes its scales from near the answer, however wide the bounds are.
  for (let pass = 0; pass < 2; pass++) {
    yield { stage: "Newton", done: pass, total: 2 };
    const next = newtonPass(game, profile, style);
    if (isAllowed(game, next)) profile = next;
  }
  return profile;
}

function newtonPass(game: Game, start: Float64Array, { slopeStep, push }: Style): Float64Array {
  const units = start.map((value, at) =>
    clamp(Math.abs(value), Math.min(1, game.spans[at] / 100), game.spans[at])
  );
  const lower = game.lower.map((value, at) => value / units[at]);
  const upper = game.upper.map((value, at) => value / units[at]);
  const profileOf = (point: Float64Array): Float64Array =>
    point.map((value, at) =>
      value <= lower[at]
        ? game.lower[at]
        : value >= upper[at]
        ? game.upper[at]
        : clamp(value * units[at], game.lower[at], game.upper[at])
    );
  const objectives = game.players.flatMap(({ variables }, player) =>
    variables.map(() => objectiveOf(game, player))
  );

  /** Fits a parabola to three points inside the bounds, since a payoff may not exist outside. */
  const parabola = (
    point: Float64Array,
    at: number,
    step: number,
  ): { slope: number; curvature: number } => {
    const centre = clamp(point[at], lower[at] + step, upper[at] - step);
    const [before, middle, after] = [-step, 0, step]
      .map((offset) => objectives[at](profileOf(point.with(at, centre + offset))));
    const curvature = (after - 2 * middle + before) / step ** 2;
    // Beside a payoff of −Infinity there is no slope to follow. The check's responses go on from there.
    if (middle > -Infinity && !Number.isFinite(curvature)) return { slope: 0, curvature: 0 };
    return { slope: (after - before) / (2 * step) + curvature * (point[at] - centre), curvature };
  };
  const origin = start.map((value, at) => value / units[at]);
  const stiffness = origin.map((_, at) => {
    const { slope, curvature } = parabola(origin, at, Math.max(slopeStep, 1e-3));
    return (Math.max(Math.abs(curvature), Math.abs(slope)) || 1) / push;
  });
  const residual = (point: Float64Array): Float64Array =>
    point.map((value, at) =>
      value -
      clamp(value + parabola(point, at, slopeStep).slope / stiffness[at], lower[at], upper[at])
    );
  const newtonStep = (point: Float64Array, here: Float64Array): Float64Array | undefined => {
    const jacobian = new Matrix(point.length, point.length);
    point.forEach((value, column) => {
      const step = value + slopeStep <= upper[column] ? slopeStep : -slopeStep;
      const there = residual(point.with(column, value + step));
      there.forEach((entry, row) => jacobian.set(row, column, (entry - here[row]) / step));
    });
    const factors = new LuDecomposition(jacobian);
    if (factors.isSingular()) return undefined;
    return Float64Array.from(factors.solve(Matrix.columnVector(Array.from(here))).getColumn(0));
  };
  return profileOf(
    solveEquations({ lower, upper, residual, newtonStep, precision: 1e-10 * push }, origin),
  );
}
