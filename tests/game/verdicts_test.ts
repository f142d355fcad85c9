// Verdicts on games that tempt a tolerance to be too wide or too narrow.
import assert from "node:assert/strict";
import { createRandom } from "../../lib/core/random.ts";
import type { GameDefinition } from "../../lib/game/definition.ts";
import {
  findGameEquilibria,
  type GameCheck,
  solveGame,
  verifyGame,
} from "../../lib/game/solve_game.ts";
import { assertClose } from "../support.ts";
import { slowTest } from "../slow.ts";

const METHODS = ["exact", "coevolution", "enumeration"] as const;
/** More rounds make a longer audit: `deno test tests/game/verdicts_test.ts -- 50`. */
const ROUNDS = Number(Deno.args[0] ?? 1);

type Payoff = (own: number, other: number, player: number) => number;
const pair = (bounds: number[], payoff: Payoff): GameDefinition => ({
  players: [{ name: "A", bounds }, { name: "B", bounds }],
  payoff: ([a, b]) => [payoff(a, b, 0), payoff(b, a, 1)],
});
const byEveryMethod = (game: GameDefinition, seed = 1) =>
  Promise.all(METHODS.map((method) => solveGame(game, { method, seed, generations: 500 })));

const contest = (power: number, prize = 100, constant = 0) =>
  pair([0, prize], (own, other) => {
    const chance = own === other ? 0.5 : 1 / (1 + (other / own) ** power);
    return constant + prize * chance - own;
  });
const bertrand = (costs: number[]) =>
  pair(
    [0, 100],
    (own, other, player) =>
      (own - costs[player]) * (100 - own) * (own < other ? 1 : own === other ? 0.5 : 0),
  );
const matrices = (tables: number[][], constant = 0) =>
  pair([0, 1], (own, other, player) => {
    const [both, mine, theirs, neither] = tables[player];
    return constant + own * other * both + own * (1 - other) * mine + (1 - own) * other * theirs +
      (1 - own) * (1 - other) * neither;
  });

/** Each player's gain by plain scans: even ones, and ones that close in on both choices. */
function bruteGains({ players, payoff }: GameDefinition, { strategies }: GameCheck) {
  return players.map(({ bounds }, player) => {
    const [low, high] = bounds as number[];
    const trials = Array.from({ length: 2004 }, (_, at) => low + (high - low) * at / 2003);
    for (let gap = high - low; gap > 1e-18 * (high - low); gap *= 0.8) {
      for (const centre of strategies) trials.push(centre - gap, centre + gap);
    }
    const values = trials.filter((trial) => trial >= low && trial <= high)
      .map((trial) => payoff(strategies.with(player, trial))[player]);
    return Math.max(...values) - payoff(strategies)[player];
  });
}

slowTest(
  "a contest with steep returns has no equilibrium, at any power, prize or constant",
  async () => {
    const random = createRandom("contests");
    const games = [[2.5, 100, 0]];
    while (games.length <= ROUNDS) {
      games.push([
        2.05 + 10 * random() ** 3,
        10 ** (12 * random() - 4),
        1e6 * Math.round(random()),
      ]);
    }
    for (const [power, prize, constant] of games) {
      const game = contest(power, prize, constant);
      for (const { status, message } of await byEveryMethod(game)) {
        assert.equal(status, "approximate", message);
      }
      for (const near of [0, 1e-300, 1e-15, 1e-12, 1e-10, 1e-9, 1e-8, 1e-6]) {
        const { status, gains, tolerances } = verifyGame(game, [near * prize, near * prize]);
        assert.equal(status, "approximate");
        assertClose(gains, [prize / 2, prize / 2], { relative: 0.01 });
        assert.ok(tolerances[0] < 1e-4 * prize);
      }
    }
  },
);

Deno.test("a guard against 0/0 makes no equilibrium at 0", async () => {
  const game = pair([0, 100], (own, other) => 100 * own / (own + other + 1e-9) - own);
  assertClose(verifyGame(game, [0, 0]).gains, [100, 100], { absolute: 0.01 });
  assert.equal(verifyGame(game, [0, 0]).status, "approximate");
  for (const { status, strategies } of await byEveryMethod(game)) {
    assert.equal(status, "equilibrium");
    assertClose(strategies, [25, 25], { absolute: 0.01 });
  }
});

slowTest("undercutting counts however near the jump is", async () => {
  const game = bertrand([10, 20]);
  for (const gap of [1e-13, 1e-10, 4e-8, 1e-6, 5.5e-5]) {
    const { status, gains } = verifyGame(game, [55, 55 + gap]);
    assert.equal(status, "approximate");
    assertClose([gains[1]], [1575], { absolute: 0.01 });
  }
  for (const solution of await byEveryMethod(game)) {
    assert.ok(solution.status === "approximate" || Math.max(...bruteGains(game, solution)) < 1e-4);
  }
});

Deno.test("no penalty, constant, width of bounds or unit excuses a gain of 1", () => {
  const at = 3.999999999;
  const penalties: Payoff[] = [
    (own, other) => +(own + other > 8),
    (own, other) => +(own + other > 8 || own < 2.9),
    (own, other) => +(Math.abs(other - at) > 1e-12 || own > 4),
    (own, other) => Math.max(0, own + other - 8),
    (own, other) => Math.max(0, own + other - 8) ** 2,
    (own, other) => Math.max(0, own + other - 8) + Math.max(0, 6.999999 - own - other),
    (_, other) => other - at,
  ];
  for (const [kind, penalty] of penalties.entries()) {
    for (const size of [1e6, 1e12]) {
      for (
        const [constant, high, unit] of [
          [0, 10, 1],
          [-12, 1e6, 1],
          [1e12, 1e6, 1],
          [1e9, 10, 1e6],
          [1e9, 1e6, 1e-6],
        ]
      ) {
        const game = pair([0, high * unit], (own, other) => {
          const [x, y] = [own / unit, other / unit];
          return constant + x * (6 - x) + y - size * penalty(x, y, 0);
        });
        const { gains, tolerances } = verifyGame(game, [at * unit, at * unit]);
        const label = `${[kind, size, constant, high, unit]}: ${gains} against ${tolerances}`;
        assert.ok(gains[0] > 0.99 && tolerances[0] < 0.01, label);
      }
    }
  }
  const others: [GameDefinition, number[]][] = [
    [pair([0, 1], (own) => own - 1e12 * own * (1 - own)), [0, 0]],
    [pair([0, 1], (own, other) => own - 1e12 * own * other), [0, 0]],
    [pair([0, 1e7], (own) => -((own - 1e6) ** 2)), [1e6 + 1, 1e6]],
    [pair([0, 10], (own) => 1e15 + own * (6 - own)), [4, 4]],
    [pair([0, 1], (own) => Math.sin(1e13 * own)), [0, 0]],
  ];
  for (const [game, point] of others) assert.equal(verifyGame(game, point).status, "approximate");
});

Deno.test("a shared limit is kept, as a penalty or as -Infinity, slack or binding", async () => {
  for (const [penalty, limit] of [[-1e6, 8], [-Infinity, 8], [-Infinity, 4], [-Infinity, 0.01]]) {
    const game = pair(
      [0, 10],
      (own, other) => own + other > limit ? penalty : own * (6 - own) + other,
    );
    for (const solution of await byEveryMethod(game)) {
      const { status, strategies: [a, b], payoffs, message } = solution;
      assert.equal(status, "equilibrium", message);
      assert.ok(Math.max(...bruteGains(game, solution)) < 1e-6);
      // Under a finite penalty, two choices past the limit are an equilibrium too: neither can help.
      if (payoffs[0] === -1e6) continue;
      assertClose([a + b], [Math.min(6, limit)], { absolute: 1e-3 });
    }
  }
});

Deno.test("a profile that -Infinity rules out is no equilibrium, even with no way out", async () => {
  const game = pair([0, 10], (own, other) => own + other > 8 ? -Infinity : own);
  assert.match(verifyGame(game, [5, 5]).message, /A has a payoff of -Infinity.*from 5 to 3\./);
  const stuck = verifyGame(game, [9, 9]);
  assert.deepEqual([stuck.status, stuck.gains], ["approximate", [Infinity, Infinity]]);
  for (const { status, message } of await byEveryMethod(pair([0, 1], () => -Infinity))) {
    assert.equal(status, "approximate");
    assert.match(message, /no move of its own/);
  }
});

Deno.test("mixed equilibria pass and are found, at any scale and constant, and near misses fail", async () => {
  const random = createRandom("matrices");
  const cases = [{ tables: [[-1, 4, 8, -1], [1, -8, -4, 1]], constant: 0 }];
  while (cases.length <= 2 * ROUNDS) {
    const scale = 10 ** (16 * random() - 8);
    const tables = [[1, -1, -1, 1], [-1, 1, 1, -1]]
      .map((signs) => signs.map((sign) => sign * scale * (0.05 + random())));
    cases.push({ tables, constant: cases.length % 2 * scale * 10 ** (8 * random()) });
  }
  for (const { tables, constant } of cases) {
    const game = matrices(tables, constant);
    const mixed = tables.map(([a, b, c, d]) => (d - b) / (a - b - c + d)).reverse();
    assert.equal(verifyGame(game, mixed).status, "equilibrium");
    assert.equal(verifyGame(game, mixed.map((one) => one + 1e-12)).status, "equilibrium");
    assert.equal(verifyGame(game, mixed.map((one) => one + 1e-4)).status, "approximate");
    for (const { status, strategies, method } of await byEveryMethod(game)) {
      assert.equal(status, "equilibrium", `${method} on ${tables} + ${constant}`);
      assertClose(strategies, mixed, { absolute: 1e-5 });
    }
  }
});

slowTest("rock, paper, scissors is played evenly", async () => {
  const chances = (u: number, v: number) => [u, (1 - u) * v, (1 - u) * (1 - v)];
  const game: GameDefinition = {
    players: ["A", "B"].map((name) => ({ name, bounds: [[0, 1], [0, 1]] })),
    payoff: ([a, b, c, d]) => {
      const [mine, theirs] = [chances(a, b), chances(c, d)];
      const won = mine.reduce(
        (total, one, at) => total + one * (theirs[(at + 2) % 3] - theirs[(at + 1) % 3]),
        0,
      );
      return [won, -won];
    },
  };
  const even = [1 / 3, 1 / 2, 1 / 3, 1 / 2];
  assert.equal(verifyGame(game, even).status, "equilibrium");
  for (const method of ["exact", "coevolution"] as const) {
    const { status, strategies } = await solveGame(game, { method, generations: 500 });
    assert.equal(status, "equilibrium");
    assertClose(strategies, even, { absolute: 1e-7 });
  }
});

Deno.test("noise and rounding are excused, and a gain well above them is not", () => {
  const hash = (value: number) => Math.sin(1e11 * value) * 43758.5453 % 1;
  for (const noise of [1e-12, 1e-8, 1e-5, 1e-3]) {
    const game = pair([0, 16], (own, other) => own * (16 - own - other) + noise * hash(own));
    assert.equal(verifyGame(game, [16 / 3, 16 / 3]).status, "equilibrium");
    assert.equal(
      verifyGame(game, [16 / 3 + 5e-4 + 5 * Math.sqrt(noise), 16 / 3]).status,
      "approximate",
    );
  }
  const idle: Payoff[] = [
    () => 0,
    (own) => Math.sin(own) ** 2 + Math.cos(own) ** 2 - 1,
    (own, other) => own + other - own,
  ];
  for (const payoff of idle) {
    for (const at of [0.3, 0.77, 1]) {
      assert.equal(
        verifyGame(pair([0, 1], payoff), [at, at]).status,
        "equilibrium",
        `${payoff} at ${at}`,
      );
    }
  }
});

slowTest(
  "brute force refutes no verdict on random games with jumps, kinks and penalties",
  async () => {
    const random = createRandom("rough");
    for (let round = 0; round < 4 * ROUNDS; round++) {
      const [scale, unit, constant, penalty] = [12, 8, 8, 12].map((digits) =>
        10 ** (digits * random())
      );
      const draws = [0, 1].map(() => Array.from({ length: 8 }, () => random()));
      const game = pair([0, unit / 1e4], (own, other, player) => {
        const [x, y] = [own * 1e4 / unit, other * 1e4 / unit];
        const [peak, pull, jump, edge, kink, limit, wave] = draws[player];
        const value = constant - (x - peak - (pull - 0.5) * y) ** 2 +
          (x > (round % 2 ? y : edge) ? (jump - 0.5) / 5 : 0) - kink * Math.abs(x - y) / 5 +
          wave * Math.sin(20 * x) / 50 - (x + y > 1 + limit ? penalty : 0);
        return value * scale / 1e6;
      });
      const solution = await solveGame(game, { method: METHODS[round % 3], generations: 500 });
      const gain = Math.max(...bruteGains(game, solution)) / (scale / 1e6);
      const rounding = 1e-14 * Math.max(...solution.payoffs.map(Math.abs)) / (scale / 1e6);
      if (solution.status === "equilibrium") {
        assert.ok(gain < 1e-7 + rounding, `round ${round}: ${gain}`);
      } else assert.ok(gain > 1e-12, `round ${round}: ${solution.message}`);
    }
  },
);

slowTest(
  "every equilibrium of a coordination game is listed, the one that repels too",
  async () => {
    const listed = async (game: GameDefinition) =>
      (await findGameEquilibria(game)).flatMap(({ strategies }) => strategies);
    for (const [low, high] of [[-1, 1], [-3, 70]]) {
      const game = pair([low, high], (own, other) => own * other);
      assertClose(await listed(game), [low, low, 0, 0, high, high], { absolute: 1e-8 });
    }
    const sexes = matrices([[3, 0, 0, 2], [2, 0, 0, 3]]);
    assertClose(await listed(sexes), [0, 0, 0.6, 0.4, 1, 1], { absolute: 1e-8 });
    assert.deepEqual(await findGameEquilibria(contest(3), { starts: 2 }), []);
  },
);
