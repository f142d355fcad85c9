// A user's own game, checked and put into the solvers' form.
import { z } from "zod";
import { callable, interval, parseInput } from "../core/validation.ts";
import type { Game } from "./game.ts";
import { indices } from "../core/numbers.ts";
import { InputError, messageOf, mustBe, quote, rejectProblems } from "../core/errors.ts";

/** A continuous game with bounds. */
export interface GameDefinition {
  /** `bounds` is `[low, high]`, or a list of these for a player with several variables. */
  players: readonly { name: string; bounds: readonly number[] | readonly (readonly number[])[] }[];
  /**
   * Maps the flat list of all variables to one number a player, to be maximised. −Infinity
   * means "never choose this".
   */
  payoff: (strategies: number[]) => ArrayLike<number>;
  /**
   * Limits that all players share, each of which must be at most 0. It and `payoff` must work
   * everywhere within the bounds, also where a limit is broken.
   */
  constraints?: (strategies: number[]) => ArrayLike<number>;
}

type Constraints = NonNullable<GameDefinition["constraints"]>;

const MOST_VARIABLES = 200;
const MOST_CONSTRAINTS = 200;

const definitionSchema = z.strictObject({
  players: z.array(z.strictObject({
    name: z.string(),
    bounds: z.union(
      [interval().transform((one) => [one]), z.array(interval()).min(1)],
      "[low, high] with low below high, or a list of these",
    ),
  })).min(1).max(MOST_VARIABLES),
  payoff: callable<GameDefinition["payoff"]>(),
  constraints: callable<Constraints>().optional(),
});

/** Whether a value is meant as a game, rather than a port. */
export function isGameDefinition(value: unknown): value is GameDefinition {
  return typeof value === "object" && value !== null && ("players" in value || "payoff" in value) &&
    !("terminals" in value);
}

/** Checks a definition. The payoff is wrapped so that any fault of it names the point. */
export function defineGame(definition: GameDefinition): Game {
  if (!isGameDefinition(definition) && "terminals" in Object(definition)) {
    throw new InputError("This call takes a game, not a port. For a port, see solve and verify.");
  }
  const { players, payoff, constraints } = parseInput(definitionSchema, definition, "the game");
  const bounds = players.flatMap((player) => player.bounds);
  if (bounds.length > MOST_VARIABLES) {
    throw new InputError(
      `The game has ${bounds.length} variables. The limit is ${MOST_VARIABLES}.`,
    );
  }
  let next = 0;
  return {
    players: players.map(({ name, bounds }) => ({
      name,
      variables: bounds.map(() => next++),
      partners: [],
      rho: 0,
    })),
    lower: Float64Array.from(bounds, ([low]) => low),
    upper: Float64Array.from(bounds, ([, high]) => high),
    spans: Float64Array.from(bounds, ([low, high]) => high - low),
    ...constraints && { constraints: checkedConstraints(constraints) },
    payoffs(profile: Float64Array, into: Float64Array): void {
      const point: number[] = [];
      for (let at = 0; at < profile.length; at++) point.push(profile[at]);
      let values: ArrayLike<number>;
      try {
        values = payoff(point);
      } catch (cause) {
        const reason = messageOf(cause);
        throw Object.assign(new InputError(`The payoff threw at ${place(profile)}: ${reason}`), {
          cause,
        });
      }
      if (values?.length !== into.length) throw badPayoff(profile, values, into.length);
      for (let player = 0; player < into.length; player++) {
        const value = values[player];
        if (!Number.isFinite(value) && value !== -Infinity) {
          throw badPayoff(profile, values, into.length);
        }
        into[player] = value;
      }
    },
  };
}

function checkedConstraints(constraints: Constraints): (profile: Float64Array) => number[] {
  let count: number | undefined;
  return (profile) => {
    let given: ArrayLike<number>;
    try {
      given = constraints(Array.from(profile));
    } catch (cause) {
      const message = `The constraints threw at ${place(profile)}: ${messageOf(cause)}`;
      throw Object.assign(new InputError(message), { cause });
    }
    const isList = typeof given === "object" && given?.length <= MOST_CONSTRAINTS;
    const values = isList ? Array.from(given) : [NaN];
    if (values.length === (count ??= values.length) && values.every(Number.isFinite)) return values;
    throw new InputError(
      `The constraints at ${place(profile)} returned ${quote(isList ? values : given)}, but must ` +
        `return a list of up to ${MOST_CONSTRAINTS} finite numbers, always of one length. Each ` +
        "must be at most 0 where its limit holds, as x + y - 8 is for x + y ≤ 8.",
    );
  };
}

/** The paper's methods draw and move each player's choices alone, and so cannot keep to a shared limit. */
export function refuseConstraints({ constraints }: Game): void {
  if (!constraints) return;
  throw new InputError(
    "Only solveGame's default method, \"exact\", takes a game with constraints. The paper's " +
      "methods would stop at any one of the many points on a shared limit.",
  );
}

function place(profile: Float64Array): string {
  return `[${profile.join(", ")}]`;
}

function badPayoff(profile: Float64Array, values: unknown, count: number): InputError {
  const promises = [values].flat().filter((one) => one instanceof Promise);
  if (promises.length > 0) {
    // Nobody will wait for them now, and one that failed unheard would end the program.
    for (const promise of promises) promise.catch(() => {});
    return new InputError(
      "The payoff returned a promise, but must return its numbers at once. To solve a port or a " +
        "game inside a payoff, call solveSync, with no async or await.",
    );
  }
  const shown = values instanceof Float64Array ? Array.from(values) : values;
  return new InputError(
    `The payoff at ${place(profile)} returned ${quote(shown)}, but must return a list of length ` +
      `${count}, with one finite number a player, or -Infinity for a choice never to make. That ` +
      `holds on the bounds too: where a payoff is undefined there, narrow them a little.`,
  );
}

/** Checks that a user's profile has the game's length and lies within its bounds. */
export function checkedProfile(
  game: Pick<Game, "lower" | "upper">,
  values: readonly number[],
  field: string,
): Float64Array {
  const { lower, upper } = game;
  if (values?.length !== lower.length) {
    const message = mustBe(values, `a list of ${lower.length} numbers`);
    rejectProblems("the call", [{ path: [field], message }]);
  }
  const outside = indices(lower.length)
    .filter((at) =>
      !(Number.isFinite(values[at]) && values[at] >= lower[at] && values[at] <= upper[at])
    );
  rejectProblems(
    "the call",
    outside.map((at) => ({
      path: [field, at],
      message: mustBe(values[at], `a number within the bounds, ${lower[at]} to ${upper[at]}`),
    })),
  );
  return Float64Array.from(values);
}
