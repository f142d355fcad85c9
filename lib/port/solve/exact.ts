// Newton on the first-order conditions. Rent steps make them piecewise, so it solves the smooth
// system of one regime, moves to the regime that the answer points to, and repeats.
import type { Kink } from "../rent/tariff.ts";
import { krylovStep } from "../../numeric/krylov.ts";
import { solveEquations } from "../../numeric/newton.ts";
import { clamp } from "../../core/numbers.ts";
import { firstOrderConditions, retained } from "./conditions.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { boundAt } from "../warnings.ts";

/** For each terminal, how many thresholds lie below its volume. A half means on the next one. */
export type Regime = number[];

const MOST_REGIME_CHANGES = 60;
const PRECISION = 1e-13;
const ROUGHEST_STEP = 0.01;
/** In utility. Where no rent can hold a volume, Newton would raise it until it swamps the prices. */
const FARTHEST_RATE = 1e3;

/** Cost plus the markup of a small terminal. */
export function openingPrices(model: Model): Float64Array {
  const { lowestPrice, highestPrice, allocation } = model;
  return model.pricesAt((site) => {
    const cost = (site.baseCost + site.rentBurden() * site.tariff.rate) / retained(site);
    return clamp(cost - 1 / allocation.priceCoefficient, lowestPrice, highestPrice);
  });
}

export function regimeAt(model: Model, prices: Float64Array): Regime {
  if (model.sites.some(({ tariff: { kinks } }) => kinks.length > 0)) {
    model.allocation.allocate(prices);
  }
  return model.sites.map((site) => site.tariff.segmentAt(site.volume));
}

/** Prices at which no small move helps, if Newton reaches them. Regimes in `tried` end the walk. */
export function stationaryPrices(
  model: Model,
  start: Float64Array,
  regime: Regime = regimeAt(model, start),
  tried: Set<string> = new Set(),
): { prices: Float64Array; consistent: boolean } {
  let prices = start;
  for (let change = 0; change < MOST_REGIME_CHANGES && !tried.has(regime.join()); change++) {
    tried.add(regime.join());
    const solved = solveRegime(model, regime, prices);
    const before = regime;
    prices = solved.prices;
    regime = model.sites.map((site) =>
      nextPlace(model, site, before[site.index], solved.rates[site.index])
    );
    const first = regime.findIndex((place, at) => place !== before[at]);
    if (first < 0) return { prices, consistent: true };
    // Moving everyone at once can cycle where moving one does not.
    if (tried.has(regime.join())) regime = before.with(first, regime[first]);
  }
  return { prices, consistent: false };
}

function nextPlace(model: Model, site: Site, place: number, rate: number): number {
  const { tariff: { kinks }, volume } = site;
  const segment = Math.floor(place);
  if (place !== segment) {
    const gap = volume / kinks[segment].volume - 1;
    // A price bound can keep the volume off the threshold.
    if (Math.abs(gap) > 1e-9) return gap < 0 ? segment : segment + 1;
    const progress = (rate - site.tariff.rateIn(segment)) / kinks[segment].jump;
    if (progress >= 0 && progress <= 1 && canRest(model, site, kinks[segment])) return place;
    return progress < 0.5 ? segment : segment + 1;
  }
  const direction = Math.sign(site.tariff.segmentAt(volume) - segment);
  if (direction === 0) return place;
  return place +
    direction * (canRest(model, site, kinks[direction > 0 ? segment : segment - 1]) ? 0.5 : 1);
}

/**
 * Whether anyone's profit can peak on a threshold. A penalty holds the payer and its partners. A
 * discount holds the landlord, but only if the payer's price is stuck, or it would move away.
 */
export function canRest(model: Model, site: Site, { jump }: Kink): boolean {
  if (site.rentBurden() === 0) return false;
  if (jump > 0) return site.coalition.some(({ fixedPrice }) => fixedPrice === undefined);
  return site.landlord !== undefined &&
    (site.fixedPrice !== undefined || boundAt(model, site) !== undefined);
}

/**
 * The unknowns are the prices and, for each terminal on a threshold, the marginal rent
 * that would hold it there. All are in units of utility, so no currency changes the steps.
 */
function solveRegime(
  model: Model,
  regime: Regime,
  start: Float64Array,
): { prices: Float64Array; rates: number[] } {
  const { sites, allocation } = model;
  const scale = -allocation.priceCoefficient;
  const resting = sites.filter(({ index }) => !Number.isInteger(regime[index]));
  const rates = sites.map((site) => site.tariff.rateIn(Math.floor(regime[site.index])));
  const unknowns = (prices: Float64Array, rate: (site: Site) => number): Float64Array => {
    const point = new Float64Array(sites.length + resting.length);
    for (let at = 0; at < sites.length; at++) point[at] = prices[at] * scale;
    resting.forEach((site, at) => point[sites.length + at] = rate(site) * scale);
    return point;
  };
  const reach = (site: Site): number =>
    Math.abs(site.tariff.kinks[Math.floor(regime[site.index])].jump) + FARTHEST_RATE / scale;
  const lower = unknowns(model.lower, (site) => rates[site.index] - reach(site));
  const upper = unknowns(model.upper, (site) => rates[site.index] + reach(site));
  const prices = start.slice();
  const conditions = new Float64Array(sites.length);

  const residual = (point: Float64Array, nearby = false): Float64Array => {
    for (let at = 0; at < sites.length; at++) prices[at] = point[at] / scale;
    resting.forEach(({ index }, at) => rates[index] = point[sites.length + at] / scale);
    model.allocateWithSlopes(prices, nearby);
    firstOrderConditions(model, rates, conditions);
    const values = new Float64Array(point.length);
    for (let at = 0; at < sites.length; at++) {
      values[at] = scale * conditions[at] / retained(sites[at]);
    }
    resting.forEach((site, at) => {
      const { volume, jump } = site.tariff.kinks[Math.floor(regime[site.index])];
      const shortfall = Math.log(volume) - site.logVolume;
      values[sites.length + at] = Math.sign(jump) * shortfall;
      if (jump < 0 || site.coalition.length > 1) return;
      // Only its own price can hold it there. Paired with that price, the equation yields to a bound.
      values[sites.length + at] = -scale * conditions[site.index];
      values[site.index] = shortfall;
    });
    for (let at = 0; at < sites.length; at++) {
      values[at] = clamp(values[at], point[at] - upper[at], point[at] - lower[at]);
    }
    return values;
  };
  /** Newton asks for a step where it last took the residual, so the sites hold that allocation. */
  const newtonStep = (point: Float64Array, values: Float64Array): Float64Array => {
    const nearby = (trial: Float64Array): Float64Array => residual(trial, true);
    if (resting.length > 0) return krylovStep(nearby, point, values);
    // A small terminal's markup is its stiffness, which falls as its price rises.
    const diagonal = new Float64Array(sites.length).fill(1);
    let largest = 0;
    for (let at = 0; at < sites.length; at++) {
      const slope = sites[at].bend / sites[at].stiffness;
      const free = values[at] > point[at] - upper[at] && values[at] < point[at] - lower[at];
      if (free && slope > 0 && slope < Infinity) diagonal[at] += slope;
      largest = Math.max(largest, Math.abs(values[at]));
    }
    // Far from the root a rough step does as well, and very near it few digits are left to gain.
    const leaving = Math.min(ROUGHEST_STEP, Math.max(largest / 10, PRECISION / largest / 10));
    return krylovStep(nearby, point, values, { diagonal, leaving });
  };
  const root = solveEquations(
    { lower, upper, residual, newtonStep, precision: PRECISION },
    unknowns(start, (site) => rates[site.index]),
  );
  residual(root);
  for (let at = 0; at < sites.length; at++) {
    const slack = 1e-12 * (1 + Math.abs(root[at]));
    if (root[at] <= lower[at] + slack) prices[at] = model.lower[at];
    else if (root[at] >= upper[at] - slack) prices[at] = model.upper[at];
  }
  return { prices, rates };
}
