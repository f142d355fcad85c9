// The rules on shareholdings and on price caps that span several fields.
import { mustBe, nearestWord, type Problem, quote } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import type { Warning } from "../warnings.ts";
import type { ObservedPort, Service } from "./scenario.ts";
import { serviceOf } from "./segments.ts";

/** Takes a port whose fields are each valid, as does `capProblems`. */
export function shareProblems({ terminals }: ObservedPort): Problem[] {
  if (!terminals.some(({ shareholders }) => shareholders)) return [];
  return terminals.flatMap(({ shareholders }, at) => {
    const total = shareholders ? sum(Object.values(shareholders)) : 0;
    return total < 1 - 1e-9 ? [] : {
      path: ["terminals", at, "shareholders"],
      message: `add up to ${inWords(total)}, but must add up to less than 1. The operator keeps ` +
        "the rest, so list only the others.",
    };
  });
}

export function capProblems(port: ObservedPort): Problem[] {
  const lowest = port.priceBounds?.[0] ?? 0;
  const problems: Problem[] = [];
  const check = ({ priceCap, fixedPrice }: Service, ...path: Problem["path"]): void => {
    if (priceCap === undefined || priceCap >= (fixedPrice ?? lowest)) return;
    const expected = fixedPrice === undefined
      ? `at least the lowest price, which priceBounds puts at ${lowest}`
      : `at least its fixedPrice, ${fixedPrice}`;
    problems.push({
      path: ["terminals", ...path, "priceCap"],
      message: mustBe(priceCap, expected),
    });
  };
  port.terminals.forEach((terminal, at) => {
    if (!terminal.segments) return terminal.priceCap === undefined || check(terminal, at);
    for (const name of Object.keys(terminal.segments)) {
      check(serviceOf(port, terminal, name)!, at, "segments", name);
    }
  });
  return problems;
}

/** A holder is known only by its name, so a slip in a name changes who gets the money. */
export function shareholderWarnings({ terminals }: ObservedPort): Warning[] {
  if (!terminals.some(({ shareholders }) => shareholders)) return [];
  const operators = new Set(terminals.map(({ name, operator }) => operator ?? name));
  const operatorOf = new Map(terminals.map(({ name, operator }) => [name, operator]));
  const holders = new Set(terminals.flatMap(({ shareholders = {} }) => Object.keys(shareholders)));
  const known = [...new Set([...operators, ...operatorOf.keys()])];
  return [...holders].filter((holder) => !operators.has(holder)).flatMap((holder): Warning[] => {
    if (operatorOf.has(holder)) {
      return [{
        code: "shareholderName",
        message:
          `The shareholder ${quote(holder)} is a terminal, so its shares count as those of ` +
          `its operator, ${quote(operatorOf.get(holder))}.`,
      }];
    }
    // A merger joins its parties' names with " + ", and a party's own name then means nobody.
    const meant = known.find((name) => name.split(" + ").includes(holder)) ??
      nearestWord(holder, known) ??
      known.find((name) => nearestWord(name, [holder]) !== undefined);
    return meant === undefined ? [] : [{
      code: "shareholderName",
      message:
        `The shareholder ${quote(holder)} operates no terminal, so it is taken as a passive ` +
        `fund, whose shares move no rival's price. Did you mean ${quote(meant)}?`,
    }];
  });
}
