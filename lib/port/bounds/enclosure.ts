// What holds for every price in a box. Where demand is unique, a volume falls with its own price
// and rises with every other, in any port, so its range lies between two corners of the box.
import { type NestEnds, Shaver } from "./shaver.ts";
import type { Stake } from "../check/stakes.ts";
import type { Model } from "../model.ts";
import type { Site } from "../site.ts";
import type { WholeOutlook } from "../check/outlook.ts";
import { CrowdReach, type Extent, Reach, SLACK } from "./reach.ts";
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
  private readonly reaches: Reach[] = [];
  /** Those of the members. */
  private readonly own: Reach[];
  private readonly crowds: CrowdReach[] = [];
  private readonly shavers: Shaver[];
  private readonly recapture: Recapture;
  /** The nests that hold members. */
  readonly wanted: number[];
  private readonly ends: NestEnds & { closer: Float64Array };

  constructor(
    private readonly model: Model,
    members: Site[],
    stakes: Stake[],
    prices: Float64Array,
    private readonly outlook: WholeOutlook,
  ) {
    const { reaches, crowds } = this;
    const held = new Map(stakes.map((stake) => [stake.site, stake]));
    const staked = new Map<Site, Reach>();
    const nests = outlook.nests.map(({ sites, crowd }, nest) => {
      const extents: Extent[] = sites.map((site) => {
        const reach = new Reach(site, held.get(site), nest);
        reach.lowPrice = reach.highPrice = prices[site.index];
        reaches.push(reach);
        if (held.has(site)) staked.set(site, reach);
        return reach;
      });
      if (crowd) extents.push(crowds[crowds.length] = new CrowdReach(crowd, nest, 1));
      return extents;
    });
    if (outlook.rest) {
      crowds.push(new CrowdReach(outlook.rest, nests.length, model.allocation.substitution));
      nests.push(crowds.slice(-1));
    }
    this.own = members.map((site) => staked.get(site)!);
    this.shavers = this.own.map((reach) => new Shaver(model, reach, held.get(reach.site)));
    this.recapture = new Recapture(model.allocation, [...reaches, ...crowds], nests);
    this.wanted = [...new Set(this.own.map(({ nest }) => nest))];
    const list = (): Float64Array => new Float64Array(nests.length);
    this.ends = {
      lowLevel: list(),
      highLevel: list(),
      up: list(),
      down: list(),
      closer: list(),
    };
  }

  /** Takes the prices of a box, for `slopes` and then `narrowed` to speak of. Only tables can fail. */
  enclose({ low, high }: PriceBox): boolean {
    const { model, outlook, own, reaches, crowds, ends, recapture, wanted } = this;
    // Levels can overshoot what is within reach, where a waiting cost may fold.
    const large = own.map(({ site }) => site.shape.folded.length > 0);
    for (const [corner, levels] of [[low, ends.lowLevel], [high, ends.highLevel]] as const) {
      this.allocateAt(corner);
      for (const reach of reaches) corner === low ? reach.takeLeast() : reach.takeMost();
      own.forEach(({ site, nest }, at) => {
        levels[nest] = outlook.levelOf(site);
        large[at] ||= !(outlook.shareOf(site) <= SMALL_SHARE);
      });
      if (corner === low) { for (const crowd of crowds) crowd.takeFirst(); }
    }
    if (!crowds.every((crowd) => crowd.takeSecond())) return false;
    own.forEach((reach, at) => {
      reach.allow(low[at], high[at], model);
      if (low[at] === high[at]) return;
      if (large[at]) this.allocateAt(low.with(at, high[at]));
      else this.place(reach, high[at], ends.lowLevel[reach.nest]);
      reach.takeLeast();
      if (large[at]) this.allocateAt(high.with(at, low[at]));
      else this.place(reach, low[at], ends.highLevel[reach.nest]);
      reach.takeMost();
    });
    for (const reach of reaches) reach.fill();
    recapture.bound(1, false, wanted, ends.up);
    recapture.bound(-1, false, wanted, ends.down);
    return true;
  }

  /** The steepest fall and rise of the objective as a member's price rises: x (retained − |b| (m − W) / d). */
  slopes(at: number): [number, number] {
    const reach = this.own[at];
    const { nest } = reach;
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
    const { own, ends, recapture, wanted, shavers } = this;
    const { up, down, closer } = ends;
    wanted.forEach((nest, at) => {
      up[nest] = Math.min(up[nest], box.high[own.length + at]);
      down[nest] = Math.min(down[nest], -box.low[own.length + at]);
    });
    for (let round = 0; round < (own.length > 1 ? ROUNDS : 1); round++) {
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
        ...own.map(({ lowPrice }) => lowPrice),
        ...wanted.map((nest) => -down[nest]),
      ],
      high: [
        ...own.map(({ highPrice }) => highPrice),
        ...wanted.map((nest) => up[nest]),
      ],
    };
  }

  private place({ site, mostLog }: Reach, price: number, level: number): void {
    site.pull = site.baseUtility + this.model.allocation.priceCoefficient * price + level;
    site.logVolume = Math.min(site.pull, mostLog);
    site.invert();
  }

  private allocateAt(chosen: number[]): void {
    const { reaches } = this;
    this.outlook.allocate(chosen);
    for (let at = 0; at < reaches.length; at++) reaches[at].site.congest();
  }
}
