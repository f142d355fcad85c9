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

const VALUES = `InputError Plot appendixAllocation appendixShortcut berthQueue busan calibrate
  coalitionValues coevolve compare designFees duopoly elasticities evaluate explore feeFrontier
  findEquilibria forecast karachi localSearch monteCarlo paretoFront plot plotBestResponses
  plotBidding plotCoalitions plotComparison plotEffects plotForecast plotFrontier plotIntervals
  plotInvestment plotPopulations plotProfitCurves plotReplication plotSweep prove readObserved
  readProjects readScenario replicate save sequentialBidding sideBySide solve solveGame
  solveInvestment solveMixed solveSync sweep table tidy toCsv validateScenario verify verifyGame
  withCoalition withMerger withMinimumThroughput withNewTerminal withOffsetFee withRent
  withTerminal withoutTerminal`;
const TYPES = `BestResponseOptions Bid Bidding BiddingExperiment BiddingRound BusanOptions
  BusanRow CalibrateOptions Calibration Change Check CheckOptions Choice Claim Coalition
  CoalitionCase CoalitionValues CoalitionWorth CoevolutionOptions ComparedOption Comparison
  Concentration CooperationLevel CostFit CostSaving DatedChange Decision Demand Distribution
  DuopolyExperiment Effect Elasticities Enumeration EquilibriaOptions Evolution Experiments
  ExploreOptions Explorer FeeDesign FeeLimits FeeOptions Figure FigureOptions Findings Forecast
  ForecastOptions ForecastPlotOptions ForecastYear Frontier FrontierOptions FrontierPoint
  GameCheck GameDefinition GameSolution GroupChange GroupTotals GroupValues Horizon HorizonOptions
  IntervalOptions Investment InvestmentOptions KarachiExperiment LocalSearch LocalSearchOptions
  Market MarketSource Measure Mention Merger Method MixedOptions MixedSolution Mixing MonteCarlo
  MonteCarloOptions NewtonAllocation ObservedPort ObservedTerminal OptionComparison Outcome
  PaperFigure Phrase Plan PlotOptions PopulationOptions PortOptions PresentValues PricesAndProfits
  Problem ProfitCurveOptions Progress Project ProjectReadOptions Proof Provenance ReadOptions Rent
  RentChoice RentPart RentStep ReplicateOptions Replication Row Run RunFigures RunMeasure
  RunOptions Scenario ShipCall SideBySideOptions Snapshot Solution SolveOptions Source Spread
  Stages Standing Status StrategyRun Subject Sweep SweepOptions SweepPlotOptions SweepValues
  SyncOptions TableOptions Terminal Value Verdict WaitingCost Warning YearlyWarning`;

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
