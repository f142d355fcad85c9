// Makes results show themselves, through properties that JSON, clones and comparisons do not see.
// Nothing here loads Plot.
import { harmlessJson } from "../core/characters.ts";
import { throwIfStopped } from "../core/stop.ts";
import { pageHtml } from "./html.ts";
import { findKind, kindOf } from "./kinds.ts";
import { inherit, labelsOf } from "./labels.ts";
import type { Labels, Page } from "./page.ts";
import { pageText } from "./text.ts";

/** The forms of one output, by media type. */
export type Bundle = { "text/plain": string } & Record<string, string>;

export function pageOf(result: unknown, full?: boolean): Page {
  return kindOf(result).describe(result, labelsOf(result), full);
}

/** Any result as plain text, whether or not it displays itself. */
export function textOf(result: unknown): string {
  return pageText(pageOf(result));
}

export function bundleOf(page: Page): Bundle {
  return { "text/html": pageHtml(page), "text/plain": pageText(page) };
}

/** Gives an object a display, which is made only when asked for and so follows any edit. */
export function showing<Shown extends object>(value: Shown, bundle: () => Bundle): Shown {
  // Every result, table and figure passes here, so Stop ends a loop over any of them.
  throwIfStopped();
  const text = (): string => bundle()["text/plain"];
  return Object.defineProperties(value, {
    [Symbol.for("Jupyter.display")]: { value: bundle, configurable: true },
    [Symbol.for("Deno.customInspect")]: { value: text, configurable: true },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: text, configurable: true },
  });
}

function attach(result: unknown, labels: Labels | undefined): void {
  const kind = findKind(result);
  if (!kind) return;
  inherit(result as object, labels);
  showing(result as object, () => {
    try {
      return bundleOf(pageOf(result));
    } catch {
      // A user who has edited a result out of shape must still be able to look at it.
      return { "text/plain": harmlessJson(result, 2) };
    }
  });
  for (const part of kind.parts?.(result) ?? []) attach(part, labels);
}

/**
 * Makes a result, and those nested in it, display themselves. `subject` is the port or game that it
 * came from, which lends its names, currency and colours.
 */
export function displayed<Result>(result: Result, subject: unknown = result): Result {
  attach(result, labelsOf(subject));
  return result;
}
