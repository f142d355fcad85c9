// Which owners came together between two scenarios, and which groups came apart.
import { groupBy } from "../../core/groups.ts";
import { listed } from "../../core/words.ts";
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

/** Everyone who weighs another's profit: the coalitions, and the operators outside them. */
function groupsOf(scenario: Scenario): Owner[] {
  const coalitions = wholeCoalitions(scenario).filter(({ rho }) => rho > 0)
    .map(({ members }) => ({ name: "a coalition", terminals: members }));
  const joined = ownerOfEach(coalitions);
  return [...coalitions, ...operatorsOf(scenario).filter((one) => !joined.has(one.terminals[0]))];
}

export function brokenGroups(before: Scenario, after: Scenario): Warning[] {
  const later = ownerOfEach(groupsOf(after));
  return groupsOf(before).flatMap(({ name, terminals }) => {
    const open = terminals.filter((one) => later.has(one));
    const pieces = [...groupBy(open, (one) => later.get(one)).values()];
    return pieces.length < 2 ? [] : [{
      code: "groupBroken",
      message: `A group is broken up: ${listed(open)} priced together, as ${name}, and now ` +
        `${listed(pieces[0])} no longer ${pieces[0].length > 1 ? "do" : "does"} so with ` +
        `${listed(pieces.slice(1).flat())}. The figures include that break-up. To join owners ` +
        "with all that they own, use withMerger (--merge).",
    }];
  });
}
