import assert from "node:assert/strict";
import {
  busan,
  coalitionValues,
  compare,
  designFees,
  type FeeOptions,
  plotCoalitions,
  plotComparison,
  plotMixedPrices,
  solve,
  solveInvestment,
  solveMixed,
  sweep,
  validateScenario,
  withMerger,
  withOffsetFee,
} from "../../mod.ts";
import { meanPrice } from "../../lib/view/kinds/port/outcome.ts";
import cliff from "../cases/fees-cliff.json" with { type: "json" };
import range from "../cases/mixed-range.json" with { type: "json" };
import { slowTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";

const today = validateScenario(range.scenario);
const merged = withMerger(today, range.merging);
const shown = (result: object) => Deno.inspect(result);

slowTest("no display gives figures from prices that are far from any equilibrium", async () => {
  const nearest = await solve(merged);
  const comparison = compare(today, nearest);
  assert.doesNotMatch(shown(nearest), /Profit|Volume/);
  assert.doesNotMatch(shown(comparison), /Profit|Volume|Concentration/);
  assert.match(shown(comparison), /solveMixed/);
  assert.throws(() => plotComparison(comparison), /far from any equilibrium/);
  const options = shown(compare(today, { Merger: nearest }));
  const row = options.split("\n").find((line) => line.startsWith("Price of T0"))!;
  assert.equal(row.trim().split(/ {2,}/).slice(1).join(), "207", "only the baseline has a figure");

  const mixed = await solveMixed(merged);
  assert.match(shown(compare(today, mixed)), /drawn from a range after the change/);
  assert.match(shown(mixed), /rests\s+on\s+θ/);
  assert.ok(Math.abs(mixed.shares[0] - mixed.volumes[0] / mixed.throughput) > 0.01);
  assertClose(meanPrice({ ...mixed, prices: [1, 0, 0] }), mixed.volumes[0] / mixed.throughput, {
    relative: 1e-12,
  });
  assert.match(shown(mixed), /mean of its shares in the draws/);
  assert.doesNotMatch(shown(await solve(today)), /mean of its shares/);
  assert.match(String(plotMixedPrices(mixed).svg), /Chance of this price or less/);
});

slowTest("rent design values the rents under which prices are mixed", async () => {
  const design = await designFees(
    validateScenario(cliff.scenario),
    cliff.options as unknown as FeeOptions,
  );
  assertClose(design.value, cliff.expected.value, { relative: 0.002 });
  assertClose(design.choices[0].value, 30, { absolute: 1e-9 });
  assert.match(design.message, /mixed prices/);
  assert.ok(codesOf(design).includes("mixedPrices"));
});

Deno.test("a sweep counts a run whose prices are mixed, by its means", async () => {
  const port = busan({ scheme: 3, tau: 0.1 });
  const { runs } = await sweep(port, { "demand.base": [port.demand.base] });
  assert.equal(runs[0].status, "equilibrium");
  assert.ok(runs[0].warnings.includes("mixedPrices"));
  assertClose(runs[0].figures!.prices as number[], (await solveMixed(port)).prices, {
    relative: 1e-9,
  });
});

slowTest("a coalition that is near an equilibrium is valued, and is called near", async () => {
  const values = await coalitionValues(today, range.merging);
  const all = values.coalitions.at(-1)!;
  assert.ok(all.status === "approximate" && all.gainShare! < 1e-3);
  assert.match(shown(values), /near\s+equilibrium,\s+so\s+a\s+close\s+call/);
  assert.doesNotMatch(shown(values), /not\s+every\s+coalition/);
  assert.ok(codesOf(values).includes("mixedPrices") && !codesOf(values).includes("noEquilibrium"));
  assert.doesNotMatch(String(plotCoalitions(values).svg), />no equilibrium</);
  const far = { ...values, coalitions: values.coalitions.with(-1, { ...all, gainShare: 0.01 }) };
  assert.match(String(plotCoalitions(far).svg), />no equilibrium</);
});

slowTest("plans that rest on a near equilibrium are given, and say so", async () => {
  const projects = [{ terminal: "T0", capacity: 2e5, cost: 5e7, life: 30 }];
  const plans = await solveInvestment(merged, {
    years: 1,
    growth: 0,
    discountRate: 0.06,
    projects,
  });
  assert.ok(plans.status === "approximate" && plans.gainShare! < 1e-3);
  assert.match(shown(plans), /only\s+near\s+an\s+equilibrium/);
  assert.doesNotMatch(shown(plans), /no\s+price\s+equilibrium/);
});

slowTest("a fee is offset by the mean rent where prices are mixed", async () => {
  const before = await solveMixed(merged);
  const after = await solveMixed(withOffsetFee(merged, "T0", 25));
  assert.ok(after.mixing.length > 0 && after.prices[0] !== before.prices[0]);
  assertClose(after.rents[0], before.rents[0], { relative: 1e-9 });
});
