// Who would have to decide on the changes between two scenarios.
import { wholeCoalitions } from "../../port/scenario/owners.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";

export interface Decider {
  role: "landlord" | "regulator" | "owner";
  /** As it is before the change, or as it opens. */
  terminal: Terminal;
}

const ROLES = ["landlord", "regulator", "owner"] as const;

/** A rent is its landlord's to change, a cap or a fixed price a regulator's, and the rest its owner's. */
export function decidersOf(before: Scenario, after: Scenario): Decider[] {
  const [old, recent] = [before, after].map((side) => {
    const coalitions = wholeCoalitions(side);
    return new Map(side.terminals.map((terminal) => {
      const { rent, priceCap, fixedPrice, ...own } = terminal;
      const allies = coalitions.filter(({ members }) => members.includes(own.name));
      const parts = [rent, [priceCap, fixedPrice], [own, allies]];
      return [own.name, { terminal, parts: parts.map((part) => JSON.stringify(part)) }];
    }));
  });
  return [...new Set([...old.keys(), ...recent.keys()])].flatMap((name) => {
    const [was, is] = [old.get(name), recent.get(name)];
    return ROLES.filter((role, at) => was && is ? was.parts[at] !== is.parts[at] : role === "owner")
      .map((role) => ({ role, terminal: (was ?? is)!.terminal }));
  });
}
