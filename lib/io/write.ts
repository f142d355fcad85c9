// Results as CSV and JSON, and files that are written whole or not at all.
import {
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  rm,
  rmdir,
  stat,
  writeFile,
} from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { harmlessJson } from "../core/characters.ts";
import { InputError, mustBe, quote } from "../core/errors.ts";
import { keysOf } from "../core/groups.ts";
import { refusePromises } from "../core/validation.ts";
import { inWords } from "../core/words.ts";
import { errorCode, fileError, localPath } from "./files.ts";

const ROWS_IN_A_BLOCK = 10_000;
/** A string cannot be much longer. */
const LONGEST_CSV = 400_000_000;
const MOST_JSON_VALUES = 10_000_000;
const ENDING_SIGNALS: NodeJS.Signals[] = process.platform === "win32"
  ? ["SIGINT"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Writes rows as CSV, with a column for every key that any row has. Text that a spreadsheet would
 * run as a formula gets a leading apostrophe, which `readScenario` takes off again.
 *
 * ```ts
 * import { toCsv } from "portgame";
 *
 * console.log(toCsv([{ name: "=East", profit: -2 }])); // name,profit and then "'=East",-2
 * ```
 *
 * @param rows Flat rows, such as `tidy` gives.
 * @category Plots
 */
export function toCsv(rows: readonly Record<string, string | number | boolean | null>[]): string {
  refusePromises({ rows }, "the call");
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== "object" || row === null)) {
    throw new InputError(`In the call, rows ${mustBe(rows, "a list of objects")}`);
  }
  if (rows.length === 0) return "";
  const keys = keysOf(rows);
  const line = (cells: unknown[]): string => `${cells.map(csvCell).join(",")}\n`;
  let text = line(keys);
  // Joined in blocks, since a line takes several times its length until it is joined.
  for (let from = 0; from < rows.length; from += ROWS_IN_A_BLOCK) {
    text += rows.slice(from, from + ROWS_IN_A_BLOCK)
      .map((row) => line(keys.map((key) => Object.hasOwn(row, key) ? row[key] : null))).join("");
    if (text.length > LONGEST_CSV) {
      throw new InputError(
        `These ${inWords(rows.length)} rows pass a CSV's limit of ${inWords(LONGEST_CSV)} ` +
          "characters. Write them in parts.",
      );
    }
  }
  return text;
}

function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (typeof value !== "string") {
    throw new InputError(`A cell ${mustBe(value, "text, a number, true, false or null")}`);
  }
  // Text that already opens with an apostrophe gets one more, so that reading can undo it.
  const text = value.replace(/^(?='*[=+\-@\t\r])/, "'");
  // Semicolons and tabs are quoted too, since spreadsheets in some languages split at them.
  return /^'|[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Counts no further than the limit, and no deeper than `depth`, so that a cycle ends. */
function valuesIn(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null || depth === 0) return 1;
  let count = 0;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if ((count += valuesIn(item, depth - 1)) > MOST_JSON_VALUES) break;
  }
  return count;
}

/** Writes a scenario or a result as indented JSON that is safe to print, and ends in a line break. */
export function toJson(value: unknown): string {
  if (valuesIn(value, 12) > MOST_JSON_VALUES) {
    throw new InputError(
      `This result holds more than ${
        inWords(MOST_JSON_VALUES)
      } values, the limit of a JSON file. ` +
        "Save the part of it that you need.",
    );
  }
  const text = harmlessJson(value, 2);
  if (text !== "undefined" && !(value instanceof Promise)) return `${text}\n`;
  throw new InputError(`Cannot write ${quote(value)} as JSON.`);
}

/**
 * Writes a file so that a failure leaves the old one whole. It makes missing folders, follows a
 * symbolic link and keeps the file's mode. A `.csv` or `.tsv` file gets a byte-order mark, without
 * which Excel garbles all but ASCII.
 */
export async function writeWhole(path: string | URL, text: string | Uint8Array): Promise<void> {
  const named = localPath(path);
  if (typeof text !== "string" && !(text instanceof Uint8Array)) {
    throw new InputError(`In the call, text ${mustBe(text, "text")}`);
  }
  const content = typeof text === "string" && /\.[ct]sv$/i.test(named)
    ? text.replace(/^\ufeff?/, "\ufeff")
    : text;
  try {
    const existing = await stat(named).catch((error) => {
      if (errorCode(error) !== "ENOENT") throw error;
    });
    if (existing?.isDirectory() || /[\\/]$/.test(named)) {
      throw new InputError(`Cannot write ${quote(named)}: it is a folder, not a file.`);
    }
    // A pipe or a device cannot be replaced, only written to.
    if (existing && !existing.isFile()) return await writeFile(named, content);
    // A rename would get round a file's being read-only.
    if (existing) await (await open(named, "r+")).close();
    const target = await linkTarget(named);
    await uninterrupted(() => replace(target, content, existing?.mode));
  } catch (error) {
    throw fileError("write", named, error);
  }
}

/**
 * Holds back Ctrl-C and other requests to end the program until the work is over, so that no
 * temporary file is left. The signal is then sent again, unless the program handles it itself.
 */
async function uninterrupted(work: () => Promise<void>): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const listeners = ENDING_SIGNALS.map((signal) => ({
    signal,
    note: (): void => void (received = signal),
  }));
  for (const { signal, note } of listeners) process.on(signal, note);
  try {
    await work();
  } finally {
    for (const { signal, note } of listeners) process.off(signal, note);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}

/** Follows links by hand, since the last may point to a file that is yet to be made. */
async function linkTarget(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : linkTarget(resolve(await realpath(dirname(path)), link));
}

async function replace(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  const folder = dirname(path);
  const firstMade = await mkdir(folder, { recursive: true });
  const temporary = join(folder, `.${crypto.randomUUID()}.tmp`);
  try {
    const file = await open(temporary, "wx", mode);
    try {
      await file.writeFile(content);
      if (mode !== undefined) await file.chmod(mode & 0o777);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    for (let made = resolve(folder); firstMade && made.startsWith(resolve(firstMade));) {
      await rmdir(made).catch(() => {});
      made = dirname(made);
    }
    throw error;
  }
}
