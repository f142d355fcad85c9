// Bytes from the file system, with its errors in plain words.
import { open, readdir } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, messageOf, quote, suggest } from "../core/errors.ts";
import { checkBytes } from "./limits.ts";

const CHUNK_BYTES = 2 ** 16;
const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is a file, not a folder",
  EEXIST: "a part of its path is a file, not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** The code of a file system error, such as `"ENOENT"`. */
export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Restates a failure to read or write. */
export function fileError(action: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const reason = REASONS[errorCode(error) ?? ""] ?? messageOf(error);
  return new InputError(`Cannot ${action} ${quote(path)}: ${reason}.`);
}

/** The path that a string or a file URL names. */
export function localPath(location: string | URL): string {
  if (typeof location === "string" && location.trim() !== "") {
    if (!/^(file|https?|ftp):\/\//i.test(location)) return location;
  }
  try {
    return fileURLToPath(location);
  } catch {
    const shown = quote(location instanceof URL ? location.href : location);
    throw new InputError(`The path is ${shown}, but must name a file on this computer.`);
  }
}

/** Reads a file within the size limit. It counts as it goes, since a pipe states no size. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const file = await open(path);
    try {
      const stated = (await file.stat()).size;
      checkBytes(quote(path), stated);
      const chunks: BlobPart[] = [];
      for (let size = 0;;) {
        const chunk = new Uint8Array(CHUNK_BYTES);
        const { bytesRead } = await file.read(chunk, 0, CHUNK_BYTES, null);
        if (bytesRead === 0) return new Uint8Array(await new Blob(chunks).arrayBuffer());
        checkBytes(quote(path), size += bytesRead);
        chunks.push(chunk.slice(0, bytesRead));
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    const failure = fileError("read", path, error);
    if (errorCode(error) !== "ENOENT") throw failure;
    const hint = suggest(basename(path), await readdir(dirname(path)).catch(() => []));
    throw hint.endsWith("?") ? new InputError(`${failure.message} ${hint}`) : failure;
  }
}
