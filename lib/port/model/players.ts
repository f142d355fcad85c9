// Who sets which prices, and what each of them maximises. Operators, shareholdings and coalitions
// are compiled here, once, so that no solver needs to know of them. A player's objective is
//   Σ over terminals of `profit` × (revenue − operating cost) + `rent` × (the rent that it pays).
import { controllersOf } from "../scenario/control.ts";
import type { Kink } from "../rent/tariff.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Product } from "./products.ts";
import type { TerminalModel } from "./terminals.ts";

/** How much one terminal's figures count in one player's objective. */
export class ProfitWeight {
  readonly terminal: TerminalModel;
  /** The weight on the terminal's profit, and so on its revenue less operating cost. */
  readonly profit: number = NaN;
  /** The weight on the rent that it pays: that on its landlord's profit, less that on its own. */
  readonly rent: number = NaN;
  /** How much of a rise in the terminal's revenue the player keeps, after any revenue share. */
  readonly retained: number = NaN;

  constructor(terminal: TerminalModel, profit: number, landlordProfit: number) {
    this.terminal = terminal;
    this.profit = profit;
    this.rent = landlordProfit - profit;
    this.retained = profit + this.rent * terminal.tariff.share;
  }
}

export interface Player {
  /** The terminals that it runs. */
  readonly terminals: readonly TerminalModel[];
  /** Their products whose prices it sets, which leaves out those with a fixed price. */
  readonly products: readonly Product[];
  /** One for each terminal whose profit or rent counts, its own first. All others have weight 0. */
  readonly weights: readonly ProfitWeight[];
}

/**
 * How the slope of a player's objective in a terminal's volume jumps at one of its thresholds.
 * Below 0 the objective is concave there, and can peak on the threshold. Above 0 it is convex, and
 * can peak on each side.
 */
export function slopeJump({ weights }: Player, terminal: TerminalModel, { jump }: Kink): number {
  return jump * (weights.find((weight) => weight.terminal === terminal)?.rent ?? 0);
}

/** Whether a player maximises more than one terminal's own profit and the rent that it receives. */
export function countsOthers({ weights }: Player): boolean {
  return weights.filter(({ profit }) => profit > 0).length > 1;
}

function isFree({ fixedPrice }: Product): boolean {
  return fixedPrice === undefined;
}

/** The player who runs each terminal. One whose prices are all fixed has no products. */
export function compilePlayers(
  scenario: Scenario,
  terminals: readonly TerminalModel[],
  productsOf: readonly (readonly Product[])[],
): Player[] {
  const tenants = new Map<number, TerminalModel[]>();
  for (const terminal of terminals) {
    const at = terminal.landlord?.index;
    if (at !== undefined) (tenants.get(at) ?? tenants.set(at, []).get(at)!).push(terminal);
  }
  const playerOf = new Array<Player>(terminals.length);
  // One player's weights are spread out over all terminals here, and cleared again for the next.
  const dense = new Float64Array(terminals.length);
  const weightOn = (terminal: TerminalModel): ProfitWeight =>
    new ProfitWeight(
      terminal,
      dense[terminal.index],
      terminal.landlord ? dense[terminal.landlord.index] : 0,
    );
  for (const { runs, counts, shares } of controllersOf(scenario)) {
    for (let at = 0; at < counts.length; at++) dense[counts[at]] = shares[at];
    const weights = counts.map((at) => weightOn(terminals[at]));
    for (const at of tenants.size > 0 ? counts : []) {
      for (const tenant of tenants.get(at) ?? []) {
        if (dense[tenant.index] === 0) weights.push(weightOn(tenant));
      }
    }
    for (const at of counts) dense[at] = 0;
    const all = runs.length === 1 ? productsOf[runs[0]] : runs.flatMap((at) => productsOf[at]);
    const products = all.every(isFree) ? all : all.filter(isFree);
    const player = { terminals: runs.map((at) => terminals[at]), products, weights };
    for (const at of runs) playerOf[at] = player;
  }
  return playerOf;
}
