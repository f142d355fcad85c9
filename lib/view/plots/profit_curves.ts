import { z } from "zod";
import { drawsOf, mixingOf } from "../kinds/port/mixing.ts";
import type { Site } from "../../port/site.ts";
import { Model } from "../../port/model.ts";
import { InputError, quote } from "../../core/errors.ts";
import { clamp, evenlySpaced, highest } from "../../core/numbers.ts";
import type { GameDefinition } from "../../game/definition.ts";
import type { GameCheck } from "../../game/solve_game.ts";
import type { Point } from "../../numeric/line_search.ts";
import { objectiveCurve } from "../../port/check/curves.ts";
import type { Outcome } from "../../port/outcome.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";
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
import { nameOf, portLabels } from "../labels.ts";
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

function panelOf(outcome: Outcome, model: Model, site: Site, reach: number): ChartPanel {
  const { scenario: { currency }, prices } = outcome;
  const { name, index, coalition } = site;
  const objective = objectiveCurve(model, prices, mixingOf(outcome), site);
  const drawn = drawsOf(outcome, name)?.map(({ price, chance }) => ({ at: price, chance }));
  const present = drawn?.map(({ at }) => at) ?? [prices[index]];
  const sampled = (centres: number[], reach: number): Point[] => {
    const [low, high] = [Math.min(...centres) - reach, Math.max(...centres) + reach].map((end) =>
      clamp(end, model.lowestPrice, model.highestPrice)
    );
    return [...new Set([...evenlySpaced(low, high, CURVE_POINTS), ...centres])].sort((
      first,
      second,
    ) => first - second)
      .map((at) => ({ at, value: objective(at) }));
  };
  const curve = sampled(present, reach);
  const top = (points: Point[]): Point => highest(points, ({ value }) => value);
  const [first, last] = [curve[0].at, curve[curve.length - 1].at];
  return curvePanel({
    name,
    player: name,
    curve,
    present: present[0],
    drawn,
    peak: top(
      sampled([top(curve).at], 2 * reach / CURVE_POINTS).filter(({ at }) =>
        at >= first && at <= last
      ),
    ),
    across: withUnit("Price", perTeu(currency)),
    up: { word: coalition.length > 1 ? "Objective" : "Profit", unit: perYear(currency) },
  });
}

/**
 * Each terminal's profit as its own price moves and the others' are held: the paper's Figures 6 and
 * 7. At an equilibrium every price sits on its peak. A coalition's member shows what it maximises.
 * For a result of `solveMixed` it shows the peaks that a player draws from, with their chances.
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
  const model = new Model(validateScenario(scenario));
  const mixing = mixingOf(outcome);
  const panels = terminals.map((name) => {
    const index = terminalIndex(scenario, name);
    if (!players.includes(name)) {
      throw new InputError(`${quote(name)} has a fixedPrice, so it has no profit curve.`);
    }
    const wide = 1.5 * Math.abs((bestResponses as number[])[index] - prices[index]);
    const usual = -0.5 / scenario.demand.priceCoefficient;
    const drawn = drawsOf(outcome, name)?.map(({ price }) => price);
    const spread = drawn && (Math.max(...drawn) - Math.min(...drawn)) / 2;
    const panel = panelOf(
      outcome,
      model,
      model.sites[index],
      reach ?? (spread || Math.max(usual, wide)),
    );
    return { ...panel, color: { domain: terminals, legend: false } };
  });
  const caption = [
    "Profit is before fixed rent, and the other prices are held.",
    scenario.coalitions?.length && "An objective is own profit plus ρ times the partners'.",
    outcome.operators && model.sites.some(({ owned }) => owned.length > 1) &&
    "An operator's objective counts all its terminals.",
    mixing.length > 0 &&
    "Each curve is a mean over the others' draws. The prices that a player draws earn it the same.",
    mixing.some((one) => one.terminals.length > 1) &&
    "Between them, its other prices move in step.",
    ...options.terminals ? [] : cutNotes(MOST_PANELS, players.length),
  ].filter(Boolean).join(" ");
  return drawChart({
    result: outcome,
    title: `${nameOf(scenario)}: profit against own price`,
    keys: [{ label: "Present price", symbol: "ring" }, { label: "Peak", symbol: "dot" }],
    caption,
    roster,
    panels,
  }, rest);
}
