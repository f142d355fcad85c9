// When a terminal gives up a TEU, its player gets some profit back at the others. That is the
// recapture W_g, the same for all its terminals in nest g. With m the player's margins, d the stiffness and
// ω as in `Nest`, the slopes of demand make W_g and the region's Λ the roots of two sums:
//   Σ_all x ((μ − θ) ω (m − Λ) / d − θ Λ) = 0,     Σ_g x ((1 − μ) (m − W_g) / d + μ (Λ − W_g)) = 0.
// This bounds them over a box. At a best response a price that can fall has (m − W) / d at most
// its retained share of 1/|b|, and one that can rise has at least that, which gives closer bounds.
import type { SegmentModel } from "../model/products.ts";
import type { Intervals } from "./intervals.ts";

const MOST_TURNS = 50;

export class Recapture {
  /** The least and the most ω of each nest. */
  private readonly leastWeight: Float64Array;
  private readonly mostWeight: Float64Array;
  private sign = 1;
  private atBestResponse = false;

  constructor(
    private readonly segment: SegmentModel,
    private readonly all: Intervals[],
    private readonly nests: Intervals[][],
  ) {
    this.leastWeight = new Float64Array(nests.length).fill(1);
    this.mostWeight = new Float64Array(nests.length).fill(1);
  }

  /** Writes the most that `sign` × W_g can be: anywhere in the box, or if `atBestResponse`, at a best response. */
  bound(sign: number, atBestResponse: boolean, wanted: number[], into: Float64Array): void {
    const { theta, substitution } = this.segment;
    this.sign = sign;
    this.atBestResponse = atBestResponse;
    for (let nest = 0; substitution < 1 && nest < this.nests.length; nest++) {
      this.leastWeight[nest] = 1 /
        (substitution + (1 - substitution) * this.meanResponse(this.nests[nest], 1));
      this.mostWeight[nest] = 1 /
        (substitution + (1 - substitution) * this.meanResponse(this.nests[nest], -1));
    }
    const region = this.root(this.all, substitution - theta, theta, 0);
    for (const nest of wanted) {
      into[nest] = substitution === 1 || !Number.isFinite(region)
        ? region
        : this.root(this.nests[nest], 1 - substitution, substitution, region);
    }
  }

  private meetsCondition(terminal: Intervals): boolean {
    return this.atBestResponse && (this.sign > 0 ? terminal.canFall : terminal.canRise);
  }

  /** The most (for `side` 1) or the least mean of 1 / d over a nest, weighted by volume. */
  private meanResponse(terminals: Intervals[], side: number): number {
    let mean = -Infinity;
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      let total = 0, weights = 0, top = -Infinity;
      for (let at = 0; at < terminals.length; at++) {
        const terminal = terminals[at];
        const value = this.meetsCondition(terminal)
          ? 0
          : side / (side > 0 ? terminal.leastStiffness : terminal.mostStiffness);
        const weight = value > mean ? terminal.most : terminal.least;
        total += weight * value;
        weights += weight;
        top = Math.max(top, value);
      }
      if (weights === 0) return side * top;
      if (!(total / weights > mean)) return side * mean;
      mean = total / weights;
    }
    return side > 0 ? Infinity : 0;
  }

  /**
   * The highest t at which Σ x (inner ω (m − t) / d + outer (anchor − t)) can be 0. Each turn takes
   * every figure at the end that makes the sum largest, and solves for t (Dinkelbach's method).
   */
  private root(terminals: Intervals[], inner: number, outer: number, anchor: number): number {
    const { sign } = this;
    const markup = -sign / this.segment.priceCoefficient;
    let root = -Infinity;
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      let numerator = 0, denominator = 0;
      for (let at = 0; at < terminals.length; at++) {
        const terminal = terminals[at];
        const margin = terminal.margin(sign);
        const meetsCondition = this.meetsCondition(terminal);
        const above = meetsCondition ? sign > 0 : margin > root;
        const weight = terminals !== this.all
          ? inner
          : inner * (above ? this.mostWeight : this.leastWeight)[terminal.nest];
        const response = meetsCondition
          ? 0
          : weight / (above ? terminal.leastStiffness : terminal.mostStiffness);
        const top = (meetsCondition ? weight * terminal.retained * markup : response * margin) +
          outer * anchor;
        const bottom = response + outer;
        const volume = turn === 0 || top > bottom * root ? terminal.most : terminal.least;
        numerator += volume * top;
        denominator += volume * bottom;
      }
      if (denominator === 0) {
        return numerator > 0 || (turn === 0 && numerator === 0) ? Infinity : root;
      }
      const next = numerator / denominator;
      if (Number.isNaN(next)) return Infinity;
      if (next <= root + 1e-14 * Math.abs(next)) return Math.max(root, next);
      root = next;
    }
    return Infinity;
  }
}
