// The scenario format, version 1.

/** f(u), what shippers lose to waiting, per TEU, at utilization u (Eq. 1). */
export type WaitingCost =
  | { kind: "power"; scale: number; atUtilization: number; exponent: number }
  | { kind: "polynomial"; coefficients: number[] }
  | { kind: "queue"; scale: number; occupancy?: number }
  | { kind: "table"; points: number[][] };

/** A change of the rate per TEU at a yearly volume (Eqs. 21 and 22). */
export interface RentStep {
  /** The threshold, in TEU a year. */
  above: number;
  /** The whole rate on each TEU above the threshold, in place of the rate before it. */
  perTeu: number;
}

/** A minimum guaranteed throughput. The terminal also pays `perTeu` × max(0, `volume` − its volume). */
export interface Guarantee {
  /** In TEU a year. */
  volume: number;
  /** The rate on each TEU short. Default: the rent's `perTeu`, whatever that later becomes. */
  perTeu?: number;
  /**
   * Changes that default where the rent has steps: each TEU short pays the rate that it would pay
   * if it were handled. `withMinimumThroughput` sets it.
   */
  followsSteps?: boolean;
}

/** What a terminal pays its landlord. The parts add up. */
export interface Rent {
  /** r, a year. */
  fixed?: number;
  /** w, on each TEU up to the first step. */
  perTeu?: number;
  /** By segment's name: an amount added to the rent on each of its TEU. Below 0 it is a rebate. */
  perTeuBySegment?: Record<string, number>;
  /** δ, in [0, 1). */
  revenueShare?: number;
  /** In rising order of threshold. */
  steps?: RentStep[];
  /** A volume that the terminal pays for, handled or not. */
  guarantee?: Guarantee;
  /** The terminal that the landlord runs, and which counts this rent as income (Eq. 17). */
  paidTo?: string;
}

/** A kind of cargo with a market of its own, such as gateway cargo or transshipment. */
export interface Segment {
  /** Unique within the scenario. */
  name: string;
  /** Its A is `demand.base` × this. Default 1. */
  weight?: number;
  /** Its own θ. Default: that of `demand`. */
  theta?: number;
  /** Its own b. Default: that of `demand`. */
  priceCoefficient?: number;
  /** Its own μ. Default: that of `demand`. */
  portSubstitution?: number;
}

/** What a terminal offers one segment, where that differs from the terminal's own figures. */
export interface Service {
  /** a, in these shippers' utility. */
  attractiveness?: number;
  /** CO, these shippers' other cost per TEU. */
  userCost?: number;
  /** c, the operating cost of one of these TEU. */
  unitCost?: number;
  /** A price that the terminal does not choose. */
  fixedPrice?: number;
  /** The highest price that it may charge this segment. */
  priceCap?: number;
  /** The observed price. */
  price?: number;
  /** The observed volume. */
  volume?: number;
}

/**
 * The prices that a call takes: one for each terminal, in the scenario's order. With segments it is
 * such a list for each segment's name, with `null` where a terminal does not serve it.
 */
export type Prices = readonly number[] | Readonly<Record<string, readonly (number | null)[]>>;

/** One container terminal. */
export interface Terminal {
  /** Unique within the scenario. */
  name: string;
  /** Its port, in a region of several. Either every terminal names one, or none does. */
  port?: string;
  /** Terminals with the same operator are one player. */
  operator?: string;
  /** Silent shares of its profit, by holder. Its operator keeps the rest, and alone sets prices. */
  shareholders?: Record<string, number>;
  /** For a `"queue"` waiting cost. Default 1. */
  berths?: number;
  /** CAP, in TEU a year. */
  capacity: number;
  /** c, the operating cost per TEU. */
  unitCost: number;
  /** Operating cost a year that does not depend on volume. It moves no price. Default 0. */
  fixedCost?: number;
  /** a, in the shippers' utility. Default 0. */
  attractiveness?: number;
  /** CO, the shippers' other cost per TEU. Default 0. */
  userCost?: number;
  /** The observed price. */
  price?: number;
  /** The observed volume. A crane cycle needs it. */
  volume?: number;
  /** A regulated price, or that of an outside option. Such a terminal does not play. */
  fixedPrice?: number;
  /** The highest price that it may charge. Unlike `fixedPrice`, it may charge less. */
  priceCap?: number;
  /** The segments that it serves, by name. Absent: all of them. */
  segments?: Record<string, Service>;
  /** Replaces the scenario's waiting cost for this terminal. */
  waitingCost?: WaitingCost;
  /** Absent: none. */
  rent?: Rent;
}

/** Terminals that each maximise their own profit plus `rho` times their partners'. */
export interface Coalition {
  /** Two or more terminals' names. Each brings its operator's other terminals. */
  members: string[];
  /** ρ in [0, 1]. At 1, the default, the coalition is one player. */
  rho?: number;
  /** Makes it an alliance in this port only. Its members' terminals elsewhere still compete. */
  port?: string;
}

/** Total demand is `base` × exp(`theta` × LS) (Eq. 4). */
export interface Demand {
  /** A, in TEU a year. */
  base: number;
  /** θ in [0, 1). */
  theta: number;
  /** b, below 0, per unit of currency. */
  priceCoefficient: number;
  /** μ in [θ, 1]: how strongly shippers respond between ports, against within one. Default 1. */
  portSubstitution?: number;
}

/**
 * What is believed of one field: `[low, high]`, `[mean, deviation]`, `[low, mode, high]`, or a sample
 * of values. All samples are drawn at the same place, which keeps the link between their fields.
 */
export type Distribution =
  | { uniform: readonly number[] }
  | { normal: readonly number[] }
  | { triangular: readonly number[] }
  | { sample: readonly number[] };

/** A port: its demand, terminals, rents and coalitions. Plain data. */
export interface Scenario {
  /** The address of a JSON Schema, for editors. */
  $schema?: string;
  /** The format's version. */
  version?: 1;
  /** A label. */
  name?: string;
  /** A label for all money. */
  currency?: string;
  /** How shippers respond to prices. */
  demand: Demand;
  /** Up to 8 kinds of cargo, which share the berths. Absent: all cargo is of one kind. */
  segments?: Segment[];
  /** Absent: no congestion. */
  waitingCost?: WaitingCost;
  /** Makes the unit cost rise with utilization (Eqs. 10 and 23). Absent: it is constant. */
  craneCycle?: { slope: number; intercept: number };
  /** The lowest and highest price. Absent: from 0 to far above any markup the costs allow. */
  priceBounds?: [number, number];
  /** Results list their figures in this order. */
  terminals: Terminal[];
  /** Absent: everyone competes. */
  coalitions?: Coalition[];
  /**
   * How uncertain its fields are, by path, as `monteCarlo` takes them. `elasticity`, the terminals'
   * mean, or `terminals.NAME.elasticity` may stand in for `demand.priceCoefficient`.
   */
  beliefs?: Record<string, Distribution>;
}

/** A terminal as an analyst sees it: with a price and a volume, and perhaps no cost. */
export interface ObservedTerminal extends Omit<Terminal, "unitCost"> {
  /** Kept where it is known, and recovered where it is not. */
  unitCost?: number;
  /** EBITDA over revenue, after rent, as a fraction. With the price it gives an average cost. */
  ebitdaMargin?: number;
  /** The share of that cost, or of `unitCost`, that does not depend on volume. */
  fixedShare?: number;
}

/** A scenario to calibrate. What nobody can observe may be absent. */
export interface ObservedPort extends Omit<Scenario, "demand" | "terminals"> {
  /** What is absent, `calibrate` estimates: b, θ and μ from elasticities, and A from the volumes. */
  demand: Partial<Demand>;
  /** Each needs `price` and `volume`. With segments, it needs them for each one that it serves. */
  terminals: ObservedTerminal[];
}
