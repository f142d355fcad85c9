// An equilibrium in which players may draw their prices, for ports that have no pure one.
import { z } from "zod";
import { highest } from "../../core/numbers.ts";
import { DEFAULT_SEED, seedSchema } from "../../core/random.ts";
import { run, type RunOptions, runOptionsShape, type Task } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import { listed } from "../../core/words.ts";
import { profitable } from "../../game/check.ts";
import {
  type CheckOptions,
  checkShape,
  type SolveSettings,
  solveSettings,
} from "../../game/methods.ts";
import { byTerminal, gainInWords, moverName, NOBODY_GAINS } from "../check/verify.ts";
import { Model } from "../model.ts";
import { pricesOf } from "../outcome.ts";
import { userPrices, validatePrices } from "../prices.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";
import { type Solution, solving } from "../solve/solve.ts";
import { meanOutcome, type Mixing } from "./means.ts";
import { searchMixed } from "./search.ts";

/** The answer of `solveMixed`. Its prices, volumes and money are means over the draws. */
export interface MixedSolution extends Solution {
  /** The players who mix. Empty in a pure equilibrium. */
  mixing: Mixing[];
}

/** How to look for a mixed equilibrium. */
export interface MixedOptions extends CheckOptions, RunOptions {
  /** Of the search's random turns. Default 1. */
  seed?: number | string;
}

const optionsSchema = z.strictObject({
  seed: seedSchema.default(DEFAULT_SEED),
  ...checkShape,
  ...runOptionsShape,
});

export async function solveMixed(
  scenario: Scenario,
  options: MixedOptions = {},
): Promise<MixedSolution> {
  const checked = validateScenario(scenario);
  const settings = solveSettings(parseOptions(optionsSchema, options));
  return await run(solvingMixed(checked, settings), settings);
}

/** `solveMixed` as a task, on a validated scenario. */
export function* solvingMixed(scenario: Scenario, settings?: SolveSettings): Task<MixedSolution> {
  return yield* mixingFrom(yield* solving(scenario, settings), settings);
}

/** Goes on from what `solve` found, if that is no equilibrium. */
export function* mixingFrom(
  pure: Solution,
  settings: SolveSettings = solveSettings({}),
): Task<MixedSolution> {
  if (pure.status === "equilibrium") return { ...pure, mixing: [] };
  const model = new Model(pure.scenario);
  const prices = validatePrices(model, pricesOf(pure));
  const { strategies, deviations } = yield* searchMixed(model, prices, settings);
  const mixing = model.players.flatMap(({ products }, player): Mixing[] => {
    const choices = strategies[player];
    products.forEach(({ index }, at) => prices[index] = choices[0].prices[at]);
    return choices.length === 1 ? [] : [{
      terminals: products.map(({ terminal }) => terminal.name),
      ...pure.segments && { segments: products.map(({ segment }) => segment.name!) },
      choices,
    }];
  });
  const evaluations = pure.evaluations + model.demand.evaluations;
  const outcome = meanOutcome(model, userPrices(model, prices), mixing);
  const movers = deviations.filter(profitable);
  const mixers = listed(mixing.map(({ terminals }) => [...new Set(terminals)].join(" + ")));
  let message = mixing.length > 0
    ? `A mixed equilibrium: the check found no player who gains by any price in its range, when the prices of ${mixers} are drawn by chance.`
    : NOBODY_GAINS;
  if (mixing.length > 0) {
    outcome.warnings.unshift({
      code: "mixedPrices",
      message:
        `No equilibrium with steady prices was found. These figures are means, with the prices of ${mixers} drawn by chance.`,
    });
  }
  if (movers.length > 0) {
    const { variables, gain } = highest(movers, (mover) => mover.gain);
    const names = moverName(model, variables);
    const money = gainInWords(gain, pure.scenario.currency);
    message =
      `No equilibrium was found, pure or mixed. At the nearest, ${names} still gains ${money} a year by moving.`;
    outcome.warnings.unshift({ code: "noEquilibrium", message });
  }
  const status = movers.length > 0 ? "approximate" : "equilibrium";
  return {
    ...pure,
    status,
    ...byTerminal(model, { profile: prices, deviations }),
    message,
    ...outcome,
    evaluations,
    mixing,
  };
}
