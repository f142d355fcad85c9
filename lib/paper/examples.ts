// Tables 1 and 2, which need no model.
import { type Bid, type Bidding, sequentialBidding } from "../game/coevolution/bidding.ts";
import { sum } from "../core/numbers.ts";
import { type Claim, figureClaim, lastDigit } from "./claim.ts";

const TABLE_1 = [
  { port: "Busan", before: 81_043, after: 60_053, reduction: 35 },
  { port: "Gwangyang", before: 49_108, after: 39_070, reduction: 25.7 },
  { port: "Incheon", before: 83_150, after: 74_300, reduction: 11.9 },
  { port: "Pyeongtaek", before: 79_750, after: 66_500, reduction: 19.9 },
  { port: "Ulsan", before: 72_250, after: 72_250, reduction: 0 },
];
const AVERAGE = { port: "the average", before: 75_382, after: 62_034, reduction: 21.5 };

export function chargeClaims(): Claim[] {
  const source = "Table 1";
  const reductions = [...TABLE_1, AVERAGE].map(({ port, before, after, reduction }) => {
    const stated = 100 * (before - after) / before;
    return figureClaim(
      {
        source,
        label: `Reduction in the charge, ${port}`,
        unit: "%",
        paper: reduction,
        tolerance: lastDigit(0.1),
      },
      { value: stated },
      {
        value: 100 * (before - after) / after,
        assumption:
          "The fall is divided by the 2012 charge. The heading names 2010 as the base, which gives a smaller figure.",
      },
    );
  });
  const averages = ([["before", 2010], ["after", 2012]] as const).map(([field, year]) =>
    figureClaim({
      source,
      label: `Average charge in ${year}`,
      unit: "KRW per TEU",
      paper: AVERAGE[field],
      tolerance: lastDigit(1),
      ifDifferent:
        "Ours is the simple mean of the five ports. The printed average may be weighted, but no weights are given.",
    }, { value: sum(TABLE_1.map((row) => row[field])) / TABLE_1.length })
  );
  return [...reductions, ...averages];
}

/** Each row is two prices, then two payoffs. */
const TABLE_2 = [
  [[10, 13, 110, 30], [11, 12, 100, 50], [13, 10, 90, 60], [14, 9, 80, 70], [16, 7, 70, 75], [
    18,
    6,
    65,
    76,
  ]],
  [[18, 5, 60, 80], [17, 7, 75, 76], [16, 8, 77, 74], [15, 9, 81, 72], [14, 12, 85, 60], [
    13,
    13,
    87,
    66,
  ]],
];

/** Table 2's example. */
export interface BiddingExperiment {
  /** Each player's solutions, as printed. */
  populations: Bid[][];
  /** The bidding on them. */
  bidding: Bidding;
}

export function biddingExperiment(): BiddingExperiment {
  const populations = TABLE_2.map((rows) =>
    rows.map((row) => ({ strategies: row.slice(0, 2), payoffs: row.slice(2) }))
  );
  return { populations, bidding: sequentialBidding(populations) };
}

export function biddingClaims({ bidding: { rounds, agreement } }: BiddingExperiment): Claim[] {
  const { strategies = [0, 0], payoffs = [0, 0] } = agreement ?? {};
  const figures: [string, number, number][] = [
    ["Round of the agreement", 4, rounds.length],
    ["Agreed price, player 1", 15, strategies[0]],
    ["Agreed price, player 2", 9, strategies[1]],
    ["Agreed payoff, player 1", 81, payoffs[0]],
    ["Agreed payoff, player 2", 72, payoffs[1]],
  ];
  const tolerance = {
    size: 0,
    reason: "The example is in whole numbers, so it must match exactly.",
  };
  return figures.map(([label, paper, value]) =>
    figureClaim({ source: "Table 2", label, unit: "", paper, tolerance }, { value })
  );
}
