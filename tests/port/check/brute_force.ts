// A slow search for better prices that shares nothing with the check but the model's profits.
import { createRandom } from "../../../lib/core/random.ts";
import { Model } from "../../../lib/port/model.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";

/** Who sets each terminal's prices, and in which coalition, from the scenario's own words. */
function control({ terminals, coalitions = [] }: Scenario) {
  const owners = terminals.map(({ name, operator }) => operator ?? name);
  const ownersIn = (members: string[]) =>
    owners.filter((_, at) => members.includes(terminals[at].name));
  return terminals.map(({ port }, at) => {
    const group = coalitions.find((one) =>
      ownersIn(one.members).includes(owners[at]) && (one.port ?? port) === port
    );
    const partners = group ? ownersIn(group.members) : [];
    const rho = group?.rho ?? 1;
    const joint = rho > 0 && new Set(partners).size > 1;
    const place = joint ? `in ${coalitions.indexOf(group!)}` : "alone";
    return {
      owner: owners[at],
      partners,
      rho,
      player: joint && rho === 1 ? place : `${owners[at]} ${place}`,
    };
  });
}

/** For each terminal, a name that it shares with those whose prices are set together with its own. */
export const playerNames = (scenario: Scenario) => control(scenario).map(({ player }) => player);

/** The weight that each terminal's player puts on each one's profit. */
export function profitWeights(scenario: Scenario) {
  const all = control(scenario);
  return all.map(({ owner, partners, rho }) => {
    const care = (holder: string) => holder === owner ? 1 : partners.includes(holder) ? rho : 0;
    return scenario.terminals.map(({ shareholders = {} }, at) =>
      Object.entries(shareholders).reduce(
        (weight, [holder, share]) => weight + share * (care(holder) - care(all[at].owner)),
        care(all[at].owner),
      )
    );
  });
}

/** For each terminal, the largest gain that a scan of its price, or a random walk of its full coalition's, finds. */
export function bruteForceGains(scenario: Scenario, prices: number[], points = 600) {
  const model = new Model(scenario);
  const { lowestPrice: low, highestPrice: high } = model;
  const names = scenario.terminals.map(({ name }) => name);
  const profits = new Float64Array(names.length);
  const weights = profitWeights(scenario);
  const random = createRandom("brute force");
  const players = playerNames(scenario);
  const bounded = (price: number, at: number) =>
    Math.min(high, scenario.terminals[at].priceCap ?? high, Math.max(low, price));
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
      consider(prices.with(own, bounded(low + (high - low) * step / points, own)));
      consider(prices.with(own, bounded(prices[own] + 80 * (step / points - 0.5), own)));
      consider(prices.with(own, bounded(prices[own] + (step / points - 0.5), own)));
    }
    const movers = team.filter((at) =>
      players[at] === players[own] && scenario.terminals[at].fixedPrice === undefined
    );
    for (let step = 0; movers.length > 1 && step < 3 * points; step++) {
      const size = 60 * 0.001 ** random();
      const together = size * (random() - 0.5);
      consider(
        best.trial.map((price, at) =>
          movers.includes(at) ? bounded(price + together + size * (random() - 0.5), at) : price
        ),
      );
    }
    return best.value - now;
  });
}
