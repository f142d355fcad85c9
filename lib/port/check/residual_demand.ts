// A player's residual demand: the volumes as it tries other prices, with everyone else's held.
// This file has the plain way. tabled_demand.ts has one whose cost does not grow with the market.
import type { OneSegmentDemand } from "../demand/one_segment.ts";
import type { SoleProductState } from "../demand/state.ts";
import type { Product } from "../model/products.ts";
import type { TerminalModel } from "../model/terminals.ts";
import type { AggregatedRivals } from "./volume_table.ts";

/** For a model with one segment. */
export interface ResidualDemand {
  /** Sets `total` and the listed states, at these prices of the products that move. */
  allocate(chosen: readonly number[]): void;
  readonly total: number;
  /** All the cargo is in these nests or in `rest`. A nest's `rivals` are those that it does not list. */
  readonly nests: readonly { members: SoleProductState[]; rivals?: AggregatedRivals }[];
  readonly rest?: AggregatedRivals;
  /** Of a terminal that the player has a weight on. */
  stateOf(terminal: TerminalModel): SoleProductState;
  /** The level c_g of a listed state's nest, and its share of that nest. */
  levelOf(state: SoleProductState): number;
  shareOf(state: SoleProductState): number;
}

/** Makes a full allocation each time. It borrows `prices`, and leaves them as they were. */
export class FullResidualDemand implements ResidualDemand {
  total = NaN;
  readonly nests: ResidualDemand["nests"];
  private readonly held: number[];

  constructor(
    private readonly demand: OneSegmentDemand,
    private readonly prices: Float64Array,
    private readonly movers: readonly Product[],
  ) {
    this.nests = demand.nests;
    this.held = movers.map(({ index }) => prices[index]);
  }

  allocate(chosen: readonly number[]): void {
    const { demand, prices, movers, held } = this;
    for (let at = 0; at < movers.length; at++) prices[movers[at].index] = chosen[at];
    demand.allocate(prices);
    for (let at = 0; at < movers.length; at++) prices[movers[at].index] = held[at];
    this.total = demand.total;
  }

  stateOf({ index }: TerminalModel): SoleProductState {
    return this.demand.terminals[index];
  }

  levelOf({ product }: SoleProductState): number {
    return this.demand.levelOf(product.nest);
  }

  shareOf(state: SoleProductState): number {
    return this.nests.length > 1 ? state.nestShare : state.share;
  }
}

/** A record of the allocation at the prices that are being checked. Faster methods start from it. */
export class Baseline {
  readonly logSum: number = NaN;
  readonly total: number = NaN;
  readonly regionLevel: number = NaN;
  /** By nest: its level, and its share of the region. */
  readonly levels: number[];
  readonly portShares: number[];
  /** By terminal. */
  readonly logVolumes: number[];
  readonly nestShares: number[];

  constructor(readonly demand: OneSegmentDemand, readonly prices: Float64Array) {
    const { nests, terminals } = demand;
    demand.allocate(prices);
    this.logSum = demand.logSum;
    this.total = demand.total;
    this.regionLevel = demand.regionLevel();
    this.levels = nests.map((_, at) => demand.levelOf(at));
    this.portShares = nests.map(({ share }) => nests.length > 1 ? share : 1);
    this.logVolumes = terminals.map(({ logVolume }) => logVolume);
    this.nestShares = terminals.map((state) => nests.length > 1 ? state.nestShare : state.share);
  }
}
