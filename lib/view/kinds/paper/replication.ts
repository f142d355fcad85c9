// A replication at a glance: what differs and why, then the verdicts by source.
import { groupBy } from "../../../core/groups.ts";
import type { Claim } from "../../../paper/claim.ts";
import type { Replication } from "../../../paper/replicate.ts";
import {
  causesOf,
  differences,
  grouped,
  tally,
  VERDICTS,
  widest,
  withVerdict,
} from "../../claims.ts";
import { hasLists, type Kind, type Table } from "../../page.ts";
import { causeNotes, claimColumns, claimsKind } from "./claims.ts";
import { findingsOf, REPEATS } from "./findings.ts";

export function isReplication(value: unknown): value is Replication {
  return hasLists(value, "claims", "unexpected") && "experiments" in (value as object);
}

export function recordVerdict({ unexpected }: Replication): { good: boolean; text: string } {
  return unexpected.length === 0
    ? { good: true, text: "This run gave the same verdicts as the project's record." }
    : { good: false, text: `Not as on record: ${unexpected.join(" ")}` };
}

/** Says which equilibria are proved, and then which are only checked. */
export function proofNotes({ proofs = [] }: Replication): string[] {
  if (proofs.length === 0) return [];
  const unproved = proofs.filter(({ proved }) => !proved);
  return [
    `${proofs.length - unproved.length} of the ${proofs.length} equilibria behind the claims are ` +
    "proved, by a bound on every player's gain.",
    ...[...groupBy(unproved, ({ reason }) => reason)].map(([reason, alike]) =>
      `Only checked: ${alike.map((one) => `${one.source}, ${one.label}`).join("; ")}. ${reason}`
    ),
  ];
}

function glance(claims: Claim[]): Table {
  const sources = grouped(claims, "source");
  return {
    caption: "Verdicts by source",
    columns: [
      { heading: "Source", values: sources.map(([source]) => source) },
      ...VERDICTS.map((verdict) => ({
        heading: verdict[0].toUpperCase() + verdict.slice(1),
        values: sources.map(([, own]) => withVerdict(own, verdict).length),
      })),
    ],
  };
}

export const replicationKind: Kind<Replication> = {
  matches: isReplication,
  parts: ({ claims, experiments: { bidding, duopoly, karachi, coalitions = [], busan = [] } }) => [
    claims,
    bidding?.bidding,
    ...bidding?.populations ?? [],
    ...Object.values({ ...duopoly, ...karachi }),
    ...coalitions.flatMap(({ stated, assumed }) => [stated, assumed]),
    ...busan.flatMap(({ solutions }) => solutions),
  ],
  rows: ({ claims }) => claimsKind.rows(claims),
  describe(replication) {
    const { claims } = replication;
    const groups = differences(claims);
    const examples = groups.map(widest);
    const causes = causesOf(examples);
    const { label, paper, computed, cause } = claimColumns(examples, causes);
    const differing = {
      caption: "What differs: one claim for each cause, the furthest from print",
      columns: [
        {
          ...label,
          values: label.values.map((text, at) => `${examples[at].source}: ${text}`),
        },
        paper,
        computed,
        { heading: "Claims", values: groups.map(({ length }) => length) },
        cause,
      ],
    };
    return {
      title: "Does Zhou and Kim (2020) reproduce?",
      lead: [
        ...findingsOf(replication).map(({ headline, detail }) => `${headline} ${detail}`),
        `${tally(claims)} ${REPEATS}`,
      ],
      verdict: recordVerdict(replication),
      tables: [...groups.length > 0 ? [differing] : [], glance(claims)],
      notes: [
        ...causeNotes(causes),
        ...proofNotes(replication),
        "replication.claims shows each claim, with its tolerance.",
      ],
    };
  },
};
