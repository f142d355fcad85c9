// The public calls for any game: solving it, and each stage of the paper's procedure alone.
import * as bidding from "../game/coevolution/bidding.ts";
import type { Bid, Bidding } from "../game/coevolution/bidding.ts";
import type { Evolution } from "../game/coevolution/evolution.ts";
import type { CoevolutionOptions } from "../game/coevolution/options.ts";
import type { GameDefinition } from "../game/definition.ts";
import type { LocalSearch, LocalSearchOptions } from "../game/coevolution/local_search.ts";
import type { CheckOptions, SolveOptions } from "../game/methods.ts";
import * as solver from "../game/solve_game.ts";
import type { GameCheck, GameSolution } from "../game/solve_game.ts";
import type { RunOptions } from "../core/task.ts";
import type { Prices, Scenario } from "../port/scenario/scenario.ts";
import * as stages from "../port/solve/stages.ts";
import { displayed } from "../view/display.ts";
import { rememberGame } from "../view/labels.ts";
import { watched } from "../view/progress/watch.ts";

/**
 * Finds an equilibrium of any continuous game with bounds, and checks it over each whole range.
 *
 * ```ts
 * import { solveGame } from "portgame";
 * const { strategies } = await solveGame({
 *   players: [{ name: "A", bounds: [0, 12] }, { name: "B", bounds: [0, 12] }],
 *   payoff: ([a, b]) => [a * (12 - a - b), b * (12 - a - b)],
 * }); // 4 and 4
 * ```
 *
 * @param definition The players, their bounds, and the payoff function.
 * @param options The method, its settings, and the tolerance of the check.
 * @category Games
 */
export async function solveGame(
  definition: GameDefinition,
  options: SolveOptions = {},
): Promise<GameSolution> {
  const found = await watched(options, (given) => solver.solveGame(definition, given));
  return displayed(rememberGame(found, definition));
}

/**
 * Checks whether any player of a game gains by leaving the given strategies.
 *
 * ```ts
 * import { verifyGame } from "portgame";
 * const players = [{ name: "A", bounds: [0, 10] }];
 * verifyGame({ players, payoff: ([a]) => [a * (10 - a)] }, [4]).gains; // 1
 * ```
 *
 * @param definition The players, their bounds, and the payoff function.
 * @param strategies The value of every variable, in the players' order.
 * @param options How large a gain the check tolerates.
 * @category Games
 */
export function verifyGame(
  definition: GameDefinition,
  strategies: readonly number[],
  options: CheckOptions = {},
): GameCheck {
  return displayed(rememberGame(solver.verifyGame(definition, strategies, options), definition));
}

/**
 * Stage 1 alone, on a port or a game: the coevolutionary genetic algorithm (Section 4.1).
 *
 * ```ts
 * import { coevolve, duopoly } from "portgame";
 * (await coevolve(duopoly(), { generations: 500, snapshots: [0, 100] })).medians;
 * ```
 *
 * @param subject A port or a game.
 * @param options The algorithm's settings, with `signal` and `onProgress`.
 * @category Games
 */
export async function coevolve(
  subject: Scenario | GameDefinition,
  options: CoevolutionOptions & RunOptions = {},
): Promise<Evolution> {
  return displayed(await watched(options, (given) => stages.coevolve(subject, given)), subject);
}

/**
 * The bids that no other beats for every player, each once.
 *
 * ```ts
 * import { paretoFront } from "portgame";
 * paretoFront([{ strategies: [1], payoffs: [2, 2] }, { strategies: [2], payoffs: [1, 2] }]);
 * ```
 *
 * @param bids Strategies, each with every player's payoff.
 * @category Games
 */
export function paretoFront(bids: readonly Bid[]): Bid[] {
  const front = bidding.paretoFront(bids);
  // An empty list has no shape to tell it from a search that found no equilibrium.
  return front.length > 0 ? displayed(front) : front;
}

/**
 * Stage 2 alone: each player bids its Pareto-optimal solutions, best first, until one suits them
 * all (Section 4.2).
 *
 * ```ts
 * import { coevolve, duopoly, sequentialBidding } from "portgame";
 * const { populations } = await coevolve(duopoly(), { generations: 500 });
 * sequentialBidding(populations).agreement;
 * ```
 *
 * @param populations Each player's candidate bids, such as `coevolve` gives.
 * @category Games
 */
export function sequentialBidding(populations: readonly (readonly Bid[])[]): Bidding {
  return displayed(bidding.sequentialBidding(populations));
}

/**
 * Stage 3 alone: each variable in turn moves to its best nearby grid point (Section 4.3).
 *
 * ```ts
 * import { duopoly, localSearch } from "portgame";
 * (await localSearch(duopoly(), [90, 110])).strategies;
 * ```
 *
 * @param subject A port or a game.
 * @param start The prices or strategies to start from.
 * @param options The search's settings, with `signal` and `onProgress`.
 * @category Games
 */
export async function localSearch(
  subject: Scenario | GameDefinition,
  start: Prices,
  options: LocalSearchOptions & RunOptions = {},
): Promise<LocalSearch> {
  const search = await watched(options, (given) => stages.localSearch(subject, start, given));
  return displayed(search, subject);
}
