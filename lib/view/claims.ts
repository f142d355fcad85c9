// Claims in words: their figures, their causes, and their differences. Displays and report share it.
import { groupBy } from "../core/groups.ts";
import { highest } from "../core/numbers.ts";
import { inWords } from "../core/words.ts";
import type { Claim, Verdict } from "../paper/claim.ts";
import { counted, withUnit } from "./format.ts";

export const VERDICTS: readonly Verdict[] = [
  "reproduced",
  "reproduced with an assumption",
  "differs",
  "not checkable",
];

export function withVerdict(claims: readonly Claim[], verdict: Verdict): Claim[] {
  return claims.filter((claim) => claim.verdict === verdict);
}

export function grouped(claims: readonly Claim[], field: "source" | "cause"): [string, Claim[]][] {
  return [...groupBy(claims, (claim) => claim[field])];
}

export function tally(claims: readonly Claim[]): string {
  const [plain, assumed, differing, open] = VERDICTS.map((one) => withVerdict(claims, one).length);
  return `${counted(claims.length, "claim")}: ${plain} reproduced, ${assumed} reproduced with ` +
    `an assumption, ${counted(differing, "differs", "differ")}, ${open} not checkable.`;
}

export function labelText({ label, unit }: Claim): string {
  return withUnit(label, unit);
}

export function paperText({ paper }: Claim): string {
  return typeof paper === "number" ? inWords(paper, 8) : paper;
}

/** One digit finer than the tolerance, so that a reader can redo the comparison. */
export function computedText({ computed, tolerance }: Claim): string {
  if (typeof computed !== "number") return computed ?? "";
  if (!tolerance) return inWords(computed, 8);
  const digits = Math.max(0, 1 - Math.floor(Math.log10(tolerance)));
  return computed.toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

export function toleranceText({ tolerance }: Claim): string {
  return tolerance === null ? "" : inWords(tolerance, 3);
}

/** The claim that misses by the most tolerances, or the first if none has figures. */
export function widest(claims: readonly Claim[]): Claim {
  return highest(
    claims,
    ({ paper, computed, tolerance }) =>
      typeof paper === "number" && typeof computed === "number"
        ? Math.abs(computed - paper) / (tolerance || 1)
        : 0,
  );
}

/** Advice comes first, then Busan's profits, Karachi's figures, timings and plain arithmetic. */
const BY_IMPORTANCE = [
  "Section 6.1",
  "Table 12",
  "Table 10",
  "Table 8",
  "Table 6",
  "Table 4",
  "Table 1",
];

/** The claims that differ, in groups that share a cause. Any that is not on record comes first. */
export function differences(claims: readonly Claim[]): Claim[][] {
  return grouped(withVerdict(claims, "differs"), "source")
    .sort(([one], [other]) => BY_IMPORTANCE.indexOf(one) - BY_IMPORTANCE.indexOf(other))
    .flatMap(([, own]) => grouped(own, "cause").map(([, alike]) => alike));
}

export interface Causes {
  texts: string[];
  /** A claim's places in `texts`, counted from 1. */
  numbersOf(claim: Claim): number[];
}

/**
 * Each cause once. A claim's cause can join several, so they are cut into sentences, and those that
 * always occur together are put back together.
 */
export function causesOf(claims: readonly Claim[]): Causes {
  const wholes = [...new Set(claims.map(({ cause }) => cause))].filter(Boolean);
  const sentences = wholes.map((cause) => cause.split(/(?<=\.) (?=[A-Z])/));
  const holders = (sentence: string): string =>
    sentences.map((own) => +own.includes(sentence)).join();
  const parts = [...groupBy(new Set(sentences.flat()), holders).values()];
  return {
    texts: parts.map((part) => part.join(" ")),
    numbersOf({ cause }: Claim): number[] {
      const own = sentences[wholes.indexOf(cause)] ?? [];
      return parts.flatMap(([first], at) => own.includes(first) ? [at + 1] : []);
    },
  };
}

/** The numbers of these claims' causes that are not yet in `stated`, to which they are added. */
export function unstatedCauses(claims: Claim[], causes: Causes, stated: Set<number>): number[] {
  const fresh = [...new Set(claims.flatMap(causes.numbersOf))].filter((one) => !stated.has(one));
  for (const number of fresh) stated.add(number);
  return fresh;
}
