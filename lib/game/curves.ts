// Curves for a game's figures: one choice moves while the others are held.
import { InputError } from "../core/errors.ts";
import { clamp, evenlySpaced } from "../core/numbers.ts";
import { climbPeaks, type Point } from "../numeric/line_search.ts";
import { bestResponse } from "./check.ts";
import { ceilingsAt } from "./constraints.ts";
import { type Game, objectiveOf } from "./game.ts";

const RESPONSE_POINTS = 161;

/** The payoff of a variable's owner at the given values of it, in rising order, and its top. */
export function payoffCurve(
  game: Game,
  profile: Float64Array,
  variable: number,
  places: number[],
): { curve: Point[]; peak: Point } {
  const owner = game.players.findIndex(({ variables }) => variables.includes(variable));
  const objective = objectiveOf(game, owner);
  const ceilings = game.constraints ? ceilingsAt(game, profile) : [];
  const valueAt = (at: number): number => {
    const moved = profile.with(variable, at);
    const breaks = game.constraints?.(moved).some((limit, place) => limit > ceilings[place]);
    return breaks ? -Infinity : objective(moved);
  };
  const curve = [...new Set(places)].sort((first, second) => first - second)
    .map((at) => ({ at, value: valueAt(at) }));
  return { curve, peak: climbPeaks(valueAt, curve, 1e-6)[0] };
}

/** Each of two players' best responses, as pairs of both choices. NaN where all are ruled out. */
export function gameResponseCurves(game: Game, range?: readonly [number, number]): number[][][] {
  const { players, lower, upper } = game;
  if (players.length !== 2 || lower.length !== 2) {
    throw new InputError("Best-response curves need exactly two players with one variable each.");
  }
  return [1, 0].map((other, player) => {
    const [low, high] = (range ?? [-Infinity, Infinity])
      .map((end) => clamp(end, lower[other], upper[other]));
    if (low === high) {
      throw new InputError(
        `The range lies outside the bounds of ${players[other].name}, ${lower[other]} to ${
          upper[other]
        }.`,
      );
    }
    return evenlySpaced(low, high, RESPONSE_POINTS).map((choice) => {
      const { best, moved } = bestResponse(game, player, lower.with(other, choice));
      return Array.from(best.value > -Infinity ? moved : moved.with(player, NaN));
    });
  });
}
