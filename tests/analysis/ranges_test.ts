// Margins, observed figures in a comparison, and the ranges of a what-if.
import assert from "node:assert/strict";
import { textOf } from "../../lib/view/display.ts";
import { contentOf } from "../../lib/view/file_content.ts";
import * as portgame from "../../mod.ts";
import type { ObservedPort, Scenario } from "../../mod.ts";
import { slowTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";

const { calibrate, compare, monteCarlo, withMerger, withNewTerminal, withRanges, withRent } =
  portgame;

const terminals = [
  { name: "Alder", capacity: 2e6, price: 120, volume: 1.2e6, rent: { perTeu: 8, fixed: 2e6 } },
  { name: "Birch", capacity: 1e6, price: 110, volume: 7e5, rent: { revenueShare: 0.05 } },
  { name: "Cedar", capacity: 1e6, price: 105, volume: 6e5 },
];
const portAt = (priceCoefficient: number): Scenario =>
  calibrate({ demand: { theta: 0.05, priceCoefficient }, terminals }).scenario;
const today = portAt(-0.03);
const merged = (port: Scenario) => withMerger(port, ["Alder", "Birch"]);
const believing = (beliefs: Scenario["beliefs"]): Scenario => ({ ...today, beliefs });

Deno.test("margins give the true b once the fixed share is known, and a warning before", async () => {
  const { rents } = portgame.solveSync(today);
  const rows = today.terminals.map(({ name, capacity, price, volume, unitCost, rent }, at) => {
    const margin = 1 - (unitCost / 0.8 + rents[at] / volume!) / price!;
    return [
      name,
      capacity,
      price,
      volume,
      `${100 * margin}%`,
      rent?.perTeu,
      rent?.fixed,
      rent?.revenueShare,
    ];
  });
  const header =
    "Terminal,Capacity,Revenue per TEU,Volume,EBITDA margin,Rent per TEU,Fixed rent,Revenue share";
  const observed = await portgame.readObserved([header, ...rows].join("\n"), {
    market: { demand: { theta: 0.05 } },
  });
  const naive = calibrate(observed);
  assert.ok(
    naive.scenario.demand.priceCoefficient < -0.04 && codesOf(naive).includes("averageCosts"),
  );

  const fixedCosts = today.terminals.map(({ unitCost, volume }) => unitCost * volume! / 4);
  const knownB = { ...observed, demand: { theta: 0.05, priceCoefficient: -0.03 } };
  for (
    const { scenario, warnings } of [calibrate(observed, { fixedShare: 0.2 }), calibrate(knownB)]
  ) {
    assertClose(scenario.demand.priceCoefficient, -0.03, { relative: 1e-5 });
    assertClose(scenario.terminals.map((one) => one.fixedCost!), fixedCosts, { relative: 1e-9 });
    assert.deepEqual(warnings, []);
  }
});

Deno.test("either side of a comparison may be observed figures", () => {
  const seen: ObservedPort = {
    demand: {},
    terminals: terminals.map(({ name, capacity, price, volume }) => ({
      name,
      capacity,
      price: price + 2,
      volume: volume - 1e4,
    })),
  };
  const { terminals: changes, shipperSurplus, ...rest } = compare(today, seen);
  assertClose(changes.map(({ price }) => price.change!), [2, 2, 2], { absolute: 1e-6 });
  assertClose(changes.map(({ volume }) => volume.change!), [-1e4, -1e4, -1e4], { absolute: 0.01 });
  assert.deepEqual([shipperSurplus.change, codesOf(rest)], [null, ["observedSide"]]);
  assertClose(compare(seen, today).throughput.change!, 3e4, { absolute: 0.01 });
  assert.throws(() => compare(seen, seen), /Both sides are observed/);
});

Deno.test("a range's ends are the what-if in ports calibrated afresh, with openings and closures", async () => {
  const changes = [
    merged,
    (port: Scenario) => portgame.withoutTerminal(port, "Alder"),
    (port: Scenario) => withNewTerminal(port, { name: "New", like: "Cedar" }),
  ];
  const port = believing({ "demand.priceCoefficient": { sample: [-0.02, -0.045] } });
  for (const change of changes) {
    const { ranges } = await withRanges(compare(port, change(port)), { draws: 20 });
    const ends = [-0.02, -0.045].map(portAt).map((one) => compare(one, change(one)));
    for (const { measure, terminal, low, high } of ranges.headlines) {
      if (measure === "profit") continue;
      const expected = ends.map((one) =>
        (measure === "price"
          ? one.terminals.find(({ name }) => name === terminal)!.price
          : one[measure]).change!
      );
      assertClose(
        [low, high],
        expected.sort((one, other) => one - other),
        { relative: 1e-6 },
        measure,
      );
    }
    assert.ok(ranges.headlines.length >= 7);
  }
});

Deno.test("a belief about an elasticity is met in every draw", async () => {
  const beliefs = {
    "terminals.Birch.elasticity": { sample: [-2.5] },
    "demand.theta": { uniform: [0, 0.3] },
  };
  const { runs } = await monteCarlo(today, beliefs, { recalibrate: true, draws: 3 });
  for (const { inputs: [priceCoefficient, theta] } of runs) {
    const { elasticities } = calibrate({ demand: { priceCoefficient, theta }, terminals });
    assertClose(elasticities.terminals[1], -2.5, { relative: 1e-6 });
  }
  await assert.rejects(monteCarlo(today, { elasticity: { uniform: [2, 3] } }), /is below 0/);
  await assert.rejects(
    monteCarlo(portgame.duopoly(), { elasticity: { uniform: [-3, -2] } }),
    /calibrated/,
  );
});

Deno.test("ranges say when a sign or the ranking can flip", async () => {
  const port = believing({ "demand.theta": { uniform: [0, 0.9] } });
  const fee = withRent(
    withRent(withRent(port, "Alder", { perTeu: 48 }), "Birch", { perTeu: 40 }),
    "Cedar",
    { perTeu: 40 },
  );
  const result = await withRanges(compare(port, { Fee: fee, Merger: merged(port) }), { draws: 20 });
  assert.match(textOf(result), /sign can flip for port profit under Fee/);
  assert.match(textOf(result), /ranking can flip for[^.]*port profit/);
  const firm = result.ranges.rankings!.find(({ measure }) => measure === "rentRevenue")!;
  assert.deepEqual([firm.best, firm.orderFlips], ["Fee", 0]);
});

Deno.test("no range is given for a what-if that the draws would undo", async () => {
  const port = believing({ "terminals.Alder.rent.perTeu": { uniform: [6, 10] } });
  const { ranges } = await withRanges(compare(port, withRent(port, "Alder", { perTeu: 20 })), {
    draws: 20,
  });
  assert.deepEqual([ranges.headlines, codesOf(ranges)], [[], ["overridden", "noRange"]]);
});

Deno.test("a belief may be about a terminal that closes", async () => {
  for (const whose of ["Alder", "*"]) {
    const port = believing({ [`terminals.${whose}.userCost`]: { uniform: [-5, 5] } });
    const { ranges } = await withRanges(compare(port, portgame.withoutTerminal(port, "Alder")), {
      draws: 20,
    });
    assert.ok(ranges.headlines.length > 0 && ranges.headlines.every(({ low, high }) => low < high));
  }
});

Deno.test("a brief illustrates a calibrated port that has no beliefs", async () => {
  const [low, high] = [-0.02, -0.045].map(portAt)
    .map((port) => compare(port, merged(port)).terminals[1].price.change!.toFixed(2));
  const brief = await contentOf("brief.html", compare(today, merged(today))) as string;
  assert.match(
    brief,
    new RegExp(`As an illustration only.*Birch is ${low} .*two thirds.* ${high} `),
  );
  const { duopoly } = portgame;
  await assert.rejects(
    withRanges(compare(duopoly(), withRent(duopoly(), "Q", { perTeu: 1 }))),
    /need beliefs/,
  );
});

Deno.test("recalibration keeps a known cost that fits a price on its cap", async () => {
  const capped = (unitCost?: number) =>
    calibrate({
      demand: { theta: 0.05, priceCoefficient: -0.03 },
      terminals: terminals.map((one) =>
        one.name === "Cedar" ? { ...one, priceCap: 105, unitCost } : one
      ),
    }).scenario;
  const { runs } = await portgame.sweep(capped(75), { "demand.priceCoefficient": [-0.025, -0.1] }, {
    recalibrate: true,
  });
  const [fitting, tooLow] = runs.map(({ figures }) => 105 - figures!.profits[2] / 6e5);
  assertClose(fitting, 75, { relative: 1e-6 });
  assertClose(tooLow, portAt(-0.1).terminals[2].unitCost, { relative: 1e-6 });
});

slowTest("ranges count mixed prices, in the draws and in the what-if itself", async () => {
  const tight = calibrate({
    demand: { theta: 0.02, priceCoefficient: -0.04 },
    waitingCost: { kind: "queue", scale: 2, occupancy: 0.8 },
    terminals: [
      { name: "Alder", capacity: 1e6, berths: 3, price: 120, volume: 9e5 },
      { name: "Birch", capacity: 8e5, berths: 2, price: 115, volume: 7.3e5 },
      { name: "Cedar", capacity: 7e5, berths: 2, price: 110, volume: 6.2e5 },
    ],
  }).scenario;
  const after = await portgame.solveMixed(merged(tight));
  assert.equal(after.status, "approximate");
  const { ranges } = await withRanges(compare(await portgame.solve(tight), after));
  const { value, low, high } = ranges.headlines.find(({ measure }) =>
    measure === "shipperSurplus"
  )!;
  assert.ok(low < value && value < high && high < 0);
  assert.ok(codesOf(ranges).includes("mixedPrices"));
  assert.match(textOf(compare(tight, { Merger: after })), /"Merger" are only near an equilibrium/);
  assert.match(
    textOf(await portgame.forecast(merged(tight), { years: 1, growth: 0 })),
    /equilibrium or a near one\. In year 0, figures are means/,
  );
});

Deno.test("a belief that reaches only some segments still gives a range", async () => {
  const port: Scenario = {
    demand: { base: 1e6, theta: 0.05, priceCoefficient: -0.03 },
    segments: [{ name: "Gateway" }, { name: "Relay", priceCoefficient: -0.08 }],
    terminals: terminals.map(({ name, capacity }) => ({ name, capacity, unitCost: 40 })),
    beliefs: { "demand.priceCoefficient": { uniform: [-0.04, -0.02] } },
  };
  const { ranges } = await withRanges(compare(port, withRent(port, "Alder", { perTeu: 5 })), {
    draws: 20,
  });
  assert.deepEqual(codesOf(ranges), ["overridden"]);
  assert.ok(ranges.headlines.some(({ low, high }) => low < high));
});

Deno.test("the analyses over years say that they do not use the beliefs", async () => {
  const horizon = { years: 2, growth: 0, discountRate: 0.1 };
  const projects = [{ terminal: "Alder", capacity: 1e5, cost: 1e6, life: 20 }];
  for (const port of [today, believing({ "demand.theta": { uniform: [0, 0.1] } })]) {
    const results = [
      await portgame.forecast(port, horizon),
      await portgame.solveInvestment(port, { ...horizon, projects }),
      await portgame.valueConcession(port, { ...horizon, terminal: "Alder", bidders: ["Birch"] }),
    ];
    for (const result of results) assert.equal(codesOf(result).includes("noRange"), port !== today);
  }
});

Deno.test("a comparison's rows say when a side is no equilibrium", () => {
  const rows = portgame.tidy(compare(portgame.busan(), portgame.busan({ scheme: 3, tau: 0.1 })));
  assert.ok(rows.every(({ equilibrium }) => equilibrium === false));
  assert.ok(portgame.tidy(compare(today, merged(today))).every((row) => !("equilibrium" in row)));
});
