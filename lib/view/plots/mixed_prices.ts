import * as Plot from "@observablehq/plot";
import { InputError } from "../../core/errors.ts";
import type { MixedSolution } from "../../port/mixed/solve_mixed.ts";
import {
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import type { Figure } from "../figure/figure.ts";
import { perTeu, withUnit } from "../format.ts";
import { distributionsOf } from "../kinds/port/mixing.ts";
import { isOutcome } from "../kinds/port/outcome.ts";
import { nameOf, portLabels } from "../labels.ts";

const MOST_CURVES = 10;

/**
 * The prices that players draw by chance: for each, the chance of a price up to any level, and its
 * mean.
 *
 * ```ts
 * import { busan, plotMixedPrices, solveMixed } from "portgame";
 * plotMixedPrices(await solveMixed(busan({ scheme: 3, tau: 0.1 })));
 * ```
 *
 * @param solution A result of `solveMixed` in which someone mixes.
 * @param options Plot's options, with a `title`, `subtitle` and `caption`.
 * @category Plots
 */
export function plotMixedPrices(solution: MixedSolution, options: FigureOptions = {}): Figure {
  if (!isOutcome(solution)) throw wrongResult(solution, "a result of solveMixed");
  checkOptions(options);
  const all = distributionsOf(solution);
  if (all.length === 0) {
    throw new InputError("Every price here is steady, so there is no distribution to draw.");
  }
  const drawn = all.slice(0, MOST_CURVES);
  const steps = drawn.flatMap(({ name, draws }) => {
    let chance = 0;
    return [{ ...draws[0], chance: 0 }, ...draws].map((draw) => (
      { name, price: draw.price, chance: chance += 100 * draw.chance }
    ));
  });
  const means = drawn.map(({ name, mean }) => (
    {
      name,
      price: mean,
      chance: steps.findLast((one) => one.name === name && one.price <= mean)!.chance,
    }
  ));
  const channels = { x: "price", y: "chance" };
  return drawChart({
    result: solution,
    title: `${nameOf(solution.scenario)}: prices that are drawn by chance`,
    keys: [{ label: "Mean price", symbol: "dot" }],
    caption: ["Each player draws on its own.", ...cutNotes(MOST_CURVES, all.length)].join(" "),
    roster: portLabels(solution.scenario).roster,
    panels: [{
      x: { label: withUnit("Price", perTeu(solution.scenario.currency)), nice: true },
      y: { label: "Chance of this price or less (%)", domain: [0, 100], grid: true },
      color: { domain: drawn.map(({ name }) => name) },
      marks: [
        Plot.line(steps, { ...channels, stroke: "name", curve: "step-after" }),
        Plot.dot(means, { ...channels, fill: "name", r: 4 }),
      ],
    }],
  }, options);
}
