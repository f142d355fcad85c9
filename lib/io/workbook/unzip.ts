// The XML parts of a workbook, unpacked within a limit.
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { checkBytes, MOST_UNPACKED_BYTES } from "../limits.ts";

/** Deflate expands at most 1032 times, so one step overshoots the limit by 8 MB at worst. */
const STEP_BYTES = 2 ** 13;

const isXml = (name: string): boolean => /\.(xml|rels)$/.test(name);

/** The text of each XML part, by its path in the archive. */
export function unpackXml(bytes: Uint8Array, subject: string): Map<string, string> {
  const check = (size: number): void =>
    checkBytes(`${subject} once unpacked`, size, MOST_UNPACKED_BYTES);
  let stated = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }): boolean {
      if (isXml(name)) check(stated += originalSize);
      return false;
    },
  });

  // The stated sizes may be false, so the real ones are counted as the parts stream out.
  const parts = new Map<string, string>();
  let unpacked = 0;
  let unfinished = 0;
  const archive = new Unzip((file) => {
    if (!isXml(file.name)) return;
    const decoder = new TextDecoder();
    let text = "";
    unfinished++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      check(unpacked += chunk.length);
      text += decoder.decode(chunk, { stream: !final });
      if (!final) return;
      parts.set(file.name, text);
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  if (unfinished > 0) throw new Error("a part is cut short");
  return parts;
}
