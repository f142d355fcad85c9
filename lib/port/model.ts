// A scenario in the solvers' form. Each run builds its own, so runs share no state.
import { checkRoom } from "./demand/room.ts";
import { groupsBy, wholeCoalitions } from "./scenario/owners.ts";
import { NestedAllocation } from "./demand/nested.ts";
import { LogitAllocation } from "./demand/logit.ts";
import { PairAllocation } from "./demand/pair.ts";
import { kindOf } from "./waiting/kinds.ts";
import type { Shape } from "./waiting/kind.ts";
import { InputError } from "../core/errors.ts";
import type { Allocation } from "./demand/allocation.ts";
import type { Scenario, WaitingCost } from "./scenario/scenario.ts";
import { Site } from "./site.ts";

export class Model {
  readonly sites: Site[];
  readonly allocation: Allocation;
  /** What was taken off every attractiveness, and so off the log sum, to keep them small. */
  readonly shift: number;
  /** A volume that no terminal reaches at any prices in bounds. */
  readonly reach: number;
  /** The sites whose waiting cost falls so fast that the allocation may not be unique. */
  readonly folded: Site[];
  readonly lowestPrice: number;
  readonly highestPrice: number;
  /** The bounds of each price. Both are the fixed price where there is one. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The size of a large move in each price: the whole range, or ten units of utility. */
  readonly spans: Float64Array;

  /** Takes a validated scenario. */
  constructor(readonly scenario: Scenario) {
    const { terminals, demand: { base, theta, priceCoefficient } } = scenario;
    this.shift = terminals.reduce(
      (top, { attractiveness = 0 }) => Math.max(top, attractiveness),
      -Infinity,
    );
    const sites = this.sites = terminals.map((terminal, at) =>
      new Site(at, terminal, scenario, this.shift)
    );
    link(sites, scenario);
    const logBase = Math.log(base) + theta * this.shift;
    this.allocation = allocationOf(sites, scenario, logBase);

    this.lowestPrice = scenario.priceBounds?.[0] ?? 0;
    this.lower = this.pricesAt(() => this.lowestPrice);
    const appeal = sites.reduce(
      (top, site) => Math.max(top, site.baseUtility + priceCoefficient * this.lower[site.index]),
      -Infinity,
    );
    const variety = Math.log(sites.length) +
      Math.log(this.allocation.nests.length) / this.allocation.substitution;
    this.reach = 2 * Math.exp(logBase + theta * (appeal + variety));
    if (!(this.reach > 1e-100 && this.reach < 1e100)) {
      throw new InputError(
        `Total demand, demand.base × exp(theta × log sum), comes to about ${this.reach}, which ` +
          `cannot be computed with. Check demand.base (${base}), attractiveness and userCost.`,
      );
    }
    checkRoom(sites, this.allocation, this.lower);
    findShapes(sites, priceCoefficient, this.reach);
    this.folded = sites.filter(({ shape, capacity }) =>
      shape.folded[0]?.[0] < this.reach / capacity
    );
    this.highestPrice = scenario.priceBounds?.[1] ?? this.ceiling();
    this.upper = this.pricesAt(() => this.highestPrice);
    const span = Math.min(this.highestPrice - this.lowestPrice, -10 / priceCoefficient);
    this.spans = new Float64Array(sites.length).fill(span);
  }

  /** A list of prices, with the fixed ones in their places. */
  pricesAt(price: (site: Site) => number): Float64Array {
    const prices = new Float64Array(this.sites.length);
    for (const site of this.sites) prices[site.index] = site.fixedPrice ?? price(site);
    return prices;
  }

  /** Allocates, and brings each site's `congestion` and `stiffness` up to date. */
  allocateWithSlopes(prices: Float64Array, nearby = false): void {
    if (nearby && this.folded.length === 0) this.allocation.allocateNearby(prices);
    else this.allocation.allocate(prices);
    for (let at = 0; at < this.sites.length; at++) this.sites[at].congest();
  }

  /** Writes each terminal's profit before fixed rents, with the rent that it receives (Eq. 17). */
  profits(prices: Float64Array, into: Float64Array): void {
    this.allocation.allocate(prices);
    this.account(into);
  }

  /** The same, at the last allocation. */
  account(into: Float64Array): void {
    const { sites } = this;
    for (let at = 0; at < sites.length; at++) {
      sites[at].account();
      into[at] = sites[at].operatingProfit - sites[at].rent;
    }
    for (let at = 0; at < sites.length; at++) {
      const { landlord } = sites[at];
      if (landlord !== undefined) into[landlord.index] += sites[at].rent;
    }
  }

  /**
   * The default highest price. A monopolist's markup is 1/(θ|b|), and congestion and rent add to
   * it, so this binds only where profit rises without end.
   */
  private ceiling(): number {
    const { theta, priceCoefficient, substitution } = this.allocation;
    this.allocateWithSlopes(this.pricesAt((site) => Math.max(0, site.baseCost)));
    return this.sites.reduce((highest, site) => {
      const rate = site.tariff.kinks.reduce(
        (top, { jump }) => top + Math.abs(jump),
        Math.abs(site.tariff.rate),
      );
      const cost = (Math.abs(site.marginalCost()) + rate) / (1 - site.tariff.share);
      const markup =
        (10 * Math.max(1 / substitution, site.stiffness) + 1 / Math.max(theta, 0.001)) /
        -priceCoefficient;
      return Math.max(
        highest,
        2 * cost + markup,
        2 * (this.scenario.terminals[site.index].price ?? 0),
      );
    }, 0);
  }
}

/** With one port, or μ = 1, ports do not matter, and all terminals share a nest. */
function allocationOf(sites: Site[], { terminals, demand }: Scenario, logBase: number): Allocation {
  const { theta, priceCoefficient, portSubstitution = 1 } = demand;
  const ports = portSubstitution < 1 ? [...groupsBy(terminals, "port").values()] : [];
  const constants = {
    logBase,
    theta,
    priceCoefficient,
    substitution: ports.length > 1 ? portSubstitution : 1,
  };
  if (ports.length > 1) {
    return new NestedAllocation(
      sites,
      ports.map((places) => places.map((at) => sites[at])),
      constants,
    );
  }
  return sites.some(({ logLimit }) => logLimit < Infinity)
    ? new NestedAllocation(sites, [sites], constants)
    : new (sites.length === 2 ? PairAllocation : LogitAllocation)(sites, constants);
}

function link(sites: Site[], scenario: Scenario): void {
  const named = new Map(sites.map((site) => [site.name, site]));
  for (const site of sites) {
    const paidTo = scenario.terminals[site.index].rent?.paidTo;
    site.landlord = paidTo === undefined ? undefined : named.get(paidTo);
    site.landlord?.tenants.push(site);
  }
  for (const places of groupsBy(scenario.terminals, "operator").values()) {
    const owned = places.map((at) => sites[at]);
    if (owned.length > 1) {
      for (const site of owned) Object.assign(site, { owned, coalition: owned, rho: 1 });
    }
  }
  for (const { members, rho } of wholeCoalitions(scenario)) {
    const coalition = members.flatMap((name) => named.get(name) ?? []);
    if (rho === 0 || coalition[0].owned.length === coalition.length) continue;
    for (const site of coalition) {
      Object.assign(site, { coalition, rho, owned: rho === 1 ? coalition : site.owned });
    }
  }
}

/** Gives each site the shape of its waiting cost. Most share one, which is found once. */
function findShapes(sites: Site[], priceCoefficient: number, reach: number): void {
  const limit = reach / sites.reduce((least, { capacity }) => Math.min(least, capacity), Infinity);
  const shapes = new Map<WaitingCost, Shape | undefined>();
  for (const site of sites) {
    const cost = site.waitingCost;
    if (!cost) continue;
    if (!shapes.has(cost)) shapes.set(cost, kindOf(cost).shape?.(cost, priceCoefficient, limit));
    site.shape = shapes.get(cost) ?? site.shape;
  }
}
