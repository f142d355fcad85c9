import * as Plot from "@observablehq/plot";
import { z } from "zod";
import { InputError, quote } from "../../core/errors.ts";
import { highest } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { type CurvePoint, profitCurves } from "../../port/check/curves.ts";
import type { Outcome } from "../../port/outcome.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import { verify } from "../../port/check/verify.ts";
import {
  type ChartPanel,
  checkOptions,
  cutNotes,
  drawChart,
  wrongResult,
} from "../figure/chart.ts";
import type { FigureOptions } from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { perTeu, perYear, scaleOf, withUnit } from "../format.ts";
import { isOutcome } from "../kinds/port/outcome.ts";
import { portLabels } from "../labels.ts";

/** The options of `plotProfitCurves`, beside Plot's. */
export interface ProfitCurveOptions extends FigureOptions {
  /** How far each price moves either way. Default: far enough to show the best response. */
  reach?: number;
  /** The terminals to draw. Default: the first 12 that set a price. */
  terminals?: readonly string[];
}

const MOST_PANELS = 12;
const POINTS = 121;

/** One terminal's curve around a price. Fixing the others' prices spares computing theirs. */
function curveOf(outcome: Outcome, index: number, centre: number, reach: number): CurvePoint[] {
  const { scenario, prices } = outcome;
  const terminals = scenario.terminals.map((terminal, at) =>
    at === index ? terminal : { ...terminal, fixedPrice: Math.max(0, prices[at]) }
  );
  return profitCurves({ ...scenario, terminals }, prices.with(index, centre), reach, POINTS);
}

function panelOf(outcome: Outcome, index: number, reach: number): ChartPanel {
  const { scenario: { terminals, currency, coalitions = [] }, prices } = outcome;
  const { name } = terminals[index];
  const curve = curveOf(outcome, index, prices[index], reach);
  const top = (points: CurvePoint[]): CurvePoint => highest(points, ({ objective }) => objective);
  const [first, last] = [curve[0].price, curve[curve.length - 1].price];
  const peak = top(
    curveOf(outcome, index, top(curve).price, 2 * reach / POINTS)
      .filter(({ price }) => price >= first && price <= last),
  );
  const present = curve.filter(({ price }) => price === prices[index]);
  const { divisor, unit } = scaleOf(curve.map(({ objective }) => objective), perYear(currency));
  const place = { x: "price", y: ({ objective }: CurvePoint): number => objective / divisor };
  const allied = coalitions.some(({ members, rho }) => rho !== 0 && members.includes(name));
  const summit = peak.price === first || peak.price === last ? "highest" : "peak";
  return {
    heading: `${name}: at ${inWords(prices[index], 4)}, ${summit} ${inWords(peak.price, 4)}`,
    height: 210,
    x: { label: withUnit("Price", perTeu(currency)), ticks: 4 },
    y: { label: withUnit(allied ? "Objective" : "Profit", unit), ticks: 4, grid: true, inset: 8 },
    marks: [
      Plot.line(curve, { ...place, stroke: "terminal", strokeWidth: 2 }),
      Plot.dot(present, { ...place, r: 6, stroke: INK }),
      Plot.dot([peak], { ...place, r: 3, fill: INK }),
    ],
  };
}

/**
 * Each terminal's profit as its own price moves and the others' are held: the paper's Figures 6 and
 * 7. At an equilibrium every price sits on its peak. A coalition's member shows what it maximises.
 *
 * ```ts
 * import { karachi, plotProfitCurves, solve } from "portgame";
 * plotProfitCurves(await solve(karachi()), { terminals: ["K", "T"], reach: 5 });
 * ```
 */
export function plotProfitCurves(outcome: Outcome, options: ProfitCurveOptions = {}): Figure {
  if (!isOutcome(outcome)) throw wrongResult(outcome, "a result of solve, verify or evaluate");
  checkOptions(options, {
    reach: z.number().positive().optional(),
    terminals: z.array(z.string()).min(1).optional(),
  });
  const { scenario, prices } = outcome;
  const { players, roster } = portLabels(scenario);
  const { reach, terminals = players.slice(0, MOST_PANELS), ...rest } = options;
  if (players.length === 0) {
    throw new InputError("Every terminal has a fixedPrice, so there is no profit curve to draw.");
  }
  const { bestResponses } = "bestResponses" in outcome ? outcome : verify(scenario, prices);
  const panels = terminals.map((name) => {
    const index = terminalIndex(scenario, name);
    if (!players.includes(name)) {
      throw new InputError(`${quote(name)} has a fixedPrice, so it has no profit curve.`);
    }
    const wide = 1.5 * Math.abs((bestResponses as number[])[index] - prices[index]);
    const usual = -0.5 / scenario.demand.priceCoefficient;
    const panel = panelOf(outcome, index, reach ?? Math.max(usual, wide));
    return { ...panel, color: { domain: terminals, legend: false } };
  });
  const caption = [
    "Profit is before fixed rent, and the other prices are held.",
    scenario.coalitions?.length && "An objective is own profit plus ρ times the partners'.",
    ...options.terminals ? [] : cutNotes(MOST_PANELS, players.length),
  ].filter(Boolean).join(" ");
  return drawChart({
    title: `${scenario.name ?? "Port"}: profit against own price`,
    keys: [{ label: "Present price", symbol: "ring" }, { label: "Peak", symbol: "dot" }],
    caption,
    roster,
    panels,
  }, rest);
}
