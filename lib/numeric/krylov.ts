// A Newton step without forming the Jacobian (GMRES). A Jacobian that is diagonal plus low rank
// takes a few products, each O(n), where a dense solve takes O(n³).
import { dot, norm } from "./newton.ts";

const MOST_PRODUCTS = 60;
const RELATIVE_RESIDUAL = 1e-6;

/** What a caller who knows its equations can do to save products. */
export interface Hints {
  /** A guess at the Jacobian's diagonal, all above 0. */
  diagonal?: Float64Array;
  /** The share of the residual that the step may leave. */
  leaving?: number;
}

/** Solves Jacobian × step = residual, with each product taken as a difference of residuals. */
export function krylovStep(
  residualAt: (point: Float64Array) => Float64Array,
  point: Float64Array,
  residual: Float64Array,
  { diagonal: guess, leaving = 0 }: Hints = {},
): Float64Array {
  const size = norm(residual);
  // A residual that has overflowed gives no direction, and must not turn the point into NaN.
  if (!(size > 0 && size < Infinity)) return new Float64Array(point.length);
  const shift = 1e-7 * (1 + norm(point) / Math.sqrt(point.length));
  const basis = [scaled(residual.slice(), 1 / size)];
  // The Hessenberg matrix by columns, kept triangular by Givens rotations.
  const columns: number[][] = [];
  const rotations: { cosine: number; sine: number }[] = [];
  const target = [size];
  const trial = new Float64Array(point.length);
  for (let last = 0; last < Math.min(MOST_PRODUCTS, point.length); last++) {
    trial.set(basis[last]);
    const length = guess ? shift / norm(divided(trial, guess)) : shift;
    const product = residualAt(added(scaled(trial, length), point, 1));
    scaled(added(product, residual, -1), 1 / length);
    const column = basis.map((vector) => {
      const overlap = dot(product, vector);
      added(product, vector, -overlap);
      return overlap;
    });
    const rest = norm(product);
    rotations.forEach(({ cosine, sine }, at) => {
      const upper = column[at];
      column[at] = cosine * upper + sine * column[at + 1];
      column[at + 1] = cosine * column[at + 1] - sine * upper;
    });
    const diagonal = Math.sqrt(column[last] ** 2 + rest ** 2);
    if (!(diagonal > 0 && diagonal < Infinity)) break;
    rotations.push({ cosine: column[last] / diagonal, sine: rest / diagonal });
    column[last] = diagonal;
    columns.push(column);
    target.push(-rotations[last].sine * target[last]);
    target[last] *= rotations[last].cosine;
    if (Math.abs(target[last + 1]) <= Math.max(leaving, RELATIVE_RESIDUAL) * size) break;
    basis.push(scaled(product, 1 / rest));
  }
  const step = new Float64Array(point.length);
  for (let at = columns.length - 1; at >= 0; at--) {
    const weight = target[at] / columns[at][at];
    for (let row = 0; row < at; row++) target[row] -= weight * columns[at][row];
    added(step, basis[at], weight);
  }
  return guess ? divided(step, guess) : step;
}

function divided(vector: Float64Array, divisors: Float64Array): Float64Array {
  for (let at = 0; at < vector.length; at++) vector[at] /= divisors[at];
  return vector;
}

function added(vector: Float64Array, other: Float64Array, weight: number): Float64Array {
  for (let at = 0; at < vector.length; at++) vector[at] += weight * other[at];
  return vector;
}

function scaled(vector: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < vector.length; at++) vector[at] *= factor;
  return vector;
}
