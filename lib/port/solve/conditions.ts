// The first-order conditions, from the slopes of demand.
import { feedback } from "../demand/slopes.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";

/** How much of a rise in its own revenue a terminal keeps. */
export function retained(site: Site): number {
  return 1 - site.rentBurden() * site.tariff.share;
}

/**
 * Writes each terminal's first-order condition at the last allocation, in units of price:
 * ∂objective/∂price = condition × b × volume / stiffness. It is 0 at a smooth peak and above 0
 * where the price is too high. It stays well scaled however small the share, and all take O(n).
 * `rates` is each terminal's marginal rent per TEU.
 */
export function firstOrderConditions(
  model: Model,
  rates: ArrayLike<number>,
  into: Float64Array,
): void {
  const { sites, allocation } = model;
  const { nests, substitution, priceCoefficient } = allocation;
  const strength = feedback(allocation);
  // `into` first holds, for each terminal, Σ_j (∂ its objective/∂x_j) ω_j share_j / d_j.
  into.fill(0);
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    credit(site, rates, nests[site.nest].following * site.share / site.stiffness, into);
  }
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    if (site.coalition.length > 1 && site.coalition[0] === site) pool(site.coalition, into);
  }
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    const rent = site.tariff.share * site.price + rates[site.index];
    const margin = site.price - site.marginalCost() - site.rentBurden() * rent;
    into[site.index] = retained(site) * site.stiffness / priceCoefficient + margin -
      strength * nests[site.nest].following * into[site.index];
  }
  if (substitution === 1) return;
  // The same sum within each port, for the cargo that stays in it.
  const local = new Float64Array(sites.length);
  const touched = new Set<Site[]>();
  for (const nest of nests) {
    for (const site of nest.sites) {
      credit(site, rates, site.nestShare / site.stiffness, local);
      const { coalition, landlord } = site;
      if (coalition.length > 1) touched.add(coalition);
      if (landlord) touched.add(landlord.coalition);
    }
    for (const coalition of touched) if (coalition.length > 1) pool(coalition, local);
    for (const { index } of nest.sites) {
      into[index] -= (1 - substitution) * nest.following * local[index];
      local[index] = 0;
    }
    if (touched.size === 0) continue;
    for (const coalition of touched) for (const { index } of coalition) local[index] = 0;
    touched.clear();
  }
}

/** Adds what one more TEU at a site earns it and its landlord, with a weight. */
function credit(site: Site, rates: ArrayLike<number>, weight: number, into: Float64Array): void {
  const rent = site.tariff.share * site.price + rates[site.index];
  into[site.index] += (site.price - site.marginalCost() - rent) * weight;
  if (site.landlord) into[site.landlord.index] += rent * weight;
}

/** Turns each member's own figure into that of its objective. */
function pool(coalition: Site[], figures: Float64Array): void {
  let shared = 0;
  for (const { index } of coalition) shared += figures[index];
  for (const site of coalition) {
    if (site.owned[0] !== site) continue;
    let own = 0;
    for (const { index } of site.owned) own += figures[index];
    for (const { index } of site.owned) figures[index] = own + site.rho * (shared - own);
  }
}

/** Each terminal's marginal rent per TEU at the last allocation. */
export function marginalRates({ sites }: Model): number[] {
  return sites.map((site) => site.tariff.rateIn(site.tariff.segmentAt(site.volume)));
}
