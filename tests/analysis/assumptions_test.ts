// A default that decides an answer must be stated in the result.
import assert from "node:assert/strict";
import * as api from "../../mod.ts";
import sample from "../../notebooks/data/sample_region.json" with { type: "json" };
import { textOf } from "../../lib/view/display.ts";
import { assertClose, codesOf } from "../support.ts";

const region = api.validateScenario(sample);

Deno.test("a new terminal with no attractiveness is said to have 0", async () => {
  const port = api.withNewTerminal(api.karachi(), { name: "New", capacity: 5e5, unitCost: 45 });
  assert.match(textOf(await api.solve(port)), /No attractiveness is given for New, so 0/);
  assert.match(api.compare(api.karachi(), port).changes[0], /attractiveness 0 \(assumed\)/);
  for (const own of [api.karachi(), api.busan(), api.duopoly()]) {
    assert.ok(!codesOf(await api.solve(own)).some((code) => code.endsWith("Assumed")));
  }
});

Deno.test("a terminal opened like another gets that one's price and volume", async () => {
  for (const port of [api.karachi(), api.busan()]) {
    const like = port.terminals[2].name;
    const { prices, volumes } = await api.solve(api.withNewTerminal(port, { name: "New", like }));
    assertClose([prices.at(-1)!, volumes.at(-1)!], [prices[2], volumes[2]], { relative: 1e-8 });
  }
  const own = api.withNewTerminal(region, { name: "New", like: "Elm", capacity: 5e5 });
  const { capacity, operator, port } = own.terminals.at(-1)!;
  assert.deepEqual([capacity, operator, port], [5e5, undefined, "Eastport"]);
  assert.throws(() => api.withNewTerminal(region, { name: "New", like: "Elk" }), /"Elm"/);
});

Deno.test("a region's elasticities say what leaves the port and what leaves the region", async () => {
  const result = api.elasticities(region, (await api.solve(region)).prices);
  assert.match(
    textOf(result),
    /Leaves its port[^]*Alder +47\.5 +12\.3[^]*cargo that leaves the region/,
  );
  assert.equal(api.tidy(result)[0].leavingPort, result.leavingPort![0]);
});

Deno.test("a project that outlives its life is said to be rebuilt", async () => {
  const horizon = { years: 8, growth: 0.04, discountRate: 0.08 };
  const project = { terminal: "Birch", capacity: 470e3, berths: 1, cost: 1e6 };
  for (const [life, rebuilt] of [[7, true], [8, false]] as const) {
    const results = [
      await api.forecast(region, { ...horizon, projects: [{ ...project, life, opens: 0 }] }),
      await api.solveInvestment(region, { ...horizon, projects: [{ ...project, life }] }),
    ];
    for (const result of results) assert.equal(codesOf(result).includes("rebuilt"), rebuilt);
  }
});
