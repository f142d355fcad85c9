// A game, or a result of one, as the subject of a plot.
import { InputError } from "../../core/errors.ts";
import { finish } from "../../core/task.ts";
import { defineGame, type GameDefinition, isGameDefinition } from "../../game/definition.ts";
import type { Game } from "../../game/game.ts";
import { type GameCheck, solvingGame } from "../../game/solve_game.ts";
import { isGameCheck } from "../kinds/game/game.ts";
import { gameBehind } from "../labels.ts";

export function isGameSubject(value: unknown): value is GameDefinition | GameCheck {
  return isGameCheck(value) || isGameDefinition(value);
}

/** The game and the point to mark: a result's own, or else the exact method's. */
export function gameAndPoint(
  subject: GameDefinition | GameCheck,
): { game: Game; point: GameCheck } {
  if (!isGameCheck(subject)) {
    const definition = subject as GameDefinition;
    return { game: defineGame(definition), point: finish(solvingGame(definition)) };
  }
  const definition = gameBehind(subject);
  if (definition) return { game: defineGame(definition), point: subject };
  throw new InputError(
    "A copy of a result does not know its game's payoff. Plot verifyGame(game, result.strategies).",
  );
}
