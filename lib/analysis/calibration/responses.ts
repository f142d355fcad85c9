// Finds the b, μ and θ that are missing. Each b tried gets the μ and θ that suit it, so that the
// answer meets every elasticity at once.
import { InputError } from "../../core/errors.ts";
import { evenlySpaced, sum } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { inWords } from "../../core/words.ts";
import { climbPeaks, crossing, type Point } from "../../numeric/line_search.ts";
import type { Model } from "../../port/model.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { constraintOn, impliedCosts, nonPlayingCosts } from "./implied_costs.ts";
import { groupElasticity, observedModel, type Responses } from "./observed.ts";
import type { Target, Targets } from "./targets.ts";

const LEAST_SUBSTITUTION = 0.001;
const MOST_THETA = 0.999999;

export function fitResponses(observed: ObservedPort, targets: Targets): Responses {
  const fit = new Fit(observed, targets);
  const responses = fit.given(
    observed.demand.priceCoefficient ??
      (targets.priceCoefficient ? fit.fromElasticity(targets.priceCoefficient) : fit.fromCosts()),
  );
  const { theta, portSubstitution = 1 } = responses;
  for (const key of ["portSubstitution", "theta"] as const) {
    const target = targets[key];
    if (!target) continue;
    const reached = fit.elasticity(target, responses);
    if (Math.abs(reached - target.value) <= 1e-6 * Math.abs(target.value) + 1e-12) continue;
    const limit = key === "theta"
      ? "θ is as high as μ, or 1, allows: cargo cannot leave the region more readily than a port"
      : portSubstitution === 1
      ? "μ is 1: cargo cannot leave a port more readily than a terminal"
      : `μ is as low as θ, ${
        inWords(theta, 3)
      }, allows: cargo leaves a port at least as readily as the region`;
    throw new InputError(
      phrase`No demand.${key} gives ${target.subject} an elasticity of ${target.value}. With b at ${
        inWords(responses.priceCoefficient, 3)
      }, the nearest is ${inWords(reached, 3)}, where ${limit}. Change ${
        option(target.option)
      }, or what sets b.`,
    );
  }
  return responses;
}

class Fit {
  constructor(private readonly observed: ObservedPort, private readonly targets: Targets) {}

  elasticity({ places }: Target, responses: Responses): number {
    return groupElasticity(observedModel(this.observed, responses))(places);
  }

  /** The θ and μ that come nearest to their targets at this b, with θ ≤ μ ≤ 1. */
  given(priceCoefficient: number): Responses {
    const { observed: { demand }, targets } = this;
    const withTheta = (theta: number): Responses => {
      const at = (portSubstitution?: number): Responses => (
        { theta, priceCoefficient, ...portSubstitution !== undefined && { portSubstitution } }
      );
      return targets.portSubstitution
        ? this.nearest(targets.portSubstitution, at, [Math.max(theta, LEAST_SUBSTITUTION), 1])
        : at(demand.portSubstitution);
    };
    return targets.theta
      ? this.nearest(targets.theta, withTheta, [
        0,
        Math.min(MOST_THETA, demand.portSubstitution ?? 1),
      ])
      : withTheta(demand.theta ?? 0);
  }

  /** An elasticity grows in size with μ and with θ, so an end is nearest where none meets it. */
  private nearest(target: Target, at: (value: number) => Responses, ends: number[]): Responses {
    const gap = (value: number): number => this.elasticity(target, at(value)) - target.value;
    const [low, high] = ends.map((end) => ({ at: end, value: gap(end) }));
    return at(low.value > 0 ? high.value < 0 ? crossing(gap, low, high) : high.at : low.at);
  }

  /** Samples a measure over ln |b|, for 1/|b| from a ten-thousandth of the mean price to 100 times it. */
  private over(measure: (model: Model) => number): [(at: number) => number, Point[]] {
    const { observed } = this;
    const meanPrice =
      sum(observed.terminals.map(({ price = 0 }) => price)) / observed.terminals.length || 1;
    const curve = (at: number): number => {
      const model = observedModel(observed, this.given(-Math.exp(at)));
      return model.demand.terminals.every(({ stiffness }) => stiffness > 0) ? measure(model) : NaN;
    };
    // Each sample costs a hundred models where μ and θ are both free.
    const count = this.targets.theta && this.targets.portSubstitution ? 29 : 140;
    const samples = evenlySpaced(Math.log(0.01 / meanPrice), Math.log(1e4 / meanPrice), count)
      .map((at) => ({ at, value: curve(at) })).filter(({ value }) => Number.isFinite(value));
    return [curve, samples];
  }

  fromElasticity({ places, value, subject }: Target): number {
    const [curve, samples] = this.over((model) => groupElasticity(model)(places) - value);
    const past = samples.findIndex((sample) => sample.value <= 0);
    if (past > 0) return -Math.exp(crossing(curve, samples[past - 1], samples[past]));
    const reached = samples.map((sample) => sample.value + value);
    throw new InputError(
      `No price coefficient gives ${subject} an elasticity of ${value}. With this waiting cost ` +
        `and these shares it lies between ${inWords(Math.min(...reached, 0), 3)} and 0.`,
    );
  }

  /** The b at which the implied costs come nearest to the known ones, by least squares. */
  fromCosts(): number {
    const { observed } = this;
    const probe = observedModel(observed, { theta: 0, priceCoefficient: -1 });
    const known = probe.products.flatMap((product) => {
      const { unitCost } = observed.terminals[product.index];
      const silent = product.fixedPrice !== undefined || constraintOn(probe, product);
      return unitCost === undefined || silent ? [] : [{ index: product.index, unitCost }];
    });
    if (known.length === 0) {
      throw new InputError([
        phrase`demand.priceCoefficient is missing. Give it, or ${option("elasticity")}, `,
        "or the unitCost of a terminal that sets its own price away from any bound or rent threshold.",
      ]);
    }
    const [curve, samples] = this.over((model) => {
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
}
