import assert from "node:assert/strict";
import { designFees } from "../../../lib/analysis/fees/design.ts";
import { feeFrontier } from "../../../lib/analysis/fees/frontier.ts";
import type { FeeOptions } from "../../../lib/analysis/fees/options.ts";
import { evenlySpaced, sum } from "../../../lib/core/numbers.ts";
import { withRent } from "../../../lib/port/scenario/changes.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";
import { solve } from "../../../lib/port/solve/solve.ts";
import { textOf } from "../../../lib/view/display.ts";
import { plotFrontier } from "../../../lib/view/plots/frontier.ts";
import { tidy } from "../../../lib/view/tidy.ts";
import reference from "../../cases/region-fees.json" with { type: "json" };
import { assertClose, codesOf } from "../../support.ts";
import { slowTest } from "../../slow.ts";

const region = reference.scenario as Scenario;
const options = reference.options as FeeOptions;
const { held, responding } = reference.expected;
const [west, east] = [["Alder", "Birch", "Cedar"], ["Dune", "Elm", "Fir"]];

Deno.test("one landlord's best fee, with its rival's held, matches the reference", async () => {
  const design = await designFees(region, options);
  assertClose(design.value, held.value, { relative: 1e-7 });
  assertClose(design.choices[0].value, held.perTeu.Westhaven, { absolute: 0.01 });
  assert.deepEqual(design.scenario.terminals.slice(3), region.terminals.slice(3));
  assert.match(textOf(design), /revenue in Westhaven[^]*rents are held/);
});

slowTest(
  "landlords who respond match the reference, and neither gains by another fee",
  async () => {
    const design = await designFees(region, { ...options, rivals: "responding" });
    assertClose(design.value, responding.value, { relative: 1e-6 });
    assertClose(
      [design.choices[0].value, design.rivalChoices![0].value],
      [responding.perTeu.Westhaven, responding.perTeu.Eastport],
      { absolute: 0.01 },
    );
    assert.ok(!codesOf(design).includes("rivalsUnsettled"));
    for (const [at, names] of [west, east].entries()) {
      for (const perTeu of evenlySpaced(0, 300, 31)) {
        const { ports } = await solve(withRent(design.scenario, names, { perTeu }));
        assert.ok(ports![at].rentRevenue <= design.solution.ports![at].rentRevenue);
      }
    }
    assert.equal(tidy(design)[3].perTeu, design.rivalChoices![0].value);
  },
);

slowTest("a landlord's limits count its own terminals, and shippers' loss all", async () => {
  const today = await solve(region);
  const minThroughput = 0.95 * sum(today.volumes.slice(0, 3));
  const volume = await designFees(region, { ...options, limits: { minThroughput } });
  assertClose(sum(volume.solution.volumes.slice(0, 3)), minThroughput, { relative: 1e-6 });
  const loss = await designFees(region, { ...options, limits: { maxShipperLoss: 1e7 } });
  assertClose(today.shipperSurplus - loss.solution.shipperSurplus, 1e7, { relative: 1e-5 });
  const ruined = withRent(region, "Fir", { fixed: 1e9 });
  const { value, solution } = await designFees(ruined, { ...options, limits: { minProfit: 0 } });
  assert.ok(solution.profits[5] < 0);
  assertClose(value, held.value, { relative: 1e-7 });
});

slowTest("a frontier is one landlord's, and gives the rent at each point", async () => {
  const frontier = await feeFrontier(region, { ...options, range: [0, 40], points: 3 });
  for (const [at, { rentRevenue, design }] of frontier.points.entries()) {
    assertClose(rentRevenue!, sum(design!.solution.rents.slice(0, 3)), { relative: 1e-12 });
    assert.equal(tidy(frontier)[at].perTeu, design!.choices[0].value);
  }
  assert.match(plotFrontier(frontier).svg, /Rent per TEU/);
});

Deno.test("with no port named, a design says that it acts for all landlords", async () => {
  const design = await designFees(region, { ...options, port: undefined, range: [0, 10] });
  assert.equal(codesOf(design)[0], "allLandlords");
  assert.match(textOf(design), /all landlords' revenue together/);
});

Deno.test("a port or terminal that is not the landlord's is refused", async () => {
  const faults: [FeeOptions, RegExp][] = [
    [{ port: "Westhavn" }, /Did you mean "Westhaven"/],
    [{ port: "Westhavn", rivals: "responding" }, /Did you mean "Westhaven"/],
    [{ port: "Westhaven", terminals: ["Dune"] }, /"Dune" is in "Eastport"/],
    [{ rivals: "responding" }, /needs .*port/],
  ];
  for (const [given, message] of faults) {
    await assert.rejects(designFees(region, given), { message });
  }
});
