// A waiting cost through given points, such as a berth simulation's. Between them it is the monotone
// cubic of Fritsch and Butland (PCHIP). Past the last it goes on along the slope of the last stretch.
// Below the first it falls to 0 as a power of utilization, with no break in its slope.
import { z } from "zod";
import { notNegative } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { CostOf, Curve, Load, Shape, WaitingKind } from "./kind.ts";
import { roots } from "./polynomial.ts";

/** Above this, a utilization is taken to be a percentage typed as a whole number. */
const MOST_UTILIZATION = 10;
const MOST_POINTS = 200;

type Points = CostOf<"table">["points"];

/** From `start` on, the cost is a cubic in the utilization past `start`. The last is a line. */
interface Piece {
  start: number;
  coefficients: [number, number, number, number];
}

function piecesOf(points: Points): Piece[] {
  const widths = points.slice(1).map(([end], at) => end - points[at][0]);
  const secants = widths.map((width, at) => (points[at + 1][1] - points[at][1]) / width);
  const slopes = points.map(([utilization, cost], at) => {
    if (at === 0) return utilization > 0 && cost === 0 ? 0 : secants[0];
    if (at === secants.length) return secants[at - 1];
    const [before, after] = [2 * widths[at] + widths[at - 1], widths[at] + 2 * widths[at - 1]];
    return (before + after) / (before / secants[at - 1] + after / secants[at]);
  });
  return points.map(([start, cost], at) => {
    const [width, secant, slope, next] = [widths[at], secants[at], slopes[at], slopes[at + 1]];
    return {
      start,
      coefficients: next === undefined ? [cost, slope, 0, 0] : [
        cost,
        slope,
        (3 * secant - 2 * slope - next) / width,
        (slope + next - 2 * secant) / width ** 2,
      ],
    };
  });
}

class TableCurve implements Curve {
  constructor(
    private readonly pieces: Piece[],
    private readonly capacity: number,
    private readonly priceCoefficient: number,
  ) {}

  congest(load: Load): void {
    const { pieces, priceCoefficient } = this;
    const utilization = load.volume / this.capacity;
    let low = 0;
    for (let high = pieces.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (pieces[middle].start <= utilization) low = middle;
      else high = middle - 1;
    }
    const { start, coefficients: [cost, slope, square, cube] } = pieces[low];
    const past = utilization - start;
    if (past < 0) {
      const exponent = cost > 0 ? slope * start / cost : 0;
      const value = load.congestion = priceCoefficient * cost * (utilization / start) ** exponent;
      load.stiffness = 1 - exponent * value;
      load.stiffnessSlope = -exponent * exponent * value;
      return;
    }
    const first = slope + past * (2 * square + 3 * cube * past);
    const second = 2 * square + 6 * cube * past;
    load.congestion = priceCoefficient * (cost + past * (slope + past * (square + past * cube)));
    load.stiffness = 1 - priceCoefficient * utilization * first;
    load.stiffnessSlope = -priceCoefficient * utilization * (first + utilization * second);
  }
}

/** The stiffness turns where f′ + u f″ is 0, and revenue is convex where 1 − b (2 u f′ + u² f″) < 0. */
function shapeOf(points: Points, priceCoefficient: number): Shape {
  const shape: Shape = { folded: [], convex: [], turns: [] };
  piecesOf(points).forEach(({ start, coefficients: [, slope, square, cube] }, at) => {
    shape.turns.push(start);
    const width = points[at + 1]?.[0] - start;
    if (!(width > 0)) return;
    // Each is a polynomial in the utilization past `start`.
    const growth = (weight: number): number[] => [
      weight * slope + 2 * square * start,
      2 * square * (weight + 1) + 6 * cube * start,
      3 * cube * (weight + 2),
    ];
    shape.turns.push(...roots(growth(1), width).map((past) => start + past));
    const curvature = [...growth(2), 0].map((value, power, all) =>
      Number(power === 0) - priceCoefficient * (start * value + (all[power - 1] ?? 0))
    );
    const ends = [0, ...roots(curvature, width), width];
    ends.slice(1).forEach((end, place) => {
      const middle = (ends[place] + end) / 2;
      if (curvature.reduceRight((value, next) => value * middle + next, 0) >= 0) return;
      shape.convex.push([start + ends[place], start + end]);
    });
  });
  return shape;
}

const utilizationSchema = notNegative.max(
  MOST_UTILIZATION,
  `a share of capacity, up to ${MOST_UTILIZATION} (80% is 0.8)`,
);
const pairs = `a list of 2 to ${MOST_POINTS} points, each [utilization, cost]`;
const pointsSchema = z.array(
  z.tuple([utilizationSchema, notNegative], "[utilization, cost]"),
  pairs,
)
  .min(2, pairs).max(MOST_POINTS, pairs)
  .superRefine((points, context) =>
    points.slice(1).forEach(([utilization, cost], before) => {
      const [lastUtilization, lastCost] = points[before];
      const refuse = (place: number, message: string): void =>
        context.addIssue({ code: "custom", path: [before + 1, place], message });
      if (utilization <= lastUtilization) {
        refuse(0, `above the utilization before it, ${lastUtilization}: points go in rising order`);
      } else if (cost < lastCost) {
        refuse(
          1,
          `at least the cost before it, ${lastCost}: waiting cannot fall as a terminal fills`,
        );
      }
    })
  );

export const table: WaitingKind<CostOf<"table">> = {
  kind: "table",
  fields: { points: pointsSchema },
  numbers: { points: { label: "Waiting cost at point ", unit: "perTeu" } },
  formula: "f(u) is a smooth, rising curve through points [u, f]",
  flag: "U1,COST1,U2,COST2,...",
  fromNumbers: (numbers) => ({
    points: numbers.flatMap((_, at) => at % 2 ? [] : [numbers.slice(at, at + 2)]),
  }),
  words: ({ points }) =>
    "a smooth curve through " +
    points.map(([utilization, cost]) => `${inWords(cost)} at u = ${inWords(utilization)}`).join(
      ", ",
    ),
  curve: ({ points }, { capacity }, priceCoefficient) =>
    new TableCurve(piecesOf(points), capacity, priceCoefficient),
  shape: ({ points }, priceCoefficient) => shapeOf(points, priceCoefficient),
};
