import assert from "node:assert/strict";
import * as fc from "fast-check";
import { designFees } from "../../../lib/analysis/fees/design.ts";
import type { FeeOptions } from "../../../lib/analysis/fees/options.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";
import { solve } from "../../../lib/port/solve/solve.ts";
import reference from "../../cases/fees-steps.json" with { type: "json" };
import { bruteForceGains } from "../../port/check/brute_force.ts";
import { between } from "../../support.ts";
import { slowTest } from "../../slow.ts";

Deno.test("a discount is found where flat rates are a false peak", async () => {
  const options = reference.options as FeeOptions;
  const { value, scenario, solution } = await designFees(reference.scenario as Scenario, options);
  assert.ok(value >= reference.expected.value, `${value}`);
  assert.ok(solution.throughput >= options.limits!.minThroughput!);
  assert.ok(Math.max(...bruteForceGains(scenario, solution.prices)) < 1e-8 * value);
});

const terminal = fc.record({
  capacity: between(5e5, 1.3e6),
  unitCost: between(25, 55),
  attractiveness: between(3.5, 5),
  rent: fc.record({ perTeu: between(2, 20), revenueShare: between(0, 0.3) }),
});
const port = fc.record({
  demand: fc.record({
    base: between(1e6, 2.5e6),
    theta: between(0.03, 0.2),
    priceCoefficient: between(-0.1, -0.04),
  }),
  terminals: fc.array(terminal, { minLength: 2, maxLength: 3 })
    .map((all) => all.map((one, at) => ({ ...one, name: `T${at}` }))),
});

slowTest("a wider range of steps gives no worse a rent", async () => {
  for (const [at, scenario] of (await fc.sample(port, { seed: 1, numRuns: 4 })).entries()) {
    const today = await solve(scenario);
    const limits = at % 2
      ? { minThroughput: 0.97 * today.throughput }
      : { maxPrice: 1.05 * Math.max(...today.prices) };
    let best = 0;
    for (const [rate, low, high] of [[25, 0.5, 1], [40, 0.3, 1.2], [400, 0.3, 5]]) {
      const { value } = await designFees(scenario, {
        vary: "steps",
        shared: true,
        range: { steps: [0, rate], threshold: [low, high] },
        objective: "rentRevenue",
        limits,
      });
      assert.ok(value >= best * (1 - 1e-6), `port ${at}, rates to ${rate}: ${value} < ${best}`);
      best = value;
    }
  }
});
