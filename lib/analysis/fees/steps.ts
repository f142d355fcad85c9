// What the search must know of stepped rents. Under flat rates the threshold has no slope, and the
// best discount is often the steepest that still leaves an equilibrium, where no limit is in sight.
import { clamp, evenlySpaced } from "../../core/numbers.ts";
import { climbPeaks } from "../../numeric/line_search.ts";
import type { Model } from "../../port/model.ts";
import type { Outcome } from "../../port/outcome.ts";
import { validatePrices } from "../../port/prices.ts";
import type { Prices } from "../../port/scenario/scenario.ts";
import { tariffOf } from "../../port/rent/parts.ts";
import { type RentVariable, shareOfRange } from "./variables.ts";

/** Thresholds to start from, as shares of the volume. */
const REACHES = [0.25, 0.5, 0.7, 0.85, 1, 1.2];
const MOST_GAPS = 6;
const MOST_SINGLE_MOVES = 6;

/**
 * For each terminal, how far it is from leaving for the other side of its discount: what it would
 * lose there at best, over what the discount is worth on its volume. Below 0 it leaves. A discount
 * is the lower of two straight tariffs, so the other side is the other line, and this is smooth.
 */
export function thresholdMargins(
  model: Model,
  prices: Prices,
  places: number[],
): number[] {
  const { demand, lower, upper } = model;
  const markup = -1 / model.priceCoefficient;
  const held = validatePrices(model, prices);
  return places.map((place) => {
    const state = demand.terminals[place];
    const { terminal, terminal: { tariff } } = state;
    const free = model.productsOf[place].filter(({ fixedPrice }) => fixedPrice === undefined);
    const [kink, ...others] = tariff.kinks;
    const discount = kink && others.length === 0 ? kink.jump * model.ownWeightOf(terminal).rent : 0;
    if (discount < 1e-4 * markup || free.length === 0) return 1;
    const objective = model.objectiveOf(model.playerOf[place]);
    demand.allocate(held);
    const [now, { volume }] = [objective.value(), state];
    const side = volume > kink.volume ? 1 : -1;
    const trial = held.slice();
    // The discount is the same on every segment, so all the terminal's prices shift together.
    const across = (shift: number): number => {
      for (const { index } of free) {
        trial[index] = clamp(held[index] + shift, lower[index], upper[index]);
      }
      demand.allocate(trial);
      return objective.value() - discount * Math.max(0, side * (state.volume - kink.volume));
    };
    const room = Math.max(
      ...free.map(({ index }) => side * ((side > 0 ? upper : lower)[index] - held[index])),
    );
    const kept = model.ownWeightOf(terminal).profit * (1 - tariff.share);
    const ends = [0, side * Math.min(room, 1.5 * discount / kept)];
    const samples = evenlySpaced(Math.min(...ends), Math.max(...ends), 4)
      .map((at) => ({ at, value: across(at) }));
    const best = Math.max(
      ...[...samples, ...climbPeaks(across, samples, 1e-6)].map(({ value }) => value),
    );
    return (now - best) / (discount * Math.max(volume, kink.volume));
  });
}

/**
 * Flat rents at the rates that the last TEU pay in an outcome, which leave its prices as they are,
 * with thresholds on each side of the volumes. From there both rates have slopes of their own.
 */
export function steppedStarts(
  variables: RentVariable[],
  point: number[],
  outcome: Outcome,
): number[][] {
  if (!variables.some(({ part }) => part === "stepRate" || part === "threshold")) return [];
  const { scenario: { terminals }, volumes, utilization } = outcome;
  const lastRate = (place: number): number => {
    const tariff = tariffOf(terminals[place]);
    return tariff.rateIn(tariff.bandAt(volumes[place]));
  };
  const loads = ({ places }: RentVariable): number[] =>
    places.map((place) => utilization[place]).sort((first, second) => first - second);
  const restart = (threshold: (loads: number[]) => number, only?: RentVariable): number[] =>
    variables.map((variable, at) => {
      const { part, places } = variable;
      if (only && only.places[0] !== places[0]) return point[at];
      if (part === "threshold") return shareOfRange(variable, threshold(loads(variable)));
      if (part !== "perTeu" && part !== "stepRate") return point[at];
      return shareOfRange(
        variable,
        places.reduce((total, place) => total + lastRate(place), 0) / places.length,
      );
    });
  const thresholds = variables.filter(({ part }) => part === "threshold");
  const gaps = Math.min(MOST_GAPS, (thresholds[0]?.places.length ?? 1) - 1);
  const starts = [
    ...REACHES.map((reach) => restart((all) => reach * all[reach > 1 ? all.length - 1 : 0])),
    // One threshold for all can also lie between their loads.
    ...Array.from({ length: gaps }, (_, gap) =>
      restart((all) => {
        const at = Math.floor(gap * (all.length - 1) / gaps);
        return (all[at] + all[at + 1]) / 2;
      })),
    ...thresholds.length > 1 && thresholds.length <= MOST_SINGLE_MOVES
      ? thresholds.flatMap((variable) =>
        [0.6, 1.2].map((reach) => restart(([load]) => reach * load, variable))
      )
      : [],
  ];
  return [...new Map(starts.map((start) => [start.join(), start])).values()];
}
