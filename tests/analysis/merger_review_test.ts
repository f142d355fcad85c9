// Stakes, caps and alliances in the analyses, and the screens of a merger review.
import assert from "node:assert/strict";
import { changedScenario, WHAT_IF_FLAGS } from "../../lib/cli/analyst/what_if.ts";
import { parseFlags } from "../../lib/cli/flags.ts";
import { sum } from "../../lib/core/numbers.ts";
import { controlsOf } from "../../lib/explorer/controls.ts";
import { textOf } from "../../lib/view/display.ts";
import {
  calibrate,
  coalitionValues,
  compare,
  designFees,
  evaluate,
  forecast,
  monteCarlo,
  pricesOf,
  readScenario,
  type Scenario,
  solveSync,
  sweep,
  testMarket,
  tidy,
  toCsv,
  validateScenario,
  withCoalition,
  withMerger,
  withNewTerminal,
  withoutTerminal,
  withStake,
  withTerminal,
} from "../../mod.ts";
import segmentsCase from "../cases/cargo-segments.json" with { type: "json" };
import stakesCase from "../cases/cargo-stakes.json" with { type: "json" };
import screenCase from "../cases/merger-screen.json" with { type: "json" };
import { slowTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";

const [region, staked, segmented] = [screenCase, stakesCase, segmentsCase]
  .map(({ scenario }) => validateScenario(scenario));
const allied = withCoalition(region, ["Blue Line", "Harbour Co"], 1, { port: "Westhaven" });
const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
const flagged = (port: Scenario, ...args: string[]) =>
  changedScenario(port, parseFlags(args, WHAT_IF_FLAGS).values);
const incomeOf = ({ holders }: { holders?: { name: string; income: number }[] }, name: string) =>
  holders!.find((one) => one.name === name)!.income;

/** By central differences: the change in profits and volumes when one terminal's prices rise. */
function slopesAt(port: Scenario, at: number, segment?: string) {
  const today = solveSync(port);
  const [down, up] = [-1e-3, 1e-3].map((step) => {
    const raised = (list: readonly (number | null)[]) =>
      list.map((price, place) => place === at && price !== null ? price + step : price);
    return evaluate(
      port,
      !today.segments ? raised(today.prices) as number[] : Object.fromEntries(
        today.segments.map((
          { name, prices },
        ) => [name, (segment ?? name) === name ? raised(prices) : prices]),
      ),
    );
  });
  const slope = (key: "profits" | "volumes") =>
    up[key].map((value, place) => value - down[key][place]);
  return { price: today.prices[at], profits: slope("profits"), volumes: slope("volumes") };
}

Deno.test("GUPPI and the hypothetical monopolist agree with the reference", () => {
  const { guppi } = compare(region, withMerger(region, screenCase.merging)).merger!;
  const { expected } = screenCase;
  assert.deepEqual(guppi.map((one) => one === null), expected.guppi.map((one) => one === null));
  assertClose(guppi.map(Number), expected.guppi.map(Number), { absolute: 1e-6 });
  const test = testMarket(region, screenCase.candidate.toReversed());
  assertClose(test.priceRises, expected.priceRises.toReversed(), { absolute: 1e-5 });
  assert.ok(test.isMarket);
  assert.match(textOf(plain(test)), /are a market at a threshold of 5%/);
  assert.ok(!testMarket(region, screenCase.candidate, { threshold: 0.5 }).isMarket);
  assertClose(testMarket(region, ["Fir"]).priceRises, [0], { absolute: 1e-8 });
  assert.throws(() => testMarket(region, ["Fir", "Fir"]), /twice/);
  assert.throws(() => testMarket(region, ["Fur"]), /Did you mean "Fir"/);
  assert.throws(() => testMarket(region, ["Fir"], { threshold: 5 }), /0.05 for 5%/);
  assert.equal(testMarket(staked, ["Birch", "Cedar"]).priceRises[1], 0);
});

Deno.test("a stake's screens count only the stake, and run one way", () => {
  const { merger, holders, changes, before } = compare(
    region,
    withStake(region, "Blue Line", "Birch", 0.249),
  );
  assert.deepEqual(changes, ["Blue Line takes a silent stake of 24.9% in Birch."]);
  const { price, profits, volumes } = slopesAt(region, 0);
  assertClose(
    merger!.guppi.slice(0, 2) as number[],
    [0.249 * profits[1] / -volumes[0] / price, 0],
    { absolute: 1e-8 },
  );
  const { ratio } = merger!.diversion.find(({ from, to }) => from === "Alder" && to === "Birch")!;
  assertClose(ratio, volumes[1] / -volumes[0], { relative: 1e-6 });
  const [{ before: hhi, atOldVolumes, modified }] = merger!.concentration;
  const [alder, birch, , , elm] = before.shares;
  assertClose([atOldVolumes, modified.before, modified.atOldVolumes], [
    hhi,
    hhi,
    hhi + 1e4 * 0.249 * (alder + elm) * birch,
  ], { relative: 1e-12 });
  assert.ok(holders!.find(({ name }) => name === "Harbour Co")!.income.change! < 0);
  // A fund's stake ties no rivals together, and still moves money.
  const passive = compare(region, withStake(region, "Fund", "Fir", 0.3));
  assert.equal(passive.merger, undefined);
  assert.ok(!codesOf(passive).includes("noEffect"));
  assert.deepEqual(
    plain(withStake(withStake(region, "Fund", "Fir", 0.3), "Fund", "Fir", 0)),
    region,
  );
  assert.equal(compare(staked, withMerger(staked, ["Blue Line", "Eastern"])).changes.length, 1);
  assert.throws(() => withStake(staked, "Gulf", "Alder", 0.6), /less than 1/);
  assert.throws(() => withStake(region, "Gulf", "Alder", -0.1), /share from 0/);
});

Deno.test("the cost savings keep prices level under stakes, caps and alliances", () => {
  for (
    const [before, after] of [
      [staked, withMerger(staked, ["Blue Line", "Harbour Co"])],
      [staked, withMerger(staked, ["Blue Line", "Quayside"])],
      [region, withStake(region, "Blue Line", "Birch", 0.249)],
      [region, allied],
      [region, withTerminal(withMerger(region, ["Alder", "Birch"]), "Elm", { operator: "Buyer" })],
    ]
  ) {
    const comparison = compare(before, after);
    const saved = comparison.merger!.costSavings!.reduce((port, { terminal, perTeu }) => {
      const { unitCost } = port.terminals.find(({ name }) => name === terminal)!;
      return withTerminal(port, terminal, { unitCost: unitCost - perTeu });
    }, after);
    assertClose(solveSync(saved).prices, comparison.before.prices, { relative: 1e-7 });
    assertClose(
      sum(comparison.holders?.map(({ income }) => income.after!) ?? comparison.after.profits),
      sum(comparison.after.profits),
      { relative: 1e-12 },
    );
  }
});

slowTest("the screens and the market test take segments", () => {
  const today = solveSync(segmented);
  const comparison = compare(today, withMerger(segmented, ["Alder", "Birch"]));
  const { guppi, guppiBySegment, costSavings } = comparison.merger!;
  const { price, profits, volumes } = slopesAt(segmented, 0);
  assertClose(guppi[0]!, profits[1] / -volumes[0] / price, { relative: 1e-6 });
  assert.ok(Object.values(guppiBySegment!).every(([alder]) => alder! > 0));
  const saved = plain(comparison.after.scenario) as Scenario;
  for (const { terminal, segment, perTeu } of costSavings!) {
    const one = saved.terminals.find(({ name }) => name === terminal)!;
    one.segments ??= Object.fromEntries(saved.segments!.map(({ name }) => [name, {}]));
    const service = one.segments[segment!];
    service.unitCost = (service.unitCost ?? one.unitCost) - perTeu;
  }
  const flat = (outcome: typeof today) => Object.values(pricesOf(outcome)).flat().map(Number);
  assertClose(flat(solveSync(saved)), flat(today), { relative: 1e-6 });
  const { monopoly, priceRises, isMarket } = testMarket(today, ["Alder", "Birch"]);
  assert.ok(isMarket && priceRises.every((rise) => rise > 0));
  monopoly.segments!.forEach(({ prices }, at) =>
    assert.deepEqual(prices.slice(2), today.segments![at].prices.slice(2))
  );
});

Deno.test("an alliance holds in its port only, and survives other changes", () => {
  assert.deepEqual(allied.coalitions, [{ members: ["Alder", "Birch"], rho: 1, port: "Westhaven" }]);
  const { changes, merger, warnings } = compare(region, allied);
  assert.match(changes[0], /form an alliance in Westhaven/);
  assert.ok(!codesOf({ warnings }).includes("groupBroken"));
  assert.deepEqual(merger!.guppi.map((one) => one !== null), [
    true,
    true,
    false,
    false,
    true,
    false,
  ]);
  assert.equal(merger!.guppi[4], 0);
  assert.notEqual(compare(allied, withMerger(allied, ["Alder", "Birch"])).merger!.guppi[0], null);
  const both = withCoalition(allied, ["Blue Line", "Gulf"], 0.5, { port: "Eastport" });
  assert.equal(both.coalitions!.length, 2);
  assert.equal(withCoalition(both, ["Elm", "Dune"]).coalitions!.length, 1);
  assert.deepEqual(withoutTerminal(both, "Alder").coalitions, [both.coalitions![1]]);
  assert.throws(
    () => withCoalition(region, ["Gulf", "Alder"], 1, { port: "Westhaven" }),
    /runs no terminal/,
  );
  const byTerminal = withStake(region, "Elm", "Birch", 0.2);
  assert.deepEqual(withoutTerminal(byTerminal, "Elm").terminals[1].shareholders, {
    "Blue Line": 0.2,
  });
  assert.ok(!withNewTerminal(staked, { name: "New", like: "Alder" }).terminals[6].shareholders);
});

Deno.test("flags state a stake, an alliance and each remedy", () => {
  const merge = ["--merge", "Blue Line,Harbour Co"];
  const sold = flagged(
    region,
    ...merge,
    "--set",
    "terminals.Elm.operator=Buyer",
    "--set",
    "terminals.Birch.priceCap=115",
  );
  assert.deepEqual([sold.terminals[4].operator, sold.terminals[1].priceCap], ["Buyer", 115]);
  const names = compare(region, sold).operators!.map(({ name }) => name);
  assert.deepEqual(names, ["Blue Line + Harbour Co", "Quayside", "Eastern", "Gulf", "Buyer"]);
  assert.deepEqual(flagged(region, "--alliance", "Westhaven=Blue Line,Harbour Co"), plain(allied));
  const stake = plain(withStake(region, "A. P. Fund", "Birch", 0.1));
  assert.deepEqual(flagged(region, "--stake", "A. P. Fund,Birch=0.1"), stake);
  assert.deepEqual(flagged(region, "--set", "terminals.Birch.shareholders.A. P. Fund=0.1"), stake);
  assert.ok(controlsOf(stake, []).some(({ places }) => places[0][3] === "A. P. Fund"));
  assert.ok(
    !("priceCap" in flagged(staked, "--set", "terminals.Cedar.priceCap=none").terminals[2]),
  );
  assert.throws(
    () => flagged(region, ...merge, "--set", "terminals.Fir.shareholders.Blue Line=0.1"),
    /--stake/,
  );
  assert.throws(
    () => flagged(region, "--alliance", "Westhaven=Alder,Birch", "--coalition", "Elm,Fir"),
    /both take in "Alder"/,
  );
});

Deno.test("a table holds stakes, caps and alliances, and reads back what tidy writes", async () => {
  const odd = withStake(staked, 'No. 2 "Fund"; 5%', "Fir", 0.07);
  const port = withCoalition(odd, ["Alder", "Birch"], 0.5, { port: "Westhaven" });
  const { terminals: _, coalitions: __, ...market } = plain(port);
  assert.deepEqual(plain(await readScenario(toCsv(tidy(port)), { market })), plain(port));
  const read = async (cell: string) =>
    (await readScenario(
      `Terminal,Operator,Capacity,Unit cost,Shareholders\nA,Red,900000,50,"${cell}"\nB,Blue,800000,50,\n`,
      { market: { demand: { base: 1e6, theta: 0.1, priceCoefficient: -0.05 } } },
    )).terminals[0].shareholders;
  for (
    const cell of [
      "Blue 24.9%; Fund 2 30%",
      "Blue: 0.249, Fund 2: 0.3",
      "Red (45.1%), Blue (24,9%), Fund 2 (30%)",
    ]
  ) {
    assert.deepEqual(await read(cell), { Blue: 0.249, "Fund 2": 0.3 });
  }
  for (
    const cell of [
      "Blue 24.9",
      "Blue 50%; Fund 50%",
      "Blue 10%; Blue 5%",
      "Blue 10%; Fund",
      "Blue -5%",
    ]
  ) {
    await assert.rejects(read(cell), /row 2/i, cell);
  }
});

Deno.test("calibration recovers costs under stakes, and knows that a binding cap leaves a range", () => {
  const { prices, volumes } = solveSync(staked);
  const terminals = staked.terminals.map(({ unitCost: _, ...one }, at) => ({
    ...one,
    price: prices[at],
    volume: volumes[at],
  }));
  const { costs, warnings, scenario } = calibrate({ ...staked, terminals });
  const free = (values: number[]) => values.filter((_, at) => at !== 2);
  assertClose(
    free(costs.map(({ unitCost }) => unitCost)),
    free(staked.terminals.map(({ unitCost }) => unitCost)),
    { relative: 1e-6 },
  );
  const doubts = warnings.filter(({ code }) => code === "costUndetermined");
  assert.deepEqual(doubts.map(({ terminal }) => terminal), ["Cedar"]);
  assert.match(doubts[0].message, /its cap. A range of costs fits/);
  // The reported cost is the least at which the cap binds.
  const priceAt = (more: number) =>
    solveSync(withTerminal(scenario, "Cedar", { unitCost: costs[2].unitCost + more })).prices[2];
  assert.ok(priceAt(5) === 95 && priceAt(-1) < 95);
});

slowTest("coalition values, forecasts and sweeps count each holder's income", async () => {
  const today = solveSync(staked);
  const { leavers } = await coalitionValues(staked, ["Blue Line", "Harbour Co"]);
  assertClose(leavers.map(({ alone }) => alone), leavers.map(({ name }) => incomeOf(today, name)), {
    relative: 1e-9,
  });
  const ahead = await forecast(staked, { years: 1, growth: 0, discountRate: 0 });
  assertClose(incomeOf(ahead, "Pension Fund"), ahead.years.length * 0.3 * today.profits[0], {
    relative: 1e-9,
  });
  const swept = await sweep(region, { "terminals.Birch.shareholders.Blue Line": [0, 0.249] });
  const direct = solveSync(withStake(region, "Blue Line", "Birch", 0.249));
  assertClose(incomeOf(swept.runs[1].figures!, "Blue Line"), incomeOf(direct, "Blue Line"), {
    relative: 1e-9,
  });
  assert.match(textOf(swept), /Income of[^]*102\.21/);
  const draws = await monteCarlo(staked, { "terminals.Fir.priceCap": { uniform: [100, 110] } }, {
    draws: 3,
    baseline: region,
    gain: { measure: "profit", holder: "Pension Fund" },
  });
  assert.equal(draws.summary.find(({ holder }) => holder === "Pension Fund")!.shareAboveZero, 1);
});

slowTest("one landlord designs the rents of several ports", async () => {
  const three = withTerminal(region, "Cedar", { port: "Old Town" });
  const port = ["Westhaven", "Old Town"];
  const design = await designFees(three, {
    port,
    shared: true,
    range: [0, 300],
    objective: "rentRevenue",
  });
  assert.deepEqual(design.choices.map(({ terminal }) => terminal), ["Alder", "Birch", "Cedar"]);
  assertClose(design.value, sum(design.solution.rents.slice(0, 3)), { relative: 1e-12 });
  assert.match(textOf(design), /Westhaven and Old Town/);
  await assert.rejects(designFees(three, { port, terminals: ["Fir"] }), /does not set its rent/);
  await assert.rejects(designFees(three, { port: ["Westhaven", "Old Twon"] }), /Old Town/);
});
