// Curves for figures: one price moves while the others are held.
import { OneSegmentDemand } from "../demand/one_segment.ts";
import { Objective } from "../model/objective.ts";
import type { Product } from "../model/products.ts";
import { type Mixing, placesOf, strategiesOf } from "../mixed/means.ts";
import { sampledDraws } from "../mixed/sampling.ts";
import { validatePrices } from "../prices.ts";
import { DEFAULT_TOLERANCE } from "../../game/check.ts";
import { InputError } from "../../core/errors.ts";
import { clamp, evenlySpaced, sum } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { OneSegmentCheck, portChecker } from "./checker.ts";
import { Model } from "../model.ts";
import type { Prices, Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";

const RESPONSE_POINTS = 81;
/** A mean over more draws than this is taken from a sample, whose error is too small to see. */
const MOST_DRAWS_IN_CURVE = 2000;
/** One curve repays tables only in a port this large. */
const TABLE_FROM = 100;

/**
 * What a terminal maximises, before fixed rent, as its own price moves. Against players who mix it
 * is a mean. Where its own player mixes, the other prices that it sets follow from choice to choice.
 */
export function objectiveCurve(
  model: Model,
  prices: Prices,
  mixing: Mixing[],
  product: Product,
): (price: number) => number {
  const { demand } = model;
  const player = model.playerOf[product.terminal.index];
  const own = mixing.find(({ terminals }) => terminals.includes(product.terminal.name));
  const strategies = strategiesOf(model, prices, mixing.filter((one) => one !== own));
  const draws = mixing.length > 0
    ? sampledDraws(model, strategies, MOST_DRAWS_IN_CURVE)
    : [{ prices: validatePrices(model, prices), probability: 1 }];
  const places = own ? placesOf(model, own) : [];
  const place = places.indexOf(product.index);
  const choices =
    own?.choices.map((choice) => choice.prices).sort((first, second) =>
      first[place] - second[place]
    ) ?? [];
  if (mixing.length === 0 && demand instanceof OneSegmentDemand) {
    const residual = new OneSegmentCheck(model, demand, draws[0].prices, 0, {
      tableFrom: TABLE_FROM,
    })
      .residualDemand(player, [product]);
    const objective = new Objective(player, (terminal) => residual.stateOf(terminal));
    return (price) => (residual.allocate([price]), objective.value());
  }
  const objective = model.objectiveOf(player);
  return (price) =>
    sum(draws.map((draw) => {
      const next = clamp(
        choices.findLastIndex((choice) => choice[place] < price) + 1,
        1,
        choices.length - 1,
      );
      places.forEach((index, at) => {
        const [from, to] = [choices[next - 1], choices[next]];
        const share = clamp((price - from[place]) / (to[place] - from[place]) || 0, 0, 1);
        draw.prices[index] = from[at] + share * (to[at] - from[at]);
      });
      draw.prices[product.index] = price;
      if (mixing.length > 0) model.allocateNearby(draw.prices);
      else demand.allocate(draw.prices);
      return draw.probability * objective.value();
    }));
}

/** For two terminals: each one's best response to the other's price, as pairs of both prices. */
export function bestResponseCurves(
  scenario: Scenario,
  [low, high]: readonly [number, number],
): { terminal: string; prices: number[] }[] {
  const model = new Model(validateScenario(scenario));
  const playing = model.players.flatMap(({ products }) => products);
  if (playing.length !== 2 || model.players.length !== 2 || model.segments.length > 1) {
    throw new InputError(
      "Best-response curves need exactly two terminals that set their prices separately, for one kind of cargo.",
    );
  }
  const check = portChecker(model, DEFAULT_TOLERANCE);

  const profiles = evenlySpaced(low, high, RESPONSE_POINTS).map((price) =>
    model.pricesAt(({ priceCap = price }) => Math.min(price, priceCap))
  );
  const checks = profiles.map((profile) => finish(check(profile)));
  return playing.flatMap(({ terminal: { name }, index }, player) =>
    profiles.map((profile, at) => ({
      terminal: name,
      prices: Array.from(profile.with(index, checks[at][player].response[0])),
    }))
  );
}
