// Local maximisation under constraints in the unit cube, by successive linear programming in a
// trust region. Each step maximises the linearised merit, value − PENALTY × (the worst violation),
// with gradients from finite differences.
import { clamp, indices } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { maximise } from "../../numeric/linear_program.ts";

/** A scaled value, and each constraint's scaled slack. */
export interface Measure {
  value: number;
  slacks: number[];
}

export interface Trial extends Measure {
  point: number[];
}

export interface Problem<Kind extends Trial> {
  /** Evaluates a point in full. Returns `undefined` if the point is ruled out. */
  evaluate(point: number[]): Task<Kind | undefined>;
  /** A cheap, unchecked estimate at a point near a trial, for finite differences. */
  estimate(beside: Kind, point: number[]): Measure;
  /** The scale of each variable: the share of its range that counts as a large move. */
  readonly spans: number[];
  /** More starting points, for maxima that the gradient at this trial does not lead to. */
  restarts(from: Kind): number[][];
  /** Whether the function may have kinks or ruled-out regions, so that gradients can mislead. */
  mayHaveKinks(): boolean;
}

const PENALTY = 1000;
const ROUNDING = 1e-12;
/** The linear steps aim this far inside each constraint, so that rounding leaves them feasible. */
const MARGIN = 1e-9;
const SLOPE_STEP = 1e-6;
const CORRECTIONS = 6;

/** Maps a point of the unit cube into the box around `centre` whose sides are `spans`. */
export function intoBox(centre: number[], spans: number[], shares: number[]): number[] {
  return spans.map((span, at) => clamp(centre[at] - span / 2, 0, 1 - span) + shares[at] * span);
}

export function distanceBetween(first: number[], second: number[]): number {
  return Math.max(...first.map((share, at) => Math.abs(share - second[at])));
}

export function violation({ slacks }: Measure): number {
  const worst = slacks.reduce((least, slack) => Math.min(least, slack), 0);
  return worst < -ROUNDING ? -worst : 0;
}

export function merit(trial: Measure | undefined): number {
  return trial ? trial.value - PENALTY * violation(trial) : -Infinity;
}

/** Returns a local maximum. It meets the binding constraints exactly, as linear programs do. */
export function* searchLocally<Kind extends Trial>(
  problem: Problem<Kind>,
  start: Kind,
): Task<Kind> {
  let here = start;
  let slopes = slopesAt(problem, here);
  const widest = 0.5 / Math.min(...problem.spans);
  for (let turn = 0, radius = 0.1; turn < 80 && radius > 1e-7; turn++) {
    const { point, length } = stepWithinLimits(problem, here, slopes, radius);
    const next = point && (yield* problem.evaluate(point));
    if (next && merit(next) > merit(here) + ROUNDING) {
      here = next;
      slopes = slopesAt(problem, here);
      radius = Math.min(widest, 1.5 * radius);
    } else radius = Math.min(radius, length) / 4;
  }
  return here;
}

/**
 * A step along a curved constraint violates it. The violation is measured and the step is solved
 * again with the constraint shifted by it: a second-order correction.
 */
function stepWithinLimits<Kind extends Trial>(
  problem: Problem<Kind>,
  here: Kind,
  slopes: Measure[],
  radius: number,
): { point?: number[]; length: number } {
  const { spans } = problem;
  let limits = linearLimits(here, slopes);
  let acrossKinks: Limit[] = [];
  let point: number[] | undefined;
  let length = 0;
  for (let correction = 0; correction < CORRECTIONS; correction++) {
    const step = linearStep(here.point, spans, slopes, [...limits, ...acrossKinks], radius);
    length = Math.max(...step.map(Math.abs));
    if (length < 1e-11) break;
    point = here.point.map((share, at) => snapped(share + step[at] * spans[at]));
    const reached = problem.estimate(here, point);
    if (violation(reached) === 0) break;
    // If the correction fails, the constraint has a kink, as when a volume crosses a threshold. The
    // linearisations on both sides of the kink are then imposed.
    if (correction === 1 || acrossKinks.length > 0) {
      const there = slopesAt(problem, here, { ...reached, point });
      acrossKinks = [...acrossKinks, ...linearLimits(reached, there, step)];
      limits = linearLimits(here, slopes);
    } else limits = linearLimits(reached, slopes, step);
  }
  return { point, length };
}

/**
 * A linearised constraint: its slack before the step, and the fall in slack per unit of each
 * variable.
 */
interface Limit {
  slack: number;
  falls: number[];
}

/**
 * Linearises the constraints with these slopes, through the slacks measured at the end of `step`.
 */
function linearLimits({ slacks }: Measure, slopes: Measure[], step: number[] = []): Limit[] {
  return slacks.map((slack, row) => {
    const falls = slopes.map((slope) => -slope.slacks[row]);
    return { slack: step.reduce((total, move, at) => total + move * falls[at], slack), falls };
  });
}

function snapped(share: number): number {
  return share < 1e-11 ? 0 : share > 1 - 1e-11 ? 1 : share;
}

/** Forward differences of the value and the slacks, with each variable measured in its span. */
function slopesAt<Kind extends Trial>(
  problem: Problem<Kind>,
  beside: Kind,
  here: Trial = beside,
): Measure[] {
  return here.point.map((share, at) => {
    const span = problem.spans[at];
    const step = share + SLOPE_STEP * span <= 1 ? SLOPE_STEP : -SLOPE_STEP;
    const { value, slacks } = problem.estimate(beside, here.point.with(at, share + step * span));
    return {
      value: (value - here.value) / step,
      slacks: slacks.map((slack, row) => (slack - here.slacks[row]) / step),
    };
  });
}

/**
 * Solves the linear program for one step. Its unknowns are the moves up, the moves down and the
 * violation, all in units of the trust radius.
 */
function linearStep(
  point: number[],
  spans: number[],
  slopes: Measure[],
  planes: Limit[],
  radius: number,
): number[] {
  const both = (
    values: number[],
    last: number,
  ): number[] => [...values, ...values.map((value) => -value), last];
  const rooms = [...point.map((share) => 1 - share), ...point].map((room, at) =>
    Math.min(1, room / spans[at % point.length] / radius)
  );
  const limits = planes.flatMap(({ slack, falls }) => {
    const largestFall = falls.reduce((total, fall) => total + Math.abs(fall), 0);
    const limit = (slack - MARGIN * Math.min(1, largestFall)) / radius;
    return limit > largestFall ? [] : [{ coefficients: both(falls, -1), limit }];
  });
  const moves = maximise(
    // A small cost of moving keeps a variable in place when it does not affect the objective.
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
