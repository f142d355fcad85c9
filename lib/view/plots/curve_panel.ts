// One panel of `plotProfitCurves`: what a player gets as one of its choices moves.
import * as Plot from "@observablehq/plot";
import { inWords } from "../../core/words.ts";
import type { Point } from "../../numeric/line_search.ts";
import type { ChartPanel } from "../figure/chart.ts";
import { INK } from "../figure/figure.ts";
import { scaleOf, withUnit } from "../format.ts";

export const MOST_PANELS = 12;
export const CURVE_POINTS = 121;

interface Curve {
  name: string;
  /** Whose colour it has. */
  player: string;
  curve: Point[];
  /** The choice now made, which is one of the curve's points. */
  present: number;
  /** The choices of a player who mixes, in place of `present`. */
  drawn?: { at: number; chance: number }[];
  peak: Point;
  across: string;
  up: { word: string; unit?: string };
}

export function curvePanel(
  { name, player, curve, present, drawn, peak, across, up }: Curve,
): ChartPanel {
  const { divisor, unit } = scaleOf(curve.map(({ value }) => value), up.unit);
  // Plot leaves a gap at NaN.
  const place = {
    x: "at",
    y: ({ value }: Point): number => value > -Infinity ? value / divisor : NaN,
  };
  const ends = [curve[0].at, curve[curve.length - 1].at];
  const summit = peak.value === -Infinity
    ? "all ruled out"
    : `${ends.includes(peak.at) ? "highest" : "peak"} ${inWords(peak.at, 4)}`;
  const rings = (drawn ?? [{ at: present }]).map((choice) => ({
    ...choice,
    ...curve.find(({ at }) => at === choice.at),
  }));
  return {
    heading: drawn
      ? `${name}: draws ${drawn.map(({ at }) => inWords(at, 4)).join(" or ")}`
      : `${name}: at ${inWords(present, 4)}, ${summit}`,
    height: 210,
    x: { label: across, ticks: 4 },
    y: { label: withUnit(up.word, unit), ticks: 4, grid: true, inset: 8 },
    marks: [
      Plot.line(curve.map((point) => ({ ...point, player })), {
        ...place,
        stroke: "player",
        strokeWidth: 2,
      }),
      Plot.dot(rings, { ...place, r: 6, stroke: INK }),
      Plot.dot(drawn ? rings : [peak], { ...place, r: 3, fill: INK }),
      drawn &&
      Plot.text(rings, { ...place, text: ({ chance }) => `${inWords(100 * chance, 3)}%`, dy: 18 }),
    ],
  };
}
