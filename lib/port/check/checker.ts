// The global check for a port. It uses profits alone: no derivative, and nothing of the solvers.
import { LogitAllocation } from "../demand/logit.ts";
import type { Checker, Deviation } from "../../game/check.ts";
import { highest } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { jointMoves } from "./joint.ts";
import { highestOnPath } from "./scan.ts";
import { objectiveNow, playersOf, type Stake, toleranceNow } from "./stakes.ts";
import { VolumeTable } from "./volume_table.ts";

/** From this many terminals the table is quicker than a full allocation for each sample. */
const TABLE_FROM = 16;
const COARSENESS = 1.2;
const PLAYERS_BETWEEN_REPORTS = 16;

export function portChecker(
  model: Model,
  tolerance: number,
  tableFrom: number = TABLE_FROM,
): Checker {
  const players = playersOf(model);
  return function* (prices: Float64Array): Task<Deviation[]> {
    const tabled = model.sites.length >= tableFrom && model.folded.length === 0 &&
      model.allocation instanceof LogitAllocation;
    const table = tabled ? new VolumeTable(model, prices) : undefined;
    const deviations: Deviation[] = [];
    const trial = prices.slice();
    for (const { members, stakes } of players) {
      const progress = { stage: "Checking", done: deviations.length, total: players.length };
      if (progress.done % PLAYERS_BETWEEN_REPORTS === 0) yield progress;
      const moves = members.map((site) =>
        singleMove(model, site, stakes, trial, { table, tolerance })
      );
      if (members.length === 1) {
        deviations.push({ variables: [members[0].index], ...moves[0] });
        continue;
      }
      const measure = (
        chosen: Float64Array,
      ): { chosen: Float64Array; value: number; tolerance: number } => {
        model.allocation.allocate(chosen);
        return {
          chosen,
          value: objectiveNow(stakes),
          tolerance: toleranceNow(stakes, members[0].owned, tolerance),
        };
      };
      const options = [
        prices,
        ...moves.map(({ response }, at) => prices.with(members[at].index, response[0])),
      ].map(measure);
      for (const chosen of jointMoves(model, members, stakes, prices)) {
        options.push(measure(chosen));
        yield progress;
      }
      const best = highest(options, ({ value }) => value);
      deviations.push({
        variables: members.map(({ index }) => index),
        response: members.map(({ index }) => best.chosen[index]),
        gain: best.value - options[0].value,
        tolerance: options[0].tolerance,
      });
    }
    return deviations;
  };
}

/** One terminal's best price over its whole range. `prices` is lent, and left as it was. */
function singleMove(
  model: Model,
  site: Site,
  stakes: Stake[],
  prices: Float64Array,
  { table, tolerance }: { table: VolumeTable | undefined; tolerance: number },
): Omit<Deviation, "variables"> {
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
  const allowance = toleranceNow(stakes, [site], tolerance);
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
