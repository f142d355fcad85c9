// A player's best responses to the others' draws, where its mean objective has many peaks.
import { clamp, sum } from "../../core/numbers.ts";
import { finish } from "../../core/task.ts";
import { climbRoughly } from "../check/segments/ascent.ts";
import { findPeaks } from "../check/segments/peaks.ts";
import { TABLE_ERROR } from "../demand/levels.ts";
import type { Model } from "../model.ts";
import { levelOf, MeanSurface, type Point } from "./mean_surface.ts";
import { sampledDraws } from "./sampling.ts";
import { type Choice, distance, drawCount, type Strategies, visitDraws } from "./strategies.ts";

/** The finest spacing of a scan is the larger of these: as utility, and as a share of the price. */
const [FINEST_UTILITY, FINEST_SHARE] = [0.4, 0.004];
/** A peak is climbed if it is within this share of revenue of the highest. */
const NEAR_THE_TOP = 0.004;
/** That margin is this many times wider where a point's value says less about the peak near it. */
const WIDENING = 10;
/** The size of the sample of draws: for each search, and for moving groups of prices apart. */
const DRAWS = { rough: 200, thorough: 500, apart: 100 };
/** A rough search takes the true values of the players' choices once gains are below this share. */
const CLOSE = 0.03;
/** It does so only up to this many draws. */
const MOST_DRAWS_MEASURED = 200_000;
/**
 * Near a mixed equilibrium the objective is almost flat, so a rough climb takes short steps and ends early.
 * Peaks within this share of revenue of the highest are climbed on, down to this step, as utility.
 */
const FINISH = { within: 1e-4, precision: 2e-4 };
/** How many of the highest peaks are climbed against every draw. */
const CLIMBED_IN_FULL = 2;

export interface Responses {
  /** The player's objective, against a sample of the others' draws. */
  surface: MeanSurface;
  /** The player's own choices, and their mean objective and mean revenue. */
  chosen: Point[];
  value: number;
  revenue: number;
  /** The peaks, highest first, and every point of the scan. */
  peaks: Point[];
  samples: Point[];
}

export function gainShare({ peaks, value, revenue }: Responses): number {
  return Math.max(0, peaks[0].value - value) / (revenue || 1);
}

/**
 * Scans the line through each player's own choices, continued to its bounds, and climbs from the peaks
 * on it. `gain` is about the largest to be expected, as a share of revenue. `fineness` divides the
 * scan's spacing.
 */
export function roughResponses(
  model: Model,
  strategies: Strategies,
  gain: number,
  fineness: number,
): Responses[] {
  const isWorthTrueValues = gain < CLOSE && drawCount(strategies) <= MOST_DRAWS_MEASURED;
  const truths = isWorthTrueValues ? truePoints(model, strategies) : [];
  return strategies.map((own, player) => {
    const surface = surfaceOf(model, strategies, player, DRAWS.rough);
    const standing = standingOf(own, surface.pointsAt(own, truths[player]), surface);
    const margin = NEAR_THE_TOP * standing.revenue;
    const samples = scanned(
      surface,
      standing.chosen,
      margin + standing.revenue * gain / 2,
      fineness,
    );
    // Off the line, a player with several prices can do much better than on it.
    const peaks = summitsOf(samples, (own[0].prices.length > 1 ? WIDENING : 1) * margin)
      .map((summit) => climbed(surface, summit, 3));
    return { ...standing, surface, peaks: highestFirst(peaks), samples };
  });
}

/**
 * The same search, twice as fine. It also moves each group of a player's prices apart, and measures
 * every gain against every draw.
 */
export function thoroughResponses(
  model: Model,
  strategies: Strategies,
  fineness: number,
): Responses[] {
  const truths = truePoints(model, strategies);
  return strategies.map((own, player) => {
    const against = (most: number): MeanSurface => surfaceOf(model, strategies, player, most);
    const surface = against(DRAWS.thorough);
    const standing = standingOf(own, surface.pointsAt(own, truths[player]), surface);
    const margin = NEAR_THE_TOP * standing.revenue;
    const samples = scanned(surface, standing.chosen, margin, 2 * fineness);
    let peaks = summitsOf(samples, WIDENING * margin).map((summit) => climbed(surface, summit, 30));
    if (own[0].prices.length > 1) {
      const [top] = highestFirst(peaks);
      const apart = finish(findPeaks(against(DRAWS.apart), top.prices, standing.revenue, 1))
        .map(({ prices }) => surface.point(prices))
        .filter(({ value }) => value > top.value - WIDENING * margin);
      peaks.push(...apart.map((point) => climbed(surface, point, 30)));
    }
    const floor = highestFirst(peaks)[0].value - FINISH.within * standing.revenue;
    peaks = peaks.map((peak) =>
      peak.value > floor ? climbed(surface, peak, 30, FINISH.precision) : peak
    );
    if (drawCount(strategies) / own.length > DRAWS.thorough) {
      // The sample's error is small near the player's own choices, and is not known far from them.
      const doubtAt = ({ prices }: Point): number =>
        own.some((one) => distance(surface.player, one.prices, prices) < 2)
          ? margin / 8
          : WIDENING * margin;
      const least = Math.max(...peaks.map((peak) => peak.value - doubtAt(peak)));
      const whole = against(Infinity);
      const measured = peaks.filter((peak) => peak.value + doubtAt(peak) >= least)
        .map(({ prices }) => whole.point(prices));
      peaks = highestFirst(measured)
        .map((peak, rank) => rank < CLIMBED_IN_FULL ? climbed(whole, peak, 1) : peak);
    }
    return { ...standing, surface, peaks: highestFirst(peaks), samples };
  });
}

function surfaceOf(
  model: Model,
  strategies: Strategies,
  player: number,
  most: number,
): MeanSurface {
  const others = strategies.with(player, [{ ...strategies[player][0], probability: 1 }]);
  return new MeanSurface(model, player, sampledDraws(model, others, most));
}

/** Each choice of each player, against every draw of the others. One pass serves all players. */
function truePoints(model: Model, strategies: Strategies): Point[][] {
  const { players, demand } = model;
  const objectives = players.map((player) => model.objectiveOf(player));
  const points = strategies.map((choices) =>
    choices.map(({ prices }) => ({ prices, value: 0, volumes: prices.map(() => 0) }))
  );
  visitDraws(model, strategies, ({ prices, picks, probability }) => {
    model.allocateNearby(prices, TABLE_ERROR);
    for (let player = 0; player < players.length; player++) {
      const point = points[player][picks[player]], { products } = players[player];
      const chance = probability / strategies[player][picks[player]].probability;
      point.value += chance * objectives[player].value();
      for (let at = 0; at < products.length; at++) {
        point.volumes[at] += chance * demand.products[products[at].index].volume;
      }
    }
  });
  return points;
}

function standingOf(
  own: Choice[],
  chosen: Point[],
  { retained }: MeanSurface,
): Pick<Responses, "chosen" | "value" | "revenue"> {
  const mean = (figure: (point: Point) => number): number =>
    sum(chosen.map((point, at) => own[at].probability * figure(point)));
  const revenue = mean(({ prices, volumes }) =>
    sum(prices.map((price, at) => retained[at] * Math.abs(price) * volumes[at]))
  );
  return { chosen, value: mean(({ value }) => value), revenue };
}

function highestFirst(points: Point[]): Point[] {
  return points.sort((one, other) => other.value - one.value);
}

/** The points of a scan that are above their neighbours, and within `margin` of the highest. */
function summitsOf(samples: Point[], margin: number): Point[] {
  const floor = Math.max(...samples.map(({ value }) => value)) - margin;
  return samples.filter(({ value }, at) =>
    value >= floor && !(samples[at - 1]?.value >= value || samples[at + 1]?.value > value)
  );
}

function climbed(surface: MeanSurface, from: Point, mostSteps: number, precision?: number): Point {
  const peak = climbRoughly(surface, from.prices, undefined, mostSteps, precision);
  return peak.value > from.value ? peak : from;
}

/**
 * Points on the line through the `chosen` ones, from the lower bounds to the upper. They are close
 * together wherever the objective could come within `margin` of the highest.
 */
function scanned(
  surface: MeanSurface,
  chosen: Point[],
  margin: number,
  fineness: number,
): Point[] {
  const { lower, upper, retained, sensitivities } = surface;
  const anchors = chosen.toSorted((first, second) => levelOf(first) - levelOf(second));
  const shifted = ({ prices }: Point, shift: number): number[] =>
    prices.map((price, at) => clamp(price + shift, lower[at], upper[at]));
  let top = Math.max(...chosen.map(({ value }) => value));
  const samples: Point[] = [];
  const fill = (
    left: Point,
    right: Point,
    pricesAt: (shift: number) => number[],
    from: number,
    to: number,
  ): void => {
    const width = to - from;
    const finest =
      Math.max(FINEST_UTILITY / Math.max(...sensitivities), FINEST_SHARE * levelOf(left)) /
      fineness;
    // A rise in prices gains at most the rise × the volume, so most of the line needs no samples.
    const most = Math.max(left.value, right.value) +
      width * sum(left.volumes.map((volume, at) => retained[at] * volume));
    if (width < 1.5 * finest || most < top - margin) return;
    // Most of what matters in a long stretch is near the player's own choices.
    const near = Math.min(width / 2, Math.max(8 * finest, Math.abs(from < 0 ? to : from)));
    const shift = from < 0 ? to - near : from + near;
    const middle = surface.point(pricesAt(shift));
    top = Math.max(top, middle.value);
    fill(left, middle, pricesAt, from, shift);
    samples.push(middle);
    fill(middle, right, pricesAt, shift, to);
  };
  const [first, last] = [anchors[0], anchors.at(-1)!];
  const down = Math.min(...first.prices.map((price, at) => lower[at] - price));
  const up = Math.max(...last.prices.map((price, at) => upper[at] - price));
  samples.push(surface.point(shifted(first, down)));
  fill(samples[0], first, (shift) => shifted(first, shift), down, 0);
  anchors.forEach((left, place) => {
    const right = anchors[place + 1] ?? surface.point(shifted(last, up));
    const width = left === last ? up : levelOf(right) - levelOf(left);
    const between = (shift: number): number[] =>
      left.prices.map((price, at) => price + (right.prices[at] - price) * shift / width);
    samples.push(left);
    fill(left, right, left === last ? (shift) => shifted(last, shift) : between, 0, width);
    if (left === last) samples.push(right);
  });
  return samples;
}
