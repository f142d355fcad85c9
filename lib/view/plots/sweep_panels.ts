// The two forms of a sweep's figure: lines over one field, and heat maps over two.
import * as Plot from "@observablehq/plot";
import type { Run } from "../../analysis/sensitivity/runs.ts";
import type { Sweep } from "../../analysis/sensitivity/study.ts";
import { inWords } from "../../core/words.ts";
import type { Chart } from "../figure/chart.ts";
import { PALETTE } from "../figure/colours.ts";
import { INK, type Key } from "../figure/figure.ts";
import { scaleOf, withUnit } from "../format.ts";
import { fieldUnit } from "../measures.ts";

/** One value a run, which is NaN where there is no equilibrium. */
export interface Series {
  terminal: string | undefined;
  values: number[];
}

type Drawn = Pick<Chart, "panels" | "keys">;

const MOST_DOTS = 60;
const MOST_TICKS = 6;

function axisOf(
  { scenario, fields, runs }: Sweep,
  at: number,
): { label: string; values: number[] } {
  const inputs = runs.map((run) => run.inputs[at]);
  const { divisor, unit } = scaleOf(inputs, fieldUnit(fields[at], scenario.currency));
  return { label: withUnit(fields[at], unit), values: inputs.map((value) => value / divisor) };
}

function placesOf({ runs }: Sweep, status: Run["status"]): number[] {
  return runs.flatMap((run, at) => run.status === status ? [at] : []);
}

function troubleKeys({ counts }: Sweep, failed: Key["symbol"]): Key[] {
  return [
    ...counts.approximate > 0 ? [{ label: "No equilibrium found", symbol: "ring" as const }] : [],
    ...counts.failed > 0 ? [{ label: "Failed", symbol: failed }] : [],
  ];
}

export function lines(result: Sweep, series: Series[], label: string): Drawn {
  const across = axisOf(result, 0);
  const x = (at: number): number => across.values[at];
  const order = across.values.map((_, at) => at).sort((one, other) => x(one) - x(other));
  const points = series.flatMap(({ terminal, values }) =>
    order.map((at, rank) => ({
      terminal,
      x: x(at),
      y: values[at],
      // A point between two gaps has no line to show it.
      isolated: [rank - 1, rank + 1].every((beside) => !Number.isFinite(values[order[beside]])),
    }))
  );
  const colour = series[0].terminal === undefined ? PALETTE[0] : "terminal";
  const dotted = points.filter(({ isolated }) => isolated || order.length <= MOST_DOTS);
  return {
    keys: troubleKeys(result, "dashes"),
    panels: [{
      height: 340,
      x: { label: across.label, inset: 10 },
      y: { label, grid: true, nice: true, insetBottom: 18 },
      ...colour === "terminal" && { color: { domain: series.map(({ terminal }) => terminal) } },
      marks: [
        ...result.relative ? [Plot.ruleY([0])] : [],
        Plot.ruleX(placesOf(result, "failed"), { x, stroke: INK, strokeDasharray: "4,3" }),
        Plot.dot(placesOf(result, "approximate"), {
          x,
          frameAnchor: "bottom",
          dy: -7,
          r: 5,
          stroke: INK,
        }),
        Plot.line(points, { x: "x", y: "y", stroke: colour, strokeWidth: 2 }),
        Plot.dot(dotted, { x: "x", y: "y", fill: colour, r: 2.5 }),
      ],
    }],
  };
}

/** Each value has a cell of the same size, so values need not be evenly spaced. */
function cellScale({ label, values }: { label: string; values: number[] }): Plot.ScaleOptions {
  const domain = [...new Set(values)].sort((one, other) => one - other);
  const stride = Math.ceil(domain.length / MOST_TICKS);
  return {
    type: "band",
    label,
    domain,
    padding: 0,
    round: false,
    ticks: domain.filter((_, at) => at % stride === 0),
    tickFormat: (value: number) => inWords(value, 4),
  };
}

export function heatMaps(result: Sweep, series: Series[]): Drawn {
  const [across, up] = [axisOf(result, 0), axisOf(result, 1)];
  const place = {
    x: (at: number): number => across.values[at],
    y: (at: number): number => up.values[at],
  };
  const all = new Float64Array(series.flatMap(({ values }) => values.filter(Number.isFinite)))
    .sort();
  const [low, high] = [all[0] ?? 0, all.at(-1) ?? 0];
  const color: Plot.ScaleOptions = high - low > 1e-9 * Math.abs(high)
    ? { type: "quantize", domain: [low, high], n: 7, scheme: "viridis" }
    : { type: "ordinal", domain: all.length > 0 ? [inWords(low)] : [], range: [PALETTE[0]] };
  const cells = Math.max(...[across, up].map(({ values }) => new Set(values).size));
  const radius = Math.min(5, 70 / cells);
  return {
    keys: troubleKeys(result, "dot"),
    panels: series.map(({ terminal, values }) => ({
      heading: terminal,
      height: series.length > 1 ? 260 : 380,
      x: cellScale(across),
      y: { ...cellScale(up), reverse: true, labelAnchor: "top" },
      color,
      marks: [
        Plot.cell(placesOf(result, "equilibrium"), {
          ...place,
          fill: (at: number) => color.type === "ordinal" ? inWords(low) : values[at],
          // Cells overlap a little, since rounded coordinates would leave seams.
          inset: -0.3,
        }),
        Plot.dot(placesOf(result, "approximate"), { ...place, r: radius, stroke: INK }),
        Plot.dot(placesOf(result, "failed"), { ...place, r: 0.6 * radius, fill: INK }),
      ],
    })),
  };
}
