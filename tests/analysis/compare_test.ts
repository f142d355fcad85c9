import assert from "node:assert/strict";
import * as fc from "fast-check";
import { coalitionValues } from "../../lib/analysis/coalitions.ts";
import { compare } from "../../lib/analysis/compare.ts";
import { withOffsetFee } from "../../lib/analysis/fees/offset.ts";
import { sum } from "../../lib/core/numbers.ts";
import { readScenario } from "../../lib/io/read.ts";
import { toCsv } from "../../lib/io/write.ts";
import { karachi } from "../../lib/paper/ports.ts";
import { solveMixed } from "../../lib/port/mixed/solve_mixed.ts";
import {
  withCoalition,
  withNewTerminal,
  withoutTerminal,
  withRent,
  withTerminal,
} from "../../lib/port/scenario/changes.ts";
import { withMerger } from "../../lib/port/scenario/merger.ts";
import type { Scenario } from "../../lib/port/scenario/scenario.ts";
import { solve } from "../../lib/port/solve/solve.ts";
import { textOf } from "../../lib/view/display.ts";
import { plotComparison } from "../../lib/view/plots/comparison.ts";
import { tidy } from "../../lib/view/tidy.ts";
import { cases } from "../reference_cases.ts";
import { assertClose, codesOf, portsAndRegions } from "../support.ts";
import { slowTest } from "../slow.ts";

const region = cases.region.scenario;
const operatorsOf = ({ terminals }: Scenario) => terminals.map(({ operator }) => operator);

Deno.test("a merger takes in all that its parties own, by any of their names", () => {
  const name = "Blue Line + Harbour Co";
  for (const names of [["Alder", "Birch"], ["Blue Line", "Harbour Co"], ["Elm", "Harbour Co"]]) {
    assert.deepEqual(
      operatorsOf(withMerger(region, names)),
      [name, name, "Quayside", "Eastern", name, "Gulf"],
    );
  }
  const grouped = withMerger(withCoalition(karachi(), ["K", "P"]), ["Q", "K"]);
  assert.deepEqual(operatorsOf(grouped), ["Q + K + P", "Q + K + P", "Q + K + P", undefined]);
  assert.equal(grouped.coalitions, undefined);
  assert.throws(() => withMerger(region, ["Alder", "Elm"]), /already have one owner/);
  assert.throws(() => withMerger(region, ["Alder", "Gulff"]), /Did you mean "Gulf"/);
  const pacts = withCoalition(withCoalition(karachi(), ["K", "P"], 0.5), ["Q", "T"], 0.3);
  assert.throws(() => withMerger(pacts, ["Q", "K"]), /two coalitions/);
});

Deno.test("a merger's concentration and totals follow from the volumes", () => {
  const { before, after, merger, operators, changes, warnings } = compare(
    region,
    withMerger(region, ["Alder", "Birch"]),
  );
  const index = (volumes: number[], groups: number[][]) => {
    const held = groups.map((group) => sum(group.map((at) => volumes[at])));
    return 1e4 * sum(held.map((volume) => volume ** 2)) / sum(held) ** 2;
  };
  const [all, west] = merger!.concentration;
  assertClose([all.before, all.atOldVolumes, all.after, west.after], [
    index(before.volumes, [[0, 4], [1], [2], [3], [5]]),
    index(before.volumes, [[0, 4, 1], [2], [3], [5]]),
    index(after.volumes, [[0, 4, 1], [2], [3], [5]]),
    index(after.volumes, [[0, 1], [2]]),
  ], { relative: 1e-12 });
  assertClose(operators![0].profit.before!, sum([0, 1, 4].map((at) => before.profits[at])), {
    relative: 1e-12,
  });
  assert.deepEqual(changes, [
    "Blue Line and Harbour Co merge: one owner now sets the prices of Alder, Birch, Elm.",
  ]);
  assert.deepEqual(warnings, []);
});

Deno.test("with its cost savings, solving a merger gives the old prices back", async () => {
  let found = 0;
  await fc.assert(
    fc.asyncProperty(
      portsAndRegions({ most: 5, steps: false, coalitions: false }),
      async (port) => {
        const [first, second] = port.terminals;
        fc.pre(second !== undefined && (!first.operator || first.operator !== second.operator));
        const merged = withMerger(port, [first.name, second.name]);
        const { before, merger } = compare(port, merged);
        if (!merger!.costSavings) return;
        found++;
        const cheaper = merger!.costSavings.reduce((one, { terminal, perTeu }) => {
          const { unitCost } = one.terminals.find(({ name }) => name === terminal)!;
          return withTerminal(one, terminal, { unitCost: unitCost - perTeu });
        }, merged);
        const level = await solve(cheaper);
        assertClose(level.prices, before.prices, { relative: 1e-6 });
      },
    ),
    { seed: 2, numRuns: 25 },
  );
  assert.ok(found >= 15, `${found}`);
});

Deno.test("a coalition that throws a terminal out of its group is warned of", () => {
  const today = withCoalition(karachi(), ["K", "P"]);
  const broken = compare(today, withCoalition(today, ["Q", "K"]));
  assert.match(broken.warnings[0].message, /K no longer does so with P/);
  assert.deepEqual(broken.changes, [
    "The coalition of K, P ends.",
    "Q, K form a coalition, with ρ = 1.",
  ]);
  for (const whole of [withMerger(today, ["T", "K"]), withoutTerminal(today, "P")]) {
    assert.ok(!codesOf(compare(today, whole)).includes("groupBroken"));
  }
});

Deno.test("each what-if on a region is put in words, and each landlord stands apart", () => {
  const quay = { name: "Gum", port: "Eastport", berths: 2, capacity: 5e5, unitCost: 60 };
  const whatIfs: [Scenario, string][] = [
    [
      withRent(region, ["Dune", "Fir"], { perTeu: 0 }),
      "At Dune, Fir, the rent per TEU falls from 4 to 0.",
    ],
    [
      withTerminal(region, "Cedar", { berths: 3 }),
      "At Cedar, the number of berths rises from 2 to 3.",
    ],
    [
      withTerminal(region, "Elm", { operator: "New" }),
      "At Elm, the operator changes from Blue Line to New.",
    ],
    [withoutTerminal(region, "Elm"), "Elm closes."],
    [
      withNewTerminal(region, { ...quay, attractiveness: 3 }),
      "Gum opens in Eastport, with a capacity of 500,000 TEU a year at 2 berths. It has " +
      "attractiveness 3, user cost 0 (assumed), unit cost 60 a TEU, and no rent.",
    ],
  ];
  for (const [changed, words] of whatIfs) {
    const comparison = compare(region, changed);
    const { changes, ports, before, after } = comparison;
    assert.deepEqual(changes, [words]);
    assert.ok(textOf(comparison).split("\n").slice(1).join(" ").startsWith(words));
    assert.match(textOf(comparison), /revenue in Westhaven[^]*revenue in Eastport/);
    const gain = sum(after.rents.slice(0, 3)) - sum(before.rents.slice(0, 3));
    assertClose(ports![0].rentRevenue.change!, gain, { absolute: 1e-6 });
    const row = tidy(comparison).find((one) =>
      one.measure === "rentRevenue" && one.port === "Westhaven"
    );
    assert.equal(row!.change, ports![0].rentRevenue.change);
  }
});

Deno.test("a comparison's figure gives each landlord a bar, with its value", () => {
  const comparison = compare(region, withRent(region, ["Dune", "Elm", "Fir"], { perTeu: 0 }));
  const { svg } = plotComparison(comparison);
  for (const { name, rentRevenue } of comparison.ports!) {
    assert.ok(svg.includes(`Landlord of ${name}`), name);
    assert.ok(svg.includes(`>−${Number((-rentRevenue.change! / 1e6).toPrecision(4))}<`), name);
  }
});

Deno.test("another μ is another demand", () => {
  const other = { ...region, demand: { ...region.demand, portSubstitution: 0.5 } };
  assert.equal(compare(region, other).shipperSurplus.change, null);
});

Deno.test("an offset fee leaves the other port's contracts alone", () => {
  const { terminals } = withOffsetFee(region, "Alder", 12);
  assert.deepEqual(terminals.slice(3), region.terminals.slice(3));
});

Deno.test("a region's rows read back as the same terminals", async () => {
  const { terminals, ...market } = region;
  assert.deepEqual((await readScenario(toCsv(tidy(region)), { market })).terminals, terminals);
});

slowTest("with no pure equilibrium, comparisons and worths are a mixed one's means", async () => {
  const three = withCoalition(karachi(), ["Q", "K", "P"]);
  const mixed = await solveMixed(three);
  for (const side of [mixed, JSON.parse(JSON.stringify(mixed))]) {
    const comparison = compare(karachi(), side);
    assertClose(comparison.after.profits, mixed.profits, { relative: 1e-9 });
    assert.match(textOf(comparison), /figures\s+are\s+means/);
  }
  const values = await coalitionValues(karachi(), ["Q", "K", "P"]);
  assertClose(values.coalitions[6].worth, sum(mixed.profits.slice(0, 3)), { relative: 1e-9 });
  assert.ok(values.coalitions[6].mixed && codesOf(values).includes("mixedPrices"));
});

slowTest("an operator is one member of a coalition, and one outsider", async () => {
  const [today, { profits }] = [
    await solve(region),
    await solve(withMerger(region, ["Alder", "Birch"])),
  ];
  for (const name of ["Blue Line", "Alder"]) {
    const { coalitions } = await coalitionValues(region, [name, "Birch"]);
    assertClose(coalitions.map(({ worth }) => worth), [
      today.profits[0] + today.profits[4],
      today.profits[1],
      profits[0] + profits[1] + profits[4],
    ], { relative: 1e-9 });
  }
  const { outsiders } = await coalitionValues(region, ["Birch", "Cedar"]);
  assert.deepEqual(outsiders.map(({ name }) => name), ["Blue Line", "Eastern", "Gulf"]);
  await assert.rejects(coalitionValues(region, ["Alder", "Elm"]), /"Blue Line" is one player/);
});
