// Scales and currencies, as headings and cells write them.

/** What surrounds a number or a column's name. */
export interface Units {
  /** The scale, as a power of ten. */
  power: number;
  percent: boolean;
  /** A sign such as `$`, where one is given. */
  currency?: string;
  perTeu: boolean;
  yearly: boolean;
  /** The words that are not units, in lower case. */
  words: string[];
}

function byWord<Value>(entries: [Value, string][]): Map<string, Value> {
  return new Map(
    entries.flatMap(([value, words]) => words.split(" ").map((word) => [word, value])),
  );
}

const SCALES = byWord([
  [3, "k thousand thousands thsd tsd 천"],
  [4, "만"],
  [5, "lakh lakhs"],
  [6, "m mm mn mil mill mio mln million millions 백만"],
  [7, "crore crores"],
  [8, "억"],
  [9, "bn billion billions 십억"],
]);
const CURRENCIES = byWord([
  ["$", "$ usd dollar dollars 달러"],
  ["€", "€ eur euro euros"],
  ["£", "£ gbp"],
  ["₩", "₩ krw won 원"],
  ["¥", "¥ jpy yen cny rmb yuan"],
  ["Rs", "₹ rs inr pkr lkr rupee rupees"],
  ..."aed aud brl cad chf dkk egp hkd idr mxn myr ngn nok nzd php pln sar sek sgd thb twd vnd zar"
    .split(" ").map((code): [string, string] => [code.toUpperCase(), code]),
]);
const DOLLARS = new Set(["AUD", "CAD", "HKD", "MXN", "NZD", "SGD", "TWD"]);

/** Whether two currencies can be the same one. */
export function sameCurrency(one: string, other: string): boolean {
  return one === other || (one === "$" && DOLLARS.has(other)) ||
    (other === "$" && DOLLARS.has(one));
}

/** Takes the units out of a text. A unit that is not understood stays among the words. */
export function splitUnits(text: string): Units {
  const units: Units = { power: 0, percent: false, perTeu: false, yearly: false, words: [] };
  const tokens = text.replace(/10([³⁶⁹])/, "10^$1").normalize("NFKC").toLowerCase()
    .replace(
      /(?<![\d,.])(?:[x×] ?)?(?:1|['’`]?)((?:[,.' ]?000){1,3})s?(?!\d)/g,
      (_, zeros) => ` 10^${zeros.replace(/\D/g, "").length} `,
    )
    .replace(/\bus ?\$|\bu\.s\.|\bus(?= dollar)/g, " $ ")
    .replace(/\b(k|m|mn)(teus?|usd|eur|gbp|krw)\b/g, "$1 $2")
    .replace(/\b(usd|eur|gbp|krw)(k|m|mn|bn)\b/g, "$1 $2")
    .replace(/(백만|십억|천|만|억)(원|달러)/g, " $1 $2")
    .replace(/\bp\.a\b\.?/g, " annual ")
    .replace(/\bper cent\b/g, "%")
    .replace(/\//g, " per ")
    .match(/10\^\d|[a-z]+|[^\P{L}a-z]+|\d+|[%\p{Sc}]/gu) ?? [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, next = ""] = [tokens[at], tokens[at + 1]];
    const power = token.startsWith("10^") ? Number(token[3]) : SCALES.get(token);
    if (token === "per" && /^teus?$/.test(next)) units.perTeu = true;
    else if (token === "per" && /^(year|yr|y|a|annum)$/.test(next)) {
      units.yearly = true;
      at++;
    } else if (/^(annual|annually|yearly|연간)$/.test(token)) units.yearly = true;
    else if (/^(%|percent|percentage|pct)$/.test(token)) units.percent = true;
    else if (power !== undefined) units.power += power;
    else if (CURRENCIES.has(token)) units.currency = CURRENCIES.get(token);
    else if (/\p{Sc}/u.test(token)) units.currency = token;
    else if (!/^teus?$/.test(token)) units.words.push(token);
  }
  return units;
}

const SCALE_NOTE = new RegExp(
  String.raw`(?:\bin|\bunits?:?|단위 ?:?|\() ?(\p{Sc}|[a-z]{2,3}\$? )? ?(thousands?|millions?|` +
    String.raw`billions?|lakhs?|crores?|mn\b|mio|[km] ?(?=teu|usd|\$)|1[,. ]?000(?![\d,])|` +
    "['’]?000|천|백만|만|억)",
  "iu",
);

/** The power of ten that a title or a footnote sets, as "All figures in thousands" does, or 0. */
export function statedScale(text: string): number {
  const start = text.slice(0, 500);
  const { power, words } = splitUnits(start);
  return words.length === 0 ? power : splitUnits(start.match(SCALE_NOTE)?.[2] ?? "").power;
}
