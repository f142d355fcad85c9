// What every plot function shares: its own panels and words, overlaid with the user's options.
import type * as Plot from "@observablehq/plot";
import { z } from "zod";
import { parseOptions } from "../../core/validation.ts";
import { InputError, mustBe } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import { compose, type Figure, type Key } from "./figure.ts";
import { checkedMarks, isMark } from "./marks.ts";
import { drawPanel } from "./panel.ts";
import { warningLines } from "./warnings.ts";

/** The options of `Plot.plot`. */
export type PlotOptions = NonNullable<Parameters<(typeof Plot)["plot"]>[0]>;

/**
 * Plot's options, which override a figure's own. `marks` are added to every panel. `width` is the
 * whole figure's and `height` is each panel's.
 */
export interface FigureOptions extends PlotOptions {
  /** Drawn inside the SVG. */
  title?: string;
  /** Drawn under the title. */
  subtitle?: string;
  /** Drawn at the foot. */
  caption?: string;
  /** Panels in a row, where a figure has several. */
  columns?: number;
}

export interface Chart {
  /** What is drawn: a result, or else `{ warnings }`. No option takes its warnings off the figure. */
  result?: object;
  title?: string;
  caption?: string;
  /** Entries of the legend besides those of the colour scale. */
  keys?: Key[];
  /** Who has first claim on each colour: the `roster` of the result's labels. */
  roster?: string[];
  panels: ChartPanel[];
}

export type ChartPanel = PlotOptions & { heading?: string };

const size = z.number().min(50).max(10_000).optional();

/** Checks the options that are ours, with any that one plot adds. The rest are Plot's to judge. */
export function checkOptions(options: FigureOptions, shape: z.ZodRawShape = {}): void {
  if (isMark(options)) {
    throw new InputError("In the call, the options are a mark. Give it as { marks: [mark] }.");
  }
  const schema = z.looseObject({
    title: z.string().optional(),
    subtitle: z.string().optional(),
    caption: z.string().optional(),
    columns: z.int().min(1).optional(),
    marks: z.array(z.unknown()).optional(),
    width: size,
    height: size,
    ...shape,
  });
  parseOptions(schema, options);
}

export function wrongResult(value: unknown, expected: string): InputError {
  return new InputError(`In the call, the result ${mustBe(value, expected)}`);
}

export function drawChart(chart: Chart, options: FigureOptions): Figure {
  const count = chart.panels.length;
  const columns = Math.min(count, options.columns ?? (count === 4 ? 2 : 3));
  const width = (options.width ?? [640, 720][columns - 1] ?? 290 * columns) / columns;
  const added = checkedMarks(options.marks ?? []);
  const panels = chart.panels.map(({ heading, ...own }) => {
    const scales = (["x", "y", "color"] as const)
      .map((name) => [name, { ...own[name], ...options[name] }]);
    const marks = [...own.marks ?? [], ...added];
    const merged = { ...own, ...options, ...Object.fromEntries(scales), marks, width };
    return drawPanel(merged, { heading, roster: chart.roster });
  });
  return compose({
    title: options.title ?? chart.title,
    subtitle: options.subtitle,
    caption: options.caption ?? chart.caption,
    warnings: warningLines(chart.result, options.subtitle),
    description: options.ariaLabel ?? panels[0].description,
    legend: [...panels[0].legend, ...chart.keys ?? []],
    panels,
    columns,
  });
}

/** A sentence for the caption where only the first `most` of `count` terminals are drawn. */
export function cutNotes(most: number, count: number): string[] {
  return count > most ? [`The first ${most} of ${inWords(count)} terminals are drawn.`] : [];
}
