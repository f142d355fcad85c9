// The first-order conditions of the price game (Bertrand–Nash).
//
// Let m_k be a player's margin on product k: what one more TEU of it adds to the objective at
// unchanged prices. The slope of the objective in the player's own price p_j is then
//   retained_j × x_j + Σ_k m_k ∂x_k/∂p_j.
// The slopes of demand are symmetric, ∂x_k/∂p_j = ∂x_j/∂p_k, so the sum is the change in x_j when
// every price moves by its margin. One call of `respond` thus gives all of a player's conditions.
import { clamp } from "../../core/numbers.ts";
import { solveFalling } from "../../numeric/bracket.ts";
import type { TerminalState } from "../demand/state.ts";
import type { Model } from "../model.ts";
import type { Player } from "../model/players.ts";
import type { Product } from "../model/products.ts";

/** The conditions at the model's last allocation, which must have its slopes. */
export class Conditions {
  private readonly margins: Float64Array;
  private readonly responses: Float64Array;
  /** The products of the terminals that the player at hand has a weight on. */
  private readonly counted = new Map<Player, Product[]>();

  constructor(private readonly model: Model) {
    this.margins = new Float64Array(model.products.length);
    this.responses = new Float64Array(model.products.length);
  }

  /**
   * Writes, at the place of each of a player's prices, the slope of its objective in that price,
   * over the slope with volumes held. So it is 1 less margin × semi-elasticity for a lone terminal,
   * and stays well scaled however small the share. `rates` is each terminal's marginal rent.
   */
  relativeSlopes(player: Player, rates: ArrayLike<number>, into: Float64Array): void {
    const { model: { demand }, margins, responses } = this;
    const { weights, products } = player;
    let count = 0;
    for (let place = 0; place < weights.length; place++) {
      const { terminal, profit, rent, retained } = weights[place];
      const state = demand.terminals[terminal.index];
      // One more TEU slows the cranes for all the terminal's cargo (Eq. 23).
      let slowing = 0;
      for (let at = 0; at < state.products.length; at++) {
        slowing += state.products[at].product.costSlope * state.products[at].volume;
      }
      for (let at = 0; at < state.products.length; at++) {
        const { product, price } = state.products[at];
        margins[count++] = retained * price + rent * (rates[terminal.index] + product.extraRent) -
          profit * (product.baseCost + product.costSlope * state.volume + slowing);
      }
    }
    demand.respond(this.countedBy(player), margins, products, responses);
    for (let at = 0, place = 0; at < products.length; at++) {
      while (weights[place].terminal !== products[at].terminal) place++;
      into[products[at].index] = 1 + responses[at] / weights[place].retained;
    }
  }

  /**
   * Writes how far each price is above the one that its condition asks for, in money. For a lone
   * terminal that is its price less its marginal cost and its markup. A fixed price has 0.
   */
  priceGaps(rates: ArrayLike<number>, into: Float64Array): void {
    const { players, demand: { terminals } } = this.model;
    into.fill(0);
    for (let at = 0; at < players.length; at++) this.relativeSlopes(players[at], rates, into);
    for (let at = 0; at < terminals.length; at++) {
      const state = terminals[at];
      if (state.products.length > 1) this.gapsOfSharedBerths(state, into);
      else {
        const { index, segment } = state.products[0].product;
        into[index] *= ownStiffness(this.model, state, 0) / segment.priceCoefficient;
      }
    }
  }

  /**
   * A terminal's prices share one queue. This finds the moves within bounds that would meet its
   * conditions if only that queue and its own volumes responded, and writes them as the gaps.
   */
  private gapsOfSharedBerths(state: TerminalState, into: Float64Array): void {
    const { lower, upper } = this.model;
    const moveOf = (at: number, waiting: number): number => {
      const { product: { index, segment, fixedPrice }, price } = state.products[at];
      if (fixedPrice !== undefined) return 0;
      const move = -into[index] / segment.priceCoefficient - waiting;
      return clamp(move, lower[index] - price, upper[index] - price);
    };
    // The change in the waiting cost must be the one that those moves cause.
    const waiting = solveFalling((waiting) => {
      let excess = -waiting, fall = 1;
      for (let at = 0; at < state.products.length; at++) {
        const weight = ownStiffness(this.model, state, at) - 1;
        const move = moveOf(at, waiting);
        excess -= weight * (move + waiting);
        if (move === moveOf(at, waiting + 1e-6 * (1 + Math.abs(waiting)))) fall += weight;
      }
      return { excess, fall };
    }, 0);
    state.products.forEach(({ product }, at) => into[product.index] = -moveOf(at, waiting));
  }

  private countedBy(player: Player): readonly Product[] {
    const { counted, model: { productsOf } } = this;
    const { weights } = player;
    if (weights.length === 1) return productsOf[weights[0].terminal.index];
    if (!counted.has(player)) {
      counted.set(player, weights.flatMap(({ terminal }) => productsOf[terminal.index]));
    }
    return counted.get(player)!;
  }
}

/** The factor by which a terminal's queue damps one of its products, if only that product moves. */
export function ownStiffness(model: Model, state: TerminalState, at: number): number {
  const { product, volume } = state.products[at];
  if (model.segments.length === 1) return state.stiffness;
  const sensitivity = product.segment.priceCoefficient / model.priceCoefficient;
  return 1 + (state.stiffness - 1) * sensitivity * (volume / state.volume || 0);
}

/** Each terminal's marginal rent per TEU at the last allocation. */
export function marginalRates({ demand }: Model): number[] {
  return demand.terminals.map(({ terminal: { tariff }, volume }) =>
    tariff.rateIn(tariff.bandAt(volume))
  );
}
