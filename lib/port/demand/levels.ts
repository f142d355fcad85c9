// A faster and less exact allocation of one segment, for the millions of draws that mixed prices need.
// A terminal's volume depends only on its utility plus its nest's level (one_segment.ts), so it is read
// from a table. Newton's method is then left with the levels and the log sum.
import type { Product, SegmentModel } from "../model/products.ts";
import type { TerminalModel } from "../model/terminals.ts";
import { NestedDemand } from "./nested.ts";
import { TerminalState } from "./state.ts";

/** The error in a log volume that the tables are held to. */
export const TABLE_ERROR = 1e-6;
/** The table runs from this far below the log of capacity, in pieces of equal width, as utility. */
const [DEPTH, PIECES_PER_UNIT, PIECES] = [64, 32, 8192];
const MOST_ITERATIONS = 30;
/** The first limit on a step in the log sum. It doubles while the steps keep their direction. */
const FIRST_STRIDE = 2;

/** A terminal's volume x against ln x − b f(x), by cubic Hermite pieces that are made when first read. */
class VolumeCurve {
  /** At the last reading: where it was taken, the volume, and its slope. */
  place = NaN;
  volume = NaN;
  slope = NaN;
  /** Whether the curve bends too sharply there for a cubic, as it can between given points. */
  isSharp = false;
  private readonly exact: TerminalState;
  private readonly origin: number = NaN;
  /** Four coefficients a piece. The first is 0 until it is made, and NaN if no cubic fits. */
  private readonly pieces = new Float64Array(4 * PIECES);

  constructor(terminal: TerminalModel) {
    this.exact = new TerminalState(terminal);
    this.origin = terminal.logCapacity - DEPTH;
  }

  read(): void {
    const { pieces } = this;
    const position = (this.place - this.origin) * PIECES_PER_UNIT;
    this.isSharp = false;
    if (!(position >= 0 && position < PIECES)) return this.solveAt(this.place);
    const piece = position | 0, at = 4 * piece, part = position - piece;
    if (pieces[at] === 0) this.fit(piece);
    this.isSharp = !(pieces[at] > 0);
    if (this.isSharp) return this.solveAt(this.place);
    const linear = pieces[at + 1], square = pieces[at + 2], cube = pieces[at + 3];
    this.volume = pieces[at] + part * (linear + part * (square + part * cube));
    this.slope = PIECES_PER_UNIT * (linear + part * (2 * square + 3 * part * cube));
  }

  private solveAt(place: number): void {
    const { exact } = this;
    exact.uncongestedLogVolume = place;
    exact.logVolume = Math.min(place, exact.terminal.logCapacity);
    exact.invert();
    this.volume = exact.volume;
    this.slope = exact.volume / exact.stiffness;
  }

  private fit(piece: number): void {
    const [start, end, ...inner] = [0, 1, 1 / 3, 2 / 3].map((part) => {
      this.solveAt(this.origin + (piece + part) / PIECES_PER_UNIT);
      return { part, volume: this.volume, slope: this.slope / PIECES_PER_UNIT };
    });
    const rise = end.volume - start.volume;
    const square = 3 * rise - 2 * start.slope - end.slope;
    const cube = start.slope + end.slope - 2 * rise;
    const fits = inner.every(({ part, volume }) =>
      Math.abs(start.volume + part * (start.slope + part * (square + part * cube)) - volume) <
        volume * TABLE_ERROR / 2
    );
    this.pieces.set([fits ? start.volume : NaN, start.slope, square, cube], 4 * piece);
  }
}

export class LevelDemand extends NestedDemand {
  private curves: VolumeCurve[] | undefined = undefined;
  /** By nest: its volume, and the slope of that in its level. */
  private readonly volumes: Float64Array;
  private readonly slopes: Float64Array;
  /** The count of allocations when the curves were last read, to tell if they are still current. */
  private readAt = -1;

  constructor(segment: SegmentModel, products: readonly Product[]) {
    super(segment, products);
    this.volumes = new Float64Array(this.nests.length);
    this.slopes = new Float64Array(this.nests.length);
  }

  override allocateNearby(prices: Float64Array, error = 0): void {
    if (error < TABLE_ERROR) return super.allocateNearby(prices, error);
    if (this.newtonOnLevels(prices, error)) this.readAt = ++this.evaluations;
    else this.allocate(prices);
  }

  protected override stiffen(): void {
    if (this.readAt !== this.evaluations) super.stiffen();
  }

  private newtonOnLevels(prices: Float64Array, error: number): boolean {
    const { products, nests, volumes, slopes, theta, substitution, priceCoefficient } = this;
    const curves = this.curves ??= products.map(({ terminal }) => new VolumeCurve(terminal));
    const withinPort = 1 - substitution;
    const betweenPorts = substitution - theta;
    for (let at = 0; at < products.length; at++) {
      const state = products[at];
      state.price = prices[at];
      state.utility = state.product.baseUtility + priceCoefficient * prices[at];
    }
    // The first step predicts from the last readings, if no other allocation has come between.
    let predicts = this.readAt === this.evaluations;
    let stride = predicts ? Infinity : FIRST_STRIDE;
    let former = 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      // The error after a step is of the order of its square, where the curves are smooth.
      let lastStep = Math.sqrt(error);
      for (let at = 0; at < nests.length; at++) volumes[at] = slopes[at] = nests[at].step = 0;
      for (let at = 0; at < products.length; at++) {
        const curve = curves[at], { nest } = products[at].product;
        const place = products[at].utility + nests[nest].level;
        if (predicts) nests[nest].step += curve.slope * (place - curve.place);
        else {
          curve.place = place;
          curve.read();
          if (curve.isSharp) lastStep = error;
        }
        volumes[nest] += curve.volume;
        slopes[nest] += curve.slope;
      }
      let total = 0;
      for (let at = 0; at < nests.length; at++) total += volumes[at];
      // Each nest's step is first found with LS held, as in nested.ts.
      let excess = predicts ? 0 : Math.log(total) - this.logBase - theta * this.logSum;
      let fall = theta;
      for (let at = 0; at < nests.length; at++) {
        const nest = nests[at];
        const perVolume = 1 / volumes[at];
        const growth = nest.step * perVolume, response = slopes[at] * perVolume;
        const gap = predicts ? 0 : this.regionLevel() - substitution * nest.level -
          (withinPort > 0 ? withinPort * Math.log(volumes[at]) : 0);
        nest.share = volumes[at] / total;
        nest.passThrough = 1 / (substitution + withinPort * response);
        nest.step = nest.passThrough * (gap - withinPort * growth);
        excess += nest.share * (growth + response * nest.step);
        fall += betweenPorts * nest.share * nest.passThrough * response;
      }
      // Volume rises with the level in stairs, as one terminal after another fills up.
      if (excess * former < 0) stride = Math.min(stride, Math.abs(former) / 2);
      const wanted = excess / fall;
      const step = Math.max(-stride, Math.min(stride, wanted));
      if (predicts) stride = FIRST_STRIDE;
      else if (step !== wanted && step * former >= 0) stride *= 2;
      else stride = Math.max(stride, FIRST_STRIDE);
      former = predicts ? 0 : step;
      this.logSum += step;
      let longest = Math.abs(wanted);
      for (let at = 0; at < nests.length; at++) {
        const nest = nests[at];
        nest.level += nest.step -= betweenPorts * nest.passThrough * step;
        longest = Math.max(longest, Math.abs(nest.step));
      }
      if (!(longest < Infinity)) return false;
      if (longest < lastStep && !predicts) {
        this.takeReadings(curves);
        return true;
      }
      predicts = false;
    }
    return false;
  }

  /** Writes the states from the last readings, moved by the last step. */
  private takeReadings(curves: VolumeCurve[]): void {
    const { products, nests, volumes, slopes } = this;
    let total = 0;
    for (let at = 0; at < nests.length; at++) total += volumes[at] += slopes[at] * nests[at].step;
    this.total = total;
    for (let at = 0; at < products.length; at++) {
      const state = products[at], curve = curves[at], { nest } = state.product;
      state.stiffness = curve.slope > 0 ? curve.volume / curve.slope : 1;
      curve.place += nests[nest].step;
      state.volume = curve.volume += curve.slope * nests[nest].step;
      state.logVolume = Math.log(state.volume);
      state.share = state.volume / total;
      state.nestShare = state.volume / volumes[nest];
    }
  }
}
