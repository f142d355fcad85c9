import assert from "node:assert/strict";
import * as fc from "fast-check";
import { elasticities } from "../../lib/port/elasticities.ts";
import { finish } from "../../lib/core/task.ts";
import { portChecker } from "../../lib/port/check/checker.ts";
import { Conditions, marginalRates } from "../../lib/port/solve/conditions.ts";
import { Model } from "../../lib/port/model.ts";
import { evaluate } from "../../lib/port/outcome.ts";
import type { Scenario } from "../../lib/port/scenario/scenario.ts";
import { findEquilibria, solve } from "../../lib/port/solve/solve.ts";
import { verify } from "../../lib/port/check/verify.ts";
import { cases } from "../reference_cases.ts";
import { hardPort } from "../audit/ports.ts";
import { largePort, largeRegion, ownedInPairs, plainLogit } from "../large_port.ts";
import { assertClose, between, portsAndRegions } from "../support.ts";
import { bruteForceGains, profitWeights } from "./check/brute_force.ts";
import { sampledTest, slowTest } from "../slow.ts";

const priced = portsAndRegions().chain((port) =>
  fc.tuple(
    fc.constant(port),
    fc.tuple(...port.terminals.map(({ fixedPrice }) =>
      fixedPrice ? fc.constant(fixedPrice) : between(60, 120)
    )),
  )
);

Deno.test("derivatives match finite differences, with unequal coalitions and every rent", async () => {
  await fc.assert(
    fc.property(priced, ([scenario, prices]) => {
      const model = new Model(scenario);
      const conditions = new Float64Array(prices.length);
      model.allocateWithSlopes(Float64Array.from(prices));
      new Conditions(model).priceGaps(marginalRates(model), conditions);
      const weights = profitWeights(scenario);
      const slopes = elasticities(scenario, prices);
      const step = 1e-4;
      for (const { terminal, volume, stiffness } of model.demand.terminals) {
        const { index } = terminal;
        const [below, above] = [-step, step].map((shift) =>
          evaluate(scenario, prices.with(index, prices[index] + shift))
        );
        fc.pre(
          model.terminals.every((other) =>
            other.tariff.bandAt(below.volumes[other.index]) ===
              other.tariff.bandAt(above.volumes[other.index])
          ),
        );
        const rise = model.terminals.reduce(
          (total, other) =>
            total +
            weights[index][other.index] * (above.profits[other.index] - below.profits[other.index]),
          0,
        );
        const { retained } = model.ownWeightOf(terminal);
        const slope = retained * conditions[index] * scenario.demand.priceCoefficient * volume /
          stiffness;
        if (scenario.terminals[index].fixedPrice === undefined) {
          assertClose(slope, rise / (2 * step), {
            absolute: 1e-7 * above.throughput,
            relative: 1e-6,
          });
        }
        const changes = above.volumes.map((after, at) => after - below.volumes[at]);
        const numerical = changes.map((change, at) =>
          change / (2 * step) * prices[index] / model.demand.terminals[at].volume
        );
        assertClose(slopes.elasticities.map((row) => row[index]), numerical, { absolute: 1e-6 });
        if (-changes[index] < 1e-7 * above.throughput) continue;
        const diverted = changes.with(index, below.throughput - above.throughput).map((change) =>
          change / -changes[index]
        );
        assertClose(slopes.diversionRatios[index], diverted, { absolute: 1e-5 });
      }
    }),
    { seed: 3, numRuns: 100 },
  );
});

function assertNotBeaten(
  result: { scenario: Scenario; prices: number[]; gains: number[]; tolerances: number[] },
) {
  bruteForceGains(result.scenario, result.prices, 300).forEach((gain, at) =>
    assert.ok(
      gain <= result.gains[at] * (1 + 1e-7) + result.tolerances[at],
      `terminal ${at} gains ${gain}, not ${result.gains[at]}`,
    )
  );
}

sampledTest(
  "a brute-force scan never beats an equilibrium",
  { quick: 10, slow: 100 },
  async (numRuns) => {
    await fc.assert(
      fc.property(portsAndRegions(), async (scenario) => {
        const solution = await solve(scenario);
        fc.pre(solution.status === "equilibrium");
        assertNotBeaten({ ...solution, gains: solution.gains.map(() => 0) });
      }),
      { seed: 4, numRuns, maxSkipsPerRun: 1 },
    );
  },
);

sampledTest(
  "a brute-force scan never beats the check's best response",
  { quick: 15, slow: 60 },
  async (numRuns) => {
    await fc.assert(
      fc.property(priced, ([scenario, prices]) => assertNotBeaten(verify(scenario, prices))),
      { seed: 5, numRuns },
    );
  },
);

/** The equilibrium of a port that has just one. Others are passed over. */
async function uniqueEquilibrium(scenario: Scenario) {
  const found = await findEquilibria(scenario, { starts: 6 });
  fc.pre(found.length === 1);
  return found[0];
}

slowTest("coevolution agrees with the exact method where the equilibrium is unique", async () => {
  await fc.assert(
    fc.property(portsAndRegions(), async (scenario) => {
      const exact = await uniqueEquilibrium(scenario);
      const evolved = await solve(scenario, { method: "coevolution", generations: 2000 });
      assert.equal(evolved.status, "equilibrium");
      assertClose(evolved.prices, exact.prices, { absolute: 0.01, relative: 1e-4 });
    }),
    { seed: 6, numRuns: 40, endOnFailure: true },
  );
});

function inCurrency(scenario: Scenario, rate: number): Scenario {
  const money = ["unitCost", "fixedCost", "userCost", "fixedPrice", "fixed", "perTeu", "scale"];
  return JSON.parse(JSON.stringify(scenario), (key, value) => {
    if (key === "coefficients" || key === "priceBounds") {
      return value.map((one: number) => one * rate);
    }
    return key === "priceCoefficient" ? value / rate : money.includes(key) ? value * rate : value;
  });
}

function moreAttractive({ demand, terminals, ...rest }: Scenario, shift: number): Scenario {
  return {
    ...rest,
    demand: { ...demand, base: demand.base * Math.exp(-demand.theta * shift) },
    terminals: terminals.map((one) => ({ ...one, attractiveness: one.attractiveness! + shift })),
  };
}

sampledTest("answers do not depend on the currency, the order, or the level of attractiveness", {
  quick: 5,
  slow: 50,
}, async (numRuns) => {
  await fc.assert(
    fc.property(portsAndRegions(), async (scenario) => {
      const { prices, volumes } = await uniqueEquilibrium(scenario);
      const assertSame = async (
        changed: Scenario,
        restore = (list: number[]) => list,
        rate = 1,
      ) => {
        const solution = await solve(changed);
        assert.equal(solution.status, "equilibrium");
        assertClose(restore(solution.prices).map((price) => price / rate), prices, {
          relative: 1e-8,
        });
        assertClose(restore(solution.volumes), volumes, { relative: 1e-7 });
      };
      for (const rate of [1e-4, 25_000]) {
        await assertSame(inCurrency(scenario, rate), undefined, rate);
      }
      for (const shift of [-800, 800]) await assertSame(moreAttractive(scenario, shift));
      await assertSame(
        { ...scenario, terminals: scenario.terminals.toReversed() },
        (list) => list.toReversed(),
      );
    }),
    { seed: 7, numRuns },
  );
});

function assertTableAgrees(scenario: Scenario, prices: number[]) {
  const [plain, tabled] = [Infinity, 0].map((tableFrom) =>
    finish(portChecker(new Model(scenario), 1e-9, { tableFrom })(Float64Array.from(prices)))
  );
  plain.forEach(({ gain, tolerance }, at) =>
    assertClose(tabled[at].gain, gain, { absolute: tolerance, relative: 1e-9 })
  );
}

slowTest("the check with its tables agrees with the check by full allocations", async () => {
  for (const { scenario, expected, notEquilibrium } of Object.values(cases)) {
    for (const prices of [expected.prices, notEquilibrium?.prices]) {
      if (prices) assertTableAgrees(scenario, prices);
    }
  }
  const region = largeRegion(20);
  // Each operator has a terminal in three of the ports.
  const owned = region.terminals.map((one, at) => ({ ...one, operator: `O${at % 7}` }));
  const markets = [largePort(60), plainLogit(30), ownedInPairs(30), region];
  for (const scenario of [...markets, { ...region, terminals: owned }]) {
    const { status, prices } = await solve(scenario);
    assert.equal(status, "equilibrium");
    for (const shift of [0, 7]) {
      assertTableAgrees(scenario, prices.map((price, at) => price + shift * (at % 3)));
    }
  }
  for (let seed = 1; seed <= 60; seed++) {
    const scenario = hardPort(seed);
    assertTableAgrees(scenario, scenario.terminals.map(({ fixedPrice = 100 }) => fixedPrice));
  }
  await fc.assert(
    fc.property(priced, ([scenario, prices]) => assertTableAgrees(scenario, prices)),
    { seed: 8, numRuns: 60 },
  );
});
