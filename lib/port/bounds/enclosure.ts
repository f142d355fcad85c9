// An interval enclosure of every volume, and of the objective's slopes, over a box of prices. With
// one segment and unique demand, a volume falls with its own price and rises with every other, in any
// port. So its range lies between two corners of the box. With several segments that is false.
import type { ResidualDemand } from "../check/residual_demand.ts";
import type { SoleProductState } from "../demand/state.ts";
import type { Model } from "../model.ts";
import type { Player } from "../model/players.ts";
import { Contractor, type NestEnds } from "./contractor.ts";
import { type Intervals, RivalIntervals, SLACK, TerminalIntervals } from "./intervals.ts";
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
  /** The state and the intervals of each terminal that the residual demand lists. */
  private readonly states: SoleProductState[] = [];
  private readonly listed: TerminalIntervals[] = [];
  /** The same for those whose prices the player sets. */
  private readonly ownStates: SoleProductState[];
  private readonly own: TerminalIntervals[];
  private readonly aggregates: RivalIntervals[] = [];
  private readonly contractors: Contractor[];
  private readonly recapture: Recapture;
  /** The nests that hold members. */
  readonly wanted: number[];
  private readonly ends: NestEnds & { closer: Float64Array };

  constructor(
    private readonly model: Model,
    { products, weights }: Player,
    prices: Float64Array,
    private readonly residual: ResidualDemand,
  ) {
    const { states, listed, aggregates } = this;
    const weightOn = new Map(weights.map((weight) => [weight.terminal, weight]));
    const nests = residual.nests.map(({ members, rivals }, nest) => {
      const inNest: Intervals[] = members.map((state) => {
        const intervals = new TerminalIntervals(state.product, weightOn.get(state.terminal), nest);
        intervals.lowPrice = intervals.highPrice = prices[state.product.index];
        states.push(state);
        listed.push(intervals);
        return intervals;
      });
      if (rivals) inNest.push(aggregates[aggregates.length] = new RivalIntervals(rivals, nest, 1));
      return inNest;
    });
    const [segment] = model.segments;
    if (residual.rest) {
      aggregates.push(new RivalIntervals(residual.rest, nests.length, segment.substitution));
      nests.push(aggregates.slice(-1));
    }
    this.ownStates = products.map(({ terminal }) => residual.stateOf(terminal));
    this.own = this.ownStates.map((state) => listed[states.indexOf(state)]);
    this.contractors = this.own.map((intervals) =>
      new Contractor(model, intervals, weightOn.get(intervals.product.terminal))
    );
    this.recapture = new Recapture(segment, [...listed, ...aggregates], nests);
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
    const { model, residual, own, ownStates, states, listed, aggregates, ends, recapture, wanted } =
      this;
    // Levels can overshoot any volume that can occur, where a waiting cost may fold.
    const large = own.map(({ product }) => product.terminal.shape.folded.length > 0);
    for (const [corner, levels] of [[low, ends.lowLevel], [high, ends.highLevel]] as const) {
      this.allocateAt(corner);
      for (let at = 0; at < listed.length; at++) {
        if (corner === low) listed[at].takeLeast(states[at]);
        else listed[at].takeMost(states[at]);
      }
      own.forEach(({ nest }, at) => {
        levels[nest] = residual.levelOf(ownStates[at]);
        large[at] ||= !(residual.shareOf(ownStates[at]) <= SMALL_SHARE);
      });
      if (corner === low) { for (const aggregate of aggregates) aggregate.takeFirst(); }
    }
    if (!aggregates.every((aggregate) => aggregate.takeSecond())) return false;
    own.forEach((intervals, at) => {
      intervals.allow(low[at], high[at], model);
      if (low[at] === high[at]) return;
      const state = large[at] ? ownStates[at] : intervals.trial;
      if (large[at]) this.allocateAt(low.with(at, high[at]));
      else this.place(intervals, high[at], ends.lowLevel[intervals.nest]);
      intervals.takeLeast(state);
      if (large[at]) this.allocateAt(high.with(at, low[at]));
      else this.place(intervals, low[at], ends.highLevel[intervals.nest]);
      intervals.takeMost(state);
    });
    for (const intervals of listed) intervals.fill();
    recapture.bound(1, false, wanted, ends.up);
    recapture.bound(-1, false, wanted, ends.down);
    return true;
  }

  /** The steepest fall and rise of the objective as a member's price rises: x (retained − |b| (m − W) / d). */
  slopes(at: number): [number, number] {
    const intervals = this.own[at];
    const { nest } = intervals;
    const steepest = (sign: number, recapture: number): number => {
      const gap = intervals.margin(-sign) + recapture;
      const rate = sign * intervals.retained -
        this.model.priceCoefficient * gap /
          (gap > 0 ? intervals.leastStiffness : intervals.mostStiffness);
      return intervals.most === 0 ? 0 : rate <= 0 ? 0 : rate * intervals.most;
    };
    return [steepest(-1, this.ends.down[nest]), steepest(1, this.ends.up[nest])];
  }

  /** The part of the box that can hold a best response, if any. */
  narrowed(box: PriceBox): PriceBox | undefined {
    const { own, ends, recapture, wanted, contractors } = this;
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
      if (!contractors.every((contractor) => contractor.contract(ends))) return undefined;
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

  private place(
    { product, trial, mostLog }: TerminalIntervals,
    price: number,
    level: number,
  ): void {
    trial.uncongestedLogVolume = product.baseUtility + this.model.priceCoefficient * price + level;
    trial.logVolume = Math.min(trial.uncongestedLogVolume, mostLog);
    trial.invert();
  }

  private allocateAt(chosen: number[]): void {
    const { states } = this;
    this.residual.allocate(chosen);
    for (let at = 0; at < states.length; at++) states[at].congest();
  }
}
