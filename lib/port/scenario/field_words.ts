// A field's path in words, for titles, axes and sliders.
import { perTeu, perYear } from "../../core/words.ts";
import { RENT_FIELDS, RENT_NUMBERS } from "../rent/parts.ts";
import type { RentUnit } from "../rent/tariff.ts";
import { kindOf } from "../waiting/kinds.ts";
import type { ObservedPort, WaitingCost } from "./scenario.ts";

/** What to call a number of a scenario. */
export interface FieldWords {
  /** Such as "K: rent per TEU". */
  label: string;
  /** Such as "USD/TEU". Absent for a plain number, and for a share, which is a fraction of 1. */
  unit?: string;
}

type Words = [label: string, unit?: RentUnit | "perMoney"];

const EXTRA_RENT: Words = [RENT_NUMBERS.perTeuBySegment.label, "perTeu"];

const PLAIN = new Map<string, Words>([
  ["demand.base", ["Size of the market A", "volume"]],
  ["demand.theta", ["Response of total demand θ"]],
  ["demand.priceCoefficient", ["Price coefficient b", "perMoney"]],
  ["demand.portSubstitution", ["Substitution between ports μ"]],
  ["priceBounds.0", ["Lowest price", "perTeu"]],
  ["priceBounds.1", ["Highest price", "perTeu"]],
  ["craneCycle.slope", ["Slope of the crane cycle"]],
  ["craneCycle.intercept", ["Intercept of the crane cycle"]],
  ["capacity", ["Capacity", "volume"]],
  ["berths", ["Berths"]],
  ["unitCost", ["Unit cost", "perTeu"]],
  ["fixedCost", ["Fixed cost", "perYear"]],
  ["attractiveness", ["Attractiveness"]],
  ["userCost", ["Shippers' other cost", "perTeu"]],
  ["price", ["Observed price", "perTeu"]],
  ["volume", ["Observed volume", "volume"]],
  ["fixedPrice", ["Fixed price", "perTeu"]],
  ["priceCap", ["Price cap", "perTeu"]],
  ...RENT_FIELDS.map(({ path, label, unit }): [string, Words] => [`rent.${path}`, [label, unit]]),
]);

/** For a path within the scenario, or within a terminal with this waiting cost. */
function wordsOf(path: string, port: ObservedPort, waiting?: WaitingCost): Words | undefined {
  const [head, key, place, last] = path.split(".");
  if (head === "waitingCost" && waiting) {
    const { label, unit } = kindOf(waiting).numbers[key] ?? {};
    if (key === "points" && last === "0") return [`Utilization at point ${place}`];
    return label ? [label + (place ?? ""), unit] : undefined;
  }
  if (head === "rent" && key === "steps") {
    const number = place === "0" ? "" : ` ${Number(place) + 1}`;
    const { label, unit } = RENT_NUMBERS.stepRate;
    return last === "above" ? [`Threshold${number}`, "volume"] : [label + number, unit];
  }
  const [, segment, own] = path.match(/^segments\.(.+)\.(\w+)$/s) ??
    path.match(/^rent\.perTeuBySegment\.(.+)$/s) ?? [];
  if (segment !== undefined) {
    const words = own === undefined
      ? EXTRA_RENT
      : own === "weight"
      ? ["Weight"] as Words
      : PLAIN.get(own) ?? PLAIN.get(`demand.${own}`);
    const name = port.segments?.find(({ name }) => name === segment)?.name ??
      port.segments?.[Number(segment)]?.name ?? (segment === "*" ? "every segment" : segment);
    return words && [`${words[0]} for ${name}`, words[1]];
  }
  if (head === "shareholders" && key) return [`Stake of ${path.slice(head.length + 1)}`];
  const members = head === "coalitions" && port.coalitions?.[Number(key)]?.members;
  return members ? [`Cooperation ρ of ${members.join(" + ")}`] : PLAIN.get(path);
}

/** A label as it reads inside a sentence. */
export function lowered(label: string): string {
  return label[0].toLowerCase() + label.slice(1);
}

/** A path that it does not know is its own label. */
export function describeField(port: ObservedPort, field: string): FieldWords {
  const { terminals, currency } = port;
  const path = field.replace(/\[(\d+)\]/g, ".$1");
  // A name may hold dots or digits, so each is tried as a whole, and names before positions.
  const owners = [
    ...terminals.map((one) => ({ ...one, key: one.name, text: field })),
    ...field.startsWith("terminals[")
      ? []
      : terminals.map((one) => ({ ...one, key: one.name, text: path })),
    ...terminals.map(({ waitingCost }) => (
      { name: "Every terminal", waitingCost, key: "*", text: path }
    )),
    ...terminals.map((one, at) => ({ ...one, key: String(at), text: path })),
  ];
  let words = wordsOf(path, port, port.waitingCost);
  for (const { name, key, text, waitingCost } of owners) {
    const prefix = `terminals.${key}.`;
    if (words || !text.startsWith(prefix) || text.includes("[", prefix.length)) continue;
    const own = wordsOf(text.slice(prefix.length), port, waitingCost);
    words = own && [`${name}: ${lowered(own[0])}`, own[1]];
  }
  const [label, kind = "share"] = words ?? [field];
  const unit = {
    perTeu: perTeu(currency),
    perYear: perYear(currency),
    perMoney: currency && `per ${currency}`,
    volume: "TEU/year",
    share: undefined,
  }[kind];
  return unit ? { label, unit } : { label };
}
