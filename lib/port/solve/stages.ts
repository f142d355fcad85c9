// The stages of the paper's procedure, each callable alone on a port or on any game.
import { z } from "zod";
import { parseOptions } from "../../core/validation.ts";
import { type Evolution, evolve } from "../../game/coevolution/evolution.ts";
import { type CoevolutionOptions, coevolutionShape } from "../../game/coevolution/options.ts";
import { checkedProfile, type GameDefinition } from "../../game/definition.ts";
import {
  type LocalSearch,
  type LocalSearchOptions,
  localSearchShape,
  searchLocally,
} from "../../game/coevolution/local_search.ts";
import { run, type RunOptions, runOptionsShape } from "../../core/task.ts";
import { gameOf } from "./port_game.ts";
import type { Scenario } from "../scenario/scenario.ts";

export async function coevolve(
  subject: Scenario | GameDefinition,
  options: CoevolutionOptions & RunOptions = {},
): Promise<Evolution> {
  const settings = parseOptions(
    z.strictObject({ ...coevolutionShape, ...runOptionsShape }),
    options,
  );
  return await run(evolve(gameOf(subject), settings), settings);
}

export async function localSearch(
  subject: Scenario | GameDefinition,
  start: readonly number[],
  options: LocalSearchOptions & RunOptions = {},
): Promise<LocalSearch> {
  const settings = parseOptions(
    z.strictObject({ ...localSearchShape, ...runOptionsShape }),
    options,
  );
  const game = gameOf(subject);
  return await run(searchLocally(game, checkedProfile(game, start, "start"), settings), settings);
}
