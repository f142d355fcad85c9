// The searches for a general game's equilibria: one by the exact method, and as many as it can find.
import { clamp, indices } from "../core/numbers.ts";
import { createRandom, type Random } from "../core/random.ts";
import { type Task, within } from "../core/task.ts";
import type { Checker } from "./check.ts";
import { type Game, isAllowed, sameProfile, unitsAt } from "./game.ts";
import { better, largestDeviation, moved, passes, settle, type Settled } from "./settle.ts";
import { NEWTON_STYLES, stationaryPoint } from "./stationary.ts";

const FURTHER_STARTS = 4;
const ROUNDED_DIGITS = 4;
const TURNS = 8;
const DRAWS_FOR_A_START = 2000;
/** Profiles within this share of their own size are the same equilibrium. */
const SAME = 1e-4;

export class GameSearch {
  private readonly random: Random;

  constructor(private readonly game: Game, private readonly check: Checker, seed: number | string) {
    this.random = createRandom(seed);
  }

  /** The exact method. */
  *solve(start: Float64Array = this.across(() => 0.5)): Task<Settled> {
    return yield* this.persist(yield* this.from(this.allowed(start)));
  }

  /** Goes on from a profile that may have failed the check, until one passes or nothing is left. */
  *persist(first: Settled): Task<Settled> {
    let best = yield* this.polish(first);
    for (let attempt = 0; attempt < FURTHER_STARTS && !passes(best); attempt++) {
      const found = yield* this.from(this.allowed(this.across(this.random)));
      best = better(best, yield* this.polish(found));
    }
    return passes(best) ? best : better(best, yield* this.rounded(best));
  }

  /** The distinct equilibria from the middle, the two far corners and random starts, in order. */
  *all(starts: number): Task<Settled[]> {
    const found = [yield* this.solve()].filter(passes);
    const tried: Float64Array[] = [];
    const among = (known: Float64Array[], profile: Float64Array, share: number): boolean =>
      known.some((one) => sameProfile(unitsAt(this.game, one), one, profile, share));
    const isNew = (profile: Float64Array): boolean =>
      !among(found.map((one) => one.profile), profile, SAME);
    for (const done of indices(starts + 3)) {
      const progress = { stage: "Random starts", done, total: starts + 3 };
      const start = this.allowed(this.across(done < 3 ? () => done / 2 : this.random));
      for (const [rank, style] of NEWTON_STYLES.entries()) {
        const profile = yield* within(progress, stationaryPoint(this.game, start, style));
        if (!isNew(profile) || among(tried, profile, 1e-12)) continue;
        tried.push(profile);
        const one = yield* within(progress, rank ? this.inspect(profile) : this.from(profile));
        if (passes(one) && isNew(one.profile)) found.push(one);
      }
    }
    return found.sort(({ profile: first }, { profile: second }) =>
      first.map((value, at) => value - second[at]).find((difference) => difference !== 0) ?? 0
    );
  }

  private from(start: Float64Array): Task<Settled> {
    const { game, check } = this;
    const refine = (profile: Float64Array): Task<Float64Array> => stationaryPoint(game, profile);
    return settle({ check, refine, spans: game.spans }, start);
  }

  private *inspect(profile: Float64Array, restarts = 0): Task<Settled> {
    return { profile, deviations: yield* this.check(profile), restarts };
  }

  /** What `settle` cannot reach: points that best responses circle, and limits that players share. */
  private *polish(first: Settled): Task<Settled> {
    const { game } = this;
    let best = first;
    for (const style of NEWTON_STYLES) {
      if (passes(best)) return best;
      const profile = yield* stationaryPoint(game, best.profile, style);
      best = better(best, yield* this.inspect(profile, best.restarts));
    }
    // Players who move at once overstep a shared limit together, so now they take turns.
    let current = best;
    for (let turn = 0; turn < TURNS && !passes(best); turn++) {
      const profile = moved(current.profile, [largestDeviation(current)], 1);
      current = yield* this.inspect(profile, current.restarts + 1);
      best = better(best, current);
    }
    return best;
  }

  /** Where payoffs jump, as in Bertrand's game, responses close in on a point but never land on it. */
  private *rounded(near: Settled): Task<Settled> {
    const { lower, upper } = this.game;
    for (let digits = 1; digits <= ROUNDED_DIGITS; digits++) {
      const profile = near.profile.map((value, at) =>
        clamp(Number(value.toPrecision(digits)), lower[at], upper[at])
      );
      const checked = yield* this.inspect(profile, near.restarts);
      if (passes(checked)) return checked;
    }
    return near;
  }

  private across(share: () => number): Float64Array {
    const { lower, upper, spans } = this.game;
    return lower.map((low, at) => Math.min(upper[at], low + share() * spans[at]));
  }

  /** `start`, or if a payoff of −Infinity rules that out, a random profile that none does. */
  private allowed(start: Float64Array): Float64Array {
    const { game, random } = this;
    let profile = start;
    for (let draw = 0; draw < DRAWS_FOR_A_START; draw++) {
      if (isAllowed(game, profile)) return profile;
      // Two draws in three lie near a corner of the bounds, which may be all that a tight limit allows.
      const width = 1e-6 ** random();
      const shares = [random, () => width * random(), () => 1 - width * random()];
      profile = this.across(shares[draw % 3]);
    }
    return start;
  }
}
