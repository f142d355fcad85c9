// The public calls that value a concession.
import * as valuing from "../analysis/concession/concession.ts";
import type { Concession, ConcessionOptions } from "../analysis/concession/concession.ts";
import * as comparing from "../analysis/concession/risk.ts";
import type { ContractComparison, ContractOptions } from "../analysis/concession/risk.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * What each bidder would pay for a terminal, with its cash flows and rate of return, beside the
 * landlord's value and shippers' loss. Rivals' prices respond in every year.
 *
 * ```ts
 * import { duopoly, valueConcession } from "portgame";
 * const horizon = { years: 10, growth: 0.02, inflation: 0.03, discountRate: 0.1 };
 * await valueConcession(duopoly(), { ...horizon, terminal: "Q", bidders: ["Newcomer", "P"] });
 * ```
 *
 * @param scenario The port or region.
 * @param options The terminal, the bidders, the contract, and the years and rates.
 * @category Analyses
 */
export async function valueConcession(
  scenario: Scenario,
  options: ConcessionOptions,
): Promise<Concession> {
  const found = await watched(options, (given) => valuing.valueConcession(scenario, given));
  return displayed(found, scenario);
}

/**
 * Contracts side by side under uncertain growth: the landlord's take and its spread, how often the
 * guarantee bites, and how often the tenant loses money.
 *
 * ```ts
 * import { compareContracts, duopoly } from "portgame";
 * const contracts = { Fixed: { rent: { fixed: 5e6 } }, Share: { rent: { revenueShare: 0.1 } } };
 * const horizon = { years: 10, growth: 0.02, growthDeviation: 0.01, discountRate: 0.1 };
 * await compareContracts(duopoly(), { ...horizon, terminal: "Q", contracts, seed: 1 });
 * ```
 *
 * @param scenario The port or region.
 * @param options The terminal, the contracts, the years and rates, and how uncertain growth is.
 * @category Analyses
 */
export async function compareContracts(
  scenario: Scenario,
  options: ContractOptions,
): Promise<ContractComparison> {
  const found = await watched(options, (given) => comparing.compareContracts(scenario, given));
  return displayed(found, scenario);
}
