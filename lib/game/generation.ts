// Steps 1 to 5 of Section 4.1: the populations and one generation of them. Nothing here allocates
// once the constructor has run.
import { type CoevolutionSettings, partnersPerSpecies, scopeSize } from "./coevolution_options.ts";
import type { Game } from "./game.ts";
import { indices } from "./numbers.ts";
import { Population, toroidalNeighbourhoods } from "./population.ts";
import { createRandom, type Random } from "./random.ts";

export class Ecosystem {
  readonly populations: Population[];
  evaluations = 0;
  private readonly game: Game;
  private readonly settings: CoevolutionSettings;
  private readonly random: Random;
  private readonly neighbourhoods: Int32Array[];
  /** For each species, the individuals that stand as partners for the fitness at hand. */
  private readonly partners: Int32Array[];
  /** Which of those partners each species now fields. */
  private readonly fielded: Int32Array;
  private readonly payoffs: Float64Array;
  private readonly totals: Float64Array;
  private readonly shortlisted: number;
  private readonly logSurvival: number;
  /** Individuals to pass over before the next mutation: one draw a mutation, not one each. */
  private untilMutation = NaN;

  constructor(game: Game, settings: CoevolutionSettings) {
    this.game = game;
    this.settings = settings;
    const { populationSize, scope, partners } = settings;
    const species = game.players.length;
    this.random = createRandom(settings.seed);
    this.neighbourhoods = scope === "toroidal"
      ? toroidalNeighbourhoods(populationSize)
      : [Int32Array.from(indices(populationSize))];
    this.populations = indices(species).map((player) =>
      new Population(game, player, populationSize)
    );
    this.partners = game.players.map(() => new Int32Array(partnersPerSpecies(settings)));
    this.fielded = new Int32Array(species);
    this.payoffs = new Float64Array(species);
    this.totals = new Float64Array(species);
    this.shortlisted = partners === "best"
      ? 1
      : partners === "fitness"
      ? Math.min(settings.candidates, scopeSize(settings))
      : 0;
    this.logSurvival = Math.log1p(-settings.mutationProbability);
    this.drawMutationGap();
    this.populate();
  }

  /** Step 1. With no fitness yet to choose by, individuals in the same cell are partners. */
  private populate(): void {
    for (let cell = 0; cell < this.settings.populationSize; cell++) {
      this.populations.forEach((_, player) => this.reset(player, cell));
      this.partners.forEach((chosen) => chosen[0] = cell);
      this.populations.forEach((_, player) => this.meet(player, cell, 1));
    }
  }

  /** Steps 2 to 5. */
  advance(): void {
    const { populations, random } = this;
    const player = random() * populations.length | 0;
    const cells = this.neighbourhoods[random() * this.neighbourhoods.length | 0];
    for (let species = 0; species < populations.length; species++) {
      populations[species].focus(cells);
      if (species !== player && this.shortlisted) populations[species].shortlist(this.shortlisted);
    }
    const population = populations[player];
    population.findWorst();
    const first = cells[population.worst];
    const second = cells[population.secondWorst];
    this.breed(player, first, second);
    for (; this.untilMutation < cells.length; this.drawMutationGap()) {
      const cell = cells[this.untilMutation | 0];
      this.reset(player, cell);
      if (cell !== first && cell !== second) this.evaluate(player, cell, cells);
    }
    this.untilMutation -= cells.length;
    this.evaluate(player, first, cells);
    this.evaluate(player, second, cells);
  }

  private drawMutationGap(): void {
    const gap = this.logSurvival < 0
      ? Math.floor(Math.log(1 - this.random()) / this.logSurvival)
      : Infinity;
    this.untilMutation = Number.isNaN(this.untilMutation) ? gap : this.untilMutation + 1 + gap;
  }

  /** Eq. 16. The second offspring takes the mirror weights. */
  private breed(player: number, first: number, second: number): void {
    const { random } = this;
    const population = this.populations[player];
    const { profiles } = population;
    const mother = profiles[population.roulette(random, 0)];
    const father = profiles[population.roulette(random, 0)];
    const crossed = random() < this.settings.crossoverProbability;
    const { variables } = this.game.players[player];
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      const motherGene = mother[variable];
      const fatherGene = father[variable];
      const shift = crossed ? random() * (fatherGene - motherGene) : 0;
      profiles[first][variable] = motherGene + shift;
      profiles[second][variable] = fatherGene - shift;
    }
  }

  private reset(player: number, cell: number): void {
    const { lower, upper, players } = this.game;
    const { variables } = players[player];
    const profile = this.populations[player].profiles[cell];
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      profile[variable] = lower[variable] + this.random() * (upper[variable] - lower[variable]);
    }
  }

  /** Section 4.1.1: picks partners by the rule, and takes the individual's payoffs against them. */
  private evaluate(player: number, cell: number, cells: Int32Array): void {
    const everyone = this.settings.partners === "all";
    const count = this.partners[0].length;
    for (let species = 0; species < this.populations.length; species++) {
      if (species === player) continue;
      const chosen = this.partners[species];
      for (let at = 0; at < count; at++) {
        chosen[at] = everyone
          ? cells[at]
          : this.populations[species].roulette(this.random, this.shortlisted);
      }
    }
    this.meet(player, cell, count);
    if (count > 1) this.keepFittestPartners(player, cell, cells);
  }

  /** Averages the payoffs over every combination of the first `count` partners of each species. */
  private meet(player: number, cell: number, count: number): void {
    const { fielded, payoffs, totals } = this;
    const population = this.populations[player];
    const profile = population.profiles[cell];
    let combinations = 0;
    let turned: number;
    do {
      for (let species = 0; species < fielded.length; species++) {
        if (species !== player) {
          this.field(species, this.partners[species][fielded[species]], profile);
        }
      }
      this.game.payoffs(profile, payoffs);
      for (let at = 0; at < payoffs.length; at++) {
        totals[at] = combinations ? totals[at] + payoffs[at] : payoffs[at];
      }
      combinations++;
      // Turns like an odometer, and ends with every wheel back at 0.
      for (turned = 0; turned < fielded.length; turned++) {
        if (turned !== player && ++fielded[turned] < count) break;
        fielded[turned] = 0;
      }
    } while (turned < fielded.length);
    for (let at = 0; at < totals.length; at++) {
      population.payoffs[at][cell] = totals[at] / combinations;
    }
    this.evaluations += combinations;
  }

  /** A bid needs one partner a species, so after many the fittest in scope is the one kept. */
  private keepFittestPartners(player: number, cell: number, cells: Int32Array): void {
    for (let species = 0; species < this.populations.length; species++) {
      if (species === player) continue;
      const population = this.populations[species];
      population.shortlist(1);
      this.field(species, cells[population.fittest[0]], this.populations[player].profiles[cell]);
    }
  }

  private field(species: number, individual: number, profile: Float64Array): void {
    const { variables } = this.game.players[species];
    const source = this.populations[species].profiles[individual];
    for (let at = 0; at < variables.length; at++) profile[variables[at]] = source[variables[at]];
  }
}
