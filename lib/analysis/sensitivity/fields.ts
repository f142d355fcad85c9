// A scenario's numbers by dotted path, such as `demand.theta` or `terminals.K.rent.perTeu`.
import { RENT_FIELDS } from "../../port/rent/parts.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { indices } from "../../core/numbers.ts";
import { costsAtCapacity } from "../../port/scenario/changes.ts";
import type { Scenario, Terminal, WaitingCost } from "../../port/scenario/scenario.ts";
import { kindOf } from "../../port/waiting/kinds.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import {
  refuseOverridden,
  SEGMENT_DEFAULTS,
  SERVICE_DEFAULTS,
} from "../../port/scenario/overrides.ts";

type Node = Record<string, unknown>;

/** The numbers that a terminal may lack and still be given. */
const OPTIONAL = [
  "attractiveness",
  "userCost",
  "fixedCost",
  "fixedPrice",
  "priceCap",
  "berths",
  ...RENT_FIELDS.map(({ path }) => `rent.${path}`),
];

/** The fields of a terminal that hold a name. They can be set, but not swept. */
const TEXTS = ["operator", "port", "rent.paidTo"];

export function isTextField(field: string): boolean {
  return field.startsWith("terminals") && TEXTS.some((own) => field.endsWith(`.${own}`));
}

function numberPaths(node: unknown, prefix: string = ""): string[] {
  if (typeof node === "number") return [prefix.slice(0, -1)];
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => numberPaths(child, `${prefix}${key}.`));
}

/** A waiting cost's numbers that have defaults. */
function unstated(cost: WaitingCost | undefined): string[] {
  return Object.keys(cost ? kindOf(cost).fields : {}).filter((key) => !(key in cost!))
    .map((key) => `waitingCost.${key}`);
}

/** A place, with the paths that name it. */
type Named = { keys: string[]; paths: string[] };

/** The numbers of each segment. A name may hold dots, so the keys are kept apart from the paths. */
function segmentPlaces({ segments = [] }: Scenario): Named[] {
  return segments.flatMap(({ name }, at) =>
    ["weight", ...SEGMENT_DEFAULTS].map((key) => ({
      keys: ["segments", String(at), key],
      paths: [name, "*", at].map((label) => `segments.${label}.${key}`),
    }))
  );
}

/** The numbers that a terminal has for each segment that it serves. */
function servicePlaces({ segments = [] }: Scenario, terminal: Terminal): Named[] {
  const served = terminal.segments
    ? Object.keys(terminal.segments)
    : segments.map((one) => one.name);
  return served.flatMap((name) =>
    [
      ...[...new Set([...SERVICE_DEFAULTS, ...Object.keys(terminal.segments?.[name] ?? {})])]
        .map((key) => ["segments", name, key]),
      ["rent", "perTeuBySegment", name],
    ].map((keys) => ({
      keys,
      paths: [keys.join("."), keys.with(keys[0] === "rent" ? 2 : 1, "*").join(".")],
    }))
  );
}

/**
 * The places that a field names, each as a list of keys. `terminals.*` names every terminal, and
 * `segments.*` every segment. A field that every segment overrides is refused.
 */
export function resolveField(scenario: Scenario, field: string, withTexts = false): string[][] {
  const places = placesOf(scenario, field, withTexts);
  refuseOverridden(scenario, places);
  return places;
}

/** The same, whether or not segments override the field. */
function placesOf(scenario: Scenario, field: string, withTexts = false): string[][] {
  const { terminals, version: _, segments: __, beliefs: ___, ...market } = scenario;
  const path = field.replace(/\[(\d+)\]/g, ".$1");
  const marketPaths = [
    ...numberPaths(market),
    "demand.portSubstitution",
    ...unstated(market.waitingCost),
    ...indices(scenario.coalitions?.length ?? 0).map((at) => `coalitions.${at}.rho`),
  ];
  if (marketPaths.includes(path)) return [path.split(".")];
  const ofSegments = segmentPlaces(scenario);
  for (const form of [0, 1, 2]) {
    const named = ofSegments.filter(({ paths }) => paths[form] === path);
    if (named.length > 0) return named.map(({ keys }) => keys);
  }
  const services = terminals.map((terminal) => servicePlaces(scenario, terminal));
  const ownPaths = terminals.map((
    terminal,
    at,
  ) => [
    ...new Set([
      ...numberPaths(terminal),
      ...OPTIONAL,
      ...services[at].map(({ paths }) => paths[0]),
      ...unstated(terminal.waitingCost),
      ...withTexts ? TEXTS : [],
    ]),
  ]);
  // A name may hold dots or digits, so whole paths are matched, and names before positions.
  const matching = (text: string, label: (at: number) => string | number): string[][] =>
    ownPaths.flatMap((paths, at) => {
      const prefix = `terminals.${label(at)}.`;
      const own = text.startsWith(prefix) ? text.slice(prefix.length) : "";
      const served = services[at].filter(({ paths }) => paths.includes(own));
      if (served.length > 0) return served.map(({ keys }) => ["terminals", String(at), ...keys]);
      // Any name can be given a stake, and it may hold dots too.
      const holder = own.match(/^shareholders\.(?!__proto__$)(.+)$/s)?.[1];
      if (holder === undefined && !paths.includes(own)) return [];
      return [["terminals", String(at), ...holder ? ["shareholders", holder] : own.split(".")]];
    });
  const byName = (at: number): string => terminals[at].name;
  const byPlace = (at: number): number => at;
  const found = [
    matching(field, byName),
    field.startsWith("terminals[") ? [] : matching(path, byName),
    matching(path, () => "*"),
    matching(path, byPlace),
  ]
    .find((places) => places.length > 0);
  if (found) return found;
  const known = [
    ...marketPaths,
    ...ofSegments.map(({ paths }) => paths[0]),
    ...ownPaths.slice(0, 50).flatMap((paths, at) =>
      paths.map((own) => `terminals.${byName(at)}.${own}`)
    ),
  ];
  throw new InputError(
    `${quote(field)} is not a number of this scenario. ${suggest(field, known)}`,
  );
}

/** A checked copy with each value put in its places. `undefined` removes a field. */
export function withFields(
  scenario: Scenario,
  places: string[][][],
  values: (number | string | undefined)[],
): Scenario {
  const copy = { ...scenario } as unknown as Node;
  const changes = places.flatMap((paths, at) => paths.map((keys) => ({ keys, value: values[at] })));
  // Under a crane cycle a new capacity moves the unit cost. It goes first, so that a unit cost
  // which is given stands as given, whatever the order.
  const rank = ({ keys }: typeof changes[number]): number => Number(keys.at(-1) !== "capacity");
  for (const { keys, value } of changes.sort((one, other) => rank(one) - rank(other))) {
    if (keys[2] === "segments" && !scenario.terminals[Number(keys[1])].segments) {
      // A terminal without entries serves every segment, and must go on doing so beside a new one.
      const { terminals, segments = [] } = copy as unknown as Scenario;
      const all = Object.fromEntries(segments.map(({ name }) => [name, {}]));
      const terminal = terminals[Number(keys[1])];
      copy.terminals = terminals.with(Number(keys[1]), {
        ...terminal,
        segments: terminal.segments ?? all,
      });
    }
    const parent = keys.slice(0, -1).reduce((node, key) => {
      const child = node[key];
      return (node[key] = Array.isArray(child) ? child.slice() : { ...child as Node }) as Node;
    }, copy);
    const key = keys[keys.length - 1];
    if (key === "capacity" && keys.length === 3 && typeof value === "number") {
      const terminal = (copy as unknown as Scenario).terminals[Number(keys[1])];
      Object.assign(terminal, costsAtCapacity(copy as unknown as Scenario, terminal, value));
    }
    if (value === undefined) delete parent[key];
    else parent[key] = value;
  }
  return validateScenario(copy);
}
