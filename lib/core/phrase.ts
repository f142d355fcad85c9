// Sentences that keep what they mention as data, so that a cell and a command each use their own name.

/** Something that a command calls by another name. */
export interface Mention {
  /** What a cell calls it. */
  words: string;
  /** The option that it is, such as `["limits", "maxPrice"]`. A command puts its flag here. */
  option?: (string | number)[];
  /** The value suggested for that option. */
  value?: unknown;
  /** What a command says, where no flag stands for it. */
  command?: string;
}

/** Text, with mentions among it. */
export type Phrase = string | Mention | Phrase[];

/** Tags a template that holds mentions. */
export function phrase(texts: TemplateStringsArray, ...parts: (Phrase | number)[]): Phrase {
  return texts.map((
    text,
    at,
  ) => [text, typeof parts[at] === "number" ? `${parts[at]}` : parts[at] ?? ""]);
}

/** "the option year", or with a value, "{ year: 2024 }". */
export function option(name: string, value?: unknown): Mention {
  const words = value === undefined
    ? `the option ${name}`
    : `{ ${name}: ${JSON.stringify(value)} }`;
  return { words, option: [name], value };
}

/** The phrase as text. By default, as a cell says it. */
export function spoken(
  text: Phrase,
  say: (mention: Mention) => string = ({ words }) => words,
): string {
  if (Array.isArray(text)) return text.map((part) => spoken(part, say)).join("");
  return typeof text === "string" ? text : say(text);
}
