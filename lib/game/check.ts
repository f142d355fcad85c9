// The global check for any game: each player's best response over its whole range. It uses payoff
// values alone, and nothing of the solvers.
import { AugmentedLagrangian, ceilingsAt, sizesOf } from "./constraints.ts";
import { type Game, objectiveOf } from "./game.ts";
import { climbPeaks } from "../numeric/line_search.ts";
import { evenlySpaced, highest, indices } from "../core/numbers.ts";
import { createRandom } from "../core/random.ts";
import { type Box, climbSimplex, type Vertex } from "../numeric/simplex.ts";
import type { Task } from "../core/task.ts";
import { toleranceOf } from "./tolerance.ts";

/** The best move that the check found for one player. */
export interface Deviation {
  variables: number[];
  /** The best values of those variables. */
  response: number[];
  gain: number;
  /** The largest gain that still counts as none. */
  tolerance: number;
}

/** Checks a profile, and gives one deviation a player. */
export type Checker = (profile: Float64Array) => Task<Deviation[]>;

export const DEFAULT_TOLERANCE = 1e-9;

const SCAN_POINTS = 1001;
const SAMPLES_PER_VARIABLE = 200;
const STARTS = 6;
const MULTIPLIER_ROUNDS = 10;

export function profitable({ gain, tolerance }: Deviation): boolean {
  return gain > tolerance;
}

export function gameChecker(game: Game, tolerance: number): Checker {
  return function* (profile: Float64Array): Task<Deviation[]> {
    const deviations: Deviation[] = [];
    for (const [player, { variables }] of game.players.entries()) {
      yield { stage: "Checking", done: player, total: game.players.length };
      const { current, best, moved } = bestResponse(game, player, profile);
      // A choice that is ruled out is never an equilibrium, even where every other is ruled out too.
      const ruledOut = current === -Infinity;
      deviations.push({
        variables,
        response: best.point,
        gain: ruledOut ? Infinity : best.value - current,
        tolerance: ruledOut ? 0 : toleranceOf(game, player, [profile, moved], tolerance),
      });
    }
    return deviations;
  };
}

/** One player's best move, the objective that it leaves, and the profile after it. */
export function bestResponse(
  game: Game,
  player: number,
  profile: Float64Array,
): { current: number; best: Vertex; moved: Float64Array } {
  const { variables } = game.players[player];
  const objective = objectiveOf(game, player);
  const trial = profile.slice();
  const place = (point: number[]): Float64Array => {
    variables.forEach((variable, at) => trial[variable] = point[at]);
    return trial;
  };
  const value = (point: number[]): number => objective(place(point));
  const [here, lower, upper] = [profile, game.lower, game.upper]
    .map((all) => variables.map((variable) => all[variable]));
  const box = { lower, upper };
  if (!game.constraints) {
    const current = value(here);
    const best = searchBox(value, { point: here, value: current }, box);
    return { current, best, moved: place(best.point) };
  }
  const ceilings = ceilingsAt(game, profile);
  const limits = (point: number[]): number[] =>
    game.constraints!(place(point)).map((limit, at) => limit - ceilings[at]);
  const feasible = (point: number[]): number =>
    limits(point).every((limit) => limit <= 0) ? value(point) : -Infinity;
  const current = feasible(here);
  let best = searchBox(feasible, { point: here, value: current }, box);
  // A search that only rules points out stalls on a limit. With a smooth penalty it can slide along.
  const [payoffSize] = sizesOf(game, profile, (one) => [objective(one)]);
  for (const from of variables.length > 1 ? new Set([here, best.point]) : []) {
    const lagrangian = new AugmentedLagrangian(
      payoffSize,
      sizesOf(game, profile, game.constraints),
    );
    const penalised = (point: number[]): number => {
      const [payoff, values] = [value(point), limits(point)];
      if (payoff > best.value && values.every((limit) => limit <= 0)) {
        best = { point, value: payoff };
      }
      return payoff - lagrangian.penalty(values);
    };
    for (let round = 0, point = from; round < MULTIPLIER_ROUNDS; round++) {
      const start = { point, value: penalised(point) };
      const options = { size: 0.02 / 2 ** round, precision: 1e-11, budget: 300 * point.length };
      ({ point } = round === 0 && from === here
        ? searchBox(penalised, start, box)
        : climbSimplex(penalised, start, box, options));
      lagrangian.update(limits(point));
    }
  }
  return { current, best, moved: place(best.point) };
}

/** The highest point found in a box: never lower than `current`. */
export function searchBox(value: (point: number[]) => number, current: Vertex, box: Box): Vertex {
  const dimension = box.lower.length;
  const scanned = indices(dimension).map((axis) => scanAxis(value, current, box, axis));
  if (dimension === 1) return scanned[0];
  const random = createRandom("check");
  const samples = indices(SAMPLES_PER_VARIABLE * dimension).map((sample): Vertex => {
    // Every fourth sample is a corner, where a convex payoff peaks.
    const share = (): number => sample % 4 ? random() : Math.round(random());
    const point = box.lower.map((low, axis) => low + share() * (box.upper[axis] - low));
    return { point, value: value(point) };
  });
  const distinct = [...new Map(samples.map((one) => [one.point.join(), one])).values()];
  const starts = distinct.sort((first, second) => second.value - first.value).slice(0, STARTS);
  const climb = (start: Vertex, size: number): Vertex =>
    climbSimplex(value, start, box, { size, precision: 1e-10, budget: 600 * dimension });
  let best = highest(
    [
      climb(current, 0.001),
      ...[highest(scanned, (one) => one.value), ...starts].map((one) => climb(one, 0.05)),
    ],
    (one) => one.value,
  );
  // A simplex can collapse against a bound or a ridge, so it starts afresh from its own end.
  for (const size of [0.01, 1e-4]) best = climb(best, size);
  for (const axis of indices(dimension)) best = scanAxis(value, best, box, axis);
  return best;
}

function scanAxis(
  value: (point: number[]) => number,
  from: Vertex,
  box: Box,
  axis: number,
): Vertex {
  const [low, high, here] = [box.lower[axis], box.upper[axis], from.point[axis]];
  // Points that close in on the present choice and on each end find narrow peaks in wide bounds.
  const offsets = indices(40).map((level) => (high - low) * 0.02 * 0.7 ** level);
  const nearby = offsets.flatMap((
    offset,
  ) => [here - offset, here + offset, low + offset, high - offset]);
  const places = [...new Set([...evenlySpaced(low, high, SCAN_POINTS), here, ...nearby])]
    .filter((at) => at >= low && at <= high).sort((first, second) => first - second);
  const curve = (at: number): number => value(from.point.with(axis, at));
  const [top] = climbPeaks(curve, places.map((at) => ({ at, value: curve(at) })), 1e-10);
  return top.value > from.value ? { point: from.point.with(axis, top.at), value: top.value } : from;
}
