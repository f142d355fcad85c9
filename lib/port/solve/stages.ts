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
import type { Prices, Scenario } from "../scenario/scenario.ts";
import { Model } from "../model.ts";
import { validatePrices } from "../prices.ts";
import { validateScenario } from "../scenario/validate.ts";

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
  start: Prices,
  options: LocalSearchOptions & RunOptions = {},
): Promise<LocalSearch> {
  const settings = parseOptions(
    z.strictObject({ ...localSearchShape, ...runOptionsShape }),
    options,
  );
  const game = gameOf(subject);
  const profile = "segments" in subject && subject.segments && !Array.isArray(start)
    ? Array.from(validatePrices(new Model(validateScenario(subject)), start, "start"))
    : start as readonly number[];
  return await run(searchLocally(game, checkedProfile(game, profile, "start"), settings), settings);
}
