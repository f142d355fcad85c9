import { sum } from "../core/numbers.ts";
import { feedback } from "./demand/slopes.ts";
import { Model } from "./model.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { validatePrices, validateScenario } from "./scenario/validate.ts";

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
  model.allocateWithSlopes(validatePrices(model.scenario, prices));
  const strength = feedback(model.allocation);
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
