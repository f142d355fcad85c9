import assert from "node:assert/strict";
import { textOf } from "../../../lib/view/display.ts";
import * as api from "../../../mod.ts";
import reference from "../../cases/region-investment.json" with { type: "json" };
import { assertClose, codesOf } from "../../support.ts";
import { assertWellFormed, bundle, ODD_NAMES, renamed, roundTrip } from "../../view/support.ts";

const region = api.validateScenario(reference.scenario);
const { projects } = reference.options;

Deno.test("with no growth every year repeats today", async () => {
  for (const port of [api.karachi(), region]) {
    const today = await api.solve(port);
    const { years, presentValues } = await api.forecast(port, { years: 4, discountRate: 0.25 });
    for (const { prices, volumes } of years) {
      assert.deepEqual([prices, volumes], [today.prices, today.volumes]);
    }
    const expected = today.profits.map((profit) => profit * (1 + 0.8 + 0.64 + 0.512));
    assertClose(presentValues, expected, { relative: 1e-12 });
  }
});

Deno.test("dated projects give the reference's present values, and each landlord its own", async () => {
  const [{ opens, presentValues }] = reference.expected.equilibria;
  const found = await api.forecast(region, {
    ...reference.options,
    projects: projects.map((project, at) => ({ ...project, opens: opens[at] })),
    utilization: 0.9,
  });
  assertClose(found.presentValues, presentValues, { relative: 1e-8 });
  const eastport = found.years.reduce(
    (total, { rents, year }) => total + (rents[3] + rents[4] + rents[5]) / 1.08 ** year,
    0,
  );
  assertClose(found.ports![1].rentRevenue, eastport, { relative: 1e-12 });
  found.fullIn.forEach((year, at) =>
    assert.equal(year ?? -1, found.years.findIndex(({ utilization }) => utilization[at] > 0.9))
  );
  assert.doesNotMatch(textOf(found), new RegExp((found.rentRevenue / 1e6).toFixed(0)));
});

Deno.test("a merged operator's present value says which years it covers", async () => {
  const change = (port: api.Scenario) => api.withMerger(port, ["K", "P"]);
  const found = await api.forecast(api.karachi(), { years: 3, changes: [{ year: 1, change }] });
  const joint = found.years.slice(1).reduce((sum, { profits }) => sum + profits[1] + profits[2], 0);
  assertClose([found.operators![0].profit], [joint], { relative: 1e-12 });
  assert.match(textOf(found), /^K \+ P .* years 1 to 2/m);
});

Deno.test("a list of rates compounds, and a change holds from its year on", async () => {
  const entrant = { name: "New", capacity: 5e5, unitCost: 45, attractiveness: 0.2 };
  const change = (port: api.Scenario) =>
    api.withoutTerminal(api.withNewTerminal(port, entrant), "P");
  const port = api.karachi();
  const found = await api.forecast(port, {
    years: 4,
    growth: [0.1, -0.2, 0.5],
    changes: [{ year: 2, change }],
  });
  const demand = { ...port.demand, base: port.demand.base * 1.1 * 0.8 * 1.5 };
  const last = await api.solve(change({ ...port, demand }));
  assertClose(found.years[3].prices, last.prices, { relative: 1e-9 });
  assert.deepEqual(found.terminals, ["Q", "K", "P", "T", "New"]);
  assert.equal(found.presentValues[2], found.years[0].profits[2] + found.years[1].profits[2]);
  assert.deepEqual(port, api.karachi());
  assert.doesNotMatch(api.plotForecast(found).svg + textOf(found), /NaN|undefined/);
  await assert.rejects(
    api.forecast(port, { years: 2, changes: [{ year: 2, change }] }),
    /0, today, to 1/,
  );
});

Deno.test("every year's warnings reach the result and its figure, with the worst quoted", async () => {
  const found = await api.forecast(region, { years: 12, growth: 0.06 });
  for (const { year, warnings } of found.years) {
    for (const { code, terminal } of warnings) {
      const kept = found.warnings.find((one) => one.code === code && one.terminal === terminal);
      assert.ok(kept?.years?.includes(year));
    }
  }
  assert.ok(codesOf(found).filter((code) => code === "overCapacity").length > 3);
  const worst = `${Math.round(100 * Math.max(...found.years[11].utilization))}%`;
  for (const text of [textOf(found), bundle(api.plotForecast(found))["text/plain"]]) {
    assert.match(text, new RegExp(`handles\\s+${worst}`));
  }
});

Deno.test("a year whose demand the berths cannot hold is named, and the years before it solve", async () => {
  const port = { ...region, demand: { ...region.demand, theta: 0, base: 5e6 } };
  const options = { years: 5, growth: 0.6 };
  await assert.rejects(api.forecast(port, options), /In year 2: .*berths can hold.*years: 2/);
  await assert.rejects(
    api.solveInvestment(port, { ...options, discountRate: 0.08, projects }),
    /In year 2, with no project open: .*berths can hold/,
  );
  assert.equal((await api.forecast(port, { ...options, years: 2 })).years.length, 2);
});

Deno.test("both results show names as text, stay plain data, and draw from JSON", async () => {
  const port = renamed(ODD_NAMES);
  const options = {
    years: 3,
    growth: 0.2,
    discountRate: 0.1,
    projects: ODD_NAMES.map((terminal) => ({
      terminal,
      capacity: 1e5,
      cost: 2e6,
      life: 20,
      opens: 1,
    })),
  };
  const [years, plans] = [
    await api.forecast(port, options),
    await api.solveInvestment(port, options),
  ];
  for (const result of [years, plans]) {
    const { "text/plain": text, "text/html": html } = bundle(result);
    assert.doesNotMatch(text + html, /NaN|undefined|\[object|^\{/);
    assert.doesNotMatch(html, /<b>"it|P&O/);
    assert.deepEqual(roundTrip(result), structuredClone(result));
    assert.equal(api.toCsv(api.tidy(roundTrip(result))), api.toCsv(api.tidy(result)));
  }
  const none = { ...roundTrip(plans), equilibria: [] };
  assert.match(textOf(none), /no pure equilibrium/);
  for (
    const { svg } of [
      api.plotForecast(roundTrip(years)),
      ...[plans, none].map((one) => api.plotInvestment(one)),
    ]
  ) {
    assertWellFormed(svg);
    assert.doesNotMatch(svg, /NaN|undefined/);
  }
});
