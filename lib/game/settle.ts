// The loop that every method shares: refine, check, and go on from a better response.
import { type Checker, type Deviation, profitable } from "./check.ts";
import { sameProfile } from "./game.ts";
import { highest } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";

/** `"equilibrium"` only when the global check finds no player who gains by moving. */
export type Status = "equilibrium" | "approximate";

/** A profile with its check. */
export interface Checked {
  profile: Float64Array;
  deviations: Deviation[];
}

export interface Settled extends Checked {
  /** How often the search went on from a better response. */
  restarts: number;
  /** The best profile at which the local method came to rest. It shows who breaks away. */
  resting?: Checked;
}

export interface Search {
  check: Checker;
  /** A local method. It may stop anywhere, and the check decides. Absent: best responses alone. */
  refine?: (profile: Float64Array) => Task<Float64Array>;
  spans: Float64Array;
}

const REFINED_ROUNDS = 20;
const RESPONSE_ROUNDS = 300;
const MOST_IDLE_ROUNDS = 15;

export function passes({ deviations }: Checked): boolean {
  return !deviations.some(profitable);
}

export function statusOf(checked: Checked): Status {
  return passes(checked) ? "equilibrium" : "approximate";
}

/** The deviation of the player who gains most, among those past their tolerance. */
export function largestDeviation({ deviations }: Checked): Deviation {
  return highest(deviations, (one) => profitable(one) ? one.gain : -1);
}

/** Of two profiles, an equilibrium, or else the one with the smaller largest gain. */
export function better<Kind extends Checked>(first: Kind, second: Kind): Kind {
  if (passes(first)) return first;
  return passes(second) || largestDeviation(second).gain < largestDeviation(first).gain
    ? second
    : first;
}

/** The profile after each mover has gone a share of the way to its best response. */
export function moved(profile: Float64Array, movers: Deviation[], share: number): Float64Array {
  const next = profile.slice();
  for (const { variables, response } of movers) {
    variables.forEach((variable, at) => {
      next[variable] = share === 1
        ? response[at]
        : next[variable] + share * (response[at] - next[variable]);
    });
  }
  return next;
}

function* checking(check: Checker, profile: Float64Array): Task<Checked> {
  return { profile, deviations: yield* check(profile) };
}

/** Refines and checks from `start`. Ends at an equilibrium, or at the smallest gain seen. */
export function* settle(search: Search, start: Float64Array): Task<Settled> {
  let restarts = -1;
  const inspect = (profile: Float64Array): Task<Checked> => {
    restarts++;
    return checking(search.check, profile);
  };
  const { refine } = search;
  let current = yield* inspect(refine ? yield* refine(start) : start);
  let best = current;

  // Everyone who gains moves at once, which is quick. After a repeat, only the one who gains most moves.
  const visited = [current.profile];
  let misled = !refine;
  for (
    let round = 0, repeats = 0;
    refine && round < REFINED_ROUNDS && repeats < 3 && !passes(best);
    round++
  ) {
    const movers = repeats ? [largestDeviation(current)] : current.deviations.filter(profitable);
    const profile = yield* refine(moved(current.profile, movers, 1));
    if (visited.some((old) => sameProfile(search.spans, old, profile, 1e-6))) repeats++;
    misled ||= round === REFINED_ROUNDS - 1 ||
      sameProfile(search.spans, current.profile, profile, 1e-6);
    visited.push(profile);
    current = yield* inspect(profile);
    best = better(best, current);
  }

  if (!misled) return { ...best, restarts };

  // The local method undid a better response or never came to rest. Best responses alone may do.
  const resting = current = best;
  for (
    let round = 0, idle = 0, share = 1;
    round < RESPONSE_ROUNDS && idle < MOST_IDLE_ROUNDS && !passes(best);
    round++
  ) {
    const next = yield* inspect(moved(current.profile, current.deviations, share));
    share = better(current, next) === next ? Math.min(1, 1.5 * share) : share / 2;
    idle = largestDeviation(next).gain < 0.9 * largestDeviation(best).gain ? 0 : idle + 1;
    current = next;
    best = better(best, current);
  }
  return { ...best, restarts, resting };
}
