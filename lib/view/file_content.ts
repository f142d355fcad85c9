// What a file of each ending holds.
import { extname } from "node:path";
import { rangesOf, sidesOf, type WhatIf } from "../analysis/ranges.ts";
import { InputError, mustBe, quote } from "../core/errors.ts";
import { refusePromises } from "../core/validation.ts";
import { toCsv, toJson } from "../io/write.ts";
import type { Origin } from "./brief/contents.ts";
import { displayed } from "./display.ts";
import { isFigure } from "./figure/figure.ts";
import { tidy } from "./tidy.ts";

function isWebPage(value: object): value is { html: string } {
  return typeof (value as { html?: unknown } | null)?.html === "string";
}

/** In a file to hand on, every what-if has its ranges, or else an illustration. */
async function ranged(value: object): Promise<object> {
  const one = async (result: object): Promise<object> => {
    if (!sidesOf(result) || "ranges" in result) return result;
    const ranges = await rangesOf(result as WhatIf);
    return ranges ? displayed({ ...result, ranges }, result) : result;
  };
  if (!Array.isArray(value)) return await one(value);
  return value.some(sidesOf) ? await Promise.all(value.map(one)) : value;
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
  if (extension === ".html") {
    return (await import("./brief/document.ts")).briefHtml(await ranged(value), origin);
  }
  if (extension === ".xlsx") {
    return (await import("./brief/workbook.ts")).workbookBytes(await ranged(value), origin);
  }
  if (extension === ".svg") {
    throw new InputError(`In the call, the value ${mustBe(value, "a figure to be saved as SVG")}`);
  }
  throw new InputError(
    `Cannot save ${quote(path)}: the name must end in .csv or .json, in .html for a brief, ` +
      "in .xlsx for a workbook, or in .svg for a figure.",
  );
}
