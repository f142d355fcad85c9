// Limits g(x) ≤ 0 that all players share, and the augmented Lagrangian that stands in for them:
//   penalty(g) = Σ (max(0, λ + ρ g)² − λ²) / 2ρ,   with the update λ ← max(0, λ + ρ g).
import { clamp, sum } from "../core/numbers.ts";
import { type Game, unitsAt } from "./game.ts";

/** A limit may be broken by this share of its size, which allows for a solver's last digits. */
const SLACK = 1e-9;

/** The change in each of some figures over a move as large as the choices, or else 1. */
export function sizesOf(
  game: Game,
  profile: Float64Array,
  figures: (profile: Float64Array) => number[],
): number[] {
  const here = figures(profile);
  const changes = Array.from(unitsAt(game, profile), (unit, at) => {
    const step = (profile[at] + 1e-3 * unit <= game.upper[at] ? 1e-3 : -1e-3) * unit;
    const there = figures(
      profile.with(at, clamp(profile[at] + step, game.lower[at], game.upper[at])),
    );
    return there.map((value, place) => Math.abs(value - here[place]) / 1e-3);
  });
  return here.map((_, place) => sum(changes.map((row) => row[place]).filter(Number.isFinite)) || 1);
}

/** The place of the first shared limit that a profile breaks, or −1. */
export function brokenConstraint(game: Game, profile: Float64Array): number {
  if (!game.constraints) return -1;
  const sizes = sizesOf(game, profile, game.constraints);
  return game.constraints(profile).findIndex((value, at) => value > SLACK * sizes[at]);
}

/** What each limit may be after a move from a profile: 0, or its value there if that is within the slack. */
export function ceilingsAt(game: Game, profile: Float64Array): number[] {
  const sizes = sizesOf(game, profile, game.constraints!);
  return game.constraints!(profile).map((value, at) =>
    value > 0 && value <= SLACK * sizes[at] ? value : 0
  );
}

export class AugmentedLagrangian {
  multipliers: number[];
  /** ρ of each limit. */
  weights: number[];

  /** `payoffSize` and `sizes` are as `sizesOf` gives them. */
  constructor(readonly payoffSize: number, readonly sizes: number[]) {
    this.multipliers = sizes.map(() => 0);
    this.weights = sizes.map((size) => 10 * payoffSize / size ** 2);
  }

  penalty(values: number[]): number {
    return sum(
      this.next(values).map((next, at) =>
        (next ** 2 - this.multipliers[at] ** 2) / (2 * this.weights[at])
      ),
    );
  }

  /** Whether every limit holds, and only those that bind have a multiplier. */
  isSettled(values: number[]): boolean {
    return this.next(values).every((next, at) =>
      Math.abs(next - this.multipliers[at]) <= SLACK * this.weights[at] * this.sizes[at]
    );
  }

  update(values: number[]): void {
    this.multipliers = this.next(values);
    this.weights = this.weights.map((weight) => 3 * weight);
  }

  private next(values: number[]): number[] {
    return values.map((value, at) => Math.max(0, this.multipliers[at] + this.weights[at] * value));
  }
}
