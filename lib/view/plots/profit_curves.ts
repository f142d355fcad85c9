import { z } from "zod";
import { InputError, quote } from "../../core/errors.ts";
import { highest } from "../../core/numbers.ts";
import type { GameDefinition } from "../../game/definition.ts";
import type { GameCheck } from "../../game/solve_game.ts";
import type { Point } from "../../numeric/line_search.ts";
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
import type { Figure } from "../figure/figure.ts";
import { perTeu, perYear, withUnit } from "../format.ts";
import { isOutcome } from "../kinds/port/outcome.ts";
import { portLabels } from "../labels.ts";
import { CURVE_POINTS, curvePanel, MOST_PANELS } from "./curve_panel.ts";
import { isGameSubject } from "./game_subject.ts";
import { payoffChart } from "./payoff_curves.ts";

/** The options of `plotProfitCurves`, beside Plot's. */
export interface ProfitCurveOptions extends FigureOptions {
  /** How far each choice moves either way. Default: far enough to show the best response. */
  reach?: number;
  /** The terminals to draw. Default: the first 12 that set a price. */
  terminals?: readonly string[];
  /** The same for a game. Default: the players of the first 12 variables. */
  players?: readonly string[];
}

/** One terminal's curve around a price. Fixing the others' prices spares computing theirs. */
function curveOf(outcome: Outcome, index: number, centre: number, reach: number): CurvePoint[] {
  const { scenario, prices } = outcome;
  const terminals = scenario.terminals.map((terminal, at) =>
    at === index ? terminal : { ...terminal, fixedPrice: Math.max(0, prices[at]) }
  );
  return profitCurves({ ...scenario, terminals }, prices.with(index, centre), reach, CURVE_POINTS);
}

function panelOf(outcome: Outcome, index: number, reach: number): ChartPanel {
  const { scenario: { terminals, currency, coalitions = [] }, prices } = outcome;
  const { name } = terminals[index];
  const curve = curveOf(outcome, index, prices[index], reach);
  const top = (points: CurvePoint[]): CurvePoint => highest(points, ({ objective }) => objective);
  const [first, last] = [curve[0].price, curve[curve.length - 1].price];
  const peak = top(
    curveOf(outcome, index, top(curve).price, 2 * reach / CURVE_POINTS)
      .filter(({ price }) => price >= first && price <= last),
  );
  const allied = coalitions.some(({ members, rho }) => rho !== 0 && members.includes(name));
  const place = ({ price, objective }: CurvePoint): Point => ({ at: price, value: objective });
  return curvePanel({
    name,
    player: name,
    curve: curve.map(place),
    present: prices[index],
    peak: place(peak),
    across: withUnit("Price", perTeu(currency)),
    up: { word: allied ? "Objective" : "Profit", unit: perYear(currency) },
  });
}

/**
 * Each terminal's profit as its own price moves and the others' are held: the paper's Figures 6 and
 * 7. At an equilibrium every price sits on its peak. A coalition's member shows what it maximises.
 * For a game, or a result of one, it draws each player's payoff against each of its variables.
 *
 * ```ts
 * import { karachi, plotProfitCurves, solve } from "portgame";
 * plotProfitCurves(await solve(karachi()), { terminals: ["K", "T"], reach: 5 });
 * ```
 */
export function plotProfitCurves(
  outcome: Outcome | GameDefinition | GameCheck,
  options: ProfitCurveOptions = {},
): Figure {
  const names = z.array(z.string()).min(1).optional();
  const absent = (instead: string): z.ZodType => z.undefined(`left out: use ${instead}`).optional();
  const shape = { reach: z.number().positive().optional(), terminals: names, players: names };
  if (isGameSubject(outcome)) {
    checkOptions(options, { ...shape, terminals: absent("players for a game") });
    const { reach, players, ...rest } = options;
    return drawChart(payoffChart(outcome, reach, players), rest);
  }
  if (!isOutcome(outcome)) {
    throw wrongResult(outcome, "a game, or a result of solve, verify or evaluate");
  }
  checkOptions(options, { ...shape, players: absent("terminals for a port") });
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
