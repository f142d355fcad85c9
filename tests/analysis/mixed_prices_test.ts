import assert from "node:assert/strict";
import {
  busan,
  compare,
  designFees,
  type FeeOptions,
  plotComparison,
  plotMixedPrices,
  solve,
  solveMixed,
  sweep,
  validateScenario,
  withMerger,
} from "../../mod.ts";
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
