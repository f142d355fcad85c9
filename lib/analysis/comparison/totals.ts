// A comparison's totals by port, by operator and by holder.
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import { type GroupTotals, incomesOf, type Outcome } from "../../port/outcome.ts";
import { operatorsOf, type Owner } from "../../port/scenario/owners.ts";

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

/** What one operator or shareholder earns, before and after. */
export interface HolderChange {
  /** As in an outcome's `holders`. */
  name: string;
  /** Its share of all terminals' profits. What it pays or gets for a stake or a terminal is left out. */
  income: Change;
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
 * Gives the new operator that an earlier one has become, so that the parties' sum can be compared
 * with it. That is the one which `withMerger` named after it, or else the one with all its terminals.
 */
function successorsOf(before: Outcome, after: Outcome): (owner: Owner) => string | undefined {
  const old = new Set(before.operators?.map(({ name }) => name));
  const later = new Map(after.scenario.terminals.map(({ name, operator }) => [name, operator]));
  const lasting = new Set(later.values());
  const fresh = after.operators?.map(({ name }) => name).filter((name) => !old.has(name)) ?? [];
  return ({ name, terminals }) => {
    if (lasting.has(name) && old.has(name)) return undefined;
    const [heir, ...others] = new Set(
      terminals.filter((one) => later.has(one)).map((one) => later.get(one)),
    );
    if (others.length === 0 && (heir === undefined || old.has(heir))) return undefined;
    const namedAfter = (one: string): boolean => ` + ${one} + `.includes(` + ${name} + `);
    if (others.length === 0 && namedAfter(heir!)) return heir;
    return fresh.find(namedAfter) ?? (others.length === 0 ? heir : undefined);
  };
}

/** The operators' totals before a change, under their successors' names. */
function operatorsBefore(before: Outcome, after: Outcome): GroupTotals[] {
  const old = new Map(before.operators?.map((group) => [group.name, group]));
  const places = new Map(before.scenario.terminals.map(({ name }, at) => [name, at]));
  const { terminals: all } = before.scenario;
  const received = (name: string): number =>
    sum(all.map(({ rent }, at) => rent?.paidTo === name ? before.rents[at] : 0));
  const successorOf = successorsOf(before, after);
  return operatorsOf(before.scenario).flatMap((owner) => {
    const { name, terminals } = owner;
    const [at, successor] = [places.get(terminals[0])!, successorOf(owner)];
    if (all[at].operator !== undefined) return { ...old.get(name)!, name: successor ?? name };
    return successor === undefined ? [] : {
      name: successor,
      throughput: before.volumes[at],
      rentRevenue: before.rents[at],
      portProfit: before.profits[at] + before.rents[at] - received(name),
      profit: before.profits[at],
    };
  });
}

export function holderChanges(before: Outcome, after: Outcome): HolderChange[] {
  const [old, recent] = [before, after].map(({ scenario, profits }) =>
    incomesOf(scenario, profits)
  );
  const [owners, successorOf] = [operatorsOf(before.scenario), successorsOf(before, after)];
  const later = groupBy(recent, ({ name }) => name);
  // Holders are listed with the operators first. One that sells up but keeps a stake keeps its name.
  const earlier = groupBy(
    old.map((one, at) => (
      { ...one, name: !later.has(one.name) && owners[at] && successorOf(owners[at]) || one.name }
    )),
    ({ name }) => name,
  );
  return [...new Set([...earlier.keys(), ...later.keys()])].map((name) => {
    const [from, to] = [earlier, later].map((side) =>
      sum(side.get(name)?.map(({ income }) => income) ?? [])
    );
    return { name, income: change(from, to) };
  });
}

export function groupChanges(
  before: Outcome,
  after: Outcome,
): { ports?: GroupChange[]; operators?: GroupChange[]; holders?: HolderChange[] } {
  return {
    ...(before.ports || after.ports) && { ports: matched(before.ports, after.ports) },
    ...(before.operators || after.operators) &&
      { operators: matched(operatorsBefore(before, after), after.operators) },
    ...(before.holders || after.holders) && { holders: holderChanges(before, after) },
  };
}
