// JSON with comments and trailing commas, and without keys that hide one another.
import { parse, printParseErrorCode, visit } from "jsonc-parser";
import { InputError, type Problem, quote, rejectProblems } from "../core/errors.ts";
import { MOST_NESTING } from "./limits.ts";

const EXPECTED: Record<string, string> = {
  PropertyNameExpected: "a key in double quotes",
  ValueExpected: "a value",
  ColonExpected: "a colon",
  CommaExpected: "a comma before it",
  CloseBraceExpected: "a closing }",
  CloseBracketExpected: "a closing ]",
  EndOfFileExpected: "nothing more",
  UnexpectedEndOfString: "a closing quote",
  UnexpectedEndOfComment: "a closing */",
  InvalidEscapeCharacter: "a backslash to be doubled",
};

/** Whether text is meant as JSON. A table's title may open with a bracket too. */
export function looksLikeJson(text: string): boolean {
  return /^(\{|\/[/*]|\[\s*[[{\]/])/.test(text.trimStart());
}

/** Parses JSON, or throws an error that gives the line and column. */
export function parseJson(text: string, subject: string): unknown {
  const problems: Problem[] = [];
  const keys: Set<string>[] = [];
  const enter = (): void => {
    if (keys.push(new Set()) <= MOST_NESTING) return;
    throw new InputError(
      `Cannot read ${subject}: it is nested deeper than the limit of ${MOST_NESTING} levels.`,
    );
  };
  const leave = (): void => void keys.pop();
  const reject = (): void =>
    rejectProblems(subject, problems, ([line, column]) => `line ${line}, column ${column}`);
  let faultyLine = -1;
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(key, _offset, _length, line, column): void {
      const seen = keys[keys.length - 1];
      if (seen.has(key) || key === "__proto__") {
        const fault = seen.has(key) ? "a duplicate: give each key once" : "which is not known";
        problems.push({
          path: [line + 1, column + 1],
          message: `has the key ${quote(key)}, ${fault}.`,
        });
      }
      seen.add(key);
    },
    onError(code, offset, length, line, column): void {
      // One slip sets off several errors, of which only the first helps.
      if (line === faultyLine) return;
      faultyLine = line;
      const found = length ? quote(text.slice(offset, offset + length)) : "the end of the text";
      const expected = EXPECTED[printParseErrorCode(code)] ??
        "a finite number, or text in straight double quotes";
      const before = text.slice(offset - Math.min(column, 100), offset);
      const key = before.match(/("[^"]*")\s*:\s*-?$/)?.[1];
      problems.push({
        path: [line + 1, column + 1],
        message: `has ${found}${key ? ` for ${key}` : ""}, but JSON needs ${expected}.`,
      });
      if (problems.length >= 10) reject();
    },
  }, { allowTrailingComma: true });
  reject();
  return parse(text, [], { allowTrailingComma: true });
}
