// Appendix C: Saeed and Larsen's first-order conditions, which hold every waiting cost constant.
import { krylovStep } from "../numeric/krylov.ts";
import { solveEquations } from "../numeric/newton.ts";
import { InputError } from "../core/errors.ts";
import { clamp } from "../core/numbers.ts";
import { Conditions, marginalRates } from "../port/solve/conditions.ts";
import { openingPrices } from "../port/solve/exact.ts";
import { Model } from "../port/model.ts";
import { userPrices } from "../port/prices.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { type Check, verify } from "../port/check/verify.ts";

export function appendixShortcut(scenario: Scenario): Check {
  const model = new Model(validateScenario(scenario));
  const { demand } = model;
  // The shortcut's slopes of demand are those of the same port with no waiting, at the true volumes.
  const uncongested = new Model({
    ...model.scenario,
    waitingCost: undefined,
    priceBounds: [model.lowestPrice, model.highestPrice],
    terminals: model.scenario.terminals.map((one) => ({ ...one, waitingCost: undefined })),
  });
  const scale = -model.priceCoefficient;
  const [lower, upper, start] = [model.lower, model.upper, openingPrices(model)].map((prices) =>
    prices.map((price) => price * scale)
  );
  const conditions = new Conditions(uncongested);
  const gaps = new Float64Array(start.length);
  const residual = (point: Float64Array): Float64Array => {
    const prices = point.map((value) => value / scale);
    demand.allocate(prices);
    uncongested.demand.observe(
      prices,
      demand.products.map(({ volume }) => Math.max(volume, 1e-300)),
    );
    uncongested.demand.linearize();
    conditions.priceGaps(marginalRates(model), gaps);
    return point.map((value, at) => clamp(scale * gaps[at], value - upper[at], value - lower[at]));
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
    userPrices(
      model,
      root.map((value, at) => clamp(value / scale, model.lower[at], model.upper[at])),
    ),
  );
}
