// Section 6: Busan under each cost model and rent (Tables 10 to 12, Section 6.1).
import { type MixedSolution, solvingMixed } from "../port/mixed/solve_mixed.ts";
import { sum } from "../core/numbers.ts";
import { type Task, within } from "../core/task.ts";
import { inWords } from "../core/words.ts";
import { type Claim, figureClaim, millions, rises, statementClaim } from "./claim.ts";
import { ASSUMED_BUSAN_BASE, busan, type BusanOptions } from "./ports.ts";

/** One row of Tables 10 to 12. */
export interface BusanRow {
  /** The table. */
  source: string;
  /** The row. */
  label: string;
  /** The option of `busan` that the columns vary. */
  varied: "costFactor" | "feeFactor" | "tau";
  /** Its value in each column. */
  settings: number[];
  /** The printed port profits, in million USD. */
  paper: number[];
  /** Our solution for each column: a mixed one where we find no pure one. */
  solutions: MixedSolution[];
}

const FACTORS = [0.8, 0.9, 1, 1.1, 1.2];
const TAUS = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3];
const FITTED = 639;
const ASSUMPTIONS = `The paper prints neither A nor Eq. 23's realised throughput. We take A = ${
  inWords(ASSUMED_BUSAN_BASE)
}, fitted to the one figure ${FITTED}, and the model's own volumes at Table 9's prices.`;
const UNDER_BOTH = "All our figures for Busan rest on a fitted A and an assumed throughput.";
const FLAT_COST =
  `The A that fits the congestion-cost row gives lower profits here, which rise more slowly with cost. We do not know why. ${UNDER_BOTH}`;

const ROWS: (Omit<BusanRow, "solutions"> & { options: BusanOptions; ifDifferent?: string })[] = [
  {
    source: "Table 10",
    label: "Fixed unit cost",
    varied: "costFactor",
    settings: FACTORS,
    paper: [486, 494, 502, 511, 519],
    options: { craneCycle: false },
    ifDifferent: FLAT_COST,
  },
  {
    source: "Table 10",
    label: "Congestion cost",
    varied: "costFactor",
    settings: FACTORS,
    paper: [603, 621, 639, 657, 674],
    options: {},
  },
  {
    source: "Table 11",
    label: "Scheme 1",
    varied: "feeFactor",
    settings: FACTORS,
    paper: [639, 639, 639, 639, 639],
    options: {},
  },
  {
    source: "Table 11",
    label: "Scheme 2",
    varied: "feeFactor",
    settings: FACTORS,
    paper: [765, 780, 796, 811, 826],
    options: { scheme: 2 },
  },
  {
    source: "Table 12",
    label: "Scheme 2",
    varied: "tau",
    settings: TAUS,
    paper: [796, 796, 796, 796, 796, 796],
    options: { scheme: 2 },
  },
  {
    source: "Table 12",
    label: "Scheme 3",
    varied: "tau",
    settings: TAUS,
    paper: [686, 678, 672, 663, 657, 650],
    options: { scheme: 3 },
    ifDifferent:
      `As τ goes to 0, Eq. 21 becomes scheme 2, whose profit is 796. Our row tends to that, and the printed row to about 693. ${UNDER_BOTH}`,
  },
  {
    source: "Table 12",
    label: "Scheme 4",
    varied: "tau",
    settings: TAUS,
    paper: [799, 802, 806, 809, 813, 818],
    options: { scheme: 4 },
    ifDifferent:
      `Ours starts from the same scheme 2 and rises with τ too, but faster. The paper does not print its prices or volumes, so we cannot trace the gap further. ${UNDER_BOTH}`,
  },
];

export function* busanExperiment(): Task<BusanRow[]> {
  const rows: BusanRow[] = [];
  for (const { source, label, varied, settings, paper, options } of ROWS) {
    const progress = { stage: "Tables 10 to 12", done: rows.length, total: ROWS.length };
    const solutions: MixedSolution[] = [];
    for (const setting of settings) {
      solutions.push(
        yield* within(progress, solvingMixed(busan({ ...options, [varied]: setting }))),
      );
    }
    rows.push({ source, label, varied, settings: [...settings], paper: [...paper], solutions });
  }
  return rows;
}

function profits({ solutions }: BusanRow): number[] {
  return solutions.map(({ portProfit }) => millions(portProfit));
}

export function column({ varied, settings }: BusanRow, at: number): string {
  return varied === "tau"
    ? `τ = ${settings[at]}`
    : `${settings[at]} × ${varied === "costFactor" ? "cost" : "fee"}`;
}

function rowClaims(row: BusanRow, ifDifferent: string | undefined): Claim[] {
  return row.solutions.map(({ status, portProfit, mixing }, at) => {
    const paper = row.paper[at];
    const claim = figureClaim({
      source: row.source,
      label: `${row.label}, ${column(row, at)}`,
      unit: "million USD",
      paper,
      tolerance: {
        size: 1 + 0.5 * paper / FITTED,
        reason:
          `One unit in the last printed digit, plus the rounding of ${FITTED}, which the fitted A carries into every figure.`,
      },
      ifDifferent,
    }, {
      value: millions(portProfit),
      assumption: paper === FITTED
        ? `This is the figure that A was fitted to, so its agreement is no evidence. ${ASSUMPTIONS}`
        : ASSUMPTIONS,
    });
    if (status === "equilibrium" && mixing.length === 0) return claim;
    const ours = status === "equilibrium" ? "the mean of a mixed one" : "the nearest profile's";
    return {
      ...claim,
      verdict: "differs",
      cause: `We found no pure equilibrium here, so ours is ${ours}. ${claim.cause}`,
    };
  });
}

function improvementClaims(
  base: BusanRow,
  better: BusanRow,
  printed: number[],
  ifDifferent?: string,
): Claim[] {
  return printed.map((paper, at) =>
    figureClaim({
      source: base.source,
      label: `Improvement, ${column(base, at)}`,
      unit: "%",
      paper,
      tolerance: {
        size: (200 + paper) / base.paper[at],
        reason:
          "One unit in the last digit of each of the two profits, carried through their ratio.",
      },
      ifDifferent,
    }, { value: 100 * (profits(better)[at] / profits(base)[at] - 1), assumption: ASSUMPTIONS })
  );
}

export function busanClaims(rows: BusanRow[]): Claim[] {
  const [flat, congested, fixed, shared, , discount, penalty] = rows;
  const [today, withFee] = [fixed, shared].map(({ solutions }) => solutions[FACTORS.indexOf(1)]);
  const feeProfit = millions(withFee.portProfit);
  const signed = (value: number): string => `${value > 0 ? "+" : ""}${value.toFixed(1)}`;
  const statement = (
    source: string,
    label: string,
    paper: string,
    value: { holds: boolean; found: string },
    ifDifferent?: string,
  ): Claim =>
    statementClaim({
      source,
      label,
      paper,
      test: "The direction must hold in every column that has an equilibrium, pure or mixed.",
      ifDifferent,
    }, { value, assumption: ASSUMPTIONS });
  const raises = (label: string, changes: number[], ifDifferent?: string): Claim => {
    const ends = new Set([Math.min(...changes), Math.max(...changes)].map(signed));
    return statement("Section 6.1", label, "rises", {
      holds: Math.min(...changes) > 0,
      found: `${[...ends].join(" to ")} million`,
    }, ifDifferent);
  };
  const less = (row: BusanRow, base: BusanRow): number[] =>
    profits(row).map((profit, at) => profit - profits(base)[at]);
  const trend = (row: BusanRow, direction: number): { holds: boolean; found: string } => {
    const values = [
      feeProfit,
      ...profits(row).filter((_, at) => row.solutions[at].status === "equilibrium"),
    ];
    return {
      holds: rises(values.map((value) => direction * value)),
      found: `${feeProfit.toFixed(1)} to ${values[values.length - 1].toFixed(1)} million`,
    };
  };
  return [
    ...rows.flatMap((row, at) => rowClaims(row, ROWS[at].ifDifferent)),
    ...improvementClaims(
      flat,
      congested,
      [24.01, 25.56, 27.15, 28.63, 29.98],
      `It follows from the row for a fixed unit cost, which differs. ${UNDER_BOTH}`,
    ),
    ...improvementClaims(fixed, shared, [19.77, 22.17, 24.59, 26.9, 29.27]),
    statement("Table 12", "Port profit as the discount grows", "falls", trend(discount, -1)),
    statement("Table 12", "Port profit as the penalty grows", "rises", trend(penalty, 1)),
    raises("Port profit, with the congestion cost", less(congested, flat)),
    raises("Port profit, with revenue sharing", less(shared, fixed)),
    raises(
      "Port profit, with a penalty as well",
      profits(penalty).map((profit) => profit - feeProfit),
    ),
    raises(
      "Terminals' own profit, with revenue sharing",
      [millions(sum(withFee.profits) - sum(today.profits))],
      `Port profit includes the authority's rent. Under scheme 2 the authority gains ${
        millions(withFee.rentRevenue - today.rentRevenue).toFixed(0)
      } million and shippers lose ${
        millions(today.shipperSurplus - withFee.shipperSurplus).toFixed(0)
      }, while the terminals, who still pay the fixed rent, lose. ${UNDER_BOTH}`,
    ),
  ];
}
