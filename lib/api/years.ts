// The public calls that look years ahead.
import * as forecasting from "../analysis/years/forecast.ts";
import type { Forecast, ForecastOptions } from "../analysis/years/forecast.ts";
import * as investing from "../analysis/years/investment.ts";
import type { Investment, InvestmentOptions } from "../analysis/years/investment.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { displayed } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * A checked equilibrium for each year, as demand grows and changes take effect. It gives present
 * values, and the year in which each terminal is full.
 *
 * ```ts
 * import { duopoly, forecast, withRent } from "portgame";
 * await forecast(duopoly(), {
 *   years: 10,
 *   growth: 0.03,
 *   discountRate: 0.08,
 *   changes: [{ year: 4, change: (port) => withRent(port, "Q", { perTeu: 8 }) }],
 * });
 * ```
 *
 * @param scenario The port or region.
 * @param options The years, growth and discount rate, and what changes when.
 * @category Analyses
 */
export async function forecast(scenario: Scenario, options: ForecastOptions): Promise<Forecast> {
  const found = await watched(options, (given) => forecasting.forecast(scenario, given));
  return displayed(found, scenario);
}

/**
 * Each owner chooses the year in which each of its projects opens, or never, and prices follow each
 * year. It gives every pure equilibrium, beside the plan that is best for all.
 *
 * ```ts
 * import { duopoly, solveInvestment } from "portgame";
 * const projects = ["Q", "P"].map((terminal) => ({ terminal, capacity: 2e5, cost: 8e6, life: 30 }));
 * await solveInvestment(duopoly(), { years: 10, growth: 0.05, discountRate: 0.08, projects });
 * ```
 *
 * @param scenario The port or region.
 * @param options The projects, with the years, growth and discount rate.
 * @category Analyses
 */
export async function solveInvestment(
  scenario: Scenario,
  options: InvestmentOptions,
): Promise<Investment> {
  const found = await watched(options, (given) => investing.solveInvestment(scenario, given));
  return displayed(found, scenario);
}
