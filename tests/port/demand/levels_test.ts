import assert from "node:assert/strict";
import { createRandom } from "../../../lib/core/random.ts";
import { TABLE_ERROR } from "../../../lib/port/demand/levels.ts";
import { Model } from "../../../lib/port/model.ts";
import { validateScenario } from "../../../mod.ts";

const COSTS = [
  { kind: "queue", scale: 12, occupancy: 0.7 },
  { kind: "power", scale: 2, atUtilization: 0.8, exponent: 6 },
  { kind: "table", points: [[0.3, 0], [0.8, 2], [0.81, 30], [1.2, 31], [1.3, 400]] },
];

Deno.test("volumes from tables agree with the exact ones, after small moves and after leaps", () => {
  const random = createRandom("levels");
  let [volumeError, slopeError] = [0, 0];
  for (let turn = 0; turn < 36; turn++) {
    const terminals = Array.from({ length: 2 + turn % 7 }, (_, at) => (
      {
        name: `T${at}`,
        port: `P${at % 3}`,
        capacity: 4e5 + 2e6 * random(),
        berths: 1 + at,
        unitCost: 50,
      }
    ));
    const base = (0.7 + 0.6 * random()) * terminals.reduce((all, one) => all + one.capacity, 0);
    const scenario = validateScenario({
      demand: {
        base,
        theta: [0, 0.01, 0.1, 0.3][turn % 4],
        priceCoefficient: -0.04,
        portSubstitution: 0.3 + 0.7 * random(),
      },
      waitingCost: COSTS[turn % 3],
      terminals,
    });
    const [quick, exact] = [new Model(scenario), new Model(scenario)];
    const prices = quick.pricesAt(() => 150);
    for (let move = 0; move < 100; move++) {
      const at = Math.floor(random() * prices.length);
      prices[at] = move % 10 === 0 ? 4000 * random() ** 3 : prices[at] + 30 * (random() - 0.5);
      quick.allocateWithSlopes(prices, true, TABLE_ERROR);
      exact.allocateWithSlopes(prices);
      exact.demand.terminals.forEach(({ volume, stiffness }, place) => {
        const found = quick.demand.terminals[place];
        volumeError = Math.max(volumeError, Math.abs(found.volume - volume) / exact.demand.total);
        slopeError = Math.max(slopeError, Math.abs(1 / found.stiffness - 1 / stiffness));
      });
    }
  }
  assert.ok(volumeError > 0, "the tables were not used");
  assert.ok(volumeError < TABLE_ERROR, `${volumeError}`);
  assert.ok(slopeError < 0.01, `${slopeError}`);
});
