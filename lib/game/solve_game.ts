// The Nash equilibrium of a user's own game: solving it, listing several, and checking a given point.
import { z } from "zod";
import { finish, run, type Task } from "../core/task.ts";
import { parseOptions } from "../core/validation.ts";
import { inWords, moveInWords } from "../core/words.ts";
import { gameChecker } from "./check.ts";
import { brokenConstraint } from "./constraints.ts";
import {
  checkedProfile,
  defineGame,
  type GameDefinition,
  refuseConstraints,
} from "./definition.ts";
import { type Game, payoffsAt, sameProfile, unitsAt } from "./game.ts";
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
import {
  type Checked,
  largestDeviation,
  passes,
  type Settled,
  type Status,
  statusOf,
} from "./settle.ts";
import { type Variational, variationalEquilibrium } from "./variational.ts";
import { createRandom } from "../core/random.ts";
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
  /** Only in a game with constraints: the value of each, which is 0 where it binds. */
  constraints?: number[];
  /** The verdict in a sentence. */
  message: string;
}

/** The answer of `solveGame`. */
export interface GameSolution extends GameCheck, Provenance {
  /** Whether another method found no equilibrium, so that this point is from the exact method. */
  finishedExactly: boolean;
  /**
   * Only in a game with constraints: what one more unit of room under each is worth to every player.
   * It is `null` if no such common values were found.
   */
  multipliers?: number[] | null;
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
  if (method !== "exact") refuseConstraints(game);
  const from = method === "exact" && start
    ? checkedProfile(game, start as number[], "start")
    : undefined;
  const first = method === "exact"
    ? {
      ...yield* game.constraints
        ? variationalEquilibrium(game, settings, from)
        : search.solve(from),
      stages: {},
    }
    : yield* (method === "coevolution" ? byCoevolution : byEnumeration)(game, check, settings);
  // The paper's methods follow best responses, which never come to rest on a mixed equilibrium.
  const goesOn = method === "coevolution" || method === "enumeration" && step === undefined;
  const found = goesOn ? yield* search.persist(first) : first;
  return {
    ...describeSolved(game, found),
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
  const found = await run(
    game.constraints
      ? variationalEquilibria(game, starts, { seed, tolerance })
      : search.all(starts),
    options,
  );
  const { evaluations } = game;
  return found.map((one) => ({
    ...describeSolved(game, one),
    method: "exact",
    seed,
    evaluations,
    restarts: one.restarts,
    stages: {},
    finishedExactly: false,
    warnings: [],
  }));
}

/** The distinct variational equilibria, from the middle and from random starts. */
function* variationalEquilibria(
  game: Game,
  starts: number,
  settings: { tolerance: number; seed: number | string },
): Task<Settled[]> {
  const random = createRandom(settings.seed);
  const found: Variational[] = [];
  for (let done = 0; done <= starts; done++) {
    yield { stage: "Random starts", done, total: starts + 1 };
    const start = game.lower.map((low, at) => low + (done ? random() : 0.5) * game.spans[at]);
    const one = yield* variationalEquilibrium(game, settings, start);
    const known = found.some(({ profile }) =>
      sameProfile(unitsAt(game, profile), profile, one.profile, 1e-4)
    );
    if (one.multipliers && !known) found.push(one);
  }
  return found;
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

function describeSolved(
  game: Game,
  found: Settled | Variational,
): GameCheck & Pick<GameSolution, "multipliers"> {
  const described = describe(game, found);
  if (!("multipliers" in found)) return described;
  const { multipliers } = found;
  const note = multipliers
    ? " It is the variational equilibrium, in which all players face the same multipliers: " +
      `${multipliers.map((one) => inWords(one)).join(", ")}.`
    : passes(found)
    ? " No common multipliers were found, so it may not be the variational equilibrium."
    : "";
  return { ...described, multipliers, message: described.message + note };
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
    ...game.constraints && { constraints: game.constraints(profile) },
    message: verdictOf(game, checked),
  };
}

function verdictOf(game: Game, checked: Checked): string {
  const { profile, deviations } = checked;
  const mover = passes(checked)
    ? highest(deviations, ({ gain }) => gain)
    : largestDeviation(checked);
  const { variables, response, gain, tolerance } = mover;
  const { name } = game.players[deviations.indexOf(mover)];
  const allowed = `a tolerance of ${inWords(tolerance, 3)}`;
  const broken = brokenConstraint(game, profile);
  if (broken >= 0) {
    return `Not an equilibrium: constraints[${broken}] is ${
      inWords(game.constraints!(profile)[broken])
    }, but must be at most 0.`;
  }
  if (passes(checked)) {
    const limits = game.constraints ? " and the shared constraints" : "";
    return "An equilibrium: the check found no player who gains more than its tolerance by any " +
      `move within its bounds${limits}. The largest gain is ${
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
