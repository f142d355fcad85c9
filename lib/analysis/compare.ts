import { InputError } from "../core/errors.ts";
import { finish } from "../core/task.ts";
import { evaluate, type Outcome, pricesOf } from "../port/outcome.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import { meanOutcome, strategiesOf } from "../port/mixed/means.ts";
import type { MixedSolution } from "../port/mixed/solve_mixed.ts";
import { Model } from "../port/model.ts";
import { solving } from "../port/solve/solve.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import type { Check } from "../port/check/verify.ts";
import type { Warning } from "../port/warnings.ts";
import { caveats, sameDemand, sameFigures } from "./caveats.ts";
import { differences } from "./comparison/differences.ts";
import type { Ranges } from "./comparison/headlines.ts";
import { isObservation, observedOutcome } from "./comparison/observed.ts";
import { type Merger, mergerBetween } from "./comparison/merger.ts";
import {
  type Change,
  change,
  type GroupChange,
  groupChanges,
  type HolderChange,
} from "./comparison/totals.ts";
import { type SegmentChange, segmentChanges } from "./comparison/segments.ts";

export type { Change, GroupChange, SegmentChange };

/** The answer of `compare`. */
export interface Comparison {
  /** What differs between the two scenarios, a sentence each. */
  changes: string[];
  /** Where owners came together: the screens, and the cost saving that would keep prices level. */
  merger?: Merger;
  /** The first outcome. */
  before: Outcome;
  /** The second outcome. */
  after: Outcome;
  /** Every terminal of either outcome, matched by name. */
  terminals: { name: string; price: Change; volume: Change; profit: Change }[];
  /** Each segment of either outcome. A terminal's own `price` is then a mean over these. */
  segments?: SegmentChange[];
  /** The total volume. */
  throughput: Change;
  /** Revenue less operating cost, over all terminals. */
  portProfit: Change;
  /** All rent paid, to all landlords. `ports` has each one's. */
  rentRevenue: Change;
  /** Shippers' surplus. It has a change only, and none when demand itself differs. */
  shipperSurplus: Change;
  /** Totals by port, where the terminals name their ports. */
  ports?: GroupChange[];
  /** Totals by operator. Before a merger, the new operator's are its parties' together. */
  operators?: GroupChange[];
  /** Each holder's income, where either side has shareholders. Merging ones are added up likewise. */
  holders?: HolderChange[];
  /** From `withRanges`, or a command. `null`: none are wanted, not even in a brief. */
  ranges?: Ranges | null;
  /** The warnings of both outcomes, each saying which it concerns. */
  warnings: Warning[];
}

export function outcomeOf(subject: Outcome | Scenario): Outcome {
  if (typeof subject !== "object" || subject === null || !("prices" in subject)) {
    return finish(solving(validateScenario(subject)));
  }
  // If a user has edited an outcome, its figures and its verdict may no longer match its prices.
  const { mixing } = subject as Partial<MixedSolution>;
  const atPrices = evaluate(subject.scenario, pricesOf(subject));
  const model = mixing?.length ? new Model(atPrices.scenario) : undefined;
  const outcome = model
    ? meanOutcome(model, strategiesOf(model, pricesOf(subject), mixing!))
    : atPrices;
  const intact = Array.isArray(subject.warnings) &&
    (["prices", "volumes", "profits"] as const).every((key) =>
      sameFigures(outcome[key], subject[key] ?? [])
    );
  if (!intact) return atPrices;
  const warnings = structuredClone(subject.warnings);
  // A solution that is no equilibrium has its warning already. A failed check has only its verdict.
  const { isEquilibrium, message = "" } = subject as Partial<Check>;
  if (isEquilibrium === false) warnings.unshift({ code: "notEquilibrium", message });
  return { ...structuredClone(subject), ...outcome, warnings };
}

export function compare(first: Outcome | ObservedPort, second: Outcome | ObservedPort): Comparison {
  const seen = [first, second].map(isObservation);
  if (!seen.includes(true)) {
    return between(outcomeOf(first as Scenario), outcomeOf(second as Scenario));
  }
  if (!seen.includes(false)) {
    throw new InputError("Both sides are observed figures. One must be a scenario, or an outcome.");
  }
  const [observed, other] = seen[0] ? [first, second] : [second, first];
  const modelled = outcomeOf(other as Scenario);
  const actual = observedOutcome(observed as ObservedPort, modelled.scenario);
  const { merger: _, ...comparison } = seen[0]
    ? between(actual, modelled)
    : between(modelled, actual);
  return {
    ...comparison,
    changes: [
      `The figures ${seen[0] ? "before" : "after"} are observed, and the others are the model's.`,
    ],
    shipperSurplus: change(null, null),
    warnings: comparison.warnings.filter(({ code }) =>
      code !== "demandDiffers" && code !== "notToday"
    ),
  };
}

/** Compares two outcomes that `outcomeOf` has given. */
export function between(before: Outcome, after: Outcome): Comparison {
  const [oldCurrency, newCurrency] = [before.scenario.currency, after.scenario.currency];
  if (oldCurrency && newCurrency && oldCurrency !== newCurrency) {
    throw new InputError(
      `One outcome is in ${oldCurrency} and the other in ${newCurrency}. Both must be in the same currency.`,
    );
  }
  const [oldNames, newNames] = [before, after].map(({ scenario }) =>
    scenario.terminals.map(({ name }) => name)
  );
  const terminals = [...new Set([...oldNames, ...newNames])].map((name) => {
    const [from, to] = [oldNames.indexOf(name), newNames.indexOf(name)];
    return {
      name,
      price: change(before.prices[from] ?? null, after.prices[to] ?? null),
      volume: change(before.volumes[from] ?? 0, after.volumes[to] ?? 0),
      profit: change(before.profits[from] ?? 0, after.profits[to] ?? 0),
    };
  });
  const labelled = (side: string, { warnings }: Outcome): Warning[] =>
    warnings.map((warning) => ({ ...warning, message: `${side}: ${warning.message}` }));
  const warnings = [
    ...caveats(before, after),
    ...labelled("Before", before),
    ...labelled("After", after),
  ];
  const merger = mergerBetween(before, after);
  return {
    changes: differences(before.scenario, after.scenario),
    ...merger && { merger },
    before,
    after,
    terminals,
    ...(before.segments || after.segments) && { segments: segmentChanges(before, after) },
    throughput: change(before.throughput, after.throughput),
    portProfit: change(before.portProfit, after.portProfit),
    rentRevenue: change(before.rentRevenue, after.rentRevenue),
    shipperSurplus: {
      before: null,
      after: null,
      change: sameDemand(before, after) ? after.shipperSurplus - before.shipperSurplus : null,
    },
    ...groupChanges(before, after),
    warnings,
  };
}
