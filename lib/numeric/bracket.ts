// The root of a falling function of one variable, by Newton's method within a bracket.

const MOST_TURNS = 200;

/** `measure` gives the function's value, and how fast it falls. The root is found to rounding. */
export function solveFalling(
  measure: (at: number) => { excess: number; fall: number },
  start: number,
  low = -Infinity,
  high = Infinity,
): number {
  let at = start;
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const { excess, fall } = measure(at);
    const next = at + excess / fall;
    if (!(Math.abs(next - at) > 1e-13 * Math.abs(at))) return Number.isNaN(next) ? at : next;
    if (excess > 0) low = at;
    else high = at;
    if (!(high - low > 1e-15 * Math.abs(at))) break;
    at = next > low && next < high || high - low === Infinity ? next : (low + high) / 2;
  }
  return at;
}
