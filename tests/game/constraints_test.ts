import assert from "node:assert/strict";
import { createRandom } from "../../lib/core/random.ts";
import { coevolve, findEquilibria, type GameDefinition, solveGame, verifyGame } from "../../mod.ts";
import { sampledTest } from "../slow.ts";
import { assertClose } from "../support.ts";

const total = (values: number[]) => values.reduce((first, second) => first + second, 0);
const weighted = (weights: number[], values: number[]) =>
  total(weights.map((weight, at) => weight * values[at]));

/** The river basin game of Krawczyk and Uryasev, with its money and its limits in other units. */
function riverBasin(money = 1, pollution = 1, highest = 80): GameDefinition {
  const [costs, slopes] = [[0.1, 0.12, 0.15], [0.01, 0.05, 0.01]];
  return {
    players: ["A", "B", "C"].map((name) => ({ name, bounds: [0, highest] })),
    payoff: (all) =>
      all.map((own, at) => money * (3 - 0.01 * total(all) - costs[at] - slopes[at] * own) * own),
    constraints: (all) =>
      [[3.25, 1.25, 4.125], [2.2915, 1.5625, 2.8125]].map((weights) =>
        pollution * (weighted(weights, all) - 100)
      ),
  };
}

Deno.test("the river basin game has its published answer, in any units", async () => {
  for (const [money, pollution, highest] of [[1, 1, 80], [1e7, 1e-3, 80], [1e-5, 1e4, 1e5]]) {
    const found = await solveGame(riverBasin(money, pollution, highest));
    assert.equal(found.status, "equilibrium");
    assertClose(found.strategies, [21.144796, 16.027853, 2.725963], { absolute: 2e-6 });
    assertClose(found.multipliers!.map((one) => one * pollution / money), [0.57436, 0], {
      absolute: 1e-5,
    });
  }
  assert.equal((await findEquilibria(riverBasin(), { starts: 2 })).length, 1);
});

Deno.test("the check allows any point of the continuum, and nothing inside or outside it", () => {
  const game: GameDefinition = {
    players: [{ name: "A", bounds: [0, 10] }, { name: "B", bounds: [0, 10] }],
    payoff: ([a, b]) => [a * (12 - a), b * (12 - b)],
    constraints: ([a, b]) => [a + b - 8],
  };
  assert.equal(verifyGame(game, [5, 3]).status, "equilibrium");
  assertClose(verifyGame(game, [4, 3]).gains, [3, 5], { absolute: 1e-7 });
  assertClose(verifyGame(game, [7, 1]).gains, [1, 0], { absolute: 1e-7 });
  assert.match(verifyGame(game, [6, 6]).message, /Not an equilibrium: constraints\[0\] is 4/);
});

sampledTest(
  "a player with several variables is moved along a curved limit",
  { quick: 2, slow: 25 },
  async (count) => {
    const random = createRandom(5);
    for (let turn = 0; turn < count; turn++) {
      // On a ball, a linear payoff is highest in the direction of its weights.
      const weights = Array.from({ length: 2 + turn % 3 }, () => 0.2 + random());
      const length = Math.hypot(...weights);
      const game: GameDefinition = {
        players: [{ name: "A", bounds: weights.map(() => [-2, 2]) }],
        payoff: (all) => [weighted(weights, all)],
        constraints: (all) => [weighted(all, all) - 1],
      };
      const off = weights.map((weight) => weight + 0.01 * random());
      const point = off.map((value) => value / Math.hypot(...off));
      assertClose(verifyGame(game, point).gains[0], length - weighted(weights, point), {
        absolute: 1e-8,
      });
      const found = await solveGame(game);
      assert.equal(found.status, "equilibrium");
      assertClose(found.multipliers![0], length / 2, { relative: 1e-6 });
    }
  },
);

Deno.test("limits that nothing meets, bad limits and the paper's methods are all reported", async () => {
  const game = riverBasin();
  const impossible = await solveGame({ ...game, constraints: (all) => [total(all) + 1] });
  assert.equal(impossible.status, "approximate");
  assert.equal(impossible.multipliers, null);
  assert.match(impossible.message, /must be at most 0/);
  await assert.rejects(solveGame({ ...game, constraints: () => [NaN] }), /finite numbers/);
  await assert.rejects(solveGame(game, { method: "coevolution" }), /"exact"/);
  await assert.rejects(coevolve(game), /"exact"/);
});
