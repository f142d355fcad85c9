// Stage 1 of the procedure: the coevolutionary genetic algorithm (CoGA, Section 4.1).
import type { Bid } from "./bidding.ts";
import { type CoevolutionSettings, partnersPerSpecies, refuseImpossibleRun } from "./options.ts";
import { type Game, objective, payoffsAt } from "../game.ts";
import { Ecosystem } from "./generation.ts";
import { indices, median, standardDeviation } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";

/** The populations at one generation. */
export interface Snapshot {
  /** Generations run so far. */
  generation: number;
  /** For each player, its individuals, each with the partners that it was evaluated against. */
  populations: Bid[][];
}

/** What the coevolution leaves. */
export interface Evolution {
  /** The players' names. */
  players: string[];
  /** The final populations. An individual's `payoffs` count partners at ρ, ready for bidding. */
  populations: Bid[][];
  /** Each variable's median in its own player's population. */
  medians: number[];
  /** The copies that were asked for. */
  snapshots: Snapshot[];
  /** Generations run. */
  generations: number;
  /** The stopping rule that ended the run. */
  stoppedBy: "generations" | "spread";
  /** Profiles evaluated while evolving. */
  evaluations: number;
}

const GENERATIONS_BETWEEN_SPREAD_TESTS = 100;
const EVALUATIONS_BETWEEN_REPORTS = 4000;

export function* evolve(game: Game, settings: CoevolutionSettings): Task<Evolution> {
  refuseImpossibleRun(game, settings);
  const ecosystem = new Ecosystem(game, settings);
  const wanted = [...new Set(settings.snapshots)].sort((first, second) => first - second);
  const snapshots: Snapshot[] = [];
  const profiles = partnersPerSpecies(settings) ** (game.players.length - 1);
  const stride = Math.ceil(EVALUATIONS_BETWEEN_REPORTS / profiles / game.players.length);
  let generation = 0;
  let converged = false;
  for (;;) {
    if (wanted[snapshots.length] === generation) {
      snapshots.push({ generation, populations: copyPopulations(game, ecosystem) });
    }
    if (converged || generation === settings.generations) break;
    yield { stage: "Coevolution", done: generation, total: settings.generations };
    const next = wanted[snapshots.length] ?? Infinity;
    const until = Math.min(generation + stride, settings.generations, next);
    while (generation < until && !converged) {
      const between = GENERATIONS_BETWEEN_SPREAD_TESTS;
      const count = Math.min(until - generation, between - generation % between);
      advanceBy(ecosystem, count);
      generation += count;
      converged = generation % between === 0 && hasConverged(game, ecosystem, settings);
    }
  }
  const populations = copyPopulations(game, ecosystem);
  const medians = Array.from(game.lower);
  game.players.forEach(({ variables }, player) => {
    for (const variable of variables) {
      medians[variable] = median(populations[player].map((one) => one.strategies[variable]));
    }
  });
  return {
    players: game.players.map(({ name }) => name),
    populations,
    medians,
    snapshots,
    generations: generation,
    stoppedBy: converged ? "spread" : "generations",
    evaluations: ecosystem.evaluations,
  };
}

/** This loop stands outside the generator, because V8 is slow to optimise loops inside one. */
function advanceBy(ecosystem: Ecosystem, generations: number): void {
  for (let turn = 0; turn < generations; turn++) ecosystem.advance();
}

function copyPopulations(game: Game, ecosystem: Ecosystem): Bid[][] {
  return ecosystem.populations.map(({ profiles }) =>
    profiles.map((profile) => {
      const own = payoffsAt(game, profile);
      return {
        strategies: Array.from(profile),
        payoffs: indices(own.length).map((player) => objective(game, player, own)),
      };
    })
  );
}

/** Step 6, second rule. */
function hasConverged(game: Game, ecosystem: Ecosystem, settings: CoevolutionSettings): boolean {
  const { spreadThreshold, spreadOf, populationSize } = settings;
  const narrow = (valueOf: (individual: number) => number, threshold: number): boolean => {
    // Two individuals this far apart settle the matter, and one of the first few nearly always is.
    const far = threshold * Math.sqrt(2 * populationSize);
    for (let individual = 1; individual < populationSize; individual++) {
      if (Math.abs(valueOf(individual) - valueOf(0)) > far) return false;
    }
    return standardDeviation(indices(populationSize).map(valueOf)) < threshold;
  };
  return ecosystem.populations.every(({ profiles, payoffs }, player) =>
    spreadOf === "fitness"
      ? narrow((individual) => payoffs[player][individual], spreadThreshold)
      : game.players[player].variables.every((variable) =>
        narrow(
          (individual) => profiles[individual][variable],
          spreadThreshold * (game.upper[variable] - game.lower[variable]),
        )
      )
  );
}
