// The waiting cost that the paper fits for Busan (Eq. 18). It can fall as a terminal gets busier.
import { z } from "zod";
import { anyNumber } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import { crossing } from "../../numeric/line_search.ts";
import type { CostOf, Curve, Load, WaitingKind } from "./kind.ts";

const MOST_COEFFICIENTS = 9;

class PolynomialCurve implements Curve {
  private readonly perVolume: number = NaN;
  private readonly coefficients: Float64Array;

  constructor(coefficients: number[], capacity: number) {
    this.perVolume = 1 / capacity;
    this.coefficients = new Float64Array(coefficients);
  }

  congest(load: Load): void {
    const { coefficients } = this;
    const utilization = load.volume * this.perVolume;
    let value = 0, slope = 0, halfCurvature = 0;
    for (let power = coefficients.length - 1; power >= 0; power--) {
      halfCurvature = halfCurvature * utilization + slope;
      slope = slope * utilization + value;
      value = value * utilization + coefficients[power];
    }
    load.congestion = value;
    load.stiffness = 1 - utilization * slope;
    load.stiffnessSlope = -utilization * (slope + 2 * utilization * halfCurvature);
  }
}

/** The roots in (0, limit). Between two roots of its derivative a polynomial has at most one. */
export function roots(coefficients: number[], limit: number): number[] {
  if (coefficients.every((value) => value >= 0)) return [];
  const derivative = coefficients.slice(1).map((coefficient, power) => coefficient * (power + 1));
  const curve = (at: number): number =>
    coefficients.reduceRight((value, next) => value * at + next, 0);
  const ends = [0, ...roots(derivative, limit), limit].map((at) => ({ at, value: curve(at) }));
  return ends.slice(1).flatMap((end, before) =>
    end.value * ends[before].value < 0 ? [crossing(curve, ends[before], end)] : []
  );
}

export const polynomial: WaitingKind<CostOf<"polynomial">> = {
  kind: "polynomial",
  fields: { coefficients: z.array(anyNumber).min(1).max(MOST_COEFFICIENTS) },
  numbers: { coefficients: { label: "Waiting cost coefficient c", unit: "perTeu" } },
  formula: "f(u) = c0 + c1 u + c2 u² + …",
  flag: "C0,C1,...",
  fromNumbers: (coefficients) => ({ coefficients }),
  words: ({ coefficients }) =>
    coefficients.map((value, power) => inWords(value) + (["", " u"][power] ?? ` u^${power}`))
      .join(" + ").replaceAll("+ -", "- "),
  curve: ({ coefficients }, { capacity }, priceCoefficient) =>
    new PolynomialCurve(coefficients.map((value) => priceCoefficient * value), capacity),
  shape({ coefficients }, priceCoefficient, limit) {
    /** Where 1 − b Σ weight(k) c_k u^k is negative. */
    const negative = (weight: (power: number) => number): [number, number][] => {
      const terms = coefficients.map((value, power) =>
        power ? -priceCoefficient * weight(power) * value : 1
      );
      const ends = [...roots(terms, limit), limit];
      return ends.flatMap((end, at) => at % 2 ? [[ends[at - 1], end]] : []);
    };
    return {
      turns: roots(coefficients.slice(1).map((value, at) => value * (at + 1) ** 2), limit),
      folded: negative((power) => power),
      convex: negative((power) => power * (power + 1)),
    };
  },
};
