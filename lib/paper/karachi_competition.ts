// Section 5.3.1: Karachi's terminals competing (Table 6, Figures 6 and 7).
import { solveSettings } from "../game/methods.ts";
import { sum } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";
import { inWords } from "../core/words.ts";
import { withRent } from "../port/scenario/changes.ts";
import type { Outcome } from "../port/outcome.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import { type Check, verify } from "../port/check/verify.ts";
import { type Claim, figureClaim, lastDigit, millions, statementClaim } from "./claim.ts";
import { karachi } from "./ports.ts";
import { appendixShortcut } from "./shortcut.ts";

/** Table 6's two columns. */
export interface KarachiExperiment {
  /** ST+PF with the paper's settings. */
  solution: Solution;
  /** The check at the prices printed for Saeed and Larsen. */
  saeedLarsen: Check;
  /** Appendix C's shortcut as Eq. C1 has it, in which T does not count its rent income. */
  shortcut: Check;
}

const THIS_STUDY = {
  prices: [84.6, 94.2, 94.3, 60.3],
  volumes: [468_380, 470_650, 290_143, 269_908],
  profits: [14.2, 15.6, 7.8, 15.5],
  total: 53.1,
};
const SAEED_LARSEN = {
  prices: [81.6, 90.1, 91.9, 53.2],
  volumes: [450_600, 465_620, 270_360, 315_420],
  profits: [12.4, 13.8, 6.6, 14.3],
  total: 47.1,
};

export function* karachiExperiment(): Task<KarachiExperiment> {
  return {
    solution: yield* solving(karachi(), solveSettings({ method: "coevolution" })),
    saeedLarsen: verify(karachi(), SAEED_LARSEN.prices),
    shortcut: appendixShortcut(withRent(karachi(), ["K", "P"], { paidTo: undefined })),
  };
}

function columnClaims(
  column: string,
  printed: typeof THIS_STUDY,
  prices: number[],
  outcome: Outcome,
): Claim[] {
  const source = "Table 6";
  const { terminals, demand } = outcome.scenario;
  const assumption = "The printed profits leave out the fixed rents, which Eqs. 7 to 9 subtract.";
  // Eq. 17 gives T no fixed rent, so as stated only the tenants' profits hold any.
  const stated = terminals.map(({ rent }, at) =>
    outcome.profitsBeforeFixedRent[at] - (rent?.fixed ?? 0)
  );
  const quoted = printed === SAEED_LARSEN;
  return [
    ...terminals.map(({ name }, at) =>
      figureClaim({
        source,
        label: `${column}, price of ${name}`,
        unit: "USD per TEU",
        paper: printed.prices[at],
        tolerance: lastDigit(0.1),
        ifDifferent: quoted
          ? "Ours solves Appendix C's shortcut. The printed prices are quoted from Saeed and Larsen, whose full conditions the paper does not give. Letting T count its rent income does not close the gap."
          : undefined,
      }, { value: prices[at] })
    ),
    ...terminals.map(({ name }, at) =>
      figureClaim({
        source,
        label: `${column}, volume of ${name}`,
        unit: "TEU",
        paper: printed.volumes[at],
        tolerance: {
          size: Math.round(-0.1 * demand.priceCoefficient * printed.volumes[at]),
          reason: "What the last printed digit of a price, 0.1 dollar, can do to a volume: 0.5%.",
        },
        ifDifferent: quoted
          ? "Ours is Eqs. 1 to 6 at the printed prices. The printed profits in the same column agree with our volumes."
          : undefined,
      }, { value: outcome.volumes[at] })
    ),
    ...terminals.map(({ name }, at) =>
      figureClaim(
        {
          source,
          label: `${column}, profit of ${name}`,
          unit: "million USD",
          paper: printed.profits[at],
          tolerance: lastDigit(0.1),
        },
        { value: millions(stated[at]) },
        { value: millions(outcome.profitsBeforeFixedRent[at]), assumption },
      )
    ),
    figureClaim(
      {
        source,
        label: `${column}, total profit`,
        unit: "million USD",
        paper: printed.total,
        tolerance: {
          size: 0.4,
          reason: "The total is the sum of four figures, each printed to 0.1.",
        },
      },
      { value: millions(sum(stated)) },
      { value: millions(sum(outcome.profitsBeforeFixedRent)), assumption },
    ),
  ];
}

export function karachiClaims({ solution, saeedLarsen, shortcut }: KarachiExperiment): Claim[] {
  const gainClaims = (
    source: string,
    where: string,
    { gains, tolerances, scenario }: Check | Solution,
    expected: boolean,
  ): Claim[] =>
    scenario.terminals.map(({ name }, at) => {
      const holds = gains[at] > tolerances[at];
      return statementClaim({
        source,
        label: `${name} at ${where}`,
        paper: expected ? "gains by moving" : "cannot gain",
        test: "The global check over the whole range of prices, to 1e-9 of revenue.",
      }, {
        value: {
          holds: holds === expected,
          found: holds ? `gains ${inWords(gains[at])} USD` : "cannot gain",
        },
      });
    });
  return [
    ...columnClaims("This study", THIS_STUDY, solution.prices, solution),
    ...columnClaims("Saeed and Larsen", SAEED_LARSEN, shortcut.prices, saeedLarsen),
    ...gainClaims("Figure 6", "Saeed and Larsen's prices", saeedLarsen, true),
    ...gainClaims("Figure 7", "the procedure's prices", solution, false),
  ];
}
