// Estimates as beliefs: a joint sample with the estimates' correlations, in which each parameter is
// stretched, on each side of its value, to fill its own 95% interval.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { indices } from "../../core/numbers.ts";
import { createRandom, DEFAULT_SEED, drawNormal } from "../../core/random.ts";
import type { Parameter, Regression } from "./regression.ts";

/** One estimate. */
export interface Estimated {
  /** By two-stage least squares. */
  value: number;
  /** A 95% interval that stays valid when instruments are weak. `null` is an open end. */
  interval: [number | null, number | null];
}

const SAMPLE_SIZE = 200;
const MOST_TRIES = 100 * SAMPLE_SIZE;
const NORMAL_END = 1.96;
/** An end that neither the data nor the model closes is put at this many times the estimate. */
export const OPEN_END = 10;

/** The values that make a valid demand. */
export function validRange(parameter: Parameter, theta: number): [number, number] {
  if (parameter === "portSubstitution") return [theta, 1];
  return parameter === "priceCoefficient" ? [-Infinity, 0] : [0, Infinity];
}

/** A sample for each parameter, and the share of the draws that made no valid demand. */
export function sampleOf(
  { fit, ratios }: Regression,
  estimates: Map<Parameter, Estimated>,
  theta: number,
): { samples: number[][]; invalidShare: number } {
  const gradients = new Matrix([...ratios.values()].map((ratio) => fit.gradientOf(ratio)));
  const covariance = gradients.mmul(fit.covariance).mmul(gradients.transpose());
  const deviations = covariance.diag().map(Math.sqrt);
  const correlations = deviations.map((one, row) =>
    deviations.map((other, column) =>
      row === column ? 1 + 1e-9 : (covariance.get(row, column) + covariance.get(column, row)) /
        (2 * (one * other))
    )
  );
  const factor = new CholeskyDecomposition(correlations).lowerTriangularMatrix;
  const spreads = [...estimates].map(([parameter, { value, interval }]) => {
    const valid = validRange(parameter, theta);
    const ends = interval.map((end, side) =>
      end ?? (Number.isFinite(valid[side]) ? valid[side] : OPEN_END * value)
    );
    return { value, ends, valid };
  });
  const random = createRandom(DEFAULT_SEED);
  const draws: number[][] = [];
  let tries = 0;
  for (; draws.length < SAMPLE_SIZE && tries < MOST_TRIES; tries++) {
    const scores = factor.mmul(Matrix.columnVector(spreads.map(() => drawNormal(random))));
    const values = spreads.map(({ value, ends }, at) => {
      const score = scores.get(at, 0) / NORMAL_END;
      return Number((value + Math.abs(score) * (ends[Number(score > 0)] - value)).toPrecision(6));
    });
    if (spreads.every(({ valid }, at) => values[at] > valid[0] && values[at] <= valid[1])) {
      draws.push(values);
    }
  }
  return {
    samples: indices(spreads.length).map((at) => draws.map((values) => values[at])),
    invalidShare: 1 - draws.length / tries,
  };
}
