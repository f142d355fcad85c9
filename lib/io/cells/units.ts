// Scales and currencies, as headings, cells and notes write them.
import { CURRENCIES, DOLLARS, SCALES, UNIT_WORDS, YEAR } from "./unit_words.ts";

/** What surrounds a number or a column's name. */
export interface Units {
  /** The scale, as a power of ten. */
  power: number;
  percent: boolean;
  /** A code such as `EUR`, or a sign such as `$`, where one is given. */
  currency?: string;
  /** It counts TEU. */
  teu: boolean;
  perTeu: boolean;
  yearly: boolean;
  /** The words that are not units, folded. */
  words: string[];
}

function eastern(words: Map<string, unknown>): string {
  return [...words.keys()].filter((word) => /[\u3040-\ud7a3]/.test(word))
    .sort((one, other) => other.length - one.length).join("|");
}

// These scripts put no spaces between words. A sign such as 万, 元 or 원 is also part of many names,
// so it is a unit only beside another one, or alone.
const EASTERN_UNITS = new RegExp(
  `(${eastern(SCALES)})?(?:(${eastern(UNIT_WORDS)})|(${eastern(CURRENCIES)})(?![\\u3040-\\ud7a3]))`,
  "g",
);
const LEAD_IN = /^(in|en|em|units?|einheit|unidad(es|e)?|unite|单位|單位|単位|단위)$/;

/** Text in lower case, without Latin accents, and with "per" for a slash. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/(?<=[a-z])[\u0300-\u036f]+/gi, "").normalize("NFC")
    .toLowerCase().replaceAll("ß", "ss").replaceAll("/", " per ");
}

/** Gives each unit one spelling, with spaces around it. */
function spelt(text: string): string {
  return fold(
    text.replace(/10([³⁴⁶⁹])/g, "10^$1").replace(
      /[⁰¹²³⁴-⁹]/g,
      (mark, at, whole) => whole[at - 1] === "^" ? mark : " ",
    ),
  )
    .replace(/(?<![\d,.])(?:[x×] ?)?10[,. ]?000(?![,. ]?\d)|\bten thousands?\b/g, " 10^4 ")
    .replace(
      /(?<![\d,.])(?:[x×] ?)?(?:1|['’`]?)((?:[,.' ]?000){1,3})s?(?!\d)/g,
      (_, zeros) => ` 10^${zeros.replace(/\D/g, "").length} `,
    )
    .replace(/\bmiles de millones\b|\bmil millones\b/g, "bn")
    .replace(/\bu\.s\. ?(\$|dollars?)?|\bus[ -](\$|dollars?)/g, " usd ")
    .replace(
      /\b([a-z]{1,2})\$/g,
      (whole, land) => DOLLARS.has(land) ? ` ${DOLLARS.get(land)} ` : whole,
    )
    .replace(/\b(k|m|mn|mio|tsd)(teus?|evp|usd|eur|gbp|krw)\b/g, "$1 $2")
    .replace(/\b(usd|eur|gbp|krw)(k|m|mn|bn)\b/g, "$1 $2")
    .replace(/\bt ?€|\bteur\b/g, " k eur ")
    .replace(/\b(jahres|gesamt|container|terminal)(?=[a-z]{4})/g, "$1 ")
    .replace(/teu['’]s\b/g, "teu").replace(/1? ?teu ?(당|当たり|当り|あたり)/g, " per teu ")
    .replace(/(?<=\d) ?(年度?|년도?)/g, " ").replace(
      /(?<![\u3040-\ud7a3])(设计|設計)?年(?![度間间份])(?=[\u4e00-\u9fff]{2})/g,
      " annual ",
    )
    .replace(EASTERN_UNITS, " $1 $2$3 ")
    .replace(/\bp\.a\b\.?|\ba[lo] ano\b/g, " annual ").replace(/\bper cent\b/g, "%");
}

function tokensOf(text: string): string[] {
  return (text.match(/10\^\d|[a-z]+|[^\P{L}a-z]+|\d+|[%\p{Sc}]/gu) ?? [])
    .map((token) => UNIT_WORDS.get(token) ?? token);
}

function powerOf(token = ""): number | undefined {
  return token.startsWith("10^") ? Number(token[3]) : SCALES.get(token);
}

function currencyOf(token: string): string | undefined {
  return CURRENCIES.get(token) ?? token.match(/\p{Sc}/u)?.[0];
}

function unitsOf(tokens: string[]): Units {
  const units: Units = {
    power: 0,
    percent: false,
    teu: false,
    perTeu: false,
    yearly: false,
    words: [],
  };
  for (let at = 0; at < tokens.length; at++) {
    const [token, next = ""] = [tokens[at], tokens[at + 1]];
    const [power, currency] = [powerOf(token), currencyOf(token)];
    if (token === "per" && (next === "teu" || YEAR.test(next))) {
      units[next === "teu" ? "perTeu" : "yearly"] = true;
      at++;
    } else if (token === "annual") units.yearly = true;
    else if (token === "%") units.percent = true;
    else if (token === "teu") units.teu = true;
    else if (power !== undefined) {
      // A heading in two languages gives its scale twice.
      if (power !== units.power || powerOf(tokens[at - 1])) units.power += power;
    } else if (currency) units.currency = units.currency?.match(/^[A-Z]{3}$/)?.[0] ?? currency;
    else if (!(/^(de|d|of)$/.test(token) && powerOf(tokens[at - 1]))) units.words.push(token);
  }
  return units;
}

/** Takes the units out of a text. A unit that is not understood stays among the words. */
export function splitUnits(text: string): Units {
  return unitsOf(tokensOf(spelt(text)));
}

/** Units that a title or a note gives. They are `firm` unless they stand amid other words. */
export type NotedUnits = Units & { firm: boolean };

/** The units in prose: in "Traffic, thousand TEU", but not in "3 million TEU" or "K Line". */
export function notedUnits(text: string): NotedUnits[] {
  return spelt(text.slice(0, 500)).split(/[,;:、()[\]]/).flatMap((clause) => {
    const tokens = tokensOf(clause);
    const isUnit = (at: number): boolean =>
      at < tokens.length && !unitsOf(tokens.slice(at, at + 2)).words.includes(tokens[at]) ||
      (/^(de|d|of)$/.test(tokens[at]) && powerOf(tokens[at - 1]) !== undefined);
    const found: NotedUnits[] = [];
    for (let start = 0, end = 0; start < tokens.length; start = ++end) {
      while (isUnit(end)) end++;
      const [units, before] = [unitsOf(tokens.slice(start, end)), tokens[start - 1] ?? ""];
      const amount = /^\d+$/.test(before) && !/^(19|20)\d\d$/.test(before) ||
        /^\d+$/.test(tokens[end] ?? "") && units.power === 0;
      const paired =
        [units.power, units.currency, units.teu || units.perTeu].filter(Boolean).length > 1;
      const alone = start === 0 && end === tokens.length;
      const firm = LEAD_IN.test(before) || alone || (start === 0 && paired);
      const letter = end === start + 1 && /^(k|m|mm|mi|miles)$/.test(tokens[start]);
      if (amount || letter || !(units.power || units.currency)) continue;
      if (firm || paired) found.push({ ...units, firm });
    }
    return found;
  });
}
