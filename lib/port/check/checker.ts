// The global check for a port. It shares only the model with the solvers.
import { BOXES_IN_HASTE, searchBoxes } from "../bounds/search.ts";
import { LogitAllocation } from "../demand/logit.ts";
import { type Checker, type Deviation, profitable } from "../../game/check.ts";
import { type Task, within } from "../../core/task.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { climbJointly, type Move, sampleJointly } from "./joint.ts";
import { isCrowded, kinkPlaces, Scanner } from "./scan.ts";
import { objectiveNow, playersOf, type PortPlayer, type Stake, toleranceNow } from "./stakes.ts";
import {
  FullOutlook,
  type Outlook,
  Standing,
  UncongestedOutlook,
  type WholeOutlook,
} from "./outlook.ts";
import { TabledOutlook, Tables } from "./tabled_outlook.ts";

/** From this many terminals, tables are quicker than a full allocation for each sample. */
const TABLE_FROM = { logit: 16, nested: 6 };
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
  { tableFrom, hasty, mostWork }: CheckerWays = {},
): Checker {
  const players = playersOf(model);
  const logit = model.allocation instanceof LogitAllocation;
  const uncongested = logit && model.sites.every(({ waitingCost }) => !waitingCost);
  const scanner = new Scanner();
  return (prices) => {
    const trial = prices.slice();
    const tables = tablesOf(model, trial, tableFrom);
    const crowded = isCrowded(model.sites);
    const ways = { hasty, mostWork, crowded, tables, uncongested, scanner, tolerance };
    return checking(model, players, trial, ways);
  };
}

function* checking(
  model: Model,
  players: PortPlayer[],
  prices: Float64Array,
  ways: Ways,
): Task<Deviation[]> {
  const deviations: Deviation[] = [];
  const unfinished = new Set<PortPlayer>();
  const first = ways.hasty ? { ...ways, unfinished } : ways;
  for (const player of players) {
    const { members } = player;
    const progress = { stage: "Checking", done: deviations.length, total: players.length };
    if (progress.done % PLAYERS_BETWEEN_REPORTS === 0) yield progress;
    deviations.push(
      members.length === 1
        ? singleMove(model, members[0], player, prices, ways)
        : yield* within(progress, jointMove(model, player, prices, first)),
    );
  }
  // Ruling out all of a player's joint moves can take long, and is of no use once anyone gains.
  for (const player of unfinished) {
    if (deviations.some(profitable)) break;
    const done = players.indexOf(player);
    const progress = { stage: "Checking", done, total: players.length };
    deviations[done] = yield* within(progress, jointMove(model, player, prices, ways));
  }
  return deviations;
}

interface Ways extends CheckerWays {
  tolerance: number;
  tables?: Tables;
  uncongested?: boolean;
  crowded?: boolean;
  scanner?: Scanner;
  /** If given, a joint search is cut short, and a player that it does not settle is put here. */
  unfinished?: Set<PortPlayer>;
}

/** Allocates at the prices, and gives the tables of a port that is large enough for them. */
export function tablesOf(model: Model, prices: Float64Array, from?: number): Tables | undefined {
  const standing = new Standing(model, prices);
  from ??= TABLE_FROM[model.allocation instanceof LogitAllocation ? "logit" : "nested"];
  return model.folded.length === 0 && model.sites.length >= from ? new Tables(standing) : undefined;
}

/** The quickest way to follow some of a player's prices. */
export function outlookOf(
  model: Model,
  prices: Float64Array,
  movers: Site[],
  stakes: Stake[],
  tables: Tables | undefined,
): WholeOutlook {
  const full = new FullOutlook(model, prices, movers);
  return tables && stakes.length < model.sites.length
    ? new TabledOutlook(tables, movers, stakes.map(({ site }) => site), full)
    : full;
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
  const outlook = outlookOf(model, prices, members, player.stakes, ways.tables);
  outlook.allocate(variables.map((index) => prices[index]));
  const tolerance = toleranceNow(player, ways.tolerance);
  const mostBoxes = model.folded.length > 0
    ? 0
    : (ways.mostWork ?? MOST_WORK) / Math.min(members.length, 15) ** 2;
  const enough = ways.hasty ? tolerance : Infinity;
  const bounded = yield* searchBoxes(model, player, prices, {
    precision: tolerance / 20,
    mostBoxes: ways.unfinished ? Math.min(mostBoxes, BOXES_IN_HASTE) : mostBoxes,
    enough,
  }, outlook);
  let best: Move = bounded;
  if (bounded.bound === undefined && (best.gain > enough || ways.unfinished)) {
    ways.unfinished?.add(player);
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
  { tables, uncongested, tolerance, crowded = true, scanner = new Scanner() }: Ways,
): Deviation {
  const { stakes } = player;
  const current = prices[site.index];
  const watched = stakes.map((stake) => stake.site);
  const outlook: Outlook = tables && uncongested && tables.standing.shares[site.index] < 0.5
    ? new UncongestedOutlook(tables.standing, site, watched, new FullOutlook(model, prices, [site]))
    : outlookOf(model, prices, [site], stakes, tables);
  const chosen = [current];
  const valueAt = (price: number): number => {
    chosen[0] = price;
    outlook.allocate(chosen);
    return objectiveNow(stakes);
  };
  const now = valueAt(current);
  const allowance = toleranceNow(player, tolerance);
  const top = scanner.highestOnPath({
    low: model.lowestPrice,
    high: model.highestPrice,
    current,
    valueAt,
    allocation: outlook,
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
