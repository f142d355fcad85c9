// Which code page some bytes are in, going by how common the resulting characters are.
import { Buffer } from "node:buffer";
// Node's own decoder lacks most of CP949.
import iconv from "iconv-lite";
import { sum } from "../../core/numbers.ts";
import { CHINESE, JAPANESE, KOREAN, TRADITIONAL } from "./common_characters.ts";

/** Text, with the encoding that gave it. */
export interface Reading {
  encoding: string;
  text: string;
}

interface CodePage {
  encoding: string;
  /** The characters of ports, and then the everyday ones. */
  ranks: string[];
  /** The first bytes of the characters that its standard puts in the first level. */
  firstLevel: [number, number];
  /** A head start. Korean has the fewest characters, so that bytes fit it by chance least often. */
  start?: number;
}

const KANA = String.fromCharCode(...Array.from({ length: 188 }, (_, at) => 0x3041 + at));
const WITH_KANA = [JAPANESE[0] + "ターミナルコンテ", JAPANESE[1] + KANA];
const CODE_PAGES: CodePage[] = [
  { encoding: "cp949", ranks: KOREAN, firstLevel: [0xb0, 0xc8], start: 1 },
  { encoding: "gbk", ranks: CHINESE, firstLevel: [0xb0, 0xd7] },
  { encoding: "shift_jis", ranks: WITH_KANA, firstLevel: [0x88, 0x97] },
  { encoding: "euc-jp", ranks: WITH_KANA, firstLevel: [0xb0, 0xcf] },
  {
    encoding: "big5",
    ranks: CHINESE.map((rank, at) => rank + TRADITIONAL[at]),
    firstLevel: [0xa4, 0xc6],
  },
];
/** The log of how much likelier a character is in real text than in bytes misread, by its rank. */
const WEIGHTS = { ports: 3.5, everyday: 1.5, firstLevel: -1, rare: -4 };
/** The lead that settles it: odds of about 12 to 1. */
const CLEAR = 2.5;

/** The text of some bytes, unless they are not valid in the encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  const text = iconv.decode(Buffer.from(bytes), encoding);
  return text.includes("\ufffd") ? undefined : text;
}

/** Whether `decodeAs` knows the name. */
export const isEncoding: (name: string) => boolean = iconv.encodingExists;

function weightOf(character: string, { encoding, ranks, firstLevel }: CodePage): number {
  if (ranks[0].includes(character)) return WEIGHTS.ports;
  if (ranks[1].includes(character)) return WEIGHTS.everyday;
  // The code pages put much the same punctuation at the same bytes.
  if (/[\u3000-\u3011\uff01-\uff5e※×·\u2010-\u201d]/.test(character)) return 0;
  const [lead, trail] = iconv.encode(character, encoding);
  // Below 0xa1, a second byte belongs to the extension of an EUC code page.
  const extended = firstLevel[0] === 0xb0 && trail < 0xa1;
  const first = lead >= firstLevel[0] && lead <= firstLevel[1] && !extended;
  return first ? WEIGHTS.firstLevel : WEIGHTS.rare;
}

/** Western accents come one or two at a time, and inside words. */
function looksWestern(text: string, rivalled: boolean): boolean {
  // UTF-8 with one stray byte would otherwise pass, with every accent garbled.
  if (/[\u00a1-\uffff]{4}|[ÂÃ][\u00a0-\u00bf]|â€/.test(text)) return false;
  const outsideWords = text.replace(/(?<=[a-z])[ß-öø-ÿ]{2}|(?<=[A-Z])Ç[ÃÕ]/gi, "");
  return !rivalled || !/[\u00a1-\u00ff]{2}|[ƒˆ‰‹]/.test(outsideWords);
}

/** The one clear reading, or else those that are close, with the likeliest first. */
export function likelyReadings(bytes: Uint8Array): { clear?: Reading; close: Reading[] } {
  const close = CODE_PAGES.flatMap((page) => {
    const text = decodeAs(bytes, page.encoding);
    if (text === undefined) return [];
    // A name that comes again is no new evidence.
    const characters = [...new Set(text.match(/\P{ASCII}/gu))];
    const score = (page.start ?? 0) + sum(characters.map((character) => weightOf(character, page)));
    return [{ encoding: page.encoding, text, score }];
  }).sort((one, other) => other.score - one.score);
  const [best, next] = close;
  const text = decodeAs(bytes, "windows-1252");
  const western = text !== undefined && looksWestern(text, close.length > 0);
  const leads = best && best.score >= Math.max(0, next?.score ?? 0) + CLEAR;
  // One accent and the letter after it may make a common character by chance.
  const apart = /[\u3040-\ud7a3]{2}|(?<![a-z])[\u3040-\ud7a3](?![a-z])/i;
  if (leads && (!western || apart.test(best.text))) return { clear: best, close };
  return { clear: western ? { encoding: "windows-1252", text } : undefined, close };
}
