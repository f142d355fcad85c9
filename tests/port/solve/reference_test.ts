import assert from "node:assert/strict";
import { busan, duopoly, karachi } from "../../../lib/paper/ports.ts";
import { elasticities } from "../../../lib/port/elasticities.ts";
import { evaluate } from "../../../lib/port/outcome.ts";
import { findEquilibria, solve } from "../../../lib/port/solve/solve.ts";
import { verify } from "../../../lib/port/check/verify.ts";
import { cases } from "../../reference_cases.ts";
import { assertClose, codesOf } from "../../support.ts";

for (const [name, { scenario, expected, notEquilibrium }] of Object.entries(cases)) {
  const { prices } = expected;
  if (prices) {
    Deno.test(`${name}: evaluate matches the reference`, () => {
      const outcome = evaluate(scenario, prices);
      for (
        const field of [
          "volumes",
          "profits",
          "profitsBeforeFixedRent",
          "portProfit",
          "rentRevenue",
          "shipperSurplus",
        ] as const
      ) {
        const reference = expected[field];
        if (reference !== undefined) {
          assertClose(outcome[field], reference, { relative: 1e-6 }, field);
        }
      }
      for (const code of expected.warnings ?? []) assert.ok(codesOf(outcome).includes(code), code);
    });

    Deno.test(`${name}: the exact method meets the reference from any start`, async () => {
      const solution = await solve(scenario);
      assert.equal(solution.status, "equilibrium");
      assertClose(solution.prices, prices, { absolute: 1e-5 });
      assert.deepEqual(JSON.parse(JSON.stringify(solution)), solution);
      const [low, high] = scenario.priceBounds!;
      for (const start of [() => low, () => high, (_: number, at: number) => at % 2 ? low : high]) {
        assertClose((await solve(scenario, { start: prices.map(start) })).prices, solution.prices, {
          relative: 1e-9,
        });
      }
      assert.equal((await findEquilibria(scenario)).length, 1);
    });
  }
  if (notEquilibrium) {
    Deno.test(`${name}: verify rejects the false equilibrium with the listed gains`, () => {
      const check = verify(scenario, notEquilibrium.prices);
      assert.equal(check.isEquilibrium, false);
      assertClose(check.gains, notEquilibrium.gains, { absolute: 0.5 });
      assertClose(check.bestResponses, notEquilibrium.bestResponses, { absolute: 1e-4 });
    });
  }
}

Deno.test("the solver goes on from a local peak", async () => {
  const { scenario, notEquilibrium, expected } = cases.hardLocalTrap;
  const solution = await solve(scenario, { start: notEquilibrium!.prices });
  assert.ok(solution.restarts > 0);
  assertClose(solution.prices, expected.prices!, { absolute: 1e-5 });
});

Deno.test("both of two equilibria are found, and a plain solve says there is another", async () => {
  const { scenario, expected } = cases.hardTwoEquilibria;
  const found = (await findEquilibria(scenario)).map(({ prices }) => prices).sort((
    [first],
    [second],
  ) => first - second);
  assertClose(found.flat(), expected.equilibria!.flat(), { absolute: 1e-5 });
  const solution = await solve(scenario);
  assert.equal(solution.status, "equilibrium");
  assert.ok(codesOf(solution).includes("multipleEquilibria"));
});

Deno.test("with no equilibrium, the answer says who deviates and why", async () => {
  const { scenario, notEquilibrium } = cases.hardNoEquilibrium01;
  const solution = await solve(scenario);
  assert.equal(solution.status, "approximate");
  assertClose(solution.gains, notEquilibrium!.gains, { absolute: 0.5 });
  assert.match(solution.message, /KBCT gains 6,177.*discount threshold of 2,000,000/);
  assert.deepEqual(await findEquilibria(scenario), []);
  assert.equal(
    (await solve(scenario, { method: "coevolution", generations: 2000 })).status,
    "approximate",
  );
});

Deno.test("elasticities match PyBLP's", () => {
  const { scenario, expected } = cases.pyblp4;
  const rows = elasticities(scenario, expected.prices!).elasticities.slice(0, 4);
  assertClose(rows.flatMap((row) => row.slice(0, 4)), expected.elasticities!.flat(), {
    relative: 1e-9,
  });
});

Deno.test("the built-in ports are the reference's", async () => {
  for (
    const [scenario, { expected }] of [
      [duopoly(), cases.duopoly],
      [karachi(), cases.karachi],
      [busan(), cases.busanScheme1],
      [busan({ craneCycle: false }), cases.busanFixedCost],
      [busan({ scheme: 2 }), cases.busanScheme2],
      [busan({ scheme: 3, tau: 0.3 }), cases.busanScheme3],
      [busan({ scheme: 4, tau: 0.3 }), cases.hardKink],
    ] as const
  ) assertClose((await solve(scenario)).profits, expected.profits!, { relative: 1e-7 });
});
