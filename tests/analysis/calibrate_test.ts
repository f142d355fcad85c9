import assert from "node:assert/strict";
import * as fc from "fast-check";
import { calibrate } from "../../lib/analysis/calibrate.ts";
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
import type { Outcome } from "../../lib/port/outcome.ts";
import type { ObservedPort } from "../../lib/port/scenario/scenario.ts";
import { solve } from "../../lib/port/solve/solve.ts";
import { assertClose, codesOf, ports } from "../support.ts";

/** What an analyst would see of an outcome, with the costs of the terminals in `known`. */
function observe({ scenario, prices, volumes }: Outcome, known: string[] = []): ObservedPort {
  const { theta, priceCoefficient } = scenario.demand;
  return {
    ...scenario,
    demand: { theta, priceCoefficient },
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

Deno.test("hidden costs, attractiveness and A are recovered well enough to give the prices back", async () => {
  await fc.assert(
    fc.property(ports(), async (port) => {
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
    { seed: 9, numRuns: 150, maxSkipsPerRun: 1, endOnFailure: true },
  );
});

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
