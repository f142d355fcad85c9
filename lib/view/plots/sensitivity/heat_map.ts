// A sweep of two fields. Its cells are the pixels of one image, so that a fine grid stays small.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import { Buffer } from "node:buffer";
import * as Plot from "@observablehq/plot";
import { encode } from "fast-png";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { indices } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import type { ChartPanel } from "../../figure/chart.ts";
import { pixelsOf } from "../../figure/figure.ts";
import { axisOf, type Drawn, type Series } from "./lines.ts";

/** Neither is in the colour scales. */
const TROUBLES = [
  { status: "approximate", label: "No equilibrium found", colour: "#aaa" },
  { status: "failed", label: "Failed", colour: "#000" },
] as const;
const SHADES = 256;
/** A coarse grid is enlarged to about this many pixels, for viewers that would blur its cells. */
const SHARP = 300;
const MOST_TICKS = 6;
const RAMP = { gap: 10, width: 10 };

/** Multiples of 1, 2 or 5 times a power of ten. */
function roundTicks(low: number, high: number): number[] {
  if (!(high > low)) return [low];
  const least = (high - low) / MOST_TICKS;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((size) => size * power >= least * (1 - 1e-9))!;
  const first = Math.ceil(low / step - 1e-9);
  return indices(Math.floor(high / step + 1e-9) - first + 1)
    .map((at) => Number(((first + at) * step).toPrecision(12)));
}

/** Each value has a cell of the same size. Uneven values are ticked by name, and even ones roundly. */
function cellAxis(result: Sweep, field: number): { cells: number[]; count: number; scale: object } {
  const { label, values } = axisOf(result, field);
  const sorted = [...new Set(values)].sort((one, other) => one - other);
  const places = new Map(sorted.map((value, at) => [value, at]));
  const [count, low, high] = [sorted.length, sorted[0], sorted[sorted.length - 1]];
  const step = (high - low) / (count - 1);
  const even = count > 1 &&
    sorted.every((value, at) => Math.abs(value - low - at * step) <= 1e-6 * step);
  const asTyped = count <= MOST_TICKS && sorted.every((one) => +one.toPrecision(3) === one);
  const ticks = new Map(
    even && !asTyped
      ? roundTicks(low, high).map((value) => [(value - low) / step, inWords(value, 10)])
      : indices(count).filter((at) => at % Math.ceil(count / MOST_TICKS) === 0)
        .map((at) => [at, inWords(sorted[at], 3)]),
  );
  const tickFormat = (at: number): string => ticks.get(at) ?? "";
  return {
    count,
    cells: values.map((value) => places.get(value)!),
    scale: {
      type: "linear",
      label,
      domain: [-0.5, count - 0.5],
      ticks: [...ticks.keys()],
      tickFormat,
    },
  };
}

/** The red, green and blue of any CSS colour, by way of Plot's interpolation. */
function channelsOf(colour: string): number[] {
  const scale = Plot.scale({ color: { type: "linear", domain: [0, 1], range: [colour, colour] } });
  return (String(scale.apply(0)).match(/\d+/g) ?? []).slice(0, 3).map(Number);
}

/** `rows` run from the bottom up. */
function imageOf(rows: number[][][]): string {
  const [across, down] = [rows[0].length, rows.length].map((count) => Math.ceil(SHARP / count));
  const [width, height] = [rows[0].length * across, rows.length * down];
  const data = new Uint8Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    const row = rows[Math.floor((height - 1 - y) / down)];
    for (let x = 0; x < width; x++) data.set(row[Math.floor(x / across)], 3 * (y * width + x));
  }
  const png = encode({ width, height, data, channels: 3 }, { zlib: { level: 9 } });
  return `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
}

/** The colours of one panel. Changes that go both ways are red and blue, with white at 0. */
function shadesOf(values: number[], relative: boolean, chosen: Plot.ScaleOptions = {}) {
  const sorted = new Float64Array(values.filter(Number.isFinite)).sort();
  const low = sorted[0] ?? 0;
  const top = sorted.at(-1) ?? 0;
  const high = top - low > 1e-9 * Math.abs(top) ? top : low;
  const own: Plot.ScaleOptions = relative && low < 0 && high > 0 && !chosen.range
    ? { type: "diverging", scheme: "rdbu", pivot: 0 }
    : { type: "linear", ...!chosen.range && { scheme: "viridis" } };
  const scale = Plot.scale({ color: { ...own, domain: [low, high], ...chosen } });
  const ramp = indices(SHADES).map((at) =>
    channelsOf(scale.apply(low + (high - low) * at / (SHADES - 1)))
  );
  const place = (value: number): number => high > low ? (value - low) / (high - low) : 0.5;
  return {
    ramp,
    ticks: sorted.length === 0 ? [] : roundTicks(low, high).map((value) => (
      { share: place(value), text: inWords(value, high > low ? 10 : 5) }
    )),
    shade: (value: number): number[] => ramp[Math.round(place(value) * (SHADES - 1))],
  };
}

/** The image in the frame, and its colour ramp in the right margin. */
function picture(rows: number[][][], { ramp, ticks }: ReturnType<typeof shadesOf>): Plot.Markish {
  const [cells, legend] = [imageOf(rows), imageOf(ramp.map((shade) => [shade]))];
  const [across, up] = [rows[0].length - 0.5, rows.length - 0.5];
  return (_index, scales, _values, { width, marginRight }, { document }) => {
    const [left, right] = [-0.5, across].map((end) => scales.x!(end));
    const [top, bottom] = [up, -0.5].map((end) => scales.y!(end));
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    const add = (name: string, attributes: object, text: string = ""): void => {
      const node = document.createElementNS("http://www.w3.org/2000/svg", name);
      for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, `${value}`);
      node.textContent = text;
      group.appendChild(node);
    };
    const upright = { y: top, height: bottom - top, preserveAspectRatio: "none" };
    const sharp = { ...upright, style: "image-rendering:pixelated" };
    add("image", { ...sharp, x: left, width: right - left, href: cells });
    const x = width - marginRight + RAMP.gap;
    if (ticks.length > 0) add("image", { ...upright, x, width: RAMP.width, href: legend });
    for (const { share, text } of ticks) {
      const y = bottom - share * (bottom - top);
      add("text", { x: x + RAMP.width + 4, y, dy: "0.32em", "text-anchor": "start" }, text);
    }
    return group;
  };
}

/** Each panel has its own scale, so that a difference in level hides no effect. */
export function heatMaps(result: Sweep, series: Series[], color?: Plot.ScaleOptions): Drawn {
  const [across, up] = [cellAxis(result, 0), cellAxis(result, 1)];
  const troubles = TROUBLES.filter(({ status }) =>
    result.runs.some((run) => run.status === status && !isUsable(run))
  );
  const marked = new Map(troubles.map(({ status, colour }) => [`${status}`, channelsOf(colour)]));
  return {
    keys: troubles.map(({ label, colour }) => ({ label, colour })),
    panels: series.map(({ name, values }): ChartPanel => {
      const shades = shadesOf(values, result.relative, color);
      const rows = indices(up.count).map((): number[][] => []);
      result.runs.forEach((run, at) =>
        rows[up.cells[at]][across.cells[at]] =
          (isUsable(run) ? undefined : marked.get(run.status)) ?? shades.shade(values[at]) ??
            [255, 255, 255]
      );
      const labels = Math.max(0, ...shades.ticks.map(({ text }) => pixelsOf(text)));
      return {
        heading: name,
        height: series.length > 1 ? 260 : 380,
        marginRight: RAMP.gap + RAMP.width + 6 + labels,
        x: across.scale,
        y: up.scale,
        marks: [picture(rows, shades), Plot.frame()],
      };
    }),
  };
}
