// A concession: the bids, and each bidder's years.
import type {
  Concession,
  ConcessionBid,
  ConcessionYear,
} from "../../../analysis/concession/concession.ts";
import { highest } from "../../../core/numbers.ts";
import { perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { inOneScale } from "../../measures.ts";
import { hasLists, type Kind, type Table } from "../../page.ts";
import { rounded, settledFinding, shipperChangeWords } from "../findings.ts";
import { priceWord } from "../port/segments.ts";
import { discountWords } from "./horizon.ts";
import {
  contractWords,
  factorColumns,
  tenderInputs,
  tenderNotes,
  tenderVerdict,
  unsettledTender,
} from "./tender.ts";

export function isConcession(value: unknown): value is Concession {
  return hasLists(value, "bids", "unsettledIn");
}

function bidTable({ bids, contract: { upfront }, scenario: { currency } }: Concession): Table {
  const money = inOneScale(currency, bids.flatMap((one) => [one.maxBid, one.landlordValue]));
  return {
    caption: "Present values",
    columns: [
      { heading: "Bidder", values: bids.map(({ name }) => name) },
      money("Highest bid", bids.map(({ maxBid }) => maxBid)),
      ...upfront > 0
        ? [money("Left after the fee", bids.map(({ maxBid }) => maxBid - upfront))]
        : [],
      {
        heading: "Rate of return",
        unit: "%",
        values: bids.map(({ irr }) => irr ?? "see note"),
        decimals: 1,
      },
      money("Landlord's value", bids.map(({ landlordValue }) => landlordValue)),
      money("Shippers' loss", bids.map(({ shipperLoss }) => shipperLoss)),
    ],
  };
}

function flowTable({ bids, scenario: { currency } }: Concession): Table {
  const flows = bids.map(({ years }) => years.map(({ cashFlow }) => cashFlow));
  const money = inOneScale(currency, flows.flat());
  return {
    caption: "Cash flows before the fee",
    limit: flows[0].length,
    columns: [
      { heading: "Year", values: bids[0].years.map(({ year }) => year) },
      ...bids.map(({ name }, at) => money(name, flows[at])),
    ],
  };
}

/** Each present value is the sum of one column. */
function workingTable(result: Concession, { name, years }: ConcessionBid): Table {
  const { scenario, contract: { upfront }, discountRate, landlordRate } = result;
  const money = (heading: string, figure: (one: ConcessionYear) => number, rate = 0) => (
    {
      heading,
      unit: scenario.currency,
      values: years.map((one) => figure(one) * (1 + rate) ** -one.year),
    }
  );
  const fee = ({ year }: ConcessionYear): number => year === 0 ? upfront : 0;
  return {
    caption: `Years of ${name}`,
    columns: [
      { heading: "Year", values: years.map(({ year }) => year) },
      {
        heading: priceWord(scenario),
        unit: perTeu(scenario.currency),
        values: years.map(({ price }) => price),
      },
      { heading: "Volume", unit: "TEU/year", values: years.map(({ volume }) => volume) },
      { heading: "Guarantee bites", values: years.map(({ guaranteeBites }) => guaranteeBites) },
      money("Income if it wins", ({ income }) => income),
      money("Income if an outsider wins", ({ incomeWithout }) => incomeWithout),
      money("Capex", ({ capex }) => capex),
      money("Cash flow", ({ cashFlow }) => cashFlow),
      money("Upfront fee", fee),
      money("Rent", ({ rent }) => rent),
      money("Shippers' loss", ({ shipperLoss }) => shipperLoss),
      ...factorColumns(result, years.map(({ year }) => year)),
      money("Discounted cash flow", ({ cashFlow }) => cashFlow, discountRate),
      money("Discounted fee and rent", (one) => fee(one) + one.rent, landlordRate),
      money("Discounted shippers' loss", ({ shipperLoss }) => shipperLoss, landlordRate),
    ],
  };
}

export const concessionKind: Kind<Concession> = {
  matches: isConcession,
  inputs: tenderInputs,
  details: (result) => result.bids.map((bid) => workingTable(result, bid)),
  parts: ({ scenario }) => [scenario],
  finding(result) {
    const { bids, terminal, contract: { upfront }, scenario: { currency } } = result;
    const best = highest(bids, ({ maxBid }) => maxBid);
    const next =
      bids.filter((one) => one !== best).sort((one, other) => other.maxBid - one.maxBid)[0];
    const bid = rounded(best.maxBid, currency);
    return unsettledTender(result) ?? settledFinding(
      best.maxBid < upfront
        ? `no bidder would take ${terminal} on these terms: it is worth at most ${bid}, to ${best.name}, against an upfront fee of ${
          rounded(upfront, currency)
        }.`
        : `the highest bid for ${terminal} is up to ${bid}, from ${best.name}${
          next ? `, against ${rounded(next.maxBid, currency)} from ${next.name}` : ""
        }.`,
      `With ${best.name} and an upfront fee of ${rounded(upfront, currency)}, the landlord gets ${
        rounded(best.landlordValue, currency)
      } ${discountWords(result.landlordRate)}, and ${
        shipperChangeWords(-best.shipperLoss, currency)
      } against an outsider.`,
      result.mixedIn.length > 0 && tenderVerdict(result).text,
    );
  },
  rows: ({ bids, unsettledIn }) =>
    bids.flatMap(({ name, years, maxBid, irr, landlordValue }) =>
      years.map((one) => ({
        bidder: name,
        ...one,
        settled: !unsettledIn.includes(one.year),
        maxBid,
        irr,
        landlordValue,
      }))
    ),
  describe(result) {
    const { scenario, terminal, bids, contract, growth } = result;
    return {
      title: `${nameOf(scenario)}: a concession of ${terminal} for years 0 to ${growth.length}`,
      verdict: tenderVerdict(result),
      tables: [bidTable(result), flowTable(result)],
      warnings: result.warnings,
      notes: [
        ...bids.flatMap(({ name, irrReason }) => irrReason ? `${name}: ${irrReason}` : []),
        `The contract: ${contractWords(result, contract)}`,
        `A bidder's cash flow is its income from all terminals if it runs ${terminal}, less its ` +
        "income if an outsider does, less what it must spend. Its rate of return is after the upfront fee.",
        ...tenderNotes(result),
      ],
    };
  },
};
