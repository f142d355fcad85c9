// Bytes to text, in the encodings that Windows and spreadsheets save.
import { option, phrase } from "../../core/phrase.ts";
import { InputError, quote } from "../../core/errors.ts";
import type { Reading } from "./code_pages.ts";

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

/** The encoding that a byte-order mark gives. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([mark]) => opensWith(bytes, mark))?.[1];
}

/** Decodes a text file. A byte-order mark outranks `encoding`, which outranks detection. */
export async function decode(
  bytes: Uint8Array,
  subject: string,
  encoding?: string,
): Promise<{ text: string; detected?: string }> {
  const format = OTHER_FORMATS.find(([signature]) => opensWith(bytes, signature));
  if (format) throw wrongFormat(subject, format[1]);
  const known = markedEncoding(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  if (known === undefined && bytes.some((byte) => byte < 9)) {
    throw wrongFormat(subject, "a binary file, not text");
  }
  if (known === undefined || known === "utf-8") {
    try {
      return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
    } catch { /* Not UTF-8, so the code pages are tried. */ }
  }
  const { decodeAs, isEncoding, likelyReadings } = await import("./code_pages.ts");
  if (known === undefined) {
    const { clear, close } = likelyReadings(bytes);
    if (clear) return { text: clear.text, detected: clear.encoding };
    const line = decodeAs(bytes, "latin1")!.split(/[\x80-\xff]/, 1)[0].split("\n").length;
    throw undecoded(subject, `the encoding of line ${line} is unclear${samples(close)}`);
  }
  if (!isEncoding(known)) {
    throw new InputError([
      `${quote(known)} is no known encoding. `,
      phrase`Set ${option("encoding")} to one such as "utf-8" or "cp949".`,
    ]);
  }
  const text = decodeAs(bytes, known);
  if (text === undefined) throw undecoded(subject, `it is not valid ${known}`);
  return { text };
}

function samples(readings: Reading[]): string {
  const shown = readings.slice(0, 3)
    .map(({ encoding, text }) => `${quote(text.match(/\P{ASCII}{1,12}/u)?.[0])} in ${encoding}`);
  return shown.length > 0 ? `: it has ${shown.join(", or ")}` : "";
}

function undecoded(subject: string, reason: string): InputError {
  return new InputError([
    phrase`Cannot read ${subject}: ${reason}. Save it as UTF-8, or set ${option("encoding")}, `,
    'such as "windows-1252", "cp949", "gbk" or "shift_jis".',
  ]);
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
