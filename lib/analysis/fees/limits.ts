// The landlord's limits, each as a figure of an outcome and a bound on it.
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import { inWords, listed, perTeu, perYear } from "../../core/words.ts";
import type { Outcome } from "../../port/outcome.ts";
import { ownPlaces, ownTotals } from "./landlord.ts";
import type { FeeLimits, FeeSettings } from "./options.ts";
import { segmentsOf, serviceLabel, serviceOf } from "../../port/scenario/segments.ts";

export interface Constraint {
  limit: keyof FeeLimits;
  terminal?: string;
  segment?: string;
  bound: number;
  figure(outcome: Outcome): number;
  /** The room left, as a share of the figure's usual size. Below 0 the limit is broken. */
  slack(outcome: Outcome): number;
}

export function constraintsOf(today: Outcome, { limits, port }: FeeSettings): Constraint[] {
  const { maxPrice, minThroughput, maxUtilization, maxShipperLoss, minProfit, noWorseOff } = limits;
  const { terminals } = today.scenario;
  const demands = segmentsOf(today.scenario);
  const [demand] = demands;
  const own = ownPlaces(today.scenario, port);
  const constraints: Constraint[] = [];
  const add = (
    limit: keyof FeeLimits,
    bound: number | null | undefined,
    size: number,
    figure: Constraint["figure"],
    terminal?: string,
    segment?: string,
  ): void => {
    if (bound === undefined || bound === null) return;
    const direction = limit.startsWith("max") ? -1 : 1;
    const slack = (outcome: Outcome): number => direction * (figure(outcome) - bound) / (size || 1);
    constraints.push({
      limit,
      ...terminal === undefined ? {} : { terminal },
      ...segment === undefined ? {} : { segment },
      bound,
      figure,
      slack,
    });
  };
  const priceSize = sum(today.prices) / terminals.length - 1 / demand.priceCoefficient;
  const moneySize = priceSize * today.throughput;
  add(
    "minThroughput",
    minThroughput,
    // One port of several loses cargo to its neighbours too.
    own.length < terminals.length
      ? ownTotals(today, port).throughput
      : today.throughput * Math.max(demand.theta, 0.001),
    (outcome) => ownTotals(outcome, port).throughput,
  );
  add(
    "maxShipperLoss",
    maxShipperLoss,
    moneySize,
    ({ shipperSurplus }) => today.shipperSurplus - shipperSurplus,
  );
  own.forEach((at) => {
    const { name } = terminals[at];
    const profitSize = moneySize / terminals.length;
    demands.forEach(({ name: segment }, place) => {
      const service = serviceOf(today.scenario, terminals[at], segment);
      if (!service || service.fixedPrice !== undefined) return;
      const price = (outcome: Outcome): number =>
        (outcome.segments?.[place] ?? outcome).prices[at]!;
      add("maxPrice", maxPrice, priceSize, price, name, segment);
    });
    add(
      "maxUtilization",
      maxUtilization,
      maxUtilization ?? 1,
      ({ utilization }) => utilization[at],
      name,
    );
    add("minProfit", minProfit, profitSize, ({ profits }) => profits[at], name);
    if (noWorseOff) {
      add("noWorseOff", today.profits[at], profitSize, ({ profits }) => profits[at], name);
    }
  });
  return constraints;
}

function limitName(
  { limit, terminal, segment }: Pick<Constraint, "limit" | "terminal" | "segment">,
): string {
  return terminal === undefined ? limit : `${limit} for ${serviceLabel(terminal, segment)}`;
}

export function describeBreach(constraint: Constraint, outcome: Outcome): string {
  return `${limitName(constraint)} (${inWords(constraint.figure(outcome))} against ${
    inWords(constraint.bound)
  })`;
}

/** A limit for a reader, with its value. */
export function limitWords(limit: keyof FeeLimits, bound: number, currency?: string): string {
  const money = `${inWords(bound)} ${perYear(currency)}`;
  return {
    maxPrice: `a price of at most ${inWords(bound)} ${perTeu(currency)}`,
    minThroughput: `a throughput of at least ${inWords(bound)} TEU/year`,
    maxUtilization: `a utilization of at most ${inWords(100 * bound)}%`,
    maxShipperLoss: `a loss to shippers of at most ${money}`,
    minProfit: `a profit of at least ${money}`,
    noWorseOff: "a profit no lower than today's",
  }[limit];
}

/** Each limit once, with the terminals at which it binds. */
export function bindingWords(
  binding: Omit<Constraint, "figure" | "slack">[],
  currency?: string,
): string {
  return [...groupBy(binding, ({ limit }) => limit)].map(([limit, own]) => {
    const names = own.flatMap(({ terminal, segment }) =>
      terminal === undefined ? [] : serviceLabel(terminal, segment)
    );
    return limitWords(limit, own[0].bound, currency) + (names.length ? ` at ${listed(names)}` : "");
  }).join("; ");
}
