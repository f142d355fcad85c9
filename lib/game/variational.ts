// The variational equilibrium of a game with shared limits: the one in which every player faces the
// same multipliers (Rosen's normalised equilibrium, with equal weights). The method of multipliers
// comes near it, and Newton's method on the Karush–Kuhn–Tucker conditions finishes.
import { indices, sum } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";
import { dot } from "../numeric/newton.ts";
import { type Checker, gameChecker } from "./check.ts";
import { AugmentedLagrangian, sizesOf } from "./constraints.ts";
import { type Game, payoffsAt } from "./game.ts";
import { GameSearch } from "./search.ts";
import { passes, type Settled } from "./settle.ts";
import { stationaryPoint } from "./stationary.ts";

const MOST_ROUNDS = 12;
const MOST_FAILURES = 2;
/** A bound on a multiplier, in units of payoff over the size of its limit. */
const LARGEST_MULTIPLIER = 1e9;

export interface Variational extends Settled {
  /** `null` where no common multipliers were found. */
  multipliers: number[] | null;
}

export function* variationalEquilibrium(
  game: Game,
  { tolerance, seed }: { tolerance: number; seed: number | string },
  start: Float64Array = game.lower.map((low, at) => low + game.spans[at] / 2),
): Task<Variational> {
  const constraints = game.constraints!;
  // Sizes are taken where the players would be without the limits, since the bounds may be far off.
  const free = yield* stationaryPoint(game, start);
  const lagrangian = new AugmentedLagrangian(
    sum(sizesOf(game, free, (profile) => payoffsAt(game, profile))),
    sizesOf(game, free, constraints),
  );
  const penalised: Game = {
    ...game,
    constraints: undefined,
    payoffs(profile, into): void {
      game.payoffs(profile, into);
      const penalty = lagrangian.penalty(constraints(profile));
      for (let player = 0; player < into.length; player++) into[player] -= penalty;
    },
  };
  const checkPenalised = gameChecker(penalised, tolerance);
  const check: Checker = gameChecker(game, tolerance);
  function* isVariational(profile: Float64Array): Task<boolean> {
    return lagrangian.isSettled(constraints(profile)) &&
      passes({ profile, deviations: yield* checkPenalised(profile) });
  }
  let profile = start;
  let round = 0;
  for (let failures = 0; round < MOST_ROUNDS && failures < MOST_FAILURES; round++) {
    const found = yield* new GameSearch(penalised, checkPenalised, seed).solve(profile);
    failures += Number(!passes(found));
    lagrangian.update(constraints(profile = found.profile));
    const rough = { profile, multipliers: lagrangian.multipliers };
    for (const candidate of [yield* refined(game, lagrangian, profile), rough]) {
      lagrangian.multipliers = candidate.multipliers;
      if (!(yield* isVariational(candidate.profile))) continue;
      const checked = {
        ...candidate,
        deviations: yield* check(candidate.profile),
        restarts: round,
      };
      if (passes(checked)) return checked;
    }
  }
  return { profile, deviations: yield* check(profile), restarts: round, multipliers: null };
}

/** Those conditions are the first-order conditions of a game with one more player, who sets λ. */
function* refined(
  game: Game,
  { multipliers, payoffSize, sizes }: AugmentedLagrangian,
  profile: Float64Array,
): Task<{ profile: Float64Array; multipliers: number[] }> {
  const count = profile.length;
  const joined = (first: Float64Array, second: number[]): Float64Array =>
    Float64Array.of(...first, ...second);
  const multipliersOf = (point: Float64Array): number[] =>
    sizes.map((size, at) => point[count + at] * payoffSize / size);
  const largest = sizes.map(() => LARGEST_MULTIPLIER);
  const variables = indices(sizes.length).map((at) => count + at);
  const extended: Game = {
    players: [...game.players, { name: "Multipliers", variables, partners: [], rho: 0 }],
    lower: joined(game.lower, sizes.map(() => 0)),
    upper: joined(game.upper, largest),
    spans: joined(game.spans, largest),
    payoffs(point, into): void {
      const own = point.subarray(0, count);
      const charge = dot(multipliersOf(point), game.constraints!(own));
      into.set([...payoffsAt(game, own).map((payoff) => payoff - charge), charge]);
    },
  };
  const scaled = multipliers.map((multiplier, at) =>
    Math.min(LARGEST_MULTIPLIER, multiplier * sizes[at] / payoffSize)
  );
  const point = yield* stationaryPoint(extended, joined(profile, scaled));
  return { profile: point.slice(0, count), multipliers: multipliersOf(point) };
}
