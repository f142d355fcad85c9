// The search for an equilibrium by the exact method, and for further ones.
import type { Checker } from "../../game/check.ts";
import { sameProfile } from "../../game/game.ts";
import { clamp, combinations, indices } from "../../core/numbers.ts";
import { createRandom } from "../../core/random.ts";
import { passes, settle, type Settled } from "../../game/settle.ts";
import { type Task, within } from "../../core/task.ts";
import { openingPrices, type Regime, regimeAt, stationaryPrices } from "./exact.ts";
import type { Model } from "../model.ts";
import { slopeJump } from "../model/players.ts";
import type { Product } from "../model/products.ts";
import { boundAt, kinkAt } from "../warnings.ts";

/** Profiles within this share of a large move are the same equilibrium. */
const SAME = 1e-4;

/** Keeps the distinct profiles met on one model, each with its check. */
export class EquilibriumSearch {
  readonly met: Settled[] = [];
  /** Where Newton's method has come to rest. Going on from such a point again finds nothing new. */
  private readonly visited: Float64Array[] = [];

  constructor(private readonly model: Model, private readonly check: Checker) {}

  /** The distinct equilibria, in the order found. */
  get equilibria(): Settled[] {
    return this.met.filter(passes);
  }

  /** Newton from `start`, going on from better responses until the check passes or nothing helps. */
  *from(start: Float64Array): Task<void> {
    const { model, check, visited } = this;
    function* refine(profile: Float64Array): Task<Float64Array> {
      yield { stage: "Newton", done: 0, total: 1 };
      return visited[visited.length] = stationaryPrices(model, profile).prices;
    }
    this.add(yield* settle({ check, refine, spans: model.spans }, start));
  }

  /** Solves with the terminals on each side of their discounts, and checks what is consistent. */
  *overRegimes(mostRegimes: number): Task<void> {
    const { model } = this;
    const start = this.met[0].profile;
    const regimes = regimesAround(model, start, mostRegimes);
    const tried = new Set<string>();
    for (const [done, regime] of regimes.entries()) {
      const { prices: profile, consistent } = stationaryPrices(model, start, regime, tried);
      const progress = { stage: "Regimes", done, total: regimes.length };
      yield progress;
      if (!consistent || this.knows(profile)) continue;
      this.add({ profile, deviations: yield* within(progress, this.check(profile)), restarts: 0 });
    }
  }

  /**
   * A terminal's penalty threshold is a kink for every player with a weight on its profit. The
   * equilibria can then form a range, of which Newton finds one point. A nudge finds another.
   */
  *alongThresholds(): Task<void> {
    const { model, check, equilibria: [first] } = this;
    const { demand, players, playerOf, spans, lower, upper } = model;
    if (!first || model.terminals.every(({ tariff }) => tariff.kinks.length === 0)) return;
    demand.allocate(first.profile);
    const isFree = ({ index }: Product): boolean => !boundAt(model, demand.products[index]);
    const partner = players.find((player) =>
      player.weights.some(({ terminal }) => {
        const kink = playerOf[terminal.index] !== player &&
          kinkAt(demand.terminals[terminal.index]);
        return kink && slopeJump(player, terminal, kink) < 0;
      }) && player.products.some(isFree)
    )?.products.find(isFree);
    if (!partner) return;
    const { index } = partner;
    for (const nudge of [-0.02, 0.02]) {
      const price = clamp(first.profile[index] + nudge * spans[index], lower[index], upper[index]);
      this.add(yield* settle({ check, spans }, first.profile.with(index, price)));
    }
  }

  /** Starts from seeded random prices, in turn across the whole range and near the costs. */
  *overStarts(starts: number, seed: number | string): Task<void> {
    const { model } = this;
    const { lower, upper, spans } = model;
    const random = createRandom(seed);
    const opening = openingPrices(model);
    for (const done of indices(starts)) {
      const start = model.pricesAt(({ index }) => {
        const radius = done % 2 ? Infinity : spans[index] / 2;
        const low = Math.max(lower[index], opening[index] - radius);
        return low + random() * (Math.min(upper[index], opening[index] + radius) - low);
      });
      const progress = { stage: "Random starts", done, total: starts };
      yield progress;
      const { prices } = stationaryPrices(model, start);
      const isOld = this.visited.some((one) => sameProfile(spans, one, prices, 1e-8));
      if (!isOld && !this.knows(prices)) yield* within(progress, this.from(prices));
    }
  }

  private add(found: Settled): void {
    const rivals = passes(found) ? this.equilibria : [];
    if (!this.knows(found.profile, rivals, SAME)) this.met.push(found);
  }

  private knows(profile: Float64Array, among: Settled[] = this.met, share: number = 1e-8): boolean {
    return among.some((known) => sameProfile(this.model.spans, known.profile, profile, share));
  }
}

/** Every side of every discount, for as many of the terminals nearest to one as `most` allows. */
function regimesAround(model: Model, prices: Float64Array, most: number): Regime[] {
  if (model.terminals.every(({ tariff }) => tariff.kinks.length === 0)) return [];
  const present = regimeAt(model, prices);
  const choices = model.demand.terminals.flatMap(({ terminal, logVolume }) => {
    const { index, landlord, tariff: { kinks } } = terminal;
    // A penalty is a discount to the landlord who receives it, so it too can split a peak.
    const convex = kinks.filter(({ jump }) => jump < 0 || landlord !== undefined);
    return convex.length === 0 ? [] : {
      index,
      bands: [0, ...convex.map((kink) => kinks.indexOf(kink) + 1)],
      distance: Math.min(...convex.map(({ volume }) => Math.abs(Math.log(volume) - logVolume))),
    };
  }).sort((first, second) => first.distance - second.distance);
  let count = 1;
  const varied = choices.filter(({ bands }) => (count *= bands.length) <= most);
  if (varied.length === 0) return [];
  return combinations(varied.map(({ bands }) => bands.length)).map((picks) => {
    const regime = present.slice();
    varied.forEach(({ index, bands }, at) => regime[index] = bands[picks[at]]);
    return regime;
  });
}
