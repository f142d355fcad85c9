// The fast allocation for one segment with several ports, or with hard limits: Newton's method on
// the equations of one_segment.ts. The Jacobian is diagonal, plus one rank for each nest, plus one,
// so a step is O(n). It allocates no memory.
import { type Nest, OneSegmentDemand } from "./one_segment.ts";

const MOST_ITERATIONS = 40;
/** The error after a step is of the order of its square, so after one this small it is rounding. */
const LAST_STEP = 2e-8;
/** In log volume. */
const LONGEST_STEP = 2;
/** Where a waiting cost falls, the step uses at least this stiffness. */
const LEAST_STIFFNESS = 0.02;

export class NestedDemand extends OneSegmentDemand {
  allocate(prices: Float64Array): void {
    const { products } = this;
    this.evaluations++;
    this.guessWithoutCongestion(prices);
    for (let at = 0; at < products.length; at++) products[at].stayBelowLimit();
    if (!this.newton(MOST_ITERATIONS)) this.allocateInGeneral(prices);
  }

  private guessWithoutCongestion(prices: Float64Array): void {
    const { products, nests, substitution, priceCoefficient } = this;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.price = prices[at];
      state.logVolume = state.utility = state.product.baseUtility + priceCoefficient * prices[at];
    }
    // With utilities in place of log volumes, the two sums give LS_g and then μ LS.
    for (let at = 0; at < nests.length; at++) {
      const nest = nests[at];
      sumNest(nest);
      nest.level = (substitution - 1) * nest.logVolume;
      nest.logVolume *= substitution;
    }
    this.logSum = this.sumRegion() / substitution;
    for (let at = 0; at < nests.length; at++) nests[at].level += this.regionLevel();
    for (let at = 0; at < products.length; at++) {
      products[at].logVolume += nests[products[at].product.nest].level;
    }
  }

  /** Sets the nests' shares from their log volumes, and returns the log of their total. */
  private sumRegion(): number {
    const { nests } = this;
    let top = -Infinity;
    for (let at = 0; at < nests.length; at++) top = Math.max(top, nests[at].logVolume);
    let weights = 0;
    for (let at = 0; at < nests.length; at++) {
      const nest = nests[at];
      weights += nest.share = nest.logVolume === top ? 1 : Math.exp(nest.logVolume - top);
    }
    for (let at = 0; at < nests.length; at++) nests[at].share /= weights;
    return top + Math.log(weights);
  }

  protected newton(iterations: number, error = 0): boolean {
    const lastStep = Math.max(LAST_STEP, Math.sqrt(error));
    const { products, nests, theta, substitution } = this;
    const withinPort = 1 - substitution;
    const betweenPorts = substitution - theta;
    for (let iteration = 0, last = false; iteration <= iterations; iteration++) {
      for (let at = 0; at < nests.length; at++) sumNest(nests[at]);
      const logTotal = this.sumRegion();
      if (last) {
        this.total = Math.exp(logTotal);
        for (let at = 0; at < products.length; at++) {
          const state = products[at];
          state.share = state.nestShare * nests[state.product.nest].share;
        }
        return true;
      }
      // Each step is first found with LS held, and each terminal's with its nest's level held too.
      // `excess` is then the residual of the last equation, and `slope` how it falls with LS.
      let excess = logTotal - this.logBase - theta * this.logSum;
      let slope = theta;
      let exact = true;
      for (let place = 0; place < nests.length; place++) {
        const nest = nests[place];
        let growth = 0;
        let meanResponse = 0;
        for (let at = 0; at < nest.members.length; at++) {
          const state = nest.members[at];
          state.congest();
          exact &&= state.stiffness >= LEAST_STIFFNESS;
          state.response = 1 / Math.max(state.stiffness, LEAST_STIFFNESS);
          state.step = (state.utility + state.congestion + nest.level - state.logVolume) *
            state.response;
          growth += state.nestShare * state.step;
          meanResponse += state.nestShare * state.response;
        }
        nest.passThrough = 1 / (substitution + withinPort * meanResponse);
        nest.step = nest.passThrough *
          (this.regionLevel() - substitution * nest.level - withinPort * (nest.logVolume + growth));
        excess += nest.share * (growth + meanResponse * nest.step);
        slope += betweenPorts * nest.share * nest.passThrough * meanResponse;
      }
      const logSumStep = excess / slope;
      for (let at = 0; at < nests.length; at++) {
        nests[at].step -= betweenPorts * nests[at].passThrough * logSumStep;
      }
      let longest = 0;
      let damping = 1;
      for (let at = 0; at < products.length; at++) {
        const state = products[at];
        const nest = nests[state.product.nest];
        state.step += nest.step * state.response;
        // At a price far beyond the rest, rounding alone makes a step.
        const rounding = 1e-15 * (Math.abs(state.utility) + Math.abs(nest.level));
        longest = Math.max(longest, Math.abs(state.step) - rounding);
        // A terminal that is nearly empty affects nobody else, so it may take a long step.
        const room = Math.min(state.terminal.logCapacity, logTotal) - state.logVolume - 2;
        const allowed = LONGEST_STEP * (1 + Math.max(0, room) / 2);
        if (Math.abs(state.step) * damping > allowed) damping = allowed / Math.abs(state.step);
      }
      if (!(longest < Infinity)) return false;
      last = longest < (exact ? lastStep : 1e-13);
      this.logSum += damping * logSumStep;
      for (let at = 0; at < nests.length; at++) nests[at].level += damping * nests[at].step;
      for (let at = 0; at < products.length; at++) {
        const state = products[at];
        const { logLimit } = state.terminal;
        state.step *= damping;
        if (logLimit < Infinity) {
          state.limitStep();
          last &&= Math.abs(state.step) < lastStep * (logLimit - state.logVolume) + 1e-14;
        }
        state.logVolume += state.step;
      }
    }
    return false;
  }
}

/** Sets the nest's log volume, and each member's volume and share of it, from their log volumes. */
function sumNest(nest: Nest): void {
  const { members } = nest;
  let top = -Infinity;
  for (let at = 0; at < members.length; at++) top = Math.max(top, members[at].logVolume);
  const size = Math.exp(top);
  let weights = 0;
  for (let at = 0; at < members.length; at++) {
    const state = members[at];
    weights += state.nestShare = state.logVolume === top ? 1 : Math.exp(state.logVolume - top);
    state.volume = state.nestShare * size;
  }
  const perWeight = 1 / weights;
  for (let at = 0; at < members.length; at++) members[at].nestShare *= perWeight;
  nest.logVolume = top + Math.log(weights);
}
