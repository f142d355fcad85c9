// One species of the coevolution, and selection within one of its neighbourhoods.
import type { Game } from "./game.ts";
import type { Random } from "./random.ts";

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
  /** Eq. 15 for each place of the neighbourhood in focus. */
  readonly fitness: Float64Array;
  /** The places that `shortlist` chose, fittest first. */
  readonly fittest: Int32Array;
  /** The two least fit places that `findWorst` chose. */
  worst = 0;
  secondWorst = 0;
  private cells: Int32Array = new Int32Array(0);
  private topFitness = NaN;
  private readonly own: Float64Array;
  private readonly shared: Float64Array[];
  private readonly rho: number;

  constructor(game: Game, player: number, size: number) {
    const { partners, rho } = game.players[player];
    this.profiles = Array.from({ length: size }, () => game.lower.slice());
    this.payoffs = game.players.map(() => new Float64Array(size));
    this.fitness = new Float64Array(size);
    this.fittest = new Int32Array(size);
    this.own = this.payoffs[player];
    this.shared = partners.map((partner) => this.payoffs[partner]);
    this.rho = rho;
  }

  /** Eq. 15: each payoff is scaled to [0, 1] within the neighbourhood, then weighted. */
  focus(cells: Int32Array): void {
    const { fitness, shared } = this;
    this.cells = cells;
    for (let term = -1; term < shared.length; term++) {
      const payoffs = term < 0 ? this.own : shared[term];
      let low = Infinity;
      let high = -Infinity;
      for (let place = 0; place < cells.length; place++) {
        const payoff = payoffs[cells[place]];
        if (payoff < low) low = payoff;
        if (payoff > high) high = payoff;
      }
      const weight = high > low ? (term < 0 ? 1 : this.rho) / (high - low) : 0;
      let top = 0;
      for (let place = 0; place < cells.length; place++) {
        const value = (term < 0 ? 0 : fitness[place]) + weight * (payoffs[cells[place]] - low);
        fitness[place] = value;
        if (value > top) top = value;
      }
      this.topFitness = top;
    }
  }

  /** Fills `fittest` with the best `count` places, by insertion. */
  shortlist(count: number): void {
    const { fitness, fittest } = this;
    for (let place = 0; place < this.cells.length; place++) {
      let slot = place < count ? place : count;
      for (; slot > 0 && fitness[fittest[slot - 1]] < fitness[place]; slot--) {
        if (slot < count) fittest[slot] = fittest[slot - 1];
      }
      if (slot < count) fittest[slot] = place;
    }
  }

  findWorst(): void {
    const { fitness } = this;
    let worst = fitness[1] < fitness[0] ? 1 : 0;
    let second = 1 - worst;
    for (let place = 2; place < this.cells.length; place++) {
      if (fitness[place] < fitness[worst]) {
        second = worst;
        worst = place;
      } else if (fitness[place] < fitness[second]) second = place;
    }
    this.worst = worst;
    this.secondWorst = second;
  }

  /**
   * Roulette by stochastic acceptance (Lipowski and Lipowska). Returns an individual of the
   * neighbourhood, or of the first `shortlisted` places of the shortlist.
   */
  roulette(random: Random, shortlisted: number): number {
    const count = shortlisted || this.cells.length;
    for (;;) {
      // The whole part of one draw picks the place, and its fraction decides the acceptance.
      const draw = random() * count;
      const pick = draw | 0;
      const place = shortlisted ? this.fittest[pick] : pick;
      // Negated so that an overflowed fitness ends the loop too.
      if (!((draw - pick) * this.topFitness > this.fitness[place])) return this.cells[place];
    }
  }
}
