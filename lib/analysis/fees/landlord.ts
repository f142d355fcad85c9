// A landlord's own part of an outcome: the terminals of its ports, or all of them.
import { indices, sum } from "../../core/numbers.ts";
import type { GroupTotals, Outcome } from "../../port/outcome.ts";
import { portPlaces } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";

type Ports = string | readonly string[];
type Totals = Pick<GroupTotals, "throughput" | "rentRevenue" | "portProfit">;

export function portNames(port: Ports | undefined): string[] {
  return [...new Set([port ?? []].flat())];
}

export function ownPlaces({ terminals }: Scenario, port: Ports | undefined): number[] {
  if (port === undefined) return indices(terminals.length);
  return portNames(port).flatMap((name) => portPlaces(terminals, name)).sort((one, other) =>
    one - other
  );
}

export function ownTotals(outcome: Outcome, port: Ports | undefined): Totals {
  const names = portNames(port);
  const own = outcome.ports?.filter(({ name }) => names.includes(name)) ?? [];
  if (own.length < 2) return own[0] ?? outcome;
  const total = (key: keyof Totals): number => sum(own.map((one) => one[key]));
  return {
    throughput: total("throughput"),
    rentRevenue: total("rentRevenue"),
    portProfit: total("portProfit"),
  };
}
