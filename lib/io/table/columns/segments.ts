// Headings that name a segment, such as "Gateway price", and the column that gives each row's.
import { quote } from "../../../core/errors.ts";
import { listed } from "../../../core/words.ts";
import { type Cell, cellText, isNone } from "../../cells/grid.ts";
import { parseFigure } from "../../cells/numbers.ts";
import { headingKey, statedHeading, statedMeaning, type Table, warn } from "../layout.ts";
import { type Heading, parseHeading } from "./headings.ts";
import type { Label } from "./labels.ts";
import { CARGO_WORDS, type Field } from "./names.ts";

/** The columns that can differ between the segments of one terminal. */
export const SERVICE_FIELDS: readonly Field[] = [
  "price",
  "volume",
  "unit cost",
  "attractiveness",
  "user cost",
  "fixed price",
  "price cap",
  "rent per TEU",
  "extra rent",
];

/** Words that set apart the same cargo at two times, or in two cases. */
const NO_CARGO =
  /\b(old|new|last|next|this|prior|previous|current|before|after|actual|budget|plan\w*|forecast|target|expected|projected|proposed|base\w*|low|high|min\w*|max\w*|total|fixed|year|month)\b/i;

/** Gives each name the spelling that the market has for it, or else the first one met. */
export function speller({ segments = [] }: Table): (name: string) => string {
  const key = (name: string): string =>
    headingKey(name).replace(/^(trans-? ?s?hipment|t\/s)$/, "transshipment");
  const spellings = new Map(segments.map((name) => [key(name), name]));
  return (name) =>
    segments.includes(name)
      ? name
      : spellings.get(key(name)) ?? spellings.set(key(name), name).get(key(name))!;
}

/** Takes the first of these names out of a heading, if the rest of it is a figure of a segment. */
function split(
  text: string,
  names: RegExp[],
  parse: (rest: string) => Heading | undefined,
): Heading | undefined {
  const spaced = text.slice(0, 300).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replaceAll("_", " ");
  for (const name of names) {
    for (const form of [text.slice(0, 300), spaced]) {
      const found = form.match(name);
      const heading = found && parse(form.replace(name, " ").replace(/\(\s*\)|\[\s*\]/, "").trim());
      if (heading && SERVICE_FIELDS.includes(heading.field)) {
        return { ...heading, segment: found[1] };
      }
    }
  }
  return undefined;
}

function wholeWords(pattern: string): RegExp {
  const edge = "[\\p{L}\\p{N}]";
  return new RegExp(`(?:\\bfor )?(?<!${edge})(${pattern})(?!${edge})(?: cargo)?`, "iu");
}

/**
 * The headings that name a segment. Unless the market lists segments, it takes two of them and more
 * than their volumes, since many a table only says how much of its cargo is of one kind.
 */
export function segmentHeadings(table: Table, labels: Label[]): Map<Label, Heading> {
  const { segments = [], options } = table;
  const spell = speller(table);
  const meaningOf = ({ label, text }: Label): string | undefined =>
    statedMeaning(label, options) ?? statedMeaning(text, options);
  const headingsWith = (given: string[]): Map<Label, Heading> => {
    const names = given.toSorted((one, other) => other.length - one.length)
      .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).concat(CARGO_WORDS)
      .map(wholeWords);
    return new Map(labels.flatMap((head): [Label, Heading][] => {
      const { label, text, group } = head;
      const meaning = meaningOf(head);
      // "Gateway" may stand over "Price" and "Volume", which then come once for each segment.
      const grouped = group && labels.some((other) => other !== head && other.text === text);
      const heading = meaning !== undefined
        ? split(meaning, names, (rest) => statedHeading(rest, label))
        : (parseHeading(label) ? undefined : split(label, names, parseHeading)) ??
          (grouped ? split(`${group} ${label}`, names, parseHeading) : undefined);
      return heading ? [[head, { ...heading, segment: spell(heading.segment!) }]] : [];
    }));
  };
  if (segments.length > 0) return headingsWith(segments);
  // Other words are taken for segments where each has both a price and a volume.
  const texts = labels.map((head) => meaningOf(head) ?? head.text);
  const leads = (word: RegExp): string[] => texts.flatMap((text) => text.match(word)?.[1] ?? []);
  const counted = leads(/^(\p{L}\D*?) (?:volume|throughput)\b/iu);
  const headings = headingsWith(
    leads(/^(\p{L}\D*?) price\b/iu).filter((name) =>
      counted.includes(name) && !NO_CARGO.test(name)
    ),
  );
  const found = [...headings.values()];
  const names = [...new Set(found.map(({ segment }) => segment!))];
  if (names.length < 2 || found.every(({ field }) => field === "volume")) return new Map();
  const [first] = headings.keys();
  if (!names.some(isCargo) && meaningOf(first) === undefined) {
    warn(
      table,
      [table.header, first.position],
      `is ${quote(first.label)}, so ${
        listed(names)
      } are read as kinds of cargo, whose volumes add ` +
        "up. To confirm that, list them in the market's segments.",
    );
  }
  return headings;
}

function isCargo(text: string): boolean {
  return new RegExp(`^(${CARGO_WORDS})$`, "i").test(text);
}

/** A column such as "Cargo type" only describes the terminals, unless one has rows of two kinds, or it is headed "Segment" and holds only known kinds of cargo. */
export function holdsSegments(
  { segments = [] }: Table,
  { meaning, position, cells, text }: Label & { meaning?: string; cells: Cell[] },
  columns: (Label & Heading)[],
  body: Cell[][],
): boolean {
  if (meaning !== undefined) return true;
  if (cells.every((cell) => parseFigure(cell) && !segments.includes(cellText(cell)))) return false;
  if (segments.length > 0) return true;
  const values = [...new Set(cells.map(cellText))];
  if (/segment/i.test(text) && values.length > 1 && values.every(isCargo)) return true;
  const names = columns.find(({ field }) => field === "name")?.position ?? -1;
  const kinds = new Map<string, string>();
  let name = "";
  return body.filter((line) => !isNone(line[position])).some((line) => {
    name = cellText(line[names]) || name;
    const kind = headingKey(cellText(line[position]));
    return kind !== (kinds.get(name) ?? kinds.set(name, kind).get(name));
  });
}
