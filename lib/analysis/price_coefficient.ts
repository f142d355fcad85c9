// Estimates b, from one elasticity or from the costs that are known.
import { drags } from "../port/demand/slopes.ts";
import { option, phrase } from "../core/phrase.ts";
import { InputError, quote } from "../core/errors.ts";
import { climbPeaks, crossing, type Point } from "../numeric/line_search.ts";
import { evenlySpaced, sum } from "../core/numbers.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "../port/model.ts";
import type { ObservedPort } from "../port/scenario/scenario.ts";
import { terminalIndex } from "../port/scenario/validate.ts";
import { boundAt, kinkAt } from "../port/warnings.ts";
import { impliedCosts, nonPlayingCosts, observedModel } from "./implied_costs.ts";

/** Samples a measure over ln |b|, for 1/|b| from a ten-thousandth of the mean price to 100 times it. */
function overCoefficients(
  observed: ObservedPort,
  measure: (model: Model) => number,
): { curve: (at: number) => number; samples: Point[] } {
  const meanPrice =
    sum(observed.terminals.map(({ price = 0 }) => price)) / observed.terminals.length || 1;
  const curve = (at: number): number => {
    const model = observedModel(observed, -Math.exp(at));
    return model.sites.every(({ stiffness }) => stiffness > 0) ? measure(model) : NaN;
  };
  const samples = evenlySpaced(Math.log(0.01 / meanPrice), Math.log(1e4 / meanPrice), 140)
    .map((at) => ({ at, value: curve(at) })).filter(({ value }) => Number.isFinite(value));
  return { curve, samples };
}

export function coefficientFromElasticity(
  observed: ObservedPort,
  name: string,
  elasticity: number,
): number {
  const index = terminalIndex(observed, name);
  const { curve, samples } = overCoefficients(observed, (model) => {
    const site = model.sites[index];
    const response = (1 - drags(model.allocation)(site, site)) / site.stiffness;
    return model.allocation.priceCoefficient * site.price * response - elasticity;
  });
  const past = samples.findIndex(({ value }) => value <= 0);
  if (past > 0) return -Math.exp(crossing(curve, samples[past - 1], samples[past]));
  const reached = samples.map(({ value }) => value + elasticity);
  throw new InputError(
    `No price coefficient gives ${
      quote(name)
    } an elasticity of ${elasticity}. With this waiting cost and these ` +
      `shares it lies between ${inWords(Math.min(...reached, 0), 3)} and 0.`,
  );
}

/** The b at which the implied costs come nearest to the known ones, by least squares. */
export function coefficientFromCosts(observed: ObservedPort): number {
  const probe = observedModel(observed, -1);
  const known = probe.sites.flatMap((site) => {
    const { unitCost } = observed.terminals[site.index];
    const silent = site.fixedPrice !== undefined ||
      site.coalition.some((member) => kinkAt(member) || boundAt(probe, member));
    return unitCost === undefined || silent ? [] : [{ index: site.index, unitCost }];
  });
  if (known.length === 0) {
    throw new InputError(
      [
        phrase`demand.priceCoefficient is missing. Give it, or ${
          option("elasticity")
        }, or the unitCost of a terminal `,
        "that sets its own price away from any bound or rent threshold.",
      ],
    );
  }
  const { curve, samples } = overCoefficients(observed, (model) => {
    const { costs } = impliedCosts(model, nonPlayingCosts(observed));
    return -sum(known.map(({ index, unitCost }) => (costs[index] - unitCost) ** 2));
  });
  const [best] = samples.length > 2 ? climbPeaks(curve, samples, 1e-12) : [];
  if (best && best.at > samples[0].at && best.at < samples[samples.length - 1].at) {
    return -Math.exp(best.at);
  }
  throw new InputError(
    "No demand.priceCoefficient fits the known unit costs: after rent and congestion, they leave no " +
      "margin that competition could explain. Check those costs, or give the coefficient.",
  );
}
