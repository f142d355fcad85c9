// Sequential bidding, and plain lists of bids such as a Pareto front.
import type { Bid, Bidding } from "../../../game/coevolution/bidding.ts";
import { inWords, listed } from "../../../core/words.ts";
import { counted } from "../../format.ts";
import { plainLabels } from "../../labels.ts";
import { type Column, hasLists, type Kind, type Labels, numbered, type Row } from "../../page.ts";

export function isBidding(value: unknown): value is Bidding {
  return hasLists(value, "rounds") && "agreement" in (value as object);
}

export function bidRow({ strategies, payoffs }: Bid): Row {
  return { ...numbered("strategy", strategies), ...numbered("payoff", payoffs) };
}

export function labelsOfBid(bid: Bid | undefined): Labels {
  return plainLabels(bid?.payoffs.length ?? 0, bid?.strategies.length ?? 0);
}

/** One column for each variable of some profiles. */
export function profileColumns(profiles: number[][], { variables, strategy }: Labels): Column[] {
  return variables.map(({ name }, at) => ({
    heading: `${strategy.word} of ${name}`,
    unit: strategy.unit,
    values: profiles.map((profile) => profile[at]),
  }));
}

function bidColumns(bids: Bid[], labels: Labels): Column[] {
  return [
    ...profileColumns(bids.map(({ strategies }) => strategies), labels),
    ...labels.players.map((name, at) => ({
      heading: `${labels.payoff.word} of ${name}`,
      unit: labels.payoff.unit,
      values: bids.map(({ payoffs }) => payoffs[at]),
      scaled: true,
    })),
  ];
}

export const bidsKind: Kind<Bid[]> = {
  matches: (value) =>
    Array.isArray(value) && value.every((bid) => hasLists(bid, "strategies", "payoffs")),
  rows: (bids) => bids.map(bidRow),
  describe: (bids, labels = labelsOfBid(bids[0])) => ({
    title: counted(bids.length, "bid"),
    tables: [{
      columns: [
        { heading: "No.", values: bids.map((_, at) => at + 1) },
        ...bidColumns(bids, labels),
      ],
    }],
  }),
};

function submissions(
  { rounds, agreement }: Bidding,
): { round: number; bidder: number; bid: Bid; agreed: boolean }[] {
  const agreed = (bid: Bid): boolean => JSON.stringify(bid) === JSON.stringify(agreement);
  return rounds.flatMap(({ round, bids }) =>
    bids.map((bid, bidder) => ({ round, bidder, bid, agreed: agreed(bid) }))
  );
}

export const biddingKind: Kind<Bidding> = {
  matches: isBidding,
  rows: (bidding) =>
    submissions(bidding).map(({ round, bidder, bid, agreed }) => (
      { round, bidder: bidder + 1, ...bidRow(bid), agreed }
    )),
  describe(bidding, labels = labelsOfBid(bidding.rounds[0]?.bids[0])) {
    const { rounds, agreement } = bidding;
    const all = submissions(bidding);
    const numbers = (values: number[]): string => listed(values.map((value) => inWords(value)));
    return {
      title: "Sequential bidding",
      verdict: {
        good: agreement !== null,
        text: agreement
          ? `Agreed in round ${rounds.length} on (${numbers(agreement.strategies)}), ` +
            `which pays (${numbers(agreement.payoffs)}).`
          : `No agreement: a player ran out of bids after ${counted(rounds.length, "round")}.`,
      },
      tables: all.length === 0 ? [] : [{
        columns: [
          { heading: "Round", values: all.map(({ round }) => round) },
          { heading: "Bidder", values: all.map(({ bidder }) => labels.players[bidder]) },
          ...bidColumns(all.map(({ bid }) => bid), labels),
          { heading: "Agreed", values: all.map(({ agreed }) => agreed || null) },
        ],
      }],
      notes: ["A bidder accepts any bid that pays it at least as much as its own latest one."],
    };
  },
};
