// A player's best responses to the others' draws, where its mean objective has many peaks.
import { clamp, highest, sum } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { climbRoughly } from "../check/segments/ascent.ts";
import { findPeaks } from "../check/segments/peaks.ts";
import { type Sample, Surface } from "../check/segments/surface.ts";
import type { Model } from "../model.ts";
import { type Draw, drawsOf, type Strategies } from "./strategies.ts";

/** The finest spacing of a scan is the larger of these: as utility, and as a share of the price. */
const [FINEST_UTILITY, FINEST_SHARE] = [0.4, 0.004];
/** A peak is climbed if it is within this share of revenue of the highest. */
const NEAR_THE_TOP = 0.004;

/** Log volumes may be this far out, which is far below the gains that a range is held to. */
export const VOLUME_ERROR = 1e-7;
/** Peaks are located against at most this many draws. */
const MOST_DRAWS = { rough: 300, thorough: 600 };

function levelOf(prices: number[]): number {
  return sum(prices) / prices.length;
}

/** A player's objective, as a mean over the others' draws. */
class MeanSurface extends Surface {
  /** The known error of the mean at some levels of price, in rising order. It is interpolated. */
  errors: { level: number; error: number }[] = [];

  constructor(model: Model, player: number, private readonly draws: Draw[]) {
    model.allocateWithSlopes(draws[0].prices);
    super(model, model.players[player], draws[0].prices);
  }

  override sample(prices: number[]): Sample {
    const zeros = (): number[] => prices.map(() => 0);
    const [gradient, volumes, responses] = [zeros(), zeros(), zeros()];
    let value = 0, smoothValue = 0;
    for (const { prices: held, probability } of this.draws) {
      this.trial.set(held);
      const one = super.sample(prices, VOLUME_ERROR);
      value += probability * one.value;
      smoothValue += probability * one.smoothValue;
      for (let at = 0; at < prices.length; at++) {
        const volume = probability * one.volumes[at];
        gradient[at] += probability * one.gradient[at];
        volumes[at] += volume;
        responses[at] += volume /
          (1 + one.waitingSlopes[at] * one.volumes[at] * this.sensitivities[at]);
      }
    }
    if (this.errors.length > 0) {
      const level = levelOf(prices);
      const next = this.errors.findIndex((one) => one.level > level);
      const [from, to] = next < 0
        ? this.errors.slice(-1)
        : this.errors.slice(Math.max(0, next - 1), next + 1);
      const slope = to ? (to.error - from.error) / (to.level - from.level) : 0;
      const error = from.error + slope * (level - from.level);
      [value, smoothValue] = [value - error, smoothValue - error];
      for (let at = 0; at < prices.length; at++) gradient[at] -= slope / prices.length;
    }
    // Draws in which the berths are full add no curvature, so only the responsive volume counts.
    const waitingSlopes = responses.map((response, at) =>
      (1 / response - 1 / volumes[at]) / this.sensitivities[at]
    );
    return { prices, value, smoothValue, gradient, volumes, waitingSlopes, curvatures: zeros() };
  }
}

/** At most `most` of some draws, by systematic resampling. */
function thinned(draws: Draw[], most: number): Draw[] {
  if (draws.length <= most) return draws;
  let reached = 0.5;
  return draws.flatMap((draw) => {
    const count = Math.floor(reached + most * draw.probability) - Math.floor(reached);
    reached += most * draw.probability;
    return count > 0 ? { ...draw, probability: count / most } : [];
  });
}

export interface Responses {
  /** The mean objective and the mean revenue of the player's own choices. */
  value: number;
  revenue: number;
  /** The peaks, highest first, and every point that was tried. */
  peaks: Sample[];
  samples: Sample[];
}

/**
 * Scans the line through a player's own choices, continued to its bounds, and climbs from the peaks
 * on it. A `thorough` search is twice as fine, and also moves each group of its prices apart.
 */
export function responsesOf(
  model: Model,
  strategies: Strategies,
  player: number,
  thorough: boolean,
): Responses {
  const own = strategies[player];
  const draws = drawsOf(model, strategies.with(player, [{ ...own[0], probability: 1 }]));
  const sampled = thinned(draws, MOST_DRAWS[thorough ? "thorough" : "rough"]);
  const whole = thorough && sampled !== draws ? new MeanSurface(model, player, draws) : undefined;
  const surface = new MeanSurface(model, player, sampled);
  if (sampled !== draws) {
    // The player's own choices are a control variate. The finite game has made them equally good, and
    // a thorough search takes their true values.
    const values = own.map(({ prices }) => surface.sample(prices).value);
    const mean = sum(values.map((value, at) => own[at].probability * value));
    surface.errors = own.map(({ prices }, at) => (
      { level: levelOf(prices), error: values[at] - (whole?.sample(prices).value ?? mean) }
    )).sort((first, second) => first.level - second.level);
  }
  const { lower, upper, retained } = surface;
  const chosen = own.map(({ prices }) => surface.sample(prices));
  const mean = (figure: (sample: Sample) => number): number =>
    sum(chosen.map((sample, at) => own[at].probability * figure(sample)));
  const revenue = mean(({ prices, volumes }) =>
    sum(prices.map((price, at) => retained[at] * Math.abs(price) * volumes[at]))
  );
  const anchors = chosen.toSorted((first, second) =>
    levelOf(first.prices) - levelOf(second.prices)
  );
  const shifted = ({ prices }: Sample, shift: number): number[] =>
    prices.map((price, at) => clamp(price + shift, lower[at], upper[at]));
  const finest = (prices: number[]): number =>
    Math.max(FINEST_UTILITY / Math.max(...surface.sensitivities), FINEST_SHARE * levelOf(prices)) /
    (thorough ? 2 : 1);

  // A rise in prices gains at most the rise × the volume, so most of the line needs no samples.
  let top = Math.max(...chosen.map(({ value }) => value));
  const samples: Sample[] = [];
  const fill = (
    left: Sample,
    right: Sample,
    pricesAt: (shift: number) => number[],
    from: number,
    to: number,
  ): void => {
    const width = to - from;
    const most = Math.max(left.value, right.value) +
      width * sum(left.volumes.map((volume, at) => retained[at] * volume));
    if (width < 1.5 * finest(left.prices) || most < top - NEAR_THE_TOP * revenue) return;
    // Most of what matters in a long stretch is near the player's own choices.
    const near = Math.min(
      width / 2,
      Math.max(8 * finest(left.prices), Math.abs(from < 0 ? to : from)),
    );
    const shift = from < 0 ? to - near : from + near;
    const middle = surface.sample(pricesAt(shift));
    top = Math.max(top, middle.value);
    fill(left, middle, pricesAt, from, shift);
    samples.push(middle);
    fill(middle, right, pricesAt, shift, to);
  };
  const [first, last] = [anchors[0], anchors.at(-1)!];
  const down = Math.min(...first.prices.map((price, at) => lower[at] - price));
  const up = Math.max(...last.prices.map((price, at) => upper[at] - price));
  samples.push(surface.sample(shifted(first, down)));
  fill(samples[0], first, (shift) => shifted(first, shift), down, 0);
  anchors.forEach((left, place) => {
    const right = anchors[place + 1] ?? surface.sample(shifted(last, up));
    const width = left === last ? up : levelOf(right.prices) - levelOf(left.prices);
    const between = (shift: number): number[] =>
      left.prices.map((price, at) => price + (right.prices[at] - price) * shift / width);
    samples.push(left);
    fill(left, right, left === last ? (shift) => shifted(last, shift) : between, 0, width);
    if (left === last) samples.push(right);
  });

  const summits = samples.filter(({ value }, at) =>
    !(samples[at - 1]?.value >= value || samples[at + 1]?.value > value)
  );
  // Off the line, a player with several prices can do much better than on it. So can one whose
  // mean is taken from a sample of the draws.
  const slack = (lower.length > 1 || whole ? 10 : 1) * NEAR_THE_TOP * revenue;
  const peaks = summits.filter(({ value }) => value > top - slack).map((summit) => {
    const peak = climbRoughly(surface, summit.prices, undefined, thorough ? 30 : 3);
    return peak.value > summit.value ? peak : summit;
  });
  if (thorough && lower.length > 1) {
    peaks.push(
      ...finish(findPeaks(surface, highest(peaks, ({ value }) => value).prices, revenue, 1)),
    );
  }
  const byValue = (one: Sample, other: Sample): number => other.value - one.value;
  const value = mean((sample) => sample.value);
  if (!whole) return { value, revenue, peaks: peaks.sort(byValue), samples };
  // The gain that is reported is measured against every draw.
  const highestPeak = Math.max(...peaks.map((peak) => peak.value));
  // Far from the player's own choices, the error of the sample is not known.
  const doubt = (peak: Sample): number =>
    anchors.some(({ prices }) =>
        Math.abs(levelOf(prices) - levelOf(peak.prices)) < 10 * finest(prices)
      )
      ? NEAR_THE_TOP * revenue / 4
      : slack;
  const measured = peaks.filter((peak) => peak.value > highestPeak - doubt(peak))
    .map(({ prices }) => climbRoughly(whole, prices, undefined, 1));
  return { value, revenue, peaks: measured.sort(byValue), samples };
}
