import * as Plot from "@observablehq/plot";
import { interval } from "../../core/validation.ts";
import { median } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { bestResponseCurves } from "../../port/check/curves.ts";
import type { Outcome } from "../../port/outcome.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { solving } from "../../port/solve/solve.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { checkOptions, drawChart, type FigureOptions } from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { withUnit } from "../format.ts";
import { isEquilibrium, isOutcome } from "../kinds/port/outcome.ts";
import { portLabels } from "../labels.ts";

/** The options of `plotBestResponses`, beside Plot's. */
export interface BestResponseOptions extends FigureOptions {
  /** The rival's prices to answer. Default: within the bounds, up to twice the marked prices. */
  range?: readonly [number, number];
}

/** A step this many times the usual one is a jump, and is left as a gap. */
const JUMP = 6;

/** Numbers the unbroken stretches of a curve. */
function stretches(responses: number[], spacing: number): number[] {
  const steps = responses.map((price, at) => Math.abs(price - (responses[at - 1] ?? price)));
  const jump = Math.max(JUMP * median(steps), 1.5 * spacing);
  let stretch = 0;
  return steps.map((step) => step > jump ? ++stretch : stretch);
}

/**
 * For two terminals, each one's best price against the other's. Equilibria lie where the curves
 * cross. It marks the prices of a result, or else those that `solve` finds for the scenario.
 *
 * ```ts
 * import { duopoly, plotBestResponses } from "portgame";
 * plotBestResponses(duopoly(), { range: [60, 140] });
 * ```
 */
export function plotBestResponses(
  subject: Scenario | Outcome,
  options: BestResponseOptions = {},
): Figure {
  checkOptions(options, { range: interval().optional() });
  const outcome = isOutcome(subject) ? subject : finish(solving(validateScenario(subject)));
  const { scenario, prices } = outcome;
  const { players, variables, roster, strategy } = portLabels(
    isOutcome(subject) ? scenario : subject,
  );
  const playing = players.map((_, player) => variables.findIndex(({ owner }) => owner === player));
  const [low, high] = scenario.priceBounds ?? [0, Infinity];
  const far = 2 *
    Math.max(...playing.map((at) => prices[at]), -1 / scenario.demand.priceCoefficient);
  const { range = [low, Math.min(high, far)], ...rest } = options;
  const curves = bestResponseCurves(scenario, range as [number, number]);
  const [across, up] = playing;
  const lines = players.map((terminal, player) => {
    const points = curves.filter((point) => point.terminal === terminal);
    const spacing = (range[1] - range[0]) / points.length;
    const stretch = stretches(points.map((point) => point.prices[playing[player]]), spacing);
    return Plot.line(points, {
      x: (point) => point.prices[across],
      y: (point) => point.prices[up],
      z: stretch,
      stroke: "terminal",
      strokeWidth: 2,
    });
  });
  const marked = playing.map((at) => inWords(prices[at])).join(", ");
  const axis = (name: string): Plot.ScaleOptions => (
    { label: withUnit(`Price of ${name}`, strategy.unit), grid: true, inset: 8, ticks: 6 }
  );
  return drawChart({
    title: `${scenario.name ?? "Port"}: each terminal's best response to the other`,
    keys: [{
      label: `${isEquilibrium(outcome) ? "Equilibrium" : "Prices"} (${marked})`,
      symbol: "ring",
    }],
    roster,
    panels: [{
      height: 440,
      x: axis(players[0]),
      y: axis(players[1]),
      color: { domain: players },
      marks: [...lines, Plot.dot([[prices[across], prices[up]]], { r: 6, stroke: INK })],
    }],
  }, rest);
}
