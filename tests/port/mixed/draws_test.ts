import assert from "node:assert/strict";
import { createRandom } from "../../../lib/core/random.ts";
import { Model } from "../../../lib/port/model.ts";
import { meanOutcome } from "../../../lib/port/mixed/means.ts";
import { sampledDraws } from "../../../lib/port/mixed/sampling.ts";
import { drawsOf, visitDraws } from "../../../lib/port/mixed/strategies.ts";
import { evaluate, validateScenario } from "../../../mod.ts";
import { assertClose } from "../../support.ts";

const total = (values: number[]) => values.reduce((first, second) => first + second, 0);

const region = validateScenario({
  demand: { base: 5.2e6, theta: 0.01, priceCoefficient: -0.04, portSubstitution: 0.6 },
  waitingCost: { kind: "queue", scale: 12, occupancy: 0.7 },
  terminals: [1.6e6, 1.2e6, 1.4e6, 0.9e6].map((capacity, at) => (
    { name: `T${at}`, port: `P${at % 2}`, capacity, berths: 3, unitCost: 50 + 5 * at }
  )),
});

/** Prices from 120 to 600, with uneven chances. */
function spread(sizes: number[]) {
  const random = createRandom("draws");
  return sizes.map((size) => {
    const weights = Array.from({ length: size }, () => 0.01 + random() ** 3);
    return weights.map((weight, at) => (
      { prices: [120 + 480 * (at + random()) / size], probability: weight / total(weights) }
    ));
  });
}

Deno.test("every draw is visited once, each one step from the last", () => {
  const [model, strategies] = [new Model(region), spread([3, 1, 4, 2])];
  const visited: ReturnType<typeof drawsOf> = [];
  visitDraws(model, strategies, (draw) => visited.push(structuredClone(draw)));
  visited.slice(1).forEach(({ picks }, turn) =>
    assert.equal(total(picks.map((pick, at) => Math.abs(pick - visited[turn].picks[at]))), 1)
  );
  visited.sort((first, second) => first.picks.join().localeCompare(second.picks.join()));
  assert.deepEqual(visited, drawsOf(model, strategies));
});

Deno.test("a sample of draws gives each choice its own chance", () => {
  const strategies = spread([30, 1, 17, 6]);
  const draws = sampledDraws(new Model(region), strategies, 200);
  assert.ok(draws.length <= 200);
  strategies.forEach((choices, player) =>
    assertClose(
      choices.map((_, pick) =>
        total(draws.filter(({ picks }) => picks[player] === pick).map((one) => one.probability))
      ),
      choices.map(({ probability }) => probability),
      { relative: 1e-3 },
    )
  );
});

Deno.test("a mean outcome is the mean of the outcomes, with the chance of each warning", () => {
  const [model, strategies] = [new Model(region), spread([5, 1, 4, 3])];
  const mean = meanOutcome(model, strategies);
  const draws = drawsOf(model, strategies)
    .map(({ prices, probability }) => ({ probability, ...evaluate(region, [...prices]) }));
  const figures = (one: typeof mean) => [
    ...[one.prices, one.volumes, one.shares, one.utilization, one.profits].flat(),
    ...[one.throughput, one.portProfit, one.shipperSurplus, one.ports![1].profit],
  ];
  assertClose(
    figures(mean),
    figures(mean).map((_, at) => total(draws.map((one) => one.probability * figures(one)[at]))),
    { relative: 1e-10 },
  );
  assert.equal(mean.prices[1], strategies[1][0].prices[0]);
  const isFull = ({ code, terminal }: { code: string; terminal?: string }) =>
    code === "berthsFull" && terminal === "T0";
  const full = draws.filter(({ warnings }) => warnings.some(isFull))
    .sort((first, second) => second.probability - first.probability);
  const chance = Number((100 * total(full.map((one) => one.probability))).toPrecision(2));
  assert.equal(
    mean.warnings.find(isFull)!.message,
    `In some draws, with a chance of ${chance}%: ${full[0].warnings.find(isFull)!.message}`,
  );
});
