// The global check for a port. It shares only the model with the solvers.
import { searchBoxes } from "../bounds/search.ts";
import { LogitAllocation } from "../demand/logit.ts";
import type { Checker, Deviation } from "../../game/check.ts";
import { type Task, within } from "../../core/task.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { climbJointly, type Move, sampleJointly } from "./joint.ts";
import { highestOnPath, isCrowded, kinkPlaces } from "./scan.ts";
import { objectiveNow, playersOf, type PortPlayer, toleranceNow } from "./stakes.ts";
import { VolumeTable } from "./volume_table.ts";

/** From this many terminals the table is quicker than a full allocation for each sample. */
const TABLE_FROM = 16;
const MOST_WORK = 200_000;
export const COARSENESS = 1.2;
const PLAYERS_BETWEEN_REPORTS = 16;

/** How the check does its work. */
export interface CheckerWays {
  /** A search only needs to know that a point fails, so any joint move that gains will do. */
  hasty?: boolean;
  tableFrom?: number;
  /** Boxes times the square of the members, after which a joint search falls back on sampling. */
  mostWork?: number;
}

export function portChecker(
  model: Model,
  tolerance: number,
  { tableFrom = TABLE_FROM, ...given }: CheckerWays = {},
): Checker {
  const players = playersOf(model);
  const tabled = model.sites.length >= tableFrom && model.folded.length === 0 &&
    model.allocation instanceof LogitAllocation;
  return function* (prices: Float64Array): Task<Deviation[]> {
    model.allocation.allocate(prices);
    const ways = {
      ...given,
      crowded: isCrowded(model.sites),
      table: tabled ? new VolumeTable(model, prices) : undefined,
      tolerance,
    };
    const deviations: Deviation[] = [];
    const trial = prices.slice();
    for (const player of players) {
      const { members } = player;
      const progress = { stage: "Checking", done: deviations.length, total: players.length };
      if (progress.done % PLAYERS_BETWEEN_REPORTS === 0) yield progress;
      deviations.push(
        members.length === 1
          ? singleMove(model, members[0], player, trial, ways)
          : yield* within(progress, jointMove(model, player, trial, ways)),
      );
    }
    return deviations;
  };
}

interface Ways extends CheckerWays {
  tolerance: number;
  table?: VolumeTable;
  crowded?: boolean;
}

/** The best prices for a player with several, by bounds, and by sampling where those run out. */
export function* jointMove(
  model: Model,
  player: PortPlayer,
  prices: Float64Array,
  ways: Ways,
): Task<Deviation> {
  const { members } = player;
  const variables = members.map(({ index }) => index);
  model.allocation.allocate(prices);
  const tolerance = toleranceNow(player, ways.tolerance);
  const mostBoxes = model.folded.length > 0
    ? 0
    : (ways.mostWork ?? MOST_WORK) / Math.min(members.length, 15) ** 2;
  const enough = ways.hasty ? tolerance : Infinity;
  const bounded = yield* searchBoxes(model, player, prices, {
    precision: tolerance / 20,
    mostBoxes,
    enough,
  });
  let best: Move = bounded;
  if (bounded.bound === undefined && best.gain > enough) {
    best = climbJointly(model, player, prices, best.response);
  } else if (bounded.bound === undefined) {
    members.forEach((site, at) => {
      const { gain, response: [price] } = singleMove(model, site, player, prices, ways);
      if (gain > best.gain) {
        best = {
          gain,
          response: variables.map((index) => prices[index]).with(at, price),
        };
      }
    });
    const sampled = yield* sampleJointly(model, player, prices, [best.response, ...bounded.leads]);
    if (sampled.gain > best.gain) best = sampled;
  }
  return { variables, response: best.response, gain: best.gain, tolerance };
}

/** One terminal's best price over its whole range. `prices` is lent, and left as it was. */
function singleMove(
  model: Model,
  site: Site,
  player: PortPlayer,
  prices: Float64Array,
  { table, tolerance, crowded = true }: Ways,
): Deviation {
  const { stakes } = player;
  const current = prices[site.index];
  const watched = stakes.map((stake) => stake.site);
  const shortcut = table?.serves(site) ? table : undefined;
  const port = { total: NaN };
  const valueAt = (price: number): number => {
    if (shortcut?.reprice(site, price, watched)) port.total = shortcut.total;
    else {
      prices[site.index] = price;
      model.allocation.allocate(prices);
      prices[site.index] = current;
      port.total = model.allocation.total;
    }
    return objectiveNow(stakes);
  };
  const now = valueAt(current);
  const allowance = toleranceNow(player, tolerance);
  const top = highestOnPath({
    low: model.lowestPrice,
    high: model.highestPrice,
    current,
    valueAt,
    allocation: port,
    movers: [site],
    kinks: kinkPlaces(stakes, model.lowestPrice, model.highestPrice, valueAt),
    coarseness: COARSENESS,
    crowded,
  });
  return {
    variables: [site.index],
    response: [top.at],
    gain: top.value - now,
    tolerance: allowance,
  };
}
