// What a player maximises, read from the state of the terminals that it has a weight on. Fixed
// rents and fixed costs are left out, since no price changes them.
import type { TerminalState } from "../demand/state.ts";
import type { Player } from "./players.ts";
import type { TerminalModel } from "./terminals.ts";

/** A gain below this share of an objective's terms is rounding. */
const ROUNDING = 1e-12;

/** An allowance, but never less than the rounding of terms of this size, or than underflow. */
export function negligibleGain(allowance: number, terms: number): number {
  return Math.max(allowance, ROUNDING * terms, 1e-290);
}

export class Objective {
  readonly player: Player;
  /** The state of the terminal of each of the player's weights. */
  readonly states: readonly TerminalState[];

  /** The states are read whenever a figure is asked for, so they follow later allocations. */
  constructor(player: Player, stateOf: (terminal: TerminalModel) => TerminalState) {
    this.player = player;
    this.states = player.weights.map(({ terminal }) => stateOf(terminal));
  }

  value(): number {
    const { states, player: { weights } } = this;
    let value = 0;
    for (let at = 0; at < states.length; at++) {
      const state = states[at];
      state.account();
      value += weights[at].profit * state.operatingProfit + weights[at].rent * state.rent;
    }
    return value;
  }

  /**
   * The largest gain that counts as none: a share of what the player takes in at the terminals
   * whose prices it sets, which is their revenue and the rent that they receive.
   */
  tolerance(share: number): number {
    const { states, player: { weights, products, terminals } } = this;
    const own = products.length === 1 && terminals.length > 1 ? [products[0].terminal] : terminals;
    let takings = 0;
    let terms = 0;
    for (let at = 0; at < states.length; at++) {
      const state = states[at];
      const { terminal, profit, rent } = weights[at];
      state.account();
      const revenue = state.revenue();
      if (own.includes(terminal)) takings += profit * revenue;
      else if (terminal.landlord && own.includes(terminal.landlord)) {
        takings += (profit + rent) * Math.abs(state.rent);
      }
      terms += revenue + Math.abs(state.operatingProfit) + Math.abs(state.rent);
    }
    return negligibleGain(share * takings, terms);
  }
}
