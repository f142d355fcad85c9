// The finding of a port at one set of prices, and of its calibration.
import type { Calibration } from "../../../analysis/calibrate.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { counted, perTeu, perYear } from "../../format.ts";
import { isUnsettled } from "../../kinds/analysis/comparison.ts";
import { mixingOf } from "../../kinds/port/mixing.ts";
import { isEquilibrium } from "../../kinds/port/outcome.ts";
import {
  extremes,
  type Finding,
  found,
  joined,
  percent,
  rounded,
  span,
  unsettled,
} from "./words.ts";

export function fullest({ scenario, utilization }: Outcome): string {
  const [, at] = extremes(utilization);
  return `${scenario.terminals[at].name}, at ${percent(utilization[at])} of its capacity`;
}

function opening(outcome: Outcome): string {
  const mixers = mixingOf(outcome).flatMap(({ terminals }) => terminals);
  if (mixers.length > 0) {
    return `No steady prices were found: in equilibrium, those of ${joined(mixers)} are drawn by ` +
      "chance, and mean prices are";
  }
  if (!isEquilibrium(outcome)) return "The given prices, not checked as an equilibrium, are";
  if ("proved" in outcome && outcome.proved) return "In a proved equilibrium, prices are";
  return "status" in outcome
    ? "In equilibrium, prices are"
    : "The given prices pass the check for an equilibrium, and are";
}

export function outcomeFinding(outcome: Outcome): Finding {
  if ("proved" in outcome && !("status" in outcome) && !outcome.proved) {
    return unsettled(
      "The given prices are not proved to be an equilibrium.",
      "The figures below hold only if every terminal keeps to them.",
    );
  }
  if (isUnsettled(outcome)) {
    return unsettled(
      "status" in outcome
        ? "No equilibrium was found, so the model does not say what the terminals will charge."
        : "The given prices are not an equilibrium.",
      "The figures below are for prices that would not hold, and are no forecast.",
    );
  }
  const { scenario: { terminals, currency }, prices, ports = [], portProfit, rentRevenue } =
    outcome;
  const [region, money] = [ports.length > 1, perYear(currency)];
  const where = mixingOf(outcome).length > 0
    ? "on average, "
    : isEquilibrium(outcome)
    ? ""
    : "at these prices, ";
  return found(
    `${opening(outcome)} ${span(prices, perTeu(currency), terminals.map(({ name }) => name))}.`,
    `${where}the ${region ? "region" : "port"} handles ` +
      `${rounded(outcome.throughput, "TEU/year")}, and the terminals' profit is ` +
      rounded(portProfit - rentRevenue, money) +
      (rentRevenue === 0 ? "." : ` after rent of ${rounded(rentRevenue, money)}.`),
    `The fullest terminal is ${fullest(outcome)}.`,
  );
}

export function calibrationFinding({ scenario, costs, check, elasticities }: Calibration): Finding {
  const fitted = `Demand is fitted to the volumes of ${counted(costs.length, "terminal")}`;
  if (!check.isEquilibrium) {
    return unsettled(
      `${fitted}, but the observed prices are not an equilibrium of the fitted port.`,
      "So the model does not reproduce today, and its costs and demand need another look.",
    );
  }
  const inferred = costs.filter(({ known }) => !known).length;
  const unitCosts = span(
    costs.map(({ unitCost }) => unitCost),
    perTeu(scenario.currency),
    costs.map(({ terminal }) => terminal),
  );
  const source = inferred === 0
    ? "as given"
    : `${
      inferred === costs.length ? "all" : `${inferred} of them`
    } inferred from prices and not observed`;
  return found(
    `${fitted}, and the observed prices are a checked equilibrium of the fitted port.`,
    `Unit costs are ${unitCosts}, ${source}.`,
    elasticities?.region < 0 &&
      `With this demand, a rise of 1% in all prices loses ${
        percent(-elasticities.region / 100)
      } of the volume.`,
  );
}
