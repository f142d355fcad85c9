// What a player needs of the market as it tries other prices, with everyone else's held.
import { exponential, logarithm } from "../../numeric/exponential.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import type { Crowd } from "./volume_table.ts";

export interface Outlook {
  /** Sets `total`, and the price and volume of the sites that are watched, at the movers' prices. */
  allocate(chosen: number[]): void;
  total: number;
}

/** An outlook that accounts for all the cargo, as bounds need. */
export interface WholeOutlook extends Outlook {
  /** Each nest's terminals that are watched, and its others as one, whose `level` is kept current. */
  nests: { sites: Site[]; crowd?: Crowd }[];
  /** The nests that are not listed, as one. */
  rest?: Crowd;
  levelOf(site: Site): number;
  /** Of its nest. */
  shareOf(site: Site): number;
}

/** The plain way: a full allocation each time. `prices` is lent, and left as it was. */
export class FullOutlook implements WholeOutlook {
  total = NaN;
  readonly nests: WholeOutlook["nests"];
  private readonly held: number[];

  constructor(
    private readonly model: Model,
    private readonly prices: Float64Array,
    private readonly movers: Site[],
  ) {
    this.nests = model.allocation.nests;
    this.held = movers.map(({ index }) => prices[index]);
  }

  allocate(chosen: number[]): void {
    const { model: { allocation }, prices, movers, held } = this;
    for (let at = 0; at < movers.length; at++) prices[movers[at].index] = chosen[at];
    allocation.allocate(prices);
    for (let at = 0; at < movers.length; at++) prices[movers[at].index] = held[at];
    this.total = allocation.total;
  }

  levelOf(site: Site): number {
    return this.model.allocation.levelOf(site);
  }

  shareOf(site: Site): number {
    return this.nests.length > 1 ? site.nestShare : site.share;
  }
}

/** The allocation at the prices that are held, from which the quick outlooks start. */
export class Standing {
  readonly logSum: number = NaN;
  readonly total: number = NaN;
  readonly regionLevel: number = NaN;
  readonly levels: number[];
  readonly logVolumes: number[];
  readonly shares: number[];

  constructor(readonly model: Model, readonly prices: Float64Array) {
    const { allocation, sites } = model;
    allocation.allocate(prices);
    this.logSum = allocation.logSum;
    this.total = allocation.total;
    this.regionLevel = allocation.regionLevel();
    this.levels = allocation.nests.map((nest) => allocation.levelOf(nest.sites[0]));
    this.logVolumes = sites.map(({ logVolume }) => logVolume);
    this.shares = sites.map(({ share }) => share);
  }
}

/**
 * With one port and no waiting, Eqs. 3 to 5 give one mover's volume outright. Its share must be
 * small, as its rivals' is taken as 1 less its own.
 */
export class UncongestedOutlook implements Outlook {
  total = NaN;
  private readonly rivals: number = NaN;
  private readonly logTotal: number = NaN;
  private readonly standing: Standing;
  private readonly mover: Site;
  private readonly watched: Site[];
  private readonly full: Outlook;

  constructor(standing: Standing, mover: Site, watched: Site[], full: Outlook) {
    this.standing = standing;
    this.mover = mover;
    this.watched = watched;
    this.full = full;
    this.rivals = 1 - standing.shares[mover.index];
    this.logTotal = Math.log(standing.total);
  }

  allocate(chosen: number[]): void {
    const { standing, mover, watched } = this;
    const { allocation } = standing.model;
    // Weights are in units of today's sum of them.
    const utility = mover.baseUtility + allocation.priceCoefficient * chosen[0] - standing.logSum;
    if (utility > 600) {
      this.full.allocate(chosen);
      this.total = this.full.total;
      return;
    }
    const weight = exponential(utility);
    const weights = this.rivals + weight;
    const rise = logarithm(weights);
    const shift = (allocation.theta - 1) * rise;
    this.total = standing.total * exponential(allocation.theta * rise);
    const perWeight = this.total / weights;
    for (let at = 0; at < watched.length; at++) {
      const site = watched[at];
      const moves = site === mover;
      site.price = moves ? chosen[0] : standing.prices[site.index];
      site.volume = (moves ? weight : standing.shares[site.index]) * perWeight;
      site.logVolume = (moves ? this.logTotal + utility : standing.logVolumes[site.index]) + shift;
    }
    allocation.evaluations++;
  }
}
