import assert from "node:assert/strict";
import { designFees } from "../../../lib/analysis/fees/design.ts";
import { feeFrontier } from "../../../lib/analysis/fees/frontier.ts";
import { withOffsetFee } from "../../../lib/analysis/fees/offset.ts";
import type { FeeOptions } from "../../../lib/analysis/fees/options.ts";
import { combinations } from "../../../lib/core/numbers.ts";
import { busan, duopoly, karachi } from "../../../lib/paper/ports.ts";
import { withRent } from "../../../lib/port/scenario/changes.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";
import { type Solution, solve } from "../../../lib/port/solve/solve.ts";
import reference from "../../cases/fees-busan.json" with { type: "json" };
import { cases } from "../../reference_cases.ts";
import { assertClose, codesOf } from "../../support.ts";
import { slowTest } from "../../slow.ts";

Deno.test("Busan's best unit fees under a price cap match the reference", async () => {
  const design = await designFees(reference.scenario as Scenario, reference.options as FeeOptions);
  assertClose(design.value, reference.expected.value, { relative: 1e-7 });
  assertClose(design.choices.map(({ value }) => value), reference.expected.perTeu, {
    absolute: 1e-3,
  });
  assert.ok(design.solution.prices.every((price) => price <= 95));
  assert.deepEqual(design.binding.map(({ terminal }) => terminal), [
    "KBCT",
    "HBCT",
    "Gamman",
    "HJNC",
  ]);
  assert.deepEqual((await solve(design.scenario)).prices, design.solution.prices);
  assert.deepEqual(JSON.parse(JSON.stringify(design)), design);
});

const tenants = ["KBCT", "HBCT", "DPCT", "Gamman", "HJNC"];
const { shipperSurplus, profits } = await solve(karachi());
const grids: {
  name: string;
  options: FeeOptions;
  base: Scenario;
  at: (shares: number[]) => Scenario;
  dimension: number;
  value: (solution: Solution) => number;
  allowed?: (solution: Solution) => boolean;
}[] = [
  {
    name: "one fee, with a peak inside the range",
    base: karachi(),
    options: { terminals: ["K"], range: [0, 80], objective: "rentRevenue" },
    dimension: 1,
    at: ([share]) => withRent(karachi(), "K", { perTeu: 80 * share }),
    value: ({ rentRevenue }) => rentRevenue,
  },
  {
    name: "one discount rate, across rents with no equilibrium",
    base: busan({ scheme: 2 }),
    options: {
      terminals: ["KBCT"],
      vary: "stepRate",
      range: [5, 25],
      objective: ({ volumes }) => -Math.abs(volumes[0] - 2_030_000),
    },
    dimension: 1,
    at: ([share]) =>
      withRent(busan({ scheme: 2 }), "KBCT", { steps: [{ above: 2e6, perTeu: 5 + 20 * share }] }),
    value: ({ volumes }) => -Math.abs(volumes[0] - 2_030_000),
  },
  {
    name: "two revenue shares, with a cap on shippers' loss",
    base: karachi(),
    options: {
      terminals: ["Q", "K"],
      vary: "revenueShare",
      range: [0, 0.4],
      limits: { maxShipperLoss: 1e7 },
    },
    dimension: 2,
    at: ([first, second]) =>
      withRent(withRent(karachi(), "Q", { revenueShare: 0.4 * first }), "K", {
        revenueShare: 0.4 * second,
      }),
    value: ({ portProfit }) => portProfit,
    allowed: (solution) => shipperSurplus - solution.shipperSurplus <= 1e7 + 1e-3,
  },
  {
    name: "a fee and a fixed rent, with nobody worse off",
    base: karachi(),
    options: {
      terminals: ["Q"],
      vary: ["perTeu", "fixed"],
      range: { perTeu: [0, 20], fixed: [-3e6, 3e6] },
      objective: "rentRevenue",
      limits: { noWorseOff: true },
    },
    dimension: 2,
    at: ([fee, fixed]) => withRent(karachi(), "Q", { perTeu: 20 * fee, fixed: 6e6 * fixed - 3e6 }),
    value: ({ rentRevenue }) => rentRevenue,
    allowed: (solution) => solution.profits.every((profit, at) => profit >= profits[at] - 1e-3),
  },
  {
    name: "a step's rate and threshold, for all at once",
    base: busan({ scheme: 2 }),
    options: {
      vary: ["stepRate", "threshold"],
      shared: true,
      range: [0, 40],
      objective: "rentRevenue",
      limits: { maxPrice: 99 },
    },
    dimension: 2,
    at: ([rate, threshold]) =>
      tenants.reduce(
        (port, name, at) =>
          withRent(port, name, {
            steps: [{ above: (0.5 + threshold) * port.terminals[at].capacity, perTeu: 40 * rate }],
          }),
        busan({ scheme: 2 }),
      ),
    value: ({ rentRevenue }) => rentRevenue,
    allowed: ({ prices }) => prices.every((price) => price <= 99 + 1e-9),
  },
];

for (const { name, base, options, dimension, at, value, allowed = () => true } of grids) {
  const test = name.startsWith("one fee") ? Deno.test : slowTest;
  test(`no point of a brute-force grid beats the design: ${name}`, async () => {
    const side = dimension === 1 ? 333 : 30;
    const feasible = (solution: Solution) =>
      solution.status === "equilibrium" && solution.profits.every((profit) => profit >= -1e-3) &&
      allowed(solution);
    let best = -Infinity;
    for (const picks of combinations(Array(dimension).fill(side))) {
      const solution = await solve(at(picks.map((pick) => pick / (side - 1))));
      if (feasible(solution)) best = Math.max(best, value(solution));
    }
    const design = await designFees(base, options);
    const again = await solve(design.scenario);
    assert.ok(feasible(again) && Number.isFinite(best));
    assert.equal(design.value, value(again));
    assert.ok(design.value >= best - 1e-7 * Math.abs(best), `${design.value} < ${best}`);
  });
}

Deno.test("an unlimited search says that it ran to the edge", async () => {
  const design = await designFees(busan(), { range: [0, 30], shared: true });
  assert.deepEqual([design.binding, design.choices[0].value], [[], 30]);
  assert.ok(codesOf(design).includes("atRangeEdge"));
});

Deno.test("each limit binds when it should", async () => {
  const today = await solve(duopoly());
  for (
    const limits of [{ minThroughput: 0.99 * today.throughput }, { maxUtilization: 0.75 }, {
      minProfit: 7e6,
    }]
  ) {
    const { binding } = await designFees(duopoly(), {
      terminals: ["Q"],
      objective: "rentRevenue",
      limits,
    });
    assert.deepEqual(binding.map(({ limit }) => limit), Object.keys(limits));
  }
  const { solution } = await designFees(duopoly(), { vary: "fixed", objective: "rentRevenue" });
  assertClose(solution.profits, [0, 0], { absolute: 1 });
});

Deno.test("a part that makes no difference stays as it is today", async () => {
  const { choices } = await designFees(karachi(), {
    vary: ["perTeu", "fixed"],
    terminals: ["K"],
    range: { perTeu: [0, 5] },
  });
  assertClose(choices.map(({ value }) => value), [5, 1_616_000], { relative: 1e-12 });
});

slowTest(
  "nothing feasible, mixed prices and several equilibria are each said plainly",
  async () => {
    await assert.rejects(
      designFees(busan(), { limits: { maxPrice: 50 } }),
      /No feasible rent.*maxPrice for HBCT \(82\.468 against 50\)/,
    );
    const mixed = await designFees(cases.hardNoEquilibrium01.scenario, {
      vary: "fixed",
      terminals: ["KBCT"],
      range: [0, 0],
    });
    assert.match(mixed.message, /a mean over mixed prices/);
    const several = await designFees(cases.hardTwoEquilibria.scenario, {
      vary: "fixed",
      shared: true,
      range: [0, 1e5],
      objective: "rentRevenue",
    });
    assert.ok(codesOf(several).includes("multipleEquilibria"));
  },
);

Deno.test("bad options are named", async () => {
  const faults: [unknown, RegExp][] = [
    [{ vary: "perTEU" }, /Did you mean "perTeu"/],
    [{ limits: { maxprice: 9 } }, /Did you mean "maxPrice"/],
    [{ range: [9, 1] }, /range is \[9, 1\]/],
    [{ vary: "revenueShare", range: [0, 30] }, /5% is 0\.05/],
    [{ vary: ["perTeu", "fixed"], range: [0, 30] }, /different units/],
    [{ terminals: ["X"] }, /No terminal is named "X"/],
    [{ objective: () => NaN }, /objective returned NaN/],
  ];
  for (const [options, message] of faults) {
    await assert.rejects(designFees(karachi(), options as FeeOptions), { message });
  }
});

Deno.test("an offset fee leaves each terminal's rent as it was", async () => {
  const [today, offset] = [await solve(busan()), await solve(withOffsetFee(busan(), tenants, 10))];
  assertClose(offset.rents, today.rents, { absolute: 1e-3 });
  assert.ok(offset.prices.every((price, at) => price > today.prices[at]));
});

Deno.test("along the frontier, revenue rises with what shippers may lose", async () => {
  const { points } = await feeFrontier(duopoly(), { shared: true, range: [0, 40], points: 4 });
  assert.equal(points.length, 4);
  points.forEach(({ shipperLoss, maxShipperLoss, rentRevenue }, at) => {
    assertClose(shipperLoss!, maxShipperLoss, { absolute: 1 });
    assert.ok(at === 0 || rentRevenue! > points[at - 1].rentRevenue!);
  });
});
