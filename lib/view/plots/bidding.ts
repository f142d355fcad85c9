import * as Plot from "@observablehq/plot";
import type { Bid, Bidding } from "../../game/coevolution/bidding.ts";
import { InputError } from "../../core/errors.ts";
import type { GameSolution } from "../../game/solve_game.ts";
import type { Solution } from "../../port/solve/solve.ts";
import { checkOptions, drawChart, type FigureOptions, wrongResult } from "../figure/chart.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { counted, scaleOf, withUnit } from "../format.ts";
import { isBidding, labelsOfBid } from "../kinds/game/bidding.ts";
import { labelsOf } from "../labels.ts";

/** Two round numbers closer than this share of the axes would overlap. */
const CLEARANCE = 0.03;

/** The rounds whose numbers have room to be drawn. */
function numberedRounds(points: number[][], spans: number[]): number[] {
  const kept: number[] = [];
  points.forEach((point, round) => {
    const clear = (other: number): boolean =>
      point.some((value, axis) => Math.abs(value - points[other][axis]) > CLEARANCE * spans[axis]);
    if (kept.every(clear)) kept.push(round);
  });
  return kept;
}

/**
 * Two players' bids in the plane of their payoffs. Each concedes round by round, until a bid lies
 * at or beyond both dashed lines, which mark the least that each accepts in the last round.
 *
 * ```ts
 * import { duopoly, plotBidding, solve } from "portgame";
 * plotBidding(await solve(duopoly(), { method: "coevolution", generations: 500 }));
 * ```
 *
 * @param result A result of `sequentialBidding`, or a solution by coevolution.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotBidding(
  result: Bidding | Solution | GameSolution,
  options: FigureOptions = {},
): Figure {
  const bidding = isBidding(result) ? result : result?.stages?.bidding;
  if (!bidding) {
    throw wrongResult(result, 'a bidding, or a solution by the method "coevolution"');
  }
  checkOptions(options);
  const { rounds, agreement } = bidding;
  const last = rounds.at(-1)?.bids ?? [];
  if (last.length !== 2) {
    throw new InputError(
      `A plot of the bidding needs bids from two players, but this one has ${last.length}.`,
    );
  }
  const { players, roster, payoff } = labelsOf(result) ?? labelsOfBid(last[0]);
  const all = rounds.flatMap(({ bids }) => bids);
  const { divisor, unit } = scaleOf(all.flatMap(({ payoffs }) => payoffs), payoff.unit);
  const place = ({ payoffs }: Bid): number[] => payoffs.map((value) => value / divisor);
  const spans = [0, 1].map((axis) => all.map((bid) => place(bid)[axis]))
    .map((values) => Math.max(...values) - Math.min(...values));
  const paths = players.flatMap((player, at) => {
    const points = rounds.map(({ bids }) => place(bids[at]));
    const rows = points.map(([x, y], round) => ({ x, y, player, round: String(round + 1) }));
    const [position, side] = [{ x: "x", y: "y" }, at === 0 ? 1 : -1];
    return [
      Plot.line(rows, { ...position, stroke: "player" }),
      Plot.dot(rows, { ...position, fill: "player", r: at === 0 ? 4.5 : 3 }),
      Plot.text(
        numberedRounds(points, spans).map((round) => rows[round]),
        { ...position, text: "round", fill: "player", dx: -11 * side, dy: 13 * side },
      ),
    ];
  });
  const axis = (name: string): Plot.ScaleOptions => (
    { label: withUnit(`${payoff.word} of ${name}`, unit), inset: 26, ticks: 6 }
  );
  const dashes = { stroke: INK, strokeDasharray: "4,3", strokeOpacity: 0.6 };
  const length = counted(rounds.length, "round");
  return drawChart({
    result,
    title: `Sequential bidding: ${agreement ? "agreement" : "no agreement"} after ${length}`,
    caption: "Colours say who bid, and numbers in which round.",
    keys: [
      { label: "Least accepted at the end", symbol: "dashes" },
      ...agreement ? [{ label: "Agreement", symbol: "ring" as const }] : [],
    ],
    roster,
    panels: [{
      height: 420,
      x: axis(players[0]),
      y: axis(players[1]),
      color: { domain: players },
      marks: [
        Plot.ruleX([place(last[0])[0]], dashes),
        Plot.ruleY([place(last[1])[1]], dashes),
        ...paths,
        Plot.dot(agreement ? [place(agreement)] : [], { r: 8, stroke: INK }),
      ],
    }],
  }, options);
}
