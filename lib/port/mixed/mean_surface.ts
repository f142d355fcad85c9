// A player's objective as a function of its own prices, when it is a mean over the others' draws.
import { sum } from "../../core/numbers.ts";
import { type Sample, Surface } from "../check/segments/surface.ts";
import { TABLE_ERROR } from "../demand/levels.ts";
import type { Model } from "../model.ts";
import type { Choice, Draw } from "./strategies.ts";

/** A sample without its slopes, which takes half the time. */
export type Point = Pick<Sample, "prices" | "value" | "volumes">;

/** The mean of a player's prices. Its choices differ in this far more than in anything else. */
export function levelOf({ prices }: { prices: number[] }): number {
  return sum(prices) / prices.length;
}

export class MeanSurface extends Surface {
  /** A climb that ends at this step, as utility, can be about 0.005% of revenue short of its peak. */
  override readonly roughPrecision = 5e-3;
  /** The known error of the mean at some levels of price, in rising order. */
  private errors: { level: number; error: number }[] = [];

  constructor(model: Model, player: number, private readonly draws: Draw[]) {
    model.allocateWithSlopes(draws[0].prices);
    super(model, model.players[player], draws[0].prices);
  }

  /**
   * The points at a player's own choices. The true ones, if given, serve from then on as a control
   * variate: the sample's error is interpolated between them, and taken off.
   */
  pointsAt(choices: Choice[], truths?: Point[]): Point[] {
    const points = choices.map(({ prices }) => this.point(prices));
    if (!truths) return points;
    this.errors = points.map((point, at) => (
      { level: levelOf(point), error: point.value - truths[at].value }
    )).sort((first, second) => first.level - second.level);
    return truths;
  }

  point(prices: number[]): Point {
    const { model, model: { demand }, player: { products }, objective, draws } = this;
    const volumes = prices.map(() => 0);
    let value = 0;
    for (let draw = 0; draw < draws.length; draw++) {
      const { prices: trial, probability } = draws[draw];
      for (let at = 0; at < products.length; at++) trial[products[at].index] = prices[at];
      model.allocateNearby(trial, TABLE_ERROR);
      value += probability * objective.value();
      for (let at = 0; at < products.length; at++) {
        volumes[at] += probability * demand.products[products[at].index].volume;
      }
    }
    return { prices, value: value - this.errorAt(prices).error, volumes };
  }

  override sample(prices: number[]): Sample {
    const zeros = (): number[] => prices.map(() => 0);
    const [gradient, volumes, responses] = [zeros(), zeros(), zeros()];
    const { model, model: { demand, priceCoefficient }, player: { products }, draws } = this;
    let value = 0, smoothValue = 0;
    for (let draw = 0; draw < draws.length; draw++) {
      const { prices: trial, probability } = draws[draw];
      for (let at = 0; at < products.length; at++) trial[products[at].index] = prices[at];
      model.allocateWithSlopes(trial, true, TABLE_ERROR);
      this.measure();
      value += probability * this.value;
      smoothValue += probability * this.smoothValue;
      for (let at = 0; at < products.length; at++) {
        const { index, terminal } = products[at];
        const berths = demand.terminals[terminal.index];
        const own = Math.max(demand.products[index].volume, 1e-200), volume = probability * own;
        const damping = Math.max(0, berths.stiffness - 1) * own / Math.max(berths.volume, own);
        gradient[at] += this.retained[at] * volume * this.slopes[index];
        volumes[at] += volume;
        responses[at] += volume / (1 - damping * this.sensitivities[at] / priceCoefficient);
      }
    }
    const { error, slope } = this.errorAt(prices);
    return {
      prices,
      value: value - error,
      smoothValue: smoothValue - error,
      gradient: gradient.map((rise) => rise - slope / prices.length),
      volumes,
      // Draws in which the berths are full add no curvature, so only the responsive volume counts.
      waitingSlopes: responses.map((response, at) =>
        (1 / response - 1 / volumes[at]) / this.sensitivities[at]
      ),
      curvatures: zeros(),
    };
  }

  private errorAt(prices: number[]): { error: number; slope: number } {
    const { errors } = this;
    const level = levelOf({ prices });
    const next = errors.findIndex((one) => one.level > level);
    const [from, to] = next < 0 ? errors.slice(-1) : errors.slice(Math.max(0, next - 1), next + 1);
    const slope = to ? (to.error - from.error) / (to.level - from.level) : 0;
    return { error: from ? from.error + slope * (level - from.level) : 0, slope };
  }
}
