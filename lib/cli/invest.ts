// `deno task invest`: the years in which owners open their projects.
import { differences } from "../analysis/comparison/differences.ts";
import type { InvestmentOptions } from "../analysis/years/investment.ts";
import { solveInvestment } from "../api/years.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { HORIZON_FLAGS, PROJECT_FLAGS, projectsOf } from "./analyst/horizon.ts";
import { BUSAN_FLAGS, MARKET_FLAGS, READER_FLAGS, scenarioOf } from "./analyst/source.ts";
import { changedScenario, WHAT_IF_FLAGS } from "./analyst/what_if.ts";
import { pick } from "./flags.ts";

const command: PortCommand = {
  usage: "deno task invest FILE --projects FILE --years N --discount-rate RATE [FLAGS]",
  about:
    `Each owner chooses the year in which each of its projects opens, or never, and prices follow each
year. It gives every pure equilibrium beside the plan that is best for all, for up to 10 projects.
The port may also be duopoly, karachi or busan.`,
  example:
    "deno task invest notebooks/data/sample_region.json --projects notebooks/data/sample_projects.csv --years 12 --growth 3% --discount-rate 8%",
  common: ["projects", "years", "growth", "discount-rate"],
  flags: {
    Years: HORIZON_FLAGS,
    Projects: PROJECT_FLAGS,
    "What if, from today": WHAT_IF_FLAGS,
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent": BUSAN_FLAGS,
  },
  async run(source, values) {
    const today = await scenarioOf(source, values);
    const scenario = changedScenario(today, values);
    const options = {
      ...pick(values, HORIZON_FLAGS),
      projects: await projectsOf(scenario, values),
    };
    return {
      result: await solveInvestment(scenario, options as unknown as InvestmentOptions),
      changes: differences(today, scenario),
    };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
