// The fast allocation for one port with no hard limits: Eqs. 1 to 6, whose plain form is in
// appendix_a.ts. With y = ln x and LS the log sum, it solves
//   y_i − b f_i = utility_i + ln A − (1 − θ) LS   and   Σ x_i = A exp(θ LS)
// by Chebyshev's method, which is Newton's with the second-order terms added. The Jacobian is
// diagonal plus rank one, so a step is O(n). It allocates no memory.
import type { Product, SegmentModel } from "../model/products.ts";
import { OneSegmentDemand } from "./one_segment.ts";

const MOST_ITERATIONS = 16;
/** The length of a step within which its second-order terms help. */
const NEAR = 0.3;
/** The error after a step is of the order of its cube, so after one this small it is rounding. */
const LAST_STEP = 1e-5;
/** In log volume. */
const LONGEST_STEP = 1.5;
/** Where a waiting cost falls, the step uses at least this stiffness. */
const LEAST_STIFFNESS = 0.02;

export class LogitDemand extends OneSegmentDemand {
  readonly congested: boolean;

  constructor(segment: SegmentModel, products: readonly Product[]) {
    super(segment, products);
    this.congested = products.some(({ terminal }) => terminal.waitingCost !== undefined);
  }

  allocate(prices: Float64Array): void {
    this.evaluations++;
    this.allocateWithoutCongestion(prices);
    if (this.congested && !this.newton(MOST_ITERATIONS)) this.allocateInGeneral(prices);
  }

  override allocateNearby(prices: Float64Array): void {
    if (this.congested) super.allocateNearby(prices);
    else this.allocate(prices);
  }

  /** Eqs. 2 to 6 with no waiting. Utilities are shifted so that no exponential overflows. */
  private allocateWithoutCongestion(prices: Float64Array): void {
    const { products } = this;
    let top = -Infinity;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.price = prices[at];
      state.utility = state.product.baseUtility + this.priceCoefficient * prices[at];
      // Any shift near the top will do, and a branch that is seldom taken costs less.
      if (state.utility > top + 20) top = state.utility;
    }
    let weights = 0;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.share = state.utility === top ? 1 : Math.exp(state.utility - top);
      weights += state.share;
    }
    this.logSum = top + Math.log(weights);
    const logTotal = this.logBase + this.theta * this.logSum;
    this.total = Math.exp(logTotal);
    const perWeight = 1 / weights;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.share *= perWeight;
      state.volume = state.share * this.total;
      state.logVolume = logTotal + state.utility - this.logSum;
    }
  }

  protected newton(iterations: number): boolean {
    const { products, theta } = this;
    const competition = 1 - theta;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const level = this.logBase - competition * this.logSum;
      let excessShare = -1;
      let meanResponse = 0;
      let exact = true;
      // A terminal's step is its `step` − `levelFall` × its `response`, and `levelFall` is known only
      // after this pass. So each sum of squared steps is gathered as a quadratic in `levelFall`.
      let ownSquares = 0, responseSquares = 0;
      let ownCurvature = 0, mixedCurvature = 0, responseCurvature = 0;
      for (let at = 0; at < products.length; at++) {
        const state = products[at];
        state.congest();
        let { stiffness } = state;
        if (stiffness < LEAST_STIFFNESS) {
          stiffness = LEAST_STIFFNESS;
          exact = false;
        }
        const { share } = state;
        const response = state.response = 1 / stiffness;
        const step = state.step = (state.utility + state.congestion + level - state.logVolume) *
          response;
        const weight = share * (1 - state.stiffnessSlope * response);
        excessShare += share * (1 + step);
        meanResponse += share * response;
        ownSquares += step * step;
        responseSquares += response * response;
        ownCurvature += weight * step * step;
        mixedCurvature += weight * step * response;
        responseCurvature += weight * response * response;
      }
      const logSumResponse = 1 / (theta + competition * meanResponse);
      const firstOrder = excessShare * logSumResponse;
      const levelFall = competition * firstOrder;
      const totalSquare = theta * firstOrder * theta * firstOrder;
      // At least half the sum of the squared steps, which is all that the tests on it need.
      const squares = totalSquare + ownSquares + levelFall * levelFall * responseSquares;
      const curvature = ownCurvature -
        levelFall * (2 * mixedCurvature - levelFall * responseCurvature) - totalSquare;
      if (!(squares < Infinity)) return false;
      const near = exact && squares < NEAR * NEAR ? 0.5 : 0;
      let damping = 1;
      for (let at = 0; squares > LONGEST_STEP * LONGEST_STEP && at < products.length; at++) {
        const { step, response } = products[at];
        damping = Math.min(damping, LONGEST_STEP / Math.abs(step - levelFall * response));
      }
      const secondOrder = near * curvature * logSumResponse;
      const logSumStep = damping * firstOrder + secondOrder;
      const totalStep = theta * logSumStep;
      const last = squares < (exact ? LAST_STEP * LAST_STEP : 1e-26);
      this.logSum += logSumStep;
      const total = this.total *= growthOf(totalStep);
      for (let at = 0; at < products.length; at++) {
        const state = products[at];
        const { response } = state;
        const plain = state.step - levelFall * response;
        const step = damping * plain -
          (near * state.stiffnessSlope * plain * plain + competition * secondOrder) * response;
        state.logVolume += step;
        const gain = step - totalStep;
        state.share *= growthOf(gain);
        state.volume = state.share * total;
      }
      if (last) return true;
    }
    return false;
  }
}

/** exp of a step. Most steps are so short that its series is exact to rounding, and much quicker. */
function growthOf(step: number): number {
  if (!(Math.abs(step) < 1 / 32)) return Math.exp(step);
  const square = step * step;
  return 1 + step +
    square *
      (1 / 2 + step * (1 / 6) +
        square * (1 / 24 + step * (1 / 120) + square * (1 / 720 + step * (1 / 5040))));
}
