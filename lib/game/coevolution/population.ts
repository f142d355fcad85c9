// One species of the coevolution, and selection within one of its neighbourhoods.
import type { Game } from "../game.ts";
import type { Draws } from "../../core/random.ts";
import { rankEnds, rankNine } from "./ranking.ts";

/** The 3 × 3 neighbourhood of every cell of a torus, as near to square as the size allows. */
export function toroidalNeighbourhoods(size: number): Int32Array[] {
  const rows = torusRows(size);
  const columns = size / rows;
  return Array.from({ length: size }, (_, cell) =>
    Int32Array.from({ length: 9 }, (_, offset) => {
      const row = (Math.floor(cell / columns) + Math.floor(offset / 3) + rows - 1) % rows;
      return row * columns + (cell % columns + offset % 3 + columns - 1) % columns;
    }));
}

/** The rows of the squarest grid with exactly `size` cells. */
export function torusRows(size: number): number {
  let rows = Math.floor(Math.sqrt(size));
  while (size % rows !== 0) rows--;
  return rows;
}

export class Population {
  /** Each individual's variables, with those of the partners that it was evaluated against. */
  readonly profiles: Float64Array[];
  /** `payoffs[player][individual]`, averaged over the individual's partners. */
  readonly payoffs: Float64Array[];
  /** The places of the neighbourhood in focus, fittest first: the shortlist and the last two. */
  readonly order: Int32Array;
  /** Eq. 15 for each of those places, up to a scale and less `floor`. */
  private readonly fitness: Float64Array;
  private floor = NaN;
  private range = NaN;
  private cells: Int32Array = new Int32Array(0);
  private readonly own: Float64Array;
  private readonly shared: Float64Array[];
  private readonly rho: number;

  constructor(game: Game, player: number, size: number) {
    const { partners, rho } = game.players[player];
    this.profiles = Array.from({ length: size }, () => game.lower.slice());
    this.payoffs = game.players.map(() => new Float64Array(size));
    this.fitness = new Float64Array(size);
    this.order = new Int32Array(size);
    this.own = this.payoffs[player];
    this.shared = partners.map((partner) => this.payoffs[partner]);
    this.rho = rho;
  }

  record(individual: number, payoffs: Float64Array): void {
    for (let player = 0; player < payoffs.length; player++) {
      this.payoffs[player][individual] = payoffs[player];
    }
  }

  /** Takes the fitness of a neighbourhood, and ranks at least the `shortlisted` best of it. */
  focus(cells: Int32Array, shortlisted: number): void {
    const { fitness, order, own } = this;
    const alone = this.shared.length === 0;
    this.cells = cells;
    // With no partners, Eq. 15 only shifts and scales the payoff, which `floor` and `range` do.
    if (alone) {
      for (let place = 0; place < cells.length; place++) fitness[place] = own[cells[place]];
    } else this.weigh();
    if (cells.length === 9) rankNine(fitness, order);
    else rankEnds(fitness, order, cells.length, shortlisted);
    this.floor = alone ? fitness[order[cells.length - 1]] : 0;
    if (this.floor === -Infinity) this.floor = this.lowestAllowed();
    this.range = fitness[order[0]] - this.floor;
  }

  /** The lowest fitness above −Infinity. Scaled from there, the roulette never picks one below. */
  private lowestAllowed(): number {
    let lowest = this.fitness[this.order[0]];
    for (let place = 0; place < this.cells.length; place++) {
      if (this.fitness[place] > -Infinity) lowest = Math.min(lowest, this.fitness[place]);
    }
    return lowest;
  }

  /** Eq. 15: each payoff is scaled to [0, 1] within the neighbourhood, then weighted. */
  private weigh(): void {
    const { fitness, shared, cells } = this;
    for (let term = -1; term < shared.length; term++) {
      const payoffs = term < 0 ? this.own : shared[term];
      // Masks pick the ends, since the processor cannot guess a branch on a random order.
      let lowest = cells[0], highest = lowest;
      for (let place = 1; place < cells.length; place++) {
        const cell = cells[place], payoff = payoffs[cell];
        lowest ^= (lowest ^ cell) & (0 - +(payoff < payoffs[lowest]));
        highest ^= (highest ^ cell) & (0 - +(payoff > payoffs[highest]));
      }
      const low = payoffs[lowest], high = payoffs[highest];
      const weight = high > low ? (term < 0 ? 1 : this.rho) / (high - low) : 0;
      for (let place = 0; place < cells.length; place++) {
        fitness[place] = (term < 0 ? 0 : fitness[place]) + weight * (payoffs[cells[place]] - low);
      }
    }
  }

  /**
   * Roulette by stochastic acceptance (Lipowski and Lipowska). Returns an individual of the
   * neighbourhood, or of its `shortlisted` best.
   */
  roulette(random: Draws, shortlisted: number): number {
    const count = shortlisted || this.cells.length;
    for (;;) {
      // The whole part of one draw picks the place, and its fraction decides the acceptance.
      const draw = random.next() * count;
      const pick = draw | 0;
      const place = shortlisted ? this.order[pick] : pick;
      // Negated so that an overflowed fitness ends the loop too.
      if (!((draw - pick) * this.range > this.fitness[place] - this.floor)) {
        return this.cells[place];
      }
    }
  }
}
