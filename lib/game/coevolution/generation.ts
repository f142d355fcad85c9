// Steps 1 to 5 of Section 4.1: the populations and one generation of them. Nothing here allocates
// once the constructor has run.
import { type CoevolutionSettings, partnersPerSpecies, scopeSize } from "./options.ts";
import type { Game } from "../game.ts";
import { indices } from "../../core/numbers.ts";
import { Population, toroidalNeighbourhoods } from "./population.ts";
import { createRandom, Draws } from "../../core/random.ts";

export class Ecosystem {
  readonly populations: Population[];
  evaluations = 0;
  private readonly game: Game;
  private readonly settings: CoevolutionSettings;
  private readonly random: Draws;
  private readonly neighbourhoods: Int32Array[];
  /** For each species, the individuals that stand as partners for the fitness at hand. */
  private readonly partners: Int32Array[];
  /** Which of those partners each species now fields. */
  private readonly fielded: Int32Array;
  /** The individuals that this generation has changed, and must evaluate. */
  private readonly renewed: Int32Array;
  private readonly payoffs: Float64Array;
  private readonly means: Float64Array;
  private readonly combinations: number = 0;
  /** How many of the fittest a single partner is drawn from. 0 for the rules with many partners. */
  private readonly shortlisted: number = 0;
  private readonly logSurvival: number = NaN;
  /** Individuals to pass over before the next mutation: one draw a mutation, not one each. */
  private untilMutation = NaN;

  constructor(game: Game, settings: CoevolutionSettings) {
    this.game = game;
    this.settings = settings;
    const { populationSize, scope, partners } = settings;
    const species = game.players.length;
    this.random = new Draws(createRandom(settings.seed));
    this.neighbourhoods = scope === "toroidal"
      ? toroidalNeighbourhoods(populationSize)
      : [Int32Array.from(indices(populationSize))];
    this.populations = indices(species).map((player) =>
      new Population(game, player, populationSize)
    );
    this.partners = game.players.map(() => new Int32Array(partnersPerSpecies(settings)));
    this.fielded = new Int32Array(species);
    const most = scopeSize(settings);
    this.renewed = new Int32Array(most);
    this.payoffs = new Float64Array(species);
    this.means = new Float64Array(species);
    this.combinations = partnersPerSpecies(settings) ** (species - 1);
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
      this.populations.forEach((population, player) => {
        const profile = population.profiles[cell];
        this.populations.forEach((_, species) =>
          species !== player && this.field(species, cell, profile)
        );
        this.game.payoffs(profile, this.payoffs);
        this.evaluations++;
        population.record(cell, this.payoffs);
      });
    }
  }

  /** Steps 2 to 5. */
  advance(): void {
    const { populations, random } = this;
    const draw = random.next() * populations.length;
    const player = draw | 0;
    const cells = this.neighbourhoods[(draw - player) * this.neighbourhoods.length | 0];
    for (let species = 0; species < populations.length; species++) {
      populations[species].focus(cells, this.shortlisted);
    }
    const { order } = populations[player];
    const first = cells[order[cells.length - 1]];
    const second = cells[order[cells.length - 2]];
    this.breed(player, first, second);
    const { renewed } = this;
    let count = 0;
    for (; this.untilMutation < cells.length; this.drawMutationGap()) {
      const cell = renewed[count] = cells[this.untilMutation | 0];
      this.reset(player, cell);
      count += +(cell !== first) & +(cell !== second);
    }
    this.untilMutation -= cells.length;
    renewed[count++] = first;
    renewed[count++] = second;
    if (this.shortlisted > 0) this.evaluate(player, count);
    else for (let at = 0; at < count; at++) this.evaluateAgainstMany(player, renewed[at], cells);
  }

  private drawMutationGap(): void {
    const gap = this.logSurvival < 0
      ? Math.floor(Math.log(1 - this.random.next()) / this.logSurvival)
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
    const crossed = random.next() < this.settings.crossoverProbability;
    const { variables } = this.game.players[player];
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      const motherGene = mother[variable];
      const fatherGene = father[variable];
      const shift = crossed ? random.next() * (fatherGene - motherGene) : 0;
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
      profile[variable] = lower[variable] +
        this.random.next() * (upper[variable] - lower[variable]);
    }
  }

  /** Section 4.1.1, PB and PF: gives each renewed individual its partners, then its payoffs. */
  private evaluate(player: number, count: number): void {
    const { populations, renewed, payoffs, game, random, shortlisted } = this;
    const population = populations[player];
    const { profiles } = population;
    for (let other = 0; other < populations.length - 1; other++) {
      const species = other + +(other >= player);
      for (let at = 0; at < count; at++) {
        this.field(
          species,
          populations[species].roulette(random, shortlisted),
          profiles[renewed[at]],
        );
      }
    }
    for (let at = 0; at < count; at++) {
      game.payoffs(profiles[renewed[at]], payoffs);
      population.record(renewed[at], payoffs);
    }
    this.evaluations += count;
  }

  /** PM and PA: the mean payoffs over every combination of one partner from each other species. */
  private evaluateAgainstMany(player: number, cell: number, cells: Int32Array): void {
    const { populations, partners, fielded, payoffs, means } = this;
    const everyone = this.settings.partners === "all";
    const count = partners[0].length;
    for (let species = 0; species < populations.length; species++) {
      for (let at = 0; species !== player && at < count; at++) {
        partners[species][at] = everyone
          ? cells[at]
          : populations[species].roulette(this.random, 0);
      }
    }
    const profile = populations[player].profiles[cell];
    const weight = 1 / this.combinations;
    means.fill(0);
    for (let combination = 0; combination < this.combinations; combination++) {
      // The partners turn like an odometer, which ends with every wheel back at 0.
      for (let species = 0, carry = true; species < populations.length; species++) {
        if (species === player) continue;
        this.field(species, partners[species][fielded[species]], profile);
        carry &&= ++fielded[species] === count;
        if (carry) fielded[species] = 0;
      }
      this.game.payoffs(profile, payoffs);
      for (let at = 0; at < payoffs.length; at++) means[at] += weight * payoffs[at];
    }
    this.evaluations += this.combinations;
    populations[player].record(cell, means);
    this.keepFittestPartners(player, cell, cells);
  }

  /** A bid needs one partner a species, so after many the fittest in scope is the one kept. */
  private keepFittestPartners(player: number, cell: number, cells: Int32Array): void {
    for (let species = 0; species < this.populations.length; species++) {
      if (species === player) continue;
      const fittest = cells[this.populations[species].order[0]];
      this.field(species, fittest, this.populations[player].profiles[cell]);
    }
  }

  private field(species: number, individual: number, profile: Float64Array): void {
    const { variables } = this.game.players[species];
    const source = this.populations[species].profiles[individual];
    for (let at = 0; at < variables.length; at++) profile[variables[at]] = source[variables[at]];
  }
}
