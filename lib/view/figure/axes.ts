// Plot cannot measure text. A first drawing tells what the ticks say, and so what room they need.
import type * as Plot from "@observablehq/plot";
import { pixelsOf } from "./figure.ts";
import type { SvgNode } from "./serialize.ts";
import { indices } from "../../core/numbers.ts";

export type Drawing = SvgNode & { scale(name: string): Plot.Scale | undefined };

const TICK_GAP = 6;
const SLANT = 40;

export function textsOf(drawing: Drawing, mark: string): string[] {
  return [...drawing.querySelectorAll(`[aria-label="${mark}"] text`)]
    .map(({ textContent }) => textContent);
}

function tickWidths(drawing: Drawing, axis: string): number[] {
  return [...drawing.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((text) =>
    Math.max(...[...text.childNodes].map(({ textContent }) => pixelsOf(textContent ?? "")), 0)
  );
}

function hasCategories(drawing: Drawing, axis: string): boolean {
  return /band|point/.test(drawing.scale(axis)?.type ?? "");
}

/** Margins that fit the ticks, and ticks that fit the x axis. The user's own choices stand. */
export function roomFor(drawing: Drawing, options: Plot.PlotOptions): Plot.PlotOptions {
  const widest = (axis: string): number => Math.max(0, ...tickWidths(drawing, axis));
  const beside = (axis: string): number => widest(axis) + (hasCategories(drawing, axis) ? 30 : 12);
  const across = tickWidths(drawing, "x");
  const margins = {
    marginLeft: Math.max(36, beside("y")),
    marginRight: Math.max(16, (across.at(-1) ?? 0) / 2, beside("fy")),
    marginTop: drawing.scale("fx") ? 48 : 28,
    marginBottom: 40,
  };
  const length = Number(drawing.getAttribute("width")) - margins.marginLeft - margins.marginRight;
  const fitting = length / (widest("x") + TICK_GAP);
  const x = { ...options.x };
  if (across.length > fitting && hasCategories(drawing, "x")) {
    x.tickRotate ??= -SLANT;
    margins.marginBottom += widest("x") * Math.sin(SLANT * Math.PI / 180);
    margins.marginLeft = Math.max(margins.marginLeft, widest("x") * 0.7);
  } else if (across.length > fitting && typeof (x.ticks ?? 0) === "number") {
    // Plot gives up to half as many ticks again as it is asked for.
    x.ticks = Math.max(1, fitting / 1.6);
  }
  return { ...options.margin === undefined && margins, ...options, x };
}

/** Whole years, at most six of them. */
export function yearTicks(count: number): number[] {
  const step = [1, 2, 5, 10].find((size) => count <= 6 * size) ?? 20;
  return indices(count).filter((year) => year % step === 0);
}
