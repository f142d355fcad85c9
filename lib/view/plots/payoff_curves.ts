// `plotProfitCurves` for a game: a panel for each variable.
import { InputError, quote, suggest } from "../../core/errors.ts";
import { clamp, evenlySpaced } from "../../core/numbers.ts";
import { payoffCurve } from "../../game/curves.ts";
import type { GameDefinition } from "../../game/definition.ts";
import type { GameCheck } from "../../game/solve_game.ts";
import type { Chart } from "../figure/chart.ts";
import { gameLabels } from "../labels.ts";
import { CURVE_POINTS, curvePanel, MOST_PANELS } from "./curve_panel.ts";
import { gameAndPoint } from "./game_subject.ts";

/** Each variable over its whole range, or within `reach` of its present value. */
export function payoffChart(
  subject: GameDefinition | GameCheck,
  reach = Infinity,
  wanted?: readonly string[],
): Chart {
  const { game, point } = gameAndPoint(subject);
  const { players, owners, strategies, bestResponses } = point;
  const { variables, roster, strategy, payoff } = gameLabels(players, owners);
  const drawn = wanted?.flatMap((name) => {
    if (players.includes(name)) return game.players[players.indexOf(name)].variables;
    throw new InputError(`No player is named ${quote(name)}. ${suggest(name, players)}`);
  }) ?? [...owners.keys()].slice(0, MOST_PANELS);
  let gaps = false;
  const panels = drawn.map((variable) => {
    const present = strategies[variable];
    const [low, high] = [present - reach, present + reach]
      .map((end) => clamp(end, game.lower[variable], game.upper[variable]));
    // The check's best response may be on a peak too narrow for the even points.
    const places = [
      ...evenlySpaced(low, high, CURVE_POINTS),
      present,
      clamp(bestResponses[variable], low, high),
    ];
    const { curve, peak } = payoffCurve(game, Float64Array.from(strategies), variable, places);
    gaps ||= curve.some(({ value }) => value === -Infinity);
    const [{ name }, player] = [variables[variable], players[owners[variable]]];
    const panel = curvePanel({
      name,
      player,
      curve,
      present,
      peak,
      across: strategy.word,
      up: payoff,
    });
    return {
      ...panel,
      x: { ...panel.x, domain: [low, high] },
      color: { domain: players, legend: false },
    };
  });
  return {
    result: point,
    title: "Payoff against own strategy",
    keys: [{ label: "Present strategy", symbol: "ring" }, { label: "Peak", symbol: "dot" }],
    caption: [
      "The other variables are held.",
      gaps &&
      `A gap is ${game.constraints ? "a broken constraint, or " : ""}a payoff of -Infinity.`,
      !wanted && owners.length > MOST_PANELS &&
      `The first ${MOST_PANELS} of ${owners.length} variables are drawn.`,
    ].filter(Boolean).join(" "),
    roster,
    panels,
  };
}
