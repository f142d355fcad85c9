// Rivals feel one terminal's price only through the log sum L. A table of their total volume
// against L therefore gives the allocation after any one price change in O(1), where a full
// allocation takes O(n).
import { indices } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";

const PIECE_WIDTH = 0.25;
const NODES = 14;
/** A piece whose last Chebyshev coefficients pass this share of its first is not used. */
const ACCURACY = 2e-14;
const COSINES = indices(NODES).map((order) =>
  indices(NODES).map((node) => Math.cos(Math.PI * order * (node + 0.5) / NODES))
);

export class VolumeTable {
  /** The port's total volume after the last `reprice`. */
  total = NaN;
  private logSum = NaN;
  private value = NaN;
  private slope = NaN;
  private readonly pieces = new Map<number, Float64Array | null>();
  private readonly model: Model;
  private readonly prices: Float64Array;
  private readonly origin: number;
  private readonly utilities: number[];
  private readonly logVolumes: number[];
  private readonly shares: number[];

  constructor(model: Model, prices: Float64Array) {
    this.model = model;
    this.prices = prices;
    const { allocation, sites } = model;
    allocation.allocate(prices);
    this.origin = allocation.logSum;
    this.utilities = sites.map(({ utility }) => utility);
    this.logVolumes = sites.map(({ logVolume }) => logVolume);
    this.shares = sites.map(({ share }) => share);
  }

  /** Rivals' volume is the table's less the site's own, which loses digits if the site is large. */
  serves(site: Site): boolean {
    return this.shares[site.index] < 0.2;
  }

  /**
   * Sets the price and volume of `mover`, and of each of `watched`, after the mover alone changes
   * its price. Says whether it could; if not, the caller must allocate in full.
   */
  reprice(mover: Site, price: number, watched: Site[]): boolean {
    const { allocation } = this.model;
    const { logBase, theta, priceCoefficient } = allocation;
    const oldUtility = this.utilities[mover.index];
    const newUtility = mover.baseUtility + priceCoefficient * price;
    // Newton on three unknowns: L, and the mover's log volume at its old and its new price.
    let before = this.logVolumes[mover.index];
    let after = before + Math.min(newUtility - oldUtility, 0.5);
    this.logSum = this.origin;
    for (let turn = 0; turn < 30; turn++) {
      const common = logBase - (1 - theta) * this.logSum;
      if (!this.lookUp()) return false;
      const oldVolume = mover.volume = Math.exp(before);
      mover.congest();
      const oldSoftness = 1 / mover.stiffness;
      let oldStep = (oldUtility + mover.congestion + common - before) * oldSoftness;
      const newVolume = mover.volume = Math.exp(after);
      mover.congest();
      const newSoftness = 1 / mover.stiffness;
      let newStep = (newUtility + mover.congestion + common - after) * newSoftness;
      const total = Math.exp(logBase + theta * this.logSum);
      const surplus = this.value - total + newVolume * (1 + newStep) - oldVolume * (1 + oldStep);
      const logSumStep = surplus /
        (theta * total - this.slope +
          (1 - theta) * (newVolume * newSoftness - oldVolume * oldSoftness));
      oldStep -= (1 - theta) * logSumStep * oldSoftness;
      newStep -= (1 - theta) * logSumStep * newSoftness;
      const longest = Math.max(Math.abs(oldStep), Math.abs(newStep), Math.abs(logSumStep));
      if (!(longest < Infinity)) return false;
      const damping = Math.min(1, 1 / longest);
      before += damping * oldStep;
      after += damping * newStep;
      this.logSum += damping * logSumStep;
      if (longest > 3e-8) continue;
      for (const site of watched) if (site !== mover) this.place(site, this.logSum);
      mover.price = price;
      mover.logVolume = after;
      mover.volume = newVolume * (1 + newStep);
      this.total = total * (1 + theta * logSumStep);
      allocation.evaluations++;
      return true;
    }
    return false;
  }

  /** Puts a site at its original price and at its volume for the given L. */
  private place(site: Site, logSum: number): void {
    const { logBase, theta } = this.model.allocation;
    site.price = this.prices[site.index];
    site.pull = this.utilities[site.index] + logBase - (1 - theta) * logSum;
    site.logVolume = this.logVolumes[site.index];
    site.invert();
  }

  /** Sets `value` and `slope`: all sites' volume at their original prices and at `logSum`. */
  private lookUp(): boolean {
    const position = (this.logSum - this.origin) / PIECE_WIDTH;
    const piece = Math.round(position) | 0;
    let coefficients = this.pieces.get(piece);
    if (coefficients === undefined) this.pieces.set(piece, coefficients = this.fit(piece));
    if (coefficients === null) return false;
    // Clenshaw's recurrence, for the series and its derivative.
    const at = 2 * (position - piece);
    let value = 0, lastValue = 0, slope = 0, lastSlope = 0;
    for (let order = NODES - 1; order > 0; order--) {
      const nextSlope = 2 * value + 2 * at * slope - lastSlope;
      const nextValue = coefficients[order] + 2 * at * value - lastValue;
      lastSlope = slope;
      slope = nextSlope;
      lastValue = value;
      value = nextValue;
    }
    this.value = coefficients[0] / 2 + at * value - lastValue;
    this.slope = (value + at * slope - lastSlope) * 2 / PIECE_WIDTH;
    return true;
  }

  private fit(piece: number): Float64Array | null {
    const totals = COSINES[1].map((at) => {
      let total = 0;
      for (const site of this.model.sites) {
        this.place(site, this.origin + (piece + at / 2) * PIECE_WIDTH);
        total += site.volume;
      }
      return total;
    });
    const coefficients = new Float64Array(
      COSINES.map((cosines) =>
        cosines.reduce((total, cosine, node) => total + cosine * totals[node], 0) * 2 / NODES
      ),
    );
    const tail = Math.abs(coefficients[NODES - 1]) + Math.abs(coefficients[NODES - 2]) / 4;
    return tail <= ACCURACY * coefficients[0] ? coefficients : null;
  }
}
