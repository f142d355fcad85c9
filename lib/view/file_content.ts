// What a file of each ending holds.
import { extname } from "node:path";
import { InputError, mustBe, quote } from "../core/errors.ts";
import { refusePromises } from "../core/validation.ts";
import { toCsv, toJson } from "../io/write.ts";
import type { Origin } from "./brief/contents.ts";
import { isFigure } from "./figure/figure.ts";
import { tidy } from "./tidy.ts";

function isWebPage(value: object): value is { html: string } {
  return typeof (value as { html?: unknown } | null)?.html === "string";
}

export async function contentOf(
  path: string,
  value: object,
  origin?: Origin,
): Promise<string | Uint8Array> {
  refusePromises({ value }, "the call");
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
  // Imported late, so that no other file waits for Plot or for the workbook's writer.
  if (extension === ".html") return (await import("./brief/document.ts")).briefHtml(value, origin);
  if (extension === ".xlsx") {
    return (await import("./brief/workbook.ts")).workbookBytes(value, origin);
  }
  if (extension === ".svg") {
    throw new InputError(`In the call, the value ${mustBe(value, "a figure to be saved as SVG")}`);
  }
  throw new InputError(
    `Cannot save ${quote(path)}: the name must end in .csv or .json, in .html for a brief, ` +
      "in .xlsx for a workbook, or in .svg for a figure.",
  );
}
