// What a player maximises, as a weighted sum over the terminals that it has a stake in.
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";

/** Gains below this share of an objective's terms are rounding. */
const ROUNDING = 1e-12;

export class Stake {
  readonly site: Site;
  /** The weight on the site's revenue less operating cost. */
  readonly operating: number = NaN;
  /** The weight on the rent that it pays: below 0 for a payer, above 0 for its landlord. */
  readonly rent: number = NaN;

  constructor(player: Site, site: Site) {
    this.site = site;
    this.operating = player.weightOn(site);
    this.rent = player.weightOn(site.landlord) - this.operating;
  }
}

/** The terminals whose prices one player sets, and what it maximises. */
export interface PortPlayer {
  members: Site[];
  stakes: Stake[];
}

/** The terminals of an operator, or of a full coalition, are one player. */
export function playersOf({ sites }: Model): PortPlayer[] {
  const plays = (site: Site): boolean => site.fixedPrice === undefined;
  return sites.filter((site) => site.owned.find(plays) === site)
    .map((site) => ({ members: site.owned.filter(plays), stakes: stakesOf(site) }));
}

export function stakesOf(player: Site): Stake[] {
  const { coalition } = player;
  const sites = coalition.some(({ tenants }) => tenants.length > 0)
    ? [...new Set([...coalition, ...coalition.flatMap(({ tenants }) => tenants)])]
    : coalition;
  return sites.map((site) => new Stake(player, site));
}

export function stakeValue({ site, operating, rent }: Stake): number {
  site.account();
  return operating * site.operatingProfit + rent * site.rent;
}

/** The objective, before fixed rents, at the sites' present prices and volumes. */
export function objectiveNow(stakes: Stake[]): number {
  let value = 0;
  for (let at = 0; at < stakes.length; at++) value += stakeValue(stakes[at]);
  return value;
}

/** The gain that counts as none: a share of the revenue and rent that the owners take in now. */
export function toleranceNow({ members, stakes }: PortPlayer, share: number): number {
  const owners = members.length > 1 ? members[0].owned : members;
  let revenue = 0;
  let terms = 0;
  for (const { site } of stakes) {
    site.account();
    if (owners.includes(site)) revenue += Math.abs(site.price * site.volume);
    else if (site.landlord && owners.includes(site.landlord)) revenue += Math.abs(site.rent);
    terms += Math.abs(site.price * site.volume) + Math.abs(site.operatingProfit) +
      Math.abs(site.rent);
  }
  // Near underflow a volume has too few digits to compare.
  return Math.max(share * revenue, ROUNDING * terms, 1e-290);
}
