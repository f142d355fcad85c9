// Curves for figures: one price moves while the others are held.
import { objectiveNow, stakesOf } from "./stakes.ts";
import type { Site } from "../site.ts";
import { drawnPrices, type Mixing } from "../mixed/means.ts";
import { DEFAULT_TOLERANCE } from "../../game/check.ts";
import { InputError } from "../../core/errors.ts";
import { clamp, evenlySpaced, sum } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { outlookOf, portChecker, tablesOf } from "./checker.ts";
import { Model } from "../model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { terminalIndex, validateScenario } from "../scenario/validate.ts";

const RESPONSE_POINTS = 81;
/** One curve repays tables only in a port this large. */
const TABLE_FROM = 100;

/**
 * What a terminal maximises, before fixed rent, as its own price moves. Against players who mix it
 * is a mean. Where its own player mixes, the other prices that it sets follow from choice to choice.
 */
export function objectiveCurve(
  model: Model,
  prices: readonly number[],
  mixing: Mixing[],
  site: Site,
): (price: number) => number {
  const own = mixing.find(({ terminals }) => terminals.includes(site.name));
  const draws = drawnPrices(model.scenario, prices, mixing.filter((one) => one !== own));
  const places = own?.terminals.map((name) => terminalIndex(model.scenario, name)) ?? [];
  const place = places.indexOf(site.index);
  const choices =
    own?.choices.map((choice) => choice.prices).sort((first, second) =>
      first[place] - second[place]
    ) ?? [];
  const stakes = stakesOf(site);
  if (mixing.length === 0) {
    const held = draws[0].prices;
    const outlook = outlookOf(model, held, [site], stakes, tablesOf(model, held, TABLE_FROM));
    return (price) => (outlook.allocate([price]), objectiveNow(stakes));
  }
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
      draw.prices[site.index] = price;
      model.allocation.allocate(draw.prices);
      return draw.chance * objectiveNow(stakes);
    }));
}

/** For two terminals: each one's best response to the other's price, as pairs of both prices. */
export function bestResponseCurves(
  scenario: Scenario,
  [low, high]: readonly [number, number],
): { terminal: string; prices: number[] }[] {
  const model = new Model(validateScenario(scenario));
  const playing = model.sites.filter(({ fixedPrice }) => fixedPrice === undefined);
  if (playing.length !== 2 || playing[0].owned === playing[1].owned) {
    throw new InputError(
      "Best-response curves need exactly two terminals that set their prices separately.",
    );
  }
  const check = portChecker(model, DEFAULT_TOLERANCE);

  const profiles = evenlySpaced(low, high, RESPONSE_POINTS).map((price) =>
    model.pricesAt(() => price)
  );
  const checks = profiles.map((profile) => finish(check(profile)));
  return playing.flatMap(({ name, index }, player) =>
    profiles.map((profile, at) => ({
      terminal: name,
      prices: Array.from(profile.with(index, checks[at][player].response[0])),
    }))
  );
}
