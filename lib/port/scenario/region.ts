// The rules on ports and operators that span several fields.
import { mustBe, type Problem, quote, suggest } from "../../core/errors.ts";
import { groupsBy, wholeCoalitions } from "./owners.ts";
import type { ObservedPort } from "./scenario.ts";
import { MOST_COALITION_MEMBERS } from "./schema.ts";

/** Takes a port whose fields are each valid. */
export function regionProblems(port: ObservedPort): Problem[] {
  const { terminals, demand: { theta = 0, portSubstitution = 1 } } = port;
  const problems: Problem[] = [];
  const report = (path: Problem["path"], message: string): void =>
    void problems.push({ path, message });
  if (portSubstitution < theta) {
    report(
      ["demand", "portSubstitution"],
      mustBe(
        portSubstitution,
        `from theta, ${theta}, to 1: cargo moves to another port more readily than it leaves the region`,
      ),
    );
  }
  const placed = terminals.find(({ port }) => port !== undefined);
  terminals.forEach(({ port }, at) => {
    if (!placed || port !== undefined) return;
    report(
      ["terminals", at, "port"],
      `is missing, but ${
        quote(placed.name)
      } has one. Either every terminal names its port, or none does.`,
    );
  });
  port.coalitions?.forEach(({ members, port: name }, at) => {
    if (name === undefined) return;
    const ports = groupsBy(terminals, "port");
    const inside = new Set(ports.get(name)?.map((place) => terminals[place].name));
    const outsider = members.find((member) => !inside.has(member));
    if (inside.size === 0) {
      const hint = placed ? suggest(name, [...ports.keys()]) : "The terminals name no ports.";
      report(["coalitions", at, "port"], `is ${quote(name)}, but no port has that name. ${hint}`);
    } else if (outsider !== undefined) {
      report(
        ["coalitions", at, "members", members.indexOf(outsider)],
        mustBe(outsider, `a terminal in ${quote(name)}, the port of this alliance`),
      );
    }
  });
  const operators = groupsBy(terminals, "operator");
  if (operators.size === 0) return problems;
  const tooMany = (count: number): string =>
    `${count} terminals that price together. The limit is ${MOST_COALITION_MEMBERS}.`;
  for (const [name, places] of operators) {
    if (places.length <= MOST_COALITION_MEMBERS) continue;
    report(
      ["terminals", places[0], "operator"],
      `is ${quote(name)}, which has ${tooMany(places.length)}`,
    );
  }
  if (problems.length > 0) return problems;
  const taken = new Set<string>();
  wholeCoalitions(port).forEach(({ members }, at) => {
    const path = ["coalitions", at, "members"];
    const twice = members.find((member) => taken.has(member));
    if (twice !== undefined) {
      const { operator } = terminals.find(({ name }) => name === twice)!;
      report(
        path,
        `takes in the terminals of ${
          quote(operator)
        }, and so does another coalition. An operator can be in one, or in one alliance in each port.`,
      );
    } else if (members.length > MOST_COALITION_MEMBERS) {
      report(path, `takes in ${tooMany(members.length)}`);
    }
    for (const member of members) taken.add(member);
  });
  return problems;
}
