// One terminal in the solvers' form: its constants, and its state at the last allocation.
// Methods on the hot path read and write fields, because a number passed to or returned from a
// call that is not inlined would be boxed on the heap. So would every store to a field that starts
// as `undefined`: hence NaN, and no parameter properties, which make all fields start that way.
import type { Scenario, Terminal, WaitingCost } from "./scenario/scenario.ts";

/** A threshold of the rent, and how much the rate per TEU jumps there. Below 0 is a discount. */
export interface Kink {
  volume: number;
  jump: number;
}

const MOST_INVERSION_STEPS = 300;

export class Site {
  readonly index: number = 0;
  readonly name: string;
  readonly capacity: number;
  readonly fixedPrice: number | undefined;
  readonly waitingCost: WaitingCost | undefined;
  readonly fixedRent: number;
  readonly kinks: Kink[];
  readonly baseRate: number = NaN;
  readonly revenueShare: number = NaN;
  /** Eq. 10 with Eq. 23: the operating cost per TEU is `baseCost` + `costSlope` × volume. */
  readonly baseCost: number = NaN;
  readonly costSlope: number = NaN;
  /** a + b CO, less the market's shift. */
  readonly baseUtility: number = NaN;
  /** The site that receives this one's rent. */
  landlord: Site | undefined = undefined;
  readonly tenants: Site[] = [];
  /** The sites of its coalition, itself included. Members share one list. */
  coalition: Site[] = [this];
  rho = 0;

  price = NaN;
  /** Eq. 2 without the waiting cost. */
  utility = NaN;
  volume = NaN;
  logVolume = NaN;
  share = NaN;
  /** b f(u), the waiting cost as utility. */
  congestion = NaN;
  /** 1 − b u f′(u): the factor by which congestion damps the volume's response to utility. */
  stiffness = NaN;
  /** The log volume that the site would have without congestion. `invert` reads it. */
  pull = NaN;
  /** The derivative of the stiffness by log volume. */
  bend = NaN;
  /** Scratch for the allocation's Newton step: 1 / stiffness, and the step in log volume. */
  softness = NaN;
  step = NaN;
  operatingProfit = NaN;
  /** Without the fixed rent. */
  rent = NaN;

  /** b f is a polynomial in `perVolume` × volume, or else `powerScale` times a power of it. */
  private readonly coefficients: Float64Array | undefined;
  private readonly perVolume: number = NaN;
  private readonly powerScale: number = NaN;
  private readonly exponent: number = NaN;
  /** The exponent if it is a whole number up to 7, which needs no `Math.pow`, and else 0. */
  private readonly wholeExponent: number = 0;

  constructor(index: number, terminal: Terminal, scenario: Scenario, shift: number) {
    const { capacity, unitCost, rent = {}, volume = 0 } = terminal;
    const { priceCoefficient } = scenario.demand;
    this.index = index;
    this.name = terminal.name;
    this.capacity = capacity;
    this.fixedPrice = terminal.fixedPrice;
    this.baseUtility = (terminal.attractiveness ?? 0) - shift +
      priceCoefficient * (terminal.userCost ?? 0);

    const { slope, intercept } = scenario.craneCycle ?? { slope: 0, intercept: 1 };
    const costPerMinute = unitCost / (slope * volume / capacity + intercept);
    this.baseCost = costPerMinute * intercept;
    this.costSlope = costPerMinute * slope / capacity;

    this.fixedRent = rent.fixed ?? 0;
    this.baseRate = rent.perTeu ?? 0;
    this.revenueShare = rent.revenueShare ?? 0;
    this.kinks = (rent.steps ?? [])
      .map(({ above, perTeu }, at, steps) => ({
        volume: above,
        jump: perTeu - (steps[at - 1]?.perTeu ?? this.baseRate),
      }))
      .filter(({ jump }) => jump !== 0);

    const cost = this.waitingCost = terminal.waitingCost ?? scenario.waitingCost;
    const power = cost?.kind === "power" ? cost : { scale: 0, atUtilization: 1, exponent: 1 };
    this.perVolume = 1 / (capacity * power.atUtilization);
    this.powerScale = priceCoefficient * power.scale;
    this.exponent = power.exponent;
    this.wholeExponent = power.exponent === (power.exponent & 7) ? power.exponent & 7 : 0;
    this.coefficients = cost?.kind === "polynomial"
      ? new Float64Array(cost.coefficients.map((value) => priceCoefficient * value))
      : undefined;
  }

  /** Sets `congestion`, `stiffness` and `bend` from `volume`. */
  congest(): void {
    const { coefficients } = this;
    const load = this.volume * this.perVolume;
    if (coefficients === undefined) {
      const { wholeExponent } = this;
      const square = load * load;
      let value = this.powerScale;
      if (wholeExponent === 0) value *= Math.pow(load, this.exponent);
      if (wholeExponent & 1) value *= load;
      if (wholeExponent & 2) value *= square;
      if (wholeExponent & 4) value *= square * square;
      this.congestion = value;
      this.stiffness = 1 - this.exponent * value;
      this.bend = -this.exponent * this.exponent * value;
      return;
    }
    let value = 0;
    let slope = 0;
    let halfCurvature = 0;
    for (let power = coefficients.length - 1; power >= 0; power--) {
      halfCurvature = halfCurvature * load + slope;
      slope = slope * load + value;
      value = value * load + coefficients[power];
    }
    this.congestion = value;
    this.stiffness = 1 - load * slope;
    this.bend = -load * (slope + 2 * load * halfCurvature);
  }

  /** Solves ln x − b f(x) = `pull` by Newton within a bracket, from the present `logVolume`. */
  invert(): void {
    let low = -Infinity;
    let high = Infinity;
    let settled = false;
    for (let turn = 0; turn < MOST_INVERSION_STEPS; turn++) {
      const here = this.logVolume;
      this.volume = Math.exp(here);
      this.congest();
      const excess = here - this.congestion - this.pull;
      if (settled || excess === 0) return;
      if (excess < 0) low = here;
      else high = here;
      let next = here - (this.stiffness > 0 ? excess / this.stiffness : Math.sign(excess) / 2);
      // Above capacity the waiting cost is steep, so it is entered a little at a time.
      if (next > here + 1) next = Math.min(next, Math.max(here, Math.log(this.capacity)) + 1);
      settled = Math.abs(next - here) < 1e-9;
      const overflowed = !Number.isFinite(next);
      if (overflowed && low === -Infinity) next = here - 10;
      else if (!settled && (overflowed || next <= low || next >= high)) next = (low + high) / 2;
      this.logVolume = next;
    }
  }

  /** Sets `operatingProfit` and `rent` from `price` and `volume` (Eqs. 7 to 9, 19 to 22). */
  account(): void {
    const { price, volume, kinks } = this;
    let rent = (this.revenueShare * price + this.baseRate) * volume;
    for (let at = 0; at < kinks.length; at++) {
      if (volume > kinks[at].volume) rent += kinks[at].jump * (volume - kinks[at].volume);
    }
    this.rent = rent;
    this.operatingProfit = (price - this.baseCost - this.costSlope * volume) * volume;
  }

  marginalCost(): number {
    return this.baseCost + 2 * this.costSlope * this.volume;
  }

  /** How many thresholds lie below a volume. */
  segmentAt(volume: number): number {
    let segment = 0;
    while (segment < this.kinks.length && volume > this.kinks[segment].volume) segment++;
    return segment;
  }

  /** The rate per TEU past that many thresholds. */
  rateIn(segment: number): number {
    let rate = this.baseRate;
    for (let at = 0; at < segment; at++) rate += this.kinks[at].jump;
    return rate;
  }

  /** The weight of another site's profit in what this one maximises. */
  weightOn(other: Site | undefined): number {
    return other === this ? 1 : other?.coalition === this.coalition ? this.rho : 0;
  }

  /** The share of its own rent that is a loss to it: less than all when a partner receives it. */
  rentBurden(): number {
    return 1 - this.weightOn(this.landlord);
  }
}
