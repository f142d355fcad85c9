// Terminals among which shippers choose as in the paper: a port, or all where ports do not matter.
// In nest g a volume solves ln x − b f = utility + c_g, so rivals act only through the level c_g.
import type { Site } from "../site.ts";

export class Nest {
  readonly sites: Site[];
  /** c_g. */
  level = NaN;
  logVolume = NaN;
  /** Its share of the region. */
  share = NaN;
  /** d ln volume / d level: the mean of 1 / stiffness. */
  yielding = NaN;
  /** ω = 1 / (μ + (1 − μ) yielding): how its level follows the region's. */
  following = NaN;
  /** Scratch for a Newton step. */
  step = NaN;

  constructor(sites: Site[]) {
    this.sites = sites;
  }

  /** Sets `logVolume`, and each site's `volume` and `nestShare`, from the sites' log volumes. */
  weigh(): void {
    const { sites } = this;
    let top = -Infinity;
    for (let at = 0; at < sites.length; at++) top = Math.max(top, sites[at].logVolume);
    const size = Math.exp(top);
    let weights = 0;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      weights += site.nestShare = site.logVolume === top ? 1 : Math.exp(site.logVolume - top);
      site.volume = site.nestShare * size;
    }
    const perWeight = 1 / weights;
    for (let at = 0; at < sites.length; at++) sites[at].nestShare *= perWeight;
    this.logVolume = top + Math.log(weights);
  }

  /** Sets `yielding` and `following` from the sites' nest shares and stiffness. */
  soften(substitution: number): void {
    let yielding = 0;
    for (const site of this.sites) yielding += site.nestShare / site.stiffness;
    this.yielding = yielding;
    this.following = 1 / (substitution + (1 - substitution) * yielding);
  }
}
