import { InputError } from "../core/errors.ts";
import { finish } from "../core/task.ts";
import { evaluate, type Outcome } from "../port/outcome.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { solving } from "../port/solve/solve.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import type { Check } from "../port/check/verify.ts";
import type { Warning } from "../port/warnings.ts";
import { caveats, sameDemand, sameFigures } from "./caveats.ts";

/** A figure before and after. A terminal that is absent has no price, and 0 of the rest. */
export interface Change {
  /** `null` where there is no such figure. */
  before: number | null;
  /** `null` where there is no such figure. */
  after: number | null;
  /** After less before. `null` where the two cannot be compared. */
  change: number | null;
}

/** The answer of `compare`. */
export interface Comparison {
  /** The first outcome. */
  before: Outcome;
  /** The second outcome. */
  after: Outcome;
  /** Every terminal of either outcome, matched by name. */
  terminals: { name: string; price: Change; volume: Change; profit: Change }[];
  /** The total volume. */
  throughput: Change;
  /** Revenue less operating cost, over all terminals. */
  portProfit: Change;
  /** The landlord's revenue: all rent paid. */
  rentRevenue: Change;
  /** Shippers' surplus. It has a change only, and none when demand itself differs. */
  shipperSurplus: Change;
  /** The warnings of both outcomes, each saying which it concerns. */
  warnings: Warning[];
}

function change(before: number | null, after: number | null): Change {
  return { before, after, change: before === null || after === null ? null : after - before };
}

function outcomeOf(subject: Outcome | Scenario): Outcome {
  if (typeof subject !== "object" || subject === null || !("prices" in subject)) {
    return finish(solving(validateScenario(subject)));
  }
  // An outcome that was edited no longer has the figures of its prices, nor a right to its verdict.
  const outcome = evaluate(subject.scenario, subject.prices);
  const intact = Array.isArray(subject.warnings) &&
    (["volumes", "profits"] as const).every((key) => sameFigures(outcome[key], subject[key] ?? []));
  if (!intact) return outcome;
  const warnings = structuredClone(subject.warnings);
  // A solution that is no equilibrium has its warning already. A failed check has only its verdict.
  const { isEquilibrium, message = "" } = subject as Partial<Check>;
  if (isEquilibrium === false) warnings.unshift({ code: "notEquilibrium", message });
  return { ...structuredClone(subject), ...outcome, warnings };
}

export function compare(first: Outcome | Scenario, second: Outcome | Scenario): Comparison {
  const [before, after] = [first, second].map(outcomeOf);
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
  return {
    before,
    after,
    terminals,
    throughput: change(before.throughput, after.throughput),
    portProfit: change(before.portProfit, after.portProfit),
    rentRevenue: change(before.rentRevenue, after.rentRevenue),
    shipperSurplus: {
      before: null,
      after: null,
      change: sameDemand(before, after) ? after.shipperSurplus - before.shipperSurplus : null,
    },
    warnings,
  };
}
