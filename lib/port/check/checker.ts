// The global check for a port. It shares only the model with the solvers.
import { searchBoxes } from "../bounds/search.ts";
import { LogitAllocation } from "../demand/logit.ts";
import type { Checker, Deviation } from "../../game/check.ts";
import { highest } from "../../core/numbers.ts";
import { type Task, within } from "../../core/task.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { type Move, sampleJointly } from "./joint.ts";
import { highestOnPath } from "./scan.ts";
import { objectiveNow, playersOf, type PortPlayer, toleranceNow } from "./stakes.ts";
import { VolumeTable } from "./volume_table.ts";

/** From this many terminals the table is quicker than a full allocation for each sample. */
const TABLE_FROM = 16;
const MOST_WORK = 200_000;
const COARSENESS = 1.2;
const PLAYERS_BETWEEN_REPORTS = 16;

/** How the check does its work. Tests set these, to hold one way against another. */
export interface CheckerWays {
  tableFrom?: number;
  /** Boxes times the square of the members, after which a joint search falls back on sampling. */
  mostWork?: number;
}

export function portChecker(
  model: Model,
  tolerance: number,
  { tableFrom = TABLE_FROM, mostWork = MOST_WORK }: CheckerWays = {},
): Checker {
  const players = playersOf(model);
  const unique = model.folded.length === 0;
  const tabled = model.sites.length >= tableFrom && unique &&
    model.allocation instanceof LogitAllocation;
  return function* (prices: Float64Array): Task<Deviation[]> {
    const table = tabled ? new VolumeTable(model, prices) : undefined;
    const deviations: Deviation[] = [];
    const trial = prices.slice();
    for (const player of players) {
      const { members } = player;
      const variables = members.map(({ index }) => index);
      const progress = { stage: "Checking", done: deviations.length, total: players.length };
      if (progress.done % PLAYERS_BETWEEN_REPORTS === 0) yield progress;
      const alone = (site: Site): Omit<Deviation, "variables"> =>
        singleMove(model, site, player, trial, { table, tolerance });
      if (members.length === 1) {
        deviations.push({ variables, ...alone(members[0]) });
        continue;
      }
      model.allocation.allocate(prices);
      const allowance = toleranceNow(player, tolerance);
      const mostBoxes = unique ? mostWork / Math.min(members.length, 15) ** 2 : 0;
      const bounded = yield* within(
        progress,
        searchBoxes(model, player, prices, { precision: allowance / 20, mostBoxes }),
      );
      const moves: Move[] = [bounded];
      if (bounded.bound === undefined) {
        members.forEach((site, at) => {
          const { gain, response: [price] } = alone(site);
          moves.push({ gain, response: variables.map((index) => prices[index]).with(at, price) });
        });
        moves.push(
          yield* within(
            progress,
            sampleJointly(
              model,
              player,
              prices,
              [highest(moves, ({ gain }) => gain).response, ...bounded.leads],
            ),
          ),
        );
      }
      const { response, gain } = highest(moves, (move) => move.gain);
      deviations.push({ variables, response, gain, tolerance: allowance });
    }
    return deviations;
  };
}

/** One terminal's best price over its whole range. `prices` is lent, and left as it was. */
function singleMove(
  model: Model,
  site: Site,
  player: PortPlayer,
  prices: Float64Array,
  { table, tolerance }: { table: VolumeTable | undefined; tolerance: number },
): Omit<Deviation, "variables"> {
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
    kinked: stakes.filter((stake) => stake.rent !== 0 && stake.site.tariff.kinks.length > 0).map((
      stake,
    ) => stake.site),
    coarseness: COARSENESS,
  });
  return { response: [top.at], gain: top.value - now, tolerance: allowance };
}
