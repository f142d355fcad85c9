// `deno task concession`: what bidders would pay for a terminal, or contracts side by side.
import { differences } from "../analysis/comparison/differences.ts";
import type { ConcessionOptions } from "../analysis/concession/concession.ts";
import type { Spending } from "../analysis/concession/contract.ts";
import type { ContractOptions } from "../analysis/concession/risk.ts";
import { compareContracts, valueConcession } from "../api/concessions.ts";
import { InputError, quote } from "../core/errors.ts";
import { load } from "../io/source.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { asRate, HORIZON_FLAGS, INFLATION_FLAGS } from "./analyst/horizon.ts";
import { BUSAN_FLAGS, MARKET_FLAGS, READER_FLAGS, scenarioOf } from "./analyst/source.ts";
import { changedScenario, WHAT_IF_FLAGS } from "./analyst/what_if.ts";
import {
  anyGiven,
  asList,
  asNumber,
  asNumberOrText,
  asPair,
  type Flags,
  pick,
  type Values,
} from "./flags.ts";

function asSpending(text: string, flag: string): Spending {
  if (!text.includes("=")) {
    throw new InputError(
      `${flag} is ${quote(text)}, but must be a year, then =, then an amount, as in 8=40e6.`,
    );
  }
  const [year, amount] = asPair(text, flag).map((part) => asNumber(part, flag));
  return { year, amount };
}

const TENDER_FLAGS: Flags = {
  terminal: { value: "NAME", help: "The terminal on offer." },
  bidders: {
    value: "NAME,...",
    parse: asList,
    help: "Operators or new names. Default: a newcomer.",
  },
  ...HORIZON_FLAGS,
  ...INFLATION_FLAGS,
  "landlord-rate": {
    value: "RATE",
    parse: asRate,
    help: "The discount rate of the landlord and of shippers. Default: --discount-rate.",
  },
  indexation: {
    value: "RATE",
    parse: asRate,
    help: "The yearly rise of this terminal's fixed and per-TEU rents. Default: --inflation.",
  },
  upfront: { value: "AMOUNT", parse: asNumber, help: "The fee that is paid in year 0." },
  capex: {
    value: "YEAR=AMOUNT",
    parse: asSpending,
    repeats: true,
    help: "What the tenant must spend, in the money of that year.",
  },
};

const RISK_FLAGS: Flags = {
  "growth-deviation": {
    value: "RATE",
    parse: asRate,
    help: "The standard deviation of the trend of growth.",
  },
  "yearly-deviation": {
    value: "RATE",
    parse: asRate,
    help: "The standard deviation of each year's growth around the trend.",
  },
  draws: { value: "N", parse: asNumber, help: "How many paths of demand to draw. Default 200." },
  seed: { value: "SEED", parse: asNumberOrText, help: "The seed of the draws. Default 1." },
};

async function termsOf({ terms }: Values): Promise<Values> {
  if (terms === undefined) return {};
  const { value, subject } = await load(terms, {}, "json");
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Values;
  throw new InputError(
    `Cannot read ${subject}: it must hold one object of options, such as { "rent": { "fixed": 2e7 } }.`,
  );
}

const command: PortCommand = {
  usage:
    "deno task concession FILE|duopoly|karachi|busan --terminal NAME --years N --discount-rate RATE [FLAGS]",
  about:
    `Gives each bidder's cash flows, highest bid and rate of return, with the landlord's value and
shippers' loss. If the file of terms has "contracts", it compares those under uncertain growth.`,
  example:
    "deno task concession notebooks/data/sample_region.json --terminal Birch --years 15 --growth 1.5% --discount-rate 10%",
  common: ["terminal", "bidders", "years", "growth", "discount-rate", "terms"],
  flags: {
    "The tender": {
      ...TENDER_FLAGS,
      terms: {
        value: "FILE",
        help:
          "JSON with any of the options, such as a rent, phases, a new terminal or contracts. A flag overrides it.",
      },
    },
    "Comparing contracts": RISK_FLAGS,
    "What if, from year 0": WHAT_IF_FLAGS,
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent": BUSAN_FLAGS,
  },
  async run(source, values) {
    const options = {
      ...await termsOf(values),
      ...pick(values, { ...TENDER_FLAGS, ...RISK_FLAGS }),
    };
    const today = await scenarioOf(source, values);
    const scenario = anyGiven(values, WHAT_IF_FLAGS) ? changedScenario(today, values) : today;
    const changes = differences(today, scenario);
    if (options.contracts === undefined) {
      if (anyGiven(options, RISK_FLAGS)) {
        throw new InputError(
          'Uncertain growth needs "contracts" to compare, in the file of --terms.',
        );
      }
      return {
        result: await valueConcession(scenario, options as unknown as ConcessionOptions),
        changes,
      };
    }
    const { bidders = [], ...rest } = options;
    const [bidder = rest.bidder, ...others] = [bidders].flat();
    if (others.length > 0) {
      throw new InputError(
        "Contracts are compared for one bidder at a time. Name one in --bidders.",
      );
    }
    return {
      result: await compareContracts(scenario, { ...rest, bidder } as unknown as ContractOptions),
      changes,
    };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
