// Who prices together: an operator's terminals, and the coalitions that join operators.
import { groupBy } from "../../core/groups.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import type { Coalition, ObservedPort, ObservedTerminal } from "./scenario.ts";

type Owned = Pick<ObservedPort, "terminals" | "coalitions">;

/** The places of the terminals that share each port, or each operator, in order of appearance. */
export function groupsBy(
  terminals: readonly ObservedTerminal[],
  key: "port" | "operator",
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  terminals.forEach((terminal, at) => {
    const name = terminal[key];
    if (name !== undefined) (groups.get(name) ?? groups.set(name, []).get(name)!).push(at);
  });
  return groups;
}

/** The places of one port's terminals, or an error that suggests the right name. */
export function portPlaces(terminals: readonly ObservedTerminal[], name: string): number[] {
  const ports = groupsBy(terminals, "port");
  const places = ports.get(name);
  if (places) return places;
  const hint = ports.size > 0 ? suggest(name, [...ports.keys()]) : "The terminals name no ports.";
  throw new InputError(`No port is named ${quote(name)}. ${hint}`);
}

/** Returns a function that adds to some terminals' names those of their operators' others. */
export function withSiblings({ terminals }: Owned): (names: readonly string[]) => string[] {
  const siblings = new Map<string, string[]>();
  for (const places of groupsBy(terminals, "operator").values()) {
    const names = places.map((at) => terminals[at].name);
    for (const name of names) siblings.set(name, names);
  }
  return (names) => [...new Set(names.flatMap((name) => siblings.get(name) ?? name))];
}

/**
 * The coalitions as they act, with every terminal that their members' operators bring. An alliance
 * in one port takes only those in that port.
 */
export function wholeCoalitions(scenario: Owned): (Coalition & { rho: number })[] {
  if (!scenario.coalitions?.length) return [];
  const widen = withSiblings(scenario);
  const ports = new Map(scenario.terminals.map(({ name, port }) => [name, port]));
  return scenario.coalitions.map(({ members, rho = 1, port }) =>
    port === undefined
      ? { members: widen(members), rho }
      : { members: widen(members).filter((name) => ports.get(name) === port), rho, port }
  );
}

/** Terminals under one hand. */
export interface Owner {
  name: string;
  terminals: string[];
}

/** Each operator with its terminals, and each terminal that names no operator, under its own name. */
export function operatorsOf({ terminals }: Owned): Owner[] {
  const groups = groupBy(terminals, (terminal) => terminal.operator ?? terminal);
  return [...groups.values()].map((group) => (
    { name: group[0].operator ?? group[0].name, terminals: group.map(({ name }) => name) }
  ));
}

/** Those, with the members of each full coalition as one. Allies in one port stay apart. */
export function ownersOf(port: Owned): Owner[] {
  const joint = new Map(
    wholeCoalitions(port).filter((one) => one.rho === 1 && one.port === undefined)
      .flatMap((coalition) => coalition.members.map((name) => [name, coalition])),
  );
  const groups = groupBy(operatorsOf(port), (one) => joint.get(one.terminals[0]) ?? one);
  return [...groups.values()].map((group) => ({
    name: group.map(({ name }) => name).join(" + "),
    terminals: group.flatMap(({ terminals }) => terminals),
  }));
}

/** Of some owners, the ones that hold the operators or the terminals of these names. */
export function ownersNamed(port: Owned, owners: Owner[], names: readonly string[]): Owner[] {
  const holders = new Map(owners.flatMap((one) => one.terminals.map((name) => [name, one])));
  const operators = groupBy(port.terminals, ({ operator }) => operator);
  return names.map((name) =>
    onlyOwner(port, name, [holders.get(name), holders.get(operators.get(name)?.[0].name ?? name)])
  );
}

function onlyOwner({ terminals }: Owned, name: string, found: (Owner | undefined)[]): Owner {
  const [owner, other] = new Set(found.filter((one) => one !== undefined));
  if (other) {
    throw new InputError(
      `${quote(name)} is an operator, and also a terminal that it does not run. Rename one.`,
    );
  }
  if (owner) return owner;
  const operators = [...groupsBy(terminals, "operator").keys()];
  throw new InputError(
    `No terminal ${operators.length > 0 ? "or operator " : ""}is named ${quote(name)}. ` +
      suggest(name, [...terminals.map((one) => one.name), ...operators]),
  );
}
