// Contracts side by side, over the same draws of future demand.
import { z } from "zod";
import { inContext, InputError, quote } from "../../core/errors.ts";
import { indices, quantile, standardDeviation, sum } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { createRandom, DEFAULT_SEED, drawNormal, seedSchema } from "../../core/random.ts";
import { run, type Task, within } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { type Contract, contractProblems, contractShape, type StatedContract } from "./contract.ts";
import { type DrawnYear, solvingSizes } from "./sizes.ts";
import { solvingTenancies } from "./tenants.ts";
import {
  bidderSchema,
  capexIn,
  presentValue,
  type Tender,
  type TenderOptions,
  tenderShape,
  TenderYears,
} from "./tender.ts";

/** The options of `compareContracts`. Terms given here hold for each contract that has none of its own. */
export interface ContractOptions extends TenderOptions {
  /** Up to 12, by name. */
  contracts: Readonly<Record<string, Contract>>;
  /** The tenant: an operator, a shareholder or a new name. Default `"Newcomer"`. */
  bidder?: string;
  /** The standard deviation of the trend of growth, which is drawn once for all years. 0.01 is one point. */
  growthDeviation?: number;
  /** That of each year's growth around its trend. Give one of the two, or both. */
  yearlyDeviation?: number;
  /** Up to 10,000. Default 200. */
  draws?: number;
  /** Default 1. */
  seed?: number | string;
}

/** A present value over the draws. */
export interface ValueSpread {
  /** Over all draws. */
  mean: number;
  /** The standard deviation. */
  deviation: number;
  /** The 5th percentile. */
  low: number;
  /** The 95th percentile. */
  high: number;
  /** One for each draw. */
  values: number[];
}

/** Who gets what under one contract, and who carries the risk. */
export interface ContractRisk {
  /** Its key in `contracts`. */
  name: string;
  /** The terms that were valued. */
  contract: StatedContract;
  /** The upfront fee plus the present value of the terminal's rent, at `landlordRate`. */
  landlordValue: ValueSpread;
  /** The present value of the tenant's cash flow, less the upfront fee. */
  tenantValue: ValueSpread;
  /** The share of draws in which the guarantee bites in some year. */
  guaranteeBites: number;
  /** The share of draws in which `tenantValue` is below 0. */
  tenantLoses: number;
  /** Each year's means over the draws, in its own money, and the share of draws in which the guarantee bites. */
  years: { year: number; rent: number; cashFlow: number; guaranteeBites: number }[];
}

/** The answer of `compareContracts`. */
export interface ContractComparison
  extends
    Tender,
    Required<Pick<ContractOptions, "bidder" | "growthDeviation" | "yearlyDeviation" | "seed">> {
  /** For each draw, every year's demand as a multiple of the forecast's. */
  demandPaths: number[][];
  /** In the order given. */
  contracts: ContractRisk[];
}

const small = "a deviation from 0 to 0.25 (one point of growth is 0.01)";
const deviation = z.number(small).min(0, small).max(0.25, small).optional();
const few = "1 to 12 contracts by name, as in { Fixed: { rent: { fixed: 2e7 } } }";
const optionsSchema = z.strictObject({
  ...tenderShape,
  contracts: z.record(z.string(), z.strictObject(contractShape), few)
    .refine((all) => Object.keys(all).length >= 1 && Object.keys(all).length <= 12, few),
  bidder: bidderSchema.default("Newcomer"),
  growthDeviation: deviation,
  yearlyDeviation: deviation,
  draws: z.int().min(2).max(10_000).default(200),
  seed: seedSchema.default(DEFAULT_SEED),
});

export async function compareContracts(
  scenario: Scenario,
  options: ContractOptions,
): Promise<ContractComparison> {
  const port = validateScenario(scenario);
  const settings = parseOptions(optionsSchema, options);
  if (settings.growthDeviation === undefined && settings.yearlyDeviation === undefined) {
    throw new InputError(
      phrase`Say how uncertain growth is, with ${
        option("growthDeviation", 0.01)
      } for its trend, or ${option("yearlyDeviation", 0.03)} for each year.`,
    );
  }
  return await run(comparing(port, settings), settings);
}

function mean(values: number[]): number {
  return sum(values) / values.length;
}

function spreadOf(values: number[]): ValueSpread {
  const sorted = values.toSorted((one, other) => one - other);
  const [low, high] = [quantile(sorted, 0.05), quantile(sorted, 0.95)];
  const deviation = sorted[0] === sorted.at(-1) ? 0 : standardDeviation(values);
  return { mean: mean(values), deviation, low, high, values };
}

function* comparing(
  scenario: Scenario,
  settings: z.output<typeof optionsSchema>,
): Task<ContractComparison> {
  const { years, bidder, draws, seed, growthDeviation = 0, yearlyDeviation = 0 } = settings;
  const given = Object.entries(settings.contracts);
  const problems = given.flatMap(([name, own]) =>
    contractProblems(own, years, ["contracts", name])
  );
  const tender = new TenderYears(scenario, settings, problems);
  const offers = given.map(([name, own]) => {
    const stated = Object.entries(own).filter(([, value]) => value !== undefined);
    try {
      return {
        name,
        ...tender.portsUnder({ ...settings, ...Object.fromEntries(stated) }, [bidder]),
      };
    } catch (error) {
      throw inContext(error, `Under the contract ${quote(name)}`);
    }
  });
  // The logarithm of demand is a random walk with a drawn drift, so the forecast is the median path.
  const random = createRandom(seed);
  const demandPaths = indices(draws).map(() => {
    const drift = growthDeviation * drawNormal(random);
    let size = 1;
    return indices(years).map((year) =>
      year === 0 ? 1 : size *= Math.exp(drift + yearlyDeviation * drawNormal(random))
    );
  });
  const contracts: ContractRisk[] = [];
  for (const { name, contract, ports } of offers) {
    const byYear: DrawnYear[][] = [];
    for (const [year, port] of ports.entries()) {
      const progress = {
        stage: "Contracts' years",
        done: contracts.length * years + year,
        total: offers.length * years,
      };
      const solving = solvingSizes(
        demandPaths.map((path) => path[year]),
        (size) => solvingTenancies(port, tender.terminal, [bidder], tender.solverFor(year, size)),
      );
      byYear.push(yield* within(progress, solving));
    }
    const rents = byYear.map((row, year) => row.map(({ rent }) => tender.priceLevel(year) * rent));
    const flows = byYear.map((row, year) =>
      row.map(({ gain }) => tender.priceLevel(year) * gain - capexIn(contract, year))
    );
    const valuesOf = (money: number[][], rate: number, today: number): ValueSpread =>
      spreadOf(
        indices(draws).map((draw) => today + presentValue(money.map((row) => row[draw]), rate)),
      );
    const shareOf = (holds: (draw: number) => boolean): number =>
      indices(draws).filter(holds).length / draws;
    const tenantValue = valuesOf(flows, settings.discountRate, -contract.upfront);
    contracts.push({
      name,
      contract,
      landlordValue: valuesOf(rents, tender.landlordRate, contract.upfront),
      tenantValue,
      guaranteeBites: shareOf((draw) => byYear.some((row) => row[draw].guaranteeBites)),
      tenantLoses: shareOf((draw) => tenantValue.values[draw] < 0),
      years: byYear.map((row, year) => ({
        year,
        rent: mean(rents[year]),
        cashFlow: mean(flows[year]),
        guaranteeBites: shareOf((draw) => row[draw].guaranteeBites),
      })),
    });
  }
  return {
    ...yield* tender.finishing("In one or more draws, in"),
    bidder,
    growthDeviation,
    yearlyDeviation,
    seed,
    demandPaths,
    contracts,
  };
}
