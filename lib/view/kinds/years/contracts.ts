// Contracts side by side: who gets what, and who carries the risk.
import type { ContractComparison, ContractRisk } from "../../../analysis/concession/risk.ts";
import { highest } from "../../../core/numbers.ts";
import { counted } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { inOneScale } from "../../measures.ts";
import { type Column, hasLists, type Kind, type Row, type Table } from "../../page.ts";
import { rounded, roundedPercent, settledFinding } from "../findings.ts";
import { percent } from "./horizon.ts";
import {
  contractWords,
  factorColumns,
  tenderInputs,
  tenderNotes,
  tenderVerdict,
  unsettledTender,
} from "./tender.ts";

export function isContractComparison(value: unknown): value is ContractComparison {
  return hasLists(value, "contracts", "demandPaths");
}

function valueTable(
  { contracts, scenario: { currency } }: ContractComparison,
  caption: string,
  key: "landlordValue" | "tenantValue",
  chance: Column,
): Table {
  const money = inOneScale(currency, contracts.map((one) => one[key].high));
  const headings = {
    mean: "Mean",
    deviation: "Deviation",
    low: "5th percentile",
    high: "95th percentile",
  };
  return {
    caption,
    columns: [
      { heading: "Contract", values: contracts.map(({ name }) => name) },
      ...Object.entries(headings).map(([figure, heading]) => ({
        ...money(heading, contracts.map((one) => one[key][figure as keyof typeof headings])),
        digits: 4,
      })),
      { ...chance, unit: "%", decimals: 1 },
    ],
  };
}

function yearTable(result: ContractComparison, { name, years, contract }: ContractRisk): Table {
  const unit = result.scenario.currency;
  return {
    caption: `Years of ${name}`,
    columns: [
      { heading: "Year", values: years.map(({ year }) => year) },
      {
        heading: "Upfront fee",
        unit,
        values: years.map(({ year }) => year ? 0 : contract.upfront),
      },
      { heading: "Mean rent", unit, values: years.map(({ rent }) => rent) },
      { heading: "Mean cash flow", unit, values: years.map(({ cashFlow }) => cashFlow) },
      { heading: "Guarantee bites", unit: "%", values: years.map((one) => one.guaranteeBites) },
      ...factorColumns(result, years.map(({ year }) => year)),
    ],
  };
}

function drawRows({ contracts, demandPaths, unsettledIn }: ContractComparison): Row[] {
  return contracts.flatMap(({ name, landlordValue, tenantValue }) =>
    demandPaths.map((path, at) => ({
      contract: name,
      draw: at + 1,
      lastDemand: path.at(-1)!,
      landlordValue: landlordValue.values[at],
      tenantValue: tenantValue.values[at],
      settled: unsettledIn.length === 0,
    }))
  );
}

export const contractsKind: Kind<ContractComparison> = {
  matches: isContractComparison,
  inputs: tenderInputs,
  rows: drawRows,
  details: (result) => result.contracts.map((one) => yearTable(result, one)),
  parts: ({ scenario }) => [scenario],
  finding(result) {
    const { contracts, scenario: { currency } } = result;
    const words = (
      { name, landlordValue: { mean, deviation }, tenantLoses }: ContractRisk,
    ): string =>
      `under ${name}: ${rounded(mean, currency)} on average, with a deviation of ${
        rounded(deviation, currency)
      }. ` +
      `The tenant then loses money in ${roundedPercent(tenantLoses)} of the draws.`;
    const most = highest(contracts, ({ landlordValue }) => landlordValue.mean);
    const safest = highest(contracts, ({ landlordValue }) => -landlordValue.deviation);
    return unsettledTender(result) ?? settledFinding(
      `the landlord's take is highest${most === safest ? " and steadiest" : ""} ${words(most)}`,
      most !== safest && `It is steadiest ${words(safest)}`,
      result.mixedIn.length > 0 && tenderVerdict(result).text,
    );
  },
  describe(result) {
    const { scenario, terminal, contracts, bidder, demandPaths, seed, growth } = result;
    return {
      title: `${nameOf(scenario)}: contracts for ${terminal} over years 0 to ${growth.length}`,
      verdict: tenderVerdict(result),
      tables: [
        valueTable(result, "The landlord's value", "landlordValue", {
          heading: "Guarantee bites",
          values: contracts.map((one) => one.guaranteeBites),
        }),
        valueTable(result, "The tenant's value", "tenantValue", {
          heading: "Loses money",
          values: contracts.map((one) => one.tenantLoses),
        }),
      ],
      warnings: result.warnings,
      notes: [
        ...contracts.map(({ name, contract }) => `${name}: ${contractWords(result, contract)}`),
        `All contracts meet the same ${
          counted(demandPaths.length, "draw")
        }, from seed ${seed}. The ` +
        `trend of growth has a deviation of ${percent(result.growthDeviation)}, and each year's ` +
        `growth one of ${percent(result.yearlyDeviation)} around it. In each year some draws are ` +
        "solved, and those between them are interpolated.",
        `The tenant is ${bidder}. It loses money in a draw if its present value, after the upfront ` +
        "fee, is below 0, and it never walks away. A guarantee bites in a draw if in some year the " +
        "terminal falls short of it, or prices so as to just meet it.",
        ...tenderNotes(result),
      ],
    };
  },
};
