import assert from "node:assert/strict";
import { busan, duopoly, karachi } from "../../lib/paper/ports.ts";
import { withCoalition, withRent, withTerminal } from "../../lib/port/scenario/changes.ts";
import { evaluate } from "../../lib/port/outcome.ts";
import type { Scenario } from "../../lib/port/scenario/scenario.ts";
import { solve } from "../../lib/port/solve/solve.ts";
import { verify } from "../../lib/port/check/verify.ts";
import runaway from "../cases/runaway-rent.json" with { type: "json" };
import { largePort } from "../large_port.ts";
import { assertClose, codesOf } from "../support.ts";
import { bruteForceGains } from "./check/brute_force.ts";

async function solved(scenario: Scenario, ...codes: string[]) {
  const solution = await solve(scenario);
  assert.equal(solution.status, "equilibrium");
  bruteForceGains(scenario, solution.prices).forEach((gain, at) =>
    assert.ok(gain <= solution.tolerances[at])
  );
  for (const code of codes) assert.ok(codesOf(solution).includes(code), code);
  return solution;
}

const unbounded = ({ priceBounds: _, ...scenario }: Scenario) => scenario;
const alone = (theta: number): Scenario => ({
  demand: { base: 1e6, theta, priceCoefficient: -0.05 },
  terminals: [{ name: "Only", capacity: 1e6, unitCost: 40 }],
});

Deno.test("a threshold on which no rent can hold a volume", async () => {
  await solved(runaway as Scenario);
});

Deno.test("a revenue share of 0.99", async () => {
  const scenario = withRent(duopoly(), "Q", { revenueShare: 0.99 });
  assert.equal((await solved(scenario, "atBound", "lossMaking")).prices[0], 200);
  const free = await solved(unbounded(scenario));
  assert.ok(free.prices[0] > 50 / 0.01 && !codesOf(free).includes("atBound"));
});

Deno.test("a terminal with almost no share charges cost plus 1/|b|", async () => {
  for (const attractiveness of [-30, -300, -2000]) {
    const solution = await solved(
      withTerminal(karachi(), "P", { attractiveness }),
      "tinyShare",
      "lossMaking",
    );
    assertClose(solution.prices[2], 55 + 12.54 + 20, { relative: 1e-9 });
  }
  const small = await solve(withTerminal(karachi(), "P", { attractiveness: -30 }));
  assert.equal(verify(small.scenario, small.prices.with(2, 90)).isEquilibrium, false);
});

Deno.test("a single terminal charges cost plus 1/(θ|b|), or the bound when demand is fixed", async () => {
  for (const theta of [0.001, 0.05, 0.9]) {
    assertClose((await solved(alone(theta))).prices[0], 40 + 20 / theta, { relative: 1e-9 });
  }
  await solved(alone(0), "atBound");
});

Deno.test("a port loaded to five times its capacity", async () => {
  const scenario = {
    ...karachi(),
    demand: { base: 5 * 1_825_000, theta: 0, priceCoefficient: -0.05 },
  };
  await solved(scenario, "overCapacity", "atBound");
  assert.ok(!codesOf(await solved(unbounded(scenario), "overCapacity")).includes("atBound"));
});

Deno.test("very wide bounds hide no peak", async () => {
  const scenario: Scenario = { ...karachi(), priceBounds: [0, 1e9] };
  assertClose((await solved(scenario)).prices, (await solve(karachi())).prices, { relative: 1e-9 });
  assertClose(verify(scenario, [81.6, 90.1, 91.9, 53.2]).gains, [23371, 77085, 10348, 276145], {
    absolute: 0.5,
  });
  assert.ok(verify(scenario, [1e8, 90.1, 91.9, 53.2]).gains[0] > 1e7);
  assertClose(
    (await solve(scenario, { start: [1e9, 0, 1e5, 1e9] })).prices,
    (await solve(karachi())).prices,
    { relative: 1e-9 },
  );
});

Deno.test("a full coalition's joint move is found where no single price helps", async () => {
  // Along the ridge on which K handles exactly its threshold, gains need both prices to move.
  const stepped = withRent(karachi(), "K", {
    steps: [{ above: 430_000, perTeu: 40 }],
    paidTo: undefined,
  });
  const cartel = withCoalition(stepped, ["K", "P"]);
  const { prices, warnings } = await solved(cartel, "atKink");
  let ridge = prices.with(2, prices[2] - 1);
  for (let turn = 0; turn < 60; turn++) {
    ridge = ridge.with(1, ridge[1] + 10 * Math.log(evaluate(cartel, ridge).volumes[1] / 430_000));
  }
  const { gains, tolerances } = verify(cartel, ridge);
  assert.equal(gains[1], gains[2]);
  assert.ok(gains[1] > 1000 * tolerances[1] && gains[1] >= bruteForceGains(cartel, ridge)[1]);
  assert.equal(warnings.find(({ code }) => code === "atKink")?.terminal, "K");
});

Deno.test("a landlord can rest on the discount threshold of a tenant whose price is fixed", async () => {
  const regulated = withTerminal(karachi(), "K", { fixedPrice: 90 });
  await solved(
    withRent(regulated, "K", { perTeu: 60, steps: [{ above: 560_000, perTeu: 0 }] }),
    "atKink",
  );
});

Deno.test("a tenant on its penalty threshold leaves its landlord no best price", async () => {
  const solution = await solve(
    withRent(karachi(), "K", { steps: [{ above: 430_000, perTeu: 40 }] }),
  );
  assert.equal(solution.status, "approximate");
  assert.match(solution.message, /T gains .*K's penalty threshold/);
});

Deno.test("a partial coalition with a member on its threshold has a range of equilibria", async () => {
  const stepped = withRent(karachi(), "K", {
    steps: [{ above: 430_000, perTeu: 40 }],
    paidTo: undefined,
  });
  await solved(withCoalition(stepped, ["K", "P"], 0.5), "atKink", "multipleEquilibria");
});

Deno.test("Busan as one cartel, and Busan with a folded waiting cost", async () => {
  await solved(withCoalition(busan({ scheme: 3 }), ["KBCT", "HBCT", "DPCT", "Gamman", "HJNC"]));
  const folded = await solve({
    ...busan(),
    demand: { ...busan().demand, priceCoefficient: -0.08 },
  });
  assert.ok(codesOf(folded).includes("demandNotUnique"));
});

Deno.test("with every price fixed there is nothing to solve", async () => {
  const scenario = withTerminal(duopoly(), ["Q", "P"], { fixedPrice: 250 });
  for (const method of ["exact", "coevolution"] as const) {
    assert.deepEqual((await solve(scenario, { method })).prices, [250, 250]);
  }
});

Deno.test("prices out of bounds are no equilibrium", async () => {
  const cartel = withCoalition(duopoly(), ["Q", "P"]);
  const check = verify(cartel, (await solve(unbounded(cartel))).prices);
  assert.equal(check.isEquilibrium, false);
  assert.match(check.message, /between 0 and 200/);
});

Deno.test("a thousand tenants of one landlord", async () => {
  const port = largePort(1000);
  const solution = await solve(
    withRent(port, port.terminals.slice(1).map(({ name }) => name), { paidTo: "T0" }),
  );
  assert.equal(solution.status, "equilibrium");
  assert.equal(
    verify(solution.scenario, solution.prices.with(500, solution.prices[500] + 0.01)).isEquilibrium,
    false,
  );
});
