// The check of mixed strategies: each player's best pure prices against the others' draws.
import { boundsOf, climbPrices } from "../check/joint.ts";
import { highest, sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { type Deviation, searchBox } from "../../game/check.ts";
import type { Vertex } from "../../numeric/simplex.ts";
import { bestResponseOf, checkAt, COARSENESS } from "../check/checker.ts";
import { isCrowded, kinkPlaces, Scanner } from "../check/scan.ts";
import type { Model } from "../model.ts";
import { type Draw, drawsOf, type Strategies } from "./strategies.ts";

/** A gain is against the mean of what the player's own choices earn. Only a thorough check can pass a joint player. */
export function* checkMixed(
  model: Model,
  strategies: Strategies,
  { tolerance: share, thorough }: { tolerance: number; thorough: boolean },
): Task<Deviation[]> {
  const { players, demand } = model;
  const deviations: Deviation[] = [];
  const scanner = new Scanner();
  for (const [done, player] of players.entries()) {
    yield { stage: "Checking", done, total: players.length };
    const members = player.products;
    const objective = model.objectiveOf(player);
    const own = strategies[done];
    const draws = drawsOf(model, strategies.with(done, [{ ...own[0], probability: 1 }]));
    const placed = ({ prices }: Draw, chosen: number[]): Float64Array => {
      members.forEach(({ index }, at) => prices[index] = chosen[at]);
      return prices;
    };
    const mean = (chosen: number[], figure: () => number, among = draws): number =>
      sum(
        among.map((
          draw,
        ) => (demand.allocate(placed(draw, chosen)), draw.probability * figure())),
      );
    const value = (chosen: number[], among = draws): number =>
      mean(chosen, () => objective.value(), among);
    const vertex = (point: number[]): Vertex => ({ point, value: value(point) });
    const alone = (from: Vertex, at: number): Vertex => {
      const { index, segment } = members[at];
      const [low, high] = [model.lower[index], model.upper[index]];
      const along = (among: Draw[]) => (price: number): number =>
        value(from.point.with(at, price), among);
      const kinks = draws.flatMap((draw) => kinkPlaces(objective, low, high, along([draw]))).sort((
        first,
        second,
      ) => first - second);
      const top = scanner.highestOnPath({
        low,
        high,
        current: from.point[at],
        valueAt: along(draws),
        market: {
          get total(): number {
            return demand.totalOf(segment);
          },
        },
        movers: [demand.products[index]],
        kinks,
        coarseness: COARSENESS,
        crowded: isCrowded(demand.terminals),
      });
      return { point: from.point.with(at, top.at), value: top.value };
    };
    let tops = own.map(({ prices }) =>
      members.reduce((from, _, at) => alone(from, at), vertex(prices))
    );
    const now = sum(own.map(({ prices, probability }) => probability * value(prices)));
    const tolerance = sum(
      own.map(({ prices, probability }) =>
        probability * mean(prices, () => objective.tolerance(share))
      ),
    );
    if (members.length > 1) {
      tops = tops.map(({ point }) => climbPrices(model, player, value, point));
    }
    const stays = (): boolean =>
      members.length > 1 && tops.every((top) => top.value <= now + tolerance);
    // The best joint move against each draw is near a peak of the mean, or is one.
    for (const draw of draws) {
      if (!stays()) break;
      const check = checkAt(model, placed(draw, own[0].prices), share, {
        stopAtFirstGain: !thorough,
      });
      const { response } = yield* bestResponseOf(check, player);
      tops.push(climbPrices(model, player, value, response));
    }
    if (thorough && draws.length > 1 && stays()) {
      tops.push(searchBox(value, highest(tops, (top) => top.value), boundsOf(model, player)));
    }
    const best = highest(tops, (top) => top.value);
    deviations.push({
      variables: members.map(({ index }) => index),
      response: best.point,
      gain: Math.max(0, best.value - now),
      tolerance,
    });
  }
  return deviations;
}
