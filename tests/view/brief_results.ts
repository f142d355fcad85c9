// One result of every kind that an analyst would hand on.
import * as api from "../../mod.ts";
import region from "../../notebooks/data/sample_region.json" with { type: "json" };

export const REGION = api.validateScenario(region);
const port = api.karachi();
const joint = api.withCoalition(port, ["K", "P"]);
const restless = api.busan({ scheme: 3, tau: 0.1 });
const projects = REGION.terminals.slice(0, 2).map(({ name }) => (
  { terminal: name, capacity: 400_000, berths: 1, cost: 6e7, life: 25 }
));
const horizon = { years: 6, growth: 0.04, discountRate: 0.08 };
const spread = {
  "demand.priceCoefficient": { uniform: [-0.06, -0.04] },
  "demand.theta": { uniform: [0, 0.05] },
} satisfies Record<string, api.Distribution>;
const solution = await api.solve(port);

export const SETTLED = {
  solution,
  region: await api.solve(REGION),
  mixed: await api.solveMixed(restless),
  check: api.verify(port, solution.prices),
  proof: await api.prove(port, solution.prices, { tolerance: 1e-6 }),
  comparison: api.compare(port, joint),
  merger: api.compare(
    REGION,
    api.withMerger(REGION, [REGION.terminals[0].name, REGION.terminals[1].name]),
  ),
  options: api.compare(port, {
    "K and P cooperate": joint,
    "Higher rent at K": api.withRent(port, "K", { perTeu: 15 }),
    "A new terminal": api.withNewTerminal(port, {
      name: "New",
      capacity: 5e5,
      unitCost: 45,
      attractiveness: 0.2,
    }),
  }),
  calibration: api.calibrate({
    demand: { theta: 0.02, priceCoefficient: -0.04 },
    terminals: [
      { name: "East", capacity: 600_000, price: 120, volume: 450_000 },
      { name: "West", capacity: 400_000, price: 110, volume: 300_000 },
    ],
  }),
  design: await api.designFees(port, {
    terminals: ["K"],
    range: [0, 40],
    objective: "rentRevenue",
  }),
  frontier: await api.feeFrontier(api.duopoly(), { shared: true, range: [0, 30], points: 3 }),
  coalitions: await api.coalitionValues(port, ["K", "P", "T"]),
  sweep: await api.sweep(port, { "terminals.K.rent.perTeu": [0, 5, 10, 20] }),
  draws: await api.monteCarlo(port, spread, { draws: 40, workers: 0 }),
  decision: await api.monteCarlo(joint, spread, { draws: 200, baseline: port, workers: 0 }),
  forecast: await api.forecast(REGION, { ...horizon, projects: [{ ...projects[0], opens: 3 }] }),
  investment: await api.solveInvestment(REGION, { ...horizon, projects }),
};

const none = await api.solve(restless);
const restlessRuns = await api.sweep(restless, { "demand.theta": [restless.demand.theta] });
const guess = [80, 90, 90, 55];

export const UNSETTLED = {
  solution: none,
  check: api.verify(port, guess),
  proof: await api.prove(port, guess),
  comparison: api.compare(api.busan(), none),
  options: api.compare(none, [api.busan()]),
  // A sweep counts mixed prices, so this one's run is marked as far from any equilibrium.
  sweep: {
    ...restlessRuns,
    counts: { equilibrium: 0, approximate: 1, failed: 0 },
    runs: restlessRuns.runs.map((run) => ({ ...run, status: none.status, gainShare: 0.5 })),
  },
  forecast: {
    ...SETTLED.forecast,
    status: none.status,
    years: SETTLED.forecast.years.map((year) => ({ ...year, status: none.status })),
  },
};
