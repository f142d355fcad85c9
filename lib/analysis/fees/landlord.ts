// A landlord's own part of an outcome: one port's terminals, or all of them.
import { indices } from "../../core/numbers.ts";
import type { GroupTotals, Outcome } from "../../port/outcome.ts";
import { portPlaces } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";

export function ownPlaces({ terminals }: Scenario, port: string | undefined): number[] {
  return port === undefined ? indices(terminals.length) : portPlaces(terminals, port);
}

export function ownTotals(
  outcome: Outcome,
  port: string | undefined,
): Pick<GroupTotals, "throughput" | "rentRevenue" | "portProfit"> {
  return outcome.ports?.find(({ name }) => name === port) ?? outcome;
}
