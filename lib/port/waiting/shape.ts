// The shape of a waiting cost: where it falls fast enough to matter.
import { crossing } from "../../numeric/line_search.ts";
import type { WaitingCost } from "../scenario/scenario.ts";

function polynomialAt(coefficients: number[], at: number): number {
  return coefficients.reduceRight((value, coefficient) => value * at + coefficient, 0);
}

/** The roots in (0, limit). Between two roots of its derivative a polynomial has at most one. */
function roots(coefficients: number[], limit: number): number[] {
  if (coefficients.length < 2) return [];
  const derivative = coefficients.slice(1).map((coefficient, power) => coefficient * (power + 1));
  const curve = (at: number): number => polynomialAt(coefficients, at);
  const ends = [0, ...roots(derivative, limit), limit].map((at) => ({ at, value: curve(at) }));
  return ends.slice(1).flatMap((end, before) =>
    end.value * ends[before].value < 0 ? [crossing(curve, ends[before], end)] : []
  );
}

/** The ranges of utilization, up to `limit`, in which 1 − b Σ weight(k) c_k u^k is negative. */
function negativeRanges(
  cost: WaitingCost | undefined,
  priceCoefficient: number,
  limit: number,
  weight: (power: number) => number,
): [number, number][] {
  if (
    cost?.kind !== "polynomial" || cost.coefficients.every((value, power) => !power || value >= 0)
  ) return [];
  const coefficients = cost.coefficients.map((value, power) =>
    power ? -priceCoefficient * weight(power) * value : 1
  );
  const ends = [...roots(coefficients, limit), limit];
  return ends.flatMap((end, at) => at % 2 ? [[ends[at - 1], end]] : []);
}

/** Where 1 − b u f′(u) is negative, so that the same prices can give several allocations. */
export function foldedRanges(
  cost: WaitingCost | undefined,
  priceCoefficient: number,
  limit: number,
): [number, number][] {
  return negativeRanges(cost, priceCoefficient, limit, (power) => power);
}

/** Where revenue is convex in volume at a given log sum, so that profit can peak on either side. */
export function convexRanges(
  cost: WaitingCost | undefined,
  priceCoefficient: number,
  limit: number,
): [number, number][] {
  return negativeRanges(cost, priceCoefficient, limit, (power) => power * (power + 1));
}
