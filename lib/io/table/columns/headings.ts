// What a column's heading means.
import { distance } from "fastest-levenshtein";
import { splitUnits, type Units } from "../../cells/units.ts";

/** Each column, with the other names that people give it. The paper's symbol comes last. */
const NAMES = {
  "name": "terminal, terminals, 터미널, 터미널명, 이름",
  "capacity": "design capacity, 하역능력, 처리능력, cap",
  "unit cost": "cost, marginal cost, operating cost, operation cost, variable cost, " +
    "unit operating cost, unit operation cost, 단위비용, c",
  "attractiveness": "alternative specific constant, asc, a",
  "user cost": "user cost constant, other user cost, shipper cost, co",
  "price": "charge, tariff, thc, unit price, 하역료, 요금, 가격, p",
  "volume": "throughput, traffic, 물동량, 처리량, x",
  "fixed price": "regulated price, regulated tariff",
  "fixed rent": "rent fixed, fixed fee, fixed rental fee, fixed rental charge, 고정임대료, r",
  "rent per TEU": "unit rent, variable rent, w",
  "revenue share": "revenue sharing, share of revenue, rent revenue share, delta, δ",
  "threshold": "rent threshold, volume threshold",
  "rent above threshold": "rate above threshold, fee above threshold, rent above, rate above",
  "paid to": "rent paid to, pays to, pays rent to",
  "coalition": "alliance",
  "rho": "coalition rho, ρ",
};

/** A column of the table format. */
export type Field = keyof typeof NAMES;
/** All the columns. */
export const FIELDS = Object.keys(NAMES) as Field[];
/** The columns that hold text. */
export const TEXT_FIELDS: readonly Field[] = ["name", "paid to", "coalition"];
/** The columns that hold a fraction. */
export const SHARE_FIELDS: readonly Field[] = ["revenue share", "rho"];
/** The columns that count TEU. */
export const COUNT_FIELDS: readonly Field[] = ["capacity", "volume", "threshold"];

/** A heading that is understood. */
export interface Heading extends Units {
  field: Field;
  /** Which pair of threshold and rate it belongs to, where it says. */
  step?: number;
}

const FILLER = new RegExp(
  "^(in|of|the|current|observed|actual|estimated?|est|average|avg|handling|handled|container|" +
    "terminals?|name|label|text|fraction|i|fy|(19|20)\\d\\d)$",
);
const ANY_RENT = /^(rent|rental|lease|concession|royalty|fee|임대료)(fee|charge|rent)?$/;

function key(words: string[]): string {
  return words.filter((word) => !FILLER.test(word)).join("").replace(/s$/, "");
}

const KEYS = new Map(
  FIELDS.flatMap((field) =>
    [...(field === "rent per TEU" ? [] : [field]), ...NAMES[field].split(", ")]
      .map((name): [string, Field] => [key(name.split(" ")), field])
  ).filter(([name]) => name !== ""),
);

/** Takes out the markup of a table copied from a paper, and parts words that are run together. */
function plain(text: string): string {
  return text.replace(/<\/?[a-z]+>/g, " ").replace(/\\(?=delta|rho)/g, " ")
    .replace(/(?<!\p{L})(cap|co|[acpxrwδ])[iᵢ](?!\p{L})/giu, "$1")
    .replace(/([a-z]{3})(Per|Teu|TEU|To)/g, "$1 $2").replace(/per(teu)/gi, " per $1")
    .replace(/\b((?:19|20)\d\d)[/–-]\d{2,4}\b/g, "$1").replace(/\[\d\]|[¹²]$/g, "");
}

/** The units in a heading, whether or not its name is known. */
export function headingUnits(text: string): Units {
  return splitUnits(plain(text.slice(0, 300)));
}

/** The meaning of a heading, if all of it is understood. */
export function parseHeading(text: string): Heading | undefined {
  if (text.length > 300 || !/\p{L}/u.test(text)) return undefined;
  const units = headingUnits(text);
  const digits = units.words.find((word) => /^\d\d?$/.test(word));
  const words = units.words.filter((word) => word !== digits && !FILLER.test(word));
  const field = words.length === 0 ? unnamedField(units) : namedField(words, units);
  if (field === undefined || !fits(field, units)) return undefined;
  if (digits !== undefined && !field.includes("threshold")) return undefined;
  return { ...units, field, step: digits === undefined ? undefined : Number(digits) };
}

function unnamedField({ words, currency }: Units): Field | undefined {
  return !currency && words.some((word) => /^(name|terminals?)$/.test(word)) ? "name" : undefined;
}

function namedField(words: string[], units: Units): Field | undefined {
  const whole = KEYS.get(key(words));
  if (whole) return whole;
  // A name may be followed by its symbol, as in "Marginal cost (c)".
  const last = words[words.length - 1];
  const symbol = /^(.|co|cap|thc|delta|rho)$/.test(last) ? KEYS.get(last) : undefined;
  if (symbol && KEYS.get(key(words.slice(0, -1))) === symbol) return symbol;
  const ofPrice = units.percent && /^(price|revenue)$/.test(last);
  if (!ANY_RENT.test(key(symbol || ofPrice ? words.slice(0, -1) : words))) return undefined;
  if (symbol) return /rent|share/.test(symbol) ? symbol : undefined;
  if (units.percent) return "revenue share";
  if (units.perTeu) return "rent per TEU";
  return units.yearly || units.power > 0 ? "fixed rent" : undefined;
}

/** Whether the units suit the column: a cost in millions a year is not a unit cost. */
function fits(field: Field, { power, percent, perTeu, yearly }: Units): boolean {
  if (SHARE_FIELDS.includes(field)) return power === 0;
  if (percent) return false;
  if (COUNT_FIELDS.includes(field) || field === "fixed rent") return !perTeu;
  if (TEXT_FIELDS.includes(field) || field === "attractiveness") return power === 0;
  return perTeu || (!yearly && power < 6);
}

/** The column that a heading is probably a misspelling of. */
export function nearestField(text: string): Field | undefined {
  const { words, perTeu } = headingUnits(text);
  const name = key(words);
  if (perTeu && distance(name, "rent") <= 2) return "rent per TEU";
  const known: [string, Field][] = [...KEYS, ["rentperteu", "rent per TEU"]];
  const [best] = known.filter(([other]) => other.length > 3)
    .map(([other, field]) => ({ field, slips: distance(name, other), length: other.length }))
    .sort((one, other) => one.slips - other.slips);
  return best.slips <= (best.length > 4 ? 2 : 1) ? best.field : undefined;
}
