import { assumptions } from "./scenario/assumptions.ts";
import { groupsBy } from "./scenario/owners.ts";
import { InputError } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import { Model } from "./model.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { validatePrices, validateScenario } from "./scenario/validate.ts";
import { outcomeWarnings, type Warning } from "./warnings.ts";

/** The totals of one port or one operator. Money is a year's. */
export interface GroupTotals {
  /** As its terminals name it. */
  name: string;
  /** Its terminals' volume. */
  throughput: number;
  /** The rent that they pay. A port's is its own landlord's revenue. */
  rentRevenue: number;
  /** Their revenue less operating cost. */
  portProfit: number;
  /** Their profit after all rent paid and received. */
  profit: number;
}

/** What happens at given prices. Lists follow the scenario's order, and money is a year's. */
export interface Outcome {
  /** A copy of the scenario. */
  scenario: Scenario;
  /** Per TEU. */
  prices: number[];
  /** TEU a year. */
  volumes: number[];
  /** Of the total volume. */
  shares: number[];
  /** Volume over capacity. */
  utilization: number[];
  /** After fixed costs, and all rent paid and received. */
  profits: number[];
  /**
   * Without fixed rents on either side, as in Table 6. What a guarantee would charge at a volume
   * of 0 counts as fixed rent.
   */
  profitsBeforeFixedRent: number[];
  /** All the rent that each terminal pays. */
  rents: number[];
  /** The total volume. */
  throughput: number;
  /** Revenue less operating cost, over all terminals: the paper's SW. Rent cancels out. */
  portProfit: number;
  /** All rent paid, to all landlords. `ports` has each one's. */
  rentRevenue: number;
  /** The area under demand. Only its change between two outcomes has a meaning. */
  shipperSurplus: number;
  /** Totals by port, where the terminals name their ports. */
  ports?: GroupTotals[];
  /** Totals by operator, where terminals name one. */
  operators?: GroupTotals[];
  /** What to know before trusting these figures. */
  warnings: Warning[];
}

export function evaluate(scenario: Scenario, prices: readonly number[]): Outcome {
  const model = new Model(validateScenario(scenario));
  return outcomeAt(model, validatePrices(model.scenario, prices));
}

export function outcomeAt(model: Model, prices: Float64Array): Outcome {
  const { sites, allocation, scenario } = model;
  const variable = new Float64Array(sites.length);
  model.profits(prices, variable);
  for (const site of sites) site.congest();
  const fixedCosts = scenario.terminals.map(({ fixedCost = 0 }) => fixedCost);
  const operating = sites.map(({ index, operatingProfit }) => operatingProfit - fixedCosts[index]);
  const beforeFixedRent = fixedCosts.map((fixedCost, at) => variable[at] - fixedCost + 0);
  // Adding 0 turns −0 into 0, which JSON would otherwise change.
  const profits = sites.map(({ index, tariff, tenants }) =>
    beforeFixedRent[index] - tariff.fixed + sum(tenants.map((tenant) => tenant.tariff.fixed)) + 0
  );
  const rents = sites.map(({ rent, tariff }) => rent + tariff.fixed + 0);
  const { theta, priceCoefficient, total, logSum } = allocation;
  const totals = (key: "port" | "operator"): Pick<Outcome, "ports" | "operators"> => {
    const groups = [...groupsBy(scenario.terminals, key)].map(([name, places]) => ({
      name,
      throughput: sum(places.map((at) => sites[at].volume)),
      rentRevenue: sum(places.map((at) => rents[at])),
      portProfit: sum(places.map((at) => operating[at])),
      profit: sum(places.map((at) => profits[at])),
    }));
    return groups.length > 0 ? { [`${key}s`]: groups } : {};
  };
  const outcome = {
    scenario,
    prices: sites.map(({ price }) => price + 0),
    volumes: sites.map(({ volume }) => volume),
    shares: sites.map(({ share }) => share),
    utilization: sites.map(({ volume, capacity }) => volume / capacity),
    profits,
    profitsBeforeFixedRent: beforeFixedRent,
    rents,
    throughput: total,
    portProfit: sum(operating),
    rentRevenue: sum(rents),
    shipperSurplus: total * (theta > 0 ? 1 / theta : logSum + model.shift) / -priceCoefficient,
    ...totals("port"),
    ...totals("operator"),
    warnings: [...outcomeWarnings(model, profits), ...assumptions(scenario)],
  };
  if (
    !Number.isFinite(
      outcome.portProfit + outcome.rentRevenue + outcome.shipperSurplus + sum(outcome.utilization),
    )
  ) {
    throw new InputError("The results overflow. Check the sizes of demand, capacities and prices.");
  }
  return outcome;
}
