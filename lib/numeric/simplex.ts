// A local maximum in a box from values alone (Nelder and Mead), so kinks do no harm.
import { clamp } from "../core/numbers.ts";

export interface Vertex {
  point: number[];
  value: number;
}

export interface Box {
  lower: number[];
  upper: number[];
}

export interface SimplexOptions {
  /** The first simplex's edge, as a share of the box. */
  size: number;
  /** Ends when the simplex is this small a share of the box. */
  precision: number;
  /** The most evaluations. */
  budget: number;
}

/** Yields each point to evaluate and is sent its value, so the caller may take its time. */
export function* simplexSteps(
  start: Vertex,
  { lower, upper }: Box,
  { size, precision, budget }: SimplexOptions,
): Generator<number[], Vertex, number> {
  const dimension = lower.length;
  const width = lower.map((low, at) => upper[at] - low);
  const vertices = [start];
  function* visit(unbounded: number[]): Generator<number[], Vertex, number> {
    const point = unbounded.map((value, at) => clamp(value, lower[at], upper[at]));
    budget--;
    return { point, value: yield point };
  }
  const between = (from: number[], to: number[], share: number): number[] =>
    from.map((value, at) => value + share * (to[at] - value));
  for (let at = 0; at < dimension; at++) {
    const inward = start.point[at] + size * width[at] <= upper[at] ? 1 : -1;
    vertices.push(yield* visit(start.point.with(at, start.point[at] + inward * size * width[at])));
  }
  for (;;) {
    vertices.sort((first, second) => second.value - first.value || 0);
    const [best, worst] = [vertices[0], vertices[dimension]];
    const small = vertices.every(({ point }) =>
      point.every((value, at) => Math.abs(value - best.point[at]) <= precision * width[at])
    );
    if (small || budget <= 0) return best;
    const centre = lower.map((_, at) =>
      vertices.reduce((total, { point }) => total + point[at], -worst.point[at]) / dimension
    );
    let next = yield* visit(between(centre, worst.point, -1));
    if (next.value > best.value) {
      const farther = yield* visit(between(centre, worst.point, -2));
      if (farther.value > next.value) next = farther;
    } else if (next.value <= vertices[dimension - 1].value) {
      const reflected = next.value > worst.value ? next : worst;
      next = yield* visit(between(centre, reflected.point, 0.5));
      if (next.value <= reflected.value) {
        for (let at = 1; at <= dimension; at++) {
          vertices[at] = yield* visit(between(best.point, vertices[at].point, 0.5));
        }
        continue;
      }
    }
    vertices[dimension] = next;
  }
}

/** Runs the simplex on a plain function. */
export function climbSimplex(
  value: (point: number[]) => number,
  start: Vertex,
  box: Box,
  options: SimplexOptions,
): Vertex {
  const steps = simplexSteps(start, box, options);
  let step = steps.next();
  while (!step.done) step = steps.next(value(step.value));
  return step.value;
}
