// A scenario compiled for the solvers: its terminals, its products, its players and its demand.
// Each run builds its own model, so runs share no state.
import { InputError } from "../core/errors.ts";
import { GeneralDemand } from "./demand/general.ts";
import { LogitDemand } from "./demand/logit.ts";
import { LevelDemand } from "./demand/levels.ts";
import { checkRoom } from "./demand/room.ts";
import type { DemandSystem } from "./demand/system.ts";
import { Objective } from "./model/objective.ts";
import { compilePlayers, type Player, type ProfitWeight } from "./model/players.ts";
import { compileProducts, type Product, type SegmentModel } from "./model/products.ts";
import { compileTerminals, findShapes, type TerminalModel } from "./model/terminals.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { segmentsOf } from "./scenario/segments.ts";

export class Model {
  readonly terminals: readonly TerminalModel[];
  readonly segments: readonly SegmentModel[];
  /** A list of prices has one entry for each of these. Without segments they match the terminals. */
  readonly products: readonly Product[];
  /** By terminal: its products, and the player who runs it. */
  readonly productsOf: readonly (readonly Product[])[];
  readonly playerOf: readonly Player[];
  /** Those who set a price, in the order of their first one. */
  readonly players: readonly Player[];
  readonly demand: DemandSystem;
  /** The b of the first segment. Waiting costs, and Newton's unknowns, are utility at this b. */
  readonly priceCoefficient: number;
  /** A volume that no terminal reaches at any prices in bounds. */
  readonly mostVolume: number;
  /** The terminals whose waiting cost falls so fast that the allocation may not be unique. */
  readonly folded: readonly TerminalModel[];
  /** The scenario's `priceBounds`, or their defaults. */
  readonly lowestPrice: number;
  readonly highestPrice: number;
  /** The bounds of each price, with its cap. Both are the fixed price where there is one. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The size of a large move in each price: the whole range, or ten units of utility. */
  readonly spans: Float64Array;

  /** Takes a validated scenario. */
  constructor(readonly scenario: Scenario) {
    this.priceCoefficient = segmentsOf(scenario)[0].priceCoefficient;
    const terminals = this.terminals = compileTerminals(scenario, this.priceCoefficient);
    const { segments, products } = compileProducts(scenario, terminals);
    this.segments = segments;
    this.products = products;
    const productsOf = this.productsOf = new Array<Product[]>(terminals.length);
    for (const product of products) {
      const { index } = product.terminal;
      productsOf[index] = productsOf[index] ? [...productsOf[index], product] : [product];
    }
    const playerOf = this.playerOf = compilePlayers(scenario, terminals, productsOf);
    this.players = playerOf.filter((player, at) => player.products[0]?.terminal.index === at);
    this.demand = demandOf(segments, products);

    const lowest = this.lowestPrice = scenario.priceBounds?.[0] ?? 0;
    this.lower = this.pricesAt(() => lowest);
    this.mostVolume = segments.reduce((total, one) => total + this.mostVolumeOf(one), 0);
    checkRoom(segments, products, this.lower);
    const steepest = Math.min(...segments.map(({ priceCoefficient }) => priceCoefficient));
    findShapes(terminals, steepest, this.mostVolume);
    this.folded = terminals.filter(({ shape: { folded }, capacity }) =>
      folded.length > 0 && folded[0][0] < this.mostVolume / capacity
    );
    const highest = this.highestPrice = scenario.priceBounds?.[1] ?? this.defaultHighestPrice();
    this.upper = this.pricesAt(({ priceCap = highest }) => Math.min(highest, priceCap));
    this.spans = new Float64Array(products.length);
    for (const { index, segment } of products) {
      this.spans[index] = Math.min(highest - lowest, -10 / segment.priceCoefficient);
    }
  }

  /** A list of prices, with the fixed ones in their places. */
  pricesAt(price: (product: Product) => number): Float64Array {
    const prices = new Float64Array(this.products.length);
    for (const product of this.products) {
      prices[product.index] = product.fixedPrice ?? price(product);
    }
    return prices;
  }

  /** Allocates from the last allocation, where demand is unique. Log volumes may be `error` out. */
  allocateNearby(prices: Float64Array, error = 0): void {
    if (this.folded.length === 0) this.demand.allocateNearby(prices, error);
    else this.demand.allocate(prices);
  }

  /** Allocates, and makes demand ready to say how it responds to prices. */
  allocateWithSlopes(prices: Float64Array, nearby = false, error = 0): void {
    if (nearby) this.allocateNearby(prices, error);
    else this.demand.allocate(prices);
    this.demand.linearize();
  }

  /** What a player maximises, at whichever allocation was made last. */
  objectiveOf(player: Player): Objective {
    return new Objective(player, ({ index }) => this.demand.terminals[index]);
  }

  /** The weight that a terminal's own player puts on it. */
  ownWeightOf(terminal: TerminalModel): ProfitWeight {
    return this.playerOf[terminal.index].weights.find((weight) => weight.terminal === terminal)!;
  }

  /** Writes each terminal's profit before fixed amounts, with the rent that it receives (Eq. 17). */
  profits(prices: Float64Array, into: Float64Array): void {
    this.demand.allocate(prices);
    this.account(into);
  }

  /** The same at the last allocation. */
  account(into: Float64Array): void {
    const { terminals } = this.demand;
    for (let at = 0; at < terminals.length; at++) {
      terminals[at].account();
      into[at] = terminals[at].operatingProfit - terminals[at].rent;
    }
    for (let at = 0; at < terminals.length; at++) {
      const { landlord } = terminals[at].terminal;
      if (landlord !== undefined) into[landlord.index] += terminals[at].rent;
    }
  }

  /** Twice what a segment would bring if all its products were as good as the best can be. */
  private mostVolumeOf(segment: SegmentModel): number {
    const { logBase, theta, priceCoefficient, substitution } = segment;
    let best = -Infinity, count = 0, nests = 1;
    for (const product of this.products) {
      if (product.segment !== segment) continue;
      best = Math.max(best, product.baseUtility + priceCoefficient * this.lower[product.index]);
      nests = Math.max(nests, product.nest + 1);
      count++;
    }
    const variety = Math.log(count) + Math.log(nests) / substitution;
    const volume = 2 * Math.exp(logBase + theta * (best + variety));
    if (volume > 1e-100 && volume < 1e100) return volume;
    throw new InputError(
      `Total demand${segment.name ? ` for ${segment.name}` : ""}, demand.base × exp(theta × log ` +
        `sum), comes to about ${volume}, which cannot be computed with. Check demand.base ` +
        `(${this.scenario.demand.base}), attractiveness and userCost.`,
    );
  }

  /**
   * A monopolist's markup is 1/(θ|b|), and congestion and rent add to it. This price is far above
   * that, so it binds only where profit rises without end.
   */
  private defaultHighestPrice(): number {
    this.allocateWithSlopes(this.pricesAt(({ baseCost }) => Math.max(0, baseCost)));
    let highest = 0;
    for (const product of this.products) {
      const { terminal: { tariff, index }, segment, observedPrice = 0 } = product;
      const { volume, stiffness } = this.demand.terminals[index];
      let rate = Math.abs(tariff.rate + product.extraRent);
      for (const { jump } of tariff.kinks) rate += Math.abs(jump);
      const cost = (Math.abs(product.baseCost + 2 * product.costSlope * volume) + rate) /
        (1 - tariff.share);
      const sensitivity = segment.priceCoefficient / this.priceCoefficient;
      const markup = 10 * Math.max(1 / segment.substitution, 1 + (stiffness - 1) * sensitivity) +
        1 / Math.max(segment.theta, 0.001);
      highest = Math.max(highest, 2 * cost - markup / segment.priceCoefficient, 2 * observedPrice);
    }
    return highest;
  }
}

/** The fastest way to allocate that the model's structure allows. */
function demandOf(segments: SegmentModel[], products: Product[]): DemandSystem {
  if (segments.length > 1) return new GeneralDemand(segments, products);
  const plain = products.every(({ nest, terminal }) =>
    nest === 0 && terminal.logLimit === Infinity
  );
  return new (plain ? LogitDemand : LevelDemand)(segments[0], products);
}
