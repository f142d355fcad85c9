// A slow search for pure prices that beat a mix. It shares only the model's profits with the solver.
import { createRandom } from "../../../lib/core/random.ts";
import { Model } from "../../../lib/port/model.ts";
import type { MixedSolution } from "../../../mod.ts";
import { playerNames, profitWeights } from "../check/brute_force.ts";

function allDraws(names: string[], prices: number[], mixing: MixedSolution["mixing"]) {
  return mixing.reduce(
    (before, { terminals, choices }) =>
      before.flatMap((draw) =>
        choices.map((choice) => ({
          chance: draw.chance * choice.probability,
          prices: draw.prices.map((price, at) =>
            choice.prices[terminals.indexOf(names[at])] ?? price
          ),
        }))
      ),
    [{ chance: 1, prices }],
  );
}

/** What the terminals of one player who mixes would gain by always charging some prices. */
export function gainAt(found: MixedSolution, own: MixedSolution["mixing"][0], prices: number[]) {
  const model = new Model(found.scenario);
  const names = found.scenario.terminals.map(({ name }) => name);
  const profits = new Float64Array(names.length);
  const meanProfit = (mixing: MixedSolution["mixing"]) =>
    allDraws(names, found.prices, mixing).reduce((total, draw) => {
      model.profits(Float64Array.from(draw.prices), profits);
      return own.terminals.reduce(
        (sum, name) => sum + draw.chance * profits[names.indexOf(name)],
        total,
      );
    }, 0);
  const moved = { ...own, choices: [{ prices, probability: 1 }] };
  return meanProfit(found.mixing.map((one) => one === own ? moved : one)) -
    meanProfit(found.mixing);
}

/** For each terminal, the most that its player gains by a scan of that price and a walk of all its own. */
export function mixedGains({ scenario, prices, mixing }: MixedSolution, points = 300) {
  const model = new Model(scenario);
  const names = scenario.terminals.map(({ name }) => name);
  const random = createRandom("mixed");
  const bounded = (price: number, at: number) =>
    Math.min(
      model.highestPrice,
      scenario.terminals[at].priceCap ?? Infinity,
      Math.max(model.lowestPrice, price),
    );
  const draws = allDraws(names, prices, mixing);
  const players = playerNames(scenario);
  const profits = new Float64Array(names.length);
  return profitWeights(scenario).map((weights, own) => {
    const sets = (at: number) =>
      players[at] === players[own] && scenario.terminals[at].fixedPrice === undefined;
    if (!sets(own)) return 0;
    const value = (chosen?: number[]) =>
      (chosen ? against : draws).reduce((total, draw) => {
        model.profits(
          Float64Array.from(
            draw.prices,
            (price, at) => chosen && sets(at) ? bounded(chosen[at], at) : price,
          ),
          profits,
        );
        return total +
          draw.chance * weights.reduce((sum, weight, at) => sum + weight * profits[at], 0);
      }, 0);
    const starts = new Map(
      draws.map((draw) => [draw.prices.filter((_, at) => sets(at)).join(), draw]),
    );
    const against = [
      ...Map.groupBy(draws, ({ prices }) => prices.filter((_, at) => !sets(at)).join()).values(),
    ]
      .map((alike) => ({
        ...alike[0],
        chance: alike.reduce((total, one) => total + one.chance, 0),
      }));
    const tops = [...starts.values()].map(({ prices: start }) => {
      let best = { prices: start, value: value(start) };
      const consider = (trial: number[]) => {
        const found = value(trial);
        if (found > best.value) best = { prices: trial, value: found };
      };
      for (let step = 0; step <= points; step++) {
        consider(
          start.with(
            own,
            model.lowestPrice + (model.highestPrice - model.lowestPrice) * step / points,
          ),
        );
        consider(start.with(own, start[own] + 30 * (step / points - 0.5)));
        const size = 100 * 1e-4 ** random();
        const together = size * (random() - 0.5);
        consider(
          best.prices.map((price, at) =>
            bounded(price + together + size * (random() - 0.5) / 3, at)
          ),
        );
      }
      return best.value;
    });
    return Math.max(...tops) - value();
  });
}
