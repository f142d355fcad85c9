// Tells what a source is, by its content, and loads only the library that it needs.
import { InputError, quote } from "../core/errors.ts";
import { refusePromises } from "../core/validation.ts";
import { decode, opensWith, wrongFormat } from "./text/decode.ts";
import { localPath, readBytes } from "./files.ts";
import type { Grid, Rating } from "./cells/grid.ts";
import { looksLikeJson, parseJson } from "./json.ts";
import { checkBytes } from "./limits.ts";
import type { ReadOptions } from "./options.ts";

/** What a source held: the cells of a table, or else a value such as JSON gives. */
export interface Loaded {
  /** What an error calls the source. */
  subject: string;
  value?: unknown;
  /** Splits the source into cells, in the way that rates best. A `year` chooses among sheets. */
  grid?(rate: Rating, year?: number): Promise<Grid>;
}

const ZIP = [0x50, 0x4b, 3, 4];

/** Loads a path, text or bytes, and passes any other value through. */
export async function load(
  source: unknown,
  options: ReadOptions,
  format?: "json",
): Promise<Loaded> {
  if (typeof source === "string" && isPasted(source)) {
    checkBytes("the text", source.length);
    return loadText({ text: source }, "the text", format);
  }
  if (typeof source === "string" || source instanceof URL) {
    const path = localPath(source);
    const stated = /\.jsonc?$/i.test(path) ? "json" : format;
    return await loadBytes(await readBytes(path), quote(path), options, stated);
  }
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    checkBytes("the file", source.byteLength);
    return await loadBytes(new Uint8Array(source), "the file", options, format);
  }
  refusePromises(source, "the source");
  return { subject: Array.isArray(source) ? "the rows" : "the object", value: source };
}

function isPasted(text: string): boolean {
  return /[\r\n]/.test(text) || /^\{\s*"|^[{[].*[}\]]$|^\/\*/.test(text.trim());
}

async function loadBytes(
  bytes: Uint8Array,
  subject: string,
  options: ReadOptions,
  format?: "json",
): Promise<Loaded> {
  if (!opensWith(bytes, ZIP)) {
    return loadText(await decode(bytes, subject, options.encoding), subject, format);
  }
  if (format === "json") throw new InputError(`Cannot read ${subject}: it must be JSON.`);
  const { gridOfWorkbook } = await import("./workbook/workbook.ts");
  return {
    subject,
    grid: (rate, year = options.year) => gridOfWorkbook(bytes, subject, { ...options, year }, rate),
  };
}

function loadText(
  { text: raw, detected }: { text: string; detected?: string },
  subject: string,
  format?: "json",
): Loaded {
  // A code fence comes along when text is copied from a page. Its lines stay, to keep the count.
  const text = raw.replace(/^\ufeff+/, "").replace(/^```\w*[ \t]*$/gm, "");
  const start = text.trimStart();
  if (start === "") throw new InputError(`Cannot read ${subject}: it is empty.`);
  if (/^<(\?xml|!doctype|html|table)/i.test(start)) throw wrongFormat(subject, "HTML or XML");
  if (format === "json" || looksLikeJson(start)) {
    return { subject, value: parseJson(text, subject) };
  }
  return {
    subject,
    async grid(rate): Promise<Grid> {
      const { gridOfText } = await import("./text/delimited.ts");
      return { ...gridOfText(text, subject, rate), choice: detected && `the encoding ${detected}` };
    },
  };
}
