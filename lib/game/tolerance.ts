// The gain that counts as none in a general game, which has no revenue to measure by. Every measure
// here is local and takes the least of several readings, so that no jump, penalty, constant or
// far-off bound can swell it.
import { InputError } from "../core/errors.ts";
import { clamp, indices, median } from "../core/numbers.ts";
import { createRandom } from "../core/random.ts";
import { type Game, objectiveOf, unitsAt } from "./game.ts";

/** A payoff along a line, by the signed distance. Not finite where there is nothing to read. */
type Line = (distance: number) => number;

const ROUNDING = 4 * Number.EPSILON;
/** Distances at which a change is read, as shares of a large move. */
const DISTANCES = [1, 1 / 4, 1 / 16, 1 / 64, 1 / 256];
const NOISE_READINGS = 24;
/** The farthest that noise may set two payoffs apart, over its typical size. */
const NOISE_MARGIN = 6;
/** Roughness beyond this share of a payoff's range is part of the game. */
const MOST_NOISE = 1e-3;

/** The tolerance for a player whose best move takes the profile from `here` to `there`. */
export function toleranceOf(
  game: Game,
  player: number,
  [here, there]: Float64Array[],
  share: number,
): number {
  const { lower, upper, spans } = game;
  const own = game.players[player].variables;
  const value = probing(game, player);
  const level = value(here);
  const random = createRandom("tolerance");
  const along = (from: Float64Array, step: Float64Array): Line => (distance) =>
    value(from.map((at, variable) => at + distance * step[variable]));

  // The payoff's scale is read over a move as large as the choice itself, towards the best response.
  const move = there.map((to, at) => to - here[at]);
  const nearby = Math.sqrt(share);
  const sizes = spans.map((span, at) =>
    clamp(Math.max(Math.abs(here[at]), Math.abs(there[at])), nearby * Math.min(1, span), span)
  );
  const length = Math.max(...own.map((at) => Math.abs(move[at]) / sizes[at]));
  const large = sizes.map((size, at) =>
    length > 0 ? move[at] / length : own.includes(at) ? size : 0
  );
  const ownLine = along(here, large);
  // A payoff can be 0 at its peak, so its level does not limit the tolerance for a very small move.
  const slight = own.every((at) => Math.abs(move[at]) <= nearby * Math.min(1, sizes[at]));
  const stake = Math.min(changeAlong(ownLine, 2), slight ? Infinity : Math.abs(level));

  // An indifferent player's payoff is flat, so any gain comes from rounding in the others' choices.
  const units = unitsAt(game, here);
  const partWay = (part: number): Float64Array => here.map((from, at) => from + part * move[at]);
  const sways = indices(3).map(() => {
    const step = units.map((unit, at) =>
      own.includes(at)
        ? 0
        : Math.min(unit, here[at] - lower[at], upper[at] - here[at]) * (2 * random() - 1)
    );
    const [start, early, late, end] = [here, partWay(1 / 3), partWay(2 / 3), there]
      .map((from) => along(from, step));
    return Math.min(
      changeAlong((distance) => end(distance) - start(distance), 1),
      3 * changeAlong((distance) => late(distance) - early(distance), 1),
    );
  });

  const range = (): number =>
    median([
      0,
      ...indices(16).map(() => value(lower.map((low, at) => low + random() * spans[at])))
        .map((one) => Math.abs(one - level)).filter(Number.isFinite),
    ]);
  const noise = Math.max(noiseAlong(ownLine), noiseAlong(along(there, large)));
  return Math.max(
    share * Math.max(stake, ...sways),
    ROUNDING * Math.abs(level),
    noise > 0 ? Math.min(noise, MOST_NOISE * range() + 16 * ROUNDING * (1 + Math.abs(level))) : 0,
  );
}

/** The objective, or NaN outside the bounds or where the payoff fails: no verdict rests on those. */
function probing(game: Game, player: number): (profile: Float64Array) => number {
  const objective = objectiveOf(game, player);
  return (profile) => {
    if (profile.some((value, at) => value < game.lower[at] || value > game.upper[at])) return NaN;
    try {
      return objective(profile);
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  };
}

function least(readings: number[]): number {
  const usable = readings.filter(Number.isFinite);
  return usable.length > 0 ? Math.min(...usable) : 0;
}

/**
 * The change over a distance of 1, if it grows with the given power of the distance. Each reading
 * spans its own stretch, clear of the start, so a jump spoils one at most.
 */
function changeAlong(line: Line, power: number): number {
  return least(
    [-1, 1].flatMap((side) =>
      DISTANCES.map((distance) =>
        Math.abs(line(side * distance) - line(side * distance / 2)) /
        (distance ** power - (distance / 2) ** power)
      )
    ),
  );
}

/** Noise strays to both sides of a chord again and again. A slope, a bend or a jump does not. */
function noiseAlong(line: Line): number {
  const random = createRandom("noise");
  return NOISE_MARGIN * least([-1, 1].map((side) => {
    const places = indices(NOISE_READINGS + 2).map((at) => side * 1e-8 * (100 + at + random()));
    const values = places.map(line);
    if (!values.every(Number.isFinite)) return NaN;
    const strays = indices(NOISE_READINGS).map((at) => {
      const part = (places[at + 1] - places[at]) / (places[at + 2] - places[at]);
      return values[at + 1] - values[at] - part * (values[at + 2] - values[at]);
    }).sort((first, second) => first - second);
    return Math.max(0, Math.min(-strays[2], strays[NOISE_READINGS - 3]));
  }));
}
