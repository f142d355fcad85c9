// What each bidder would pay for a terminal, and what the landlord and shippers get if it wins.
import { z } from "zod";
import { run, type Task, within } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import type { StatedContract } from "./contract.ts";
import { rateOfReturn } from "./rate_of_return.ts";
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

/** The options of `valueConcession`. */
export interface ConcessionOptions extends TenderOptions {
  /** Operators, shareholders or new names. Default: one `"Newcomer"`. */
  bidders?: readonly string[];
}

/** One year, if one bidder wins. Its money is that of the year. */
export interface ConcessionYear {
  /** From 0, which is today. */
  year: number;
  /** The terminal's price per TEU, which with segments is their mean. `null` before it opens. */
  price: number | null;
  /** The terminal's TEU. */
  volume: number;
  /** All the rent that the terminal pays. */
  rent: number;
  /** Whether it falls short of its guarantee, or prices so as to just meet it. */
  guaranteeBites: boolean;
  /** The bidder's income from all terminals, after rent. */
  income: number;
  /** The same if an outsider runs this terminal. */
  incomeWithout: number;
  /** What the contract makes it spend. */
  capex: number;
  /** `income` − `incomeWithout` − `capex`. The upfront fee is not in it. */
  cashFlow: number;
  /** What shippers lose, against an outsider's running the terminal. */
  shipperLoss: number;
}

/** What a concession is worth if one bidder wins it. */
export interface ConcessionBid {
  /** As it was given. */
  name: string;
  /** The present value of its cash flow: the most that it would pay up front. */
  maxBid: number;
  /** The rate at which that present value equals `upfront`, if there is just one. */
  irr: number | null;
  /** Why `irr` is `null`, or why it would mislead. */
  irrReason?: string;
  /** `upfront` plus the present value of this terminal's rent, at `landlordRate`. */
  landlordValue: number;
  /** The present value of shippers' loss against an outsider, at `landlordRate`. */
  shipperLoss: number;
  /** Its cash flow, year by year. */
  years: ConcessionYear[];
}

/** The answer of `valueConcession`. */
export interface Concession extends Tender {
  /** The terms that were valued. */
  contract: StatedContract;
  /** In the order of `bidders`. */
  bids: ConcessionBid[];
}

const few = "a list of 1 to 20 different names";
const optionsSchema = z.strictObject({
  ...tenderShape,
  bidders: z.array(bidderSchema, few).min(1, few).max(20, few)
    .refine((names) => new Set(names).size === names.length, few).default(["Newcomer"]),
});

export async function valueConcession(
  scenario: Scenario,
  options: ConcessionOptions,
): Promise<Concession> {
  const port = validateScenario(scenario);
  const settings = parseOptions(optionsSchema, options);
  return await run(valuing(port, settings), settings);
}

function* valuing(scenario: Scenario, settings: z.output<typeof optionsSchema>): Task<Concession> {
  const { bidders, discountRate } = settings;
  const tender = new TenderYears(scenario, settings);
  const { contract, ports } = tender.portsUnder(settings, bidders);
  const rows = bidders.map((): ConcessionYear[] => []);
  for (const [year, port] of ports.entries()) {
    const tenancies = yield* within(
      { stage: "Years", done: year, total: ports.length },
      solvingTenancies(port, tender.terminal, bidders, tender.solverFor(year)),
    );
    const [level, capex] = [tender.priceLevel(year), capexIn(contract, year)];
    tenancies.forEach((
      { price, volume, rent, guaranteeBites, income, incomeWithout, shipperLoss },
      at,
    ) =>
      rows[at].push({
        year,
        price: price && level * price,
        volume,
        rent: level * rent,
        guaranteeBites,
        income: level * income,
        incomeWithout: level * incomeWithout,
        capex,
        cashFlow: level * (income - incomeWithout) - capex,
        shipperLoss: level * shipperLoss,
      })
    );
  }
  const bids = rows.map((years, at) => {
    const flows = years.map(({ cashFlow }) => cashFlow);
    return {
      name: bidders[at],
      maxBid: presentValue(flows, discountRate),
      ...rateOfReturn(flows.with(0, flows[0] - contract.upfront)),
      landlordValue: contract.upfront +
        presentValue(years.map(({ rent }) => rent), tender.landlordRate),
      shipperLoss: presentValue(years.map(({ shipperLoss }) => shipperLoss), tender.landlordRate),
      years,
    };
  });
  return { ...yield* tender.finishing(), contract, bids };
}
