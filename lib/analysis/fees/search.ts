// Maximises a costly function under constraints in the unit cube: samples first, then climbs from
// the best of them. It knows nothing of rents.
import { combinations, indices } from "../../core/numbers.ts";
import type { Random } from "../../core/random.ts";
import { simplexSteps } from "../../numeric/simplex.ts";
import { type Task, within } from "../../core/task.ts";
import { maximise } from "../../numeric/linear_program.ts";

/** A scaled value, and each constraint's scaled slack. */
export interface Measure {
  value: number;
  slacks: number[];
}

export interface Trial extends Measure {
  point: number[];
}

export interface Landscape<Kind extends Trial> {
  /** Gives nothing for a point that must not be chosen at all. */
  visit(point: number[]): Task<Kind | undefined>;
  /** A cheap measure just beside a trial, for slopes. */
  probe(beside: Kind, point: number[]): Measure;
  /** Whether the function may have kinks or holes, where slopes mislead. */
  rough(): boolean;
}

const PENALTY = 1000;
const ROUNDING = 1e-12;
/** The linear steps aim this far inside each constraint, so that rounding leaves them feasible. */
const MARGIN = 1e-9;
const SLOPE_STEP = 1e-6;
const CLIMBS = 6;

export function violation({ slacks }: Measure): number {
  const worst = slacks.reduce((least, slack) => Math.min(least, slack), 0);
  return worst < -ROUNDING ? -worst : 0;
}

function merit(trial: Measure | undefined): number {
  return trial ? trial.value - PENALTY * violation(trial) : -Infinity;
}

/** The caller's `visit` keeps the best trial, so this returns nothing. */
export function* explore<Kind extends Trial>(
  landscape: Landscape<Kind>,
  home: number[],
  random: Random,
): Task<void> {
  const points = [home, ...samplePoints(home.length, random)];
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
      other.point.some((share, at) => Math.abs(share - trial.point[at]) > 0.1);
    if (starts.length < CLIMBS && starts.every(apart)) starts.push(trial);
  }
  if (trials.length > 0 && !starts.includes(trials[0])) starts.push(trials[0]);
  const tops: Kind[] = [];
  for (const start of starts) {
    tops.push(
      yield* within(
        { stage: "Refining rents", done: tops.length, total: starts.length },
        climbLinearly(landscape, start),
      ),
    );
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

/** Successive linear programs in a trust region. They land exactly on the limits that bind. */
function* climbLinearly<Kind extends Trial>(landscape: Landscape<Kind>, start: Kind): Task<Kind> {
  let here = start;
  let slopes = slopesAt(landscape, here);
  for (let turn = 0, radius = 0.1; turn < 80 && radius > 1e-7; turn++) {
    let next: Kind | undefined;
    let slacks = here.slacks;
    let length = 0;
    // A step along a curved limit overshoots it. The overshoot is measured, and the step retaken.
    for (let retake = 0; retake < 3 && (retake === 0 || (next && violation(next) > 0)); retake++) {
      const step = linearStep(here.point, slopes, slacks, radius);
      length = Math.max(...step.map(Math.abs));
      if (length < 1e-11) break;
      next = yield* landscape.visit(here.point.map((share, at) => snapped(share + step[at])));
      slacks = next?.slacks.map((slack, row) =>
        slack - step.reduce((total, move, at) =>
          total + move * slopes[at].slacks[row], 0)
      ) ?? slacks;
    }
    if (next && merit(next) > merit(here) + ROUNDING) {
      here = next;
      slopes = slopesAt(landscape, here);
      radius = Math.min(0.5, 1.5 * radius);
    } else radius = Math.min(radius, length) / 4;
  }
  return here;
}

function snapped(share: number): number {
  return share < 1e-11 ? 0 : share > 1 - 1e-11 ? 1 : share;
}

function slopesAt<Kind extends Trial>(landscape: Landscape<Kind>, here: Kind): Measure[] {
  return here.point.map((share, at) => {
    const step = share + SLOPE_STEP <= 1 ? SLOPE_STEP : -SLOPE_STEP;
    const { value, slacks } = landscape.probe(here, here.point.with(at, share + step));
    return {
      value: (value - here.value) / step,
      slacks: slacks.map((slack, row) => (slack - here.slacks[row]) / step),
    };
  });
}

/** The unknowns are the moves up, the moves down and the violation, all in units of the radius. */
function linearStep(
  point: number[],
  slopes: Measure[],
  slacks: number[],
  radius: number,
): number[] {
  const both = (
    values: number[],
    last: number,
  ): number[] => [...values, ...values.map((value) => -value), last];
  const rooms = [...point.map((share) => 1 - share), ...point].map((room) =>
    Math.min(1, room / radius)
  );
  const limits = slacks.flatMap((slack, row) => {
    const falls = slopes.map((slope) => -slope.slacks[row]);
    const reach = falls.reduce((total, fall) => total + Math.abs(fall), 0);
    const limit = (slack - MARGIN * Math.min(1, reach)) / radius;
    return limit > reach ? [] : [{ coefficients: both(falls, -1), limit }];
  });
  const moves = maximise(
    // The small charge on moving leaves alone what makes no difference.
    both(slopes.map(({ value }) => value), -PENALTY).map((gain) => gain - 1e-8),
    [
      ...limits,
      ...rooms.map((limit, at) => ({
        coefficients: indices(rooms.length + 1).map((column) => Number(column === at)),
        limit,
      })),
    ],
  );
  return point.map((_, at) => moves ? radius * (moves[at] - moves[point.length + at]) : 0);
}

function* climbBySimplex<Kind extends Trial>(landscape: Landscape<Kind>, start: Kind): Task<void> {
  const { point } = start;
  const box = { lower: point.map(() => 0), upper: point.map(() => 1) };
  const steps = simplexSteps({ point, value: merit(start) }, box, {
    size: 0.03,
    precision: 1e-6,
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
