// The check of mixed strategies: each player's best pure prices against the others' draws.
import { climbPrices } from "../check/joint.ts";
import { highest, sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import { type Deviation, searchBox } from "../../game/check.ts";
import type { Vertex } from "../../numeric/simplex.ts";
import { COARSENESS, jointMove } from "../check/checker.ts";
import { isCrowded, kinkPlaces, Scanner } from "../check/scan.ts";
import { objectiveNow, type PortPlayer, toleranceNow } from "../check/stakes.ts";
import type { Model } from "../model.ts";
import { type Draw, drawsOf, type Strategies } from "./strategies.ts";

/** A gain is against the mean of what the player's own choices earn. Only a thorough check can pass a joint player. */
export function* checkMixed(
  model: Model,
  players: PortPlayer[],
  strategies: Strategies,
  { tolerance: share, thorough }: { tolerance: number; thorough: boolean },
): Task<Deviation[]> {
  const deviations: Deviation[] = [];
  const scanner = new Scanner();
  for (const [done, player] of players.entries()) {
    yield { stage: "Checking", done, total: players.length };
    const { members, stakes } = player;
    const own = strategies[done];
    const draws = drawsOf(model, players, strategies.with(done, [{ ...own[0], probability: 1 }]));
    const placed = ({ prices }: Draw, chosen: number[]): Float64Array => {
      members.forEach(({ index }, at) => prices[index] = chosen[at]);
      return prices;
    };
    const mean = (chosen: number[], figure: () => number, among = draws): number =>
      sum(
        among.map((
          draw,
        ) => (model.allocation.allocate(placed(draw, chosen)), draw.probability * figure())),
      );
    const value = (chosen: number[], among = draws): number =>
      mean(chosen, () => objectiveNow(stakes), among);
    const vertex = (point: number[]): Vertex => ({ point, value: value(point) });
    const alone = (from: Vertex, at: number): Vertex => {
      const { lowestPrice: low, highestPrice: high, allocation } = model;
      const along = (among: Draw[]) => (price: number): number =>
        value(from.point.with(at, price), among);
      const kinks = draws.flatMap((draw) => kinkPlaces(stakes, low, high, along([draw]))).sort((
        first,
        second,
      ) => first - second);
      const top = scanner.highestOnPath({
        low,
        high,
        current: from.point[at],
        valueAt: along(draws),
        allocation,
        movers: [members[at]],
        kinks,
        coarseness: COARSENESS,
        crowded: isCrowded(model.sites),
      });
      return { point: from.point.with(at, top.at), value: top.value };
    };
    let tops = own.map(({ prices }) =>
      members.reduce((from, _, at) => alone(from, at), vertex(prices))
    );
    const now = sum(own.map(({ prices, probability }) => probability * value(prices)));
    const tolerance = sum(
      own.map(({ prices, probability }) =>
        probability * mean(prices, () => toleranceNow(player, share))
      ),
    );
    if (members.length > 1) tops = tops.map(({ point }) => climbPrices(model, value, point));
    const stays = (): boolean =>
      members.length > 1 && tops.every((top) => top.value <= now + tolerance);
    // The best joint move against each draw is near a peak of the mean, or is one.
    for (const draw of draws) {
      if (!stays()) break;
      const ways = { tolerance: share, hasty: !thorough };
      const { response } = yield* jointMove(model, player, placed(draw, own[0].prices), ways);
      tops.push(climbPrices(model, value, response));
    }
    if (thorough && draws.length > 1 && stays()) {
      const box = {
        lower: members.map(() => model.lowestPrice),
        upper: members.map(() => model.highestPrice),
      };
      tops.push(searchBox(value, highest(tops, (top) => top.value), box));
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
