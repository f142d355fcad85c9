// The highest point of a curve, from its values alone. Only the checks use this.

/** A point of a curve. */
export interface Point {
  at: number;
  value: number;
}

type Curve = (at: number) => number;

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const PEAKS_CLIMBED = 12;

/** Brent's method: the peak between `left` and `right`, given a `middle` no lower than either. */
export function climb(
  curve: Curve,
  left: Point,
  middle: Point,
  right: Point,
  precision: number,
): Point {
  let [low, high] = [left.at, right.at];
  const tolerance = precision * (high - low) + 4 * Number.EPSILON * Math.abs(middle.at);
  let best = middle;
  let [second, third] = left.value > right.value ? [left, right] : [right, left];
  let step = high - low;
  let stepBefore = step;
  for (
    let turn = 0;
    turn < 200 && Math.max(best.at - low, high - best.at) > 2 * tolerance;
    turn++
  ) {
    const farSide = (best.at - low > high - best.at ? low : high) - best.at;
    const near = (best.at - second.at) * (best.value - third.value);
    const far = (best.at - third.at) * (best.value - second.value);
    const parabolic = ((best.at - third.at) * far - (best.at - second.at) * near) /
      (2 * (near - far));
    const target = best.at + parabolic;
    if (Math.abs(parabolic) < Math.abs(stepBefore) / 2 && target > low && target < high) {
      stepBefore = step;
      step = parabolic;
    } else {
      stepBefore = farSide;
      step = GOLDEN * farSide;
    }
    // A step too short to tell apart tests the open side, which is what closes the bracket.
    const room = Math.min(best.at + step - low, high - best.at - step, Math.abs(step));
    const at = best.at + (room < tolerance ? Math.sign(farSide) * tolerance : step);
    const point = { at, value: curve(at) };
    if (point.value > best.value) {
      if (at > best.at) low = best.at;
      else high = best.at;
      third = second;
      second = best;
      best = point;
    } else {
      if (at > best.at) high = at;
      else low = at;
      if (point.value >= second.value) {
        third = second;
        second = point;
      } else if (point.value >= third.value) third = point;
    }
  }
  return best;
}

/**
 * Climbs every local peak among samples in rising order, and returns the tops, highest first.
 * `precision` is a share of the gap between samples.
 */
export function climbPeaks(curve: Curve, samples: Point[], precision: number): Point[] {
  const last = samples.length - 1;
  const peaks: number[] = [];
  for (let at = 0; at <= last; at++) {
    const { value } = samples[at];
    if (
      (at === 0 || value > samples[at - 1].value) && (at === last || value >= samples[at + 1].value)
    ) {
      peaks.push(at);
    }
  }
  peaks.sort((first, second) => samples[second].value - samples[first].value);
  return peaks.slice(0, PEAKS_CLIMBED).map((at) => {
    const peak = samples[at];
    if (last === 0) return peak;
    const [left, right] = [samples[Math.max(0, at - 1)], samples[Math.min(last, at + 1)]];
    if (at > 0 && at < last) return climb(curve, left, peak, right, precision);
    // An end is a true peak unless the curve rises just inside it.
    const inside = peak.at + 1e-6 * ((at === 0 ? right : left).at - peak.at);
    const probe = { at: inside, value: curve(inside) };
    return probe.value > peak.value ? climb(curve, left, probe, right, precision) : peak;
  }).sort((first, second) => second.value - first.value);
}

/** Where a function crosses zero between two points of opposite sign (the Illinois method). */
export function crossing(curve: Curve, from: Point, to: Point): number {
  let [old, recent] = [from, to];
  for (let turn = 0; turn < 100 && recent.value !== 0; turn++) {
    const secant = recent.at - recent.value * (recent.at - old.at) / (recent.value - old.value);
    // Halving every fourth turn bounds the work on curves that are steep at one end or jump.
    const at = turn % 4 === 3 && turn > 8 ? (old.at + recent.at) / 2 : secant;
    if (Math.abs(at - recent.at) <= 2 * Number.EPSILON * Math.abs(at)) return at;
    const point = { at, value: curve(at) };
    old = (point.value > 0) === (recent.value > 0) ? { at: old.at, value: old.value / 2 } : recent;
    recent = point;
  }
  return recent.at;
}
