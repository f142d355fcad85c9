// Which owners came together between two scenarios, and which groups came apart.
import { groupBy } from "../../core/groups.ts";
import { listed } from "../../core/words.ts";
import { withoutTerminals } from "../../port/scenario/changes.ts";
import { controllersOf } from "../../port/scenario/control.ts";
import { operatorsOf, type Owner, ownersOf, wholeCoalitions } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { Warning } from "../../port/warnings.ts";

export function ownerOfEach(owners: Owner[]): Map<string, Owner> {
  return new Map(owners.flatMap((owner) => owner.terminals.map((name) => [name, owner])));
}

/**
 * Each owner that now holds terminals of several earlier owners. A party is the terminals that one
 * of those brought.
 */
export function mergersBetween(
  before: Scenario,
  after: Scenario,
): { parties: Owner[]; terminals: string[] }[] {
  const earlier = ownerOfEach(ownersOf(before));
  const stays = new Set(after.terminals.map(({ name }) => name));
  return ownersOf(after).flatMap((owner) => {
    const terminals = owner.terminals.filter((name) => earlier.has(name));
    const parties = [...groupBy(terminals, (name) => earlier.get(name)!)]
      .map(([from, brought]) => {
        const whole = from.terminals.filter((name) => stays.has(name)).length === brought.length;
        return { name: whole ? from.name : brought.join(" + "), terminals: brought };
      });
    return parties.length > 1 ? [{ parties, terminals }] : [];
  });
}

/** The first scenario, with nothing of the second but its operators, stakes and coalitions. */
export function underOwnersOf(before: Scenario, after: Scenario): Scenario {
  const ports = new Map(before.terminals.map(({ name, port }) => [name, port]));
  const opened = after.terminals.map(({ name }) => name).filter((name) => !ports.has(name));
  const { terminals, coalitions = [] } = withoutTerminals(after, new Set(opened));
  const later = new Map(terminals.map((one) => [one.name, one]));
  const successors = new Map(
    before.terminals.filter(({ name, operator }) => operator && later.has(name))
      .map(({ name, operator }) => [operator, later.get(name)!.operator]),
  );
  return {
    ...before,
    terminals: before.terminals.map((one) => {
      // A terminal that closes goes with its operator's others.
      const { operator, shareholders } = later.get(one.name) ??
        { ...one, operator: successors.get(one.operator) ?? one.operator };
      return { ...one, operator, shareholders };
    }),
    coalitions: coalitions.map((one) => (
      { ...one, members: one.members.filter((name) => !one.port || ports.get(name) === one.port) }
    )).filter(({ members }) => members.length > 1),
  };
}

/** For each terminal i: the weight that its player puts on each j's profit, over its weight on i's. */
export function relativeWeights(scenario: Scenario): Map<number, number>[] {
  const weights = new Array<Map<number, number>>(scenario.terminals.length);
  for (const { runs, counts, shares } of controllersOf(scenario)) {
    for (const own of runs) {
      const ownShare = shares[counts.indexOf(own)];
      weights[own] = new Map(counts.map((other, at) => [other, shares[at] / ownShare]));
    }
  }
  return weights;
}

/**
 * For each terminal, those of other owners that it is newly tied to: one of the two now puts more
 * weight on the other's profit. Both scenarios have the same terminals.
 */
export function newTies(before: Scenario, merged: Scenario): number[][] {
  const [old, owners] = [relativeWeights(before), ownerOfEach(ownersOf(before))];
  const ownerAt = (at: number): Owner | undefined => owners.get(before.terminals[at].name);
  const ties = old.map(() => new Set<number>());
  relativeWeights(merged).forEach((weights, own) => {
    for (const [other, weight] of weights) {
      if (ownerAt(own) === ownerAt(other) || weight <= (old[own].get(other) ?? 0) + 1e-12) continue;
      ties[own].add(other);
      ties[other].add(own);
    }
  });
  return ties.map((tied) => [...tied].sort((one, other) => one - other));
}

/** Everyone who weighs another's profit: the coalitions, and the operators that none holds whole. */
function groupsOf(scenario: Scenario): Owner[] {
  const coalitions = wholeCoalitions(scenario).filter(({ rho }) => rho > 0);
  const groups = coalitions.map(({ members, port }) => (
    { name: port ? `an alliance in ${port}` : "a coalition", terminals: members }
  ));
  const joined = ownerOfEach(groups.filter((_, at) => !coalitions[at].port));
  return [...groups, ...operatorsOf(scenario).filter((one) => !joined.has(one.terminals[0]))];
}

export function brokenGroups(before: Scenario, after: Scenario): Warning[] {
  const groups = groupsOf(after);
  const later = ownerOfEach(groups);
  // An ally is in two groups, its alliance and its operator.
  const firstOf = ownerOfEach(groups.toReversed());
  return groupsOf(before).flatMap(({ name, terminals }) => {
    const open = terminals.filter((one) => later.has(one));
    const [pieces, allied] = [later, firstOf].map((groupOf) => [
      ...groupBy(open, (one) => groupOf.get(one)).values(),
    ]);
    return pieces.length < 2 || allied.length < 2 ? [] : [{
      code: "groupBroken",
      message: `A group is broken up: ${listed(open)} priced together, as ${name}, and now ` +
        `${listed(pieces[0])} no longer ${pieces[0].length > 1 ? "do" : "does"} so with ` +
        `${listed(pieces.slice(1).flat())}. The figures include that break-up. To join owners ` +
        "with all that they own, use withMerger (--merge).",
    }];
  });
}
