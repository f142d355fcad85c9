// A mixed equilibrium of a game in which each player has finitely many choices, and each payoff is
// linear in everyone's probabilities (a polymatrix game).
//
// With p a choice's probability, u its mean payoff and v its player's best, an equilibrium has
// p (v − u) = 0. This follows the central path p (v − u) = τ w from a large τ, where p is the prior w,
// towards τ = 0, by pseudo-arclength continuation. On the path a player's gain is τ. Both p and v − u
// are written as smooth functions of one unknown q = p − (v − u), which keeps them above 0.
import { clamp, indices, sum } from "../core/numbers.ts";
import { dot, norm } from "../numeric/newton.ts";
import { factorMatrix, solveFactored } from "../numeric/small_matrix.ts";

export interface PolymatrixGame {
  /** The number of choices of each player. Lists have all players' choices in turn. */
  sizes: number[];
  /** Each choice's payoff is its `base`, plus its row of `payoffs` times the probabilities. */
  base: number[];
  payoffs: Float64Array;
}

const [FIRST_GAIN, LAST_GAIN] = [30, 1e-4];
const MOST_STEPS = 400;
const MOST_CORRECTIONS = 6;

/**
 * Each player's probabilities, at the smallest gain reached. `priors` must be above 0. Payoffs should
 * be scaled so that differences that matter are of the order of the probabilities.
 */
export function solvePolymatrix(game: PolymatrixGame, priors: number[][]): number[][] {
  const path = new CentralPath(game, priors.flat());
  const { size } = path;
  // The unknowns are each choice's q, each player's v, and ln τ.
  let point: Float64Array = path.start();
  let tangent: Float64Array = new Float64Array(size).fill(-1, size - 1);
  let best = point;
  for (
    let turn = 0, stride = 0;
    turn < MOST_STEPS && best[size - 1] > Math.log(LAST_GAIN);
    turn++
  ) {
    const scales = path.scalesAt(point);
    const length = norm(tangent.map((value, at) => value / scales[at]));
    tangent = tangent.map((value) => value / length);
    const found = path.corrected(
      point.map((value, at) => value + stride * tangent[at]),
      tangent,
      scales,
    );
    if (!found && (stride /= 2.5) < 1e-7) break;
    if (!found) continue;
    [point, tangent] = [found.point, found.tangent];
    stride = clamp(stride * (found.corrections < 3 ? 2 : 1.1), turn === 0 ? 0.5 : 0, 4);
    if (point[size - 1] < best[size - 1]) best = point;
  }
  path.measure(best, false);
  return game.sizes.map((count, player) => {
    const own = Array.from(
      path.chances.subarray(path.offsets[player], path.offsets[player] + count),
    );
    return own.map((chance) => chance / sum(own));
  });
}

class CentralPath {
  /** Where each player's choices start among all, and the number of unknowns. */
  readonly offsets: number[] = [];
  readonly size: number;
  readonly chances: Float64Array;
  private readonly count: number;
  private readonly regrets: Float64Array;
  private readonly residual: Float64Array;
  private readonly matrix: Float64Array;

  constructor(private readonly game: PolymatrixGame, private readonly priors: number[]) {
    this.count = game.sizes.reduce((start, size) => (this.offsets.push(start), start + size), 0);
    this.size = this.count + game.sizes.length + 1;
    this.chances = new Float64Array(this.count);
    this.regrets = new Float64Array(this.count);
    this.residual = new Float64Array(this.size);
    this.matrix = new Float64Array(this.size * this.size);
  }

  start(): Float64Array {
    const { count, priors, residual, game: { sizes } } = this;
    const point = new Float64Array(this.size);
    this.chances.set(priors);
    this.writePayoffs(false);
    const gain = FIRST_GAIN * Math.max(1, ...residual.map(Math.abs));
    sizes.forEach((size, player) => {
      const places = indices(size).map((at) => this.offsets[player] + at);
      const best = point[count + player] = gain +
        sum(places.map((at) => priors[at] * residual[at]));
      for (const at of places) point[at] = priors[at] - (best - residual[at]);
    });
    point[this.size - 1] = Math.log(gain);
    return point;
  }

  /** The size of a large step in each unknown. A q may change in proportion to its distance from 0. */
  scalesAt(point: Float64Array): Float64Array {
    this.place(point);
    const spread = Math.sqrt(this.count);
    return point.map((_, at) =>
      at < this.count
        ? spread * (this.chances[at] + this.regrets[at])
        : at < this.size - 1
        ? Infinity
        : 1
    );
  }

  /** Newton's method back to the path, across the tangent, with a new Jacobian at its first two points. */
  corrected(
    point: Float64Array,
    tangent: Float64Array,
    scales: Float64Array,
  ): { point: Float64Array; tangent: Float64Array; corrections: number } | undefined {
    const { size, matrix, residual } = this;
    const across = tangent.map((value, at) => value / scales[at] ** 2);
    let rows: Int32Array | undefined;
    for (let corrections = 0, last = Infinity; corrections < MOST_CORRECTIONS; corrections++) {
      const fresh = corrections <= 1;
      this.measure(point, fresh);
      if (fresh) {
        matrix.set(across, (size - 1) * size);
        rows = factorMatrix(matrix, size);
      }
      const step = solveFactored(matrix, rows!, residual);
      const longest = Math.max(...step.map((value, at) => Math.abs(value) / scales[at])) *
        Math.sqrt(this.count);
      if (!(longest < Math.min(1.5, 0.7 * last))) return undefined;
      point = point.map((value, at) => value - step[at]);
      if ((last = longest) > 2e-3) continue;
      const next = solveFactored(matrix, rows!, new Float64Array(size).fill(1, size - 1));
      const turned = dot(next, across) / norm(next.map((value, at) => value / scales[at]));
      return turned > 0.6 ? { point, tangent: next, corrections } : undefined;
    }
    return undefined;
  }

  /** The residuals u + (v − u) − v and Σp − 1, and if asked, all but the last row of their Jacobian. */
  measure(point: Float64Array, withJacobian: boolean): void {
    const { size, count, chances, regrets, residual, matrix, offsets, game: { sizes } } = this;
    this.place(point);
    if (withJacobian) matrix.fill(0);
    this.writePayoffs(withJacobian);
    // dp/dq = p / (p + r) and dr/dq = −r / (p + r). By ln τ, both change at p r / (p + r).
    for (let row = 0; withJacobian && row < count; row++) {
      for (let at = 0; at < count; at++) {
        const slope = matrix[row * size + at] /= chances[at] + regrets[at];
        matrix[row * size + size - 1] += slope * regrets[at];
      }
    }
    sizes.forEach((choices, player) => {
      const total = count + player;
      residual[total] = -1;
      for (let at = offsets[player]; at < offsets[player] + choices; at++) {
        residual[at] += regrets[at] - point[total];
        residual[total] += chances[at];
        if (!withJacobian) continue;
        const share = chances[at] / (chances[at] + regrets[at]);
        matrix[at * size + at] += share - 1;
        matrix[at * size + total] = -1;
        matrix[at * size + size - 1] += share * regrets[at];
        matrix[total * size + at] = share;
        matrix[total * size + size - 1] += share * regrets[at];
      }
    });
  }

  private place(point: Float64Array): void {
    const gain = Math.exp(point[this.size - 1]);
    for (let at = 0; at < this.count; at++) {
      const product = gain * this.priors[at];
      const larger = (Math.abs(point[at]) + Math.sqrt(point[at] ** 2 + 4 * product)) / 2;
      this.chances[at] = point[at] > 0 ? larger : product / larger;
      this.regrets[at] = point[at] > 0 ? product / larger : larger;
    }
  }

  /** Writes each choice's mean payoff, and if asked, its slope in each log probability. */
  private writePayoffs(withJacobian: boolean): void {
    const { size, count, chances, residual, matrix, game: { base, payoffs } } = this;
    residual.fill(0);
    for (let row = 0; row < count; row++) {
      let mean = base[row];
      for (let at = 0; at < count; at++) {
        const term = chances[at] * payoffs[row * count + at];
        mean += term;
        if (withJacobian) matrix[row * size + at] = term;
      }
      residual[row] = mean;
    }
  }
}
