// What a competition authority asks of a merger, a stake or an alliance: the screens, and the
// saving that would offset it.
import { inWords, listed } from "../../core/words.ts";
import { verify } from "../../port/check/verify.ts";
import { Model } from "../../port/model.ts";
import { type Outcome, pricesOf } from "../../port/outcome.ts";
import { validatePrices } from "../../port/prices.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { serviceOf, withServices } from "../../port/scenario/segments.ts";
import { boundAt } from "../../port/warnings.ts";
import { impliedCosts, withUnitCostsOfOne } from "../calibration/implied_costs.ts";
import { type Concentration, concentrationOf, concentrationSentences } from "./concentration.ts";
import { newTies, underOwnersOf } from "./ownership.ts";
import { type PricingPressure, pricingPressure } from "./pricing_pressure.ts";

/** The fall in one merging terminal's unit cost that is needed to keep all prices level. */
export interface CostSaving {
  /** Whose cost. */
  terminal: string;
  /** Of which cargo, where there are segments. */
  segment?: string;
  /** In money per TEU. */
  perTeu: number;
  /** As a share of its unit cost. `null` if that is not above 0. */
  share: number | null;
}

/** What a comparison adds where owners came together, by a merger, a full coalition, an alliance or a stake. */
export interface Merger extends PricingPressure {
  /** Of all terminals together, then of each port where there are several. */
  concentration: Concentration[];
  /** With all of these, the old prices pass the check under the new owners. `null` if none do. */
  costSavings: CostSaving[] | null;
  /** Concentration and the cost savings, in sentences. */
  message: string;
}

/** Werden's compensating reductions: the gap between the costs that the same prices imply. */
function costSavingsOf(before: Outcome, merged: Scenario, ties: number[][]): CostSaving[] | null {
  const prices = pricesOf(before);
  const today = new Model(before.scenario);
  today.demand.allocate(validatePrices(today, prices));
  const { products } = today;
  const costs = products.map(({ terminal, segment }) =>
    serviceOf(merged, merged.terminals[terminal.index], segment.name)!.unitCost!
  );
  // A price that is fixed, or at its cap, cannot rise. So it needs no saving, and implies no cost.
  const given = today.demand.products.map((state, at) =>
    state.product.fixedPrice !== undefined || boundAt(today, state) === "cap"
      ? costs[at]
      : undefined
  );
  const [old, needed] = [before.scenario, merged].map((scenario) => {
    const model = new Model(withUnitCostsOfOne(scenario));
    model.allocateWithSlopes(validatePrices(model, prices));
    return impliedCosts(model, given).costs;
  });
  const savings = old.map((cost, at) => cost - needed[at]);
  if (!savings.every((saving) => Math.abs(saving) < 1e12)) return null;
  const terminals = merged.terminals.map((one, at) =>
    withServices(
      one,
      today.productsOf[at].map(({ index, segment }) => [
        segment.name,
        { unitCost: costs[index] - savings[index] },
      ]),
    )
  );
  if (!verify({ ...merged, terminals }, prices).isEquilibrium) return null;
  // An outsider with a stake in a party answers that party's wider margin, so it needs a saving too.
  return products.filter(({ index, terminal, fixedPrice }) =>
    fixedPrice === undefined && (ties[terminal.index].length > 0 || Math.abs(savings[index]) > 1e-9)
  ).map(({ index, terminal, segment }) => ({
    terminal: terminal.name,
    ...segment.name !== undefined && { segment: segment.name },
    perTeu: savings[index],
    share: costs[index] > 0 ? savings[index] / costs[index] : null,
  }));
}

function savingsText(savings: CostSaving[] | null, currency: string | undefined): string {
  if (!savings) {
    return "No cost saving was found that makes the old prices an equilibrium under the new owners.";
  }
  if (savings.every(({ perTeu }) => Math.abs(perTeu) < 1e-9)) {
    return "Prices stay level with no cost saving.";
  }
  const each = savings.map(({ terminal, segment, perTeu, share }) =>
    `${inWords(perTeu, 3)} at ${terminal}${segment ? ` for ${segment}` : ""}${
      share === null ? "" : ` (${inWords(100 * share, 2)}%)`
    }`
  );
  const impossible = savings.some(({ perTeu, share }) => perTeu > 0 && (share ?? 1) >= 1);
  return `To keep prices level under the new owners, the cost of a TEU${
    currency ? ` in ${currency}` : ""
  } would have to fall by ${listed(each)}.` +
    (impossible ? " That is more than a whole cost, so no real saving would do." : "");
}

/** A coalition with ρ below 1 in every port is a way of competing, and no deal to review. */
function withoutPartialCoalitions(scenario: Scenario): Scenario {
  const coalitions = scenario.coalitions?.filter(({ rho = 1, port }) => rho === 1 || port);
  return { ...scenario, coalitions };
}

export function mergerBetween(before: Outcome, after: Outcome): Merger | undefined {
  const merged = underOwnersOf(before.scenario, after.scenario);
  const ties = newTies(withoutPartialCoalitions(before.scenario), withoutPartialCoalitions(merged));
  if (ties.every(({ length }) => length === 0)) return undefined;
  const concentration = concentrationOf(before, merged, after);
  const costSavings = costSavingsOf(before, merged, ties);
  const message = [
    ...concentrationSentences(concentration),
    savingsText(costSavings, after.scenario.currency),
  ].join(" ");
  return { concentration, ...pricingPressure(before, merged, ties), costSavings, message };
}
