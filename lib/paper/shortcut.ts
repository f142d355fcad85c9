// Appendix C: Saeed and Larsen's first-order conditions, which hold every waiting cost constant.
import { krylovStep } from "../numeric/krylov.ts";
import { solveEquations } from "../numeric/newton.ts";
import { InputError } from "../core/errors.ts";
import { clamp } from "../core/numbers.ts";
import { firstOrderConditions, marginalRates, retained } from "../port/solve/conditions.ts";
import { openingPrices } from "../port/solve/exact.ts";
import { Model } from "../port/model.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { type Check, verify } from "../port/check/verify.ts";

export function appendixShortcut(scenario: Scenario): Check {
  const model = new Model(validateScenario(scenario));
  const { sites, allocation } = model;
  const scale = -allocation.priceCoefficient;
  const [lower, upper, start] = [model.lower, model.upper, openingPrices(model)].map((prices) =>
    prices.map((price) => price * scale)
  );
  const conditions = new Float64Array(sites.length);
  const residual = (point: Float64Array): Float64Array => {
    allocation.allocate(point.map((value) => value / scale));
    for (const site of sites) site.stiffness = 1;
    firstOrderConditions(model, marginalRates(model), conditions);
    return point.map((value, at) =>
      clamp(scale * conditions[at] / retained(sites[at]), value - upper[at], value - lower[at])
    );
  };
  const newtonStep = (point: Float64Array, values: Float64Array): Float64Array =>
    krylovStep(residual, point, values);
  const root = solveEquations({ lower, upper, residual, newtonStep, precision: 1e-13 }, start);
  if (!residual(root).every((value) => Math.abs(value) < 1e-7)) {
    throw new InputError(
      "Appendix C's conditions have no solution that could be found. They assume no rent steps and light congestion.",
    );
  }
  return verify(
    scenario,
    Array.from(root, (value, at) => clamp(value / scale, model.lower[at], model.upper[at])),
  );
}
