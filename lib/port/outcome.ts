// The volumes, profits and rents at given prices (Eqs. 7 to 17), with their totals. Shippers' surplus
// is the area under demand: X / (θ |b|), or X × LS / |b| where θ is 0.
import { assumptions } from "./scenario/assumptions.ts";
import { groupsBy } from "./scenario/owners.ts";
import { InputError } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import { Model } from "./model.ts";
import { holdersOf } from "./scenario/control.ts";
import type { Prices, Scenario, Service } from "./scenario/scenario.ts";
import { bySegment, terminalPrices, validatePrices } from "./prices.ts";
import { shareholderWarnings } from "./scenario/stakes_and_caps.ts";
import { validateScenario } from "./scenario/validate.ts";
import { outcomeWarnings, type Warning } from "./warnings.ts";
import { serviceLabel, servicesOf } from "./scenario/segments.ts";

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

/** The figures of one segment. Lists have `null` where a terminal does not serve it. */
export interface SegmentOutcome {
  /** As the scenario names it. */
  name: string;
  /** Per TEU. */
  prices: (number | null)[];
  /** TEU a year. */
  volumes: (number | null)[];
  /** Its volume at all terminals. */
  throughput: number;
  /** The area under its demand. Only its change between two outcomes has a meaning. */
  shipperSurplus: number;
}

/** What one operator or shareholder earns. */
export interface HolderIncome {
  /** An operator, a terminal that names none, or a shareholder who operates nothing. */
  name: string;
  /** The sum over all terminals of its share × that terminal's profit, in money a year. */
  income: number;
}

/** What happens at given prices. Lists follow the scenario's order, and money is a year's. */
export interface Outcome {
  /** A copy of the scenario. */
  scenario: Scenario;
  /** Per TEU. With segments, each is the terminal's mean, weighted by volume. */
  prices: number[];
  /** TEU a year, of all segments together. */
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
  /** Who receives the profits, where a terminal has shareholders. */
  holders?: HolderIncome[];
  /** The figures of each segment, where the scenario has segments. */
  segments?: SegmentOutcome[];
  /** What to know before trusting these figures. */
  warnings: Warning[];
}

export function evaluate(scenario: Scenario, prices: Prices): Outcome {
  const model = new Model(validateScenario(scenario));
  return outcomeAt(model, validatePrices(model, prices));
}

/** An outcome's prices in the form that calls take. With segments, `prices` holds only means. */
export function pricesOf({ prices, segments }: Pick<Outcome, "prices" | "segments">): Prices {
  return segments ? Object.fromEntries(segments.map((one) => [one.name, one.prices])) : prices;
}

/** One terminal's service to one segment, with its figures in an outcome. */
export interface Served {
  terminal: number;
  segment: string | undefined;
  label: string;
  service: Service;
  price: number;
  volume: number;
}

/** Terminal by terminal. Without segments there is one for each terminal. */
export function servedIn(outcome: Outcome): Served[] {
  const { scenario, segments } = outcome;
  return servicesOf(scenario).map((one) => {
    const { prices, volumes } = segments?.find(({ name }) => name === one.segment) ?? outcome;
    const label = serviceLabel(scenario.terminals[one.terminal].name, one.segment);
    return { ...one, label, price: prices[one.terminal]!, volume: volumes[one.terminal]! };
  });
}

/** The basic figures of an allocation, from which an outcome's totals are summed. Lists are by terminal. */
export type Quantities = Record<
  | "prices"
  | "volumes"
  | "shares"
  | "profits"
  | "profitsBeforeFixedRent"
  | "operatingProfits"
  | "rents"
  // These are by product, by segment, and of all segments together.
  | "productPrices"
  | "productVolumes"
  | "throughputs"
  | "surpluses"
  | "total",
  number[]
>;

export function outcomeAt(model: Model, prices: Float64Array): Outcome {
  model.demand.allocate(prices);
  const quantities = quantitiesOf(model, prices);
  return outcomeFrom(model, quantities, outcomeWarnings(model, quantities.profits));
}

/** Reads the last allocation, which was at `prices`, and brings its congestion up to date. */
export function quantitiesOf(model: Model, prices: Float64Array): Quantities {
  const { demand, scenario } = model;
  const states = demand.terminals;
  const variable = new Float64Array(states.length);
  model.account(variable);
  for (const state of states) state.congest();
  const fixedCosts = scenario.terminals.map(({ fixedCost = 0 }) => fixedCost);
  // Adding 0 turns −0 into 0, which JSON would otherwise change.
  const beforeFixedRent = fixedCosts.map((fixedCost, at) => variable[at] - fixedCost + 0);
  const profits = model.terminals.map(({ tariff }, at) => beforeFixedRent[at] - tariff.fixed + 0);
  for (const { landlord, tariff } of model.terminals) {
    if (landlord) profits[landlord.index] += tariff.fixed;
  }
  return {
    prices: terminalPrices(model, prices),
    volumes: states.map(({ volume }) => volume),
    shares: states.map(({ products, volume }) =>
      model.segments.length === 1 ? products[0].share : volume / demand.total || 0
    ),
    profits,
    profitsBeforeFixedRent: beforeFixedRent,
    operatingProfits: states.map(({ operatingProfit }, at) => operatingProfit - fixedCosts[at]),
    rents: states.map(({ rent, terminal }) => rent + terminal.tariff.fixed + 0),
    productPrices: model.products.map(({ index }) => prices[index]),
    productVolumes: demand.products.map(({ volume }) => volume),
    throughputs: model.segments.map((segment) => demand.totalOf(segment)),
    surpluses: model.segments.map((segment) => {
      const { theta, shift, priceCoefficient } = segment;
      const utility = theta > 0 ? 1 / theta : demand.logSumOf(segment) + shift;
      return demand.totalOf(segment) * utility / -priceCoefficient;
    }),
    total: [demand.total],
  };
}

/** `warnings` are those of the allocation. The scenario's own are added to them. */
export function outcomeFrom(model: Model, quantities: Quantities, warnings: Warning[]): Outcome {
  const { scenario } = model;
  const { volumes, profits, operatingProfits: operating, rents } = quantities;
  const totals = (key: "port" | "operator"): Pick<Outcome, "ports" | "operators"> => {
    const groups = [...groupsBy(scenario.terminals, key)].map(([name, places]) => ({
      name,
      throughput: sum(places.map((at) => volumes[at])),
      rentRevenue: sum(places.map((at) => rents[at])),
      portProfit: sum(places.map((at) => operating[at])),
      profit: sum(places.map((at) => profits[at])),
    }));
    return groups.length > 0 ? { [`${key}s`]: groups } : {};
  };
  const outcome = {
    scenario,
    prices: quantities.prices,
    volumes,
    shares: quantities.shares,
    utilization: model.terminals.map(({ capacity }, at) => volumes[at] / capacity),
    profits,
    profitsBeforeFixedRent: quantities.profitsBeforeFixedRent,
    rents,
    throughput: quantities.total[0],
    portProfit: sum(operating),
    rentRevenue: sum(rents),
    shipperSurplus: sum(quantities.surpluses),
    ...totals("port"),
    ...totals("operator"),
    ...scenario.terminals.some(({ shareholders }) => shareholders) &&
      { holders: incomesOf(scenario, profits) },
    ...scenario.segments && { segments: segmentOutcomes(model, quantities) },
    warnings: [
      ...warnings,
      ...shareholderWarnings(scenario),
      ...assumptions(scenario),
    ],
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

/** Each operator's and each shareholder's share of a figure that every terminal has. */
export function incomesOf(scenario: Scenario, profits: readonly number[]): HolderIncome[] {
  return holdersOf(scenario).map(({ name, counts, shares }) => ({
    name,
    income: sum(counts.map((terminal, at) => shares[at] * profits[terminal])) + 0,
  }));
}

function segmentOutcomes(
  model: Model,
  { productPrices, productVolumes, throughputs, surpluses }: Quantities,
): SegmentOutcome[] {
  const charged = bySegment(model, productPrices);
  const volumes = bySegment(model, productVolumes);
  return model.segments.map((segment, at) => ({
    name: segment.name!,
    prices: charged[segment.name!],
    volumes: volumes[segment.name!],
    throughput: throughputs[at],
    shipperSurplus: surpluses[at],
  }));
}
