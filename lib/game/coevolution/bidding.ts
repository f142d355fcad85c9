// Stage 2 of the procedure: the Pareto filter and sequential bidding (Section 4.2).
import { z } from "zod";
import { parseInput } from "../../core/validation.ts";
import { mustBe, rejectProblems } from "../../core/errors.ts";
import { highest, sum } from "../../core/numbers.ts";

/** An integrated solution: a choice for every player, and what each gets from it. */
export interface Bid {
  /** All players' variables. */
  strategies: number[];
  /** One payoff a player. */
  payoffs: number[];
}

/** One round of bidding. */
export interface BiddingRound {
  /** Counted from 1. */
  round: number;
  /** The bid that each player submits. Its own payoff there is the least that it now accepts. */
  bids: Bid[];
  /** The bids so far that every player now accepts. */
  acceptable: Bid[];
}

/** How the bidding went. */
export interface Bidding {
  /** The rounds, in order. */
  rounds: BiddingRound[];
  /** The agreed bid, or `null` when a player ran out of bids first. */
  agreement: Bid | null;
}

function dominates(first: Bid, second: Bid): boolean {
  return first.payoffs.every((payoff, player) => payoff >= second.payoffs[player]) &&
    first.payoffs.some((payoff, player) => payoff > second.payoffs[player]);
}

// JSON writes −Infinity as null.
const payoffSchema = z.union(
  [z.number(), z.literal([-Infinity, null]).transform(() => -Infinity)],
  "a finite number or -Infinity",
);
const bidsSchema = z.array(
  z.object({ strategies: z.array(z.number()), payoffs: z.array(payoffSchema).min(1) }),
).max(10_000);

/**
 * The bids that no other beats for every player, each once.
 *
 * ```ts
 * import { paretoFront } from "portgame";
 * paretoFront([{ strategies: [1], payoffs: [2, 2] }, { strategies: [2], payoffs: [1, 2] }]);
 * ```
 */
export function paretoFront(bids: readonly Bid[]): Bid[] {
  return undominated(parseInput(bidsSchema, bids, "the bids"));
}

function undominated(bids: Bid[]): Bid[] {
  const allowed = bids.filter(({ payoffs }) => !payoffs.includes(-Infinity));
  const front = allowed.filter((bid) => !allowed.some((other) => dominates(other, bid)));
  return [...new Map(front.map((bid) => [JSON.stringify(bid), bid])).values()];
}

/**
 * Each player bids its Pareto-optimal solutions, best first, until one suits them all.
 *
 * ```ts
 * import { coevolve, duopoly, sequentialBidding } from "portgame";
 * const { populations } = await coevolve(duopoly(), { generations: 500 });
 * sequentialBidding(populations).agreement;
 * ```
 */
export function sequentialBidding(populations: readonly (readonly Bid[])[]): Bidding {
  const checked = parseInput(z.array(bidsSchema).min(1), populations, "the populations");
  rejectProblems(
    "the populations",
    checked.flatMap((bids, player) =>
      bids.flatMap(({ payoffs }, at) =>
        payoffs.length === checked.length ? [] : [{
          path: [player, at, "payoffs"],
          message: mustBe(payoffs, `a list of ${checked.length} numbers, one a player`),
        }]
      )
    ),
  );
  const queues = checked.map((bids, player) =>
    undominated(bids).sort((first, second) => second.payoffs[player] - first.payoffs[player])
  );
  const rounds: BiddingRound[] = [];
  const submitted: Bid[] = [];
  while (queues.every((queue) => rounds.length < queue.length)) {
    const bids = queues.map((queue) => queue[rounds.length]);
    submitted.push(...bids);
    const acceptable = submitted.filter(({ payoffs }) =>
      payoffs.every((payoff, player) => payoff >= bids[player].payoffs[player])
    );
    rounds.push({ round: rounds.length + 1, bids, acceptable });
    if (acceptable.length > 0) {
      return { rounds, agreement: highest(acceptable, ({ payoffs }) => sum(payoffs)) };
    }
  }
  return { rounds, agreement: null };
}
