// The global check: each player's best prices over its whole range, with everyone else's held.
// This file chooses the method for each player. docs/check.md derives them.
import { type Checker, type Deviation, profitable } from "../../game/check.ts";
import { type Task, within } from "../../core/task.ts";
import { FEW_BOXES, searchBoxes } from "../bounds/search.ts";
import { LogitDemand } from "../demand/logit.ts";
import { OneSegmentDemand } from "../demand/one_segment.ts";
import type { Model } from "../model.ts";
import { Objective } from "../model/objective.ts";
import type { Player } from "../model/players.ts";
import type { Product } from "../model/products.ts";
import { climbJointly, type Move, sampleJointly } from "./joint.ts";
import { logConcaveResponse } from "./log_concave.ts";
import { Baseline, FullResidualDemand, type ResidualDemand } from "./residual_demand.ts";
import { isCrowded, kinkPlaces, Scanner } from "./scan.ts";
import { SegmentedCheck } from "./segments/check.ts";
import { TabledResidualDemand, Tables } from "./tabled_demand.ts";

/** From this many terminals, tables are quicker than a full allocation for each sample. */
const TABLE_FROM = { logit: 16, nested: 6 };
const MOST_WORK = 200_000;
export const COARSENESS = 1.2;
const PLAYERS_BETWEEN_REPORTS = 16;

/** How the check does its work. */
export interface CheckerOptions {
  /** A search only needs to know that a point fails, so any joint move that gains will do. */
  stopAtFirstGain?: boolean;
  /** The number of terminals from which rivals are read from tables. */
  tableFrom?: number;
  /** Boxes times the square of the player's prices, after which a joint search takes to sampling. */
  mostWork?: number;
}

/** The check of one list of prices. */
export interface PriceCheck {
  /** `unsettled`, if given, lets a long search be cut short, and then receives its player. */
  bestResponse(player: Player, unsettled?: Set<Player>): Deviation | Task<Deviation>;
}

export function checkAt(
  model: Model,
  prices: Float64Array,
  tolerance: number,
  options: CheckerOptions = {},
): PriceCheck {
  return model.demand instanceof OneSegmentDemand
    ? new OneSegmentCheck(model, model.demand, prices.slice(), tolerance, options)
    : new SegmentedCheck(model, prices.slice(), tolerance);
}

export function portChecker(
  model: Model,
  tolerance: number,
  options: CheckerOptions = {},
): Checker {
  const { players } = model;
  return function* (prices: Float64Array): Task<Deviation[]> {
    const check = checkAt(model, prices, tolerance, options);
    const deviations: Deviation[] = [];
    const unsettled = options.stopAtFirstGain ? new Set<Player>() : undefined;
    for (let done = 0; done < players.length; done++) {
      const progress = { stage: "Checking", done, total: players.length };
      if (done % PLAYERS_BETWEEN_REPORTS === 0) yield progress;
      const found = check.bestResponse(players[done], unsettled);
      deviations.push("gain" in found ? found : yield* within(progress, found));
    }
    // Ruling out all of a player's joint moves can take long, and is of no use once anyone gains.
    for (const player of unsettled ?? []) {
      if (deviations.some(profitable)) break;
      const done = players.indexOf(player);
      const progress = { stage: "Checking", done, total: players.length };
      deviations[done] = yield* within(progress, bestResponseOf(check, player));
    }
    return deviations;
  };
}

export function* bestResponseOf(check: PriceCheck, player: Player): Task<Deviation> {
  const found = check.bestResponse(player);
  return "gain" in found ? found : yield* found;
}

export class OneSegmentCheck implements PriceCheck {
  private readonly baseline: Baseline;
  private readonly crowded: boolean;
  private readonly uncongested: boolean;
  /** A table of points can bend anywhere, so even a single price is searched by branch and bound. */
  private readonly hasGivenPoints: boolean;
  private readonly usesTables: boolean;
  private readonly scanner = new Scanner();
  private tables: Tables | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly demand: OneSegmentDemand,
    private readonly prices: Float64Array,
    private readonly tolerance: number,
    private readonly options: CheckerOptions,
  ) {
    const { tableFrom = TABLE_FROM[demand instanceof LogitDemand ? "logit" : "nested"] } = options;
    this.baseline = new Baseline(demand, prices);
    this.uncongested = model.terminals.every(({ waitingCost }) => !waitingCost);
    this.crowded = !this.uncongested && isCrowded(demand.terminals);
    this.hasGivenPoints = model.terminals.some(({ waitingCost }) => waitingCost?.kind === "table");
    this.usesTables = model.folded.length === 0 && model.terminals.length >= tableFrom;
  }

  bestResponse(player: Player, unsettled?: Set<Player>): Deviation | Task<Deviation> {
    if (player.products.length > 1 || this.hasGivenPoints) return this.jointMove(player, unsettled);
    return this.uncongested &&
        logConcaveResponse(this.model, player, this.baseline, this.tolerance) ||
      this.singleMove(player, player.products[0]);
  }

  /** The quickest way to follow some of a player's prices. */
  residualDemand({ weights }: Player, movers: readonly Product[]): ResidualDemand {
    const full = new FullResidualDemand(this.demand, this.prices, movers);
    if (!this.usesTables || weights.length === this.model.terminals.length) return full;
    const watched = weights.map(({ terminal }) => this.model.products[terminal.index]);
    return new TabledResidualDemand(
      this.tables ??= new Tables(this.baseline),
      movers,
      watched,
      full,
    );
  }

  /** The best of one price over its whole range. */
  private singleMove(player: Player, product: Product): Deviation {
    const { index } = product;
    const [low, high, current] = [
      this.model.lower[index],
      this.model.upper[index],
      this.prices[index],
    ];
    const residual = this.residualDemand(player, [product]);
    const objective = new Objective(player, (terminal) => residual.stateOf(terminal));
    const chosen = [current];
    const valueAt = (price: number): number => {
      chosen[0] = price;
      residual.allocate(chosen);
      return objective.value();
    };
    const now = valueAt(current);
    const tolerance = objective.tolerance(this.tolerance);
    const top = this.scanner.highestOnPath({
      low,
      high,
      current,
      valueAt,
      market: residual,
      movers: [residual.stateOf(product.terminal)],
      kinks: kinkPlaces(objective, low, high, valueAt),
      coarseness: COARSENESS,
      crowded: this.crowded,
    });
    return { variables: [index], response: [top.at], gain: top.value - now, tolerance };
  }

  /** The best of several prices: by branch and bound, and by sampling where that runs out. */
  private *jointMove(player: Player, unsettled?: Set<Player>): Task<Deviation> {
    const { model, prices, options: { mostWork = MOST_WORK, stopAtFirstGain } } = this;
    const { products } = player;
    const variables = products.map(({ index }) => index);
    const held = variables.map((index) => prices[index]);
    const residual = this.residualDemand(player, products);
    residual.allocate(held);
    const tolerance = new Objective(player, (one) => residual.stateOf(one)).tolerance(
      this.tolerance,
    );
    const mostBoxes = model.folded.length > 0 ? 0 : mostWork / Math.min(products.length, 15) ** 2;
    const enough = stopAtFirstGain ? tolerance : Infinity;
    const bounded = yield* searchBoxes(model, this.demand, player, prices, {
      precision: tolerance / 20,
      mostBoxes: unsettled ? Math.min(mostBoxes, FEW_BOXES) : mostBoxes,
      enough,
    }, residual);
    let best: Move = bounded;
    if (bounded.bound === undefined && (best.gain > enough || unsettled)) {
      unsettled?.add(player);
      best = climbJointly(model, player, prices, best.response);
    } else if (bounded.bound === undefined) {
      products.forEach((product, at) => {
        const { gain, response: [price] } = this.singleMove(player, product);
        if (gain > best.gain) best = { gain, response: held.with(at, price) };
      });
      const leads = [best.response, ...bounded.leads];
      const sampled = yield* sampleJointly(model, this.demand, player, prices, leads);
      if (sampled.gain > best.gain) best = sampled;
    }
    return { variables, response: best.response, gain: best.gain, tolerance };
  }
}
