// What every later release must keep. Add to these lists and files at a release, and never change them.
import assert from "node:assert/strict";
import deno from "../deno.json" with { type: "json" };
import * as portgame from "../mod.ts";
import npm from "../package.json" with { type: "json" };
import saved from "./cases/version-1.json" with { type: "json" };
import savedDecisions from "./cases/version-1-decisions.json" with { type: "json" };
import savedRegion from "./cases/version-1-region.json" with { type: "json" };
import { granted } from "./permissions.ts";
import { ROOT, runProgram } from "./programs.ts";

const VALUES = `InputError Plot appendixAllocation appendixShortcut busan calibrate
  coalitionValues coevolve compare designFees duopoly elasticities evaluate feeFrontier
  findEquilibria karachi localSearch monteCarlo paretoFront plot plotBestResponses plotBidding
  plotCoalitions plotComparison plotFrontier plotIntervals plotPopulations plotProfitCurves
  plotReplication plotSweep readObserved readScenario replicate save sequentialBidding sideBySide
  solve solveGame sweep table tidy toCsv validateScenario verify verifyGame withCoalition
  withMinimumThroughput withNewTerminal withOffsetFee withRent withTerminal withoutTerminal`;
const TYPES = `BestResponseOptions Bid Bidding BiddingExperiment BiddingRound BusanOptions
  BusanRow CalibrateOptions Calibration Change Check CheckOptions Claim Coalition CoalitionCase
  CoalitionValues CoalitionWorth CoevolutionOptions Comparison CooperationLevel CostFit Demand
  Distribution DuopolyExperiment Elasticities Enumeration EquilibriaOptions Evolution Experiments
  FeeDesign FeeLimits FeeOptions Figure FigureOptions Findings Frontier FrontierOptions
  FrontierPoint GameCheck GameDefinition GameSolution IntervalOptions KarachiExperiment
  LocalSearch LocalSearchOptions Market MarketSource Measure Method MonteCarlo MonteCarloOptions
  NewtonAllocation ObservedPort ObservedTerminal Outcome PaperFigure PlotOptions
  PopulationOptions PricesAndProfits Problem ProfitCurveOptions Progress Provenance ReadOptions
  Rent RentChoice RentPart RentStep ReplicateOptions Replication Row Run RunFigures RunOptions
  Scenario SideBySideOptions Snapshot Solution SolveOptions Source Spread Stages Status
  StrategyRun Sweep SweepOptions SweepPlotOptions SweepValues TableOptions Terminal Value Verdict
  WaitingCost Warning`;

Deno.test("the exported functions and classes keep their names", () => {
  assert.deepEqual(VALUES.split(/\s+/).filter((name) => !(name in portgame)), []);
});

Deno.test("so do the exported types", { ignore: !granted("read", "run") }, async () => {
  const { stdout } = await runProgram(Deno.execPath(), ["doc", "--json", "mod.ts"], { cwd: ROOT });
  const [{ symbols }] = Object.values<{ symbols: { name: string }[] }>(JSON.parse(stdout).nodes);
  const names = symbols.map(({ name }) => name);
  assert.deepEqual(`${VALUES} ${TYPES}`.split(/\s+/).filter((name) => !names.includes(name)), []);
});

Deno.test("a version 1 file that uses every field opens whole, and solves", async () => {
  for (const file of [saved, savedRegion, savedDecisions]) {
    const scenario = await portgame.readScenario(JSON.stringify(file));
    assert.deepEqual(structuredClone(scenario), file);
    assert.equal((await portgame.solve(scenario)).status, "equilibrium");
  }
});

Deno.test("package.json, which a git URL installs by, agrees with deno.json", () => {
  assert.deepEqual([npm.name, npm.version], [deno.name, deno.version]);
  const needed = Object.values(deno.imports).filter((one) =>
    /^npm:(?!@types|fast-check|fflate)/.test(one)
  );
  const listed = Object.entries(npm.dependencies).map(([name, version]) =>
    `npm:${name}@${version}`
  );
  assert.deepEqual(listed, needed);
});
