// Appendix A as printed: plain Newton–Raphson on the volumes, with the dense Jacobian.
import { Matrix, solve } from "ml-matrix";
import { InputError } from "../../core/errors.ts";
import { logSumOfExponentials } from "../../core/numbers.ts";
import { Model } from "../model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validatePrices } from "../prices.ts";
import { validateScenario } from "../scenario/validate.ts";
import { SoleProductState } from "./state.ts";

/** The course of Appendix A's iteration. */
export interface NewtonAllocation {
  /** The last volumes. They solve Eqs. 1 to 6 only if `converged`. */
  volumes: number[];
  /** Whether every residual fell to ε. Undamped Newton can diverge. */
  converged: boolean;
  /** The start and each iterate, with its largest residual in TEU (Eq. A1). */
  iterations: { volumes: number[]; residual: number }[];
}

const EPSILON = 0.00001;
const MOST_ITERATIONS = 1000;
/** A step solves a dense system, at a cost of the cube of the terminals. */
const [MOST_TERMINALS, MOST_WORK] = [1000, 3e10];

export function appendixAllocation(
  scenario: Scenario,
  prices: readonly number[],
): NewtonAllocation {
  const model = new Model(validateScenario(scenario));
  if (model.segments.length > 1) {
    throw new InputError("Appendix A is for one kind of cargo, and has no place for segments.");
  }
  if (model.segments[0].substitution < 1) {
    throw new InputError(
      "Appendix A is for one port, and has no place for demand.portSubstitution.",
    );
  }
  if (model.terminals.length > MOST_TERMINALS) {
    throw new InputError(
      `The scenario has ${model.terminals.length} terminals. Appendix A solves a dense system at each ` +
        `step, and its limit is ${MOST_TERMINALS}. evaluate gives the same volumes.`,
    );
  }
  return newtonRaphson(model, validatePrices(model, prices));
}

export function newtonRaphson(model: Model, prices: Float64Array): NewtonAllocation {
  const [{ logBase, theta, priceCoefficient, shift }] = model.segments;
  const states = model.products.map((product) => new SoleProductState(product));
  const iterations: NewtonAllocation["iterations"] = [];
  let volumes = states.map(() => Math.exp(logBase - theta * shift) / states.length);
  while (iterations.length <= Math.min(MOST_ITERATIONS, MOST_WORK / states.length ** 3)) {
    for (const state of states) {
      state.volume = volumes[state.product.index];
      state.congest();
    }
    const utilities = states.map((state) =>
      state.product.baseUtility + priceCoefficient * prices[state.product.index] + state.congestion
    );
    const logSum = logSumOfExponentials(utilities); // Eq. 5
    const total = Math.exp(logBase + theta * logSum); // Eq. 4
    const shares = utilities.map((utility) => Math.exp(utility - logSum)); // Eq. 3
    const residuals = volumes.map((volume, at) => volume - total * shares[at]); // Eq. A1
    const residual = Math.max(...residuals.map(Math.abs));
    if (!Number.isFinite(residual)) break;
    iterations.push({ volumes, residual });
    if (residual <= EPSILON) return { volumes, converged: true, iterations };

    const slopes = states.map(({ stiffness, volume }) => volume ? (1 - stiffness) / volume : 0); // Eq. A3
    const jacobian = new Matrix(shares.map((share, row) =>
      slopes.map((slope, column) => { // Eqs. A6 and A7
        const own = row === column ? 1 : 0;
        return own - total * share * (own - (1 - theta) * shares[column]) * slope;
      })
    ));
    try {
      const step = solve(jacobian, Matrix.columnVector(residuals));
      volumes = volumes.map((volume, at) => volume - step.get(at, 0)); // Eq. A9
    } catch {
      break; // A singular Jacobian ends the iteration without convergence.
    }
  }
  return { volumes: iterations.at(-1)?.volumes ?? volumes, converged: false, iterations };
}
