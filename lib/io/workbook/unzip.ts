// The XML parts of a workbook, as the archive's directory lists them, unpacked within a limit.
import { Buffer } from "node:buffer";
// @ts-types="@types/yauzl"
import yauzl from "yauzl";
import { checkBytes, MOST_PARTS, MOST_UNPACKED_BYTES } from "../limits.ts";

/** Folders, pictures and embedded files. An XML part may have any other name. */
const NOT_XML =
  /\/$|\/(media|embeddings)\/|\.(bin|data|vml|png|jpe?g|gif|bmp|tiff?|[ew]mf|svg|pdf)$/;

/** Each XML part, by its path in the archive in lower case. */
export async function unpackXml(bytes: Uint8Array, subject: string): Promise<Map<string, Buffer>> {
  // The stated sizes may be false, so the real ones are counted as the parts stream out.
  const archive = await yauzl.fromBufferPromise(Buffer.from(bytes), { validateEntrySizes: false });
  if (archive.entryCount > MOST_PARTS) throw new Error(`it has over ${MOST_PARTS} parts`);
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  for await (const entry of archive.eachEntry()) {
    const path = entry.fileName.toLowerCase();
    if (NOT_XML.test(path)) continue;
    if (parts.has(path)) throw new Error(`it holds ${path} twice`);
    const chunks: Buffer[] = [];
    for await (const chunk of await archive.openReadStreamPromise(entry)) {
      checkBytes(`${subject} once unpacked`, unpacked += chunk.length, MOST_UNPACKED_BYTES);
      chunks.push(chunk);
    }
    parts.set(path, Buffer.concat(chunks));
  }
  return parts;
}
