// `Math.exp` is a call out of compiled code, and the allocation needs several. This one inlines.
// It works in place because, where it is not inlined, an argument or a result would be boxed.

const STEPS = 32;
/** Beyond this, exp is 0 or infinite in double precision. */
const LIMIT = 750;
const WHOLES = Float64Array.from({ length: 2 * LIMIT + 1 }, (_, at) => Math.exp(at - LIMIT));
const FRACTIONS = Float64Array.from({ length: STEPS }, (_, at) => Math.exp(at / STEPS));

/** Holds the number that `exponentiate` works on. */
export const register: Float64Array = new Float64Array(1);

/** Replaces `register[0]` by its exp, to rounding: two table entries, and a series for the rest. */
export function exponentiate(): void {
  let rest = register[0];
  let scale = 1;
  if (Math.abs(rest) >= 1 / STEPS) {
    if (Math.abs(rest) > LIMIT) rest = rest > 0 ? LIMIT : -LIMIT;
    const steps = rest * STEPS | 0;
    scale = WHOLES[(steps >> 5) + LIMIT] * FRACTIONS[steps & STEPS - 1];
    rest -= steps / STEPS;
  }
  const square = rest * rest;
  const tail = 1 / 24 + rest * (1 / 120) + square * (1 / 720 + rest * (1 / 5040));
  register[0] = scale * (1 + rest + square * (1 / 2 + rest * (1 / 6) + square * tail));
}
