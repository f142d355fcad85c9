// What a scenario leaves to a default that matters, and what it gives that has no effect.
import { quote } from "../../core/errors.ts";
import { groupBy } from "../../core/groups.ts";
import { inWords, listed } from "../../core/words.ts";
import { chargesShortfall } from "../rent/guarantee.ts";
import type { Warning } from "../warnings.ts";
import { groupsBy, wholeCoalitions } from "./owners.ts";
import type { ObservedPort } from "./scenario.ts";
import { serviceLabel, servicesOf } from "./segments.ts";

export function assumptions(scenario: ObservedPort): Warning[] {
  const { terminals, waitingCost, demand: { portSubstitution } } = scenario;
  const warnings: Warning[] = [];
  const warn = (code: Warning["code"], message: string): void =>
    void warnings.push({ code, message });
  const ports = groupsBy(terminals, "port").size;
  const lacking = scenario.segments?.filter((one) => one.portSubstitution === undefined);
  if (ports > 1 && portSubstitution === undefined && lacking?.length !== 0) {
    warn(
      "substitutionAssumed",
      `There are ${ports} ports and no demand.portSubstitution, so it is taken as 1${
        lacking ? ` for ${listed(lacking.map(({ name }) => name))}` : ""
      }: shippers change ports as readily as terminals within one. That is the most competition that a neighbour can give.`,
    );
  } else if (ports <= 1 && (portSubstitution ?? 1) < 1) {
    warn(
      "unused",
      "demand.portSubstitution has no effect, since the terminals do not name two or more ports.",
    );
  }
  for (const key of ["port", "operator"] as const) {
    for (const alike of namesAlike([...groupsBy(terminals, key).keys()])) {
      warn(
        "namesAlike",
        `${
          listed(alike.map((name) => quote(name)))
        } are taken as ${alike.length} ${key}s. If they are one, spell them the same, down to accents and spaces.`,
      );
    }
  }
  warnings.push(...utilityDefaults(scenario));
  const free = terminals.filter(({ rent }) => rent?.guarantee?.volume && !chargesShortfall(rent));
  if (free.length > 0) {
    warn(
      "unused",
      `The guarantee of ${listed(free.map(({ name }) => name))} has no effect, since a shortfall ` +
        "is charged at 0. Give rent.perTeu or rent.guarantee.perTeu.",
    );
  }
  const unserved = terminals.flatMap(({ name, segments, rent }) =>
    Object.entries(rent?.perTeuBySegment ?? {})
      .filter(([segment, rate]) => rate && segments && !Object.hasOwn(segments, segment))
      .map(([segment]) => serviceLabel(name, segment))
  );
  if (unserved.length > 0) {
    warn(
      "unused",
      `The extra rent of ${listed(unserved)} has no effect, since that cargo is not served there.`,
    );
  }
  const named = (queues: boolean, counted: boolean): string =>
    listed(
      terminals.filter((one) =>
        ((one.waitingCost ?? waitingCost)?.kind === "queue") === queues &&
        (one.berths !== undefined) === counted
      ).map(({ name }) => name),
    );
  const [idle, single] = [named(false, true), named(true, false)];
  if (idle) {
    warn(
      "unused",
      `The berths of ${idle} have no effect. Only a waitingCost of the kind "queue" uses them, and makes capacity a hard limit.`,
    );
  }
  if (single) {
    warn(
      "berthsAssumed",
      `No berths are given for ${single}, so ships there queue for one berth. More berths with the same capacity mean much less waiting.`,
    );
  }
  if (!terminals.some(({ operator }) => operator !== undefined)) return warnings;
  const operators = new Map(terminals.map(({ name, operator }) => [name, operator]));
  for (const { members, rho } of wholeCoalitions(scenario)) {
    const operator = operators.get(members[0]);
    if (
      rho < 1 && operator !== undefined && members.every((name) => operators.get(name) === operator)
    ) {
      warn(
        "unused",
        `The rho of ${rho} among ${
          listed(members)
        } has no effect: ${operator} runs them all, as one player.`,
      );
    }
  }
  return warnings;
}

/** The advice for a new terminal whose attractiveness is not known. */
export const OPEN_LIKE =
  'open a terminal like an existing one, with like: "NAME" in withNewTerminal or like=NAME in --open';

const UTILITY_TERMS = [["attractiveness", "attractiveness"], ["userCost", "user cost"]] as const;

/** Shippers compare terminals, so a default of 0 beside others' given values decides a share. */
function utilityDefaults(port: ObservedPort): Warning[] {
  const isUniform = ([key]: (typeof UTILITY_TERMS)[number]): boolean =>
    port.terminals.every((one) =>
      (one[key] === undefined) === (port.terminals[0][key] === undefined)
    );
  if (!port.segments && UTILITY_TERMS.every(isUniform)) return [];
  const services = servicesOf(port).map(({ terminal, segment, service }) => (
    { segment, service, name: serviceLabel(port.terminals[terminal].name, segment) }
  ));
  return [...groupBy(services, ({ segment }) => segment).values()].flatMap((rivals) =>
    UTILITY_TERMS.flatMap(([key, label]) => {
      const given = rivals.flatMap(({ service }) => service[key] ?? []);
      if (given.length === 0 || given.length === rivals.length) return [];
      const lacking = rivals.filter(({ service }) => service[key] === undefined).map(({ name }) =>
        name
      );
      const ends = new Set([Math.min(...given), Math.max(...given)].map((end) => inWords(end)));
      return [{
        code: `${key}Assumed`,
        message: `No ${label} is given for ${listed(lacking)}, so 0 is assumed, against ` +
          `${[...ends].join(" to ")} for the others. That moves the market shares. Give a value, ` +
          `or ${OPEN_LIKE}.`,
      }];
    })
  );
}

/** The groups of names with the same letters and digits, whatever their case and accents. */
function namesAlike(names: string[]): string[][] {
  if (names.length < 2) return [];
  const letters = (name: string): string =>
    name.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f\p{P}\p{Z}\p{C}]/gu, "") || name;
  return [...groupBy(names, letters).values()].filter(({ length }) => length > 1);
}
