// The exact method: Newton–Krylov on the first-order conditions of conditions.ts. Rent steps make
// those piecewise, so this is an active-set method. It solves the smooth system of one regime, moves
// to the regime that the answer points to, and repeats.
import type { Kink } from "../rent/tariff.ts";
import { krylovStep } from "../../numeric/krylov.ts";
import { solveEquations } from "../../numeric/newton.ts";
import { clamp } from "../../core/numbers.ts";
import { Conditions } from "./conditions.ts";
import type { Model } from "../model.ts";
import type { TerminalState } from "../demand/state.ts";
import { slopeJump } from "../model/players.ts";
import type { TerminalModel } from "../model/terminals.ts";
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
  return model.pricesAt(({ index, terminal, segment, baseCost, extraRent }) => {
    const { profit, rent, retained } = model.ownWeightOf(terminal);
    const cost = (profit * baseCost - rent * (terminal.tariff.rate + extraRent)) / retained;
    return clamp(cost - 1 / segment.priceCoefficient, model.lower[index], model.upper[index]);
  });
}

export function regimeAt({ terminals, demand }: Model, prices: Float64Array): Regime {
  if (terminals.some(({ tariff }) => tariff.kinks.length > 0)) demand.allocate(prices);
  return demand.terminals.map(({ terminal, volume }) => terminal.tariff.bandAt(volume));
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
    regime = model.demand.terminals.map((state, at) =>
      nextPlace(model, state, before[at], solved.rates[at])
    );
    const first = regime.findIndex((place, at) => place !== before[at]);
    if (first < 0) return { prices, consistent: true };
    // Moving everyone at once can cycle where moving one does not.
    if (tried.has(regime.join())) regime = before.with(first, regime[first]);
  }
  return { prices, consistent: false };
}

function nextPlace(model: Model, state: TerminalState, place: number, rate: number): number {
  const { terminal, terminal: { tariff, tariff: { kinks } }, volume } = state;
  const band = Math.floor(place);
  if (place !== band) {
    const gap = volume / kinks[band].volume - 1;
    // A price bound can keep the volume off the threshold.
    if (Math.abs(gap) > 1e-9) return gap < 0 ? band : band + 1;
    const progress = (rate - tariff.rateIn(band)) / kinks[band].jump;
    if (progress >= 0 && progress <= 1 && canRest(model, terminal, kinks[band])) return place;
    return progress < 0.5 ? band : band + 1;
  }
  const direction = Math.sign(tariff.bandAt(volume) - band);
  if (direction === 0) return place;
  return place +
    direction * (canRest(model, terminal, kinks[direction > 0 ? band : band - 1]) ? 0.5 : 1);
}

/**
 * Whether anyone's objective can peak on a threshold. A penalty can hold the payer and those who
 * share its profit. A discount can hold the landlord, but only if the payer's prices are stuck, or
 * the payer would move away.
 */
export function canRest(model: Model, terminal: TerminalModel, kink: Kink): boolean {
  const free = model.demand.terminals[terminal.index].products
    .some((state) => state.product.fixedPrice === undefined && !boundAt(model, state));
  if (free && slopeJump(model.playerOf[terminal.index], terminal, kink) > 0) return false;
  return model.players.some((player) => slopeJump(player, terminal, kink) < 0);
}

/** The place of the one price that can hold a terminal on a threshold, if there is only one. */
function solePriceHolding(model: Model, terminal: TerminalModel, kink: Kink): number | undefined {
  const [holder, other] = model.players.filter((one) => slopeJump(one, terminal, kink) < 0);
  const [product, second] = holder?.products ?? [];
  return kink.jump > 0 && !other && !second && product?.terminal === terminal
    ? product.index
    : undefined;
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
  const { terminals, demand } = model;
  const count = start.length;
  const scale = -model.priceCoefficient;
  const rates = terminals.map(({ tariff }, at) => tariff.rateIn(Math.floor(regime[at])));
  const resting = terminals.filter(({ index }) => !Number.isInteger(regime[index])).map((one) => {
    const kink = one.tariff.kinks[Math.floor(regime[one.index])];
    return { index: one.index, kink, solePrice: solePriceHolding(model, one, kink) };
  });
  /** The prices, and each resting terminal's rate: at its start, or at its limit on one `side`. */
  const unknowns = (prices: Float64Array, side: number): Float64Array => {
    const point = new Float64Array(count + resting.length);
    for (let at = 0; at < count; at++) point[at] = prices[at] * scale;
    resting.forEach(({ index, kink }, at) =>
      point[count + at] = (rates[index] + side * Math.abs(kink.jump)) * scale + side * FARTHEST_RATE
    );
    return point;
  };
  const [lower, upper] = [unknowns(model.lower, -1), unknowns(model.upper, 1)];
  const prices = start.slice();
  const conditions = new Conditions(model);
  const gaps = new Float64Array(count);

  const residual = (point: Float64Array, nearby = false): Float64Array => {
    for (let at = 0; at < count; at++) prices[at] = point[at] / scale;
    resting.forEach(({ index }, at) => rates[index] = point[count + at] / scale);
    model.allocateWithSlopes(prices, nearby);
    conditions.priceGaps(rates, gaps);
    const values = new Float64Array(point.length);
    for (let at = 0; at < count; at++) values[at] = scale * gaps[at];
    resting.forEach(({ index, kink, solePrice }, at) => {
      const shortfall = Math.log(kink.volume) - demand.terminals[index].logVolume;
      values[count + at] = Math.sign(kink.jump) * shortfall;
      if (solePrice === undefined) return;
      // The volume's equation is paired with the one price that holds it, so it yields to a bound.
      values[count + at] = -values[solePrice];
      values[solePrice] = shortfall;
    });
    for (let at = 0; at < count; at++) {
      values[at] = clamp(values[at], point[at] - upper[at], point[at] - lower[at]);
    }
    return values;
  };
  /** Newton asks for a step where it last took the residual, so demand holds that allocation. */
  const newtonStep = (point: Float64Array, values: Float64Array): Float64Array => {
    const nearby = (trial: Float64Array): Float64Array => residual(trial, true);
    if (resting.length > 0) return krylovStep(nearby, point, values);
    // A small terminal's markup is its stiffness, which falls as its price rises.
    const diagonal = new Float64Array(count).fill(1);
    let largest = 0;
    for (let at = 0; at < count; at++) {
      const state = demand.terminals[model.products[at].terminal.index];
      const slope = state.stiffnessSlope / state.stiffness;
      const free = values[at] > point[at] - upper[at] && values[at] < point[at] - lower[at];
      if (free && state.products.length === 1 && slope > 0 && slope < Infinity) {
        diagonal[at] += slope;
      }
      largest = Math.max(largest, Math.abs(values[at]));
    }
    // Far from the root a rough step does as well, and very near it few digits are left to gain.
    const leaving = Math.min(ROUGHEST_STEP, Math.max(largest / 10, PRECISION / largest / 10));
    return krylovStep(nearby, point, values, { diagonal, leaving });
  };
  const root = solveEquations(
    { lower, upper, residual, newtonStep, precision: PRECISION },
    unknowns(start, 0),
  );
  residual(root);
  for (let at = 0; at < count; at++) {
    const slack = 1e-12 * (1 + Math.abs(root[at]));
    if (root[at] <= lower[at] + slack) prices[at] = model.lower[at];
    else if (root[at] >= upper[at] - slack) prices[at] = model.upper[at];
  }
  return { prices, rates };
}
