// The prices and volumes at one allocation, and the waiting, profit and rent that go with them.
// Each algorithm makes its own states. The methods write fields and return nothing, because a
// number returned from a call that is not inlined would be allocated on the heap.
import type { Product } from "../model/products.ts";
import type { TerminalModel } from "../model/terminals.ts";
import type { Load } from "../waiting/kind.ts";

const MOST_INVERSION_STEPS = 300;
/** How near, in log volume, a terminal may come to a hard limit. Nearer would round to the limit. */
const LEAST_ROOM = 2e-13;

export interface ProductState {
  readonly product: Product;
  price: number;
  volume: number;
  /** Its share of its segment's volume, and of that segment's volume in its own nest. */
  share: number;
  nestShare: number;
}

export class TerminalState implements Load {
  readonly terminal: TerminalModel;
  readonly products: ProductState[];
  /** Of all its products together. */
  volume = NaN;
  logVolume = NaN;
  congestion = NaN;
  stiffness = NaN;
  stiffnessSlope = NaN;
  /** ln x − b f: the log volume that it would draw if it had no waiting. `invert` reads it. */
  uncongestedLogVolume = NaN;
  /** A step in log volume. `limitStep` reads and corrects it. */
  step = NaN;
  /** Revenue less operating cost. `account` sets it. */
  operatingProfit = NaN;
  /** The rent that it pays, without the fixed part. `account` sets it. */
  rent = NaN;

  constructor(terminal: TerminalModel, products: ProductState[] = []) {
    this.terminal = terminal;
    this.products = products;
  }

  /** Sets `congestion`, `stiffness` and `stiffnessSlope` from `volume`. */
  congest(): void {
    this.terminal.curve.congest(this);
  }

  /** Moves a first guess of `logVolume` to well below a hard limit. */
  stayBelowLimit(): void {
    const highest = this.terminal.logLimit - 0.15;
    if (this.logVolume > highest) this.logVolume = highest;
  }

  /**
   * Corrects Newton's `step` for a hard limit, by taking the waiting cost to have a pole there.
   * The step then never reaches the limit, and leaves it as fast as it should.
   */
  limitStep(): void {
    const room = this.terminal.logLimit - this.logVolume;
    const excess = this.stiffness * this.step;
    const middle = this.stiffness * room + excess;
    const root = Math.sqrt(Math.max(0, middle * middle - 4 * excess * room));
    const step = middle > 0 ? 2 * excess * room / (middle + root) : (middle - root) / 2;
    this.step = Math.min(step, 0.95 * room, room - LEAST_ROOM);
  }

  /**
   * Finds the volume x at which ln x − b f(x) is `uncongestedLogVolume`, by Newton's method within
   * a bracket. It starts from the present `logVolume`.
   */
  invert(): void {
    const { logLimit, logCapacity } = this.terminal;
    let low = -Infinity;
    let high = Infinity;
    let settled = false;
    if (!(this.logVolume < logLimit - LEAST_ROOM / 2)) this.stayBelowLimit();
    for (let turn = 0; turn < MOST_INVERSION_STEPS; turn++) {
      const here = this.logVolume;
      this.volume = Math.exp(here);
      this.congest();
      const excess = here - this.congestion - this.uncongestedLogVolume;
      if (settled || excess === 0) return;
      if (excess < 0) low = here;
      else high = here;
      let next = here - (this.stiffness > 0 ? excess / this.stiffness : Math.sign(excess) / 2);
      if (logLimit < Infinity) {
        this.step = next - here;
        this.limitStep();
        next = here + this.step;
      }
      // Above capacity the waiting cost is steep, so it is entered a little at a time.
      if (next > here + 1) next = Math.min(next, Math.max(here, logCapacity) + 1);
      settled = Math.abs(next - here) < Math.min(1e-9, 1e-9 * (logLimit - here) + LEAST_ROOM / 8);
      const overflowed = !Number.isFinite(next);
      if (overflowed && low === -Infinity) next = here - 10;
      else if (!settled && (overflowed || next <= low || next >= high)) next = (low + high) / 2;
      this.logVolume = next;
    }
  }

  /** Sets `operatingProfit` and `rent` from the prices and volumes (Eqs. 7 to 10, 19 to 22). */
  account(): void {
    const { products, volume: total } = this;
    const { share, rate, kinks } = this.terminal.tariff;
    let rent = 0;
    let operatingProfit = 0;
    for (let at = 0; at < products.length; at++) {
      const { product, price, volume } = products[at];
      rent += (share * price + rate + product.extraRent) * volume;
      operatingProfit += (price - product.baseCost - product.costSlope * total) * volume;
    }
    for (let at = 0; at < kinks.length; at++) {
      if (total > kinks[at].volume) rent += kinks[at].jump * (total - kinks[at].volume);
    }
    this.rent = rent;
    this.operatingProfit = operatingProfit;
  }

  /** The size of its revenue, whatever the sign of its prices. */
  revenue(): number {
    let revenue = 0;
    for (const { price, volume } of this.products) revenue += Math.abs(price * volume);
    return revenue;
  }
}

/** With one segment a terminal has one product, and one object holds the state of both. */
export class SoleProductState extends TerminalState implements ProductState {
  readonly product: Product;
  price = NaN;
  /** Eq. 2 without the waiting cost. */
  utility = NaN;
  share = NaN;
  nestShare = NaN;
  /** 1 / stiffness: how much its log volume rises with its utility, while rivals stay as they are. */
  response = NaN;

  constructor(product: Product) {
    // A list that is made at its length takes a tenth of the memory of one that has grown.
    super(product.terminal, new Array(1));
    this.product = product;
    this.products[0] = this;
  }
}
