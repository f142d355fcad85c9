// A panel with one named row for each bar or interval.
import * as Plot from "@observablehq/plot";
import { harmless } from "../../core/characters.ts";
import { shorten } from "../../core/lines.ts";
import { inWords } from "../../core/words.ts";
import { largest, scaleOf, withUnit } from "../format.ts";
import type { ChartPanel } from "./chart.ts";

export interface Bar {
  name: string;
  /** `null` keeps the row, and says that it has no figure. */
  value: number | null;
  colour: string;
}

/** The colour of whatever is not one terminal. */
export const NEUTRAL = "#777";
/** More rows than this cannot be read. */
export const MOST_BARS = 30;
const ROW_HEIGHT = 24;
const AXES_HEIGHT = 60;
const LABEL_ROOM = 44;

/** Rows go by their place, since two names may be alike once shortened. */
export function namedRows(names: readonly string[], longestName: number = 20): ChartPanel {
  return {
    height: AXES_HEIGHT + ROW_HEIGHT * Math.max(2, names.length),
    marginTop: 8,
    y: {
      type: "band",
      label: null,
      domain: names.map((_, at) => at),
      tickFormat: (at: number) => shorten(harmless(names[at]), longestName),
      tickSize: 0,
      padding: 0.25,
    },
  };
}

/** A narrow panel has room for few digits, so thousands are scaled as well. */
export function axisScale(
  values: readonly number[],
  unit: string,
): { divisor: number; unit?: string } {
  const top = largest(values);
  return top >= 1e4 && top < 1e6
    ? { divisor: 1e3, unit: `thousand ${unit}` }
    : scaleOf(values, unit);
}

export function valueAxis(label: string, unit: string | undefined): ChartPanel["x"] {
  return {
    label: withUnit(label, unit),
    labelAnchor: "right",
    labelArrow: "none",
    grid: true,
    nice: true,
    ticks: 4,
  };
}

interface BarOptions {
  /** More values that the axis must hold, for marks that the caller adds. */
  others?: number[];
  longestName?: number;
  /** What a row without a value says. */
  absent?: string;
  /** Whether each bar shows its value. */
  labelled?: boolean;
}

export function barPanel(
  { heading, label, unit }: { heading: string; label: string; unit: string },
  bars: Bar[],
  { others = [], longestName, absent = "no figure", labelled = false }: BarOptions = {},
): ChartPanel & { divisor: number } {
  const values = [...bars.map(({ value }) => value ?? 0), ...others];
  const { divisor, unit: scaled } = axisScale(values, unit);
  const rows = bars.map((bar, at) => ({ ...bar, at }));
  const missing = rows.filter(({ value }) => value === null);
  const leftwards = Math.max(...values) < -Math.min(...values);
  const drawn = rows.flatMap(({ value, at }) => value === null ? [] : { x: value / divisor, at });
  const labels = [-1, 1].map((side) =>
    Plot.text(drawn.filter(({ x }) => (Math.sign(x) || (leftwards ? -1 : 1)) === side), {
      x: "x",
      y: "at",
      text: ({ x }) => `${x > 0 ? "+" : x < 0 ? "−" : ""}${inWords(Math.abs(x), 3)}`,
      textAnchor: side > 0 ? "start" : "end",
      dx: 3 * side,
    })
  );
  return {
    heading,
    divisor,
    ...namedRows(bars.map(({ name }) => name), longestName),
    x: {
      ...valueAxis(label, scaled),
      ...values.every((value) => value === 0) && { domain: [-1, 1] },
      ...labelled && {
        insetLeft: Math.min(...values) < 0 ? LABEL_ROOM : 0,
        insetRight: Math.max(...values) > 0 ? LABEL_ROOM : 0,
        nice: false,
        ticks: [0],
      },
    },
    color: { type: "identity" },
    marks: [
      Plot.barX(rows.filter(({ value }) => value !== null), {
        x: ({ value }) => value / divisor,
        y: "at",
        fill: "colour",
        fillOpacity: 0.7,
      }),
      Plot.text(missing, {
        x: 0,
        y: "at",
        text: () => absent,
        textAnchor: leftwards ? "end" : "start",
        dx: leftwards ? -4 : 4,
      }),
      Plot.ruleX([0]),
      ...labelled ? labels : [],
    ],
  };
}
