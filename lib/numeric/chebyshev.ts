// A smooth function on [−1, 1] as a polynomial, from its values at Chebyshev's nodes.
import { indices } from "../core/numbers.ts";

const COUNT = 14;
const COSINES = Float64Array.from(
  indices(COUNT * COUNT),
  (at) => Math.cos(Math.PI * Math.floor(at / COUNT) * (at % COUNT + 0.5) / COUNT),
);
/** From 1 down to −1. */
export const NODES: Float64Array = COSINES.slice(COUNT, 2 * COUNT);

/** Row k holds the coefficients of T_k, by rising power. */
const POWERS = new Float64Array(COUNT * COUNT);
POWERS[0] = POWERS[COUNT + 1] = 1;
for (let at = 2 * COUNT; at < POWERS.length; at++) {
  POWERS[at] = (at % COUNT ? 2 * POWERS[at - COUNT - 1] : 0) - POWERS[at - 2 * COUNT];
}

/**
 * Coefficients by rising power, an even number of them, or nothing if the last terms of the series
 * pass `accuracy`. The terms of a series that passes fall so fast that powers lose no digits.
 */
export function fitPolynomial(values: ArrayLike<number>, accuracy: number): number[] | undefined {
  const powers: number[] = [];
  for (let power = 0; power < COUNT; power++) powers.push(-0);
  let tail = 0;
  for (let order = COUNT - 1; order >= 0; order--) {
    let term = 0;
    for (let node = 0; node < COUNT; node++) term += COSINES[order * COUNT + node] * values[node];
    term *= (order === 0 ? 1 : 2) / COUNT;
    if (order >= COUNT - 2) tail += Math.abs(term) / (order === COUNT - 1 ? 1 : 4);
    if (!(tail <= accuracy)) return undefined;
    for (let power = order; power >= 0; power -= 2) {
      powers[power] += term * POWERS[order * COUNT + power];
    }
  }
  return powers;
}
