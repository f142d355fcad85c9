// Bytes to text, in the encodings that Windows and spreadsheets save.
import { Buffer } from "node:buffer";
import { option, phrase } from "../../core/phrase.ts";
import { InputError, quote } from "../../core/errors.ts";

const OTHER_FORMATS: [number[], string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "an old .xls workbook, or one with a password"],
  [[0x25, 0x50, 0x44, 0x46], "a PDF"],
  [[0x1f, 0x8b], "a gzip archive"],
];
const BYTE_ORDER_MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

/** Whether the bytes open with a signature. */
export function opensWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

/** The error for a file of a kind that is not read. */
export function wrongFormat(subject: string, kind: string): InputError {
  return new InputError(`Cannot read ${subject}: it is ${kind}. Save it as .xlsx, CSV or JSON.`);
}

/** Decodes a text file. A byte-order mark outranks `encoding`, which outranks detection. */
export async function decode(
  bytes: Uint8Array,
  subject: string,
  encoding?: string,
): Promise<string> {
  const format = OTHER_FORMATS.find(([signature]) => opensWith(bytes, signature));
  if (format) throw wrongFormat(subject, format[1]);
  const known = BYTE_ORDER_MARKS.find(([mark]) => opensWith(bytes, mark))?.[1] ?? encoding ??
    unmarkedUtf16(bytes);
  if (known === undefined && bytes.some((byte) => byte < 9)) {
    throw wrongFormat(subject, "a binary file, not text");
  }
  if (known === undefined || known === "utf-8") {
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch { /* Not UTF-8, so the code pages are tried. */ }
  }
  // Node's own decoder lacks most of CP949.
  const { default: iconv } = await import("iconv-lite");
  const as = (name: string): string => iconv.decode(Buffer.from(bytes), name);
  if (known !== undefined && !iconv.encodingExists(known)) {
    throw new InputError(
      phrase`${quote(known)} is no known encoding. Set ${
        option("encoding")
      } to one such as "utf-8" or "cp949".`,
    );
  }
  const text = known === undefined ? legacyText(as("windows-1252"), as("cp949")) : as(known);
  if (text !== undefined && !text.includes("\ufffd")) return text;
  const line = as("latin1").split(/[\x80-\xff]/, 1)[0].split("\n").length;
  throw new InputError(
    [
      `Cannot read ${subject}: `,
      known ? `it is not valid ${known}. ` : `the encoding of line ${line} is unclear. `,
      phrase`Save it as UTF-8, or set ${
        option("encoding")
      }, such as "windows-1252", "cp949" or "gbk".`,
    ],
  );
}

/** Digits and separators leave every other byte of UTF-16 at zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((side) =>
    start.filter((byte, at) => byte === 0 && at % 2 === side).length / start.length
  );
  if (Math.max(even, odd) < 0.25 || Math.min(even, odd) > 0.05) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Korean comes in runs of syllables, and Western accents one or two at a time. */
function legacyText(western: string, korean: string): string | undefined {
  const count = (pattern: RegExp): number => korean.match(pattern)?.length ?? 0;
  const validKorean = !korean.includes("\ufffd");
  const dense = /[\u00a1-\uffff]{4}/.test(western);
  // Chinese and Cyrillic code pages are often valid CP949 too, but come out full of Hanja.
  const hangul = count(/[가-힣]/g) > 10 * count(/\p{Script=Han}/gu);
  if (validKorean && hangul && dense && /[가-힣]{2}/.test(korean)) return korean;
  // UTF-8 with one stray byte would otherwise pass as Western, with every accent garbled.
  const garbled = /[ÂÃ][\u00a0-\u00bf]|â€/.test(western);
  return dense || garbled || (validKorean && /[\u00a1-\u00ff]{2}/.test(western))
    ? undefined
    : western;
}
