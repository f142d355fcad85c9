import { parseOptions } from "../core/validation.ts";
import { type Checker, gameChecker } from "./check.ts";
import { checkedProfile, defineGame, type GameDefinition } from "./definition.ts";
import { type Game, payoffsAt } from "./game.ts";
import {
  byCoevolution,
  byEnumeration,
  type CheckOptions,
  checkShape,
  type Found,
  type Provenance,
  type SolveOptions,
  type SolveSettings,
  solveSettings,
} from "./methods.ts";
import { clamp } from "../core/numbers.ts";
import { createRandom } from "../core/random.ts";
import { better, type Checked, keenest, passes, settle, type Status, statusOf } from "./settle.ts";
import { stationaryPoint } from "./stationary.ts";
import { finish, run, type Task } from "../core/task.ts";
import { z } from "zod";
import { inWords, moveInWords } from "../core/words.ts";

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
  /** What each player gains by its best reply. */
  gains: number[];
  /** The verdict in a sentence. */
  message: string;
}

/** The answer of `solveGame`. */
export interface GameSolution extends GameCheck, Provenance {}

const FURTHER_STARTS = 4;
const ROUNDED_DIGITS = 4;

export async function solveGame(
  definition: GameDefinition,
  options: SolveOptions = {},
): Promise<GameSolution> {
  const plain = defineGame(definition);
  const settings = solveSettings(options);
  let evaluations = 0;
  const game: Game = {
    ...plain,
    payoffs(profile: Float64Array, into: Float64Array): void {
      evaluations++;
      plain.payoffs(profile, into);
    },
  };
  const { method, seed } = settings;
  const solver =
    { exact: byNewton, coevolution: byCoevolution, enumeration: byEnumeration }[method];
  const found = await run(solver(game, gameChecker(game, settings.tolerance), settings), settings);
  const { restarts, stages } = found;
  return { ...describe(game, found), method, seed, evaluations, restarts, stages };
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

function* byNewton(game: Game, check: Checker, settings: SolveSettings): Task<Found> {
  const search = {
    check,
    refine: (profile: Float64Array): Task<Float64Array> => stationaryPoint(game, profile),
    spans: game.spans,
  };
  const across = (share: () => number): Float64Array =>
    game.lower.map((low, at) => low + share() * game.spans[at]);
  const start = settings.start ? checkedProfile(game, settings.start, "start") : across(() => 0.5);
  let best = yield* settle(search, start);
  const random = createRandom(settings.seed);
  for (let attempt = 0; attempt < FURTHER_STARTS && !passes(best); attempt++) {
    best = better(best, yield* settle(search, across(random)));
  }
  // Where payoffs jump, as in Bertrand's game, responses close in on a point but never land on it.
  for (let digits = 1; digits <= ROUNDED_DIGITS && !passes(best); digits++) {
    const profile = best.profile.map((value, at) =>
      clamp(Number(value.toPrecision(digits)), game.lower[at], game.upper[at])
    );
    const rounded = { profile, deviations: yield* check(profile), restarts: best.restarts };
    if (passes(rounded)) best = rounded;
  }
  return { ...best, stages: {} };
}

function describe(game: Game, checked: Checked): GameCheck {
  const { profile, deviations } = checked;
  const mover = keenest(checked);

  return {
    players: game.players.map(({ name }) => name),
    owners: game.players.flatMap(({ variables }, player) => variables.map(() => player)),
    strategies: Array.from(profile),
    payoffs: payoffsAt(game, profile),
    status: statusOf(checked),
    bestResponses: deviations.flatMap(({ response }) => response),
    gains: deviations.map(({ gain }) => gain),
    message: passes(checked)
      ? "An equilibrium: the check found no player who gains by any move within its bounds."
      : `Not an equilibrium: ${game.players[deviations.indexOf(mover)].name} gains ` +
        `${inWords(mover.gain)} by moving ${
          moveInWords(mover.variables.map((at) => profile[at]), mover.response, 5)
        }.`,
  };
}
