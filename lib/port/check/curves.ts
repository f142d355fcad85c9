// Curves for figures: one price moves while the others are held.
import { DEFAULT_TOLERANCE } from "../../game/check.ts";
import { InputError } from "../../core/errors.ts";
import { clamp, evenlySpaced } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { portChecker } from "./checker.ts";
import { Model } from "../model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validatePrices, validateScenario } from "../scenario/validate.ts";

/** One terminal at one trial price. */
export interface CurvePoint {
  terminal: string;
  price: number;
  volume: number;
  /** What it maximises: its profit before fixed rent, plus ρ times its partners'. */
  objective: number;
}

const RESPONSE_POINTS = 81;

/** Each playing terminal's curve within `reach` of its price, which is itself one of the points. */
export function profitCurves(
  scenario: Scenario,
  prices: readonly number[],
  reach: number,
  points: number,
): CurvePoint[] {
  const model = new Model(validateScenario(scenario));
  const held = validatePrices(model.scenario, prices);
  const profits = new Float64Array(held.length);
  return model.sites.filter(({ fixedPrice }) => fixedPrice === undefined).flatMap((site) => {
    const centre = held[site.index];

    const [low, high] = [centre - reach, centre + reach].map((end) =>
      clamp(end, model.lowestPrice, model.highestPrice)
    );
    return [...new Set([...evenlySpaced(low, high, points), centre])].sort((first, second) =>
      first - second
    ).map((price) => {
      model.profits(held.with(site.index, price), profits);
      const objective = site.coalition.reduce(
        (total, other) => total + site.weightOn(other) * profits[other.index],
        0,
      );
      return { terminal: site.name, price, volume: site.volume, objective };
    });
  });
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
