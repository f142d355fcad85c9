// Section 3.1: the volumes at given prices. With L the log sum and X_g a nest's volume, they solve
//   ln x_i − b f_i = utility_i + c_g,   μ c_g + (1 − μ) ln X_g = ln A − (μ − θ) L,   Σ x_i = A exp(θ L).
// One nest with μ = 1 is Eqs. 1 to 6. This class has the plain, sure way, and its heirs the fast ones.
import { InputError } from "../../core/errors.ts";
import type { Site } from "../site.ts";
import { closeBracket } from "./bracket.ts";
import { Nest } from "./nest.ts";

/** ln A, θ, b and μ. */
export type Constants = Pick<Allocation, "logBase" | "theta" | "priceCoefficient" | "substitution">;

export abstract class Allocation {
  readonly sites: Site[];
  readonly nests: Nest[];
  readonly logBase: number = NaN;
  readonly theta: number = NaN;
  readonly priceCoefficient: number = NaN;
  readonly substitution: number = NaN;
  logSum = NaN;
  /** X, the total volume. */
  total = NaN;
  evaluations = 0;
  /** The longest step in log volume, and the least stiffness, that `newton` will use. */
  protected longestStep = NaN;
  protected leastStiffness = NaN;

  constructor(sites: Site[], groups: Site[][], constants: Constants) {
    this.sites = sites;
    this.nests = groups.map((group) => new Nest(group));
    groups.forEach((group, at) => group.forEach((site) => site.nest = at));
    this.logBase = constants.logBase;
    this.theta = constants.theta;
    this.priceCoefficient = constants.priceCoefficient;
    this.substitution = constants.substitution;
  }

  /** Sets each site's price, volume and share, from the prices alone. */
  abstract allocate(prices: Float64Array): void;
  /** Where every way starts. */
  protected abstract withoutCongestion(prices: Float64Array): void;
  /** Newton on all unknowns at once. Says if it converged. */
  protected abstract newton(iterations: number): boolean;

  /**
   * The same to rounding, in a step or two, for prices a hair from the last ones. Demand must be
   * unique.
   */
  allocateNearby(prices: Float64Array): void {
    const { sites } = this;
    for (let at = 0; at < sites.length; at++) {
      sites[at].price = prices[at];
      sites[at].utility = sites[at].baseUtility + this.priceCoefficient * prices[at];
    }
    if (this.newton(3)) this.evaluations++;
    else this.allocate(prices);
  }

  /** c_g of a site's nest, at the last allocation. */
  levelOf(site: Site): number {
    return this.substitution === 1 ? this.regionLevel() : this.nests[site.nest].level;
  }

  /** μ c_g + (1 − μ) ln X_g, which is the same for every nest. */
  regionLevel(): number {
    return this.logBase - (this.substitution - this.theta) * this.logSum;
  }

  /** Sets the nests' shares from their log volumes, and returns the log of their total. */
  protected weighNests(): number {
    const { nests } = this;
    let top = -Infinity;
    for (let at = 0; at < nests.length; at++) top = Math.max(top, nests[at].logVolume);
    let weights = 0;
    for (let at = 0; at < nests.length; at++) {
      weights += nests[at].share = nests[at].logVolume === top
        ? 1
        : Math.exp(nests[at].logVolume - top);
    }
    for (let at = 0; at < nests.length; at++) nests[at].share /= weights;
    return top + Math.log(weights);
  }

  /** Sets the sites' shares, once the nests are weighed. */
  protected shareOut(): void {
    const { sites, nests } = this;
    for (let at = 0; at < sites.length; at++) {
      sites[at].share = sites[at].nestShare * nests[sites[at].nest].share;
    }
  }

  /** Solves for each volume at a nest's level, for that level at L, and for L, each within a bracket. */
  allocateByBrackets(prices: Float64Array): void {
    const { nests, theta, substitution } = this;
    this.withoutCongestion(prices);
    for (const site of this.sites) {
      site.logVolume = Math.min(site.logVolume, site.logCapacity);
    }
    let closed = true;
    const found = closeBracket((logSum) => {
      this.logSum = logSum;
      closed = nests.map((nest) => this.levelNest(nest)).every(Boolean);
      const logTotal = this.weighNests();
      this.total = Math.exp(logTotal);
      const excess = logTotal - this.logBase - theta * logSum;
      let yielding = 0;
      for (const nest of nests) yielding += nest.share * nest.following * nest.yielding;
      return { excess, fall: theta + (substitution - theta) * yielding };
    }, this.logSum);
    if (found && closed) this.shareOut();
    else this.allocateAcrossFold(prices);
  }

  private levelNest(nest: Nest): boolean {
    const { substitution } = this;
    const target = this.regionLevel();
    return closeBracket((level) => {
      nest.level = level;
      for (const site of nest.sites) {
        site.pull = site.utility + level;
        site.invert();
      }
      nest.weigh();
      nest.soften(substitution);
      return {
        excess: target - substitution * level - (1 - substitution) * nest.logVolume,
        fall: 1 / nest.following,
      };
    }, substitution === 1 ? target : nest.level);
  }

  /**
   * Where a waiting cost falls steeply, volumes jump as L moves, and a bracket can close on the
   * jump. Short steps with a floor under the stiffness drift to a stable allocation instead.
   */
  private allocateAcrossFold(prices: Float64Array): void {
    this.withoutCongestion(prices);
    for (let attempt = 0; attempt < 12; attempt++) {
      this.longestStep = 0.2;
      this.leastStiffness = 0.25 * (1 + attempt);
      this.newton(100 << (attempt >> 1));
      this.longestStep = 0.01;
      this.leastStiffness = -Infinity;
      if (this.newton(12)) return;
    }
    throw new InputError(
      `Demand has no allocation that could be found at the prices [${
        prices.slice(0, 20).join(", ")
      }]. ` +
        `Check that waitingCost rises with utilization, and that demand.base suits the capacities.`,
    );
  }
}
