// The elasticities of demand and the diversion ratios, from the slopes that the demand system gives.
// The diversion ratio from j to k is −(∂x_k/∂p_j) / (∂x_j/∂p_j).
import { sum } from "../core/numbers.ts";
import { Model } from "./model.ts";
import { assumptions } from "./scenario/assumptions.ts";
import type { Prices, Scenario } from "./scenario/scenario.ts";
import { validatePrices } from "./prices.ts";
import { validateScenario } from "./scenario/validate.ts";
import { outcomeWarnings, type Warning } from "./warnings.ts";

/** How volumes respond to prices, congestion included. */
export interface Elasticities {
  /**
   * The terminals, in the order of the rows and columns. With several segments there is a row and a
   * column for each price, named as in "Alder (Gateway)".
   */
  terminals: string[];
  /** Only with several segments: the terminal and the segment of each row. */
  products?: { terminal: string; segment: string }[];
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

export function elasticities(scenario: Scenario, prices: Prices): Elasticities {
  const model = new Model(validateScenario(scenario));
  const { products, demand } = model;
  model.allocateWithSlopes(validatePrices(model, prices));
  /** Filled by index, a list holds bare numbers. `map` may box each, at three times the memory. */
  const rowOf = (figure: (at: number) => number): number[] => {
    const row = new Array<number>(products.length);
    for (let at = 0; at < products.length; at++) row[at] = figure(at);
    return row;
  };
  const common = new Float64Array(products.length);
  const responses = new Float64Array(products.length);
  demand.respondToCommonRise(common);
  const table = products.map(() => rowOf(() => NaN));
  // `table[j][k]` first holds d ln x_j / dp_k.
  for (const product of products) {
    demand.respond([product], [1], products, responses);
    for (let at = 0; at < products.length; at++) table[at][product.index] = responses[at];
  }
  // The slopes of demand are symmetric, so row j also gives what each other product gains, for each
  // TEU that j has, when j's price rises. What leaves the market is j's answer to a common rise.
  const diversionRatios = table.map((row, from) => {
    row[from] = -common[from];
    // The own slope is summed from these, which keeps its digits at a share near 1.
    const lost = sum(row);
    const ratios = rowOf((to) => lost === 0 ? Number(from === to) : row[to] / lost + 0);
    row[from] = -lost;
    for (let at = 0; at < row.length; at++) row[at] = row[at] * demand.products[at].price + 0;
    return ratios;
  });
  const ports = products.map(({ terminal }) => model.scenario.terminals[terminal.index].port);
  const leavingPort = (): number[] =>
    diversionRatios.map((row, from) =>
      sum(row.filter((_, to) => to === from || ports[to] !== ports[from]))
    );
  const segmented = model.segments.length > 1;
  return {
    terminals: products.map((product) => segmented ? product.label : product.terminal.name),
    ...segmented && {
      products: products.map((one) => ({
        terminal: one.terminal.name,
        segment: one.segment.name!,
      })),
    },
    elasticities: table,
    diversionRatios,
    ...new Set(ports).size > 1 && { leavingPort: leavingPort() },
    warnings: [
      ...outcomeWarnings(model, []).filter(({ code }) => ABOUT_DEMAND.includes(code)),
      ...assumptions(model.scenario),
    ],
  };
}
