// What holds for every price in a box. Where demand is unique, a volume falls with its own price
// and rises with every other, in any port, so its range lies between two corners of the box.
import { type NestEnds, Shaver } from "./shaver.ts";
import type { Stake } from "../check/stakes.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import { Reach, SLACK } from "./reach.ts";
import { Recapture } from "./recapture.ts";

/** The ranges of a player's prices, in the order of its terminals, and then of its recapture in each nest. */
export interface PriceBox {
  low: number[];
  high: number[];
}

/** Below this share of its nest, a member's range is taken from the levels, which needs no allocation. */
const SMALL_SHARE = 0.35;
const ROUNDS = 2;

export class Enclosure {
  private readonly reaches: Reach[];
  private readonly shavers: Shaver[];
  private readonly recapture: Recapture;
  /** The nests that hold members. */
  readonly wanted: number[];
  private readonly trial: Float64Array;
  private readonly ends: NestEnds & { closer: Float64Array };

  constructor(
    private readonly model: Model,
    private readonly members: Site[],
    stakes: Stake[],
    prices: Float64Array,
  ) {
    const { sites, allocation } = model;
    const held = new Map(stakes.map((stake) => [stake.site, stake]));
    const reaches = this.reaches = sites.map((site) => new Reach(site, held.get(site)));
    for (const reach of reaches) reach.lowPrice = reach.highPrice = prices[reach.site.index];
    this.shavers = members.map((site) => new Shaver(model, reaches[site.index], held.get(site)));
    const nests = allocation.nests.map((nest) => nest.sites.map(({ index }) => reaches[index]));
    this.recapture = new Recapture(allocation, reaches, nests);
    this.wanted = [...new Set(members.map(({ nest }) => nest))];
    this.trial = prices.slice();
    const list = (): Float64Array => new Float64Array(allocation.nests.length);
    this.ends = {
      lowLevel: list(),
      highLevel: list(),
      up: list(),
      down: list(),
      closer: list(),
    };
  }

  /** Takes the prices of a box, for `slopes` and then `narrowed` to speak of. */
  enclose({ low, high }: PriceBox): void {
    const { model, members, reaches, ends, recapture, wanted } = this;
    // Levels can overshoot what is within reach, where a waiting cost may fold.
    const large = members.map(({ shape }) => shape.folded.length > 0);
    for (const [corner, levels] of [[low, ends.lowLevel], [high, ends.highLevel]] as const) {
      this.allocateAt(corner);
      for (const reach of reaches) corner === low ? reach.takeLeast() : reach.takeMost();
      members.forEach((site, at) => {
        levels[site.nest] = model.allocation.levelOf(site);
        large[at] ||=
          (model.allocation.nests.length > 1 ? site.nestShare : site.share) > SMALL_SHARE;
      });
    }
    members.forEach((site, at) => {
      const reach = reaches[site.index];
      reach.allow(low[at], high[at], model);
      if (low[at] === high[at]) return;
      if (large[at]) this.allocateAt(low.with(at, high[at]));
      else this.place(site, high[at], ends.lowLevel[site.nest]);
      reach.takeLeast();
      if (large[at]) this.allocateAt(high.with(at, low[at]));
      else this.place(site, low[at], ends.highLevel[site.nest]);
      reach.takeMost();
    });
    for (const reach of reaches) reach.fill();
    recapture.bound(1, false, wanted, ends.up);
    recapture.bound(-1, false, wanted, ends.down);
  }

  /** The steepest fall and rise of the objective as a member's price rises: x (retained − |b| (m − W) / d). */
  slopes(at: number): [number, number] {
    const { index, nest } = this.members[at];
    const reach = this.reaches[index];
    const steepest = (sign: number, recapture: number): number => {
      const gap = reach.margin(-sign) + recapture;
      const rate = sign * reach.retained -
        this.model.allocation.priceCoefficient * gap /
          (gap > 0 ? reach.leastStiffness : reach.mostStiffness);
      return reach.most === 0 ? 0 : rate <= 0 ? 0 : rate * reach.most;
    };
    return [steepest(-1, this.ends.down[nest]), steepest(1, this.ends.up[nest])];
  }

  /** The part of the box that can hold a best response, if any. */
  narrowed(box: PriceBox): PriceBox | undefined {
    const { members, reaches, ends, recapture, wanted, shavers } = this;
    const { up, down, closer } = ends;
    wanted.forEach((nest, at) => {
      up[nest] = Math.min(up[nest], box.high[members.length + at]);
      down[nest] = Math.min(down[nest], -box.low[members.length + at]);
    });
    for (let round = 0; round < (members.length > 1 ? ROUNDS : 1); round++) {
      for (const [sign, most] of [[1, up], [-1, down]] as const) {
        recapture.bound(sign, true, wanted, closer);
        for (const nest of wanted) most[nest] = Math.min(most[nest], closer[nest]);
      }
      if (
        wanted.some((nest) =>
          up[nest] + down[nest] < -SLACK * (Math.abs(up[nest]) + this.model.spans[0])
        )
      ) return undefined;
      if (!shavers.every((shaver) => shaver.shave(ends))) return undefined;
    }
    return {
      low: [
        ...members.map(({ index }) => reaches[index].lowPrice),
        ...wanted.map((nest) => -down[nest]),
      ],
      high: [
        ...members.map(({ index }) => reaches[index].highPrice),
        ...wanted.map((nest) => up[nest]),
      ],
    };
  }

  private place(site: Site, price: number, level: number): void {
    site.pull = site.baseUtility + this.model.allocation.priceCoefficient * price + level;
    site.logVolume = Math.min(site.pull, this.reaches[site.index].mostLog);
    site.invert();
  }

  allocateAt(chosen: number[]): void {
    for (let at = 0; at < this.members.length; at++) {
      this.trial[this.members[at].index] = chosen[at];
    }
    this.model.allocateWithSlopes(this.trial);
  }
}
