// Maximises a costly function under constraints in the unit cube: samples first, then climbs from
// the best of them. It knows nothing of rents.
import { combinations, highest, indices } from "../../core/numbers.ts";
import type { Random } from "../../core/random.ts";
import { simplexSteps } from "../../numeric/simplex.ts";
import { type Task, within } from "../../core/task.ts";
import { aroundHome, climbLinearly, type Landscape, merit, type Trial } from "./climb.ts";

const CLIMBS = 6;
const RESTARTS = 3;

/** The caller's `visit` keeps the best trial, so this returns nothing. */
export function* explore<Kind extends Trial>(
  landscape: Landscape<Kind>,
  home: number[],
  random: Random,
): Task<void> {
  const { spans } = landscape;
  const samples = samplePoints(home.length, random);
  // A wide range spreads its samples thin, so the part around home gets its own.
  const near = spans.every((span) => span > 0.5)
    ? []
    : samples.map((point) => aroundHome(home, spans, point));
  const points = [home, ...samples, ...near];
  const trials: Kind[] = [];
  for (const [done, point] of points.entries()) {
    const trial = yield* within(
      { stage: "Sampling rents", done, total: points.length },
      landscape.visit(point),
    );
    if (trial) trials.push(trial);
  }
  const starts: Kind[] = [];
  for (const trial of trials.toSorted((first, second) => merit(second) - merit(first))) {
    const apart = (other: Trial): boolean =>
      other.point.some((share, at) => Math.abs(share - trial.point[at]) > 0.1 * spans[at]);
    if (starts.length < CLIMBS && starts.every(apart)) starts.push(trial);
  }
  if (trials.length > 0 && !starts.includes(trials[0])) starts.push(trials[0]);
  if (starts.length === 0) return;
  const tops: Kind[] = [];
  for (const start of starts) {
    tops.push(
      yield* within(
        { stage: "Refining rents", done: tops.length, total: starts.length },
        climbLinearly(landscape, start),
      ),
    );
  }
  let leader = highest(tops, merit);
  let origins = [leader, trials[0]];
  for (let round = 0; round < RESTARTS; round++) {
    const fresh = [...new Set(origins)].flatMap((origin) => landscape.restarts(origin));
    for (const [done, point] of fresh.entries()) {
      const progress = { stage: "Trying thresholds", done, total: fresh.length };
      const start = yield* within(progress, landscape.visit(point));
      if (start) tops.push(yield* within(progress, climbLinearly(landscape, start)));
    }
    if (merit(highest(tops, merit)) <= merit(leader) + 1e-6) break;
    leader = highest(tops, merit);
    origins = [leader];
  }
  if (!landscape.rough()) return;
  const finalists = tops.sort((first, second) => merit(second) - merit(first)).slice(
    0,
    home.length > 3 ? 1 : 3,
  );
  for (const [done, top] of finalists.entries()) {
    yield* within(
      { stage: "Searching around kinks", done, total: finalists.length },
      climbBySimplex(landscape, top),
    );
  }
}

/** A grid for up to three variables. Beyond that, the diagonal and random points. */
function samplePoints(dimension: number, random: Random): number[][] {
  const side = [0, 201, 21, 8][dimension];
  if (side) {
    return combinations(indices(dimension).map(() => side)).map((picks) =>
      picks.map((pick) => pick / (side - 1))
    );
  }
  const diagonal = indices(21).map((step) => indices(dimension).map(() => step / 20));
  return [
    ...diagonal,
    ...indices(Math.min(600, 50 * dimension)).map(() => indices(dimension).map(() => random())),
  ];
}

function* climbBySimplex<Kind extends Trial>(landscape: Landscape<Kind>, start: Kind): Task<void> {
  const { point } = start;
  const box = { lower: point.map(() => 0), upper: point.map(() => 1) };
  const steps = simplexSteps({ point, value: merit(start) }, box, {
    size: 0.03 * Math.min(...landscape.spans),
    precision: 1e-6 * Math.min(...landscape.spans),
    budget: Math.min(600, 100 * point.length),
  });
  let best = start;
  for (let step = steps.next(); !step.done;) {
    const trial = yield* landscape.visit(step.value);
    if (trial && merit(trial) > merit(best)) best = trial;
    step = steps.next(merit(trial));
  }
  if (best !== start) yield* climbLinearly(landscape, best);
}
