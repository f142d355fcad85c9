// A replication on one screen of a terminal.
import type { Claim } from "../../paper/claim.ts";
import type { Replication } from "../../paper/replicate.ts";
import { wrap } from "../../core/lines.ts";
import { causesOf, computedText, differences, paperText, tally, widest } from "../claims.ts";
import { claimColumns } from "../kinds/paper/claims.ts";
import { findingsOf, REPEATS } from "../kinds/paper/findings.ts";
import { proofNotes, recordVerdict } from "../kinds/paper/replication.ts";
import { pageText } from "../text.ts";
import { keyClaims } from "./contents.ts";

const WIDTH = 100;

function bullet(text: string): string[] {
  return wrap(text, WIDTH - 2).map((line, at) => `${at === 0 ? "-" : " "} ${line}`);
}

function differenceLines(claims: Claim[]): string[] {
  return differences(claims).flatMap((group) => {
    const claim = widest(group);
    const printed = typeof claim.paper === "number" ? paperText(claim) : `"${claim.paper}"`;
    const more = group.length > 1 ? ` (+${group.length - 1})` : "";
    return bullet(
      `${claim.source}, ${claim.label}${more}: paper ${printed}, ours ${computedText(claim)}.`,
    );
  });
}

function keyTable(claims: Claim[]): string {
  const { paper, computed, tolerance, verdict } = claimColumns(claims, causesOf([]));
  const names = claims.map(({ source, label }) =>
    `${source}: ${source === "Figure 3" ? "duopoly" : "Karachi"}, ${label.split(" ").at(-1)}`
  );
  const prices = { heading: "Price (USD/TEU)", values: names };
  return pageText({ tables: [{ columns: [prices, paper, computed, tolerance, verdict] }] });
}

export function summaryText(replication: Replication): string {
  const { claims } = replication;
  const [differing, key] = [differenceLines(claims), keyClaims(claims)];
  return [
    findingsOf(replication).flatMap(({ headline, detail }) => bullet(`${headline} ${detail}`)),
    key.length > 0 ? [keyTable(key)] : [],
    differing.length > 0
      ? [
        "What differs (+n: more with the same cause, which the report and --all give)",
        ...differing,
      ]
      : [],
    [
      tally(claims),
      REPEATS,
      ...proofNotes(replication).slice(0, 1),
      recordVerdict(replication).text,
    ]
      .flatMap((text) => wrap(text, WIDTH)),
  ].filter(({ length }) => length > 0).map((lines) => lines.join("\n")).join("\n\n");
}
