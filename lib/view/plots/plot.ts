// Figures of the user's own.
import * as ObservablePlot from "@observablehq/plot";
import { z } from "zod";
import { InputError } from "../../core/errors.ts";
import { parseInput } from "../../core/validation.ts";
import { checkOptions, drawChart, type FigureOptions, type PlotOptions } from "../figure/chart.ts";
import { compose, type Figure, isFigure } from "../figure/figure.ts";
import { isMark } from "../figure/marks.ts";
import { newDocument } from "../figure/panel.ts";

/** Where the caller has a document of its own, Plot's element is what it expects. */
function drawn(options: FigureOptions = {}): unknown {
  const { window } = globalThis as { window?: PlotOptions };
  return (options?.document ?? window?.document) ? ObservablePlot.plot(options) : plot(options);
}

function withPlotMethod<Made>(made: Made): Made {
  if (!isMark(made)) return made;
  const value = function (this: Made, { marks = [], ...options }: FigureOptions = {}): unknown {
    return drawn({ ...options, marks: [...marks, this as ObservablePlot.Markish] });
  };
  return Object.defineProperty(made, "plot", { value, configurable: true, writable: true });
}

/** Each mark gets its own method, since the host program may share Plot's prototypes. */
const MAKES_MARKS: ProxyHandler<(...parts: unknown[]) => unknown> = {
  apply: (make, self, parts) => withPlotMethod(Reflect.apply(make, self, parts)),
  construct: (make, parts, target) => withPlotMethod(Reflect.construct(make, parts, target)),
};

/**
 * Observable Plot, for the marks that `plot` takes. `Plot.plot(options)` and `mark.plot(options)`
 * draw as `plot` does, unless they are given a `document`.
 *
 * ```ts
 * import { Plot } from "portgame";
 * Plot.plot({ marks: [Plot.lineY([1, 4, 9])] });
 * Plot.lineY([1, 4, 9]).plot({ title: "Squares" });
 * ```
 *
 * @category Plots
 */
export const Plot:
  & { plot(options?: FigureOptions & { document?: undefined }): Figure }
  & typeof ObservablePlot = {
    ...Object.fromEntries(
      Object.entries<unknown>(ObservablePlot).map(([name, value]) => [
        name,
        typeof value === "function" ? new Proxy(value as () => unknown, MAKES_MARKS) : value,
      ]),
    ),
    plot: drawn,
    legend: (options = {}) =>
      ObservablePlot.legend({ document: newDocument(), ...options } as typeof options),
  } as typeof Plot;

/**
 * `Plot.plot` with no set-up. The title and the colour legend go inside the SVG, the margins fit
 * the labels, and each terminal has its usual colour. A mark alone stands for `{ marks: [mark] }`,
 * and a result as a mark's data stands for its `tidy` rows.
 *
 * ```ts
 * import { karachi, Plot, plot, solve, tidy } from "portgame";
 * const rows = tidy(await solve(karachi()));
 * plot({ marks: [Plot.barY(rows, { x: "terminal", y: "price", fill: "terminal" })] });
 * ```
 *
 * @param options Plot's options, with `marks`, or else a mark.
 * @category Plots
 */
export function plot(options: FigureOptions | NonNullable<PlotOptions["marks"]>[number]): Figure {
  const given = (isMark(options) ? { marks: [options] } : options) as FigureOptions;
  checkOptions(given);
  if (!given.marks && !given.x && !given.y) {
    throw new InputError("In the options, marks is missing, so there is nothing to draw.");
  }
  return drawChart({ panels: [{}] }, given);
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
 *
 * @param figures The figures, in reading order.
 * @param options A title, a caption, and the figures in a row.
 * @category Plots
 */
export function sideBySide(figures: readonly Figure[], options: SideBySideOptions = {}): Figure {
  parseInput(callSchema, { figures, options }, "the call");
  return compose({
    ...options,
    description: figures.map(({ title }) => title).join("; "),
    panels: figures.map(({ svg, width, height }) => ({ markup: svg, width, height })),
  });
}
