// The verdicts on record. They decide no verdict: they only reveal one that has changed.
import type { Claim, Verdict } from "./claim.ts";

const LETTERS: Record<string, Verdict> = {
  r: "reproduced",
  a: "reproduced with an assumption",
  d: "differs",
  n: "not checkable",
};

/** One letter a claim, in the order of `replicate`. */
const RECORD: Record<string, string> = {
  "Table 1": "aaaaradd",
  "Table 2": "rrrrr",
  "Table 4": "nnnnnnnnrrrrddd",
  "Figure 3": "rr",
  "Figure 4": "aar",
  "Figure 5": "a",
  "Table 6": "rrrrrrrraaaraddrdrdrdaaara",
  "Figure 6": "rrrr",
  "Figure 7": "rrrr",
  "Table 7": "ananananrnrnrnrnananananrnrnrnrn",
  "Table 8": "ararrrardrarrrararrrarararararar",
  "Table 10": "dddddaaaaaddddd",
  "Table 11": "aaaaaaaaaaaaaaa",
  "Table 12": "aaaaaaddddddddddddaa",
  "Section 6.1": "aaad",
};

/** The parts of the paper that make claims, in its order. */
export const SOURCES: string[] = Object.keys(RECORD);

/** A sentence for each claim of these sources whose verdict is not the one on record. */
export function departuresFromRecord(claims: Claim[], sources: string[]): string[] {
  return sources.flatMap((source) => {
    const own = claims.filter((claim) => claim.source === source);
    const record = RECORD[source];
    if (own.length !== record.length) {
      return [`${source} has ${own.length} claims, but ${record.length} are on record.`];
    }
    return own.flatMap(({ label, verdict }, at) =>
      verdict === LETTERS[record[at]]
        ? []
        : [`${source}, ${label}: "${verdict}", but "${LETTERS[record[at]]}" is on record.`]
    );
  });
}
