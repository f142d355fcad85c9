// One terminal in the solvers' form: its constants, and its state at the last allocation.
// Methods on the hot path read and write fields, because a number passed to or returned from a
// call that is not inlined would be boxed on the heap. So would every store to a field that starts
// as `undefined`: hence NaN, and no parameter properties, which make all fields start that way.
import { kindOf } from "./waiting/kinds.ts";
import type { Curve, Load, Shape } from "./waiting/kind.ts";
import type { Tariff } from "./rent/tariff.ts";
import { tariffOf } from "./rent/parts.ts";
import type { Scenario, Terminal, WaitingCost } from "./scenario/scenario.ts";

const MOST_INVERSION_STEPS = 300;
/** How near, in log volume, a site may come to a hard limit. Nearer would round to the limit. */
const LEAST_ROOM = 2e-13;
const NO_WAITING: WaitingCost = { kind: "power", scale: 0, atUtilization: 1, exponent: 1 };
const PLAIN: Shape = { folded: [], convex: [], turns: [] };

export class Site implements Load {
  readonly index: number = 0;
  readonly name: string;
  readonly capacity: number;
  readonly logCapacity: number = NaN;
  readonly fixedPrice: number | undefined;
  readonly waitingCost: WaitingCost | undefined;
  readonly curve: Curve;
  /** Where its waiting cost falls or bends, within reach. The model sets it. */
  shape = PLAIN;
  /** The log of its curve's hard limit, or infinity. */
  readonly logLimit: number = NaN;
  readonly tariff: Tariff;
  /** Eq. 10 with Eq. 23: the operating cost per TEU is `baseCost` + `costSlope` × volume. */
  readonly baseCost: number = NaN;
  readonly costSlope: number = NaN;
  /** a + b CO, less the model's shift. */
  readonly baseUtility: number = NaN;
  /** The site that receives this one's rent. */
  landlord: Site | undefined = undefined;
  readonly tenants: Site[] = [];
  /** The sites whose profits count in full: its operator's, or its full coalition's. They share one list. */
  // Not a literal, which V8 would learn to make in its old space, where it keeps a dead model alive.
  owned: Site[] = Array.of(this);
  /** Those and their partners, whose profits have the weight `rho`. They share one list too. */
  coalition: Site[] = this.owned;
  rho = 0;

  price = NaN;
  /** Eq. 2 without the waiting cost. */
  utility = NaN;
  volume = NaN;
  logVolume = NaN;
  share = NaN;
  /** Which nest of the allocation it is in, and its share of that, once the nest is measured. */
  nest = 0;
  nestShare = NaN;
  congestion = NaN;
  stiffness = NaN;
  bend = NaN;
  /** The log volume that the site would have without congestion. `invert` reads it. */
  pull = NaN;
  /** Scratch for the allocation's Newton step: 1 / stiffness, and the step in log volume. */
  softness = NaN;
  step = NaN;
  operatingProfit = NaN;
  /** Without the fixed rent. */
  rent = NaN;

  constructor(index: number, terminal: Terminal, scenario: Scenario, shift: number) {
    const { capacity, unitCost, volume = 0 } = terminal;
    const { priceCoefficient } = scenario.demand;
    this.index = index;
    this.name = terminal.name;
    this.capacity = capacity;
    this.logCapacity = Math.log(capacity);
    this.fixedPrice = terminal.fixedPrice;
    this.baseUtility = (terminal.attractiveness ?? 0) - shift +
      priceCoefficient * (terminal.userCost ?? 0);

    const { slope, intercept } = scenario.craneCycle ?? { slope: 0, intercept: 1 };
    const costPerMinute = unitCost / (slope * volume / capacity + intercept);
    this.baseCost = costPerMinute * intercept;
    this.costSlope = costPerMinute * slope / capacity;

    this.tariff = tariffOf(terminal);
    this.waitingCost = terminal.waitingCost ?? scenario.waitingCost;
    const cost = this.waitingCost ?? NO_WAITING;
    this.curve = kindOf(cost).curve(cost, terminal, priceCoefficient);
    this.logLimit = Math.log(this.curve.limit ?? Infinity);
  }

  /** Sets `congestion`, `stiffness` and `bend` from `volume`. */
  congest(): void {
    this.curve.congest(this);
  }

  /** Moves a first guess of `logVolume` to where a hard limit leaves room. */
  keepClear(): void {
    if (this.logVolume > this.logLimit - 0.15) this.logVolume = this.logLimit - 0.15;
  }

  /**
   * Corrects Newton's `step` for a hard limit, by taking the waiting cost to have a pole there.
   * The step then never reaches the limit, and leaves it as fast as it should.
   */
  bendStep(): void {
    const room = this.logLimit - this.logVolume;
    const excess = this.stiffness * this.step;
    const middle = this.stiffness * room + excess;
    const root = Math.sqrt(Math.max(0, middle * middle - 4 * excess * room));
    const step = middle > 0 ? 2 * excess * room / (middle + root) : (middle - root) / 2;
    this.step = Math.min(step, 0.95 * room, room - LEAST_ROOM);
  }

  /** Solves ln x − b f(x) = `pull` by Newton within a bracket, from the present `logVolume`. */
  invert(): void {
    let low = -Infinity;
    let high = Infinity;
    let settled = false;
    const limited = this.logLimit < Infinity;
    if (!(this.logVolume < this.logLimit - LEAST_ROOM / 2)) this.keepClear();
    for (let turn = 0; turn < MOST_INVERSION_STEPS; turn++) {
      const here = this.logVolume;
      this.volume = Math.exp(here);
      this.congest();
      const excess = here - this.congestion - this.pull;
      if (settled || excess === 0) return;
      if (excess < 0) low = here;
      else high = here;
      let next = here - (this.stiffness > 0 ? excess / this.stiffness : Math.sign(excess) / 2);
      if (limited) {
        this.step = next - here;
        this.bendStep();
        next = here + this.step;
      }
      // Above capacity the waiting cost is steep, so it is entered a little at a time.
      if (next > here + 1) next = Math.min(next, Math.max(here, this.logCapacity) + 1);
      settled =
        Math.abs(next - here) < Math.min(1e-9, 1e-9 * (this.logLimit - here) + LEAST_ROOM / 8);
      const overflowed = !Number.isFinite(next);
      if (overflowed && low === -Infinity) next = here - 10;
      else if (!settled && (overflowed || next <= low || next >= high)) next = (low + high) / 2;
      this.logVolume = next;
    }
  }

  /** Sets `operatingProfit` and `rent` from `price` and `volume` (Eqs. 7 to 9, 19 to 22). */
  account(): void {
    const { price, volume, tariff: { share, rate, kinks } } = this;
    let rent = (share * price + rate) * volume;
    for (let at = 0; at < kinks.length; at++) {
      if (volume > kinks[at].volume) rent += kinks[at].jump * (volume - kinks[at].volume);
    }
    this.rent = rent;
    this.operatingProfit = (price - this.baseCost - this.costSlope * volume) * volume;
  }

  marginalCost(): number {
    return this.baseCost + 2 * this.costSlope * this.volume;
  }

  /** The weight of another site's profit in what this one maximises. */
  weightOn(other: Site | undefined): number {
    return other?.owned === this.owned ? 1 : other?.coalition === this.coalition ? this.rho : 0;
  }

  /** The share of its own rent that is a loss to it: less than all when a partner receives it. */
  rentBurden(): number {
    return 1 - this.weightOn(this.landlord);
  }
}
