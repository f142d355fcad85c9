// Section 5.3.2: Karachi's four coalitions (Tables 7 and 8).
import { solveSettings } from "../game/methods.ts";
import type { Task } from "../core/task.ts";
import { withCoalition, withRent } from "../port/scenario/changes.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import { verify } from "../port/check/verify.ts";
import { type Claim, figureClaim, lastDigit, uncheckableClaim } from "./claim.ts";
import { karachi } from "./ports.ts";

/** One of Table 7's cases, solved by ST+PF. */
export interface CoalitionCase {
  /** A to D. */
  name: string;
  /** The terminals that cooperate. */
  members: string[];
  /** With Eq. 17 as stated. */
  stated: Solution;
  /** With T, once in a coalition, ignoring the rent of a tenant outside it. */
  assumed: Solution;
}

const CASES = [
  {
    name: "A",
    members: ["K", "T"],
    quoted: [79.6, 91.6, 92.2, 64],
    prices: [85.7, 96.6, 95.1, 67],
    deviations: [5.46, 2.76, 1.5, 0.62],
  },
  {
    name: "B",
    members: ["K", "P"],
    quoted: [80.4, 96.7, 103.4, 53.8],
    prices: [87.8, 101.7, 106.2, 62.9],
    deviations: [22.19, 1.63, 0.19, 10.93],
  },
  {
    name: "C",
    members: ["P", "T"],
    quoted: [78.5, 89.7, 86.7, 58.9],
    prices: [84.3, 93.8, 90.8, 62.5],
    deviations: [5.31, 2.39, 2.03, 2],
  },
  {
    name: "D",
    members: ["K", "P", "T"],
    quoted: [83, 102, 102, 74],
    prices: [92.9, 111.7, 110.8, 82.6],
    deviations: [6.11, 3.77, 2.67, 3.39],
  },
];
const OUTSIDE_RENT =
  "T, once in a coalition, ignores the rent from the tenant outside it. Eq. 17 counts that rent, which gives higher prices.";
const DIVISOR =
  "The deviation is divided by the best-response price, where the formula divides by the final price.";

export const COALITIONS: { name: string; members: string[] }[] = CASES;

export function* coalitionCase(name: string, members: string[]): Task<CoalitionCase> {
  const settings = solveSettings({ method: "coevolution" });
  const scenario = withCoalition(karachi(), members);
  const ignored = members.includes("T")
    ? ["K", "P"].filter((tenant) => !members.includes(tenant))
    : [];
  const stated = yield* solving(scenario, settings);
  const assumed = ignored.length === 0
    ? stated
    : yield* solving(withRent(scenario, ignored, { paidTo: undefined }), settings);
  return { name, members, stated, assumed };
}

/** Table 8's p′: one terminal's best price for its coalition, with its partners' prices held too. */
function peakPrice(scenario: Scenario, prices: number[], mover: number): number {
  const terminals = scenario.terminals.map((terminal, at) =>
    at === mover ? terminal : { ...terminal, fixedPrice: prices[at] }
  );
  return verify({ ...scenario, terminals }, prices).bestResponses[mover];
}

function cellClaims(
  { stated, assumed }: CoalitionCase,
  printed: typeof CASES[number],
  at: number,
): Claim[] {
  const place = `Case ${printed.name}, ${stated.scenario.terminals[at].name}`;
  const unit = "USD per TEU";
  const quoted = printed.quoted[at];
  const [statedPeak, assumedPeak] = [stated, assumed].map(({ scenario }) =>
    peakPrice(scenario, printed.quoted, at)
  );
  const deviation = (peak: number, price: number, divisor: number): number =>
    100 * Math.abs(peak - price) / divisor;
  const ours = stated.prices[at];
  return [
    figureClaim(
      {
        source: "Table 7",
        label: `${place}: price in this study`,
        unit,
        paper: printed.prices[at],
        tolerance: lastDigit(0.1),
      },
      { value: ours },
      { value: assumed.prices[at], assumption: OUTSIDE_RENT },
    ),
    uncheckableClaim({
      source: "Table 7",
      label: `${place}: price in Saeed and Larsen`,
      unit,
      paper: quoted,
      cause:
        "Quoted from Saeed and Larsen. Appendix C gives their condition for a terminal alone, and not for a coalition.",
    }),
    figureClaim(
      {
        source: "Table 8",
        label: `${place}: deviation in Saeed and Larsen`,
        unit: "%",
        paper: printed.deviations[at],
        tolerance: {
          size: 10 / quoted,
          reason: "The last printed digit of the price, 0.1 dollar, as a share of that price.",
        },
        ifDifferent:
          "Neither divisor, and neither way of counting T's rent, gives the printed figure from Table 7's prices. Ours is under the reading that fits the rest of the table.",
      },
      { value: deviation(statedPeak, quoted, quoted) },
      { value: deviation(statedPeak, quoted, statedPeak), assumption: DIVISOR },
      {
        value: deviation(assumedPeak, quoted, assumedPeak),
        assumption: `${DIVISOR} ${OUTSIDE_RENT}`,
      },
    ),
    figureClaim(
      {
        source: "Table 8",
        label: `${place}: deviation in this study`,
        unit: "%",
        paper: 0,
        tolerance: lastDigit(0.01),
      },
      { value: deviation(peakPrice(stated.scenario, stated.prices, at), ours, ours) },
    ),
  ];
}

export function coalitionClaims(solved: CoalitionCase[]): Claim[] {
  return solved.flatMap((one, index) =>
    one.stated.prices.flatMap((_, at) => cellClaims(one, CASES[index], at))
  );
}
