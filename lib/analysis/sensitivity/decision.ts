// How sure a gain is, and which uncertain input moves it most.
import { indices, sum } from "../../core/numbers.ts";
import type { Subject } from "./figures.ts";

/** What one uncertain field does to the gain. */
export interface Effect {
  /** Its path. */
  field: string;
  /** The share of the gain's variance that this field explains alone: its first-order Sobol index. */
  share: number;
  /** The mean gain over the fifth of the draws in which the field is lowest. */
  whenLow: number;
  /** The same where it is highest. */
  whenHigh: number;
}

/** Whether the scenario gains over the baseline, over the draws that have an equilibrium. */
export interface Decision {
  /** What counts as the gain. */
  gain: Subject;
  /** The share of those draws in which it is above 0. */
  shareGaining: number;
  /** Wilson's 95% interval for that share. It covers the luck of the draws, and not wrong beliefs. */
  interval: [number, number];
  /** The mean gain. */
  mean: number;
  /** The largest first. Empty with too few draws to tell. */
  effects: Effect[];
}

export const LEAST_DRAWS = 20;
const NORMAL_95 = 1.96;

function meanOf(values: number[]): number {
  return sum(values) / values.length;
}

function sumOfSquares(values: number[]): number {
  const mean = meanOf(values);
  return sum(values.map((value) => (value - mean) ** 2));
}

/**
 * Estimates a first-order Sobol index as the correlation ratio. The draws are sorted by this input
 * into √n classes, and the index is 1 − (variance within classes) / (total variance). That holds
 * for any shape of effect, and needs no extra draws.
 */
function effectOf(field: string, inputs: number[], gains: number[]): Effect {
  const { length } = gains;
  const sorted = indices(length).sort((one, other) => inputs[one] - inputs[other])
    .map((at) => gains[at]);
  const part = (at: number, parts: number): number[] =>
    sorted.slice(Math.round(at * length / parts), Math.round((at + 1) * length / parts));
  const classes = Math.round(Math.sqrt(length));
  const within = sum(indices(classes).map((at) => sumOfSquares(part(at, classes)))) /
    (length - classes);
  const variance = sumOfSquares(gains) / (length - 1);
  const varies = variance > (1e-9 * meanOf(gains)) ** 2 && inputs.some((one) => one !== inputs[0]);
  return {
    field,
    share: varies ? Math.max(0, 1 - within / variance) : 0,
    whenLow: meanOf(part(0, 5)),
    whenHigh: meanOf(part(4, 5)),
  };
}

/** `inputs` has a row for each gain. There must be at least one. */
export function decisionOf(
  gain: Subject,
  fields: string[],
  inputs: number[][],
  gains: number[],
): Decision {
  const { length } = gains;
  const share = gains.filter((value) => value > 0).length / length;
  // Wilson's score interval: (p + k/2 ± √(k (p (1 − p) + k/4))) / (1 + k), with k = z²/n.
  const weight = NORMAL_95 ** 2 / length;
  const halfWidth = Math.sqrt(weight * (share * (1 - share) + weight / 4));
  const [low, high] = [-halfWidth, halfWidth].map((side) =>
    (share + weight / 2 + side) / (1 + weight)
  );
  return {
    gain,
    shareGaining: share,
    interval: [share === 0 ? 0 : low, share === 1 ? 1 : high],
    mean: meanOf(gains),
    effects: length < LEAST_DRAWS ? [] : fields
      .map((field, at) => effectOf(field, inputs.map((row) => row[at]), gains))
      .sort((one, other) => other.share - one.share),
  };
}
