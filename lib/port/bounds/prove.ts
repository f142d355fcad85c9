// A bound on each player's gain that holds between the samples too.
import { z } from "zod";
import { InputError } from "../../core/errors.ts";
import { run, type RunOptions, runOptionsShape, type Task, within } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import { inWords, listed } from "../../core/words.ts";
import { DEFAULT_TOLERANCE } from "../../game/check.ts";
import { type CheckOptions, checkShape } from "../../game/methods.ts";
import { gainInWords } from "../check/verify.ts";
import { OneSegmentDemand } from "../demand/one_segment.ts";
import { Model } from "../model.ts";
import { type Outcome, outcomeAt } from "../outcome.ts";
import { validatePrices } from "../prices.ts";
import type { Prices, Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";
import { searchBoxes } from "./search.ts";

/** The answer of `prove`: the outcome at the given prices, and what nobody's gain can exceed. */
export interface Proof extends Outcome {
  /** Whether every player has a bound, and each is within its tolerance. */
  proved: boolean;
  /** For each terminal, the most that its player can gain a year. `null` where none can be given. */
  bounds: (number | null)[];
  /** Why a terminal has no bound. `null` where it has one. */
  reasons: (string | null)[];
  /** The largest gain that was found, which the true one is at least. */
  gains: number[];
  /** The largest gain that counts as none, as in `verify`. */
  tolerances: number[];
  /** The verdict in a sentence or two. */
  message: string;
}

/** Boxes times terminals, for one player. It is a few seconds' work. */
const MOST_WORK = 1.2e6;
/** A proof reads no tables, so its cost grows with the square of this. */
const MOST_TERMINALS = 1000;

const SEGMENTS =
  "The proof needs every volume to rise with every other price. That is false where " +
  "segments share berths, since cargo that moves to a rival lengthens its queue and drives its " +
  "other cargo away. verify searches each player's prices instead.";

const optionsSchema = z.strictObject({ ...checkShape, ...runOptionsShape });

export async function prove(
  scenario: Scenario,
  prices: Prices,
  options: CheckOptions & RunOptions = {},
): Promise<Proof> {
  const checked = validateScenario(scenario);
  const settings = parseOptions(optionsSchema, options);
  if (checked.terminals.length > MOST_TERMINALS) {
    throw new InputError(
      `The scenario has ${checked.terminals.length} terminals, and the limit of a proof is ` +
        `${MOST_TERMINALS}. verify checks a port of any size.`,
    );
  }
  return await run(proving(checked, prices, settings.tolerance), settings);
}

/** `prove` as a task, on a validated scenario. */
export function* proving(
  scenario: Scenario,
  given: Prices,
  share: number = DEFAULT_TOLERANCE,
): Task<Proof> {
  const model = new Model(scenario);
  const prices = validatePrices(model, given);
  const outcome = outcomeAt(model, prices);
  const { demand, players, terminals } = model;
  const warning = outcome.warnings.find(({ code }) =>
    code === "outOfBounds" || code === "demandNotUnique"
  );
  const obstacle = warning?.message ?? (demand instanceof OneSegmentDemand ? undefined : SEGMENTS);
  const gains = terminals.map(() => 0);
  const tolerances = gains.slice();
  const bounds: Proof["bounds"] = gains.slice();
  const reasons: Proof["reasons"] = gains.map(() => null);
  for (const [done, player] of players.entries()) {
    const members = player.products.map(({ terminal }) => terminal);
    // Only a search moves the allocation, and an obstacle rules every search out.
    if (!obstacle) demand.allocate(prices);
    const tolerance = model.objectiveOf(player).tolerance(share);
    const rounding = model.objectiveOf(player).tolerance(0) / 10;
    const mostBoxes = Math.max(5000, Math.round(MOST_WORK / (terminals.length + members.length)));
    const { gain, bound } = !obstacle && demand instanceof OneSegmentDemand
      ? yield* within(
        { stage: "Proving", done, total: players.length },
        searchBoxes(model, demand, player, prices, { precision: tolerance / 20, mostBoxes }),
      )
      : { gain: 0, bound: undefined };
    for (const { index } of members) {
      gains[index] = gain;
      tolerances[index] = tolerance;
      bounds[index] = bound === undefined ? null : bound * (1 + 1e-12) + rounding;
      if (bound !== undefined) continue;
      reasons[index] = obstacle ??
        `The joint moves of ${
          listed(members.map(({ name }) => name))
        } could not all be ruled out within ${inWords(mostBoxes)} boxes of prices.`;
    }
  }
  const proved = warning?.code !== "outOfBounds" &&
    bounds.every((bound, at) => bound !== null && bound <= tolerances[at]);
  const found = { ...outcome, proved, bounds, reasons, gains, tolerances };
  return { ...found, message: verdictOf(found, obstacle) };
}

function verdictOf(proof: Omit<Proof, "message">, obstacle: string | undefined): string {
  const { proved, reasons, gains, tolerances, scenario: { terminals, currency } } = proof;
  if (proved) {
    return "A proved equilibrium: no player can gain more than its tolerance by any prices in its range, up to rounding.";
  }
  const mover = gains.findIndex((gain, at) => gain > tolerances[at]);
  if (mover >= 0) {
    return `Not an equilibrium: the player that runs ${terminals[mover].name} can gain ${
      gainInWords(gains[mover], currency)
    } a year.`;
  }
  return `Not proved, and not refuted. ${
    obstacle ?? reasons.find(Boolean) ??
      "A player's largest gain is too near its tolerance to tell."
  }`;
}
