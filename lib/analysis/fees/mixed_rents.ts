// Rents under which no steady prices were found are valued by their mixed equilibrium. One such value
// can take a thousand times as long as a pure one, so the search has a budget of work. It values rents
// that lie apart, and then searches around the best of them, and around the best steady rent.
import { highest } from "../../core/numbers.ts";
import { type Task, within } from "../../core/task.ts";
import { simplexSteps } from "../../numeric/simplex.ts";
import { distanceBetween, merit } from "./local_search.ts";
import type { RentProblem, RentTrial } from "./problem.ts";

const [LEAST_SAMPLES, MOST_SAMPLES] = [4, 60];
const MOST_STARTS = 3;
/** A search starts from a mixed rent whose value is within this of the best, on the problem's scale. */
const PROMISING = 0.05;
/** Allocations times terminals, in all and for one turn among several landlords. */
export const MIXED_WORK = { alone: 1e7, inTurn: 2e6 };

/** Returns nothing, since the problem records the best trial. */
export function* searchMixedRents(problem: RentProblem, mostWork: number): Task<void> {
  const candidates = problem.withoutSteadyPrices.slice();
  if (candidates.length === 0) return;
  const steady = problem.best;
  const tried = [steady?.point ?? problem.current];
  const trials: RentTrial[] = [];
  const count = Math.min(MOST_SAMPLES, 10 * problem.variables.length ** 2, candidates.length);
  for (
    let done = 0;
    done < count && (done < LEAST_SAMPLES || problem.mixedWork < mostWork / 2);
    done++
  ) {
    const gap = (point: number[]): number =>
      Math.min(...tried.map((one) => distanceBetween(one, point)));
    const point = highest(candidates, gap);
    if (done > 0 && gap(point) < 1e-3) break;
    tried.push(point);
    const progress = { stage: "Valuing rents with mixed prices", done, total: count };
    const trial = yield* within(progress, problem.evaluateMixed(point));
    if (trial) trials.push(trial);
  }
  const starts = trials.filter((trial) => merit(trial) > merit(problem.best) - PROMISING);
  if (steady && candidates.some((point) => distanceBetween(point, steady.point) < 0.02)) {
    starts.push(steady);
  }
  for (
    const start of starts.sort((first, second) => merit(second) - merit(first)).slice(
      0,
      MOST_STARTS,
    )
  ) {
    yield* searchAmongMixed(problem, start, mostWork);
  }
  // A simplex can collapse on the edge of a limit, so it starts afresh from the best.
  if (starts.length > 0 && problem.best !== steady) {
    yield* searchAmongMixed(problem, problem.best!, mostWork);
  }
}

/** Nelder–Mead, since the value of a mixed equilibrium has no slope to read. */
export function* searchAmongMixed(
  problem: RentProblem,
  start: RentTrial,
  mostWork: number,
): Task<void> {
  const { point } = start;
  const span = Math.min(...problem.spans);
  const options = {
    size: 0.04 * span,
    precision: 1e-4 * span,
    budget: Math.min(300, 20 * point.length ** 2),
  };
  const box = { lower: point.map(() => 0), upper: point.map(() => 1) };
  const steps = simplexSteps({ point, value: merit(start) }, box, options);
  const known = new Map([[point.join(), merit(start)]]);
  for (let step = steps.next(); !step.done; step = steps.next(known.get(step.value.join())!)) {
    if (known.has(step.value.join())) continue;
    if (problem.mixedWork > mostWork) return;
    const progress = {
      stage: "Refining rents with mixed prices",
      done: known.size,
      total: options.budget,
    };
    known.set(step.value.join(), merit(yield* within(progress, problem.evaluateMixed(step.value))));
  }
}
