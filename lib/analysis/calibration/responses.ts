// Finds the b, μ and θ that are missing. Each b tried gets the μ and θ that suit it, so that the
// answer meets every elasticity at once. Segments affect each other through the queues, so they are
// fitted in turn until none changes (the Gauss–Seidel method).
import { inContext, InputError, quote } from "../../core/errors.ts";
import { evenlySpaced, sum } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { inWords } from "../../core/words.ts";
import { climbPeaks, crossing, type Point } from "../../numeric/line_search.ts";
import type { Model } from "../../port/model.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { servicesOf } from "../../port/scenario/segments.ts";
import { constraintOn, impliedCosts, nonPlayingCosts } from "./implied_costs.ts";
import { groupElasticity, observedModel, type Responses } from "./observed.ts";
import { isFittedToCosts, type SegmentTargets, type Target, type Targets } from "./targets.ts";

const LEAST_SUBSTITUTION = 0.001;
const MOST_THETA = 0.999999;

const MOST_SWEEPS = 100;

export function fitResponses(observed: ObservedPort, segments: SegmentTargets[]): Responses[] {
  const services = servicesOf(observed);
  const meanPrices = segments.map(({ places }) =>
    sum(places.map((at) => services[at].service.price ?? 0)) / places.length || 1
  );
  const fitted = segments.map(({ given }, at): Responses => ({
    theta: given.theta ?? 0,
    priceCoefficient: given.priceCoefficient ?? -3 / meanPrices[at],
    portSubstitution: given.portSubstitution ?? 1,
  }));
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    let failure: unknown;
    segments.forEach((segment, at) => {
      const before = fitted[at];
      const modelAt = (responses: Responses): Model =>
        observedModel(observed, fitted.with(at, responses));
      const near = sweep > 0 ? before.priceCoefficient : undefined;
      try {
        fitted[at] = fitSegment(new Fit(observed, segment, modelAt, meanPrices[at], near));
      } catch (error) {
        if (segment.name === undefined || !(error instanceof InputError)) throw error;
        // The other segments may yet move to where this one can be met.
        failure ??= inContext(error, `For the segment ${quote(segment.name)}`);
      }
      for (const key of ["theta", "priceCoefficient", "portSubstitution"] as const) {
        change = Math.max(change, Math.abs((fitted[at][key] ?? 1) / (before[key] ?? 1) - 1) || 0);
      }
    });
    // A b that is fitted to costs is the top of a curve, which is known to fewer digits than a root.
    if (segments.length > 1 && change > (isFittedToCosts(segments) ? 1e-7 : 1e-10)) continue;
    if (failure) throw failure;
    return fitted;
  }
  throw new InputError(
    "The segments' elasticities could not all be met at once: each depends on the others through " +
      "the queues, and the fit did not settle. Give one segment's priceCoefficient.",
  );
}

function fitSegment(fit: Fit): Responses {
  const { given, targets } = fit.segment;
  const responses = fit.given(
    given.priceCoefficient ??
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
  private readonly targets: Targets;

  /** `near` is a b that is probably close to the answer. */
  constructor(
    private readonly observed: ObservedPort,
    readonly segment: SegmentTargets,
    private readonly modelAt: (responses: Responses) => Model,
    private readonly meanPrice: number,
    private readonly near?: number,
  ) {
    this.targets = segment.targets;
  }

  elasticity({ places }: Target, responses: Responses): number {
    return groupElasticity(this.modelAt(responses))(places);
  }

  /** The θ and μ that come nearest to their targets at this b, with θ ≤ μ ≤ 1. */
  given(priceCoefficient: number): Responses {
    const { segment: { given: demand }, targets } = this;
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
  private over(
    measure: (model: Model) => number,
    brackets?: (low: Point, high: Point) => boolean,
  ): [(at: number) => number, Point[]] {
    const { meanPrice } = this;
    const curve = (at: number): number => {
      const model = this.modelAt(this.given(-Math.exp(at)));
      return model.demand.terminals.every(({ stiffness }) => stiffness > 0) ? measure(model) : NaN;
    };
    if (this.near && brackets) {
      const samples = [-0.1, 0.1].map((shift) => Math.log(-this.near!) + shift)
        .map((at) => ({ at, value: curve(at) }));
      if (brackets(samples[0], samples[1])) return [curve, samples];
    }
    // Each sample costs a hundred models where μ and θ are both free.
    const count = this.targets.theta && this.targets.portSubstitution ? 29 : 140;
    const samples = evenlySpaced(Math.log(0.01 / meanPrice), Math.log(1e4 / meanPrice), count)
      .map((at) => ({ at, value: curve(at) })).filter(({ value }) => Number.isFinite(value));
    return [curve, samples];
  }

  fromElasticity({ places, value, subject }: Target): number {
    const [curve, samples] = this.over(
      (model) => groupElasticity(model)(places) - value,
      (low, high) => low.value > 0 && high.value <= 0,
    );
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
    const probe = this.modelAt({ theta: 0, priceCoefficient: -1 });
    const services = servicesOf(observed);
    const known = this.segment.places.flatMap((place) => {
      const [product, { unitCost }] = [probe.products[place], services[place].service];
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
