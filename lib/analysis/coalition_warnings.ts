// The warnings of many coalitions' equilibria, one of each kind.
import { groupBy } from "../core/groups.ts";
import { highest } from "../core/numbers.ts";
import { assumptions } from "../port/scenario/assumptions.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Warning, worstByCode } from "../port/warnings.ts";

/** The worst warning of one kind under one coalition. */
export interface CoalitionWarning {
  coalition: string;
  warning: Warning;
}

const MOST_NAMED = 4;
const DOUBTS: Record<string, string> = {
  noEquilibrium:
    "no equilibrium was found, pure or mixed, so the figures are those of the nearest prices",
  mixedPrices: "no steady prices were found, so the figures are the means of a mixed equilibrium",
  multipleEquilibria: "there are several equilibria, and the figures are those of one",
  atBound: "a price sits on a bound, so the bound decides the figures",
  demandNotUnique: "the same prices can give more than one set of volumes",
};

export function warningsUnder(members: string[], warnings: Warning[]): CoalitionWarning[] {
  const coalition = members.join(" + ") || "no coalition";
  return worstByCode(warnings).map((warning) => ({ coalition, warning }));
}

export function coalitionWarnings(scenario: Scenario, all: CoalitionWarning[]): Warning[] {
  const assumed = assumptions(scenario);
  const found = all.filter(({ warning }) => !assumed.some(({ code }) => code === warning.code));
  const kinds = [...groupBy(found, ({ warning }) => warning.code)].map(([code, cases]) => {
    if (code in DOUBTS) {
      const named = cases.slice(0, MOST_NAMED).map(({ coalition }) => coalition).join("; ");
      const rest = cases.length > MOST_NAMED ? ` and ${cases.length - MOST_NAMED} more` : "";
      return { code, message: `With ${named}${rest}, ${DOUBTS[code]}.` };
    }
    const { coalition, warning } = highest(cases, ({ warning }) => warning.severity ?? 0);
    const among = cases.length > 1
      ? ` (${warning.severity ? "the worst" : "one"} of ${cases.length} such cases)`
      : "";
    return { ...warning, message: `With ${coalition}${among}: ${warning.message}` };
  });
  return [...kinds, ...assumed];
}
