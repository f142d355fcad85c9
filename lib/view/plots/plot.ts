// Figures of the user's own.
import * as ObservablePlot from "@observablehq/plot";
import { z } from "zod";
import { parseInput } from "../../core/validation.ts";
import { checkOptions, drawChart, type FigureOptions } from "../figure/chart.ts";
import { compose, type Figure, isFigure } from "../figure/figure.ts";

/**
 * Observable Plot, for the marks that `plot` takes.
 *
 * ```ts
 * import { Plot, plot } from "portgame";
 * plot({ marks: [Plot.lineY([1, 4, 9])] });
 * ```
 */
export const Plot: typeof ObservablePlot = ObservablePlot;

/**
 * `Plot.plot` with no set-up. The title and the colour legend go inside the SVG, the margins fit
 * the labels, and each terminal has its usual colour.
 *
 * ```ts
 * import { karachi, Plot, plot, solve, tidy } from "portgame";
 * const rows = tidy(await solve(karachi()));
 * plot({ marks: [Plot.barY(rows, { x: "terminal", y: "price", fill: "terminal" })] });
 * ```
 */
export function plot(options: FigureOptions): Figure {
  checkOptions(options);
  return drawChart({ panels: [{}] }, options);
}

/** How `sideBySide` lays figures out. */
export interface SideBySideOptions {
  /** Drawn above them all. */
  title?: string;
  /** Drawn at the foot. */
  caption?: string;
  /** Figures in a row. Default: all. */
  columns?: number;
}

const callSchema = z.object({
  figures: z.array(z.custom<Figure>(isFigure, "a figure")).min(1),
  options: z.strictObject({
    title: z.string().optional(),
    caption: z.string().optional(),
    columns: z.int().min(1).optional(),
  }),
});

/**
 * Sets several figures in one SVG.
 *
 * ```ts
 * import { Plot, plot, sideBySide } from "portgame";
 * const panels = [[1, 2, 4], [4, 2, 1]].map((ys) => plot({ width: 300, marks: [Plot.lineY(ys)] }));
 * sideBySide(panels, { title: "Up and down" });
 * ```
 */
export function sideBySide(figures: readonly Figure[], options: SideBySideOptions = {}): Figure {
  parseInput(callSchema, { figures, options }, "the call");
  return compose({
    ...options,
    description: figures.map(({ title }) => title).join("; "),
    panels: figures.map(({ svg, width, height }) => ({ markup: svg, width, height })),
  });
}
