// A command's flags, declared once for parsing and for help.
import { parseArgs } from "node:util";
import type { Mention } from "../core/phrase.ts";
import { InputError, mustBe, quote, suggest } from "../core/errors.ts";
import { harmless } from "../core/characters.ts";
import { groupBy } from "../core/groups.ts";
import { wrap } from "../core/lines.ts";

export interface Flag {
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  help: string;
  repeats?: boolean;
  /** Turns the text into an option's value. Default: it stays text. */
  parse?: (text: string, flag: string) => unknown;
}

/** Flags by name, without the dashes. */
export type Flags = Record<string, Flag>;

/** Values by each flag's name in camel case, which is its option's name. */
export type Values = Record<string, unknown>;

const HELP_WIDTH = 100;
const HELP_INDENT = 32;

function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function flagHelp(flags: Flags): string {
  return Object.entries(flags).flatMap(([name, { value = "", help, repeats }]) => {
    const label = `  --${name} ${value}`;
    const lines = wrap(help + (repeats ? " Can be repeated." : ""), HELP_WIDTH - HELP_INDENT);
    // A label that fills its column takes a line of its own.
    if (label.length >= HELP_INDENT) lines.unshift("");
    return lines.map((line, at) => (at === 0 ? label : "").padEnd(HELP_INDENT) + line);
  }).join("\n");
}

/** The values of those flags that were given. */
export function pick(values: Values, flags: Flags): Values {
  const keys = Object.keys(flags).map(camelCase);
  return Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)));
}

export function anyGiven(values: Values, flags: Flags): boolean {
  return Object.keys(pick(values, flags)).length > 0;
}

/** What a command calls something that an error mentions: its flag, as it would be typed. */
export function asFlag(
  { words, option = [], value, command = words }: Mention,
  flags: Flags,
): string {
  const name = Object.keys(flags).find((one) => option.includes(camelCase(one)));
  if (!name) return command;
  const within = option.slice(option.indexOf(camelCase(name)) + 1).filter((key) =>
    typeof key === "string"
  );
  const texts = value === undefined || value === true
    ? [within.join(" ")]
    : Array.isArray(value)
    ? [value.join() || "none"]
    : typeof value === "object" && value !== null
    ? Object.entries(value).map((pair) => pair.join("="))
    : [String(value)];
  return texts.map((text) => `--${name} ${/^[\w.,-]*$/.test(text) ? text : quote(text)}`.trim())
    .join(" ");
}

function unknownFlag(typed: string, flags: Flags): InputError {
  const names = [...Object.keys(flags), "help"].map((name) => `--${name}`);
  const hint = suggest(typed, names);
  return new InputError(
    `${typed} is not a flag of this command. ${hint.endsWith("?") ? hint : "--help lists them."}`,
  );
}

export function parseFlags(args: string[], flags: Flags): { values: Values; names: string[] } {
  const options = Object.fromEntries(
    Object.entries(flags).map((
      [name, { value }],
    ) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  // Strict parsing would take a negative number for a flag.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Values = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(flags, token.name)) {
      throw unknownFlag(args[token.index].split("=")[0], flags);
    }
    const { value: placeholder, repeats, parse = (text: string): string => text } =
      flags[token.name];
    const [key, flag, text] = [camelCase(token.name), `--${token.name}`, token.value];
    if (!placeholder && text !== undefined) throw new InputError(`${flag} takes no value.`);
    if (placeholder && (text === undefined || (!token.inlineValue && text.startsWith("--")))) {
      throw new InputError(`${flag} needs a value: ${flag} ${placeholder}.`);
    }
    if (!repeats && key in values) throw new InputError(`${flag} is given twice.`);
    const value = text === undefined ? true : parse(text, flag);
    values[key] = repeats ? [...values[key] as unknown[] ?? [], value] : value;
  }
  return { values, names: positionals };
}

export function asNumber(text: string, flag: string): number {
  if (/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)) return Number(text);
  throw new InputError(`${flag} ${mustBe(text, "a plain number, such as 8, -0.05 or 1.5e6")}`);
}

/** Seeds and sheets go by a number or by a name. */
export function asNumberOrText(text: string): number | string {
  return /^-?\d+$/.test(text) ? Number(text) : text;
}

export function asList(text: string): string[] {
  return text.split(",").map((item) => item.trim()).filter(Boolean);
}

/** Parses numbers between commas: any number of them, or exactly `count`. */
export function asNumbers(count?: number): (text: string, flag: string) => number[] {
  return (text, flag) => {
    const items = text.split(",");
    if (/\d,0\d/.test(text)) {
      const expected = "plain numbers between commas, with no comma inside a number: 24000 or 0.05";
      throw new InputError(`${flag} ${mustBe(text, expected)}`);
    }
    if (items.length === (count ?? items.length)) return items.map((item) => asNumber(item, flag));
    throw new InputError(`${flag} ${mustBe(text, `${count} numbers with commas between them`)}`);
  };
}

/** Splits at the last `=`, since a name may hold one too. */
export function asPair(text: string, flag: string): [string, string] {
  const at = text.lastIndexOf("=");
  if (at > 0) return [text.slice(0, at).trim(), text.slice(at + 1)];
  throw new InputError(`${flag} is ${quote(text)}, but must be a name, then =, then a value.`);
}

/** Says on standard error that part of the command has no effect. */
export function warnOfRepeat(flag: string, name: string): void {
  console.error(harmless(`Warning: ${flag} sets ${name} more than once. The last value is used.`));
}

/** Named values as an object. Of two with one name the later is kept, with a warning. */
export function byName<Value>(pairs: [string, Value][], flag: string): Record<string, Value> {
  for (const [name, { length }] of groupBy(pairs, ([name]) => name)) {
    if (length > 1) warnOfRepeat(flag, name);
  }
  return Object.fromEntries(pairs);
}

export function asNamedNumber(text: string, flag: string): [string, number] {
  const [name, value] = asPair(text, flag);
  return [name, asNumber(value, `The value in ${flag} ${name}`)];
}
