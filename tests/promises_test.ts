// A missing `await`, in every place of every public call.
import assert from "node:assert/strict";
import * as portgame from "../mod.ts";

const { duopoly, Plot } = portgame;
const port = duopoly();
const prices = [95, 100];
const solution = portgame.solveSync(port);
const changed = portgame.withRent(port, "Q", { perTeu: 5 });
const game = { players: [{ name: "A", bounds: [0, 9] }], payoff: ([a]: number[]) => [a * (9 - a)] };
const terminal = { name: "East", capacity: 6e5, price: 120, volume: 4e5, rent: { perTeu: 1 } };
const market = { demand: { theta: 0.02, priceCoefficient: -0.04 } };
const panel = { ...market, terminals: [2023, 2024].map((year) => ({ ...terminal, year })) };
const bid = { strategies: [1], payoffs: [2] };
const figure = portgame.plot(Plot.lineY([1, 2]));
const project = { terminal: "Q", capacity: 2e5, cost: 8e6, life: 30 };
const years = { years: 2, growth: 0.03, discountRate: 0.08 };
const rents = { shared: true, range: [0, 9], limits: { maxPrice: 150 } };
const beliefs = { "demand.theta": { uniform: [0, 0.1] } };
const values = { "demand.theta": [0, 0.1] };
const evolution = await portgame.coevolve(port, { generations: 20, snapshots: [0] });
const draws = await portgame.monteCarlo(changed, beliefs, { draws: 9, baseline: port });

/** Sound arguments for each call. Where a result is slow to make, only its own place is tried. */
const CALLS: Record<string, unknown[][]> = {
  appendixAllocation: [[port, prices]],
  appendixShortcut: [[port]],
  backtest: [[panel, {}]],
  berthQueue: [[{ dailyCost: 3e4, daysAtBerth: 1, teuPerCall: 2000, occupancy: 0.7 }]],
  busan: [[{ scheme: 2 }]],
  calibrate: [[{ ...market, terminals: [terminal] }, {}]],
  coalitionValues: [[port, ["Q", "P"], {}]],
  coevolve: [[port, { generations: 9 }], [game]],
  compare: [[solution, changed], [port, [changed]], [port, { Fee: changed }]],
  compareContracts: [[port, {
    ...years,
    terminal: "Q",
    growthDeviation: 0.01,
    contracts: { A: {} },
  }]],
  designFees: [[port, rents]],
  duopoly: [],
  elasticities: [[port, prices]],
  estimate: [[panel, {}]],
  evaluate: [[port, prices]],
  explore: [[port, { fields: ["demand.theta"] }]],
  feeFrontier: [[port, rents]],
  findEquilibria: [[port, {}], [game, {}]],
  forecast: [[port, { ...years, projects: [{ ...project, year: 1 }] }]],
  karachi: [],
  localSearch: [[port, prices, {}]],
  monteCarlo: [[changed, beliefs, { baseline: port, draws: 2 }]],
  paretoFront: [[[bid]]],
  plot: [[{ marks: [Plot.frame()] }]],
  plotBacktest: [[portgame.backtest(panel), {}]],
  plotBestResponses: [[solution, {}]],
  plotBidding: [[portgame.sequentialBidding(evolution.populations), {}]],
  plotCoalitions: [[await portgame.coalitionValues(port, ["Q", "P"]), {}]],
  plotComparison: [[portgame.compare(solution, changed), {}]],
  plotConcession: [[{}]],
  plotEffects: [[draws, {}]],
  plotForecast: [[await portgame.forecast(port, years), {}]],
  plotFrontier: [[{}]],
  plotIntervals: [[draws, {}]],
  plotInvestment: [[{}]],
  plotPopulations: [[evolution, {}]],
  plotMixedPrices: [[solution, {}]],
  plotProfitCurves: [[solution, { terminals: ["Q"] }]],
  plotReplication: [[{}]],
  plotSweep: [[await portgame.sweep(port, values), {}]],
  pricesOf: [[solution]],
  prove: [[port, prices, {}]],
  readObserved: [[[terminal], { market }]],
  readPanel: [[panel, {}]],
  readProjects: [[[project], {}], [{ projects: [project] }]],
  readScenario: [[port, {}]],
  replicate: [[{ sources: ["Table 1"] }]],
  save: ["html", "xlsx", "csv", "json"].map((kind) => [`absent/file.${kind}`, [solution]]),
  sequentialBidding: [[[[bid]]]],
  sideBySide: [[[figure], {}]],
  solve: [[port, { start: prices }]],
  solveGame: [[game, {}]],
  solveInvestment: [[port, { ...years, projects: [project] }]],
  solveMixed: [[port, {}]],
  solveSync: [[port, {}], [game, {}]],
  sweep: [[port, values, {}]],
  table: [[[{ a: 1 }], { units: { a: "m" } }]],
  tidy: [[solution], [[solution]]],
  toCsv: [[[{ a: 1 }]]],
  validateScenario: [[port]],
  testMarket: [[port, ["Q", "P"], {}]],
  valueConcession: [[port, { ...years, terminal: "Q", bidders: ["P"] }]],
  verify: [[port, prices, {}]],
  verifyGame: [[game, [4], {}]],
  withCoalition: [[port, ["Q", "P"], 0.5]],
  withStake: [[port, "Q", "P", 0.2]],
  withMerger: [[port, ["Q", "P"]]],
  withMinimumThroughput: [[changed, ["Q"], 1e5]],
  withNewTerminal: [[port, { ...terminal, unitCost: 40 }]],
  withOffsetFee: [[port, ["Q"], 3]],
  withRanges: [[portgame.compare(solution, changed), {}]],
  withRent: [[port, ["Q"], { perTeu: 1 }]],
  withTerminal: [[port, ["Q"], { rent: { perTeu: 1 } }]],
  withoutTerminal: [[port, "Q"]],
};

/** Each copy of a value with one part put in a promise. A result is left whole. */
function* withOnePromise(value: unknown, path: string): Generator<[string, unknown]> {
  yield [path, Promise.resolve(value)];
  if (typeof value !== "object" || value === null || Symbol.for("Jupyter.display") in value) return;
  if (value instanceof Plot.Mark) return;
  for (const [key, part] of Object.entries(value)) {
    for (const [place, one] of withOnePromise(part, `${path}.${key}`)) {
      yield [place, Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: one })];
    }
  }
}

Deno.test("every public call names a missing await, wherever it is", async () => {
  const functions = Object.entries(portgame).filter(([name, value]) =>
    typeof value === "function" && name !== "InputError"
  ) as [string, (...parts: unknown[]) => unknown][];
  assert.deepEqual(functions.map(([name]) => name).filter((name) => !CALLS[name]), []);
  const faults = [];
  for (const [name, call] of functions) {
    for (const parts of CALLS[name]) {
      for (const [place, given] of [...withOnePromise(parts, name)].slice(1)) {
        const error = await (async () => await call(...given as unknown[]))()
          .then(() => "no error", String);
        if (!/^InputError.*`await`/s.test(error)) faults.push(`${place}: ${error.slice(0, 90)}`);
      }
    }
  }
  assert.deepEqual(faults, []);
});
