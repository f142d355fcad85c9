// The demand equations of general.ts to first order, solved by block elimination in O(n).
//
// For the product k of terminal t, segment s and port g, with β_s = b_s / b and g_t = b f_t:
//   d ln x_k = δ_k + dc_gs,   where δ_k = b_s dp_k + β_s dg_t is the change in its utility,
//   dc_gs = −(1 − μ_s) dLS_gs − (μ_s − θ_s) dLS_s,
//   dLS_gs = Σ (share of the port) δ_k,   dLS_s = Σ (the port's share) dLS_gs,
//   dg_t = G_t × (its residual + Σ (share of its volume) (b_s dp_k + dc_gs)).
// The last line eliminates each terminal. Each port then leaves one equation a segment in dLS_g,
// and the region one equation a segment in dLS.
import { invertMatrix, multiply } from "../../numeric/small_matrix.ts";
import type { Product, SegmentModel } from "../model/products.ts";
import { type ProductState, TerminalState } from "./state.ts";

export class CargoState implements ProductState {
  readonly product: Product;
  readonly berths: BerthState;
  price = NaN;
  volume = NaN;
  share = NaN;
  nestShare = NaN;
  /** Its share of its terminal's volume. */
  terminalShare = NaN;
  /** First its utility (Eq. 2), and then its log volume. */
  logVolume = NaN;
  /** β_s: how strongly its segment feels the terminal's congestion. */
  readonly sensitivity: number = NaN;
  /** b_s dp_k, while a linear system is being solved. */
  utilityChange = 0;

  constructor(product: Product, berths: BerthState, priceCoefficient: number) {
    this.product = product;
    this.berths = berths;
    this.sensitivity = product.segment.priceCoefficient / priceCoefficient;
  }
}

export class BerthState extends TerminalState {
  declare readonly products: CargoState[];
  /** G_t: the change in its congestion for each unit of log volume that is pushed on it. */
  feedback = NaN;
  /** The log volume that is pushed on it by its residual and by its own prices. */
  push = 0;
}

/** One port's part of the system. Vectors have an entry for each segment. */
export class PortBlock {
  readonly terminals: BerthState[] = [];
  /** The port's share of each segment. */
  readonly shares: Float64Array;
  /** N: how dLS_g follows dc_g through the queues of the port's terminals. */
  readonly coupling: Float64Array;
  /** K = (I + N diag(1 − μ))⁻¹, and K N diag(μ − θ). */
  readonly inverse: Float64Array;
  readonly regional: Float64Array;
  /** dLS_g with dc_g held at 0, then K times that, and then dc_g. */
  readonly direct: Float64Array;
  readonly local: Float64Array;
  readonly levelChanges: Float64Array;
  /** The numbers of the last right-hand side that it had a part in, and that it was solved for. */
  pushedIn = 0;
  solvedIn = 0;

  constructor(size: number) {
    // One buffer for all is much quicker to make than seven.
    const buffer = new Float64Array(4 * size + 3 * size * size);
    let used = 0;
    const next = (length: number): Float64Array => buffer.subarray(used, used += length);
    this.shares = next(size);
    this.direct = next(size);
    this.local = next(size);
    this.levelChanges = next(size);
    this.coupling = next(size * size);
    this.inverse = next(size * size);
    this.regional = next(size * size);
  }
}

/**
 * Call `factor` at each new state. Then for each right-hand side call `begin`, `push` for each
 * terminal with a residual or a changed price, and `solve`. Its cost grows only with those.
 */
export class Jacobian {
  private readonly size: number;
  private readonly regionInverse: Float64Array;
  private readonly matrix: Float64Array;
  private readonly regionSide: Float64Array;
  private readonly logSumChanges: Float64Array;
  private readonly pushed: PortBlock[] = [];
  private pushedCount = 0;
  private round = 0;

  constructor(
    private readonly segments: readonly SegmentModel[],
    private readonly ports: readonly PortBlock[],
  ) {
    const size = this.size = segments.length;
    this.regionInverse = new Float64Array(size * size);
    this.matrix = new Float64Array(size * size);
    this.regionSide = new Float64Array(size);
    this.logSumChanges = new Float64Array(size);
  }

  /** Takes the shares, and each terminal's `feedback`. */
  factor(): void {
    const { size, segments, ports, matrix } = this;
    for (const { terminals, coupling, inverse, regional } of ports) {
      for (let at = 0; at < coupling.length; at++) coupling[at] = 0;
      for (const { products, feedback } of terminals) {
        for (const row of products) {
          const weight = row.nestShare * row.sensitivity * feedback;
          const offset = row.product.segment.index * size;
          for (const column of products) {
            coupling[offset + column.product.segment.index] += weight * column.terminalShare;
          }
        }
      }
      for (let row = 0, at = 0; row < size; row++) {
        for (let column = 0; column < size; column++, at++) {
          matrix[at] = (row === column ? 1 : 0) +
            coupling[at] * (1 - segments[column].substitution);
        }
      }
      invertMatrix(matrix, size, inverse);
      for (let row = 0, at = 0; row < size; row++) {
        for (let column = 0; column < size; column++, at++) {
          let total = 0;
          for (let inner = 0; inner < size; inner++) {
            total += inverse[row * size + inner] * coupling[inner * size + column];
          }
          regional[at] = total * (segments[column].substitution - segments[column].theta);
        }
      }
    }
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column < size; column++, at++) {
        let total = row === column ? 1 : 0;
        for (const { shares, regional } of ports) total += shares[row] * regional[at];
        matrix[at] = total;
      }
    }
    invertMatrix(matrix, size, this.regionInverse);
  }

  begin(): void {
    this.round++;
    this.pushedCount = 0;
  }

  /** Adds a terminal's `push`, and its products' `utilityChange`, to the right-hand side. */
  push({ products, feedback, push }: BerthState): void {
    const port = this.ports[products[0].product.nest];
    if (port.pushedIn !== this.round) {
      port.pushedIn = this.round;
      for (let at = 0; at < this.size; at++) port.direct[at] = 0;
      this.pushed[this.pushedCount++] = port;
    }
    for (const { product, nestShare, utilityChange, sensitivity } of products) {
      port.direct[product.segment.index] += nestShare *
        (utilityChange + sensitivity * feedback * push);
    }
  }

  solve(): void {
    const { size, regionSide } = this;
    for (let at = 0; at < size; at++) regionSide[at] = 0;
    for (let place = 0; place < this.pushedCount; place++) {
      const { inverse, direct, local, shares } = this.pushed[place];
      multiply(inverse, direct, local);
      for (let at = 0; at < size; at++) regionSide[at] += shares[at] * local[at];
    }
    multiply(this.regionInverse, regionSide, this.logSumChanges);
  }

  /** dc_g of one port, after `solve`. */
  levelChanges(nest: number): Float64Array {
    const { size, segments, logSumChanges, round } = this;
    const port = this.ports[nest];
    const { levelChanges } = port;
    if (port.solvedIn === round) return levelChanges;
    port.solvedIn = round;
    multiply(port.regional, logSumChanges, levelChanges);
    for (let at = 0; at < size; at++) {
      const { substitution, theta } = segments[at];
      const portChange = (port.pushedIn === round ? port.local[at] : 0) - levelChanges[at];
      levelChanges[at] = -(1 - substitution) * portChange -
        (substitution - theta) * logSumChanges[at];
    }
    return levelChanges;
  }
}
