// Diversion between a merger's parties, and their gross upward pricing pressure index (GUPPI).
import { sum } from "../../core/numbers.ts";
import { Model } from "../../port/model.ts";
import type { Product } from "../../port/model/products.ts";
import { type Outcome, pricesOf } from "../../port/outcome.ts";
import { validatePrices } from "../../port/prices.ts";
import { ownersOf } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { Conditions } from "../../port/solve/conditions.ts";
import { ownerOfEach } from "./ownership.ts";

/** Where the cargo goes that one party's terminal loses when its price rises. */
export interface Diversion {
  /** The terminal whose price rises. With segments, all its prices rise by the same amount. */
  from: string;
  /** A terminal of another party. */
  to: string;
  /** The TEU that `to` gains, for each TEU that `from` loses. */
  ratio: number;
}

/** The screens that need only the old prices. */
export interface PricingPressure {
  /** Between each two terminals that the change ties together, both ways. */
  diversion: Diversion[];
  /**
   * For each terminal of a party, in the first scenario's order: the profit that the other parties
   * gain when its price rises, per TEU that it loses, as a share of its price. Under a stake only
   * the newly counted part of that profit is taken. `null` for the rest, and for a fixed price.
   */
  guppi: (number | null)[];
  /** Where there are segments: the same for each one's price alone, by the segment's name. */
  guppiBySegment?: Record<string, (number | null)[]>;
}

/** A rival on a rent threshold gains cargo, so it pays the rate just above it. */
const JUST_ABOVE = 1 + 1e-7;

/** By product: the slope of its player's objective in its price, in units of its terminal's profit. */
function objectiveSlopes(model: Model): number[] {
  const rates = model.demand.terminals.map(({ terminal: { tariff }, volume }) =>
    tariff.rateIn(tariff.bandAt(volume * JUST_ABOVE))
  );
  const [conditions, slopes] = [new Conditions(model), new Float64Array(model.products.length)];
  for (const player of model.players) conditions.relativeSlopes(player, rates, slopes);
  return model.demand.products.map(({ product: { index, terminal }, volume }) => {
    const { retained, profit } = model.ownWeightOf(terminal);
    return slopes[index] * volume * retained / profit;
  });
}

/** `ties` lists, for each terminal, those that it is newly tied to. */
export function pricingPressure(
  before: Outcome,
  merged: Scenario,
  ties: number[][],
): PricingPressure {
  const models = [before.scenario, merged].map((scenario) => {
    const model = new Model(scenario);
    model.allocateWithSlopes(validatePrices(model, pricesOf(before)));
    return model;
  });
  // What the new owners add to that slope is the other parties' gain, as far as it now counts.
  const [oldSlopes, newSlopes] = models.map(objectiveSlopes);
  const [{ demand, productsOf, terminals, segments }] = models;
  const stateOf = ({ index }: Product) => demand.products[index];
  const gained = (moved: readonly Product[], watched: readonly Product[]): number => {
    const responses = new Float64Array(watched.length);
    demand.respond(moved, moved.map(() => 1), watched, responses);
    return sum(watched.map((product, at) => stateOf(product).volume * responses[at]));
  };
  const owners = ownerOfEach(ownersOf(before.scenario));
  const parties = new Set(ties.flat().map((at) => owners.get(terminals[at].name)));
  const guppiOf = (at: number, products: readonly Product[]): number | null => {
    if (!parties.has(owners.get(terminals[at].name))) return null;
    const moved = products.filter(({ fixedPrice }) => fixedPrice === undefined);
    if (moved.length === 0) return null;
    const states = moved.map(stateOf);
    const price = sum(states.map((one) => one.price * one.volume)) /
      sum(states.map(({ volume }) => volume));
    const gain = sum(moved.map(({ index }) => newSlopes[index] - oldSlopes[index]));
    const guppi = gain / -gained(moved, moved) / price + 0;
    return Number.isFinite(guppi) ? guppi : null;
  };
  return {
    diversion: ties.flatMap((tied, from) => {
      const own = productsOf[from];
      const lost = tied.length > 0 ? -gained(own, own) : 0;
      return tied.map((to) => ({
        from: terminals[from].name,
        to: terminals[to].name,
        ratio: lost > 0 ? gained(own, productsOf[to]) / lost : 0,
      }));
    }),
    guppi: productsOf.map((products, at) => guppiOf(at, products)),
    ...merged.segments && {
      guppiBySegment: Object.fromEntries(segments.map((segment) => [
        segment.name,
        productsOf.map((own, at) => guppiOf(at, own.filter((one) => one.segment === segment))),
      ])),
    },
  };
}
