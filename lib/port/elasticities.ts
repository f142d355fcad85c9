import { sum } from "../core/numbers.ts";
import { drags, feedback } from "./demand/slopes.ts";
import { Model } from "./model.ts";
import { assumptions } from "./scenario/assumptions.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { validatePrices, validateScenario } from "./scenario/validate.ts";
import type { Site } from "./site.ts";
import { outcomeWarnings, type Warning } from "./warnings.ts";

/** How volumes respond to prices, congestion included. */
export interface Elasticities {
  /** The terminals, in the order of the rows and columns. */
  terminals: string[];
  /** `elasticities[j][k]` is d ln volume_j / d ln price_k. */
  elasticities: number[][];
  /**
   * `diversionRatios[j][k]` is the share of the cargo that j loses by raising its price which
   * goes to k. The diagonal is the share that goes to no terminal, so each row sums to 1. It
   * leaves the port or, where there are several ports, the whole region.
   */
  diversionRatios: number[][];
  /**
   * Only where there are several ports: the share of each terminal's lost cargo that leaves its own
   * port, whether for another port or out of the region.
   */
  leavingPort?: number[];
  /** What was assumed of demand, and what is doubtful in it at these prices. */
  warnings: Warning[];
}

/** The other warnings are about profits and the choice of prices. */
const ABOUT_DEMAND = [
  "overCapacity",
  "berthsFull",
  "waitingCostFalls",
  "tinyDemand",
  "demandNotUnique",
];

export function elasticities(scenario: Scenario, prices: readonly number[]): Elasticities {
  const model = new Model(validateScenario(scenario));
  const { sites, allocation } = model;
  const { theta, priceCoefficient, substitution, nests } = allocation;
  model.allocateWithSlopes(validatePrices(model.scenario, prices));
  const drag = drags(allocation);
  const strength = feedback(allocation);
  /** Filled by index, a list holds bare numbers. `map` may box each, at three times the memory. */
  const rowOf = (figure: (site: Site) => number): number[] => {
    const row = new Array<number>(sites.length);
    for (let at = 0; at < sites.length; at++) row[at] = figure(sites[at]);
    return row;
  };
  const totals: number[] = [];
  const diversionRatios = sites.map((from) => {
    // What each other terminal, and the outside, gains for a unit of `from`'s share and softness.
    const following = nests[from.nest].following;
    const outlets = rowOf((to) => to === from ? 0 : drag(from, to));
    const lost = substitution === theta
      ? substitution * following
      : strength * following * theta / (substitution - theta);
    // Summed afresh, since 1 − drag loses every digit for a terminal with nearly the whole market.
    const total = totals[from.index] = sum(outlets) + lost;
    outlets[from.index] = lost;
    return rowOf((to) => total === 0 ? Number(from === to) : outlets[to.index] / total);
  });
  const ports = model.scenario.terminals.map(({ port }) => port);
  const leavingPort = (): number[] =>
    diversionRatios.map((row, from) =>
      sum(row.filter((_, to) => to === from || ports[to] !== ports[from]))
    );
  return {
    terminals: sites.map(({ name }) => name),
    elasticities: sites.map((row) =>
      rowOf((from) => {
        const response = from === row ? totals[row.index] : -drag(row, from);
        return priceCoefficient * from.price * response / row.stiffness + 0;
      })
    ),
    diversionRatios,
    ...new Set(ports).size > 1 && { leavingPort: leavingPort() },
    warnings: [
      ...outcomeWarnings(model, []).filter(({ code }) => ABOUT_DEMAND.includes(code)),
      ...assumptions(model.scenario),
    ],
  };
}
