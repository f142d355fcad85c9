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
  const { sites, allocation: { priceCoefficient } } = model;
  // `into` first holds, for each terminal, Σ_j (∂ its profit/∂x_j) q_j.
  into.fill(0);
  for (const site of sites) {
    const rent = site.tariff.share * site.price + rates[site.index];
    const yielding = site.share / site.stiffness;
    into[site.index] += (site.price - site.marginalCost() - rent) * yielding;
    if (site.landlord) into[site.landlord.index] += rent * yielding;
  }
  for (const { coalition, index, rho } of sites) {
    if (coalition.length === 1 || coalition[0].index !== index) continue;
    let shared = 0;
    for (const member of coalition) shared += into[member.index];
    for (const member of coalition) into[member.index] += rho * (shared - into[member.index]);
  }
  const strength = feedback(model.allocation);
  for (const site of sites) {
    const rent = site.tariff.share * site.price + rates[site.index];
    const margin = site.price - site.marginalCost() - site.rentBurden() * rent;
    into[site.index] = retained(site) * site.stiffness / priceCoefficient + margin -
      strength * into[site.index];
  }
}

/** Each terminal's marginal rent per TEU at the last allocation. */
export function marginalRates({ sites }: Model): number[] {
  return sites.map((site) => site.tariff.rateIn(site.tariff.segmentAt(site.volume)));
}
