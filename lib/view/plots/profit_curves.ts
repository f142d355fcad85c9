import { z } from "zod";
import { drawsOf, mixingOf } from "../kinds/port/mixing.ts";
import { countsOthers } from "../../port/model/players.ts";
import type { Product } from "../../port/model/products.ts";
import { validatePrices } from "../../port/prices.ts";
import { Model } from "../../port/model.ts";
import { InputError, quote } from "../../core/errors.ts";
import { clamp, evenlySpaced, highest } from "../../core/numbers.ts";
import type { GameDefinition } from "../../game/definition.ts";
import type { GameCheck } from "../../game/solve_game.ts";
import type { Point } from "../../numeric/line_search.ts";
import { objectiveCurve } from "../../port/check/curves.ts";
import { type Outcome, pricesOf } from "../../port/outcome.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";
import { type Check, verify } from "../../port/check/verify.ts";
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

function panelOf(outcome: Outcome, model: Model, product: Product, reach: number): ChartPanel {
  const { currency } = outcome.scenario;
  const { label: name, index, terminal, segment } = product;
  const prices = pricesOf(outcome);
  const objective = objectiveCurve(model, prices, mixingOf(outcome), product);
  const drawn = drawsOf(outcome, terminal.name, segment.name)
    ?.map(({ price, chance }) => ({ at: price, chance }));
  const present = drawn?.map(({ at }) => at) ?? [validatePrices(model, prices)[index]];
  const sampled = (centres: number[], reach: number): Point[] => {
    const [low, high] = [Math.min(...centres) - reach, Math.max(...centres) + reach].map((end) =>
      clamp(end, model.lower[index], model.upper[index])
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
    player: terminal.name,
    curve,
    present: present[0],
    drawn,
    peak: top(
      sampled([top(curve).at], 2 * reach / CURVE_POINTS).filter(({ at }) =>
        at >= first && at <= last
      ),
    ),
    across: withUnit("Price", perTeu(currency)),
    up: {
      word: countsOthers(model.playerOf[terminal.index]) ? "Objective" : "Profit",
      unit: perYear(currency),
    },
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
 *
 * @param outcome An outcome or solution of a port, a game, or a result of a game.
 * @param options The `terminals` to draw and the curves' `reach`, with Plot's options.
 * @category Plots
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
  const { scenario } = outcome;
  const { players, roster } = portLabels(scenario);
  const { reach, terminals = players.slice(0, MOST_PANELS), ...rest } = options;
  if (players.length === 0) {
    throw new InputError("Every terminal has a fixedPrice, so there is no profit curve to draw.");
  }
  const findings = "bestResponses" in outcome
    ? outcome as Check
    : verify(scenario, pricesOf(outcome));
  const model = new Model(validateScenario(scenario));
  const prices = validatePrices(model, pricesOf(outcome));
  const best = validatePrices(model, findings.bestResponsesBySegment ?? findings.bestResponses);
  const mixing = mixingOf(outcome);
  const panels = terminals.flatMap((name) => {
    const products = model.productsOf[terminalIndex(scenario, name)]
      .filter(({ fixedPrice }) => fixedPrice === undefined);
    if (products.length === 0) {
      throw new InputError(`${quote(name)} has a fixedPrice, so it has no profit curve.`);
    }
    return products.map((product) => {
      const wide = 1.5 * Math.abs(best[product.index] - prices[product.index]);
      const usual = -0.5 / product.segment.priceCoefficient;
      const drawn = drawsOf(outcome, name, product.segment.name)?.map(({ price }) => price);
      const spread = drawn && (Math.max(...drawn) - Math.min(...drawn)) / 2;
      const panel = panelOf(outcome, model, product, reach ?? (spread || Math.max(usual, wide)));
      return { ...panel, color: { domain: terminals, legend: false } };
    });
  });
  const caption = [
    "Profit is before fixed rent, and the other prices are held.",
    outcome.holders && "With shareholders, a player counts its share of each terminal's profit.",
    scenario.coalitions?.length && "An objective is own profit plus ρ times the partners'.",
    outcome.operators && model.players.some(({ terminals }) => terminals.length > 1) &&
    "An operator's objective counts all its terminals.",
    outcome.holders && "An objective is its operator's share of the profit of every terminal.",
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
