// Validation of anything a user passes in, with errors that name the field and the remedy.
import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";

/** One fault in an input. */
export interface Problem {
  /** Where it is, such as `["terminals", 1, "capacity"]`. Empty for the input as a whole. */
  path: (string | number)[];
  /** What follows the field's name, such as `is 0, but must be a number above 0`. */
  message: string;
}

const PROBLEMS_LISTED = 50;

/** Thrown for bad input. The message lists every problem found, and `problems` holds them as data. */
export class InputError extends Error {
  /** Always `"InputError"`. */
  override name = "InputError";
  /** Each fault with its place. Empty when the message says it all. */
  readonly problems: Problem[];

  /** Takes the whole message, and the problems that it lists. */
  constructor(message: string, problems: Problem[] = []) {
    super(message);
    this.problems = problems;
  }
}

/** Writes a path as it would be typed: `terminals[1].capacity`. */
export function pathText(path: Problem["path"]): string {
  return path.map((part, at) => typeof part === "number" ? `[${part}]` : at ? `.${part}` : part)
    .join("");
}

/** Throws one error that lists all the problems, if there are any. */
export function rejectProblems(
  subject: string,
  problems: Problem[],
  place: (path: Problem["path"]) => string = pathText,
): void {
  if (problems.length === 0) return;
  const lines = problems.slice(0, PROBLEMS_LISTED)
    .map(({ path, message }) => `${place(path) || "it"} ${message}`);
  if (problems.length > PROBLEMS_LISTED) {
    lines.push(`and ${problems.length - PROBLEMS_LISTED} more`);
  }
  const message = problems.length === 1
    ? `In ${subject}, ${lines[0]}`
    : `${problems.length} problems in ${subject}:\n${lines.map((line) => `- ${line}`).join("\n")}`;
  throw new InputError(message, problems);
}

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise (is an `await` missing?)";
  let text: string;
  if (Array.isArray(value)) {
    const items = value.slice(0, 20).map((item) => Array.isArray(item) ? "[…]" : quote(item));
    text = `[${items.join(", ")}${value.length > 20 ? ", …" : ""}]`;
  } else if (typeof value === "object" && value !== null) {
    text = `{ ${Object.keys(value).slice(0, 8).join(", ")} }`;
  } else text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

/** Offers the known word nearest to a misspelt one, or else lists the known words. */
export function suggest(word: string, known: readonly string[]): string {
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[\s_-]/g, "");
  const plainKnown = known.map(plain);
  const nearest = known.length ? closest(plain(word), plainKnown) : "";
  const near =
    distance(plain(word), nearest) <= Math.max(nearest.length > 2 ? 2 : 0, word.length / 3);
  const match = near
    ? plainKnown.indexOf(nearest)
    : plainKnown.findIndex((name) => word.length > 3 && name.includes(plain(word)));
  if (match >= 0) return `Did you mean ${quote(known[match])}?`;
  return `Use one of ${known.slice(0, 20).map(quote).join(", ")}${known.length > 20 ? ", …" : "."}`;
}

/** The sentence for a wrong value. */
export function mustBe(value: unknown, expected: string): string {
  return value === undefined
    ? `is missing, and must be ${expected}.`
    : `is ${quote(value)}, but must be ${expected}.`;
}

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

function valueAt(input: unknown, path: Problem["path"]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], input);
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
  subject: string,
): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  rejectProblems(subject, schemaProblems(schema, input));
  throw result.error;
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

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
