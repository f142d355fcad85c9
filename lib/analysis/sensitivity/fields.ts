// A scenario's numbers by dotted path, such as `demand.theta` or `terminals.K.rent.perTeu`.
import { RENT_FIELDS } from "../../port/rent/parts.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { indices } from "../../core/numbers.ts";
import { unitCostAtCapacity } from "../../port/scenario/changes.ts";
import type { Scenario, WaitingCost } from "../../port/scenario/scenario.ts";
import { kindOf } from "../../port/waiting/kinds.ts";
import { validateScenario } from "../../port/scenario/validate.ts";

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

/** The places that a field names, each as a list of keys. `terminals.*` names every terminal. */
export function resolveField(scenario: Scenario, field: string, withTexts = false): string[][] {
  const { terminals, version: _, ...market } = scenario;
  const path = field.replace(/\[(\d+)\]/g, ".$1");
  const marketPaths = [
    ...numberPaths(market),
    "demand.portSubstitution",
    ...unstated(market.waitingCost),
    ...indices(scenario.coalitions?.length ?? 0).map((at) => `coalitions.${at}.rho`),
  ];
  if (marketPaths.includes(path)) return [path.split(".")];
  const ownPaths = terminals.map((
    terminal,
  ) => [
    ...new Set([
      ...numberPaths(terminal),
      ...OPTIONAL,
      ...unstated(terminal.waitingCost),
      ...withTexts ? TEXTS : [],
    ]),
  ]);
  // A name may hold dots or digits, so whole paths are matched, and names before positions.
  const matching = (text: string, label: (at: number) => string | number): string[][] =>
    ownPaths.flatMap((paths, at) => {
      const prefix = `terminals.${label(at)}.`;
      const own = text.startsWith(prefix) ? text.slice(prefix.length) : "";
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
    const parent = keys.slice(0, -1).reduce((node, key) => {
      const child = node[key];
      return (node[key] = Array.isArray(child) ? child.slice() : { ...child as Node }) as Node;
    }, copy);
    const key = keys[keys.length - 1];
    if (key === "capacity" && keys.length === 3 && typeof value === "number") {
      const terminal = (copy as unknown as Scenario).terminals[Number(keys[1])];
      terminal.unitCost = unitCostAtCapacity(copy as unknown as Scenario, terminal, value);
    }
    if (value === undefined) delete parent[key];
    else parent[key] = value;
  }
  return validateScenario(copy);
}
