// The allocation of any model (Section 3.1, with ports and segments).
//
// Given each terminal's waiting cost f_t, each segment is a plain nested logit:
//   U_k = a_k + b (p_k + CO_k + f_t),   LS_g = ln Σ exp(U_k),   LS = ln Σ exp(μ LS_g) / μ,
//   ln x_k = ln A + θ LS + μ (LS_g − LS) + U_k − LS_g.
// So there is one unknown a terminal. A guess at it gives a waiting cost and the volume that would
// cause it, and the residual is the log of the volume demanded less the log of that volume.
//
// The method is Newton's with pseudo-transient continuation. It follows the path on which cargo
// drifts towards its allocation, in time steps that grow while the linear model holds.
import { InputError } from "../../core/errors.ts";
import type { Product, SegmentModel } from "../model/products.ts";
import { BerthState, CargoState, Jacobian, PortBlock } from "./jacobian.ts";
import type { DemandSystem } from "./system.ts";

const MOST_STEPS = 2000;
/** A time step this long is Newton's step to rounding, and yet keeps the system regular. */
const LONGEST_TIME = 1e18;

class TerminalUnknown extends BerthState {
  /**
   * The unknown is ln x − b f, which moves evenly even when the berths are full. Where the waiting
   * cost can fall too fast for that to fix the volume, the unknown is ln x itself.
   */
  unknown = NaN;
  /** b f, as the guess has it. At a hard limit it is what holds the volume there. */
  assumedCongestion = NaN;
  residual = NaN;
  /** The last step, the unknown and the log volume before it, and how it moves that log volume. */
  change = NaN;
  lastUnknown = NaN;
  lastLogVolume = NaN;
  volumeRate = NaN;
  /** The change in the unknown for each unit of log volume that is pushed on the terminal. */
  compliance = NaN;
}

export class GeneralDemand implements DemandSystem {
  readonly products: CargoState[] = [];
  readonly terminals: TerminalUnknown[] = [];
  total = NaN;
  evaluations = 0;
  private readonly ports: PortBlock[] = [];
  private readonly jacobian: Jacobian;
  /** By segment, the products of each port. */
  private readonly nests: CargoState[][][];
  private readonly logSums: Float64Array;
  private readonly portLogSums: Float64Array;
  /** The size of the largest utility or log sum, which sets how much rounding a residual holds. */
  private magnitude = NaN;

  constructor(
    private readonly segments: readonly SegmentModel[],
    products: readonly Product[],
  ) {
    this.nests = segments.map(() => []);
    for (const product of products) {
      const port = this.ports[product.nest] ??= new PortBlock(segments.length);
      let berths = this.terminals.at(-1);
      if (berths?.terminal !== product.terminal) {
        this.terminals.push(berths = new TerminalUnknown(product.terminal));
        port.terminals.push(berths);
      }
      const state = new CargoState(product, berths, segments[0].priceCoefficient);
      this.products.push(state);
      berths.products.push(state);
      for (const ports of this.nests) ports[product.nest] ??= [];
      this.nests[product.segment.index][product.nest].push(state);
    }
    this.jacobian = new Jacobian(segments, this.ports);
    this.logSums = new Float64Array(segments.length);
    this.portLogSums = new Float64Array(this.ports.length);
  }

  allocate(prices: Float64Array): void {
    this.take(prices);
    for (const state of this.terminals) state.assumedCongestion = state.logVolume = 0;
    this.demand();
    // The first guess is the volume without congestion, but no more than the terminal's capacity.
    for (const state of this.terminals) {
      state.logVolume = Math.min(state.residual, state.terminal.logCapacity);
      state.stayBelowLimit();
      state.volume = Math.exp(state.logVolume);
      state.congest();
      state.assumedCongestion = state.congestion;
      state.unknown = canFold(state) ? state.logVolume : state.logVolume - state.congestion;
    }
    if (this.converge(this.terminals.some(canFold) ? 0.1 : 1e3)) return;
    throw new InputError(
      `Demand has no allocation that could be found at the prices [${
        prices.slice(0, 20).join(", ")
      }]. Check that waitingCost rises with utilization, and that demand.base suits the capacities.`,
    );
  }

  allocateNearby(prices: Float64Array, error = 0): void {
    this.take(prices);
    if (!this.converge(1e9, error)) this.allocate(prices);
  }

  observe(prices: ArrayLike<number>, volumes: ArrayLike<number>): void {
    for (const state of this.terminals) state.volume = 0;
    this.total = 0;
    this.products.forEach((state, at) => {
      state.price = prices[at];
      state.berths.volume += state.volume = volumes[at];
      this.total += state.volume;
    });
    for (const state of this.terminals) state.logVolume = Math.log(state.volume);
    for (const segment of this.segments) {
      const total = this.totalOf(segment);
      this.nests[segment.index].forEach((members, nest) => {
        const volume = members.reduce((sum, state) => sum + state.volume, 0);
        this.ports[nest].shares[segment.index] = volume / total;
        for (const state of members) {
          state.share = state.volume / total;
          state.nestShare = state.volume / volume;
          state.terminalShare = state.volume / state.berths.volume;
        }
      });
    }
  }

  totalOf({ index }: SegmentModel): number {
    let total = 0;
    for (const members of this.nests[index]) for (const { volume } of members) total += volume;
    return total;
  }

  logSumOf({ index }: SegmentModel): number {
    return this.logSums[index];
  }

  linearize(): void {
    for (const state of this.terminals) state.congest();
    this.factor(Infinity);
  }

  respond(
    moved: readonly Product[],
    changes: ArrayLike<number>,
    watched: readonly Product[],
    into: Float64Array,
  ): void {
    const { products, jacobian } = this;
    for (let at = 0; at < moved.length; at++) {
      const state = products[moved[at].index];
      state.utilityChange = moved[at].segment.priceCoefficient * changes[at];
      state.berths.push += state.terminalShare * state.utilityChange;
    }
    jacobian.begin();
    // A terminal's products stand together in every list, so each terminal is pushed once.
    for (let at = 0; at < moved.length; at++) {
      if (at > 0 && moved[at].terminal === moved[at - 1].terminal) continue;
      jacobian.push(products[moved[at].index].berths);
    }
    jacobian.solve();
    for (let at = 0; at < watched.length; at++) {
      const { berths, utilityChange, sensitivity, product } = products[watched[at].index];
      const levels = jacobian.levelChanges(product.nest);
      into[at] = utilityChange + levels[product.segment.index] +
        sensitivity * berths.feedback * pushWithLevels(berths, levels);
    }
    for (let at = 0; at < moved.length; at++) {
      const state = products[moved[at].index];
      state.utilityChange = state.berths.push = 0;
    }
  }

  respondToCommonRise(into: Float64Array): void {
    const all = this.products.map(({ product }) => product);
    this.respond(all, all.map(() => 1), all, into);
  }

  private take(prices: Float64Array): void {
    this.evaluations++;
    for (let at = 0; at < this.products.length; at++) this.products[at].price = prices[at];
  }

  /** The equations at the top of this file. Returns the largest residual. */
  private demand(): number {
    const { portLogSums, ports } = this;
    this.magnitude = 1;
    for (const { index, logBase, theta, priceCoefficient, substitution } of this.segments) {
      const nests = this.nests[index];
      let top = -Infinity;
      for (let nest = 0; nest < nests.length; nest++) {
        const members = nests[nest];
        let best = -Infinity;
        for (const state of members) {
          const waiting = state.sensitivity * (state.berths as TerminalUnknown).assumedCongestion;
          state.logVolume = state.product.baseUtility + priceCoefficient * state.price + waiting;
          if (state.logVolume > best) best = state.logVolume;
          if (-waiting > this.magnitude) this.magnitude = -waiting;
        }
        let weights = 0;
        for (const state of members) weights += state.nestShare = Math.exp(state.logVolume - best);
        for (const state of members) state.nestShare /= weights;
        portLogSums[nest] = best + Math.log(weights);
        if (portLogSums[nest] > top) top = portLogSums[nest];
      }
      let weights = 0;
      for (let nest = 0; nest < nests.length; nest++) {
        weights += ports[nest].shares[index] = Math.exp(substitution * (portLogSums[nest] - top));
      }
      const logSum = this.logSums[index] = top + Math.log(weights) / substitution;
      const logTotal = logBase + theta * logSum;
      this.magnitude = Math.max(this.magnitude, Math.abs(logSum), Math.abs(logBase));
      for (let nest = 0; nest < nests.length; nest++) {
        const portShare = ports[nest].shares[index] /= weights;
        const logPortVolume = logTotal + substitution * (portLogSums[nest] - logSum);
        for (const state of nests[nest]) {
          state.logVolume = logPortVolume + (state.logVolume - portLogSums[nest]);
          state.share = portShare * state.nestShare;
        }
      }
    }
    let largest = 0;
    for (const state of this.terminals) {
      const { products } = state;
      let best = -Infinity;
      for (const { logVolume } of products) if (logVolume > best) best = logVolume;
      let weights = 0;
      for (const one of products) {
        weights += one.terminalShare = one.logVolume === best ? 1 : Math.exp(one.logVolume - best);
      }
      for (const one of products) one.terminalShare /= weights;
      state.residual = best + Math.log(weights) - state.logVolume;
      // At a price far beyond the rest, rounding alone leaves a residual.
      largest = Math.max(largest, Math.abs(state.residual) - 1e-15 * Math.abs(best));
    }
    return largest;
  }

  /** Sets each terminal's part of the Jacobian for a time step, and factors it. */
  private factor(time: number): void {
    for (const state of this.terminals) {
      let sensitivity = 0;
      for (const one of state.products) sensitivity += one.terminalShare * one.sensitivity;
      state.volumeRate = canFold(state) ? 1 : 1 / state.stiffness;
      const congestionRate = canFold(state) ? 1 - state.stiffness : state.volumeRate - 1;
      state.compliance = 1 / (state.volumeRate + 1 / time - congestionRate * sensitivity);
      state.feedback = congestionRate * state.compliance;
    }
    this.jacobian.factor();
  }

  /** Iterates from the present guess, with this first time step. Says whether it converged. */
  private converge(time: number, allowed = 0): boolean {
    const { terminals, jacobian } = this;
    let largest = this.demand();
    for (let step = 0; step < MOST_STEPS && largest < Infinity; step++) {
      if (largest <= allowed + 2e-15 * this.magnitude) return this.finish();
      this.factor(time);
      jacobian.begin();
      for (const state of terminals) {
        state.push = state.residual;
        jacobian.push(state);
      }
      jacobian.solve();
      for (const state of terminals) {
        const levels = jacobian.levelChanges(state.products[0].product.nest);
        state.change = state.compliance * pushWithLevels(state, levels);
        state.push = 0;
        state.lastUnknown = state.unknown;
        state.lastLogVolume = state.logVolume;
        this.guess(state, state.change);
      }
      const next = this.demand();
      // By the linear model, each residual would now be its step over the time step.
      let error = 0;
      for (const { residual, change, logVolume } of terminals) {
        error = Math.max(error, Math.abs(residual - change / time) - 1e-15 * Math.abs(logVolume));
      }
      if (error < 0.5 * largest + 1e-14 * this.magnitude) {
        // A residual that Newton's full step no longer shrinks is rounding.
        if (time > 1e9 && next > largest / 2 && next < 1e-13 * this.magnitude) return this.finish();
        time = Math.min(LONGEST_TIME, time * Math.max(2, Math.min(1e4, 0.3 * largest / error)));
        largest = next;
        continue;
      }
      let longest = 0;
      for (const state of terminals) {
        longest = Math.max(longest, Math.abs(state.change));
        state.unknown = state.lastUnknown;
        state.logVolume = state.lastLogVolume;
        this.guess(state, 0);
      }
      time = Math.min(time / 4, longest / largest || Infinity);
      largest = this.demand();
    }
    return false;
  }

  /** Moves a terminal's unknown, and finds the volume and the congestion that go with it. */
  private guess(state: TerminalUnknown, change: number): void {
    state.unknown += change;
    if (canFold(state)) {
      state.volume = Math.exp(state.logVolume = state.unknown);
      state.congest();
      state.assumedCongestion = state.congestion;
      return;
    }
    const { logCapacity } = state.terminal;
    state.logVolume = Math.min(
      state.logVolume + change * state.volumeRate,
      Math.max(state.logVolume, logCapacity) + 1,
    );
    state.uncongestedLogVolume = state.unknown;
    state.invert();
    state.assumedCongestion = state.stiffness > 2
      ? state.logVolume - state.unknown
      : state.congestion;
  }

  private finish(): true {
    this.total = 0;
    for (const { products, volume } of this.terminals) {
      for (const state of products) state.volume = state.terminalShare * volume;
      this.total += volume;
    }
    return true;
  }
}

function canFold({ terminal }: BerthState): boolean {
  return terminal.shape.folded.length > 0;
}

/** All the log volume that is pushed on a terminal, with that from the changes in its port's levels. */
function pushWithLevels({ push, products }: BerthState, levels: Float64Array): number {
  for (const { terminalShare, product } of products) {
    push += terminalShare * levels[product.segment.index];
  }
  return push;
}
