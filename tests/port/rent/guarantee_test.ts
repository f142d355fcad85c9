import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  compare,
  designFees,
  evaluate,
  karachi,
  readScenario,
  type Rent,
  type Scenario,
  solve,
  sweep,
  tidy,
  toCsv,
  withMinimumThroughput,
  withRent,
  withTerminal,
} from "../../../mod.ts";
import { tariffOf } from "../../../lib/port/rent/parts.ts";
import { assertClose, between, codesOf, portsAndRegions } from "../../support.ts";
import { resolveField, withFields } from "../../../lib/analysis/sensitivity/fields.ts";

/** The rent as the contract reads, with no use of `Tariff`. */
function due(rent: Rent, price: number, volume: number) {
  const { fixed = 0, perTeu = 0, revenueShare = 0, steps = [], guarantee } = rent;
  const bands = [{ above: 0, perTeu }, ...steps];
  const onVolume = (handled: number) =>
    bands.reduce((total, band, at) => {
      const top = Math.min(handled, bands[at + 1]?.above ?? Infinity);
      return total + band.perTeu * Math.max(0, top - band.above);
    }, 0);
  const short = Math.max(0, (guarantee?.volume ?? 0) - volume);
  return fixed + revenueShare * price * volume +
    (guarantee?.followsSteps && guarantee.perTeu === undefined
      ? onVolume(volume + short)
      : onVolume(volume) + (guarantee?.perTeu ?? perTeu) * short);
}

Deno.test("every rent is what its contract says, and its kinks rise", () => {
  fc.assert(
    fc.property(portsAndRegions(), between(60, 120), (port, price) => {
      const prices = port.terminals.map(({ fixedPrice }, at) => fixedPrice ?? price + 3 * at);
      const { rents, volumes } = evaluate(port, prices);
      port.terminals.forEach((terminal, at) => {
        const expected = due(terminal.rent!, prices[at], volumes[at]);
        assertClose(rents[at], expected, { absolute: 1e-6, relative: 1e-12 });
        const { kinks } = tariffOf(terminal);
        assert.ok(kinks.slice(1).every(({ volume }, before) => volume > kinks[before].volume));
      });
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a guarantee on a threshold makes one kink, or none where the jumps cancel", () => {
  const kinks = (perTeu: number) =>
    tariffOf({
      ...karachi().terminals[0],
      rent: { perTeu: 0.3, steps: [{ above: 9, perTeu: 0.1 }], guarantee: { volume: 9, perTeu } },
    }).kinks;
  assert.deepEqual([kinks(0.2).length, kinks(5).length], [0, 1]);
});

Deno.test("a fee and a guarantee give the same rent in either order", async () => {
  const fee = { perTeu: 20 };
  const feeFirst = withMinimumThroughput(withRent(karachi(), "P", fee), "P", 350_000);
  assert.deepEqual(withRent(withMinimumThroughput(karachi(), "P", 350_000), "P", fee), feeFirst);
  assertClose((await solve(feeFirst)).rents[2], 8.65e6, { absolute: 5e3 });
});

Deno.test("a guarantee gives the figures of the fixed rent and step that it was once saved as", async () => {
  const steps = [{ above: 300_000, perTeu: 4 }, { above: 600_000, perTeu: 9 }];
  const now = await solve(withMinimumThroughput(withRent(karachi(), "K", { steps }), "K", 5e5));
  const saved = await solve(withRent(karachi(), "K", {
    fixed: 1_616_000 + 6.03 * 300_000 + 4 * 200_000,
    perTeu: 0,
    steps: [{ above: 500_000, perTeu: 4 }, steps[1]],
  }));
  for (const key of ["prices", "volumes", "rents", "profits", "profitsBeforeFixedRent"] as const) {
    assertClose(now[key], saved[key], { relative: 1e-12 }, key);
  }
});

Deno.test("a fixed cost lowers every profit that counts it, and moves no price or rent", async () => {
  const port = withTerminal(karachi(), "K", { operator: "Own" });
  const [before, after] = [
    await solve(port),
    await solve(withTerminal(port, "K", { fixedCost: 2e6 })),
  ];
  assert.deepEqual([after.prices, after.rents], [before.prices, before.rents]);
  const profits = (one: typeof before) => [
    one.profits[1],
    one.profitsBeforeFixedRent[1],
    one.portProfit,
    one.operators![0].portProfit,
    one.operators![0].profit,
  ];
  assertClose(profits(after), profits(before).map((one) => one - 2e6), { absolute: 1e-6 });
});

const set = (port: Scenario, field: string, value: number) =>
  withFields(port, [resolveField(port, field)], [value]);

/** One way to change each field of P. */
const CHANGES: ((port: Scenario, size: number) => Scenario)[] = [
  (port, size) => withRent(port, "P", { perTeu: 30 * size }),
  (port, size) => withRent(port, "P", { fixed: 2e6 * size }),
  (port, size) => set(port, "terminals.P.rent.revenueShare", 0.3 * size),
  (port, size) => withRent(port, "P", { steps: [{ above: 5e5 * size, perTeu: 4 }] }),
  (port, size) => withMinimumThroughput(port, "P", 6e5 * size),
  (port, size) => withTerminal(port, "P", { fixedCost: 3e6 * size }),
  (port, size) => withTerminal(port, "P", { capacity: 9e5 * size }),
  (port, size) => set(port, "terminals.P.unitCost", 70 * size),
];

Deno.test("changes to different fields commute, and a repeated change replaces the earlier one", () => {
  const steps = fc.array(fc.tuple(fc.nat(CHANGES.length - 1), between(0.1, 1)), { maxLength: 12 });
  const applied = (list: [number, number][]) =>
    list.reduce((port, [field, size]) => CHANGES[field](port, size), karachi());
  fc.assert(
    fc.property(steps, (list) => {
      const lastOfEach = [...new Map(list)].sort(([one], [other]) => other - one);
      assert.deepEqual(applied(list), applied(lastOfEach));
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a sweep and a design of the fee under a guarantee pay what the contract says", async () => {
  const port = withMinimumThroughput(karachi(), "P", 500_000);
  const contract = (perTeu: number) =>
    solve(withMinimumThroughput(withRent(karachi(), "P", { perTeu }), "P", 500_000));
  const { runs } = await sweep(port, { "terminals.P.rent.perTeu": [20] });
  assertClose(runs[0].figures!.profits, (await contract(20)).profits, { relative: 1e-8 });
  const options = { terminals: ["P"], range: [1, 60], objective: "rentRevenue" } as const;
  const { solution, choices } = await designFees(port, options);
  assertClose(solution.rents, (await contract(choices[0].value)).rents, { relative: 1e-8 });
  for (let perTeu = 1; perTeu <= 60; perTeu++) {
    const { rentRevenue, profits, status } = await contract(perTeu);
    const allowed = status === "equilibrium" && profits[2] >= 0;
    assert.ok(!allowed || rentRevenue <= solution.rentRevenue * (1 + 1e-6), `at ${perTeu}`);
  }
});

Deno.test("a design can vary a guarantee, and leaves a terminal its fixed cost", async () => {
  const options = { terminals: ["P"], objective: "rentRevenue" } as const;
  const design = await designFees(karachi(), { ...options, vary: "guarantee" });
  assert.ok(design.solution.rentRevenue > design.today.rentRevenue);
  assert.equal(design.scenario.terminals[2].rent!.guarantee!.volume, design.choices[0].value);
  await assert.rejects(designFees(karachi(), { ...options, vary: "shortfallRate" }), /"guarantee"/);
  const fixedRent = async (fixedCost: number) =>
    (await designFees(withTerminal(karachi(), "P", { fixedCost }), { ...options, vary: "fixed" }))
      .choices[0].value;
  assertClose(await fixedRent(0) - await fixedRent(2e6), 2e6, { relative: 1e-4 });
});

Deno.test("a guarantee saved as a step warns when a rate is varied, however that is done", async () => {
  const steps = [{ above: 200_000, perTeu: 12.54 }];
  const saved = withRent(karachi(), "P", { fixed: 4e6, perTeu: 0, steps });
  const results = [
    compare(saved, withRent(saved, "P", { perTeu: 20 })),
    await sweep(saved, { "terminals.P.rent.perTeu": [5, 20] }),
    await designFees(saved, { terminals: ["P"], range: [0, 10], objective: "rentRevenue" }),
  ];
  for (const { warnings } of results) {
    const { message } = warnings.find(({ code }) => code === "rateNotMarginal")!;
    assert.match(message, /no marginal TEU.*rent\.guarantee/);
  }
  const plain = withRent(karachi(), "P", { steps });
  const changed = set(plain, "terminals.P.rent.steps.0.perTeu", 15);
  assert.ok(!codesOf(compare(plain, changed)).includes("rateNotMarginal"));
});

Deno.test("guarantees and fixed costs have columns, which read back as they were written", async () => {
  const steps = [{ above: 300_000, perTeu: 4 }];
  const stepped = withMinimumThroughput(withRent(karachi(), "K", { steps }), "K", 5e5);
  const port = withTerminal(
    withRent(stepped, "P", { guarantee: { volume: 4e5, perTeu: 9 } }),
    "Q",
    { fixedCost: 2e6 },
  );
  const market = { demand: port.demand };
  assert.deepEqual((await readScenario(toCsv(tidy(port)), { market })).terminals, port.terminals);
  const read = (headings: string, cells: string) =>
    readScenario(`name,capacity,unit cost,${headings}\nA,600000,50,${cells}`, { market });
  const { terminals: [{ fixedCost, rent }] } = await read(
    "Fixed costs (USD million/year),Minimum guaranteed throughput (1000 TEU),Shortfall (USD/TEU)",
    "2.5,450,12",
  );
  assert.deepEqual([fixedCost, rent], [2.5e6, { guarantee: { volume: 450_000, perTeu: 12 } }]);
  await assert.rejects(read("Guarantee (USD)", "450000"), /units do not suit/);
  await assert.rejects(read("Fixed cost per TEU", "4"), /units do not suit/);
  await assert.rejects(read("Shortfall rate", "4"), /no "guaranteed volume" column/);
  await assert.rejects(read("MGT,Follows steps", "450000,maybe"), /cell E2.*maybe/);
});
