// The flags that give a what-if's headlines their ranges.
import type { Ranges } from "../../analysis/comparison/headlines.ts";
import { type RangeOptions, rangesOf, type WhatIf } from "../../analysis/ranges.ts";
import { InputError } from "../../core/errors.ts";
import type { Distribution, Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { isElasticity } from "../../port/scenario/beliefs.ts";
import { watched } from "../../view/progress/watch.ts";
import { asNumber, asNumbers, asPair, byName, type Flags, type Values } from "../flags.ts";

function asBelief(text: string, flag: string): [string, Distribution] {
  const [field, ends] = asPair(text, flag);
  return [field, { uniform: asNumbers(2)(ends, flag).sort((one, other) => one - other) }];
}

export const RANGE_FLAGS: Flags = {
  belief: {
    value: "FIELD=LOW,HIGH",
    parse: asBelief,
    repeats: true,
    help:
      "A field lies evenly between two values, as in elasticity=-2,-3.5 or demand.theta=0,0.1. It replaces the port's own belief about that field.",
  },
  draws: { value: "N", parse: asNumber, help: "Draws of the beliefs. Default 200. 0: no ranges." },
};

/** An elasticity and the price coefficient are two ways to state one belief. */
function subjectOf(field: string): string {
  return isElasticity(field) ? "demand.priceCoefficient" : field;
}

export function withBeliefs(scenario: Scenario, values: Values): Scenario {
  if (!values.belief) return scenario;
  const stated = byName(values.belief as [string, Distribution][], "--belief");
  const replaced = Object.keys(stated).map(subjectOf);
  const kept = Object.entries(scenario.beliefs ?? {})
    .filter(([field]) => !replaced.includes(subjectOf(field)));
  return validateScenario({ ...scenario, beliefs: { ...Object.fromEntries(kept), ...stated } });
}

/** Refuses the flags where a command's result has no change from today to give a range for. */
export function refuseRanges({ belief, draws }: Values, needed: string): void {
  if (belief ?? draws) throw new InputError(`${belief ? "--belief" : "--draws"} needs ${needed}.`);
}

/** A port without beliefs gets an illustration, but only in a brief or a workbook. */
export async function ranged<Result extends WhatIf>(
  result: Result,
  { beliefs }: Scenario,
  values: Values,
): Promise<{ result: Result }> {
  const { draws, seed } = values as { draws?: number; seed?: number | string };
  if (draws === 0) return { result: { ...result, ranges: null } };
  if (!beliefs) {
    refuseRanges(values, "beliefs, from the port's file or from --belief");
    return { result };
  }
  const ranges = await watched<RangeOptions, Ranges | undefined>(
    { draws, seed },
    (given) => rangesOf(result, given),
  );
  return { result: { ...result, ranges } };
}
