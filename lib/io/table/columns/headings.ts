// What a column's heading means.
import { distance } from "fastest-levenshtein";
import { withoutMarks } from "../../cells/footnotes.ts";
import { splitUnits, type Units } from "../../cells/units.ts";
import {
  ANY_RENT,
  type Field,
  FILLERS,
  IBERIAN_NAMES,
  NAME_WORDS,
  NAMES,
  OTHER_NAMES,
  TOTAL_WORD,
} from "./names.ts";

/** All the columns. */
export const FIELDS = Object.keys(NAMES) as Field[];
/** The columns that hold text. */
export const TEXT_FIELDS: readonly Field[] = [
  "name",
  "port",
  "operator",
  "segment",
  "shareholders",
  "paid to",
  "coalition",
  "coalition port",
  "shortfall follows steps",
];
/** The columns that describe a terminal, and that many a table without one has too. */
export const LABEL_FIELDS: readonly Field[] = ["port", "operator", "segment", "berths"];
/** The columns that hold a fraction. */
export const SHARE_FIELDS: readonly Field[] = [
  "revenue share",
  "rho",
  "EBITDA margin",
  "fixed share",
];
/** The columns that count TEU. */
export const COUNT_FIELDS: readonly Field[] = [
  "capacity",
  "volume",
  "threshold",
  "guaranteed volume",
];
/** The columns that hold money a year. */
export const YEARLY_MONEY_FIELDS: readonly Field[] = ["fixed rent", "fixed cost"];

/** The columns that hold money. */
export const MONEY_FIELDS: readonly Field[] = FIELDS.filter((field) =>
  /cost|price|rent|rate/.test(field)
);

/** A heading that is understood. */
export interface Heading extends Units {
  field: Field;
  /** Which pair of threshold and rate it belongs to, where it says. */
  step?: number;
  /** The segment that it is for, as in "Gateway price". */
  segment?: string;
  /** Which shifter of a panel it holds. */
  shifter?: string;
}

const NAME_WORD = new RegExp(`^(${NAME_WORDS})$`);
const FILLER = new RegExp(`^(${NAME_WORDS}|${FILLERS})$`);
const EASTERN_FILLER = new RegExp(
  `(${`${NAME_WORDS}|${FILLERS}`.split("|").filter((word) => /\P{ASCII}/u.test(word)).join("|")})`,
  "g",
);

function key(words: string[]): string {
  const whole = words.filter((word) => !FILLER.test(word)).join("");
  // A berth is one by its number, and movimientos are moves.
  return /^(berth|poste|movimi?entos)$/.test(whole) ? `${whole}.` : whole.replace(/s$/, "");
}

function keysOf(names: Partial<Record<Field, string>>): [string, Field][] {
  return FIELDS.flatMap((field) =>
    (names[field]?.split(", ") ?? []).map((
      name,
    ): [string, Field] => [key(headingUnits(name).words), field])
  ).filter(([name]) => name !== "");
}

const OWN_NAMES = Object.fromEntries(FIELDS.map((field) => [field, field]));
const ENGLISH_KEYS = [...keysOf({ ...OWN_NAMES, "rent per TEU": "" }), ...keysOf(NAMES)];
const IBERIAN_KEYS = new Map(keysOf(IBERIAN_NAMES));
const KEYS = new Map([...ENGLISH_KEYS, ...IBERIAN_KEYS, ...keysOf(OTHER_NAMES)]);

/** Takes out the markup of a table copied from a paper, and parts words that are run together. */
function plain(text: string): string {
  return text.replace(/<\/?[a-z]+>/g, " ").replace(/\\(?=delta|rho)/g, " ")
    .replace(/(?<!\p{L})(cap|co|[acpxrwδ])[iᵢ](?!\p{L})/giu, "$1")
    .replace(/([a-z]{3})(Per|Teu|TEU|To)/g, "$1 $2").replace(/per(teu)/gi, " per $1")
    .replace(/\b((?:19|20)\d\d)[/–-]\d{2,4}\b/g, "$1").replace(/\[\d\]/g, "");
}

/** The units in a heading, whether or not its name is known. */
export function headingUnits(text: string): Units {
  return splitUnits(plain(text.slice(0, 300)).replace(EASTERN_FILLER, " $1 "));
}

/** The meaning of a heading, if all of it is understood. */
export function parseHeading(text: string): Heading | undefined {
  if (text.length > 300 || !/\p{L}/u.test(text)) return undefined;
  const units = headingUnits(text);
  const digits = units.words.find((word) => /^\d\d?$/.test(word));
  const words = units.words.filter((word) => word !== digits && !FILLER.test(word));
  const field = words.length === 0 ? unnamedField(units) : namedField(words, units);
  if (field && fits(field, units) && (digits === undefined || field.includes("threshold"))) {
    const iberian = IBERIAN_KEYS.has(key(words)) || /\b(de|em|en|anual)\b/i.test(text);
    const power = iberian && units.power === 6 && /\bmil\b/i.test(text) ? 3 : units.power;
    return { ...units, power, field, step: digits === undefined ? undefined : Number(digits) };
  }
  // A footnote's mark may stand at the end, or before the units.
  const bare = text.split(/(?= [([])/).reduce((start, part) => withoutMarks(start + part), "");
  return bare === text ? undefined : parseHeading(bare);
}

function unnamedField({ words, currency }: Units): Field | undefined {
  return !currency && words.some((word) => NAME_WORD.test(word)) ? "name" : undefined;
}

function knownField(words: string[]): Field | undefined {
  const summed = KEYS.get(key(words).replace(TOTAL_WORD, "").replace(/s$/, ""));
  return KEYS.get(key(words)) ??
    (/^(capacity|volume|berths)$/.test(summed ?? "") ? summed : undefined);
}

function namedField(words: string[], units: Units): Field | undefined {
  const whole = knownField(words);
  if (whole === "guaranteed volume" && units.perTeu) return "shortfall rate";
  if (whole) return whole;
  if (units.perTeu && /^(revenue|turnover)$/.test(key(words))) return "price";
  // A name may be followed by its symbol or its translation, as in "Marginal cost (c)".
  for (let at = 1; at < Math.min(words.length, 6); at++) {
    const first = knownField(words.slice(0, at));
    if (first && first === knownField(words.slice(words[at] === "per" ? at + 1 : at))) return first;
  }
  const last = words[words.length - 1];
  const symbol = /^(.|co|cap|thc|delta|rho)$/.test(last) ? KEYS.get(last) : undefined;
  const ofPrice = units.percent && /^(price|revenue)$/.test(last);
  if (!ANY_RENT.test(key(symbol || ofPrice ? words.slice(0, -1) : words))) return undefined;
  if (symbol) return /rent|share/.test(symbol) ? symbol : undefined;
  if (units.percent) return "revenue share";
  if (units.perTeu) return "rent per TEU";
  return units.yearly || units.power > 0 ? "fixed rent" : undefined;
}

/** Whether the units suit the column: a cost in millions a year is not a unit cost. */
function fits(field: Field, { power, percent, teu, perTeu, yearly, currency }: Units): boolean {
  if (field === "shifter") return true;
  if (SHARE_FIELDS.includes(field)) return power === 0;
  if (percent) return false;
  // A guarantee in money is a bond or a least payment, and no volume.
  if (field === "guaranteed volume" && currency) return false;
  if (COUNT_FIELDS.includes(field)) return !perTeu;
  // Thousands of TEU are no scale for money.
  if (teu && power > 0 && !currency) return false;
  if (YEARLY_MONEY_FIELDS.includes(field)) return !perTeu;
  if (!MONEY_FIELDS.includes(field)) return power === 0;
  return perTeu || (!yearly && power < 6);
}

/** The column that a heading is probably a misspelling of. */
export function nearestField(text: string): Field | undefined {
  const { words, perTeu } = headingUnits(text);
  const name = key(words);
  if (perTeu && distance(name, "rent") <= 2) return "rent per TEU";
  const known: [string, Field][] = [...ENGLISH_KEYS, ["rentperteu", "rent per TEU"]];
  const [best] = known.filter(([other]) => other.length > 3)
    .filter(([, field]) => !LABEL_FIELDS.includes(field))
    .map(([other, field]) => ({ field, slips: distance(name, other), length: other.length }))
    .sort((one, other) => one.slips - other.slips);
  return best.slips <= (best.length > 4 ? 2 : 1) ? best.field : undefined;
}
