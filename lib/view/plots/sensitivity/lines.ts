// A sweep of one field, as lines.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import * as Plot from "@observablehq/plot";
import type { Run } from "../../../analysis/sensitivity/runs.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { describeField } from "../../../port/scenario/field_words.ts";
import type { Chart } from "../../figure/chart.ts";
import { PALETTE } from "../../figure/colours.ts";
import { INK, type Key } from "../../figure/figure.ts";
import { scaleOf, withUnit } from "../../format.ts";

/** One value a run, which is NaN where there is no equilibrium. */
export interface Series {
  /** A terminal, port or operator. Absent for a total. */
  name: string | undefined;
  values: number[];
}

export type Drawn = Pick<Chart, "panels" | "keys">;

const MOST_DOTS = 60;

export function axisOf(
  { scenario, fields, runs }: Sweep,
  at: number,
): { label: string; values: number[] } {
  const inputs = runs.map((run) => run.inputs[at]);
  const words = describeField(scenario, fields[at]);
  const { divisor, unit } = scaleOf(inputs, words.unit);
  return { label: withUnit(words.label, unit), values: inputs.map((value) => value / divisor) };
}

function placesOf({ runs }: Sweep, status: Run["status"]): number[] {
  return runs.flatMap((run, at) => run.status === status && !isUsable(run) ? [at] : []);
}

function troubleKeys(result: Sweep): Key[] {
  const { counts } = result;
  return [
    ...placesOf(result, "approximate").length > 0
      ? [{ label: "No equilibrium found", symbol: "ring" as const }]
      : [],
    ...counts.failed > 0 ? [{ label: "Failed", symbol: "dashes" as const }] : [],
  ];
}

export function lines(result: Sweep, series: Series[], label: string): Drawn {
  const across = axisOf(result, 0);
  const x = (at: number): number => across.values[at];
  const order = across.values.map((_, at) => at).sort((one, other) => x(one) - x(other));
  const points = series.flatMap(({ name: terminal, values }) =>
    order.map((at, rank) => ({
      terminal,
      x: x(at),
      y: values[at],
      // A point between two gaps has no line to show it.
      isolated: [rank - 1, rank + 1].every((beside) => !Number.isFinite(values[order[beside]])),
    }))
  );
  const colour = series[0].name === undefined ? PALETTE[0] : "terminal";
  const dotted = points.filter(({ isolated }) => isolated || order.length <= MOST_DOTS);
  return {
    keys: troubleKeys(result),
    panels: [{
      height: 340,
      x: { label: across.label, inset: 10 },
      y: { label, grid: true, nice: true, insetBottom: 18 },
      ...colour === "terminal" && { color: { domain: series.map(({ name }) => name) } },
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
        Plot.line(points, { x: "x", y: "y", z: "terminal", stroke: colour, strokeWidth: 2 }),
        Plot.dot(dotted, { x: "x", y: "y", fill: colour, r: 2.5 }),
      ],
    }],
  };
}
