// A list of claims: each printed figure beside ours.
import { groupBy } from "../../../core/groups.ts";
import type { Claim } from "../../../paper/claim.ts";
import {
  type Causes,
  causesOf,
  computedText,
  grouped,
  labelText,
  paperText,
  tally,
  toleranceText,
  withVerdict,
} from "../../claims.ts";
import { type Column, filled, type Kind, type Table } from "../../page.ts";

const FIELDS = ["source", "label", "unit", "paper", "computed", "toleranceReason", "verdict"];

export function claimColumns(claims: Claim[], causes: Causes): Record<string, Column> {
  const column = (heading: string, text: (claim: Claim) => string): Column => (
    { heading, values: claims.map((claim) => text(claim) || null) }
  );
  return {
    label: column("Claim", labelText),
    paper: column("Paper", paperText),
    computed: column("Ours", computedText),
    tolerance: column("Tolerance", toleranceText),
    verdict: column("Verdict", ({ verdict }) => verdict.replace(" with an assumption", "*")),
    cause: column("Cause", (claim) => causes.numbersOf(claim).join(",")),
  };
}

export function causeNotes({ texts }: Causes): string[] {
  return texts.map((text, at) => `Cause ${at + 1}: ${text}`);
}

/** Figures and statements get a table each, since the words of one would spread the other. */
function tablesOf(source: string, claims: Claim[], causes: Causes): Table[] {
  return [...groupBy(claims, ({ paper }) => typeof paper).values()].map((alike) => {
    const checked = alike.filter(({ verdict }) => verdict !== "not checkable");
    const reasons = [...new Set(checked.map(({ toleranceReason }) => toleranceReason))];
    const lead = typeof alike[0].paper === "number" ? "Tolerance" : "Test";
    return {
      caption: reasons.length > 0 ? `${source}. ${lead}: ${reasons.join(" ")}` : source,
      columns: filled(Object.values(claimColumns(alike, causes))),
      limit: Infinity,
    };
  });
}

export const claimsKind: Kind<Claim[]> = {
  matches: (value) =>
    Array.isArray(value) && value.length > 0 &&
    value.every((claim) => FIELDS.every((field) => claim?.[field] !== undefined)),
  rows: (claims) => claims.map((claim) => ({ ...claim })),
  describe(claims) {
    const causes = causesOf(claims);
    const assumed = withVerdict(claims, "reproduced with an assumption").length > 0;
    return {
      title: tally(claims),
      tables: grouped(claims, "source").flatMap(([source, own]) => tablesOf(source, own, causes)),
      notes: [
        ...assumed ? ["* With an assumption, which its cause states."] : [],
        ...causeNotes(causes),
      ],
    };
  },
};
