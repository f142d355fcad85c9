// `Math.exp` is a call out of compiled code, and the allocation needs many. This one inlines into
// the Newton step. Elsewhere it might not, and its argument and result would be boxed on the heap.

const STEPS = 32;
const LIMIT = 700;
const WHOLES = Float64Array.from({ length: 2 * LIMIT + 1 }, (_, at) => Math.exp(at - LIMIT));
const FRACTIONS = Float64Array.from({ length: STEPS }, (_, at) => Math.exp(at / STEPS));

/** exp to rounding, for an argument within ±1/32. */
function series(value: number): number {
  const square = value * value;
  return 1 + value + square * (1 / 2 + value * (1 / 6) +
        square * (1 / 24 + value * (1 / 120) + square * (1 / 720 + value * (1 / 5040))));
}

/** exp to a few units in the last place: two table entries, and a series for the remainder. */
export function exponential(value: number): number {
  if (Math.abs(value) < 1 / STEPS) return series(value);
  if (!(Math.abs(value) < LIMIT)) return Math.exp(value);
  const steps = value * STEPS | 0;
  return WHOLES[(steps >> 5) + LIMIT] * FRACTIONS[steps & STEPS - 1] *
    series(value - steps / STEPS);
}

/** ln to rounding, by a series where the argument is within 1/32 of 1. */
export function logarithm(value: number): number {
  const gap = value - 1;
  if (!(Math.abs(gap) < 1 / STEPS)) return Math.log(value);
  const ratio = gap / (2 + gap);
  const square = ratio * ratio;
  return ratio * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7 + square * (2 / 9)))));
}
