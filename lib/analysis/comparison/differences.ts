// What was changed between two scenarios, in sentences.
import { groupBy } from "../../core/groups.ts";
import { inWords, listed } from "../../core/words.ts";
import { RENT_NUMBERS, RENT_PARTS } from "../../port/rent/parts.ts";
import { withHoldersRenamed } from "../../port/scenario/changes.ts";
import { lowered } from "../../port/scenario/field_words.ts";
import { wholeCoalitions } from "../../port/scenario/owners.ts";
import type {
  Scenario,
  Segment,
  Service,
  Terminal,
  WaitingCost,
} from "../../port/scenario/scenario.ts";
import { kindOf } from "../../port/waiting/kinds.ts";
import { mergersBetween } from "./ownership.ts";
import { serviceOf } from "../../port/scenario/segments.ts";

type Value = string | number | undefined;
/** A field's name in a sentence, its value, and the unit that follows a number. */
type Field<Subject> = [label: string, read: (subject: Subject) => Value, unit?: string];

const waiting = (cost?: WaitingCost): Value => cost && kindOf(cost).words(cost);

const MARKET_FIELDS: Field<Scenario>[] = [
  ["Demand's base A", ({ demand }) => demand.base, "TEU a year"],
  ["Demand's θ", ({ demand }) => demand.theta],
  ["The price coefficient b", ({ demand }) => demand.priceCoefficient],
  ["The substitution between ports μ", ({ demand }) => demand.portSubstitution ?? 1],
  ["The waiting cost", ({ waitingCost }) => waiting(waitingCost)],
  [
    "The crane cycle",
    ({ craneCycle: cycle }) => cycle && `${inWords(cycle.slope)} u + ${inWords(cycle.intercept)}`,
  ],
  [
    "The range of prices",
    ({ priceBounds }) => priceBounds && `[${priceBounds.map((end) => inWords(end)).join(", ")}]`,
  ],
];

function terminalFields(currency: string | undefined): Field<Terminal>[] {
  const [perTeu, perYear] = ["a TEU", "a year"].map((per) => `${currency ?? ""} ${per}`.trim());
  const units = { perTeu, perYear, share: undefined, volume: "TEU a year" };
  return [
    ["port", ({ port }) => port],
    ["capacity", ({ capacity }) => capacity, "TEU a year"],
    ["number of berths", ({ berths }) => berths],
    ["unit cost", ({ unitCost }) => unitCost, perTeu],
    ["fixed cost", ({ fixedCost = 0 }) => fixedCost, perYear],
    ["attractiveness", ({ attractiveness = 0 }) => attractiveness],
    ["user cost", ({ userCost = 0 }) => userCost, perTeu],
    ["fixed price", ({ fixedPrice }) => fixedPrice, perTeu],
    ["price cap", ({ priceCap }) => priceCap, perTeu],
    ["observed price", ({ price }) => price, perTeu],
    ["observed volume", ({ volume }) => volume, "TEU a year"],
    ["own waiting cost", ({ waitingCost }) => waiting(waitingCost)],
    ...RENT_PARTS.map(({ key, label, unit, words }): Field<Terminal> => {
      const name = lowered(label);
      return words
        ? [key === "steps" ? "rent in steps" : name, ({ rent = {} }) => words(rent) || undefined]
        : [name, ({ rent }) => Number(rent?.[key] ?? 0), units[unit]];
    }),
    ["receiver of the rent", ({ rent }) => rent?.paidTo],
  ];
}

/** Such as "rises from 4 to 6 USD a TEU". Nothing where the two are the same. */
function move(from: Value, to: Value, unit?: string): string | undefined {
  if (from === to) return undefined;
  let digits = 5;
  const words = (value: Value): Value => typeof value === "number" ? inWords(value, digits) : value;
  while (words(from) === words(to) && digits < 17) digits++;
  const last = [words(to ?? from), unit].filter(Boolean).join(" ");
  if (from === undefined) return `is set to ${last}`;
  if (to === undefined) return `is removed (it was ${last})`;
  const verb = typeof to === "string" ? "changes" : to > Number(from) ? "rises" : "falls";
  return `${verb} from ${words(from)} to ${last}`;
}

/** Gives every figure that decides an entrant's share, and marks those that are only defaults. */
function opening(terminal: Terminal, currency: string | undefined): string {
  const { name, port, operator, capacity, berths, rent } = terminal;
  const figures = terminalFields(currency).flatMap(([label, read, unit]) => {
    const value = read(terminal);
    if (!value || /^(port|capacity|number|observed|attractiveness|user)/.test(label)) return [];
    return `${label} ${typeof value === "number" ? inWords(value) : value} ${unit ?? ""}`.trim();
  });
  const stated = (label: string, key: "attractiveness" | "userCost"): string[] => {
    const [value, services] = [terminal[key], Object.values(terminal.segments ?? { all: {} })];
    if (services.every((one: Service) => one[key] !== undefined)) return [];
    return [`${label} ${value === undefined ? "0 (assumed)" : inWords(value)}`];
  };
  return `${name} opens${port ? ` in ${port}` : ""}, with a capacity of ${inWords(capacity)} TEU ` +
    `a year${berths ? ` at ${berths} berth${berths > 1 ? "s" : ""}` : ""}` +
    `${operator ? `, run by ${operator}` : ""}. It has ` +
    [...stated("attractiveness", "attractiveness"), ...stated("user cost", "userCost"), ...figures]
      .join(", ") +
    `${rent ? "" : ", and no rent"}.`;
}

/** Coalitions are told apart by the terminals that both scenarios have. */
function coalitionChanges(before: Scenario, after: Scenario, lasting: Set<string>): string[] {
  const [old, recent] = [before, after].map((side) =>
    new Map(
      wholeCoalitions(side).map((one) => [
        JSON.stringify([one.port, one.members.filter((name) => lasting.has(name)).sort()]),
        one,
      ]),
    )
  );
  const kind = (port?: string): string => port ? `alliance in ${port}` : "coalition";
  return [
    ...[...old].filter(([key]) => !recent.has(key))
      .map(([, { members, port }]) => `The ${kind(port)} of ${listed(members)} ends.`),
    ...[...recent].flatMap(([key, { members, rho, port }]) => {
      const earlier = old.get(key);
      if (!earlier) {
        return `${listed(members)} form ${port ? "an" : "a"} ${kind(port)}, with ρ = ${
          inWords(rho)
        }.`;
      }
      const moved = move(earlier.rho, rho);
      return [
        ...moved ? [`The ρ of the ${kind(port)} of ${listed(members)} ${moved}.`] : [],
        ...members.filter((name) => !lasting.has(name))
          .map((name) =>
            `${name} joins the ${kind(port)} of ${listed(members.filter((one) => one !== name))}.`
          ),
      ];
    }),
  ];
}

/** `heirs` gives the operator into which a holder has merged, and to which its stakes pass. */
function stakeChanges(
  earlier: Terminal | undefined,
  later: Terminal,
  heirs: Map<string, string>,
): string[] {
  const passed = earlier && withHoldersRenamed(earlier, (holder) => heirs.get(holder) ?? holder);
  const [old, recent] = [passed, later].map((one) =>
    new Map(Object.entries(one?.shareholders ?? {}))
  );
  const percent = (share = 0): string => `${inWords(100 * share, 10)}%`;
  return [...new Set([...old.keys(), ...recent.keys()])].flatMap((holder) => {
    const [from = 0, to = 0] = [old.get(holder), recent.get(holder)];
    if (from === to) return [];
    if (from === 0) return `${holder} takes a silent stake of ${percent(to)} in ${later.name}.`;
    return `The stake of ${holder} in ${later.name} ` +
      (to === 0
        ? `ends (it was ${percent(from)}).`
        : `${to > from ? "rises" : "falls"} from ${percent(from)} to ${percent(to)}.`);
  });
}

const SEGMENT_FIELDS: Field<Segment>[] = [
  ["weight", ({ weight = 1 }) => weight],
  ["own θ", ({ theta }) => theta],
  ["own price coefficient b", ({ priceCoefficient }) => priceCoefficient],
  ["own μ", ({ portSubstitution }) => portSubstitution],
];

/** What changes in the segments, and in the entries that terminals have for them. */
function segmentChanges(before: Scenario, after: Scenario): string[] {
  const [old, recent] = [before, after].map(({ segments = [] }) =>
    new Map(segments.map((one) => [one.name, one]))
  );
  const earlier = new Map(before.terminals.map((one) => [one.name, one]));
  const unit = `${after.currency ?? ""} a TEU`.trim();
  const ofSegment = (segment: string): string[] => {
    const entry = ({ segments = {} }: Terminal): Service =>
      Object.hasOwn(segments, segment) ? segments[segment] : {};
    const fields: Field<Terminal>[] = [
      ["unit cost", (one) => entry(one).unitCost, unit],
      ["attractiveness", (one) => entry(one).attractiveness],
      ["user cost", (one) => entry(one).userCost, unit],
      ["fixed price", (one) => entry(one).fixedPrice, unit],
      ["price cap", (one) => entry(one).priceCap, unit],
      ["observed price", (one) => entry(one).price, unit],
      ["observed volume", (one) => entry(one).volume, "TEU a year"],
      ["extra rent", (one) => RENT_NUMBERS.perTeuBySegment.read(one, segment), unit],
    ];
    const staying: Terminal[] = [];
    const services = after.terminals.flatMap((terminal) => {
      const was = earlier.get(terminal.name);
      const [served, serves] = [
        was && serviceOf(before, was, segment),
        serviceOf(after, terminal, segment),
      ];
      if (served && serves) staying.push(terminal);
      if (!served === !serves) return [];
      const figures = fields.flatMap(([label, read]) =>
        read(terminal) ? `${label} ${inWords(Number(read(terminal)))}` : []
      );
      return serves
        ? `${terminal.name} starts to serve ${segment}${
          figures.length > 0 ? `, with ${figures.join(", ")}` : ""
        }.`
        : `${terminal.name} stops serving ${segment}.`;
    });
    return [
      ...services,
      ...terminalChanges(
        earlier,
        staying,
        fields.map(([label, ...rest]) => [`${label} for ${segment}`, ...rest]),
      ),
      ...SEGMENT_FIELDS.flatMap(([label, read]) => {
        const moved = move(read(old.get(segment)!), read(recent.get(segment)!));
        return moved ? `For ${segment}, the ${label} ${moved}.` : [];
      }),
    ];
  };
  return [...new Set([...old.keys(), ...recent.keys()])].flatMap((name) =>
    old.has(name) && recent.has(name)
      ? ofSegment(name)
      : `The segment ${name} is ${old.has(name) ? "removed" : "added"}.`
  );
}

/** One sentence for all the terminals at which a field moves alike. */
function terminalChanges(
  earlier: Map<string, Terminal>,
  staying: Terminal[],
  fields: Field<Terminal>[],
): string[] {
  return fields.flatMap(([label, read, given]) => {
    const unit = label.includes("per TEU") ? given?.replace(/ ?a TEU$/, "") : given;
    return [...groupBy(staying, (one) => move(read(earlier.get(one.name)!), read(one), unit))]
      .filter(([moved]) => moved)
      .map(([moved, alike]) =>
        `At ${listed(alike.map(({ name }) => name))}, the ${label} ${moved}.`
      );
  });
}

export function differences(before: Scenario, after: Scenario): string[] {
  const earlier = new Map(before.terminals.map((one) => [one.name, one]));
  const lasting = new Set(
    after.terminals.map(({ name }) => name).filter((one) => earlier.has(one)),
  );
  const operators = new Map(after.terminals.map(({ name, operator }) => [name, operator]));
  // A coalition with ρ = 1 is reported as a coalition. Only a shared operator is reported as a
  // merger.
  const mergers = mergersBetween(before, after).filter(({ terminals: [first, ...rest] }) =>
    operators.get(first) && rest.every((name) => operators.get(name) === operators.get(first))
  );
  const merged = new Set(mergers.flatMap(({ terminals }) => terminals));
  const fields: Field<Terminal>[] = [
    ["operator", ({ name, operator }) => merged.has(name) ? undefined : operator],
    ...terminalFields(after.currency ?? before.currency),
  ];
  const unmerged = before.coalitions?.filter(({ members }) =>
    !members.every((one) => merged.has(one))
  );
  const holders = new Set(
    after.terminals.flatMap(({ shareholders = {} }) => Object.keys(shareholders)),
  );
  const heirs = new Map(
    before.terminals.filter(({ name, operator = name }) =>
      merged.has(name) && !holders.has(operator)
    )
      .map(({ name, operator = name }) => [operator, operators.get(name)!]),
  );
  const staying = after.terminals.filter(({ name }) => lasting.has(name));
  return [
    ...mergers.map(({ parties, terminals }) =>
      `${listed(parties.slice(0, -1).map(({ name }) => name))} and ${
        parties.at(-1)?.name
      } merge: ` +
      `one owner now sets the prices of ${listed(terminals)}.`
    ),
    ...coalitionChanges({ ...before, coalitions: unmerged }, after, lasting),
    ...after.terminals.filter(({ name }) => !lasting.has(name)).map((one) =>
      opening(one, after.currency)
    ),
    ...after.terminals.flatMap((one) => stakeChanges(earlier.get(one.name), one, heirs)),
    ...before.terminals.filter(({ name }) => !lasting.has(name)).map(({ name }) =>
      `${name} closes.`
    ),
    ...terminalChanges(earlier, staying, fields),
    ...segmentChanges(before, after),
    ...MARKET_FIELDS.flatMap(([label, read, unit]) => {
      const moved = move(read(before), read(after), unit);
      return moved ? `${label} ${moved}.` : [];
    }),
  ];
}
