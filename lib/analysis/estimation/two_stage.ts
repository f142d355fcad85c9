// Two-stage least squares, with intervals that stay valid when the instruments are weak. They invert
// Anderson and Rubin's test, with the other coefficients set to whatever suits the data best.
import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { clamp, indices, sum } from "../../core/numbers.ts";
import { fQuantile } from "../../numeric/f_distribution.ts";
import { dot } from "../../numeric/newton.ts";
import type { Effects } from "./effects.ts";

/** A parameter as a ratio of two linear functions. Each lists a constant, then a weight a coefficient. */
export interface Ratio {
  above: number[];
  below: number[];
}

/** Below this share of its length, what is left of a column is rounding. */
const NEGLIGIBLE = 1e-8;
const LEVEL = 0.95;

function products(columns: number[][]): Matrix {
  return new Matrix(columns.map((one) => columns.map((other) => dot(one, other))));
}

/**
 * An orthonormal basis of what the effects leave of some columns, by Gram and Schmidt. `kept` has the
 * places of the columns that add to it.
 */
export function basisOf(
  effects: Effects,
  columns: number[][],
): { basis: number[][]; kept: number[] } {
  const basis: number[][] = [];
  const kept = indices(columns.length).filter((at) => {
    let rest = effects.removedFrom(columns[at]);
    for (const unit of basis) {
      const along = dot(unit, rest);
      rest = rest.map((value, row) => value - along * unit[row]);
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length <= NEGLIGIBLE * Math.sqrt(dot(columns[at], columns[at]))) return false;
    return basis.push(rest.map((value) => value / length));
  });
  return { basis, kept };
}

/** In rising order, the stationary values of the ratio of explained to unexplained variation. */
function variationRatios(explained: Matrix, total: Matrix): number[] {
  return new EigenvalueDecomposition(inverse(total).mmul(explained)).realEigenvalues
    .map((share) => clamp(share, 0, 1 - 1e-15)).map((share) => share / (1 - share))
    .sort((one, other) => one - other);
}

export class TwoStage {
  readonly coefficients: number[];
  /** Cragg and Donald's F statistic of the first stage. */
  readonly strength: number;
  /** Whether the test rejects every value of the coefficients: the instruments disagree. */
  readonly rejected: boolean;
  /** The correlation of a terminal's error from one year to the next. */
  readonly persistence: number;
  /** The coefficients' covariance, up to a factor. */
  readonly covariance: Matrix;
  /** The lengths of the residual and the regressors, which are scaled to 1 in the matrices. */
  private readonly lengths: number[];
  /** The inverse of the test's quadratic form. Absent where the test rejects nothing. */
  private readonly form?: Matrix;

  /** `instruments` is an orthonormal basis from `basisOf`. */
  constructor(
    effects: Effects,
    outcome: number[],
    regressors: number[][],
    instruments: number[][],
  ) {
    const [y, ...xs] = [outcome, ...regressors].map((column) => effects.removedFrom(column));
    const projected = (column: number[]): number[] => instruments.map((unit) => dot(unit, column));
    const fitted = xs.map(projected);
    this.covariance = inverse(products(fitted));
    const moments = Matrix.columnVector(fitted.map((column) => dot(column, projected(y))));
    this.coefficients = this.covariance.mmul(moments).getColumn(0);
    const residuals = y.map((value, row) => value - dot(this.coefficients, xs.map((x) => x[row])));

    // The residual stands in for the outcome, so that a near-perfect fit loses no digits.
    this.lengths = [residuals, ...xs].map((column) => Math.sqrt(dot(column, column)) || 1e-300);
    const scaled = [residuals, ...xs].map((column, at) => column.map((v) => v / this.lengths[at]));
    const [explained, total] = [products(scaled.map(projected)), products(scaled)];
    total.set(0, 0, 1 + 1e-12);
    const [count, unknowns] = [instruments.length, xs.length];
    const freedom = y.length - effects.count - count;
    const ofRegressors = (matrix: Matrix): Matrix => matrix.subMatrix(1, unknowns, 1, unknowns);
    this.strength = variationRatios(ofRegressors(explained), ofRegressors(total))[0] * freedom /
      count;

    this.persistence = persistenceOf(effects, residuals);
    const widening = wideningOf(effects, residuals, instruments, this.persistence);
    const critical = (tested: number, level = LEVEL): number =>
      widening * fQuantile(level, tested, freedom) * tested / freedom;
    const [least, next] = variationRatios(explained, total);
    this.rejected = count > unknowns && least > critical(count - unknowns, 0.99);
    // The test's own set shrinks to nothing as the instruments disagree, which would pass for
    // precision. So it is never left smaller than the likelihood ratio's set.
    const limit = Math.max(critical(count - unknowns + 1), least + critical(1));
    if (limit < next) this.form = inverse(Matrix.mul(explained, 1 + limit).sub(total.mul(limit)));
  }

  valueOf({ above, below }: Ratio): number {
    return dot(above, [1, ...this.coefficients]) / dot(below, [1, ...this.coefficients]);
  }

  /** The ratio's derivatives by the coefficients. */
  gradientOf(ratio: Ratio): number[] {
    const [value, divisor] = [this.valueOf(ratio), dot(ratio.below, [1, ...this.coefficients])];
    return ratio.above.map((weight, at) => (weight - value * ratio.below[at]) / divisor).slice(1);
  }

  /**
   * The values that the test accepts: one interval, or two rays. A value fixes a hyperplane of
   * coefficients, and is accepted where n′ `form` n ≥ 0 for its normal n. That is a quadratic.
   */
  acceptedFor(ratio: Ratio): [number, number][] {
    const { form, lengths } = this;
    if (!form) return [[-Infinity, Infinity]];
    const [value, divisor] = [this.valueOf(ratio), dot(ratio.below, [1, ...this.coefficients])];
    const [normal, turn] = [
      [0, ...this.gradientOf(ratio).map((slope) => slope * divisor)],
      [divisor, ...ratio.below.slice(1).map((weight) => -weight)],
    ].map((vector) => vector.map((entry, at) => entry / lengths[at]));
    const through = (one: number[], other: number[]): number =>
      dot(one, form.mmul(Matrix.columnVector(other)).getColumn(0));
    const [square, half] = [through(turn, turn), through(turn, normal)];
    const root = Math.sqrt(half ** 2 - square * through(normal, normal));
    if (!Number.isFinite(square)) return [[value, value]];
    if (Number.isNaN(root)) return [[-Infinity, Infinity]];
    const [low, high] = [-root, root].map((side) => value + (side - half) / square)
      .sort((one, other) => one - other);
    return square < 0 ? [[low, high]] : [[-Infinity, low], [high, Infinity]];
  }
}

/** The residuals' first-order autocorrelation, less the bias that removing the means gives it. */
function persistenceOf({ groups, years }: Effects, residuals: number[]): number {
  const pairs = groups.flatMap((rows) =>
    rows.slice(1).flatMap((row, at) => years[row] - years[rows[at]] === 1 ? [[rows[at], row]] : [])
  );
  const [earlier, later] = [0, 1].map((side) => pairs.map((pair) => residuals[pair[side]]));
  const seen = dot(earlier, later) / Math.sqrt(dot(earlier, earlier) * dot(later, later));
  return clamp(seen + (1 + 2 * seen) * groups.length / pairs.length || 0, 0, 0.95);
}

/**
 * The test assumes independent errors of one size. Where each terminal's have their own size and
 * persist, its statistic grows by about this factor: the errors' variance along the instruments, over
 * their variance about the terminal's mean. It is never taken below 1.
 */
function wideningOf(
  { groups, years }: Effects,
  residuals: number[],
  instruments: number[][],
  persistence: number,
): number {
  const powers = indices(100).map((lag) => persistence ** lag);
  let along = 0;
  for (const rows of groups.filter(({ length }) => length > 1)) {
    let [loading, common] = [0, 0];
    for (const row of rows) {
      for (const other of rows) {
        const correlation = powers[Math.abs(years[row] - years[other])] ?? 0;
        common += correlation / rows.length;
        for (const unit of instruments) loading += correlation * unit[row] * unit[other];
      }
    }
    along += loading * sum(rows.map((row) => residuals[row] ** 2)) / (rows.length - common);
  }
  const about = dot(residuals, residuals) / (residuals.length - groups.length);
  return Math.max(1, along / instruments.length / about || 1);
}
