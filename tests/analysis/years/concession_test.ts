import assert from "node:assert/strict";
import { rateOfReturn, ratesOfReturn } from "../../../lib/analysis/concession/rate_of_return.ts";
import { pageOf, textOf } from "../../../lib/view/display.ts";
import { kindOf } from "../../../lib/view/kinds.ts";
import * as api from "../../../mod.ts";
import reference from "../../cases/concession.json" with { type: "json" };
import { withSegments } from "../../large_port.ts";
import { assertClose, codesOf } from "../../support.ts";
import { roundTrip } from "../../view/support.ts";

const region = api.validateScenario(reference.scenario);
const short = { terminal: "Birch", years: 3, discountRate: 0.1 };
const exactly = { relative: 1e-7 };
const total = (values: readonly unknown[]) =>
  (values as number[]).reduce((all, one) => all + one, 0);

Deno.test("a concession matches the reference, and its workbook's columns add up to it", async () => {
  const result = await api.valueConcession(region, reference.options);
  const sheets = kindOf(result).details!(result);
  reference.expected.bids.forEach(({ maxBid, irr, landlordValue, shipperLoss }, at) => {
    const bid = result.bids[at];
    const expected = [maxBid, landlordValue, shipperLoss];
    assertClose([bid.maxBid, bid.landlordValue, bid.shipperLoss], expected, { relative: 1e-6 });
    assertClose([bid.irr!], [irr], { relative: 1e-5 });
    assertClose(sheets[at].columns.slice(-3).map(({ values }) => total(values)), expected, {
      relative: 1e-6,
    });
  });
  assert.match(textOf(result), /Money is nominal/);
  assert.equal(textOf(roundTrip(result)), textOf(result));
  assert.match(api.plotConcession(result).svg, /Blue Line/);
});

Deno.test("a cash flow with no rate of return, or several, says so", () => {
  assertClose(ratesOfReturn([-100, 230, -132]), [0.1, 0.2], exactly);
  assertClose(ratesOfReturn([0, -100, 50, 0]), [-0.5], exactly);
  assert.deepEqual(rateOfReturn([-100, 100]), { irr: 0 });
  assert.match(rateOfReturn([-100, 230, -132]).irrReason!, /several.*10.0% and 20.0%/);
  assert.match(rateOfReturn([5, 5]).irrReason!, /no year's cash flow is below 0/);
  assert.match(rateOfReturn([-100, 50, -100]).irrReason!, /below 0 at every rate/);
  assert.match(rateOfReturn([100, -150]).irrReason!, /higher rate of return is not better/);
});

Deno.test("inflation in a forecast leaves each year in today's money, and raises present values", async () => {
  const { profits, prices } = await api.solve(region);
  const result = await api.forecast(region, { years: 2, inflation: 0.05, discountRate: 0.1 });
  assert.deepEqual(result.years[1].prices, prices);
  assertClose(result.presentValues, profits.map((one) => one * (1 + 1.05 / 1.1)), exactly);
  assert.match(textOf(result), /today's\s+money/);
});

Deno.test("phases and indexation give the year that is built by hand, with segments", async () => {
  const port = withSegments(region);
  const segment = port.segments![0].name;
  const rentAt = (level: number, volume: number) => ({
    fixed: 1e7 * level,
    perTeu: 5 * level,
    revenueShare: 0.02,
    perTeuBySegment: { [segment]: 2 * level },
    steps: [{ above: 5e5, perTeu: 3 * level }],
    guarantee: { volume, perTeu: 9 * level },
  });
  const { bids: [{ years }] } = await api.valueConcession(port, {
    ...short,
    inflation: 0.25,
    indexation: 0,
    rent: rentAt(1, 0),
    phases: [
      { year: 2, rent: { guarantee: { volume: 3e6 } }, addedCapacity: 4e5, addedBerths: 1 },
      { year: 0, lastYear: 0, rent: { fixed: 0 } },
    ],
  });
  const first = await api.solve(
    api.withTerminal(port, "Birch", { rent: { ...rentAt(1, 0), fixed: 0 } }),
  );
  const last = await api.solve(
    api.withTerminal(port, "Birch", { rent: rentAt(0.64, 3e6), capacity: 18e5, berths: 4 }),
  );
  assertClose([years[0].rent, years[2].rent, years[2].cashFlow], [
    first.rents[1],
    last.rents[1] / 0.64,
    last.profits[1] / 0.64,
  ], exactly);
  assert.deepEqual(years.map(({ guaranteeBites }) => guaranteeBites), [false, false, true]);
});

Deno.test("stakes stay with their holders when the terminal changes hands", async () => {
  const port = api.withStake(api.withStake(api.duopoly(), "Q", "P", 0.3), "Fund", "Q", 0.2);
  const options = { terminal: "Q", years: 1, discountRate: 0, bidders: ["New", "Q", "P"] };
  const { bids } = await api.valueConcession(port, options);
  const at = port.terminals.findIndex(({ name }) => name === "Q");
  const income = ({ profits }: api.Solution, ofQ: number, ofP: number) =>
    ofQ * profits[at] + ofP * profits[1 - at];
  const apart = await api.solve(api.duopoly());
  const merged = await api.solve(
    api.withTerminal(api.withTerminal(port, "P", { shareholders: { Old: 0.3 } }), ["Q", "P"], {
      operator: "Both",
    }),
  );
  assertClose(bids.map(({ maxBid }) => maxBid), [
    income(apart, 0.8, 0),
    income(await api.solve(port), 0.8, 0.3) - income(apart, 0, 0.3),
    income(merged, 0.8, 0.7) - income(apart, 0, 0.7),
  ], { relative: 1e-6 });
});

Deno.test("a new terminal earns nothing before it opens, and an outsider is in no coalition", async () => {
  const terminal = { name: "Gum", like: "Cedar" };
  const capex = [{ year: 0, amount: 5e7 }];
  const { bids } = await api.valueConcession(region, {
    ...short,
    terminal,
    opens: 2,
    capex,
    bidders: ["New", "Gulf"],
  });
  const { profits } = await api.solve(api.withNewTerminal(region, terminal));
  assertClose(bids[0].years.map(({ cashFlow }) => cashFlow), [-5e7, 0, profits[6]], exactly);
  assert.equal(bids[1].years[1].cashFlow, 0);
  const allied = await api.valueConcession(api.withCoalition(region, ["Birch", "Cedar"]), short);
  assertClose([allied.bids[0].years[0].cashFlow], [(await api.solve(region)).profits[1]], exactly);
  assert(codesOf(allied).includes("tiesEnd"));
});

Deno.test("slips in a tender are clear errors or warnings", async () => {
  const slips: [object, RegExp][] = [
    [{ discountRate: 8 }, /8% is 0.08/],
    [{ landlordRate: 5 }, /landlordRate.*8% is 0.08/],
    [{ inflation: 3 }, /inflation.*3% is 0.03/],
    [{ indexation: 2 }, /indexation.*3% is 0.03/],
    [{ capex: [{ year: 3, amount: 1 }] }, /capex.*a year of the concession.*to 2/],
    [{ phases: [{ year: 2, lastYear: 1 }] }, /lastYear/],
    [{ terminal: "Brich" }, /Did you mean "Birch"/],
    [{ bidders: ["Alder"] }, /Name its operator, "Blue Line"/],
    [{ opens: 1 }, /for a new terminal/],
  ];
  for (const [slip, message] of slips) {
    await assert.rejects(api.valueConcession(region, { ...short, ...slip }), message);
  }
  const result = await api.valueConcession(region, { ...short, bidders: ["Blue Lane"] });
  assert(codesOf(result).includes("namesAlike"));
  assert.equal(pageOf({ ...result, unsettledIn: [1] }).verdict!.good, false);
});

Deno.test("compared contracts agree with valuing each draw in full", async () => {
  const port = api.duopoly();
  const { volumes: [volume], profits: [profit] } = await api.solve(port);
  const terminal = port.terminals[0].name;
  const common = {
    terminal,
    years: 3,
    inflation: 0.02,
    discountRate: 0.1,
    landlordRate: 0.04,
    upfront: 2 * profit,
  };
  const contracts = {
    Fixed: { rent: { fixed: profit / 4 } },
    Guarantee: { rent: { perTeu: 4, guarantee: { volume: 0.85 * volume, perTeu: 10 } } },
  };
  const options = { ...common, contracts, growthDeviation: 0.05, yearlyDeviation: 0.05, draws: 40 };
  const result = await api.compareContracts(port, options);
  assert.deepEqual(await api.compareContracts(port, options), result);
  assert.equal(result.contracts[0].landlordValue.deviation, 0);
  const bids = [];
  for (const path of result.demandPaths) {
    const growth = path.slice(1).map((size, at) => size / path[at] - 1);
    bids.push(
      (await api.valueConcession(port, { ...common, ...contracts.Guarantee, growth })).bids[0],
    );
  }
  const { landlordValue, tenantValue, guaranteeBites } = result.contracts[1];
  assertClose(landlordValue.values, bids.map((one) => one.landlordValue), { relative: 1e-3 });
  assertClose(
    tenantValue.values.map((one) => one + common.upfront),
    bids.map((one) => one.maxBid),
    { relative: 1e-3 },
  );
  assert.equal(
    guaranteeBites,
    bids.filter(({ years }) => years.some((one) => one.guaranteeBites)).length / 40,
  );
  assert(guaranteeBites > 0 && guaranteeBites < 1);
  assert.match(api.plotConcession(result).svg, /Guarantee/);
  const stop = new AbortController();
  await assert.rejects(
    api.compareContracts(port, { ...options, signal: stop.signal, onProgress: () => stop.abort() }),
    /abort/i,
  );
});

Deno.test("a year with no steady prices is valued by mixed ones, and the result says so", async () => {
  const port = api.busan({ scheme: 3 });
  const terminal = port.terminals[0].name;
  const result = await api.valueConcession(port, { ...short, terminal, years: 2, growth: 0.01 });
  const grown = { ...port, demand: { ...port.demand, base: 1.01 * port.demand.base } };
  const { profits, mixing } = await api.solveMixed(grown);
  assert(mixing.length > 0);
  assert.deepEqual(result.mixedIn, [1]);
  assertClose([result.bids[0].years[1].cashFlow], [profits[0]], { relative: 1e-4 });
  assert.match(pageOf(result).verdict!.text, /No steady prices.*year 1/);
});
