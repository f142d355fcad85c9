// The settings of the paper's coevolutionary genetic algorithm (Section 4.1), and their defaults.
import { z } from "zod";
import type { Game } from "../game.ts";
import { InputError } from "../../core/errors.ts";
import { torusRows } from "./population.ts";
import { DEFAULT_SEED, seedSchema } from "../../core/random.ts";

/** The settings of the coevolutionary genetic algorithm. The defaults are the paper's. */
export interface CoevolutionOptions {
  /** The same seed gives the same bits. Default 1. */
  seed?: number | string;
  /** The neighbourhood: the whole population (SE) or 3 × 3 cells of a torus (ST, the default). */
  scope?: "entire" | "toroidal";
  /** Whom an individual is evaluated against: PB, PF (the default), PM or PA. */
  partners?: "best" | "fitness" | "multiple" | "all";
  /** The most generations, each of which breeds two offspring. Default 200,000. */
  generations?: number;
  /** Individuals for each player. Default 100. */
  populationSize?: number;
  /** Default 0.8. */
  crossoverProbability?: number;
  /** The chance that each individual of the neighbourhood is reset. Default 0.1. */
  mutationProbability?: number;
  /** The shortlist of `"fitness"`, and the number of partners of `"multiple"`. Default 4. */
  candidates?: number;
  /** ψ: stop once every population's standard deviation is below it. Default 0.0001. */
  spreadThreshold?: number;
  /** What ψ applies to: chromosomes scaled to [0, 1] (the default), or raw fitness. */
  spreadOf?: "chromosomes" | "fitness";
  /** Generations at which to keep a copy of the populations. 0 is the start. */
  snapshots?: number[];
}

export type CoevolutionSettings = Required<CoevolutionOptions>;

export const MOST_EVALUATIONS = 1e9;
const MOST_STORED_NUMBERS = 5e7;

const probability = z.number().min(0).max(1);

export const coevolutionShape = {
  seed: seedSchema.default(DEFAULT_SEED),
  scope: z.enum(["entire", "toroidal"]).default("toroidal"),
  partners: z.enum(["best", "fitness", "multiple", "all"]).default("fitness"),
  generations: z.int().min(0).default(200_000),
  populationSize: z.int().min(4).max(10_000).default(100),
  crossoverProbability: probability.default(0.8),
  mutationProbability: probability.default(0.1),
  candidates: z.int().min(1).max(100).default(4),
  spreadThreshold: z.number().min(0).default(0.0001),
  spreadOf: z.enum(["chromosomes", "fitness"]).default("chromosomes"),
  snapshots: z.array(z.int().min(0)).max(1000).default([]),
};

export function scopeSize(settings: CoevolutionSettings): number {
  return settings.scope === "entire" ? settings.populationSize : 9;
}

/** How many partners each other species supplies for one fitness. */
export function partnersPerSpecies(settings: CoevolutionSettings): number {
  if (settings.partners === "all") return scopeSize(settings);
  return settings.partners === "multiple" ? settings.candidates : 1;
}

/** Refuses, before any work, a run that has no torus or could not finish. */
export function refuseImpossibleRun(game: Game, settings: CoevolutionSettings): void {
  const { populationSize, generations, scope, partners } = settings;
  if (scope === "toroidal" && torusRows(populationSize) < 3) {
    throw new InputError(
      `populationSize is ${populationSize}, but a toroidal grid needs rows × columns with at ` +
        `least 3 of each, such as 36, 50 or 100.`,
    );
  }
  const species = game.players.length;
  const renewed = 2 + settings.mutationProbability * (scopeSize(settings) - 2);
  const profiles = partnersPerSpecies(settings) ** (species - 1);
  const evaluations = species * populationSize + generations * renewed * profiles;
  if (evaluations > MOST_EVALUATIONS) {
    throw new InputError(
      `With scope "${scope}", partners "${partners}", ${species} players and ${generations} ` +
        `generations, the run needs about ${evaluations.toExponential(1)} evaluations. The limit ` +
        `is ${MOST_EVALUATIONS.toExponential(0)}. Use fewer generations, or partners "fitness".`,
    );
  }
  const stored = species * populationSize * (species + game.lower.length);
  if (stored * (1 + settings.snapshots.length) > MOST_STORED_NUMBERS) {
    throw new InputError(
      `${species} populations of ${populationSize}, with ${settings.snapshots.length} snapshots, ` +
        `pass the limit of ${MOST_STORED_NUMBERS.toExponential(0)} stored numbers. Use a smaller ` +
        `populationSize, fewer snapshots, or the exact method.`,
    );
  }
}
