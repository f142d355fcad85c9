// A player's objective and its gradient, as a function of its own prices.
//
// Rent thresholds make the objective piecewise, and are treated in two ways so that it can be climbed.
// At a convex kink it is the higher of two smooth functions, so one side can be forced. A concave kink
// is rounded off, as in the method of multipliers: the share of its jump that applies goes from 0 to 1
// over a narrow band of volume, and a multiplier moves that band until the peak is the true one.
import { clamp } from "../../../core/numbers.ts";
import type { TerminalState } from "../../demand/state.ts";
import type { Model } from "../../model.ts";
import type { Objective } from "../../model/objective.ts";
import type { Player } from "../../model/players.ts";
import type { Kink } from "../../rent/tariff.ts";
import { Conditions } from "../../solve/conditions.ts";

/** The band of a concave kink is at most this share of its volume. */
const WIDEST_BAND = 0.02;
/** Within the band, the objective curves about this many times as much as it otherwise would. */
const BAND_CURVATURE = 30;

/** A threshold that counts in the player's objective. */
export interface Threshold {
  state: TerminalState;
  kink: Kink;
  /** The jump in the objective's slope there, in money per TEU. */
  slopeJump: number;
}

interface RoundedThreshold extends Threshold {
  /** The share of the jump that applies on the threshold itself, and at the last sample. */
  multiplier: number;
  applied: number;
  /** In TEU. */
  band: number;
}

/** For each convex threshold, whether the rent is taken to be that above it. */
export type Sides = readonly boolean[];

/** Lists follow the player's products. */
export interface Sample {
  prices: number[];
  /** The true objective, and the smooth one that the gradient belongs to. */
  value: number;
  smoothValue: number;
  gradient: number[];
  volumes: number[];
  /** Of the product's terminal, in money: f′, and the part of the objective's curvature beyond 2 f′. */
  waitingSlopes: number[];
  curvatures: number[];
}

export class Surface {
  /** The step, as utility, at which a rough climb ends. */
  readonly roughPrecision: number = 1e-4;
  readonly objective: Objective;
  readonly convex: Threshold[] = [];
  private readonly concave: RoundedThreshold[] = [];
  /** Absent: each convex threshold takes the side that its volume is on. */
  private sides: Sides | undefined = undefined;
  /** For each of the player's products: its bounds, its |b|, and the share of its revenue retained. */
  readonly lower: number[];
  readonly upper: number[];
  readonly sensitivities: number[];
  readonly retained: number[];
  private readonly conditions: Conditions;
  private readonly rates: Float64Array;
  /** What `measure` found: the two objectives of a `Sample`, and the relative slope in each price. */
  protected value = NaN;
  protected smoothValue = NaN;
  protected readonly slopes: Float64Array;
  private readonly trial: Float64Array;
  private lastError = 0;

  /** The model's last allocation must have its slopes. `held` has everyone's prices. */
  constructor(readonly model: Model, readonly player: Player, held: Float64Array) {
    const { products, weights } = player;
    this.objective = model.objectiveOf(player);
    this.objective.states.forEach((state, at) => {
      for (const kink of state.terminal.tariff.kinks) {
        const threshold = { state, kink, slopeJump: kink.jump * weights[at].rent };
        if (threshold.slopeJump > 0) this.convex.push(threshold);
        if (threshold.slopeJump < 0) {
          this.concave.push({ ...threshold, multiplier: 0, applied: 0, band: 0 });
        }
      }
    });
    this.lower = products.map(({ index }) => model.lower[index]);
    this.upper = products.map(({ index }) => model.upper[index]);
    this.sensitivities = products.map(({ segment }) => -segment.priceCoefficient);
    this.retained = products.map(({ terminal }) =>
      weights.find((one) => one.terminal === terminal)!.retained
    );
    this.conditions = new Conditions(model);
    this.rates = new Float64Array(model.terminals.length);
    this.slopes = new Float64Array(held.length);
    this.trial = held.slice();
    this.reset();
  }

  /** Chooses the sides of the convex thresholds, and gives the concave ones their widest bands. */
  reset(sides?: Sides): void {
    this.sides = sides;
    for (const threshold of this.concave) {
      const { slopeJump, kink } = threshold;
      const share = slopeJump * this.model.priceCoefficient / BAND_CURVATURE;
      threshold.band = Math.min(WIDEST_BAND, share) * kink.volume;
      threshold.multiplier = 0.5;
    }
  }

  /** Puts each multiplier on the side that the volume of the last sample is on, if it is on one. */
  startMultipliers(): void {
    for (const threshold of this.concave) {
      const past = threshold.state.volume / threshold.kink.volume - 1;
      if (Math.abs(past) > 1e-9) threshold.multiplier = Number(past > 0);
    }
  }

  /**
   * One step of the method of multipliers, from the last sample. It says whether the smooth objective
   * differed there from the true one.
   */
  tighten(): boolean {
    let differed = false;
    for (const threshold of this.concave) {
      const { applied, multiplier, band, kink } = threshold;
      differed ||= Math.abs(applied - multiplier) * band > 1e-12 * kink.volume;
      threshold.multiplier = applied;
      threshold.band = Math.max(band / 4, 1e-5 * kink.volume);
    }
    return differed;
  }

  /** Whether a volume of the last sample lies within the band of a concave threshold. */
  get resting(): boolean {
    return this.concave.some(({ applied }) => applied > 0 && applied < 1);
  }

  /** `error` allows each log volume to be that far out. */
  sample(prices: number[], error = 0): Sample {
    const { model, model: { demand }, player, trial, slopes } = this;
    player.products.forEach(({ index }, at) => trial[index] = prices[at]);
    if (error < this.lastError || demand.products.some(({ price }, at) => price !== trial[at])) {
      model.allocateWithSlopes(trial, true, error);
      this.lastError = error;
    }
    this.measure();
    const sample: Sample = {
      prices,
      value: this.value,
      smoothValue: this.smoothValue,
      gradient: [],
      volumes: [],
      waitingSlopes: [],
      curvatures: [],
    };
    player.products.forEach(({ index, terminal, costSlope }, at) => {
      const state = demand.terminals[terminal.index];
      const volume = Math.max(demand.products[index].volume, 1e-200);
      const perStiffness = -1 / (model.priceCoefficient * Math.max(state.volume, 1e-200));
      let curvature = Math.max(0, state.stiffnessSlope - state.stiffness + 1) * perStiffness +
        2 * Math.max(0, costSlope);
      for (const { state: its, applied, slopeJump, band } of this.concave) {
        if (its === state && applied > 0 && applied < 1) {
          curvature -= slopeJump / band / this.retained[at];
        }
      }
      sample.gradient.push(this.retained[at] * volume * slopes[index]);
      sample.volumes.push(volume);
      sample.waitingSlopes.push(Math.max(0, state.stiffness - 1) * perStiffness);
      sample.curvatures.push(curvature);
    });
    return sample;
  }

  /** Reads the model's last allocation, which must have its slopes. */
  protected measure(): void {
    const { player, rates } = this;
    let smoothValue = this.value = this.objective.value();
    for (const { terminal } of player.weights) rates[terminal.index] = terminal.tariff.rate;
    for (let at = 0; at < this.convex.length; at++) {
      const { state, kink, slopeJump } = this.convex[at];
      const past = state.volume - kink.volume;
      const applied = Number(this.sides?.[at] ?? past > 0);
      rates[state.terminal.index] += applied * kink.jump;
      smoothValue += slopeJump * (applied * past - Math.max(0, past));
    }
    for (const threshold of this.concave) {
      const { state, kink, slopeJump, multiplier, band } = threshold;
      const past = state.volume - kink.volume;
      const applied = threshold.applied = clamp(multiplier + past / band, 0, 1);
      rates[state.terminal.index] += applied * kink.jump;
      smoothValue += slopeJump *
        (applied * past - band * (applied - multiplier) ** 2 / 2 - Math.max(0, past));
    }
    this.smoothValue = smoothValue;
    this.conditions.relativeSlopes(player, rates, this.slopes);
  }

  /**
   * Newton's step in the `free` prices for a given gradient, if the player were too small to move its
   * rivals. Each terminal's Hessian is then diagonal plus rank one in its volumes, and so is the map
   * from its volumes to its prices. Both are applied by the Sherman–Morrison formula.
   */
  newtonStep(sample: Sample, gradient: readonly number[], free: readonly boolean[]): number[] {
    const { player: { products }, sensitivities, retained } = this;
    const step = products.map(() => 0);
    const weightOf = (at: number): number => sensitivities[at] * sample.volumes[at];
    for (let from = 0, to = 0; from < products.length; from = to) {
      let freeWeight = 0, heldWeight = 0, total = 0;
      for (; products[to]?.terminal === products[from].terminal; to++) {
        if (free[to]) {
          freeWeight += weightOf(to);
          total += gradient[to];
        } else heldWeight += weightOf(to);
      }
      // Cargo whose price is held gives way to the queue, and so softens it for the rest.
      const softening = 1 / (1 + sample.waitingSlopes[from] * heldWeight);
      const slope = sample.waitingSlopes[from] * softening;
      const curvature = 2 * slope + sample.curvatures[from] * softening * softening;
      const volumeChange = total * (1 + slope * freeWeight) / (1 + curvature * freeWeight);
      const common = slope * total + (slope - curvature) * volumeChange;
      for (let at = from; at < to; at++) {
        if (free[at]) step[at] = (gradient[at] / weightOf(at) + common) / retained[at];
      }
    }
    return step;
  }

  /** Which prices are not pressed against a bound. */
  freeAt({ prices, gradient }: Sample): boolean[] {
    return prices.map((price, at) =>
      gradient[at] > 0 ? price < this.upper[at] : price > this.lower[at]
    );
  }

  /** The prices after a multiple of a step, within their bounds. */
  stepped({ prices }: Sample, step: readonly number[], multiple: number): number[] {
    return prices.map((price, at) =>
      clamp(price + multiple * step[at], this.lower[at], this.upper[at])
    );
  }

  /** The largest move in a step, as utility. */
  lengthOf(step: readonly number[]): number {
    return step.reduce(
      (most, move, at) => Math.max(most, Math.abs(move) * this.sensitivities[at]),
      0,
    );
  }
}
