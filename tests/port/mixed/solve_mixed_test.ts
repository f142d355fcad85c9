import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  busan,
  evaluate,
  karachi,
  type MixedSolution,
  plotProfitCurves,
  solve,
  solveMixed,
  tidy,
  validateScenario,
  verify,
  withCoalition,
  withMerger,
} from "../../../mod.ts";
import reference from "../../cases/mixed-busan-0.1.json" with { type: "json" };
import { assertClose, codesOf, portsAndRegions } from "../../support.ts";
import nearMiss from "../../cases/mixed-near-miss.json" with { type: "json" };
import range from "../../cases/mixed-range.json" with { type: "json" };
import { whatIfs } from "../../audit/what_ifs.ts";
import { slowTest } from "../../slow.ts";
import { gainAt, mixedGains } from "./brute_force.ts";

function assertUnbeaten(found: MixedSolution) {
  assert.equal(found.status, "equilibrium");
  mixedGains(found).forEach((gain, at) =>
    assert.ok(gain <= found.tolerances[at] * 1.01, `${at} gains ${gain}`)
  );
}

Deno.test("Busan's mixed equilibrium meets the reference", async () => {
  const { expected } = reference;
  const scenario = validateScenario(reference.scenario);
  assert.match((await solve(scenario)).message, /solveMixed/);
  const found = await solveMixed(scenario);
  assertUnbeaten(found);
  assert.deepEqual(found.mixing.map(({ terminals }) => terminals), [["KBCT"]]);
  const flat = (choices: { prices: number[]; probability: number }[]) =>
    choices.flatMap(({ prices, probability }) => [...prices, probability]);
  assertClose(flat(found.mixing[0].choices), flat(expected.mixing[0].choices), { absolute: 1e-5 });
  for (
    const key of [
      "prices",
      "volumes",
      "profits",
      "portProfit",
      "rentRevenue",
      "shipperSurplus",
    ] as const
  ) {
    assertClose(found[key], expected[key], { relative: 1e-7 }, key);
  }
  assert.notEqual(found.portProfit, evaluate(scenario, found.prices).portProfit);
  assert.ok(codesOf(found).includes("mixedPrices"));
  assert.deepEqual(JSON.parse(JSON.stringify(found)), found);
  assert.match(Deno.inspect(found), /KBCT +1 +78\.959 +47\.4/);
  assertClose(tidy(found)[0].probability2 as number, 0.52569, { absolute: 1e-5 });
  assert.match(plotProfitCurves(found, { terminals: ["KBCT"] }).svg, /47\.4%[^]*52\.6%/);
});

Deno.test("a coalition mixes its prices together", async () => {
  const found = await solveMixed(withCoalition(karachi(), ["Q", "K", "P"]));
  assertUnbeaten(found);
  assert.deepEqual(found.mixing[0].terminals, ["Q", "K", "P"]);
  assertUnbeaten(await solveMixed(busan({ scheme: 3, tau: 0.15 })));
});

Deno.test("a landlord draws one more price for each tenant on a threshold", async () => {
  for (
    const [above, otherCost, count] of [[68e4, 41, 3], [72e4, 41, 3], [76e4, 41, 2], [68e4, 35, 2]]
  ) {
    const rent = { paidTo: "Landlord", steps: [{ above, perTeu: 20 }] };
    const found = await solveMixed({
      demand: { base: 3e6, theta: 0.2, priceCoefficient: -0.04 },
      terminals: [
        { name: "Landlord", capacity: 8e5, unitCost: 45 },
        { name: "A", capacity: 8e5, unitCost: 35, rent },
        { name: "B", capacity: 8e5, unitCost: otherCost, rent },
      ],
    });
    assertUnbeaten(found);
    assert.deepEqual(found.mixing.map(({ choices }) => choices.length), [count]);
  }
});

Deno.test("a pure equilibrium comes back as it is", async () => {
  assert.deepEqual({ ...await solveMixed(karachi()) }, { ...await solve(karachi()), mixing: [] });
});

Deno.test("brute force beats no mixed equilibrium of generated ports, but does beat a spoilt one", async () => {
  const mixed = [];
  for (const scenario of await fc.sample(portsAndRegions({ most: 5 }), { seed: 3, numRuns: 300 })) {
    if (scenario.demand.theta === 0) continue;
    const found = await solveMixed(scenario);
    if (found.mixing.length > 0 && found.status === "equilibrium") mixed.push(found);
  }
  assert.ok(mixed.length >= 2);
  mixed.forEach(assertUnbeaten);
  const spoilt = structuredClone(mixed[0]);
  spoilt.mixing[0].choices[0].prices[0] *= 0.99;
  assert.throws(() => assertUnbeaten(spoilt));
});

slowTest(
  "an endless price cycle is not called an equilibrium, and its cause is named",
  async () => {
    const found = await solveMixed({
      demand: { base: 860_000, theta: 0, priceCoefficient: -0.05 },
      waitingCost: { kind: "queue", scale: 16, occupancy: 0.6 },
      terminals: [{ name: "A", capacity: 500_000, unitCost: 40, berths: 2 }, {
        name: "B",
        capacity: 470_000,
        unitCost: 45,
        berths: 2,
      }],
    });
    assert.equal(found.status, "approximate");
    assert.ok(["noEquilibrium", "captiveDemand"].every((code) => codesOf(found).includes(code)));
  },
);

/** Brute force finds no more than the stated gains, which are under 0.1% of each player's revenue. */
function assertNearEquilibrium(found: MixedSolution) {
  assert.equal(found.status, "approximate");
  assert.ok(found.gainShare! < 1e-3);
  assert.ok(codesOf(found).includes("pricesCycle"));
  mixedGains(found, 40).forEach((gain, at) => {
    const revenue = 1e9 * found.tolerances[at];
    assert.ok(gain < found.gains[at] + 1e-5 * revenue, `terminal ${at} gains ${gain}`);
  });
}

slowTest("prices that cover a range meet the reference", async () => {
  const found = await solveMixed(withMerger(validateScenario(range.scenario), range.merging));
  assertNearEquilibrium(found);
  assertClose(found.prices, range.expected.prices, { relative: 0.03 });
  const [alone, ...merged] = found.profitsBeforeFixedRent;
  assertClose([alone, merged[0] + merged[1]], range.expected.ownersProfitsBeforeFixedRent, {
    relative: 0.01,
  });
});

slowTest("prices at which no small move helps are not taken for a near equilibrium", async () => {
  const scenario = withMerger(validateScenario(nearMiss.scenario), nearMiss.merging);
  // At these prices the merged operator gains 270 million by more than trebling its own.
  assert.ok(verify(scenario, [251.4238, 225.3116, 191.1662]).gains[0] > 2.6e8);
  assertNearEquilibrium(await solveMixed(scenario));
});

slowTest(
  "several players who follow one another up and down come near an equilibrium",
  async () => {
    for (const seed of [4361, 8691]) {
      const [{ scenario }] = whatIfs(1, seed);
      assertNearEquilibrium(await solveMixed(scenario));
    }
  },
);

slowTest("a gain is measured at the very top of a peak that is almost flat", async () => {
  for (const seed of [501682, 700798]) {
    const [{ scenario }] = whatIfs(1, seed);
    assertNearEquilibrium(await solveMixed(scenario));
  }
});

slowTest("four players who each draw from a range come near an equilibrium", async () => {
  const [{ scenario }] = whatIfs(1, 2597);
  const found = await solveMixed(scenario);
  assert.equal(found.mixing.length, 4);
  assert.ok(found.gainShare! < 1e-3);
  // Brute force would take too long here, so this measures each stated gain against every draw.
  const names = scenario.terminals.map(({ name }) => name);
  for (const own of found.mixing) {
    const places = own.terminals.map((name) => names.indexOf(name));
    const gain = gainAt(found, own, places.map((at) => found.bestResponses[at]));
    assertClose(gain, found.gains[places[0]], { absolute: 1e4 * found.tolerances[places[0]] });
  }
});
