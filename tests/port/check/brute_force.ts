// A slow search for better prices that shares nothing with the check but the model's profits.
import { createRandom } from "../../../lib/core/random.ts";
import { Model } from "../../../lib/port/model.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";

/** For each terminal, the largest gain that a scan of its price, or a random walk of its full coalition's, finds. */
export function bruteForceGains(scenario: Scenario, prices: number[], points = 600) {
  const model = new Model(scenario);
  const { lowestPrice: low, highestPrice: high } = model;
  const names = scenario.terminals.map(({ name }) => name);
  const profits = new Float64Array(names.length);
  const random = createRandom("brute force");
  const bounded = (price: number) => Math.min(high, Math.max(low, price));
  return scenario.terminals.map(({ name, fixedPrice }, own) => {
    if (fixedPrice !== undefined) return 0;
    const { members = [name], rho = 1 } = scenario.coalitions?.find((one) =>
      one.members.includes(name)
    ) ?? {};
    const team = members.map((member) => names.indexOf(member));
    const value = (trial: number[]) => {
      model.profits(Float64Array.from(trial), profits);
      return team.reduce((total, at) => total + (at === own ? 1 : rho) * profits[at], 0);
    };
    const now = value(prices);
    let best = { trial: prices, value: now };
    const consider = (trial: number[]) => {
      const found = value(trial);
      if (found > best.value) best = { trial, value: found };
    };
    for (let step = 0; step <= points; step++) {
      consider(prices.with(own, low + (high - low) * step / points));
      consider(prices.with(own, bounded(prices[own] + 80 * (step / points - 0.5))));
      consider(prices.with(own, bounded(prices[own] + (step / points - 0.5))));
    }
    const movers = rho === 1
      ? team.filter((at) => scenario.terminals[at].fixedPrice === undefined)
      : [];
    for (let step = 0; movers.length > 1 && step < 3 * points; step++) {
      const size = 60 * 0.001 ** random();
      const together = size * (random() - 0.5);
      consider(best.trial.map((price, at) =>
        movers.includes(at) ? bounded(price + together + size * (random() - 0.5)) : price
      ));
    }
    return best.value - now;
  });
}
