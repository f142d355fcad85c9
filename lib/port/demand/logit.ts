// The fast form of Eqs. 1 to 6, whose plain form is appendix_a.ts. With y = ln x and L the log sum, it solves
//   y_i − b f_i = utility_i + ln A − (1 − θ) L   and   Σ x_i = A exp(θ L).
// The Jacobian is diagonal plus rank one, so a Newton step is O(n). Every call starts afresh, so
// the volumes depend on the prices alone and never on earlier calls.
import { Allocation, type Constants } from "./allocation.ts";
import { exponential } from "../../numeric/exponential.ts";
import type { Site } from "../site.ts";

const QUICK_ITERATIONS = 16;
/** The length of a step within which its second-order terms help. */
const NEAR = 0.3;
/** The error after a step is of the order of its cube, so after one this small it is rounding. */
const LAST_STEP = 1e-5;
export const STEP_LENGTHS = { NEAR, LAST_STEP };

export class LogitAllocation extends Allocation {
  private readonly congested: boolean;
  private settled = false;
  private stepsLeft = 0;
  /** The shift of the utilities, and the sum of their exponentials. */
  private top = NaN;
  private weights = NaN;

  constructor(sites: Site[], constants: Constants) {
    super(sites, [sites], constants);
    this.congested = sites.some((site) => site.waitingCost !== undefined);
  }

  /** It allocates no memory. */
  allocate(prices: Float64Array): void {
    this.begin(prices);
    this.sumUp();
    this.shareUp();
    this.end(prices);
  }

  /**
   * `allocate` in parts is `begin`, `sumUp`, `shareUp`, any few calls of `step`, and `end`. The bits
   * are the same.
   */
  begin(prices: Float64Array): void {
    this.evaluations++;
    this.weigh(prices);
    this.longestStep = 1.5;
    this.leastStiffness = 0.02;
    this.settled = !this.congested;
    this.stepsLeft = QUICK_ITERATIONS;
  }

  step(): void {
    this.settled ||= this.newton(1);
    this.stepsLeft--;
  }

  end(prices: Float64Array): void {
    if (!this.settled && !this.newton(this.stepsLeft)) this.allocateByBrackets(prices);
  }

  protected withoutCongestion(prices: Float64Array): void {
    this.weigh(prices);
    this.sumUp();
    this.shareUp();
  }

  /** Utilities are shifted so that no exponential overflows. */
  private weigh(prices: Float64Array): void {
    const { sites } = this;
    let top = -Infinity;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      site.price = prices[at];
      site.utility = site.baseUtility + this.priceCoefficient * prices[at];
      // Any shift near the top will do, and a branch that is seldom taken costs less.
      if (site.utility > top + 20) top = site.utility;
    }
    let weights = 0;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      site.share = site.utility === top ? 1 : Math.exp(site.utility - top);
      weights += site.share;
    }
    this.top = top;
    this.weights = weights;
  }

  sumUp(): void {
    this.logSum = this.top + Math.log(this.weights);
  }

  shareUp(): void {
    const { sites, weights } = this;
    const logTotal = this.logBase + this.theta * this.logSum;
    this.total = Math.exp(logTotal);
    const perWeight = 1 / weights;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      site.share *= perWeight;
      site.volume = site.share * this.total;
      site.logVolume = logTotal + site.utility - this.logSum;
    }
  }

  /**
   * Newton on all log volumes and L at once. Near the answer it adds the second-order terms, solved
   * with the same Jacobian (Chebyshev's method), which triples the digits. Says if it converged.
   */
  protected newton(iterations: number): boolean {
    const { sites, theta, leastStiffness } = this;
    const spill = 1 - theta;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const common = this.logBase - spill * this.logSum;
      let surplus = -1;
      let yielding = 0;
      let exact = true;
      // A site's step is `step` − `drag` × `softness`, and `drag` is known only after this pass.
      // So each sum of squared steps is gathered as a quadratic in `drag`.
      let ownSquares = 0, softSquares = 0;
      let ownCurvature = 0, mixedCurvature = 0, softCurvature = 0;
      for (let at = 0; at < sites.length; at++) {
        const site = sites[at];
        site.congest();
        let { stiffness } = site;
        if (stiffness < leastStiffness) {
          stiffness = leastStiffness;
          exact = false;
        }
        const { share } = site;
        const softness = site.softness = 1 / stiffness;
        const step = site.step = (site.utility + site.congestion + common - site.logVolume) *
          softness;
        const weight = share * (1 - site.bend * softness);
        surplus += share * (1 + step);
        yielding += share * softness;
        ownSquares += step * step;
        softSquares += softness * softness;
        ownCurvature += weight * step * step;
        mixedCurvature += weight * step * softness;
        softCurvature += weight * softness * softness;
      }
      const response = 1 / (theta + spill * yielding);
      const firstOrder = surplus * response;
      const drag = spill * firstOrder;
      const totalSquare = theta * firstOrder * theta * firstOrder;
      // At least half the sum of the squared steps, which is all that the tests on it need.
      const squares = totalSquare + ownSquares + drag * drag * softSquares;
      const curvature = ownCurvature - drag * (2 * mixedCurvature - drag * softCurvature) -
        totalSquare;
      if (!(squares < Infinity)) return false;
      const near = exact && squares < NEAR * NEAR ? 0.5 : 0;
      let damping = 1;
      for (let at = 0; squares > this.longestStep * this.longestStep && at < sites.length; at++) {
        damping = Math.min(
          damping,
          this.longestStep / Math.abs(sites[at].step - drag * sites[at].softness),
        );
      }
      const secondOrder = near * curvature * response;
      const logSumStep = damping * firstOrder + secondOrder;
      const totalStep = theta * logSumStep;
      const last = squares < (exact ? LAST_STEP * LAST_STEP : 1e-26);
      this.logSum += logSumStep;
      const total = this.total *= last
        ? 1 + totalStep * (1 + totalStep / 2)
        : exponential(totalStep);
      for (let at = 0; at < sites.length; at++) {
        const site = sites[at];
        const { softness } = site;
        const plain = site.step - drag * softness;
        const step = damping * plain -
          (near * site.bend * plain * plain + spill * secondOrder) * softness;
        site.logVolume += step;
        const gain = step - totalStep;
        site.share *= last ? 1 + gain * (1 + gain / 2) : exponential(gain);
        site.volume = site.share * total;
      }
      if (last) return true;
    }
    return false;
  }
}
