// A replication on one screen of a terminal.
import type { Claim } from "../../paper/claim.ts";
import type { Replication } from "../../paper/replicate.ts";
import { wrap } from "../../core/characters.ts";
import {
  causesOf,
  computedText,
  differences,
  paperText,
  tally,
  unstatedCauses,
  widest,
} from "../claims.ts";
import { claimColumns } from "../kinds/paper/claims.ts";
import { proofNotes, recordVerdict } from "../kinds/paper/replication.ts";
import { pageText } from "../text.ts";
import { keyClaims } from "./contents.ts";

const WIDTH = 100;

function differenceLines(claims: Claim[]): string[] {
  const groups = differences(claims);
  const causes = causesOf(groups.flat());
  const stated = new Set<number>();
  return groups.flatMap((group) => {
    const claim = widest(group);
    const fresh = unstatedCauses(group, causes, stated);
    const printed = typeof claim.paper === "number" ? paperText(claim) : `"${claim.paper}"`;
    const more = group.length > 1 ? ` (+${group.length - 1})` : "";
    const text = [
      `${claim.source}, ${claim.label}${more}: paper ${printed}, ours ${computedText(claim)}.`,
      ...fresh.map((number) => causes.texts[number - 1]),
    ].join(" ");
    return wrap(text, WIDTH - 2).map((line, at) => `${at === 0 ? "-" : " "} ${line}`);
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
    [tally(claims), recordVerdict(replication).text, ...proofNotes(replication)].flatMap((text) =>
      wrap(text, WIDTH)
    ),
    differing.length > 0
      ? ["What differs (+n: more claims with the same cause)", ...differing]
      : [],
    key.length > 0 ? [keyTable(key)] : [],
  ].filter(({ length }) => length > 0).map((lines) => lines.join("\n")).join("\n\n");
}
