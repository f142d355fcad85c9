// Demand estimated from a panel.
import type { Estimate, Estimated } from "../../../analysis/estimate.ts";
import { inWords, listed } from "../../../core/words.ts";
import { counted } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { hasLists, type Kind } from "../../page.ts";
import { settledFinding } from "../findings.ts";

const LABELS = {
  priceCoefficient: "Price coefficient b",
  portSubstitution: "Substitution between ports μ",
  waitingScale: "Scale of the waiting cost",
};

function estimatesIn(estimate: Estimate): (Estimated & { parameter: keyof typeof LABELS })[] {
  return (Object.keys(LABELS) as (keyof typeof LABELS)[]).flatMap((parameter) =>
    estimate[parameter] ? { parameter, ...estimate[parameter] } : []
  );
}

/** What the interval of b can and cannot tell. */
function meaningOf({ priceCoefficient: { interval: [low, high] } }: Estimate): string {
  if (high === null || high >= 0) return "The data do not show that a higher price loses cargo.";
  const loss = (b: number): string => `${inWords(-100 * Math.expm1(b), 2)}%`;
  const size = low === null
    ? `at least ${loss(high)}`
    : [...new Set([high, low].map(loss))].join(" to ");
  return `A price that is higher by 1 a TEU costs a terminal ${size} of its volume, relative to ` +
    "its rivals in the port and at the same waiting times.";
}

export const estimateKind: Kind<Estimate> = {
  matches: (value) => hasLists(value, "instruments", "years") && "priceCoefficient" in value,
  finding: (estimate) =>
    settledFinding(
      `The price coefficient is estimated at ${inWords(estimate.priceCoefficient.value, 3)}.`,
      meaningOf(estimate),
      estimate.warnings.some(({ code }) => code === "weakInstruments") &&
        "The instruments are weak, so the estimate may be far off.",
    ),
  parts: ({ scenario }) => [scenario],
  rows: (estimate) =>
    estimatesIn(estimate).map(({ parameter, value, interval: [low, high] }) => (
      { parameter, value, low, high }
    )),
  describe(estimate) {
    const { years, observations, instruments, strength, scenario, warnings } = estimate;
    const found = estimatesIn(estimate);
    const ends = (side: number): string[] =>
      found.map(({ interval }) => interval[side] === null ? "open" : inWords(interval[side]!, 3));
    return {
      title: `${scenario ? nameOf(scenario) : "Port"}: demand from ${years[0]} to ${years.at(-1)}`,
      lead: [meaningOf(estimate)],
      tables: [{
        columns: [
          { heading: "Parameter", values: found.map(({ parameter }) => LABELS[parameter]) },
          { heading: "Estimate", values: found.map(({ value }) => inWords(value, 3)) },
          { heading: "95% interval from", values: ends(0) },
          { heading: "To", values: ends(1) },
        ],
      }],
      warnings,
      notes: [
        `Two-stage least squares on ${counted(observations, "row")}, with terminal and year ` +
        `effects and Anderson–Rubin intervals. Instruments: ${listed(instruments)}. ` +
        `The first stage's F is ${inWords(strength, 3)}.`,
        "The data cannot tell θ, which stays as given. Nor can they show that the instruments " +
        "leave shippers' views of a terminal alone, which the estimate assumes.",
        scenario
          ? `The scenario is ${years.at(-1)}, calibrated, with these estimates as its beliefs.`
          : "There is no scenario.",
      ],
    };
  },
};
