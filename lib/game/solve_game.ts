import { z } from "zod";
import { finish, run, type Task } from "../core/task.ts";
import { parseOptions } from "../core/validation.ts";
import { inWords, moveInWords } from "../core/words.ts";
import { gameChecker } from "./check.ts";
import { checkedProfile, defineGame, type GameDefinition } from "./definition.ts";
import { type Game, payoffsAt } from "./game.ts";
import {
  byCoevolution,
  byEnumeration,
  type CheckOptions,
  checkShape,
  type EquilibriaOptions,
  equilibriaSchema,
  type Provenance,
  type SolveOptions,
  type SolveSettings,
  solveSettings,
  type UnusedOption,
} from "./methods.ts";
import { GameSearch } from "./search.ts";
import { type Checked, keenest, passes, type Status, statusOf } from "./settle.ts";
import { highest } from "../core/numbers.ts";

/** A profile of a user's own game, with what the global check found there. */
export interface GameCheck {
  /** The players' names. */
  players: string[];
  /** For each entry of `strategies`, the index of the player who sets it. */
  owners: number[];
  /** The flat list of all variables. */
  strategies: number[];
  /** One payoff a player. */
  payoffs: number[];
  /** From the check, never from a solver's convergence. */
  status: Status;
  /** Each player's best reply to the others, laid out like `strategies`. */
  bestResponses: number[];
  /** What each player gains by its best reply. Infinity where its payoff is −Infinity. */
  gains: number[];
  /** For each player, the largest gain that counts as none. */
  tolerances: number[];
  /** The verdict in a sentence. */
  message: string;
}

/** The answer of `solveGame`. */
export interface GameSolution extends GameCheck, Provenance {
  /** Whether another method found no equilibrium, so that this point is from the exact method. */
  finishedExactly: boolean;
  /** One for each option that had no effect. */
  warnings: UnusedOption[];
}

/** The game of a definition, which counts the profiles that it evaluates. */
function countingGame(definition: GameDefinition): Game & { evaluations: number } {
  const plain = defineGame(definition);
  const game = {
    ...plain,
    evaluations: 0,
    payoffs(profile: Float64Array, into: Float64Array): void {
      game.evaluations++;
      plain.payoffs(profile, into);
    },
  };
  return game;
}

export async function solveGame(
  definition: GameDefinition,
  options: SolveOptions = {},
): Promise<GameSolution> {
  const settings = solveSettings(options);
  return await run(solvingGame(definition, settings), settings);
}

/** `solveGame` as a task. */
export function* solvingGame(
  definition: GameDefinition,
  settings: SolveSettings = solveSettings({}),
): Task<GameSolution> {
  const game = countingGame(definition);
  const { method, seed, start, step } = settings;
  const check = gameChecker(game, settings.tolerance);
  const search = new GameSearch(game, check, seed);
  const first = method === "exact"
    ? {
      ...yield* search.solve(start && checkedProfile(game, start as number[], "start")),
      stages: {},
    }
    : yield* (method === "coevolution" ? byCoevolution : byEnumeration)(game, check, settings);
  // The paper's methods follow best responses, which never come to rest on a mixed equilibrium.
  const goesOn = method === "coevolution" || method === "enumeration" && step === undefined;
  const found = goesOn ? yield* search.persist(first) : first;
  return {
    ...describe(game, found),
    method,
    seed,
    evaluations: game.evaluations,
    restarts: found.restarts,
    stages: first.stages,
    finishedExactly: found !== first,
    warnings: [...settings.unused],
  };
}

export async function findGameEquilibria(
  definition: GameDefinition,
  options: EquilibriaOptions = {},
): Promise<GameSolution[]> {
  const game = countingGame(definition);
  const { starts, seed, tolerance } = parseOptions(equilibriaSchema, options);
  const search = new GameSearch(game, gameChecker(game, tolerance), seed);
  const found = await run(search.all(starts), options);
  const { evaluations } = game;
  return found.map((one) => ({
    ...describe(game, one),
    method: "exact",
    seed,
    evaluations,
    restarts: one.restarts,
    stages: {},
    finishedExactly: false,
    warnings: [],
  }));
}

export function verifyGame(
  definition: GameDefinition,
  strategies: readonly number[],
  options: CheckOptions = {},
): GameCheck {
  const game = defineGame(definition);
  const { tolerance } = parseOptions(z.strictObject(checkShape), options);
  const profile = checkedProfile(game, strategies, "strategies");
  return describe(game, { profile, deviations: finish(gameChecker(game, tolerance)(profile)) });
}

function describe(game: Game, checked: Checked): GameCheck {
  const { profile, deviations } = checked;
  return {
    players: game.players.map(({ name }) => name),
    owners: game.players.flatMap(({ variables }, player) => variables.map(() => player)),
    strategies: Array.from(profile),
    payoffs: payoffsAt(game, profile),
    status: statusOf(checked),
    bestResponses: deviations.flatMap(({ response }) => response),
    gains: deviations.map(({ gain }) => gain),
    tolerances: deviations.map(({ tolerance }) => tolerance),
    message: verdictOf(game, checked),
  };
}

function verdictOf(game: Game, checked: Checked): string {
  const { profile, deviations } = checked;
  const mover = passes(checked) ? highest(deviations, ({ gain }) => gain) : keenest(checked);
  const { variables, response, gain, tolerance } = mover;
  const { name } = game.players[deviations.indexOf(mover)];
  const allowed = `a tolerance of ${inWords(tolerance, 3)}`;
  if (passes(checked)) {
    return "An equilibrium: the check found no player who gains more than its tolerance by any " +
      `move within its bounds. The largest gain is ${
        inWords(gain, 3)
      }, for ${name}, against ${allowed}.`;
  }
  const here = variables.map((at) => profile[at]);
  if (gain < Infinity) {
    return `Not an equilibrium: ${name} gains ${inWords(gain)} by moving ` +
      `${moveInWords(here, response, 5)}, against ${allowed}.`;
  }
  return `Not an equilibrium: ${name} has a payoff of -Infinity, which no tolerance excuses. ` +
    (response.every((value, at) => value === here[at])
      ? "The check found no move of its own that avoids it."
      : `It avoids that by moving ${moveInWords(here, response, 5)}.`);
}
