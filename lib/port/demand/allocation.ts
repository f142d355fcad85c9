// Section 3.1: the volumes at given prices, as the rest of the model sees them.
import type { Site } from "../site.ts";

export interface Allocation {
  readonly sites: Site[];
  /** ln A, θ and b. */
  readonly logBase: number;
  readonly theta: number;
  readonly priceCoefficient: number;
  /** LS, and the total volume X. */
  logSum: number;
  total: number;
  evaluations: number;
  /** Sets each site's price, volume and share, from the prices alone. It allocates no memory. */
  allocate(prices: Float64Array): void;
  /** The same by the slow, sure way. */
  allocateByBrackets(prices: Float64Array): void;
}
