// An outcome, and the two results that extend it: a check and a solution.
import type { Outcome } from "../../../port/outcome.ts";
import type { Solution } from "../../../port/solve/solve.ts";
import type { Check } from "../../../port/check/verify.ts";
import { amount, perTeu, perYear } from "../../format.ts";
import { moneyColumn } from "../../measures.ts";
import { type Column, hasLists, type Kind } from "../../page.ts";
import { provenanceNotes } from "../game/game.ts";
import { coalitionNotes } from "./scenario.ts";

type AnyOutcome = Outcome | Check | Solution;

export function isOutcome(value: unknown): value is AnyOutcome {
  return hasLists(value, "prices", "volumes", "profits") &&
    hasLists((value as Outcome).scenario, "terminals");
}

export function isEquilibrium(result: AnyOutcome): boolean {
  if ("status" in result) return result.status === "equilibrium";
  return "isEquilibrium" in result && result.isEquilibrium;
}

function movesOf({ scenario: { currency }, ...found }: Check | Solution): Column[] {
  // A gain within the tolerance is rounding.
  const gains = found.gains.map((gain, at) => gain > found.tolerances[at] ? gain : 0);
  return [
    { heading: "Best response", unit: perTeu(currency), values: found.bestResponses },
    { heading: "Gain", unit: perYear(currency), values: gains, digits: 4 },
  ];
}

function columnsOf(result: AnyOutcome): Column[] {
  const { terminals, currency } = result.scenario;
  const money = (heading: string, values: number[]): Column =>
    moneyColumn(heading, currency, values);
  const hasFixedRent = terminals.some(({ rent }) => rent?.fixed);
  return [
    { heading: "Terminal", values: terminals.map(({ name }) => name) },
    { heading: "Price", unit: perTeu(currency), values: result.prices },
    ..."gains" in result && !isEquilibrium(result) ? movesOf(result) : [],
    { heading: "Volume", unit: "TEU/year", values: result.volumes },
    { heading: "Share", unit: "%", values: result.shares, digits: 3 },
    { heading: "Utilization", unit: "%", values: result.utilization, digits: 3 },
    ...result.rents.some((rent) => rent !== 0) ? [money("Rent paid", result.rents)] : [],
    ...hasFixedRent ? [money("Profit before fixed rent", result.profitsBeforeFixedRent)] : [],
    money("Profit", result.profits),
  ];
}

export const outcomeKind: Kind<AnyOutcome> = {
  matches: isOutcome,
  parts: (result) => [result.scenario, ...Object.values("stages" in result ? result.stages : {})],
  rows: (result) =>
    result.scenario.terminals.map(({ name }, at) => ({
      terminal: name,
      price: result.prices[at],
      volume: result.volumes[at],
      share: result.shares[at],
      utilization: result.utilization[at],
      rent: result.rents[at],
      profitBeforeFixedRent: result.profitsBeforeFixedRent[at],
      profit: result.profits[at],
      ..."gains" in result && { bestResponse: result.bestResponses[at], gain: result.gains[at] },
    })),
  describe(result) {
    const { scenario } = result;
    const money = perYear(scenario.currency);
    const verdict = "message" in result
      ? { good: isEquilibrium(result), text: result.message }
      : undefined;
    const subject = "status" in result ? "solution" : verdict ? "check" : "outcome";
    return {
      title: `${scenario.name ?? "Port"}: ${subject}${
        "status" in result ? "" : " at given prices"
      }`,
      verdict,
      tables: [{ columns: columnsOf(result) }],
      warnings: result.warnings.filter(({ message }) => message !== verdict?.text),
      notes: [
        `Throughput ${amount(result.throughput, "TEU/year")}. ` +
        `Port profit ${amount(result.portProfit, money)}. ` +
        `Rent ${amount(result.rentRevenue, money)}.`,
        ...coalitionNotes(scenario),
        ..."method" in result ? provenanceNotes(result) : [],
      ],
    };
  },
};
