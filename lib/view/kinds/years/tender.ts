// What the displays of a concession and of compared contracts share.
import type { StatedContract } from "../../../analysis/concession/contract.ts";
import type { Tender } from "../../../analysis/concession/tender.ts";
import { yearsInWords } from "../../../analysis/years/yearly_warnings.ts";
import { indices } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import { RENT_PARTS } from "../../../port/rent/parts.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import type { Rent } from "../../../port/scenario/scenario.ts";
import { amount, rentStyle } from "../../format.ts";
import type { Column, Finding, Inputs, Page } from "../../page.ts";
import { unsettledFinding } from "../findings.ts";
import { growthNote, growthOf, percent } from "./horizon.ts";

export function tenderVerdict(
  { status, mixedIn, unsettledIn }: Tender,
): NonNullable<Page["verdict"]> {
  const near = status === "equilibrium" ? "" : " or a near one";
  const text = unsettledIn.length > 0
    ? `No equilibrium was found in ${
      yearsInWords(unsettledIn)
    }, so these values cannot be relied on.`
    : mixedIn.length > 0
    ? `No steady prices were found for some cases in ${
      yearsInWords(mixedIn)
    }. Those are valued by the means of a mixed equilibrium${near}.`
    : `Every year is a checked equilibrium${near}.`;
  return { good: unsettledIn.length === 0, text };
}

/** The finding of a result whose values cannot be used. */
export function unsettledTender(result: Tender): Finding | undefined {
  return result.unsettledIn.length > 0 ? unsettledFinding(tenderVerdict(result).text) : undefined;
}

export function tenderNotes(result: Tender): string[] {
  const { timing, inflation, discountRate, landlordRate, changedIn, opens, terminal } = result;
  return [
    timing,
    `${growthNote(result)} ${
      inflation ? `Inflation is ${percent(inflation)}. ` : ""
    }Bidders discount ` +
    `at ${percent(discountRate)}, and the landlord and shippers at ${percent(landlordRate)}. The ` +
    `landlord's value is the upfront fee and the rent of ${terminal} alone.`,
    ...result.newTerminal
      ? [`${terminal} is new, and opens in year ${opens}. It is built whoever wins.`]
      : [],
    ...changedIn.length > 0 ? [`Other changes take effect in ${yearsInWords(changedIn)}.`] : [],
  ];
}

function rentWords(rent: Rent, currency?: string): string {
  const parts = RENT_PARTS.filter(({ key }) => rent[key] !== undefined).map(
    ({ key, label, unit, words }) => {
      const [name, value] = [lowered(label), Number(rent[key])];
      if (words) return `${name} (${words(rent) || "none"})`;
      const figure = unit === "share"
        ? percent(value)
        : amount(value, rentStyle(unit, currency).unit);
      return unit === "perTeu" ? figure : `${name} of ${figure}`;
    },
  );
  const extras = Object.entries(rent.perTeuBySegment ?? {})
    .map(([name, rate]) => `${inWords(rate)} more on each TEU of ${name}`);
  return [...parts, ...extras].join(", ");
}

export function contractWords(
  { scenario: { currency }, growth }: Tender,
  contract: StatedContract,
): string {
  const { rent, indexation, upfront, capex, phases } = contract;
  const spending = capex.map((one) => `${amount(one.amount, currency)} in year ${one.year}`);
  return [
    `${rentWords(rent, currency) || "no rent"}. Sums of rent are indexed at ${
      percent(indexation)
    } a year.`,
    upfront > 0 ? `The upfront fee is ${amount(upfront, currency)}.` : "There is no upfront fee.",
    ...spending.length > 0 ? [`The tenant spends ${spending.join(", ")}.`] : [],
    ...phases.map(({ year, lastYear = growth.length, rent = {}, addedCapacity, addedBerths }) =>
      `In ${yearsInWords(indices(lastYear + 1).slice(year))}: ${
        [
          rentWords(rent, currency),
          addedCapacity && `${inWords(addedCapacity)} TEU more capacity`,
          addedBerths && `${addedBerths} more ${addedBerths > 1 ? "berths" : "berth"}`,
        ].filter(Boolean).join(", ") || "no change"
      }.`
    ),
  ].join(" ");
}

/** The factors by which a reader can check the present values by hand. */
export function factorColumns({ discountRate, landlordRate }: Tender, years: number[]): Column[] {
  return ([["Bidder", discountRate], ["Landlord", landlordRate]] as const).map(([whose, rate]) => (
    {
      heading: `${whose}'s discount factor`,
      values: years.map((year) => (1 + rate) ** -year),
      decimals: 4,
    }
  ));
}

export function tenderInputs(result: Tender): Inputs {
  const { scenario, newTerminal, growth } = result;
  const rates = growthOf(result)
    .filter(([, values]) => new Set(values).size > 1)
    .map(([name, values]) => ({ heading: `Growth of ${name}`, unit: "%", values }));
  const into = { heading: "Into year", values: growth.map((_, at) => at + 1) };
  const fields = Object.entries(newTerminal ?? {}).map(([key, value]) =>
    `${key} ${JSON.stringify(value)}`
  );
  return {
    port: scenario,
    further: [
      ...newTerminal ? [{ title: "The new terminal", lead: [fields.join(", ")], tables: [] }] : [],
      ...rates.length > 0
        ? [{ title: "The years ahead", tables: [{ columns: [into, ...rates] }] }]
        : [],
    ],
  };
}
