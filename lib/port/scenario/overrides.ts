// A figure of `demand` or of a terminal is only a default, which a segment's own figure overrides.
// A change to the default then misses that segment, and the user must be told.
import { InputError } from "../../core/errors.ts";
import { valueAt } from "../../core/validation.ts";
import { listed } from "../../core/words.ts";
import type { Warning } from "../warnings.ts";
import type { ObservedPort, Scenario } from "./scenario.ts";

export const SEGMENT_DEFAULTS = ["theta", "priceCoefficient", "portSubstitution"] as const;
export const SERVICE_DEFAULTS = [
  "attractiveness",
  "userCost",
  "unitCost",
  "fixedPrice",
  "priceCap",
] as const;

interface Override {
  /** Whether no segment is left to take the default. */
  whole: boolean;
  message: string;
}

/** How segments override the figure at some keys, such as `["terminals", "0", "unitCost"]`. */
export function overrideOf(port: ObservedPort, keys: string[]): Override | undefined {
  const key = keys[keys.length - 1];
  const terminal = keys[0] === "terminals" && keys.length === 3 && port.terminals[Number(keys[1])];
  const defaults: readonly string[] = terminal ? SERVICE_DEFAULTS : SEGMENT_DEFAULTS;
  if (!defaults.includes(key) || (!terminal && keys[0] !== "demand")) return undefined;
  const entries = terminal
    ? Object.entries(terminal.segments ?? {})
    : port.segments?.map((one) => [one.name, one] as const) ?? [];
  const own = entries.filter(([, one]) => valueAt(one, [key]) !== undefined).map(([name]) => name);
  if (own.length === 0) return undefined;
  const owner = terminal ? `terminals.${terminal.name}.` : "";
  return {
    whole: own.length === entries.length,
    message: `${owner || "demand."}${key} does not reach ${listed(own)}, which ` +
      `${own.length > 1 ? "have their" : "has its"} own. ` +
      `To change that, set ${owner}segments.${own[0]}.${key}.`,
  };
}

/** Refuses a change to these places if it would reach no segment at any of them. */
export function refuseOverridden(port: Scenario, places: string[][]): void {
  if (places.length === 0 || !places.every((keys) => overrideOf(port, keys)?.whole)) return;
  throw new InputError(`That would change nothing: ${overrideOf(port, places[0])!.message}`);
}

/** One warning for all these places, if a change to any of them misses a segment. */
export function overrideWarnings(port: ObservedPort, places: string[][]): Warning[] {
  const [first, ...rest] = places.flatMap((keys) => overrideOf(port, keys) ?? []);
  const more = rest.length > 0 ? ` The like holds for ${rest.length} more.` : "";
  return first ? [{ code: "overridden", message: first.message + more }] : [];
}

/** The places of the defaults that differ from an earlier port's, while segments keep their own. */
export function changedDefaults(before: Scenario, after: Scenario): string[][] {
  if (!after.segments) return [];
  const earlier = new Map(before.terminals.map((one) => [one.name, one]));
  const moved = <Key extends string>(
    keys: readonly Key[],
    ...sides: [Partial<Record<Key, number>>, Partial<Record<Key, number>>[]][]
  ): Key[] =>
    keys.filter((key) => {
      const [old, recent] = sides.map(([, entries]) => entries.map((one) => one[key]).join());
      return sides[0][0][key] !== sides[1][0][key] && old === recent;
    });
  return [
    ...moved(
      SEGMENT_DEFAULTS,
      [before.demand, before.segments ?? []],
      [after.demand, after.segments],
    ).map((key) => ["demand", key]),
    ...after.terminals.flatMap((terminal, at) => {
      const old = earlier.get(terminal.name) ?? terminal;
      return moved(
        SERVICE_DEFAULTS,
        [old, Object.values(old.segments ?? {})],
        [terminal, Object.values(terminal.segments ?? {})],
      ).map((key) => ["terminals", String(at), key]);
    }),
  ];
}
