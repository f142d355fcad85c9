// Figures of a concession's cash flows, and of the risk under several contracts.
import * as Plot from "@observablehq/plot";
import type { Concession, ConcessionYear } from "../../analysis/concession/concession.ts";
import type { ContractComparison } from "../../analysis/concession/risk.ts";
import { yearTicks } from "../figure/axes.ts";
import { axisScale, namedRows, NEUTRAL, valueAxis } from "../figure/bars.ts";
import {
  type Chart,
  type ChartPanel,
  checkOptions,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { withUnit } from "../format.ts";
import { isConcession } from "../kinds/years/concession.ts";
import { isContractComparison } from "../kinds/years/contracts.ts";
import { tenderVerdict } from "../kinds/years/tender.ts";
import { nameOf } from "../labels.ts";

function cashFlows({ scenario, terminal, bids, contract, inflation }: Concession): Chart {
  const panel = (heading: string, figure: (one: ConcessionYear) => number): ChartPanel => {
    const points = bids.flatMap(({ name, years }) =>
      years.map((one) => ({ name, year: one.year, value: figure(one) }))
    );
    const { divisor, unit } = axisScale(points.map(({ value }) => value), scenario.currency ?? "");
    const place = { x: "year", y: ({ value }: { value: number }): number => value / divisor };
    return {
      heading,
      height: 300,
      x: { label: "Year", ticks: yearTicks(bids[0].years.length), tickFormat: "d", inset: 6 },
      y: { label: withUnit("A year", unit?.trim()), grid: true, nice: true },
      color: { domain: bids.map(({ name }) => name) },
      marks: [
        Plot.ruleY([0], { stroke: INK }),
        Plot.line(points, { ...place, z: "name", stroke: "name", strokeWidth: 2 }),
        Plot.dot(points, { ...place, fill: "name", r: 2 }),
      ],
    };
  };
  return {
    title: `${nameOf(scenario)}: cash flows of the concession of ${terminal}`,
    caption: `${inflation ? "Money is nominal" : "No inflation is assumed"}, and nothing is ` +
      "discounted. Year 0 is today. Bidders with the same figures share a line.",
    panels: [
      panel(
        "The bidder, after fee and capex",
        ({ year, cashFlow }) => cashFlow - (year ? 0 : contract.upfront),
      ),
      panel("The landlord's rent, without the fee", ({ rent }) => rent),
    ],
  };
}

function risks({ scenario, terminal, contracts, demandPaths }: ContractComparison): Chart {
  const panel = (heading: string, key: "landlordValue" | "tenantValue"): ChartPanel => {
    const { divisor, unit } = axisScale(
      contracts.flatMap((one) => [one[key].low, one[key].high]),
      scenario.currency ?? "",
    );
    const rows = contracts.map(({ [key]: { low, mean, high } }, y) => ({
      y,
      low: low / divisor,
      mean: mean / divisor,
      high: high / divisor,
    }));
    return {
      heading,
      ...namedRows(contracts.map(({ name }) => name)),
      x: valueAxis("Present value", unit?.trim()),
      marks: [
        Plot.ruleX(key === "tenantValue" ? [0] : [], { stroke: INK }),
        Plot.ruleY(rows, { y: "y", x1: "low", x2: "high", stroke: NEUTRAL, strokeWidth: 3 }),
        Plot.dot(rows, { y: "y", x: "mean", fill: INK, r: 4 }),
      ],
    };
  };
  return {
    title: `${nameOf(scenario)}: who carries the risk at ${terminal}`,
    caption:
      `A dot is the mean of ${demandPaths.length} draws, and a line runs from the 5th to the 95th percentile. Values are discounted to year 0, which is today.`,
    panels: [panel("The landlord", "landlordValue"), panel("The tenant", "tenantValue")],
  };
}

/**
 * Each bidder's cash flow and the landlord's rent, year by year. For compared contracts, it is the
 * spread of the landlord's value and of the tenant's.
 *
 * ```ts
 * import { duopoly, plotConcession, valueConcession } from "portgame";
 * plotConcession(await valueConcession(duopoly(), { terminal: "Q", years: 9, discountRate: 0.1 }));
 * ```
 *
 * @param result A result of `valueConcession` or of `compareContracts`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotConcession(
  result: Concession | ContractComparison,
  options: FigureOptions = {},
): Figure {
  if (!isConcession(result) && !isContractComparison(result)) {
    throw wrongResult(result, "a result of valueConcession or compareContracts");
  }
  checkOptions(options);
  const chart = isConcession(result) ? cashFlows(result) : risks(result);
  return drawChart({ result, ...chart }, { subtitle: tenderVerdict(result).text, ...options });
}
