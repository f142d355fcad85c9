// The fast allocation for several ports, or for hard limits. The Jacobian is diagonal, plus one
// rank for each nest, plus one, so a Newton step is O(n).
import { Allocation } from "./allocation.ts";

const QUICK_ITERATIONS = 40;
/** The error after a step is of the order of its square, so after one this small it is rounding. */
const LAST_STEP = 2e-8;

export class NestedAllocation extends Allocation {
  /** It allocates no memory. */
  allocate(prices: Float64Array): void {
    const { sites } = this;
    this.evaluations++;
    this.withoutCongestion(prices);
    for (let at = 0; at < sites.length; at++) sites[at].keepClear();
    this.longestStep = 2;
    this.leastStiffness = 0.02;
    if (!this.newton(QUICK_ITERATIONS)) this.allocateByBrackets(prices);
  }

  protected withoutCongestion(prices: Float64Array): void {
    const { sites, nests, substitution } = this;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      site.price = prices[at];
      site.logVolume = site.utility = site.baseUtility + this.priceCoefficient * prices[at];
    }
    // The sums that weigh volumes here weigh utilities: first LS_g, then μ LS.
    for (let at = 0; at < nests.length; at++) {
      const nest = nests[at];
      nest.weigh();
      nest.level = (substitution - 1) * nest.logVolume;
      nest.logVolume *= substitution;
    }
    this.logSum = this.weighNests() / substitution;
    for (let at = 0; at < nests.length; at++) nests[at].level += this.regionLevel();
    for (let at = 0; at < sites.length; at++) sites[at].logVolume += nests[sites[at].nest].level;
  }

  protected newton(iterations: number): boolean {
    const { sites, nests, theta, substitution, leastStiffness } = this;
    const apart = 1 - substitution;
    const spill = substitution - theta;
    for (let iteration = 0, last = false; iteration <= iterations; iteration++) {
      for (let at = 0; at < nests.length; at++) nests[at].weigh();
      const logTotal = this.weighNests();
      if (last) {
        this.total = Math.exp(logTotal);
        this.shareOut();
        return true;
      }
      let surplus = logTotal - this.logBase - theta * this.logSum;
      // Each step is first found with L held, and each site's with its level held too.
      let fall = theta;
      let exact = true;
      for (let group = 0; group < nests.length; group++) {
        const nest = nests[group];
        let growth = 0;
        let yielding = 0;
        for (let at = 0; at < nest.sites.length; at++) {
          const site = nest.sites[at];
          site.congest();
          exact &&= site.stiffness >= leastStiffness;
          site.softness = 1 / Math.max(site.stiffness, leastStiffness);
          site.step = (site.utility + site.congestion + nest.level - site.logVolume) *
            site.softness;
          growth += site.nestShare * site.step;
          yielding += site.nestShare * site.softness;
        }
        nest.following = 1 / (substitution + apart * yielding);
        nest.step = nest.following *
          (this.regionLevel() - substitution * nest.level - apart * (nest.logVolume + growth));
        surplus += nest.share * (growth + yielding * nest.step);
        fall += spill * nest.share * nest.following * yielding;
      }
      const logSumStep = surplus / fall;
      for (let at = 0; at < nests.length; at++) {
        nests[at].step -= spill * nests[at].following * logSumStep;
      }
      let longest = 0;
      let damping = 1;
      for (let at = 0; at < sites.length; at++) {
        const site = sites[at];
        site.step += nests[site.nest].step * site.softness;
        // At a price far beyond the rest, rounding alone makes a step.
        const blur = 1e-15 * (Math.abs(site.utility) + Math.abs(nests[site.nest].level));
        longest = Math.max(longest, Math.abs(site.step) - blur);
        // A site that is nearly empty moves nobody else, so it may take a long step.
        const emptiness = Math.max(0, Math.min(site.logCapacity, logTotal) - site.logVolume - 2);
        const allowed = this.longestStep * (1 + emptiness / 2);
        if (Math.abs(site.step) * damping > allowed) damping = allowed / Math.abs(site.step);
      }
      if (!(longest < Infinity)) return false;
      last = longest < (exact ? LAST_STEP : 1e-13);
      this.logSum += damping * logSumStep;
      for (let at = 0; at < nests.length; at++) nests[at].level += damping * nests[at].step;
      for (let at = 0; at < sites.length; at++) {
        const site = sites[at];
        site.step *= damping;
        if (site.logLimit < Infinity) {
          site.bendStep();
          last &&= Math.abs(site.step) < LAST_STEP * (site.logLimit - site.logVolume) + 1e-14;
        }
        site.logVolume += site.step;
      }
    }
    return false;
  }
}
