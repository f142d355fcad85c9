import assert from "node:assert/strict";
import * as fc from "fast-check";
import { busan, karachi, prove, solve, validateScenario, verify } from "../../../mod.ts";
import { hardPort } from "../../audit/ports.ts";
import { portChecker } from "../../../lib/port/check/checker.ts";
import { auditPort } from "../../audit/trial.ts";
import atBound from "../../cases/hard-joint-bound.json" with { type: "json" };
import discount from "../../cases/hard-joint-discount.json" with { type: "json" };
import farPeak from "../../cases/hard-joint-far-peak.json" with { type: "json" };
import { cases } from "../../reference_cases.ts";
import { assertClose, between, portsAndRegions } from "../../support.ts";
import { bruteForceGains } from "../check/brute_force.ts";
import { slowTest } from "../../slow.ts";

Deno.test("every reference equilibrium is proved, and no false one", async () => {
  for (const [name, { scenario, expected, notEquilibrium }] of Object.entries(cases)) {
    if (expected.prices) {
      const { prices, tolerances } = await solve(scenario);
      const proof = await prove(scenario, prices);
      assert.ok(proof.proved, name);
      assertClose(proof.tolerances, tolerances, { relative: 1e-9 });
    }
    if (!notEquilibrium) continue;
    const { proved, bounds, message } = await prove(scenario, notEquilibrium.prices);
    assert.ok(!proved && message.startsWith("Not an equilibrium"), name);
    assertClose(bounds as number[], notEquilibrium.gains, { absolute: 0.5 });
  }
});

slowTest("a joint move to a far peak, to a bound or across a discount is found", async () => {
  for (
    const { scenario: given, notEquilibrium: { prices, better, gain } } of [
      farPeak,
      atBound,
      discount,
    ]
  ) {
    const scenario = validateScenario(given);
    const check = verify(scenario, prices);
    assert.ok(!check.isEquilibrium && check.gains[0] >= gain);
    assertClose(check.bestResponses, better, { absolute: 0.02 });
    assert.ok((await prove(scenario, prices)).bounds[0]! >= check.gains[0]);
    const solution = await solve(scenario, { start: prices });
    assert.ok(solution.status === "approximate" || Math.abs(solution.prices[0] - prices[0]) > 1);
  }
});

Deno.test("brute force never passes a bound, at any prices", async () => {
  const drawn = fc.array(between(60, 120), { minLength: 6, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(portsAndRegions({ most: 6 }), drawn, async (scenario, drawn) => {
      const prices = scenario.terminals.map(({ fixedPrice }, at) => fixedPrice ?? drawn[at]);
      const { bounds, gains, tolerances } = await prove(scenario, prices);
      bruteForceGains(scenario, prices, 150).forEach((gain, at) => {
        assert.ok(gain <= bounds[at]!, `${gain} passes ${bounds[at]}`);
        assert.ok(bounds[at]! <= gains[at] * (1 + 1e-9) + tolerances[at]);
      });
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("nothing is claimed where demand is not unique, or a price is out of bounds", async () => {
  const folded = { ...busan(), demand: { ...busan().demand, priceCoefficient: -0.1 } };
  for (
    const [scenario, prices, reason] of [[folded, [60, 60, 60, 60, 60, 60], /more than one set/], [
      karachi(),
      [80, 90, 90, 900],
      /must lie between/,
    ]] as const
  ) {
    const { proved, bounds, reasons } = await prove(scenario, prices);
    assert.ok(!proved && bounds.every((bound) => bound === null));
    assert.match(reasons[0]!, reason);
  }
});

/** Ports of the audit on which some version of the check missed a peak. */
const ONCE_MISSED = [518, 588, 833, 24066, 29144, 46110, 50313, 50594, 53454, 57107, 62732];

slowTest("the audit finds no fault in the ports that once failed it, nor in its first few", () => {
  const results = [...ONCE_MISSED, ...Array(30).keys()].map((seed) =>
    auditPort(hardPort(seed), seed)
  );
  assert.deepEqual(results.flatMap(({ faults }) => faults), []);
  assert.ok(results.some(({ ties }) => ties > 0));
});

Deno.test("the audit finds no fault in its first three ports", () => {
  assert.deepEqual([0, 1, 2].flatMap((seed) => auditPort(hardPort(seed), seed).faults), []);
});

slowTest("the audit can fail: it refutes a check that looks only nearby", () => {
  const nearsighted: typeof portChecker = (model, tolerance) =>
    function* (prices) {
      return (yield* portChecker(model, tolerance)(prices)).map((move) =>
        Math.abs(move.response[0] - prices[move.variables[0]]) < 1 ? move : { ...move, gain: 0 }
      );
    };
  assert.ok(auditPort(hardPort(833), 833, nearsighted).faults.length > 0);
});
