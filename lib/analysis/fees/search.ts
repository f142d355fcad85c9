// Global maximisation under constraints in the unit cube, by multistart: sample the cube, then
// search locally from the best samples that lie apart. Nelder–Mead follows where there may be
// kinks.
import { combinations, highest, indices } from "../../core/numbers.ts";
import type { Random } from "../../core/random.ts";
import { simplexSteps } from "../../numeric/simplex.ts";
import { type Task, within } from "../../core/task.ts";
import { intoBox, merit, type Problem, searchLocally, type Trial } from "./local_search.ts";

const LOCAL_SEARCHES = 6;
const RESTARTS = 3;

/** Returns nothing, since the problem's `evaluate` records the best trial. */
export function* searchGlobally<Kind extends Trial>(
  problem: Problem<Kind>,
  current: number[],
  random: Random,
): Task<void> {
  const { spans } = problem;
  const samples = samplePoints(current.length, random);
  // A wide range is sampled sparsely, so the region around the current point gets extra samples.
  const near = spans.every((span) => span > 0.5)
    ? []
    : samples.map((point) => intoBox(current, spans, point));
  const points = [current, ...samples, ...near];
  const trials: Kind[] = [];
  for (const [done, point] of points.entries()) {
    const trial = yield* within(
      { stage: "Sampling rents", done, total: points.length },
      problem.evaluate(point),
    );
    if (trial) trials.push(trial);
  }
  const starts: Kind[] = [];
  for (const trial of trials.toSorted((first, second) => merit(second) - merit(first))) {
    const apart = (other: Trial): boolean =>
      other.point.some((share, at) => Math.abs(share - trial.point[at]) > 0.1 * spans[at]);
    if (starts.length < LOCAL_SEARCHES && starts.every(apart)) starts.push(trial);
  }
  if (trials.length > 0 && !starts.includes(trials[0])) starts.push(trials[0]);
  if (starts.length === 0) return;
  const maxima: Kind[] = [];
  for (const start of starts) {
    maxima.push(
      yield* within(
        { stage: "Refining rents", done: maxima.length, total: starts.length },
        searchLocally(problem, start),
      ),
    );
  }
  let leader = highest(maxima, merit);
  let origins = [leader, trials[0]];
  for (let round = 0; round < RESTARTS; round++) {
    const fresh = [...new Set(origins)].flatMap((origin) => problem.restarts(origin));
    for (const [done, point] of fresh.entries()) {
      const progress = { stage: "Trying thresholds", done, total: fresh.length };
      const start = yield* within(progress, problem.evaluate(point));
      if (start) maxima.push(yield* within(progress, searchLocally(problem, start)));
    }
    if (merit(highest(maxima, merit)) <= merit(leader) + 1e-6) break;
    leader = highest(maxima, merit);
    origins = [leader];
  }
  if (!problem.mayHaveKinks()) return;
  const finalists = maxima.sort((first, second) => merit(second) - merit(first)).slice(
    0,
    current.length > 3 ? 1 : 3,
  );
  for (const [done, top] of finalists.entries()) {
    yield* within(
      { stage: "Searching around kinks", done, total: finalists.length },
      searchBySimplex(problem, top),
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

function* searchBySimplex<Kind extends Trial>(problem: Problem<Kind>, start: Kind): Task<void> {
  const { point } = start;
  const box = { lower: point.map(() => 0), upper: point.map(() => 1) };
  const steps = simplexSteps({ point, value: merit(start) }, box, {
    size: 0.03 * Math.min(...problem.spans),
    precision: 1e-6 * Math.min(...problem.spans),
    budget: Math.min(600, 100 * point.length),
  });
  let best = start;
  for (let step = steps.next(); !step.done;) {
    const trial = yield* problem.evaluate(step.value);
    if (trial && merit(trial) > merit(best)) best = trial;
    step = steps.next(merit(trial));
  }
  if (best !== start) yield* searchLocally(problem, best);
}
