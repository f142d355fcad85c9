import assert from "node:assert/strict";
import { textOf } from "../../lib/view/display.ts";
import * as api from "../../mod.ts";
import { codesOf } from "../support.ts";
import { assertWellFormed, bundle, ODD_NAMES, renamed, roundTrip } from "./support.ts";

const port = renamed(ODD_NAMES);
const [first, second] = ODD_NAMES;
const fee = `terminals.${second}.rent.perTeu`;
const options = { terminals: [first], range: [0, 20], limits: { maxShipperLoss: 2e6 } };
const today = await api.solve(port);
const observed = port.terminals.map(({ name, capacity }, at) => (
  { name, capacity, price: today.prices[at], volume: today.volumes[at] }
));
const results = {
  calibration: api.calibrate({ ...port, terminals: observed }),
  comparison: api.compare(port, api.withoutTerminal(port, first)),
  design: await api.designFees(port, options),
  frontier: await api.feeFrontier(port, { ...options, points: 3 }),
  coalitions: await api.coalitionValues(port, ODD_NAMES.slice(0, 3)),
  // A θ below 0 makes no valid scenario, so some of these runs fail.
  line: await api.sweep(port, { "demand.theta": [-0.01, 0.01, 0.02] }),
  map: await api.sweep(port, { [fee]: [0, 5, 10], "demand.theta": [-0.01, 0.01, 0.02] }),
  draws: await api.monteCarlo(port, { "demand.theta": { uniform: [-0.01, 0.03] } }, { draws: 20 }),
};

for (const [name, result] of Object.entries(results)) {
  Deno.test(`${name}: shows itself with names as text, and stays plain data`, () => {
    const { "text/plain": text, "text/html": html } = bundle(result);
    assert.doesNotMatch(text + html, /NaN|undefined|\[object/);
    assert.doesNotMatch(html, /<b>"it|P&O/);
    assert.deepEqual(roundTrip(result), structuredClone(result));
    assert.ok(api.tidy(result).length > 0);
    assert.equal(api.toCsv(api.tidy(roundTrip(result))), api.toCsv(api.tidy(result)));
  });
}

Deno.test("each analysis draws a well-formed figure, also when read back from JSON", () => {
  for (const given of [results, roundTrip(results)]) {
    const figures = [
      api.plotComparison(given.comparison),
      api.plotFrontier(given.frontier),
      api.plotCoalitions(given.coalitions),
      api.plotSweep(given.line, { measure: "price" }),
      api.plotSweep(given.map, { measure: "portProfit" }),
      api.plotIntervals(given.draws),
    ];
    for (const { svg } of figures) {
      assertWellFormed(svg);
      assert.doesNotMatch(svg, /NaN|undefined/);
    }
    assert.match(figures[0].svg, /P&amp;O &lt;b&gt;/);
  }
  assert.throws(() => api.plotSweep(results.draws), /plotIntervals/);
});

Deno.test("failed runs are counted in the table, the rows and the figure", () => {
  const { draws, line } = results;
  assert.ok(draws.counts.failed > 0);
  for (const shown of [textOf(draws), api.plotIntervals(draws).svg]) {
    assert.ok(shown.includes(`${draws.counts.failed} failed`), shown);
  }
  assert.ok(api.tidy(line).some(({ status }) => status === "failed"));
  assert.match(api.plotSweep(line).svg, /fail/i);
});

Deno.test("a comparison never passes unchecked or rejected prices off as an equilibrium", () => {
  const prices = [80, 80, 80, 80];
  const rejected = api.compare(today, api.verify(port, prices));
  assert.ok(codesOf(rejected).includes("notEquilibrium"));
  assert.match(textOf(results.comparison), /both checked equilibria/);
  assert.match(textOf(api.compare(today, roundTrip(today))), /both checked equilibria/);
  const unchecked = [api.evaluate(port, prices), { ...today, prices }];
  for (const comparison of [rejected, ...unchecked.map((one) => api.compare(today, one))]) {
    assert.doesNotMatch(textOf(comparison), /both checked equilibria/);
  }
});

Deno.test("a what-if says when it cannot matter, or does not start from today", async () => {
  const { scenario } = results.calibration;
  const roomy = { ...scenario, waitingCost: undefined };
  const warned = (before: api.Scenario, changes: Partial<api.Terminal>) =>
    codesOf(api.compare(before, api.withTerminal(before, first, changes)));
  assert.ok(warned(scenario, { price: 70 }).includes("noEffect"));
  assert.ok(warned(roomy, { capacity: 9e5 }).includes("noEffect"));
  assert.deepEqual(warned(scenario, { capacity: 9e5 }), []);
  const demand = { ...scenario.demand, priceCoefficient: -0.06 };
  assert.ok(warned({ ...scenario, demand }, { unitCost: 50 }).includes("notToday"));
  assert.ok(
    codesOf(await api.sweep(scenario, { "terminals.*.volume": [1, 2] })).includes("noEffect"),
  );
  assert.ok(!codesOf(results.map).includes("noEffect"));
  const entrant = { name: "New", capacity: 1e6, unitCost: 20, volume: 8e5 };
  assert.throws(
    () => api.withNewTerminal(api.busan(), entrant),
    /needs an attractiveness.*30\.111/,
  );
});

Deno.test("a slip of units is named", async () => {
  const inMillions = await api.solve(
    api.withTerminal({ ...port, waitingCost: undefined }, first, { capacity: 0.6 }),
  );
  assert.match(inMillions.warnings[0].message, /thousands or millions/);
  const inWon = api.withTerminal({ ...port, priceBounds: undefined }, ODD_NAMES, {
    unitCost: 60_000,
  });
  assert.ok(codesOf(await api.solve(inWon)).includes("tinyDemand"));
  const design = await api.designFees(port, { ...options, limits: { maxUtilization: 85 } });
  assert.match(textOf(design), /For 85%, write 0\.85/);
});
