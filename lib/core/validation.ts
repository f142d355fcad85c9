// Checks what a user passes in against a schema.
import { z } from "zod";
import { mustBe, pathText, type Problem, quote, rejectProblems, suggest } from "./errors.ts";
import type { Phrase } from "./phrase.ts";

/** Far above any currency or volume, and far enough below overflow for products of several. */
export const LARGEST = 1e30;

export const anyNumber = z.number().min(-LARGEST).max(LARGEST);
export const positive = z.number("a number above 0").positive("a number above 0").max(LARGEST);
export const notNegative = z.number("a number, 0 or more").min(0, "a number, 0 or more").max(
  LARGEST,
);

export function fraction(expected: string): z.ZodNumber {
  return z.number(expected).min(0, expected).lt(1, expected);
}

const DEEPEST_PROMISE = 6;

const TYPE_NAMES: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
};

/** What would be right, for schemas that do not say so themselves. */
function expectation(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return TYPE_NAMES[issue.expected] ?? issue.expected;
    case "too_small":
    case "too_big": {
      const [limit, words] = issue.code === "too_small"
        ? [issue.minimum, issue.inclusive ? "at least" : "above"]
        : [issue.maximum, issue.inclusive ? "at most" : "below"];
      if (issue.origin === "array") return `a list of ${words} ${limit}`;
      return issue.origin === "string"
        ? `text of ${words} ${limit} characters`
        : `${words} ${limit}`;
    }
    case "invalid_value":
      return `one of ${issue.values.map(quote).join(", ")}`;
    case "unrecognized_keys":
      // The known keys travel in the message, since an issue has no other room for them.
      return issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape).join(" ") : "";
    default:
      return "of the documented form";
  }
}

export function valueAt(input: unknown, path: Problem["path"]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], input);
}

/** Each promise in a value, or in its lists and plain objects. */
function promisePaths(input: unknown): Problem["path"][] {
  const found: Problem["path"][] = [];
  const path: Problem["path"] = [];
  const holders: object[] = [];
  const visit = (part: unknown, key: string | number): void => {
    if (typeof part !== "object" || part === null || holders.includes(part)) return;
    path.push(key);
    if (part instanceof Promise) found.push(path.slice(1));
    else if (path.length <= DEEPEST_PROMISE) {
      holders.push(part);
      if (Array.isArray(part)) part.forEach(visit);
      else if (Object.getPrototypeOf(part) === Object.prototype) {
        for (const name in part) visit((part as Record<string, unknown>)[name], name);
      }
      holders.pop();
    }
    path.pop();
  };
  visit(input, "");
  return found;
}

/**
 * Names a missing `await`. It comes before any schema, which would take a promise for an object
 * with no fields, and so report the wrong fault or none.
 */
export function refusePromises(input: unknown, subject: Phrase): void {
  const message = "is a promise. Put `await` before the call that made it.";
  rejectProblems(subject, promisePaths(input).map((path) => ({ path, message })));
}

/** Every way in which a value departs from a schema. */
export function schemaProblems(schema: z.ZodType, input: unknown): Problem[] {
  const issues = schema.safeParse(input, { error: expectation }).error?.issues ?? [];
  return issues.flatMap((issue): Problem[] => {
    const path = issue.path.map((part) => typeof part === "number" ? part : String(part));
    if (issue.code === "unrecognized_keys") {
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `is not a known name. ${suggest(key, issue.message.split(" "))}`,
      }));
    }
    const value = valueAt(input, path);
    const hint = issue.code === "invalid_value" && typeof value === "string"
      ? suggest(value, issue.values.map(String))
      : "";
    return [{
      path,
      message: mustBe(value, issue.message) + (hint.endsWith("?") ? ` ${hint}` : ""),
    }];
  });
}

/** Returns a checked copy of the input, or throws an error that lists every problem. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  subject: Phrase,
  place?: (path: Problem["path"]) => Phrase,
): z.output<Schema> {
  refusePromises(input, subject);
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  rejectProblems(subject, schemaProblems(schema, input), place);
  throw result.error;
}

/** The same for a call's options, which a command knows as flags. */
export function parseOptions<Schema extends z.ZodType>(
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const subject = { words: "the options", command: "the command" };
  return parseInput(schema, options, subject, (path) => ({ words: pathText(path), option: path }));
}

/** A schema for a function, which keeps the function itself. */
export function callable<Signature>(): z.ZodType<Signature> {
  return z.custom<Signature>((value) => typeof value === "function", "a function");
}

/** A schema for `[low, high]`. */
export function interval(end: z.ZodNumber = z.number()): z.ZodType<[number, number]> {
  const expected = "[low, high], two numbers with low below high";
  return z.tuple([end, end], expected).refine(([low, high]) => low < high, expected);
}
