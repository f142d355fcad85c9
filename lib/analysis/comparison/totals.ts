// A comparison's totals by port and by operator.
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import type { GroupTotals, Outcome } from "../../port/outcome.ts";
import { operatorsOf } from "../../port/scenario/owners.ts";

/** A figure before and after. A terminal that is absent has no price, and 0 of the rest. */
export interface Change {
  /** `null` where there is no such figure. */
  before: number | null;
  /** `null` where there is no such figure. */
  after: number | null;
  /** After less before. `null` where the two cannot be compared. */
  change: number | null;
}

/** The totals of one port or one operator, before and after. */
export interface GroupChange {
  /** As its terminals name it. */
  name: string;
  /** Its terminals' volume. */
  throughput: Change;
  /** The rent that they pay. A port's is its own landlord's revenue. */
  rentRevenue: Change;
  /** Their revenue less operating cost. */
  portProfit: Change;
  /** Their profit after all rent paid and received. */
  profit: Change;
}

export function change(before: number | null, after: number | null): Change {
  return { before, after, change: before === null || after === null ? null : after - before };
}

/** A side that names no groups has no figures. */
function matched(before?: GroupTotals[], after?: GroupTotals[]): GroupChange[] {
  const sides = [before, after].map((groups) => groups && groupBy(groups, ({ name }) => name));
  return [...new Set(sides.flatMap((side) => [...side?.keys() ?? []]))].map((name) => {
    const of = (key: Exclude<keyof GroupTotals, "name">): Change => {
      const [from, to] = sides.map((side) =>
        side ? sum(side.get(name)?.map((group) => group[key]) ?? []) : null
      );
      return change(from, to);
    };
    return {
      name,
      throughput: of("throughput"),
      rentRevenue: of("rentRevenue"),
      portProfit: of("portProfit"),
      profit: of("profit"),
    };
  });
}

/**
 * The operators' totals before a change. Owners that merge whole into a new operator take its name,
 * so that their sum can be compared with it.
 */
function operatorsBefore(before: Outcome, after: Outcome): GroupTotals[] {
  const old = new Map(before.operators?.map((group) => [group.name, group]));
  const later = new Map(after.scenario.terminals.map(({ name, operator }) => [name, operator]));
  const places = new Map(before.scenario.terminals.map(({ name }, at) => [name, at]));
  const { terminals: all } = before.scenario;
  const received = (name: string): number =>
    sum(all.map(({ rent }, at) => rent?.paidTo === name ? before.rents[at] : 0));
  return operatorsOf(before.scenario).flatMap(({ name, terminals }) => {
    const at = places.get(terminals[0])!;
    const [successor, ...others] = new Set(
      terminals.filter((one) => later.has(one)).map((one) => later.get(one)),
    );
    const inherited = successor !== undefined && others.length === 0 && !old.has(successor);
    if (all[at].operator !== undefined) {
      return { ...old.get(name)!, name: inherited ? successor : name };
    }
    return !inherited ? [] : {
      name: successor,
      throughput: before.volumes[at],
      rentRevenue: before.rents[at],
      portProfit: before.profits[at] + before.rents[at] - received(name),
      profit: before.profits[at],
    };
  });
}

export function groupChanges(
  before: Outcome,
  after: Outcome,
): { ports?: GroupChange[]; operators?: GroupChange[] } {
  return {
    ...(before.ports || after.ports) && { ports: matched(before.ports, after.ports) },
    ...(before.operators || after.operators) &&
      { operators: matched(operatorsBefore(before, after), after.operators) },
  };
}
