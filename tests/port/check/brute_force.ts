// A slow search for better prices that shares nothing with the check but the model's profits.
import { createRandom } from "../../../lib/core/random.ts";
import { Model } from "../../../lib/port/model.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";

/** The weight that each terminal puts on each one's profit, from the scenario's own words. */
export function profitWeights({ terminals, coalitions = [] }: Scenario) {
  const owners = terminals.map(({ name, operator }) => operator ?? `only ${name}`);
  const groups = owners.map((owner) =>
    coalitions.find(({ members }) =>
      terminals.some(({ name }, at) => owners[at] === owner && members.includes(name))
    )
  );
  return owners.map((owner, own) =>
    owners.map((other, at) =>
      other === owner ? 1 : groups[own] && groups[own] === groups[at] ? groups[own].rho ?? 1 : 0
    )
  );
}

/** For each terminal, the largest gain that a scan of its price, or a random walk of its full coalition's, finds. */
export function bruteForceGains(scenario: Scenario, prices: number[], points = 600) {
  const model = new Model(scenario);
  const { lowestPrice: low, highestPrice: high } = model;
  const names = scenario.terminals.map(({ name }) => name);
  const profits = new Float64Array(names.length);
  const weights = profitWeights(scenario);
  const random = createRandom("brute force");
  const bounded = (price: number) => Math.min(high, Math.max(low, price));
  return scenario.terminals.map(({ fixedPrice }, own) => {
    if (fixedPrice !== undefined) return 0;
    const team = scenario.terminals.flatMap((_, at) => weights[own][at] > 0 ? [at] : []);
    const value = (trial: number[]) => {
      model.profits(Float64Array.from(trial), profits);
      return team.reduce((total, at) => total + weights[own][at] * profits[at], 0);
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
    const movers = team.filter((at) =>
      weights[own][at] === 1 && scenario.terminals[at].fixedPrice === undefined
    );
    for (let step = 0; movers.length > 1 && step < 3 * points; step++) {
      const size = 60 * 0.001 ** random();
      const together = size * (random() - 0.5);
      consider(
        best.trial.map((price, at) =>
          movers.includes(at) ? bounded(price + together + size * (random() - 0.5)) : price
        ),
      );
    }
    return best.value - now;
  });
}
