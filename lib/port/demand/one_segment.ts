// What the two fast ways to allocate one segment share. With LS the log sum and X_g the volume of
// nest g, which is a port, the volumes solve
//   ln x_i − b f_i = utility_i + c_g,   μ c_g + (1 − μ) ln X_g = ln A − (μ − θ) LS,   Σ x_i = A exp(θ LS).
// So a terminal feels its rivals only through its nest's level c_g. One nest with μ = 1 is Eqs. 1
// to 6. With d_i the stiffness, the slopes of demand follow from the implicit function theorem:
//   d ln x_j = (δ_j − κ ω_g Σ_all ω share_i δ_i / d_i − (1 − μ) ω_g Σ_nest nestShare_i δ_i / d_i) / d_j,
// where δ_i = b dp_i,  ω_g = 1 / (μ + (1 − μ) Σ_nest nestShare_i / d_i),
// and κ = μ (μ − θ) / (θ + (μ − θ) Σ_all ω share_i / d_i).
import type { Product, SegmentModel } from "../model/products.ts";
import { GeneralDemand } from "./general.ts";
import { SoleProductState } from "./state.ts";
import type { DemandSystem } from "./system.ts";

const NEARBY_ITERATIONS = 10;

/** The terminals of one port, or all terminals where ports make no difference. */
export class Nest {
  readonly members: SoleProductState[] = [];
  /** c_g. */
  level = NaN;
  logVolume = NaN;
  /** Its share of the region. */
  share = NaN;
  /** ω_g: how much of a change in the region's level passes through to this nest's. */
  passThrough = NaN;
  /** Newton's step in the level. */
  step = NaN;
  /** The sum over the nest in the formula for the slopes. It is 0 between calls. */
  pressure = 0;
}

export abstract class OneSegmentDemand implements DemandSystem {
  readonly segment: SegmentModel;
  readonly products: SoleProductState[];
  readonly terminals: SoleProductState[];
  readonly nests: Nest[] = [];
  readonly logBase: number = NaN;
  readonly theta: number = NaN;
  readonly priceCoefficient: number = NaN;
  readonly substitution: number = NaN;
  logSum = NaN;
  total = NaN;
  evaluations = 0;
  /** κ / (μ − θ). `linearize` sets it. */
  private regionalResponse = NaN;
  /** The general way, made when it is first needed. */
  private general: GeneralDemand | undefined = undefined;

  constructor(segment: SegmentModel, products: readonly Product[]) {
    this.segment = segment;
    this.products = this.terminals = products.map((product) => new SoleProductState(product));
    for (const state of this.products) {
      (this.nests[state.product.nest] ??= new Nest()).members.push(state);
    }
    this.logBase = segment.logBase;
    this.theta = segment.theta;
    this.priceCoefficient = segment.priceCoefficient;
    this.substitution = segment.substitution;
  }

  abstract allocate(prices: Float64Array): void;
  /** Newton's method on all unknowns at once, from the present state. Says if it converged. */
  protected abstract newton(iterations: number, error?: number): boolean;

  allocateNearby(prices: Float64Array, error = 0): void {
    const { products } = this;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.price = prices[at];
      state.utility = state.product.baseUtility + this.priceCoefficient * prices[at];
    }
    if (this.newton(NEARBY_ITERATIONS, error)) this.evaluations++;
    else this.allocate(prices);
  }

  observe(prices: ArrayLike<number>, volumes: ArrayLike<number>): void {
    this.total = 0;
    this.products.forEach((state, at) => {
      state.price = prices[at];
      this.total += state.volume = volumes[at];
      state.logVolume = Math.log(state.volume);
    });
    for (const nest of this.nests) {
      const volume = nest.members.reduce((total, state) => total + state.volume, 0);
      nest.share = volume / this.total;
      for (const state of nest.members) {
        state.share = state.volume / this.total;
        state.nestShare = state.volume / volume;
      }
    }
  }

  totalOf(): number {
    return this.total;
  }

  logSumOf(): number {
    return this.logSum;
  }

  /** c_g of a nest, at the last allocation. */
  levelOf(nest: number): number {
    return this.substitution === 1 ? this.regionLevel() : this.nests[nest].level;
  }

  /** μ c_g + (1 − μ) ln X_g, which is the same for every nest. */
  regionLevel(): number {
    return this.logBase - (this.substitution - this.theta) * this.logSum;
  }

  linearize(): void {
    const { theta, substitution, nests } = this;
    let response = 0;
    this.stiffen();
    for (const nest of nests) {
      let inNest = 0, inRegion = 0;
      for (const state of nest.members) {
        state.response = 1 / state.stiffness;
        if (nests.length === 1) state.nestShare = state.share;
        inNest += state.nestShare * state.response;
        inRegion += state.share * state.response;
      }
      nest.passThrough = substitution === 1 ? 1 : 1 / (substitution + (1 - substitution) * inNest);
      response += nest.passThrough * inRegion;
    }
    this.regionalResponse = substitution / (theta + (substitution - theta) * response);
  }

  respond(
    moved: readonly Product[],
    changes: ArrayLike<number>,
    watched: readonly Product[],
    into: Float64Array,
  ): void {
    const { products, nests, substitution, priceCoefficient } = this;
    let pressure = 0;
    // While this call runs, a state's `step` holds the change in its price.
    for (let at = 0; at < watched.length; at++) products[watched[at].index].step = 0;
    for (let at = 0; at < moved.length; at++) {
      const state = products[moved[at].index];
      const nest = nests[moved[at].nest];
      const change = (state.step = changes[at]) * state.response;
      pressure += nest.passThrough * state.share * change;
      nest.pressure += state.nestShare * change;
    }
    pressure *= this.regionalResponse * (substitution - this.theta);
    for (let at = 0; at < watched.length; at++) {
      const state = products[watched[at].index];
      const nest = nests[watched[at].nest];
      const relief = nest.passThrough * (pressure + (1 - substitution) * nest.pressure);
      into[at] = priceCoefficient * (state.step - relief) * state.response;
    }
    for (let at = 0; at < moved.length; at++) nests[moved[at].nest].pressure = 0;
  }

  /** The formula above simplifies here, and so keeps its digits where θ is small. */
  respondToCommonRise(into: Float64Array): void {
    const lost = this.priceCoefficient * this.theta * this.regionalResponse;
    this.products.forEach(({ product, response }, at) => {
      into[at] = lost * this.nests[product.nest].passThrough * response;
    });
  }

  /** Brings each terminal's stiffness up to date. */
  protected stiffen(): void {
    for (const state of this.products) state.congest();
  }

  /** Where Newton's method fails, the general way allocates, and its answer is copied here. */
  protected allocateInGeneral(prices: Float64Array): void {
    const { segment, products, substitution } = this;
    const general = this.general ??= new GeneralDemand(
      [segment],
      products.map(({ product }) => product),
    );
    general.allocate(prices);
    this.total = general.total;
    this.logSum = general.logSumOf(segment);
    general.products.forEach(({ volume, share, nestShare, berths: { logVolume } }, at) => {
      Object.assign(products[at], { volume, logVolume, share, nestShare });
    });
    for (const nest of this.nests) {
      const largest = nest.members.reduce((one, other) =>
        other.nestShare > one.nestShare ? other : one
      );
      nest.logVolume = largest.logVolume - Math.log(largest.nestShare);
      nest.share = largest.share / largest.nestShare;
      nest.level = (this.regionLevel() - (1 - substitution) * nest.logVolume) / substitution;
    }
  }
}
