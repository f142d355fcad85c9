// Errors that name the field and the remedy.
import { closest, distance } from "fastest-levenshtein";
import { harmless, harmlessJson, harmlessLines } from "./characters.ts";
import { type Phrase, spoken } from "./phrase.ts";

/** One fault in an input. */
export interface Problem {
  /** Where it is, such as `["terminals", 1, "capacity"]`. Empty for the input as a whole. */
  path: (string | number)[];
  /** What follows the field's name, such as `is 0, but must be a number above 0`. */
  message: string;
}

/** A problem whose message may mention options. */
export type Fault = Pick<Problem, "path"> & { message: Phrase };

const PROBLEMS_LISTED = 50;

/**
 * Thrown for bad input. The message lists every problem found, and `problems` holds them as data.
 *
 * @category Ports
 */
export class InputError extends Error {
  /** Always `"InputError"`. */
  override name = "InputError";
  /** Each fault with its place. Empty when the message says it all. */
  readonly problems: Problem[];
  /** The message in parts, with each option that it mentions as data. */
  readonly phrase: Phrase;

  /** Takes the whole message, and the problems that it lists. */
  constructor(message: Phrase, problems: Problem[] = []) {
    super(harmlessLines(spoken(message)));
    this.problems = problems.map(({ path, message }) => ({
      path: path.map((part) => typeof part === "string" ? harmless(part) : part),
      message: harmless(message),
    }));
    // Hidden, or an uncaught error would print every part after the message.
    this.phrase = message;
    Object.defineProperty(this, "phrase", { enumerable: false });
  }
}

/** Adds where or when it happened to an error in a user's input. Any other error stays as it is. */
export function inContext(error: unknown, context: Phrase, remedy: Phrase = ""): unknown {
  return error instanceof InputError
    ? new InputError([context, ": ", error.phrase, remedy], error.problems)
    : error;
}

/** Writes a path as it would be typed: `terminals[1].capacity`. */
export function pathText(path: Problem["path"]): string {
  return harmless(
    path.map((part, at) => typeof part === "number" ? `[${part}]` : at ? `.${part}` : part).join(
      "",
    ),
  );
}

/** Throws one error that lists all the problems, if there are any. */
export function rejectProblems(
  subject: Phrase,
  faults: Fault[],
  place: (path: Problem["path"]) => Phrase = pathText,
): void {
  if (faults.length === 0) return;
  const lines = faults.slice(0, PROBLEMS_LISTED)
    .map(({ path, message }): Phrase => [spoken(place(path)) ? place(path) : "it", " ", message]);
  if (faults.length > PROBLEMS_LISTED) lines.push(`and ${faults.length - PROBLEMS_LISTED} more`);
  throw new InputError(
    faults.length === 1
      ? ["In ", subject, ", ", lines]
      : [`${faults.length} problems in `, subject, ":", lines.map((line) => ["\n- ", line])],
    faults.map(({ path, message }) => ({ path, message: spoken(message) })),
  );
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
    text = `{ ${harmless(Object.keys(value).slice(0, 8).join(", "))} }`;
  } else text = typeof value === "string" ? harmlessJson(value) : String(value);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

function plainForm(text: string): string {
  return text.slice(0, 100).toLowerCase().replace(/[\s_-]/g, "");
}

/** The known word that another may be a misspelling or a part of, if there is one. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const [plain, plainKnown] = [plainForm(word), known.map(plainForm)];
  const nearest = known.length ? closest(plain, plainKnown) : "";
  const near = distance(plain, nearest) <= Math.max(nearest.length > 2 ? 2 : 0, word.length / 3);
  const match = near
    ? plainKnown.indexOf(nearest)
    : plainKnown.findIndex((name) => word.length > 3 && name.includes(plain));
  return known[match];
}

/** Offers the known word nearest to a misspelt one, or else lists the known words. */
export function suggest(word: string, known: readonly string[]): string {
  const nearest = nearestWord(word, known);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return `Use one of ${known.slice(0, 20).map(quote).join(", ")}${known.length > 20 ? ", …" : "."}`;
}

/** The sentence for a wrong value. */
export function mustBe(value: unknown, expected: string): string {
  return value === undefined
    ? `is missing, and must be ${expected}.`
    : `is ${quote(value)}, but must be ${expected}.`;
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
