// One measurement, in a process of its own so that no other warms or slows it. Prints JSON.
import { cpuUsage, resourceUsage } from "node:process";
import { byCoevolution, solveSettings } from "../../lib/game/methods.ts";
import { indices, median, sum } from "../../lib/core/numbers.ts";
import { finish } from "../../lib/core/task.ts";
import { drawingBoard } from "../../lib/explorer/board.ts";
import { newtonRaphson } from "../../lib/port/demand/appendix_a.ts";
import { portChecker } from "../../lib/port/check/checker.ts";
import { Model } from "../../lib/port/model.ts";
import { portGame } from "../../lib/port/solve/port_game.ts";
import * as portgame from "../../mod.ts";
import region from "../cases/region-investment.json" with { type: "json" };
import { whatIfs } from "../audit/what_ifs.ts";
import fees from "../cases/fees-busan.json" with { type: "json" };
import regionFees from "../cases/region-fees.json" with { type: "json" };
import { inventedPanel } from "../invented_panel.ts";
import {
  largePort,
  largeRegion,
  ownedInPairs,
  plainLogit,
  steppedCoalition,
  withSegments,
  withStakes,
} from "../large_port.ts";

export type Figures = Record<string, number>;

/** The median seconds of `runs` calls, after `warming` calls that are not timed. */
async function timed(
  warming: number,
  runs: number,
  work: (turn: number) => unknown,
): Promise<number> {
  const seconds: number[] = [];
  for (const turn of indices(warming + runs)) {
    const started = performance.now();
    await work(turn - warming + 1);
    seconds.push((performance.now() - started) / 1000);
  }
  return median(seconds.slice(warming));
}

/** A quick wrong answer is no result. */
async function solved(scenario: portgame.Scenario, options?: portgame.SolveOptions): Promise<void> {
  const { status, message } = await portgame.solve(scenario, options);
  if (status !== "equilibrium") throw new Error(message);
}

/** A program's first call, and the median of later ones. */
async function coldAndWarm(runs: number, work: (turn: number) => unknown): Promise<Figures> {
  return { first: await timed(0, 1, work), seconds: await timed(runs, runs, work) };
}

function tenderOfTen(): { scenario: portgame.Scenario; options: portgame.TenderOptions } {
  const scenario = largeRegion(10);
  const rates = { growth: 0.015, inflation: 0.03, indexation: 0.02, discountRate: 0.1 };
  return { scenario, options: { terminal: scenario.terminals[0].name, years: 25, ...rates } };
}

async function exact(scenario: portgame.Scenario, runs: number): Promise<Figures> {
  const peakMegabytes = (): number => resourceUsage().maxRSS / 1024;
  const first = await timed(0, 1, () => solved(scenario));
  const megabytes = peakMegabytes();
  const seconds = await timed(runs, runs, () => solved(scenario));
  return { first, seconds, megabytes, megabytesAtEnd: peakMegabytes() };
}

async function proof(scenario: portgame.Scenario, runs: number): Promise<Figures> {
  const { prices } = await portgame.solve(scenario);
  return coldAndWarm(runs, async () => {
    const { proved, message } = await portgame.prove(scenario, prices);
    if (!proved) throw new Error(message);
  });
}

/** All that the explorer's page computes when a slider moves: the solve, its tables and its curves. */
async function move(scenario: portgame.Scenario): Promise<Figures> {
  const today = await portgame.solveMixed(scenario);
  const { name, capacity } = scenario.terminals[0];
  return coldAndWarm(20, (turn) => {
    const moved = portgame.withTerminal(scenario, name, {
      capacity: capacity * (1.1 + turn / 500),
    });
    finish(drawingBoard(today, moved));
  });
}

function feesOf(port: unknown, options: object): Promise<Figures> {
  const scenario = portgame.validateScenario(port);
  return coldAndWarm(1, () => portgame.designFees(scenario, options));
}

/** The paper's procedure with no fast path: Appendix A for every profile, and every grid point. */
function plainProcedure(): void {
  const model = new Model(portgame.duopoly());
  const payoffs = (prices: Float64Array, into: Float64Array): void => {
    const { volumes } = newtonRaphson(model, prices);
    model.demand.observe(prices, volumes);
    model.demand.terminals.forEach((state, at) => {
      state.account();
      into[at] = state.operatingProfit - state.rent;
    });
  };
  const settings = solveSettings({ exhaustive: true });
  finish(byCoevolution({ ...portGame(model), payoffs }, portChecker(model, 1e-9), settings));
}

/** One allocation, and the `exp` and `log` calls of one pass over Eqs. 3 to 5 with nothing else. */
async function allocation(scenario: portgame.Scenario): Promise<Figures> {
  const { prices } = await portgame.solve(scenario);
  const model = new Model(scenario);
  const profiles = indices(1000).map((turn) =>
    Float64Array.from(prices, (price, at) => price * (1 + 0.1 * Math.sin(turn * (at + 1))))
  );
  const kept = new Float64Array(1);
  const each = async (work: (profile: Float64Array) => void): Promise<number> =>
    await timed(300, 300, () => profiles.forEach(work)) / profiles.length;
  return {
    seconds: await each((profile) => model.demand.allocate(profile)),
    floor: await each((profile) => {
      let weights = 0;
      for (let at = 0; at < profile.length; at++) weights += Math.exp(-0.05 * profile[at]);
      kept[0] += Math.exp(0.01 * Math.log(weights));
    }),
  };
}

/** What `solveMixed` makes of the what-ifs, and the processor time of the slowest. */
async function tightWhatIfs(): Promise<Figures> {
  const figures = {
    pure: 0,
    exact: 0,
    near: 0,
    far: 0,
    largestGain: 0,
    seconds: 0,
    overFiveSeconds: 0,
  };
  for (const { scenario } of whatIfs(3000)) {
    const started = cpuUsage();
    const { status, mixing, gainShare = 0 } = await portgame.solveMixed(scenario);
    const seconds = cpuUsage(started).user / 1e6;
    if (status === "equilibrium") figures[mixing.length > 0 ? "exact" : "pure"]++;
    else figures[gainShare <= 1e-3 ? "near" : "far"]++;
    figures.largestGain = Math.max(figures.largestGain, gainShare);
    figures.seconds = Math.max(figures.seconds, seconds);
    figures.overFiveSeconds += Number(seconds > 5);
  }
  return figures;
}

const WORK: Record<string, () => Promise<Figures>> = {
  procedure: async () => {
    const run = (seed: number) => solved(portgame.duopoly(), { method: "coevolution", seed });
    const fresh: number[] = [];
    for (const turn of indices(7)) fresh.push(await timed(0, 1, () => run(turn + 1)));
    const seconds = await timed(0, 15, run);
    return { first: fresh[0], seconds, medianOfSeven: median(fresh), meanOfSeven: sum(fresh) / 7 };
  },
  plain: async () => ({ seconds: await timed(0, 1, plainProcedure) }),
  karachi: () => exact(portgame.karachi(), 2000),
  hundred: () => exact(largePort(100), 100),
  thousand: () => exact(largePort(1000), 15),
  logitHundred: () => exact(plainLogit(100), 300),
  logitThousand: () => exact(plainLogit(1000), 30),
  regionTen: () => exact(largeRegion(10), 500),
  regionHundred: () => exact(largeRegion(100), 50),
  stakesTen: () => exact(withStakes(largeRegion(10)), 500),
  segmentsTen: () => exact(withSegments(largeRegion(10)), 50),
  segmentsTwenty: () => exact(withSegments(largeRegion(20)), 20),
  segmentsTwoHundred: () => exact(withSegments(largeRegion(200)), 5),
  fewPairs: () => exact(ownedInPairs(200), 30),
  manyPairs: () => exact(ownedInPairs(2000), 5),
  steps: () => exact(steppedCoalition(10), 3),
  karachiProof: () => proof(portgame.karachi(), 50),
  regionProof: () => proof(largeRegion(100), 3),
  mixed: () =>
    coldAndWarm(5, async () => {
      const found = await portgame.solveMixed(portgame.busan({ scheme: 3, tau: 0.1 }));
      if (found.status !== "equilibrium" || found.mixing.length === 0) {
        throw new Error(found.message);
      }
    }),
  whatIfs: tightWhatIfs,
  karachiMove: () => move(portgame.karachi()),
  regionMove: () => move(largeRegion(10)),
  duopolyAllocation: () => allocation(portgame.duopoly()),
  karachiAllocation: () => allocation(portgame.karachi()),
  busanAllocation: () => allocation(portgame.busan()),
  fees: () => feesOf(fees.scenario, fees.options),
  heldFees: () => feesOf(regionFees.scenario, regionFees.options),
  respondingFees: () =>
    feesOf(regionFees.scenario, { ...regionFees.options, rivals: "responding" }),
  forecast: () => {
    const scenario = portgame.validateScenario(region.scenario);
    return coldAndWarm(10, () => portgame.forecast(scenario, { years: 20, growth: 0.03 }));
  },
  concession: () => {
    const { scenario, options } = tenderOfTen();
    const bidders = [
      "Newcomer",
      ...scenario.terminals.slice(1, 3).map((one) => one.operator ?? one.name),
    ];
    return coldAndWarm(5, () => portgame.valueConcession(scenario, { ...options, bidders }));
  },
  contracts: () => {
    const { scenario, options } = tenderOfTen();
    const volume = 0.7 * scenario.terminals[0].capacity;
    const contracts = {
      Fixed: { rent: { fixed: 10 * volume } },
      "Per TEU": { rent: { perTeu: 10 } },
      Share: { rent: { revenueShare: 0.1 } },
      Guarantee: { rent: { perTeu: 10, guarantee: { volume } } },
    };
    const risk = { contracts, growthDeviation: 0.01, yearlyDeviation: 0.02, draws: 200 };
    return coldAndWarm(1, () => portgame.compareContracts(scenario, { ...options, ...risk }));
  },
  investment: () => {
    const scenario = portgame.validateScenario(region.scenario);
    const projects = scenario.terminals.map(({ name, capacity, berths = 1 }) => (
      { terminal: name, capacity: capacity / berths, berths: 1, cost: 6e7, life: 30 }
    ));
    const options = { ...region.options, years: 20, projects };
    return coldAndWarm(1, () => portgame.solveInvestment(scenario, options));
  },
  estimate: () => {
    const panel = inventedPanel({ terminals: 1000, years: 20, ports: 200, rentSpread: 3 });
    return coldAndWarm(2, () => portgame.estimate(panel));
  },
  ranges: () => {
    const { scenario, prices, volumes } = portgame.solveSync(largeRegion(10));
    const terminals = scenario.terminals.map((one, at) => ({
      ...one,
      price: prices[at],
      volume: volumes[at],
    }));
    const port = { ...scenario, terminals, beliefs: { elasticity: { uniform: [-2.5, -1.5] } } };
    const merged = portgame.withMerger(port, ["T0", "T1"]);
    return coldAndWarm(2, async () => {
      const { ranges } = await portgame.withRanges(portgame.compare(port, merged));
      if (ranges.headlines.length === 0) throw new Error(ranges.warnings[0].message);
    });
  },
  draws: async () => {
    const beliefs = {
      "demand.priceCoefficient": { uniform: [-0.05, -0.042] },
      "demand.theta": { uniform: [0.005, 0.02] },
      "demand.base": { uniform: [9.5e6, 10.5e6] },
    };
    const started = performance.now();
    const { counts } = await portgame.monteCarlo(portgame.busan(), beliefs, { draws: 10_000 });
    return { seconds: (performance.now() - started) / 1000, ...counts };
  },
};

if (import.meta.main) console.log(JSON.stringify(await WORK[Deno.args[0]]()));
