// `deno task forecast`: the equilibrium of each year, as demand grows.
import type { ForecastOptions } from "../analysis/years/forecast.ts";
import { forecast } from "../api/years.ts";
import { InputError } from "../core/errors.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import {
  asRate,
  HORIZON_FLAGS,
  INFLATION_FLAGS,
  PROJECT_FLAGS,
  projectsOf,
} from "./analyst/horizon.ts";
import { BUSAN_FLAGS, MARKET_FLAGS, READER_FLAGS, scenarioOf } from "./analyst/source.ts";
import { changedScenario, WHAT_IF_FLAGS } from "./analyst/what_if.ts";
import { anyGiven, asNumber, type Flags, pick } from "./flags.ts";

const YEAR_FLAGS: Flags = {
  ...HORIZON_FLAGS,
  ...INFLATION_FLAGS,
  utilization: {
    value: "SHARE",
    parse: asRate,
    help: "The volume over capacity at which a terminal is full, as 0.85 or 85%. Default 1.",
  },
};

const command: PortCommand = {
  usage: "deno task forecast FILE|duopoly|karachi|busan --years N [FLAGS]",
  about:
    `Finds a checked equilibrium for each year, the year in which each terminal is full, and present
values. Each project needs the year in which it "opens", from 0 for today, or "never".`,
  example: "deno task forecast notebooks/data/sample_region.json --years 12 --growth 3%",
  common: ["years", "growth", "discount-rate", "utilization"],
  flags: {
    Years: YEAR_FLAGS,
    Projects: PROJECT_FLAGS,
    "What if": {
      ...WHAT_IF_FLAGS,
      from: { value: "YEAR", parse: asNumber, help: "When these take effect. Default 0." },
    },
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent": BUSAN_FLAGS,
  },
  async run(source, values) {
    const changing = anyGiven(values, WHAT_IF_FLAGS);
    const { from: year = 0, years = Infinity } = values as { from?: number; years?: number };
    if ("from" in values && !changing) {
      throw new InputError("--from needs a what-if, such as --set.");
    }
    if ("from" in values && !(Number.isInteger(year) && year >= 0 && year < years)) {
      throw new InputError(
        `--from is ${year}, but must be from 0, which is today, to below --years.`,
      );
    }
    const scenario = await scenarioOf(source, values);
    const change = (port: Scenario): Scenario => changedScenario(port, values);
    const options = {
      ...pick(values, YEAR_FLAGS),
      projects: await projectsOf(scenario, values),
      changes: changing ? [{ year, change }] : [],
    };
    return {
      result: await forecast(scenario, options as unknown as ForecastOptions),
    };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
