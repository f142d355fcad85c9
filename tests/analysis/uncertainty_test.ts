import assert from "node:assert/strict";
import { decisionOf } from "../../lib/analysis/sensitivity/decision.ts";
import { indices } from "../../lib/core/numbers.ts";
import { createRandom } from "../../lib/core/random.ts";
import { textOf } from "../../lib/view/display.ts";
import * as api from "../../mod.ts";
import reference from "../cases/region-investment.json" with { type: "json" };
import { assertClose, codesOf } from "../support.ts";

const B = "demand.priceCoefficient";

/** The port with its own equilibrium as what is observed, which calibrating would leave. */
function asObserved(port: api.Scenario): api.Scenario {
  const { prices, volumes } = api.solveSync(port);
  const terminals = port.terminals.map((one, at) => (
    { ...one, price: prices[at], volume: volumes[at] }
  ));
  return { ...port, terminals };
}

const region = asObserved(api.validateScenario(reference.scenario));
const beliefs = {
  [B]: [-0.04, -0.08],
  "demand.theta": [0, 0.2],
  "demand.portSubstitution": [0.2, 0.9],
  "waitingCost.scale": [5, 25],
  "waitingCost.occupancy": [0.5, 0.8],
};

Deno.test("a belief moves today and says so, unless each value is calibrated afresh", async () => {
  for (const port of [region, asObserved(api.karachi())]) {
    const today = api.solveSync(port);
    for (const [field, values] of Object.entries(beliefs).slice(0, port === region ? 5 : 2)) {
      assert.ok(codesOf(await api.sweep(port, { [field]: values })).includes("todayMoves"), field);
      const kept = await api.sweep(port, { [field]: values }, { recalibrate: true });
      assert.ok(!codesOf(kept).some((code) => /today/i.test(code)), field);
      for (const { figures } of kept.runs) {
        assertClose(figures!.prices, today.prices, { relative: 1e-7 });
        assertClose(figures!.volumes, today.volumes, { relative: 1e-7 });
      }
    }
  }
  const growth = await api.sweep(region, { "demand.base": [6e6, 7e6] });
  assert.ok(!codesOf(growth).includes("todayMoves"));
});

Deno.test("a recalibrated what-if is what calibrating and changing by hand give", async () => {
  const whatIfs: ((port: api.Scenario) => api.Scenario)[] = [
    (port) => api.withTerminal(port, "Dune", { capacity: 288e4, berths: 6 }),
    (port) => api.withRent(port, "Birch", { perTeu: 15 }),
    (port) => api.withTerminal(port, "Fir", { unitCost: port.terminals[5].unitCost - 5 }),
    (port) => api.withMerger(port, ["Birch", "Cedar"]),
    (port) => ({ ...port, demand: { ...port.demand, base: 1.1 * port.demand.base } }),
  ];
  const { scenario: fit } = api.calibrate({
    ...region,
    demand: { theta: 0.05, priceCoefficient: -0.07, portSubstitution: 0.6 },
    terminals: region.terminals.map(({ unitCost: _, attractiveness: __, ...rest }) => rest),
  });
  const before = api.solveSync(fit);
  for (const change of whatIfs) {
    const { runs: [{ figures }] } = await api.sweep(change(region), {
      [B]: [-0.07],
      "demand.portSubstitution": [0.6],
    }, { baseline: region, recalibrate: true });
    const after = api.solveSync(change(fit));
    for (const key of ["prices", "profits"] as const) {
      const changes = after[key].map((value, at) => value - before[key][at]);
      assertClose(figures![key], changes, { relative: 1e-6 });
    }
    assertClose(
      figures!.ports!.map(({ rentRevenue }) => rentRevenue),
      after.ports!.map(({ rentRevenue }, at) => rentRevenue - before.ports![at].rentRevenue),
      { relative: 1e-6 },
    );
  }
});

Deno.test("recalibration needs observations, and names a what-if that it would absorb", async () => {
  const options = { recalibrate: true };
  await assert.rejects(api.sweep(api.duopoly(), { [B]: [-0.05] }, options), /observed price/);
  const dearer = api.withRent(region, "Birch", { perTeu: 15 });
  assert.ok(codesOf(await api.sweep(dearer, { [B]: [-0.06] }, options)).includes("notToday"));
  const same = await api.sweep(dearer, { "terminals.Birch.rent.perTeu": [1] }, {
    baseline: region,
  });
  assert.ok(codesOf(same).includes("overridden"));
});

Deno.test("one call says how sure a gain is, and which input matters most", async () => {
  const inputs = {
    "terminals.Fir.rent.fixed": { uniform: [0, 2e7] },
    "waitingCost.scale": { uniform: [2, 25] },
  };
  const built = api.withTerminal(region, "Dune", { capacity: 288e4, berths: 6 });
  const gain = { measure: "profit", terminal: "Dune" } as const;
  const options = { baseline: region, recalibrate: true, gain, draws: 120 };
  const result = await api.monteCarlo(built, inputs, options);
  const { shareGaining, interval: [low, high], effects } = result.decision!;
  const gaining = result.runs.filter(({ figures }) => figures!.profits[3] > 0).length;
  assert.equal(shareGaining, gaining / 120);
  assert.ok(low <= shareGaining && shareGaining <= high && high - low < 0.2);
  assert.equal(effects[0].field, "waitingCost.scale");
  assert.ok(effects[0].share > 0.9 && effects[1].share < 0.2);
  assert.match(textOf(result), /Profit of Dune rises in/);
  const idle = await api.monteCarlo(region, inputs, { ...options, draws: 20 });
  assert.equal(idle.decision!.shareGaining, 0);
  await assert.rejects(api.monteCarlo(built, inputs, { gain }), /needs.*baseline/);
});

Deno.test("effects are the known shares of Ishigami's function, whose second has no trend", () => {
  const random = createRandom(1);
  const inputs = indices(20_000).map(() => indices(3).map(() => Math.PI * (2 * random() - 1)));
  const gains = inputs.map(([x, y, z]) => Math.sin(x) * (1 + 0.1 * z ** 4) + 7 * Math.sin(y) ** 2);
  const { effects } = decisionOf({ measure: "welfare" }, ["x", "y", "z"], inputs, gains);
  assert.deepEqual(effects.map(({ field }) => field), ["y", "x", "z"]);
  [0.4424, 0.3139, 0].forEach((share, at) => assert.ok(Math.abs(effects[at].share - share) < 0.02));
});

Deno.test("a region's runs have each port's and operator's totals, and no one landlord", async () => {
  const paid = api.withRent(region, "Birch", { paidTo: "Alder" });
  const result = await api.sweep(paid, { "demand.theta": [0.05, 0.1] });
  const { ports, operators } = api.solveSync(paid);
  for (const [key, totals] of [["ports", ports!], ["operators", operators!]] as const) {
    for (const figure of ["throughput", "rentRevenue", "portProfit", "profit"] as const) {
      assertClose(
        result.runs[0].figures![key]!.map((one) => one[figure]),
        totals.map((one) => one[figure]),
        { relative: 1e-9 },
      );
    }
  }
  assert.ok(api.tidy(result).every((row) => !("rentRevenue" in row) && "rentRevenueOfPort" in row));
  assert.match(api.plotSweep(result, { measure: "rentRevenue" }).svg, /Westhaven[^]*Eastport/);
  await assert.rejects(
    api.monteCarlo(paid, { [B]: { uniform: [-0.06, -0.04] } }, {
      baseline: region,
      gain: { measure: "rentRevenue" },
    }),
    /its own landlord/,
  );
});
