// The nearest peak of a player's objective, by the projected limited-memory BFGS method. Its first
// guess at the Hessian is that of a player too small to move its rivals, taken afresh at each step.
import { dot } from "../../../numeric/newton.ts";
import type { Sample, Sides, Surface } from "./surface.ts";

const MEMORY = 8;
const MOST_STEPS = 200;
const MOST_TRIALS = 25;
const MOST_TIGHTENINGS = 12;
/** Steps, as utility, at which a climb ends. On a kink the value errs by the step, not its square. */
const PRECISION = { smooth: 1e-8, onKink: 1e-12 };

/** One step, and the fall in the gradient over it. */
interface Secant {
  step: number[];
  fall: number[];
  product: number;
}

/** A peak of the smooth objective, near enough to tell it from others. */
export function climbRoughly(
  surface: Surface,
  from: number[],
  sides?: Sides,
  mostSteps?: number,
  precision: number = surface.roughPrecision,
): Sample {
  surface.reset(sides);
  return ascend(surface, surface.sample(from), () => precision, mostSteps);
}

/** A peak of the true objective, to rounding. It is never lower than `from`. */
export function climbExactly(surface: Surface, from: number[], sides?: Sides): Sample {
  surface.reset(sides);
  let best = surface.sample(from);
  surface.startMultipliers();
  const precision = (): number => surface.resting ? PRECISION.onKink : PRECISION.smooth;
  for (let turn = 0, prices = from; turn < MOST_TIGHTENINGS; turn++) {
    const peak = ascend(surface, surface.sample(prices), precision);
    if (peak.value > best.value) best = peak;
    surface.sample(prices = peak.prices);
    if (!surface.tighten()) break;
  }
  return sides?.length ? climbExactly(surface, best.prices) : best;
}

function ascend(
  surface: Surface,
  start: Sample,
  precision: () => number,
  mostSteps = MOST_STEPS,
): Sample {
  const rounding = surface.objective.tolerance(0) / 20;
  let here = start;
  let secants: Secant[] = [];
  let free: boolean[] = [];
  for (let turn = 0, idle = 0; turn < mostSteps && idle < 4; turn++) {
    const nowFree = surface.freeAt(here);
    if (nowFree.some((one, at) => one !== free[at])) secants = [];
    free = nowFree;
    const direction = directionAt(surface, here, free, secants);
    const size = Math.max(1, surface.lengthOf(here.prices) / 10);
    if (!(surface.lengthOf(direction) > precision() * size)) break;
    const next = searchLine(surface, here, direction, rounding);
    if (!next && secants.length === 0) break;
    if (!next) {
      secants = [];
      continue;
    }
    const step = next.prices.map((price, at) => price - here.prices[at]);
    const fall = here.gradient.map((slope, at) => free[at] ? slope - next.gradient[at] : 0);
    const product = dot(step, fall);
    // Volumes change exponentially, so a long step says little of the curvature at its end.
    const local = here.volumes.every((volume, at) =>
      Math.abs(Math.log(next.volumes[at] / volume)) < 1
    );
    secants = product > 0 && local ? [...secants.slice(1 - MEMORY), { step, fall, product }] : [];
    idle = next.smoothValue > here.smoothValue + rounding ? 0 : idle + 1;
    here = next;
  }
  return here;
}

/** The two-loop recursion. */
function directionAt(surface: Surface, here: Sample, free: boolean[], secants: Secant[]): number[] {
  const gradient = here.gradient.map((slope, at) => free[at] ? slope : 0);
  const weights = secants.map(() => 0);
  for (let turn = secants.length - 1; turn >= 0; turn--) {
    const { step, fall, product } = secants[turn];
    const weight = weights[turn] = dot(step, gradient) / product;
    for (let at = 0; at < gradient.length; at++) gradient[at] -= weight * fall[at];
  }
  const direction = surface.newtonStep(here, gradient, free);
  secants.forEach(({ step, fall, product }, turn) => {
    const weight = weights[turn] - dot(fall, direction) / product;
    for (let at = 0; at < direction.length; at++) direction[at] += weight * step[at];
  });
  // A price on a bound can be drawn outwards by the others' gradients. It is then held.
  const blocked = direction.map((move, at) =>
    move > 0
      ? here.prices[at] >= surface.upper[at]
      : move < 0 && here.prices[at] <= surface.lower[at]
  );
  if (!blocked.includes(true)) return direction;
  return directionAt(surface, here, free.map((one, at) => one && !blocked[at]), []);
}

/** A point on the line that meets the weak Wolfe conditions, or else the best one that is no lower. */
function searchLine(
  surface: Surface,
  here: Sample,
  direction: number[],
  rounding: number,
): Sample | undefined {
  let best: Sample | undefined;
  for (let trial = 0, multiple = 1, low = 0, high = Infinity; trial < MOST_TRIALS; trial++) {
    const next = surface.sample(surface.stepped(here, direction, multiple));
    const moves = next.prices.map((price, at) => price - here.prices[at]);
    const expected = dot(moves, here.gradient);
    const rise = next.smoothValue - here.smoothValue;
    if (
      rise >= 1e-4 * Math.max(0, expected) - rounding &&
      !(next.smoothValue < (best?.smoothValue ?? -Infinity))
    ) {
      const stuck = best?.prices.every((price, at) => price === next.prices[at]);
      best = next;
      if (stuck || dot(moves, next.gradient) <= 0.9 * expected) break;
      low = multiple;
    } else if (best && trial > 6) break;
    else high = multiple;
    // Short of the first success, the next trial is the top of the parabola through what is known.
    const shrink = Math.min(0.5, Math.max(0.1, expected / (2 * (expected - rise)) || 0));
    multiple = high === Infinity ? 4 * multiple : low > 0 ? (low + high) / 2 : shrink * multiple;
  }
  return best;
}
