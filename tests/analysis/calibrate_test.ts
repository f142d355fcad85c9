import assert from "node:assert/strict";
import * as fc from "fast-check";
import { calibrate } from "../../lib/analysis/calibrate.ts";
import { berthQueue } from "../../lib/analysis/calibration/ship.ts";
import { compare } from "../../lib/analysis/compare.ts";
import { busan, duopoly, karachi } from "../../lib/paper/ports.ts";
import {
  withCoalition,
  withNewTerminal,
  withoutTerminal,
  withRent,
  withTerminal,
} from "../../lib/port/scenario/changes.ts";
import { elasticities } from "../../lib/port/elasticities.ts";
import { evaluate, type Outcome } from "../../lib/port/outcome.ts";
import type { ObservedPort } from "../../lib/port/scenario/scenario.ts";
import { solve } from "../../lib/port/solve/solve.ts";
import { cases } from "../reference_cases.ts";
import { assertClose, codesOf, portsAndRegions, regions } from "../support.ts";
import { sampledTest } from "../slow.ts";

/** What an analyst would see of an outcome, with the costs of the terminals in `known`. */
function observe({ scenario, prices, volumes }: Outcome, known: string[] = []): ObservedPort {
  const { base: _, ...demand } = scenario.demand;
  return {
    ...scenario,
    demand,
    terminals: scenario.terminals.map(({ attractiveness: _, unitCost, ...terminal }, at) => ({
      ...terminal,
      price: prices[at],
      volume: volumes[at],
      ...known.includes(terminal.name) ? { unitCost } : {},
    })),
  };
}

const withoutCoefficient = (port: ObservedPort) => ({
  ...port,
  demand: { theta: port.demand.theta },
});

sampledTest(
  "hidden costs, attractiveness and A are recovered well enough to give the prices back",
  { quick: 5, slow: 150 },
  async (numRuns) => {
    await fc.assert(
      fc.asyncProperty(portsAndRegions({ most: 6 }), async (port) => {
        const truth = await solve(port);
        fc.pre(truth.status === "equilibrium");
        const { scenario, check, warnings } = calibrate(observe(truth));
        assertClose(check.volumes, truth.volumes, { relative: 1e-9 });
        const doubtful = codesOf({ warnings }).includes("costUndetermined");
        // A cost that the prices leave open is a guess, under which a distant price may be better.
        fc.pre(!doubtful || check.isEquilibrium);
        assertClose((await solve(scenario)).prices, truth.prices, { relative: 1e-6 });
        if (doubtful || port.craneCycle) return;
        assertClose(
          scenario.terminals.map(({ unitCost }) => unitCost),
          port.terminals.map(({ unitCost }) => unitCost),
          { absolute: 1e-6 },
        );
      }),
      { seed: 9, numRuns, maxSkipsPerRun: 1, endOnFailure: true },
    );
  },
);

Deno.test("under a crane cycle, the calibrated port answers a what-if as the true one does", async () => {
  const { scenario } = calibrate(observe(await solve(busan())));
  const [ours, truth] = await Promise.all(
    [scenario, busan()].map((port) => solve(withRent(port, "KBCT", { perTeu: 20 }))),
  );
  assertClose(ours.profits, truth.profits, { relative: 1e-8 });
});

Deno.test("a known cost is kept, and its misfit reported", async () => {
  const observed = observe(await solve(karachi()));
  observed.terminals[1].unitCost = 58;
  const { scenario, costs, warnings } = calibrate(observed);
  assert.equal(scenario.terminals[1].unitCost, 58);
  assertClose([costs[1].misfit!, costs[0].unitCost], [3, 50], { absolute: 1e-8 });
  assert.deepEqual(codesOf({ warnings }), ["costMisfit", "notEquilibrium"]);
});

Deno.test("b is estimated from known costs, or from one elasticity", async () => {
  for (
    const port of [
      karachi(),
      withCoalition(karachi(), ["K", "T"], 0.6),
      busan({ craneCycle: false }),
    ]
  ) {
    const truth = await solve(port);
    const { name } = port.terminals[1];
    const value = elasticities(port, truth.prices).elasticities[1][1];
    for (
      const { scenario } of [
        calibrate(withoutCoefficient(observe(truth, [name]))),
        calibrate(withoutCoefficient(observe(truth)), { elasticity: { terminal: name, value } }),
      ]
    ) {
      assertClose(scenario.demand.priceCoefficient, port.demand.priceCoefficient, {
        relative: 1e-8,
      });
    }
  }
});

/** By finite differences, for the terminals that `chosen` picks. */
function elasticityOf({ scenario, prices }: Outcome, chosen: (at: number) => boolean) {
  const [up, down] = [1 + 1e-5, 1 - 1e-5].map((factor) =>
    evaluate(scenario, prices.map((price, at) => chosen(at) ? price * factor : price)).volumes
      .reduce((total, volume, at) => chosen(at) ? total + volume : total, 0)
  );
  return Math.log(up / down) / Math.log((1 + 1e-5) / (1 - 1e-5));
}

function elasticitiesOf(truth: Outcome, at: number) {
  const { terminals } = truth.scenario;
  const { name: terminal, port = "" } = terminals[at];
  return {
    elasticity: { terminal, value: elasticityOf(truth, (one) => one === at) },
    portElasticity: { port, value: elasticityOf(truth, (one) => terminals[one].port === port) },
    regionElasticity: Math.min(0, elasticityOf(truth, () => true)),
  };
}

const responsesOf = (
  { demand }: ObservedPort,
) => [demand.priceCoefficient!, demand.portSubstitution!, demand.theta!];

sampledTest(
  "three elasticities give a generated region's b, μ and θ back",
  { quick: 2, slow: 8 },
  async (numRuns) => {
    await fc.assert(
      fc.asyncProperty(regions({ most: 5, steps: false }), async (region) => {
        const neighbours = region.terminals.filter(({ port }) => port === region.terminals[0].port);
        fc.pre(neighbours.length > 1 && neighbours.length < region.terminals.length);
        const truth = await solve(region);
        fc.pre(!codesOf(truth).some((code) => /waitingCostFalls|tinyShare/.test(code)));
        const { scenario } = calibrate({ ...observe(truth), demand: {} }, elasticitiesOf(truth, 0));
        assertClose(responsesOf(scenario), responsesOf(region), { relative: 1e-4, absolute: 1e-7 });
      }),
      { seed: 4, numRuns, endOnFailure: true },
    );
  },
);

Deno.test("any mix of elasticities, known costs and given figures gives the region back", async () => {
  const truth = await solve(cases.region.scenario);
  const { elasticity, portElasticity, regionElasticity } = elasticitiesOf(truth, 1);
  const { priceCoefficient, portSubstitution, theta } = truth.scenario.demand;
  const mixes: [ObservedPort["demand"], object, string[]?][] = [
    [{ priceCoefficient, theta }, { portElasticity }],
    [{ priceCoefficient, portSubstitution }, { regionElasticity }],
    [{ priceCoefficient }, { portElasticity, regionElasticity }],
    [{ theta }, { elasticity, portElasticity }],
    [{ theta, portSubstitution }, { portElasticity }],
    [{ theta }, { portElasticity, regionElasticity }],
    [{ theta }, { portElasticity }, ["Cedar"]],
  ];
  for (const [demand, options, known] of mixes) {
    const fitted = calibrate({ ...observe(truth, known), demand }, options);
    assertClose(responsesOf(fitted.scenario), responsesOf(truth.scenario), { relative: 1e-5 });
    assertClose(fitted.elasticities.ports[0].value, portElasticity.value, { relative: 1e-5 });
  }
});

Deno.test("a region that no demand can give is refused, with the reason", async () => {
  const observed = observe(await solve(cases.region.scenario));
  const free = { ...observed, demand: { priceCoefficient: -0.05, theta: 0.05 } };
  const faults: [ObservedPort, string, number, RegExp][] = [
    [free, "Westhaven", -9, /the nearest is -\d.*μ is 1/],
    [free, "Westhaven", -0.01, /μ is as low as θ/],
    [free, "Westhavn", -1, /Did you mean "Westhaven"/],
    [observed, "Westhaven", -1, /Both demand.portSubstitution and/],
    [{ ...observed, demand: {} }, "Westhaven", -1, /theta is missing.*regionElasticity[^]*1%\.$/],
  ];
  for (const [region, port, value, message] of faults) {
    assert.throws(() => calibrate(region, { portElasticity: { port, value } }), message);
  }
  observed.terminals[2].volume = 800_000 / 0.7;
  assert.throws(() => calibrate(observed), /"Cedar".*must be below the 1,142,857 that its berths/);
});

Deno.test("a ship's cost for one call, over its TEU, is the queue's scale", () => {
  const call = { dailyCost: 24_000, daysAtBerth: 1.25, teuPerCall: 2000, occupancy: 0.7 };
  assert.deepEqual(berthQueue(call), cases.region.scenario.waitingCost);
  assert.throws(() => berthQueue({ ...call, occupancy: 70 }), /70% is 0.7/);
});

Deno.test("what cannot be estimated is refused, with the reason", async () => {
  const observed = withoutCoefficient(observe(await solve(karachi())));
  assert.throws(() => calibrate(observed), /priceCoefficient is missing/);
  assert.throws(
    () => calibrate(observed, { elasticity: { terminal: "K", value: -500 } }),
    /No price coefficient gives "K"/,
  );
  observed.terminals[1].unitCost = 120;
  assert.throws(() => calibrate(observed), /leave no margin/);
  delete observed.terminals[0].volume;
  assert.throws(() => calibrate(observed), /volume \(terminal "Q"\) is missing/);
});

Deno.test("negative and undetermined costs are flagged", async () => {
  const cheap = observe(await solve(karachi()));
  cheap.terminals[3].price = 10;
  assert.ok(codesOf(calibrate(cheap)).includes("negativeCost"));
  for (
    const port of [
      withCoalition(duopoly(), ["Q", "P"]),
      busan({ scheme: 4 }),
      withTerminal(karachi(), "Q", { fixedPrice: 80 }),
    ]
  ) {
    const calibration = calibrate(observe(await solve(port)));
    assert.ok(codesOf(calibration).includes("costUndetermined") && calibration.check.isEquilibrium);
  }
});

Deno.test("a given A or attractiveness is kept where the volumes allow", async () => {
  const observed = observe(await solve(karachi()));
  const { scenario, warnings } = calibrate({ ...observed, demand: karachi().demand });
  assertClose(scenario.terminals.map(({ attractiveness }) => attractiveness!), [0.1, 0.5, 0, 0], {
    absolute: 1e-9,
  });
  assert.deepEqual(warnings, []);
  observed.terminals.forEach((terminal) => terminal.attractiveness = 0);
  assert.ok(codesOf(calibrate(observed)).includes("replaced"));
});

Deno.test("a comparison matches terminals by name", async () => {
  const changed = withNewTerminal(withoutTerminal(karachi(), "Q"), {
    name: "New",
    capacity: 5e5,
    unitCost: 45,
  });
  const [before, after] = [await solve(karachi()), await solve(changed)];
  const { terminals, rentRevenue, shipperSurplus } = compare(before, after);
  assert.deepEqual(terminals.map(({ name }) => name), ["Q", "K", "P", "T", "New"]);
  assert.deepEqual([terminals[0].price.change, terminals[0].volume.change], [
    null,
    -before.volumes[0],
  ]);
  assert.equal(terminals[1].profit.change, after.profits[0] - before.profits[1]);
  assert.equal(rentRevenue.change, after.rentRevenue - before.rentRevenue);
  assert.equal(shipperSurplus.change, after.shipperSurplus - before.shipperSurplus);
  assert.deepEqual(compare(karachi(), changed).terminals, terminals);
});

Deno.test("a comparison passes on a missing equilibrium, and withholds surplus across demands", () => {
  assert.ok(codesOf(compare(busan(), busan({ scheme: 3, tau: 0.1 }))).includes("noEquilibrium"));
  assert.equal(compare(busan(), busan({ base: 9e6 })).shipperSurplus.change, null);
});

Deno.test("with neither θ nor anything to set b, one error asks for both", () => {
  const terminals = ["A", "B"].map((name) => ({ name, capacity: 1e6, price: 100, volume: 5e5 }));
  assert.throws(
    () => calibrate({ terminals, demand: {} }),
    /theta is missing[^]*priceCoefficient is missing too/,
  );
});
