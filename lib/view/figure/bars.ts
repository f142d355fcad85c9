// A panel with one named row for each bar or interval.
import * as Plot from "@observablehq/plot";
import { harmless } from "../../core/characters.ts";
import { shorten, widthOf, wrap } from "../../core/lines.ts";
import { largest, roundedFigure, scaleOf, withUnit } from "../format.ts";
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
const LABEL_ROOM = 50;

/** Long names take two short lines. Where those would read alike, the second is where they differ. */
function rowLabels(names: string[], longestName: number): string[] {
  if (names.every((name) => widthOf(name) <= longestName)) return names;
  const width = Math.max(14, Math.round(longestName * 0.6));
  const lines = names.map((name) => {
    const [first = ""] = wrap(name, width);
    return [first, name.trim().slice(first.length).trim()];
  });
  const plain = lines.map(([first, rest]) => `${first}\n${shorten(rest, width)}`.trim());
  const labels = lines.map(([first, rest], at) => {
    const alike = lines.filter((one, other) => plain[other] === plain[at] && one[1] !== rest);
    if (alike.length === 0) return plain[at];
    const words = rest.split(" ");
    const shared = alike.map(([, other]) =>
      words.findIndex((word, n) => word !== other.split(" ")[n])
    );
    const from = Math.min(...shared.map((count) => count < 0 ? words.length - 1 : count));
    return `${first}\n${shorten(`…${words.slice(from).join(" ")}`, width)}`;
  });
  return labels.map((label, at) =>
    labels.some((one, other) => one === label && names[other] !== names[at])
      ? `${label} (${at + 1})`
      : label
  );
}

/** Rows go by their place, since two may have one name. */
export function namedRows(names: readonly string[], longestName: number = 20): ChartPanel {
  const labels = rowLabels(names.map((name) => harmless(name)), longestName);
  const rowHeight = ROW_HEIGHT + (labels.some((label) => label.includes("\n")) ? 6 : 0);
  return {
    height: AXES_HEIGHT + rowHeight * Math.max(2, names.length),
    marginTop: 8,
    y: {
      type: "band",
      label: null,
      domain: names.map((_, at) => at),
      tickFormat: (at: number) => labels[at],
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
      text: ({ x }) => `${x > 0 ? "+" : x < 0 ? "−" : ""}${roundedFigure(Math.abs(x), scaled)}`,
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
