// Newton within a bracket on one unknown. It is slower than Newton on all at once, but cannot diverge.
import { clamp } from "../../core/numbers.ts";

/** Finds where a falling function is 0, and evaluates it there last. It fails only at a jump. */
export function closeBracket(
  measure: (at: number) => { excess: number; fall: number },
  start: number,
): boolean {
  let low = -Infinity;
  let high = Infinity;
  for (let turn = 0, at = start, stride = 2, lastExcess = Infinity; turn < 400; turn++) {
    const { excess, fall } = measure(at);
    const resolution = 4 * Number.EPSILON * (1 + Math.abs(at));
    const near = Math.abs(excess) < 1e-6 + 4 * resolution;
    if (Math.abs(excess) < 1e-14 || (high - low < resolution && near)) {
      return true;
    }
    if (high - low < resolution || Number.isNaN(excess)) break;
    if (excess > 0) low = at;
    else high = at;
    const step = excess / fall;
    if (Math.abs(step) < resolution && near) return true;
    const next = at + clamp(step, -stride, stride);
    stride *= 4;
    const slow = Math.abs(excess) > lastExcess / 2 && high - low < Infinity;
    lastExcess = Math.abs(excess);
    if (next > low && next < high && !slow) at = next;
    else if (high - low < Infinity) at = (low + high) / 2;
    else at += Math.sign(excess);
  }
  return false;
}
