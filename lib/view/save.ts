import { extname } from "node:path";
import { InputError, mustBe, quote } from "../core/errors.ts";
import { localPath } from "../io/files.ts";
import { toCsv, toJson, writeWhole } from "../io/write.ts";
import { isFigure } from "./figure/figure.ts";
import { tidy } from "./tidy.ts";

function isWebPage(value: object): value is { html: string } {
  return typeof (value as { html?: unknown } | null)?.html === "string";
}

function contentOf(path: string, value: object): string {
  const extension = extname(path).toLowerCase();
  if (isFigure(value)) {
    if (extension === ".svg") return `${value.svg}\n`;
    throw new InputError(`Cannot save a figure as ${quote(path)}: the name must end in .svg.`);
  }
  if (isWebPage(value)) {
    if (extension === ".html") return value.html;
    throw new InputError(`Cannot save an explorer as ${quote(path)}: the name must end in .html.`);
  }
  if (extension === ".csv") return toCsv(tidy(value));
  if (extension === ".json") return toJson(value);
  if (extension === ".svg") {
    throw new InputError(`In the call, the value ${mustBe(value, "a figure to be saved as SVG")}`);
  }
  throw new InputError(
    `Cannot save ${quote(path)}: the name must end in .csv or .json, or in .svg for a figure.`,
  );
}

/**
 * Writes a file by its extension: a result's tidy rows as `.csv`, a result or scenario as `.json`,
 * or a figure as `.svg`. A failure leaves any old file whole. It needs permission to read and write.
 *
 * ```ts
 * import { karachi, save, solve } from "portgame";
 * export async function keep(folder: string): Promise<void> {
 *   await save(`${folder}/karachi.csv`, await solve(karachi()));
 * }
 * ```
 */
export async function save(path: string | URL, value: object): Promise<void> {
  await writeWhole(path, contentOf(localPath(path), value));
}
