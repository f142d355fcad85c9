// The search for an equilibrium by the exact method, and for further ones.
import type { Checker } from "../../game/check.ts";
import { sameProfile } from "../../game/game.ts";
import { clamp, combinations, indices } from "../../core/numbers.ts";
import { createRandom } from "../../core/random.ts";
import { passes, settle, type Settled } from "../../game/settle.ts";
import { type Task, within } from "../../core/task.ts";
import { openingPrices, type Regime, regimeAt, stationaryPrices } from "./exact.ts";
import type { Model } from "../model.ts";
import { boundAt, kinkAt } from "../warnings.ts";

/** Profiles within this share of a large move are the same equilibrium. */
const SAME = 1e-4;

/** Keeps the distinct profiles met on one model, each with its check. */
export class EquilibriumSearch {
  readonly met: Settled[] = [];

  constructor(private readonly model: Model, private readonly check: Checker) {}

  /** The distinct equilibria, in the order found. */
  get equilibria(): Settled[] {
    return this.met.filter(passes);
  }

  /** Newton from `start`, going on from better responses until the check passes or nothing helps. */
  *from(start: Float64Array): Task<void> {
    const { model, check } = this;
    const refine = (profile: Float64Array): Task<Float64Array> => refining(model, profile);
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
   * A member's penalty threshold is a kink in its partners' objectives too. Unless they move as one,
   * equilibria can then form a range, of which Newton finds one point. A nudge finds another.
   */
  *alongThresholds(): Task<void> {
    const { model, check, equilibria: [first] } = this;
    const { sites, spans, lowestPrice, highestPrice } = model;
    if (
      !first || !sites.some(({ tariff: { kinks }, rho }) => kinks.length > 0 && rho > 0 && rho < 1)
    ) return;
    model.allocation.allocate(first.profile);
    const partner = sites.filter((site) => site.rho < 1 && kinkAt(site))
      .flatMap((site) => site.coalition.filter((other) => other !== site))
      .find((other) => other.fixedPrice === undefined && !boundAt(model, other));
    if (!partner) return;
    for (const nudge of [-0.02, 0.02]) {
      const price = clamp(
        first.profile[partner.index] + nudge * spans[partner.index],
        lowestPrice,
        highestPrice,
      );
      this.add(yield* settle({ check, spans }, first.profile.with(partner.index, price)));
    }
  }

  /** Starts from seeded random prices, in turn across the whole range and near the costs. */
  *overStarts(starts: number, seed: number | string): Task<void> {
    const { model } = this;
    const { lowestPrice, highestPrice, spans } = model;
    const random = createRandom(seed);
    const opening = openingPrices(model);
    for (const done of indices(starts)) {
      const start = model.pricesAt(({ index }) => {
        const reach = done % 2 ? Infinity : spans[index] / 2;
        const low = Math.max(lowestPrice, opening[index] - reach);
        return low + random() * (Math.min(highestPrice, opening[index] + reach) - low);
      });
      const progress = { stage: "Random starts", done, total: starts };
      yield progress;
      const { prices } = stationaryPrices(model, start);
      if (!this.knows(prices)) yield* within(progress, this.from(prices));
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

function* refining(model: Model, profile: Float64Array): Task<Float64Array> {
  yield { stage: "Newton", done: 0, total: 1 };
  return stationaryPrices(model, profile).prices;
}

/** Every side of every discount, for as many of the terminals nearest to one as `most` allows. */
function regimesAround(model: Model, prices: Float64Array, most: number): Regime[] {
  const present = regimeAt(model, prices);
  const choices = model.sites.filter(({ tariff: { kinks } }) => kinks.length > 0).map((site) => {
    // A penalty is a discount to the landlord who receives it, so it too can split a peak.
    const divides = site.tariff.kinks.filter(({ jump }) => jump < 0 || site.landlord !== undefined);
    return {
      index: site.index,
      segments: [0, ...divides.map((kink) => site.tariff.kinks.indexOf(kink) + 1)],
      distance: Math.min(
        ...divides.map(({ volume }) => Math.abs(Math.log(volume) - site.logVolume)),
      ),
    };
  }).filter(({ segments }) => segments.length > 1).sort((first, second) =>
    first.distance - second.distance
  );
  let count = 1;
  const varied = choices.filter(({ segments }) => (count *= segments.length) <= most);
  if (varied.length === 0) return [];
  return combinations(varied.map(({ segments }) => segments.length)).map((picks) => {
    const regime = present.slice();
    varied.forEach(({ index, segments }, at) => regime[index] = segments[picks[at]]);
    return regime;
  });
}
