import * as Plot from "@observablehq/plot";
import { interval } from "../../core/validation.ts";
import { median } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { gameResponseCurves } from "../../game/curves.ts";
import type { GameDefinition } from "../../game/definition.ts";
import type { GameCheck } from "../../game/solve_game.ts";
import { bestResponseCurves } from "../../port/check/curves.ts";
import type { Outcome } from "../../port/outcome.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { solving } from "../../port/solve/solve.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { checkOptions, drawChart, type FigureOptions } from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { withUnit } from "../format.ts";
import { isEquilibrium, isOutcome } from "../kinds/port/outcome.ts";
import { gameLabels, nameOf, portLabels } from "../labels.ts";
import type { Labels } from "../page.ts";
import { gameAndPoint, isGameSubject } from "./game_subject.ts";

/** The options of `plotBestResponses`, beside Plot's. */
export interface BestResponseOptions extends FigureOptions {
  /**
   * The rival's choices to answer. Default: a game's bounds, or within a port's bounds up to twice
   * the marked prices.
   */
  range?: readonly [number, number];
}

/** What is drawn, for a port or a game. Every point is a pair of the two players' choices. */
interface Responses {
  result: Outcome | GameCheck;
  title: string;
  labels: Labels;
  /** For each player, its best responses to evenly spaced choices of the other. NaN for none. */
  curves: number[][][];
  marked: number[];
  markedAs: string;
}

/** A step this many times the usual one is a jump, and is left as a gap. */
const JUMP = 6;

/** Numbers the unbroken stretches of a curve. */
function stretches(responses: number[], spacing: number): number[] {
  const steps = responses.map((price, at) => Math.abs(price - (responses[at - 1] ?? price)));
  const jump = Math.max(JUMP * median(steps.map((step) => step || 0)), 1.5 * spacing);
  let stretch = 0;
  return steps.map((step) => step > jump ? ++stretch : stretch);
}

function portResponses(subject: Scenario | Outcome, range?: readonly [number, number]): Responses {
  const outcome = isOutcome(subject) ? subject : finish(solving(validateScenario(subject)));
  const { scenario, prices } = outcome;
  const labels = portLabels(isOutcome(subject) ? scenario : subject);
  const playing = labels.players
    .map((_, player) => labels.variables.findIndex(({ owner }) => owner === player));
  const marked = playing.map((at) => prices[at]);
  const [low, high] = scenario.priceBounds ?? [0, Infinity];
  const far = 2 * Math.max(...marked, -1 / scenario.demand.priceCoefficient);
  const points = bestResponseCurves(scenario, range ?? [low, Math.min(high, far)]);
  return {
    result: outcome,
    title: `${nameOf(scenario)}: each terminal's best response to the other`,
    labels,
    curves: labels.players.map((name) =>
      points.filter(({ terminal }) => terminal === name)
        .map((point) => playing.map((at) => point.prices[at]))
    ),
    marked,
    markedAs: isEquilibrium(outcome) ? "Equilibrium" : "Prices",
  };
}

function gameResponses(
  subject: GameDefinition | GameCheck,
  range?: readonly [number, number],
): Responses {
  const { game, point } = gameAndPoint(subject);
  return {
    result: point,
    title: "Each player's best response to the other",
    labels: gameLabels(point.players, point.owners),
    curves: gameResponseCurves(game, range),
    marked: point.strategies,
    markedAs: point.status === "equilibrium" ? "Equilibrium" : "Not an equilibrium",
  };
}

/**
 * For two terminals or players, each one's best choice against the other's. Equilibria lie where the
 * curves cross. It marks the point of a result, or else the one found for the scenario or game.
 *
 * ```ts
 * import { duopoly, plotBestResponses } from "portgame";
 * plotBestResponses(duopoly(), { range: [60, 140] });
 * ```
 *
 * @param subject A port or game of two players, or a result of one.
 * @param options The `range` to draw, with Plot's options.
 * @category Plots
 */
export function plotBestResponses(
  subject: Scenario | Outcome | GameDefinition | GameCheck,
  options: BestResponseOptions = {},
): Figure {
  checkOptions(options, { range: interval().optional() });
  const { range, ...rest } = options;
  const { result, title, labels: { players, roster, strategy }, curves, marked, markedAs } =
    isGameSubject(subject) ? gameResponses(subject, range) : portResponses(subject, range);
  // A step is judged on the axis that it is drawn on, since two players' units may differ.
  const lines = curves.map((points, player) => {
    const answered = curves[1 - player].map((point) => point[player]);
    const spacing = (answered[answered.length - 1] - answered[0]) / points.length;
    return Plot.line(points.map(([x, y]) => ({ x, y, player: players[player] })), {
      x: "x",
      y: "y",
      z: stretches(points.map((point) => point[player]), spacing),
      stroke: "player",
      strokeWidth: 2,
    });
  });
  const axis = (name: string): Plot.ScaleOptions => (
    {
      label: withUnit(`${strategy.word} of ${name}`, strategy.unit),
      grid: true,
      inset: 8,
      ticks: 6,
    }
  );
  return drawChart({
    result,
    title,
    keys: [{
      label: `${markedAs} (${marked.map((one) => inWords(one)).join(", ")})`,
      symbol: "ring",
    }],
    roster,
    panels: [{
      height: 440,
      x: axis(players[0]),
      y: axis(players[1]),
      color: { domain: players },
      marks: [...lines, Plot.dot([marked], { r: 6, stroke: INK })],
    }],
  }, rest);
}
