import assert from "node:assert/strict";
import { Model } from "../../lib/port/model.ts";
import { portGame } from "../../lib/port/solve/port_game.ts";
import { objectiveOf } from "../../lib/game/game.ts";
import {
  evaluate,
  InputError,
  prove,
  type Scenario,
  solve,
  validateScenario,
  withMerger,
  withStake,
} from "../../mod.ts";
import { hardPort, withOwners } from "../audit/ports.ts";
import { auditPort } from "../audit/trial.ts";
import reference from "../cases/cargo-stakes.json" with { type: "json" };
import { sampledTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";
import { bruteForceGains, profitWeights } from "./check/brute_force.ts";

const region = validateScenario(reference.scenario);
const withFirst = (changes: object): Scenario => (
  { ...region, terminals: region.terminals.with(0, { ...region.terminals[0], ...changes }) }
);

Deno.test("stakes and caps agree with an independent solver, and are proved", async () => {
  const found = await solve(region);
  for (const key of ["prices", "volumes", "profits"] as const) {
    assertClose(found[key], reference.expected[key], { relative: 1e-7 }, key);
  }
  const capped = found.warnings.filter(({ code }) => code === "atCap");
  assert.deepEqual(capped.map(({ terminal }) => terminal), ["Cedar"]);
  const total = (values: number[]) => values.reduce((first, second) => first + second);
  assertClose(total(found.holders!.map(({ income }) => income)), total(found.profits), {
    relative: 1e-12,
  });
  assert.ok((await prove(region, found.prices)).proved);
});

Deno.test("allies price together in their port, and compete elsewhere", async () => {
  const coalition = { members: ["Alder", "Birch"] };
  const [none, alliance, whole] = await Promise.all(
    [undefined, [{ ...coalition, port: "Westhaven" }], [coalition]]
      .map((coalitions) => solve({ ...region, coalitions })),
  );
  assert.equal(alliance.status, "equilibrium");
  bruteForceGains(alliance.scenario, alliance.prices).forEach((gain, at) =>
    assert.ok(gain <= alliance.tolerances[at], `terminal ${at} gains ${gain}`)
  );
  assert.ok(alliance.prices[0] > none.prices[0] + 5);
  // Elm is Blue Line's terminal in the other port.
  assert.ok(alliance.prices[4] < whole.prices[4] - 1);
});

Deno.test("the paper's players maximise the same objectives, whatever the owners", () => {
  for (let seed = 0; seed < 150; seed++) {
    const port = withOwners(hardPort(seed), seed);
    const model = new Model(port);
    const game = portGame(model);
    const prices = model.pricesAt(({ index }) => Math.min(90 + index, model.upper[index]));
    const profits = evaluate(port, Array.from(prices)).profitsBeforeFixedRent;
    game.players.forEach(({ variables: [terminal] }, player) => {
      const expected = profitWeights(port)[terminal].reduce(
        (sum, weight, at) => sum + weight * profits[at],
        0,
      );
      assertClose(objectiveOf(game, player)(prices), expected, { absolute: 1e-4 }, `seed ${seed}`);
    });
  }
});

sampledTest(
  "brute force refutes no verdict on ports with stakes and caps",
  { quick: 5, slow: 200 },
  (count) => {
    for (let seed = 1; seed <= count; seed++) {
      assert.deepEqual(auditPort(withOwners(hardPort(seed), seed), seed).faults, []);
    }
  },
);

Deno.test("a merged operator keeps the stakes of those that it replaces", async () => {
  const merged = await solve(withMerger(region, ["Blue Line", "Quayside"]));
  const { income } = merged.holders!.find(({ name }) => name === "Blue Line + Quayside")!;
  const weights = profitWeights(region);
  const expected = merged.profits.reduce(
    (sum, profit, at) => sum + (weights[0][at] + weights[2][at]) * profit,
    0,
  );
  assertClose(income, expected, { relative: 1e-12 });
  assert.ok(!merged.holders!.some(({ name }) => name === "Blue Line"));
});

Deno.test("impossible shares and caps are refused, and a near miss of a name is doubted", async () => {
  const faults: [Scenario, RegExp][] = [
    [
      withFirst({ shareholders: { A: 0.7, B: 0.3 } }),
      /add up to 1, but must add up to less than 1/,
    ],
    [withFirst({ shareholders: { A: -0.1 } }), /a share from 0 to below 1/],
    [{ ...withFirst({ priceCap: 10 }), priceBounds: [20, 300] }, /at least the lowest price/],
    [
      { ...region, coalitions: [{ members: ["Alder", "Dune"], port: "Westhaven" }] },
      /a terminal in "Westhaven"/,
    ],
  ];
  for (const [scenario, pattern] of faults) {
    assert.throws(
      () => validateScenario(scenario),
      (error) => error instanceof InputError && pattern.test(error.message),
    );
  }
  assert.ok(!codesOf(await solve(region)).includes("shareholderName"));
  const { warnings } = await solve(withFirst({ shareholders: { "Harbor Co": 0.2 } }));
  assert.match(
    warnings.find(({ code }) => code === "shareholderName")!.message,
    /Did you mean "Harbour Co"/,
  );
});

Deno.test("a stake given to a party after its merger is doubted, however short its name", async () => {
  const terminals = region.terminals.map((one) => (
    {
      ...one,
      shareholders: undefined,
      operator: one.operator === "Blue Line" ? "BL" : one.operator,
    }
  ));
  const merged = withMerger({ ...region, terminals }, ["BL", "Quayside"]);
  const { warnings } = await solve(withStake(merged, "BL", "Dune", 0.2));
  const doubt = warnings.find(({ code }) => code === "shareholderName");
  assert.match(doubt?.message ?? "", /Did you mean "BL \+ Quayside"/);
});
