import assert from "node:assert/strict";
import type { GameDefinition } from "../../lib/game/definition.ts";
import { sum } from "../../lib/core/numbers.ts";
import { solveGame, verifyGame } from "../../lib/game/solve_game.ts";
import { localSearch } from "../../lib/port/solve/stages.ts";
import { assertClose } from "../support.ts";

const players = (count: number, bounds: number[]) =>
  Array.from({ length: count }, (_, at) => ({ name: `Player ${at + 1}`, bounds }));

function logitProfits(prices: number[]) {
  const weights = prices.map((price) => Math.exp(8 - 4 * price));
  return prices.map((price, at) => (price - 1) * weights[at] / (1 + sum(weights)));
}

const twoPeaks: GameDefinition = {
  players: players(2, [-2, 2]),
  payoff: (choices) =>
    choices.map((own, at) => -((own * own - 1) ** 2) + 0.3 * own + 0.1 * own * choices[1 - at]),
};
const chase: GameDefinition = {
  players: players(2, [0, 1]),
  payoff: ([first, second]) => [-((first - second) ** 2), (first - second) ** 2],
};
const cournot = (high: number, constant = 0): GameDefinition => ({
  players: players(2, [0, high]),
  payoff: (outputs) => outputs.map((output) => constant + output * (16 - sum(outputs))),
});

const games: [string, GameDefinition, number[]][] = [
  ["Murphy, Sherali and Soyster's five firms", {
    players: players(5, [0.01, 200]),
    payoff: (outputs) =>
      outputs.map((output, at) => {
        const beta = 1.2 - 0.1 * at;
        return output * (5000 / sum(outputs)) ** (1 / 1.1) - (10 - 2 * at) * output -
          beta / (beta + 1) * 5 ** (-1 / beta) * output ** ((beta + 1) / beta);
      }),
  }, [36.932511, 41.818142, 43.706579, 42.659240, 39.178953]],
  ["Calvano's logit duopoly", { players: players(2, [1, 3]), payoff: logitProfits }, [
    1.472927,
    1.472927,
  ]],
  ["Calvano's single owner", {
    players: [{ name: "Owner", bounds: [[1, 3], [1, 3]] }],
    payoff: (prices) => [sum(logitProfits(prices))],
  }, [1.924981, 1.924981]],
  ["Krawczyk and Uryasev's duopoly", cournot(16), [16 / 3, 16 / 3]],
  ["the same with very wide bounds", cournot(1e6), [16 / 3, 16 / 3]],
  ["the same against a bound", cournot(4), [4, 4]],
  ["the electricity market", {
    players: [[80], [80, 50], [55, 30, 40]].map((limits, at) => ({
      name: `Firm ${at + 1}`,
      bounds: limits.map((limit) => [0, limit]),
    })),
    payoff: (outputs) => {
      const [slopes, costs] = [[0.04, 0.035, 0.125, 0.0166, 0.05, 0.05], [2, 1.75, 1, 3.25, 3, 3]];
      const plants = outputs.map((output, at) =>
        (378.4 - 2 * sum(outputs) - slopes[at] * output / 2 - costs[at]) * output
      );
      return [plants[0], plants[1] + plants[2], sum(plants.slice(3))];
    },
  }, [46.661622, 32.154030, 15.003129, 22.107190, 12.339587, 12.339587]],
  ["two peaks", twoPeaks, [1.047196, 1.047196]],
  ["a kink and a payoff of zero", {
    players: players(2, [0, 1]),
    payoff: (
      [first, second],
    ) => [-Math.abs(first - 0.2 - second / 3), -((second - first / 2) ** 2)],
  }, [0.24, 0.12]],
];

for (const [name, game, expected] of games) {
  Deno.test(`Newton solves ${name}`, async () => {
    const solution = await solveGame(game);
    assert.equal(solution.status, "equilibrium");
    assertClose(solution.strategies, expected, { absolute: 1e-6 });
  });
  Deno.test(`the paper's procedure solves ${name}`, async () => {
    const solution = await solveGame(game, { method: "coevolution", generations: 5000 });
    assert.equal(solution.status, "equilibrium");
    assertClose(solution.strategies, expected, { relative: 1e-3 });
  });
}

Deno.test("a local peak is rejected, and left", async () => {
  const trap = [-0.973637, -0.973637];
  const check = verifyGame(twoPeaks, trap);
  assert.equal(check.status, "approximate");
  assertClose(check.gains, [0.405142, 0.405142], { absolute: 1e-6 });
  assertClose((await localSearch(twoPeaks, trap)).strategies, trap, { absolute: 1e-5 });
  assertClose((await solveGame(twoPeaks, { start: trap })).strategies, [1.047196, 1.047196], {
    absolute: 1e-6,
  });
});

Deno.test("a large constant in the payoff does not loosen the check", () => {
  assert.equal(verifyGame(cournot(16, 1e9), [5.4, 5.3]).status, "approximate");
});

Deno.test("a joint move of two variables is found where neither helps alone", () => {
  const ridge = {
    players: [{ name: "Climber", bounds: [[0, 1], [0, 1]] }],
    payoff: ([first, second]: number[]) => [first + second - 5 * Math.abs(first - second)],
  };
  assertClose(verifyGame(ridge, [0.3, 0.3]).gains, [1.4], { absolute: 1e-6 });
});

Deno.test("a game with no pure equilibrium is approximate by every method", async () => {
  for (const method of ["exact", "coevolution", "enumeration"] as const) {
    const solution = await solveGame(chase, { method, generations: 2000 });
    assert.equal(solution.status, "approximate");
    assert.match(solution.message, /Player \d gains/);
  }
});

Deno.test("the local search stops and says so when it cycles", async () => {
  assert.equal((await localSearch(chase, [0.2, 0.7], { bound: 1, step: 0.01 })).stoppedBy, "cycle");
});

Deno.test("a faulty payoff gets an error that names the point", async () => {
  const faults: [GameDefinition["payoff"], RegExp][] = [
    [() => [NaN, 0], /at \[0\.5, 0\.5\] returned \[NaN, 0\]/],
    [() => [1], /at \[0\.5, 0\.5\] returned \[1\].*length 2/],
    [() => {
      throw new Error("no market");
    }, /threw at \[0\.5, 0\.5\]: no market/],
  ];
  for (const [payoff, message] of faults) {
    await assert.rejects(solveGame({ ...chase, payoff }), { message });
  }
  await assert.rejects(
    solveGame({ ...chase, players: players(2, [1, 0]) }),
    /players\[0\]\.bounds is \[1, 0\]/,
  );
});

Deno.test("Bertrand's game, whose payoffs jump, ends at cost", async () => {
  const profit = (own: number, other: number) =>
    (own - 10) * (100 - own) * (own < other ? 1 : own === other ? 0.5 : 0);
  const game: GameDefinition = {
    players: [{ name: "A", bounds: [0, 100] }, { name: "B", bounds: [0, 100] }],
    payoff: ([a, b]) => [profit(a, b), profit(b, a)],
  };
  const { status, strategies } = await solveGame(game);
  assert.deepEqual([status, strategies], ["equilibrium", [10, 10]]);
  assert.doesNotMatch(verifyGame(game, [20.00001, 20.00001]).message, /from (\S+) to \1\.$/);
});
