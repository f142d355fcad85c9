// What every solver asks of demand: the volumes at given prices, and how they respond to prices.
// general.ts serves any model. logit.ts and nested.ts are faster, and take one segment only.
import type { Product, SegmentModel } from "../model/products.ts";
import type { ProductState, TerminalState } from "./state.ts";

export interface DemandSystem {
  /** The state at the last allocation, by product and by terminal. Others only read it. */
  readonly products: readonly ProductState[];
  readonly terminals: readonly TerminalState[];
  /** The volume of all segments together. */
  readonly total: number;
  /** How many allocations were made. The check adds those that it makes from its tables. */
  evaluations: number;

  /** Solves Eqs. 1 to 6. The volumes depend on the prices alone, and never on earlier calls. */
  allocate(prices: Float64Array): void;
  /**
   * The same to rounding, but faster for prices near the last ones. Demand must be unique. `error`
   * allows each log volume to be that far out, which is faster still.
   */
  allocateNearby(prices: Float64Array, error?: number): void;
  /** Takes observed prices and volumes as the state, without solving for anything. */
  observe(prices: ArrayLike<number>, volumes: ArrayLike<number>): void;

  /** A segment's volume, and its log sum less its shift, at the last allocation. */
  totalOf(segment: SegmentModel): number;
  logSumOf(segment: SegmentModel): number;

  /** Brings each terminal's congestion and stiffness up to date. The next two calls need it. */
  linearize(): void;
  /**
   * Writes the first-order change in the log volume of each `watched` product, when the price of
   * each `moved` product changes by its entry in `changes`. The shift of queues is included.
   */
  respond(
    moved: readonly Product[],
    changes: ArrayLike<number>,
    watched: readonly Product[],
    into: Float64Array,
  ): void;
  /** The same for every product, when every price rises by 1. */
  respondToCommonRise(into: Float64Array): void;
}
