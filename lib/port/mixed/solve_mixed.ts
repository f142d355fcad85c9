// An equilibrium in which players may draw their prices, for ports that have no pure one.
import { z } from "zod";
import { highest } from "../../core/numbers.ts";
import { DEFAULT_SEED, seedSchema } from "../../core/random.ts";
import { run, type RunOptions, runOptionsShape, type Task } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import { inWords, listed } from "../../core/words.ts";
import { type Deviation, profitable } from "../../game/check.ts";
import {
  type CheckOptions,
  checkShape,
  type SolveSettings,
  solveSettings,
} from "../../game/methods.ts";
import { byTerminal, gainInWords, moverName, NOBODY_GAINS } from "../check/verify.ts";
import { Model } from "../model.ts";
import { type Outcome, pricesOf } from "../outcome.ts";
import { validatePrices } from "../prices.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";
import type { Warning } from "../warnings.ts";
import { type Solution, solving } from "../solve/solve.ts";
import { meanOutcome, type Mixing, strategiesOf } from "./means.ts";
import { searchRanges } from "./ranges.ts";
import { type CheckedStrategies, searchMixed } from "./search.ts";
import { drawCount, MOST_DRAWS, type Strategies } from "./strategies.ts";

/** The answer of `solveMixed`. Its prices, volumes and money are means over the draws. */
export interface MixedSolution extends Solution {
  /** The players who mix. Empty in a pure equilibrium. */
  mixing: Mixing[];
  /**
   * Only where `status` is `"approximate"`: the largest gain of any player, as a share of its revenue.
   * Up to 0.001, the means are those of a near equilibrium, and are fit to use.
   */
  gainShare?: number;
}

/** A mix in which nobody gains more than this share of its revenue is a near equilibrium. */
export const NEAR_EQUILIBRIUM = 1e-3;
/** Allocations times prices, for each attempt at an exact mix. */
const EXACT_WORK = { fromPure: 3e5, fromRanges: 4e5 };

/** Whether a result's figures can be used: an equilibrium, or a mix that is near one. */
export function isUsable(result: { status: string; gainShare?: number }): boolean {
  return result.status === "equilibrium" || (result.gainShare ?? Infinity) <= NEAR_EQUILIBRIUM;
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
  return yield* mixingFrom(yield* solving(scenario, settings, false), settings);
}

/**
 * Goes on from what `solve` found, if that is no equilibrium. `near` is the mix of a scenario that
 * differs only in its figures, and saves most of the search.
 */
export function* mixingFrom(
  pure: Solution,
  settings: SolveSettings = solveSettings({}),
  near?: MixedSolution,
): Task<MixedSolution> {
  if (pure.status === "equilibrium") return { ...pure, mixing: [] };
  const model = new Model(pure.scenario);
  const prices = validatePrices(model, pricesOf(pure));
  const start = strategiesOf(model, pricesOf(near ?? pure), near?.mixing ?? []);
  const { strategies, deviations, exact } = yield* searching(
    model,
    start,
    settings,
    near?.status === "approximate",
  );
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
  const outcome = meanOutcome(model, strategies);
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
  const share = ({ gain, tolerance }: Deviation): number => settings.tolerance * gain / tolerance;
  const mover = exact ? undefined : highest(deviations, share);
  if (mover) {
    const gains = `${moverName(model, mover.variables)} still gains ${
      gainInWords(mover.gain, pure.scenario.currency)
    } a year by moving`;
    message = share(mover) <= NEAR_EQUILIBRIUM
      ? `A near equilibrium${
        mixers && `, with the prices of ${mixers} drawn by chance`
      }. No exact one was found: ${gains}, which is ${
        inWords(100 * share(mover), 2)
      }% of its revenue.`
      : `No equilibrium was found, pure or mixed. At the nearest, ${gains}.`;
    outcome.warnings.unshift({ code: "noEquilibrium", message });
  }
  if (mixing.length > 0) {
    outcome.warnings.splice(mover ? 2 : 1, 0, ...fullBerthWarnings(outcome, mixing));
  }
  return {
    ...pure,
    status: exact ? "equilibrium" : "approximate",
    ...byTerminal(model, { profile: prices, deviations }),
    message,
    ...outcome,
    evaluations,
    mixing,
    ...mover && { gainShare: share(mover) },
  };
}

/** Tries for an exact mix of few prices, then for a range of prices, and then to make that exact. */
function* searching(
  model: Model,
  start: Strategies,
  settings: SolveSettings,
  rangeOnly: boolean,
): Task<CheckedStrategies & { exact: boolean }> {
  if (rangeOnly) return { ...yield* searchRanges(model, start, settings.tolerance), exact: false };
  const few = yield* searchMixed(model, start, settings, EXACT_WORK.fromPure);
  if (!few.deviations.some(profitable)) return { ...few, exact: true };
  const range = yield* searchRanges(model, start, settings.tolerance);
  const isSmall = drawCount(range.strategies) <= MOST_DRAWS;
  const refined = isSmall &&
    (yield* searchMixed(model, range.strategies, settings, EXACT_WORK.fromRanges));
  if (refined && !refined.deviations.some(profitable)) return { ...refined, exact: true };
  return { ...range, exact: false };
}

/** Says why prices do not settle, where the cause is berths that fill up. */
function fullBerthWarnings({ warnings }: Outcome, mixing: Mixing[]): Warning[] {
  const full = warnings.flatMap(({ code, terminal }) => code === "berthsFull" ? terminal! : []);
  if (full.length === 0) return [];
  const tops = mixing.map(({ choices }) => choices.at(-1)!.prices[0] / choices[0].prices[0]);
  return [{
    code: "pricesCycle",
    message: `Prices would not settle, because the berths of ${listed(full)} fill up. A terminal ` +
      "whose rivals are full can charge far more for the cargo that is left. Its rivals then raise " +
      "their prices too, until it pays to undercut them again (Edgeworth's cycle)." +
      (Math.max(...tops) > 1.25
        ? " The high prices arise because that cargo has nowhere else to go. So this answer rests " +
          "on θ, which says how readily cargo leaves the region, and on the berths' limit, which " +
          "is capacity / occupancy. Vary both before you rely on it."
        : ""),
  }];
}
