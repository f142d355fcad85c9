// Estimates and back-tests, against reference answers and panels from another solver.
import assert from "node:assert/strict";
import { Matrix, solve as leastSquares } from "ml-matrix";
import { fQuantile } from "../../lib/numeric/f_distribution.ts";
import { textOf } from "../../lib/view/display.ts";
import { backtest, estimate, monteCarlo, type Panel, plotBacktest, tidy } from "../../mod.ts";
import { coverage } from "../audit/coverage.ts";
import exactCase from "../cases/panel-exact.json" with { type: "json" };
import noisyCase from "../cases/panel-noisy.json" with { type: "json" };
import { inventedPanel, TRUTH } from "../invented_panel.ts";
import { slowTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";

const [exact, noisy] = [exactCase, noisyCase].map(({ scenario }) => scenario as unknown as Panel);

const withRows = (panel: Panel, change: (row: Panel["terminals"][number]) => object): Panel => (
  { ...panel, terminals: panel.terminals.map((row) => ({ ...row, ...change(row) })) }
);

Deno.test("exact equilibria give back b, μ and the waiting cost's scale", () => {
  const found = estimate(exact, { waiting: true });
  for (const [key, truth] of Object.entries(exactCase.expected)) {
    const { value, interval } = found[key as "priceCoefficient"];
    assertClose([value, ...interval as number[]], [truth, truth, truth], { relative: 1e-6 }, key);
  }
  assert.deepEqual(found.warnings, []);
  const given = estimate({
    ...exact,
    demand: { ...exact.demand, portSubstitution: 0.4 },
    waitingCost: { kind: "queue", scale: 15, occupancy: 0.7 },
  });
  assertClose(given.priceCoefficient.value, -0.05, { relative: 1e-6 });
  assert.deepEqual(tidy(given).map(({ parameter }) => parameter), ["priceCoefficient"]);
});

Deno.test("an unbalanced panel gives the reference estimate, in any order of rows", () => {
  for (const terminals of [noisy.terminals, noisy.terminals.toReversed()]) {
    const { priceCoefficient: { value, interval }, scenario } = estimate({ ...noisy, terminals });
    assertClose(value, noisyCase.expected.priceCoefficient, { absolute: 1e-9 });
    assert.ok(interval[0]! < -0.04 && -0.04 < interval[1]!);
    assertClose(interval[1]! - interval[0]!, 4 * noisyCase.expected.robustError, {
      relative: 0.25,
    });
    assert.equal(scenario!.demand.priceCoefficient, value);
  }
});

Deno.test("both ends of an interval have one F statistic, by a regression on dummies", () => {
  assertClose([fQuantile(0.95, 1, 35), fQuantile(0.99, 5, 10)], [4.1213, 5.6363], {
    absolute: 1e-4,
  });
  const rows = noisy.terminals;
  const dummies = rows.map((row) => [
    ...[...new Set(rows.map(({ name }) => name))].map((name) => +(row.name === name)),
    ...[...new Set(rows.map(({ year }) => year))].slice(1).map((year) => +(row.year === year)),
  ]);
  const freedom = rows.length - dummies[0].length - 1;
  const [low, high] = estimate(noisy).priceCoefficient.interval.map((b) => {
    const y = Matrix.columnVector(rows.map((row) => Math.log(row.volume!) - b! * row.price!));
    const [without, withWage] = [
      dummies,
      dummies.map((one, at) => [...one, rows[at].shifters!.wage]),
    ]
      .map((x) => new Matrix(x).mmul(leastSquares(x, y)).sub(y).norm("frobenius") ** 2);
    return (without - withWage) / (withWage / freedom);
  });
  assertClose(low, high, { relative: 1e-6 });
  assert.ok(low >= fQuantile(0.95, 1, freedom) - 1e-6);
});

slowTest("95% intervals cover at least 92% of the time, with strong and weak instruments", () => {
  const [[strong], [weak]] = [{}, { wageEffect: 0.1, noise: 0.3 }].map((one) => coverage(one, 500));
  assert.ok(strong.strength > 50 && strong.open === 0 && weak.strength < 3);
  assert.ok(strong.covered >= 0.92 && strong.covered < 0.99 && weak.covered >= 0.92);
});

Deno.test("what the data cannot tell is said, with the figure", () => {
  const weak = estimate(inventedPanel({ seed: 2, wageEffect: 0.1, noise: 0.3 }));
  assert.ok(codesOf(weak).includes("weakInstruments"));
  assert.ok(weak.priceCoefficient.interval.includes(null));
  assert.match(textOf(weak), /open/);

  const upward = estimate(withRows(noisy, ({ volume }) => ({ volume: 1e12 / volume! })));
  assert.ok(upward.priceCoefficient.value > 0 && !("scenario" in upward));
  assert.deepEqual(codesOf(upward), ["wrongSign"]);

  const region = estimate({ ...exact, demand: { theta: 0.5 } }, { waiting: true });
  assert.deepEqual([codesOf(region), region.scenario], [["outOfRange"], undefined]);
  assert.deepEqual(codesOf(estimate({ ...noisy, demand: {} })), ["noScenario"]);

  const rented = inventedPanel({ rentSpread: 4, noise: 0.02 });
  const liked = withRows(
    rented,
    (row) => ({ volume: row.volume! * Math.exp(0.05 * row.rent!.perTeu!) }),
  );
  assert.ok(codesOf(estimate(liked)).includes("instrumentsDisagree"));
});

Deno.test("a panel that cannot be estimated says why", () => {
  const refused: [Panel, RegExp][] = [
    [withRows(noisy, () => ({ shifters: undefined })), /no instrument.*"Rent per TEU".*"Wage"/],
    [withRows(noisy, ({ year }) => ({ shifters: { wage: year } })), /no instrument/],
    [withRows(noisy, ({ year }) => year === 2015 ? { shifters: {} } : {}), /no "wage" for 2015/],
    [withRows(noisy, () => ({ price: 100 })), /prices have no movement/],
    [withRows(noisy, ({ year }) => ({ year: Math.min(year, 2023) })), /2023[^]*duplicate/],
    [{ ...noisy, segments: [{ name: "Gateway" }] } as Panel, /cannot take cargo segments/],
  ];
  for (const [panel, message] of refused) assert.throws(() => estimate(panel), message);
  assert.throws(() => estimate(noisy, { waiting: true }), /needs a waitingCost/);
});

Deno.test("the beliefs keep the link between b and μ, and Monte Carlo takes them", async () => {
  const { scenario, priceCoefficient } = estimate(
    inventedPanel({ terminals: 6, ports: 2, rentSpread: 5, noise: 0.03 }),
  );
  const [bs, mus] = Object.values(scenario!.beliefs!).map((one) =>
    (one as { sample: number[] }).sample
  );
  const [low, high] = priceCoefficient.interval as number[];
  assertClose(bs.filter((b) => low <= b && b <= high).length / bs.length, 0.95, { absolute: 0.04 });
  const { runs, counts } = await monteCarlo(scenario!, scenario!.beliefs!, {
    recalibrate: true,
    draws: 12,
  });
  assert.equal(counts.equilibrium, 12);
  for (const { inputs: [b, mu], figures } of runs) {
    assert.ok(bs.some((one, at) => one === b && mus[at] === mu));
    assertClose(figures!.prices, scenario!.terminals.map(({ price }) => price!), {
      relative: 1e-6,
    });
  }
});

Deno.test("a back-test with the true figures has no error", () => {
  const test = backtest({
    ...exact,
    demand: { theta: 0.05, priceCoefficient: -0.05, portSubstitution: 0.4 },
    waitingCost: { kind: "queue", scale: 15, occupancy: 0.7 },
  });
  assert.equal(test.predictions.length, 48);
  assertClose(Object.values(test.errors), [0, 0], { absolute: 1e-7 });
  assert.ok(test.naiveErrors.price > 0.01 && test.naiveErrors.share > 0.01);
  assert.match(textOf(test), /prices and shares better than/);
});

Deno.test("a back-test estimates from earlier years only", () => {
  const panel = inventedPanel({ years: 6, rentSpread: 4 });
  const changed = withRows(
    panel,
    ({ year, price, name }) => year === 2020 && name === "Alder" ? { price: price! + 30 } : {},
  );
  const [before, after] = [panel, changed].map((one) => backtest(one).predictions);
  assert.deepEqual(after.map((one) => one.predicted), before.map((one) => one.predicted));
  assert.notDeepEqual(after.map((one) => one.actual), before.map((one) => one.actual));
});

Deno.test("a back-test says that the model does worse where owners absorb their rents", () => {
  const { priceCoefficient, theta } = TRUTH;
  const steady = inventedPanel({ years: 4, noise: 0.01, wageEffect: 0, costNoise: 0.2 });
  const panel = withRows({ ...steady, demand: { priceCoefficient, theta } }, ({ year, name }) => (
    { rent: { perTeu: (7 * year * name.charCodeAt(0)) % 11 } }
  ));
  const test = backtest(panel);
  assert.ok(test.errors.price > 3 * test.naiveErrors.price);
  assert.deepEqual(codesOf(test), ["worseThanNaive", "worseThanNaive"]);
  assert.match(plotBacktest(test).svg, /prices and shares worse/);
  assert.match(plotBacktest(test, { caption: "Mine." }).svg, /Warning: The model predicts prices/);
});
