// Climbs a costly function under constraints in the unit cube, from one point to the nearest peak.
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

export interface Landscape<Kind extends Trial> {
  /** Gives nothing for a point that must not be chosen at all. */
  visit(point: number[]): Task<Kind | undefined>;
  /** A cheap measure just beside a trial, for slopes. */
  probe(beside: Kind, point: number[]): Measure;
  /** For each variable, the share of its range that is a large move. */
  readonly spans: number[];
  /** Points to climb from that no slope at this trial leads to. */
  restarts(from: Kind): number[][];
  /** Whether the function may have kinks or holes, where slopes mislead. */
  rough(): boolean;
}

const PENALTY = 1000;
const ROUNDING = 1e-12;
/** The linear steps aim this far inside each constraint, so that rounding leaves them feasible. */
const MARGIN = 1e-9;
const SLOPE_STEP = 1e-6;
const RETAKES = 6;

/** The point at these shares of the box, one span wide, that lies around `home`. */
export function aroundHome(home: number[], spans: number[], shares: number[]): number[] {
  return spans.map((span, at) => clamp(home[at] - span / 2, 0, 1 - span) + shares[at] * span);
}

export function violation({ slacks }: Measure): number {
  const worst = slacks.reduce((least, slack) => Math.min(least, slack), 0);
  return worst < -ROUNDING ? -worst : 0;
}

export function merit(trial: Measure | undefined): number {
  return trial ? trial.value - PENALTY * violation(trial) : -Infinity;
}

/** Successive linear programs in a trust region. They land exactly on the limits that bind. */
export function* climbLinearly<Kind extends Trial>(
  landscape: Landscape<Kind>,
  start: Kind,
): Task<Kind> {
  let here = start;
  let slopes = slopesAt(landscape, here);
  const widest = 0.5 / Math.min(...landscape.spans);
  for (let turn = 0, radius = 0.1; turn < 80 && radius > 1e-7; turn++) {
    const { point, length } = stepWithinLimits(landscape, here, slopes, radius);
    const next = point && (yield* landscape.visit(point));
    if (next && merit(next) > merit(here) + ROUNDING) {
      here = next;
      slopes = slopesAt(landscape, here);
      radius = Math.min(widest, 1.5 * radius);
    } else radius = Math.min(radius, length) / 4;
  }
  return here;
}

/** A step along a curved limit overshoots it. The overshoot is probed, and the step retaken. */
function stepWithinLimits<Kind extends Trial>(
  landscape: Landscape<Kind>,
  here: Kind,
  slopes: Measure[],
  radius: number,
): { point?: number[]; length: number } {
  const { spans } = landscape;
  let limits = linearLimits(here, slopes);
  let otherFaces: Limit[] = [];
  let point: number[] | undefined;
  let length = 0;
  for (let retake = 0; retake < RETAKES; retake++) {
    const step = linearStep(here.point, spans, slopes, [...limits, ...otherFaces], radius);
    length = Math.max(...step.map(Math.abs));
    if (length < 1e-11) break;
    point = here.point.map((share, at) => snapped(share + step[at] * spans[at]));
    const reached = landscape.probe(here, point);
    if (violation(reached) === 0) break;
    // Where that fails the limit has a crease, as when a volume leaves a threshold. Both faces count.
    if (retake === 1 || otherFaces.length > 0) {
      const there = slopesAt(landscape, here, { ...reached, point });
      otherFaces = [...otherFaces, ...linearLimits(reached, there, step)];
      limits = linearLimits(here, slopes);
    } else limits = linearLimits(reached, slopes, step);
  }
  return { point, length };
}

/** A constraint as a plane: its slack before the step, and what each variable takes from it. */
interface Limit {
  slack: number;
  falls: number[];
}

/** Planes with these slopes, through what was measured at the end of `step`. */
function linearLimits({ slacks }: Measure, slopes: Measure[], step: number[] = []): Limit[] {
  return slacks.map((slack, row) => {
    const falls = slopes.map((slope) => -slope.slacks[row]);
    return { slack: step.reduce((total, move, at) => total + move * falls[at], slack), falls };
  });
}

function snapped(share: number): number {
  return share < 1e-11 ? 0 : share > 1 - 1e-11 ? 1 : share;
}

/** Slopes and steps are in spans. */
function slopesAt<Kind extends Trial>(
  landscape: Landscape<Kind>,
  beside: Kind,
  here: Trial = beside,
): Measure[] {
  return here.point.map((share, at) => {
    const span = landscape.spans[at];
    const step = share + SLOPE_STEP * span <= 1 ? SLOPE_STEP : -SLOPE_STEP;
    const { value, slacks } = landscape.probe(beside, here.point.with(at, share + step * span));
    return {
      value: (value - here.value) / step,
      slacks: slacks.map((slack, row) => (slack - here.slacks[row]) / step),
    };
  });
}

/** The unknowns are the moves up, the moves down and the violation, all in units of the radius. */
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
