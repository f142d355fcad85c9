// Newton's method for equations in a box, safeguarded by a line search and by plain steps.
import { clamp } from "../core/numbers.ts";

/** Equations scaled so that subtracting the residual from a point is itself a sensible step. */
export interface Equations {
  lower: Float64Array;
  upper: Float64Array;
  residual(point: Float64Array): Float64Array;
  /** Solves Jacobian × step = residual, or gives nothing when the Jacobian is singular. */
  newtonStep(point: Float64Array, residual: Float64Array): Float64Array | undefined;
  /** The residual, relative to the point, that is as good as zero. */
  precision: number;
  /** Whether the work allowed is used up. */
  spent?(): boolean;
}

const MOST_ITERATIONS = 60;
const HALVINGS = 8;
const MOST_FAILURES = 5;
const PLAIN_STEPS = 8;

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < first.length; at++) total += first[at] * second[at];
  return total;
}

/** Returns the last point reached. Whether that is an equilibrium is for the check to say. */
export function solveEquations(equations: Equations, start: Float64Array): Float64Array {
  const { lower, upper, precision } = equations;
  const stepped = (from: Float64Array, step: Float64Array, share: number): Float64Array => {
    const to = from.slice();
    for (let at = 0; at < to.length; at++) {
      to[at] = clamp(to[at] - share * step[at], lower[at], upper[at]);
    }
    return to;
  };
  let point = start;
  let residual = equations.residual(point);
  const within = (share: number): boolean =>
    residual.every((value, at) => Math.abs(value) <= share * (1 + Math.abs(point[at])));
  for (
    let iteration = 0, failures = 0;
    iteration < MOST_ITERATIONS && !within(precision) && !equations.spent?.();
    iteration++
  ) {
    const step = equations.newtonStep(point, residual);
    const size = norm(residual);
    let improved = false;
    for (
      let halving = 0;
      step?.every(Number.isFinite) && halving < HALVINGS && !improved;
      halving++
    ) {
      const trial = stepped(point, step, 2 ** -halving);
      const trialResidual = equations.residual(trial);
      improved = norm(trialResidual) < (1 - 0.01 * 2 ** -halving) * size;
      if (improved) [point, residual] = [trial, trialResidual];
    }
    if (improved) continue;
    // Newton fails near a root only through rounding, and then there is no more to gain.
    if (within(1000 * precision) || ++failures > MOST_FAILURES) break;
    for (let plain = 0; plain < PLAIN_STEPS && residual.every(Number.isFinite); plain++) {
      point = stepped(point, residual, 0.5 / failures);
      residual = equations.residual(point);
    }
  }
  return point;
}
