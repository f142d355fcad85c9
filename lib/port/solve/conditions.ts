// Implicit derivatives of the allocation. With d the stiffness and q = share / d,
//   ∂ln x_j/∂p_i = b (1[i = j] − κ q_i) / d_j,   where κ = (1 − θ) / (θ + (1 − θ) Σ q).
import { sum } from "../../core/numbers.ts";
import { Model } from "../model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Site } from "../site.ts";
import { validatePrices, validateScenario } from "../scenario/validate.ts";

/** κ at the last allocation, which must have its slopes. */
export function feedback({ sites, allocation: { theta } }: Model): number {
  let yielding = 0;
  for (const site of sites) yielding += site.share / site.stiffness;
  return (1 - theta) / (theta + (1 - theta) * yielding);
}

/** How much of a rise in its own revenue a terminal keeps. */
export function retained(site: Site): number {
  return 1 - site.rentBurden() * site.revenueShare;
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
    const rent = site.revenueShare * site.price + rates[site.index];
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
  const strength = feedback(model);
  for (const site of sites) {
    const rent = site.revenueShare * site.price + rates[site.index];
    const margin = site.price - site.marginalCost() - site.rentBurden() * rent;
    into[site.index] = retained(site) * site.stiffness / priceCoefficient + margin -
      strength * into[site.index];
  }
}

/** Each terminal's marginal rent per TEU at the last allocation. */
export function marginalRates({ sites }: Model): number[] {
  return sites.map((site) => site.rateIn(site.segmentAt(site.volume)));
}

/** How volumes respond to prices, congestion included. */
export interface Elasticities {
  /** The terminals, in the order of the rows and columns. */
  terminals: string[];
  /** `elasticities[j][k]` is d ln volume_j / d ln price_k. */
  elasticities: number[][];
  /**
   * `diversionRatios[j][k]` is the share of the cargo that j loses by raising its price which
   * goes to k. The diagonal is the share that leaves the port, so each row sums to 1.
   */
  diversionRatios: number[][];
}

export function elasticities(scenario: Scenario, prices: readonly number[]): Elasticities {
  const model = new Model(validateScenario(scenario));
  const { sites, allocation } = model;
  const { theta, priceCoefficient } = allocation;
  allocation.allocateWithSlopes(validatePrices(model.scenario, prices));
  const strength = feedback(model);
  const yielding = sites.map(({ share, stiffness }) => share / stiffness);
  // Summed afresh, since 1 − κ q loses every digit for a terminal with nearly the whole market.
  const outlets = sites.map(({ index }) => theta + (1 - theta) * sum(yielding.with(index, 0)));
  return {
    terminals: sites.map(({ name }) => name),
    elasticities: sites.map((row) =>
      sites.map(({ index, price }) => {
        const response = index === row.index ? outlets[index] / (1 - theta) : -yielding[index];
        return priceCoefficient * price * strength * response / row.stiffness + 0;
      })
    ),
    diversionRatios: outlets.map((outlet, from) =>
      yielding.map((taken, to) =>
        outlet === 0 ? Number(from === to) : (from === to ? theta : (1 - theta) * taken) / outlet
      )
    ),
  };
}
