// The part of a scenario that a table does not hold.
import { type Phrase, phrase } from "../core/phrase.ts";
import { type Fault, InputError, type Problem, quote } from "../core/errors.ts";
import { isRecord } from "./cells/grid.ts";
import type { MarketSource, ReadOptions } from "./options.ts";
import { load } from "./source.ts";

/** A scenario, or a part of one, before validation. */
export type Fields = Record<string, unknown>;

function defined(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** Lays one set of fields over another, and `demand` field by field. */
export function merge(base: Fields, over: Fields): Fields {
  const merged = { ...base, ...defined(over) };
  if (isRecord(over.demand)) {
    merged.demand = { ...isRecord(base.demand) ? base.demand : {}, ...defined(over.demand) };
  }
  return merged;
}

/** Reads the option `market` and merges its parts in order. */
export async function readMarket({ market = [], encoding }: ReadOptions): Promise<Fields> {
  let merged: Fields = {};
  for (const source of [market].flat() as MarketSource[]) {
    const { subject, value } = await load(source, { encoding }, "json");
    if (!isRecord(value) || "terminals" in value) {
      throw new InputError(
        `The market in ${subject} is ${quote(value)}, but must be an object with fields such ` +
          'as "demand" and "waitingCost", and no "terminals".',
      );
    }
    merged = merge(merged, value);
  }
  return merged;
}

/** Adds to the validator's problems where a missing demand or cost can come from. */
export function explain(problems: Problem[], input: Fields): Fault[] {
  const lacks = ({ path, message }: Problem, key: string): boolean =>
    path[path.length - 1] === key && message.startsWith("is missing");
  const observed = Array.isArray(input.terminals) &&
    input.terminals.every((one) =>
      [one, ...Object.values(one?.segments ?? {})].some((given) =>
        (given?.price ?? given?.fixedPrice) !== undefined && given?.volume !== undefined
      )
    );
  const uncalibrated = observed &&
    (problems.find((problem) => lacks(problem, "unitCost")) ??
      problems.find((problem) => lacks(problem, "base")));
  return problems.map((problem) => {
    const hint = lacks(problem, "demand")
      ? MARKET_HINT
      : problem === uncalibrated
      ? CALIBRATION_HINT
      : "";
    return { ...problem, message: [problem.message, hint] };
  });
}

const MARKET_HINT = phrase` Give it with ${{
  words:
    "the option market, as in { demand: { base: 1550000, theta: 0.01, priceCoefficient: -0.05 } }",
  command: "--market FILE, or with flags such as --theta",
}}.`;

/** The way on from a port that has prices and volumes but no costs. */
export const CALIBRATION_HINT: Phrase = phrase` To recover it from the prices and volumes, use ${{
  words: "readObserved and then calibrate",
  command: '"deno task calibrate"',
}}.`;
