// A player's best split of a given volume among its terminals in one port. With that total held, the
// log sums and all outsiders stay put, each member's price follows from its own volume, and the
// objective is a sum of one term a member. This is a separable resource allocation problem. Exchanges
// between members, in halving amounts, solve it with thresholds and price bounds included.
import { clamp } from "../../core/numbers.ts";
import type { OneSegmentDemand } from "../demand/one_segment.ts";
import type { SoleProductState } from "../demand/state.ts";
import type { Model } from "../model.ts";
import type { ProfitWeight } from "../model/players.ts";

/** The volumes between which a member is to be kept. Its term has one peak there. */
export type VolumeRange = [number, number];

const HALVINGS = 44;

class Member {
  volume = NaN;
  value = NaN;
  /** What taking, and giving, one parcel would add. −∞ where a price bound forbids it. */
  taking = NaN;
  giving = NaN;
  private least = NaN;
  private most = NaN;
  /** The log volume that it would have at a price of 0 and without congestion. */
  private freeLogVolume = NaN;

  constructor(
    private readonly model: Model,
    private readonly demand: OneSegmentDemand,
    private readonly weight: ProfitWeight,
    readonly state: SoleProductState,
    private readonly range: VolumeRange,
  ) {}

  /** Starts from its state, which must be that of the last allocation. */
  open(): void {
    const { state, demand, model: { lower, upper } } = this;
    const { volume, logVolume, price, product: { index, nest, baseUtility } } = state;
    this.freeLogVolume = baseUtility + demand.levelOf(nest);
    const volumeAt = (bound: number): number => {
      if (bound === price) return volume;
      state.uncongestedLogVolume = this.freeLogVolume + demand.priceCoefficient * bound;
      state.logVolume = logVolume;
      state.invert();
      return state.volume;
    };
    this.least = volumeAt(upper[index]);
    this.most = volumeAt(lower[index]);
    this.moveTo(volume);
  }

  moveTo(volume: number): void {
    this.volume = volume;
    this.value = this.valueAt(volume);
  }

  /** Prices a parcel. Returns a bound on what finer parcels could still add. */
  offer(parcel: number): number {
    const { volume, value, least, most } = this;
    this.taking = volume + parcel <= most ? this.valueAt(volume + parcel) - value : -Infinity;
    this.giving = volume - parcel >= least ? this.valueAt(volume - parcel) - value : -Infinity;
    if (volume === least) {
      return Math.abs(this.valueAt(volume + 2 * parcel) - value - 2 * this.taking);
    }
    return Math.abs(this.taking + this.giving);
  }

  /** Leaves its state at its volume, and at the price that goes with it. */
  close(): void {
    const { state, model: { lower, upper } } = this;
    this.valueAt(this.volume);
    state.price = clamp(state.price, lower[state.product.index], upper[state.product.index]);
  }

  private valueAt(volume: number): number {
    const { model: { highestPrice, upper, spans }, demand, state, weight, range } = this;
    const { index } = state.product;
    state.volume = volume;
    state.congest();
    state.price = volume > 0
      ? (Math.log(volume) - state.congestion - this.freeLogVolume) / demand.priceCoefficient
      : upper[index];
    state.account();
    const outside = Math.max(0, range[0] - volume, volume - range[1]);
    const penalty = 100 * (spans[index] + highestPrice) * outside;
    return weight.profit * state.operatingProfit + weight.rent * state.rent - penalty;
  }
}

/** Returns a function that moves some states, copied from the last allocation, to their best split. */
export function bestSplitter(
  model: Model,
  demand: OneSegmentDemand,
  states: SoleProductState[],
  ranges: VolumeRange[],
): () => void {
  const members = states.map((state, at) =>
    new Member(model, demand, model.ownWeightOf(state.terminal), state, ranges[at])
  );
  return () => {
    let total = 0;
    let revenue = 0;
    for (const { volume, price } of states) {
      total += volume;
      revenue += volume * Math.abs(price);
    }
    for (const member of members) member.open();
    for (
      let halving = 0, parcel = total / 2;
      halving < HALVINGS && parcel > 0;
      halving++, parcel /= 2
    ) {
      let remaining = 0;
      for (const member of members) remaining += member.offer(parcel);
      for (
        let trade = 0;
        trade < 50 * members.length && exchange(members, parcel, 1e-15 * revenue);
        trade++
      ) {
        remaining = Infinity;
      }
      if (remaining < 1e-12 * revenue) break;
    }
    for (const member of members) member.close();
  };
}

/** Makes the best exchange of one parcel, if it gains. */
function exchange(members: Member[], parcel: number, noise: number): boolean {
  let [taker, giver] = members;
  let gain = -Infinity;
  // The best pair holds the best taker or the best giver among the members before its later one.
  for (let at = 1, bestTaker = members[0], bestGiver = members[0]; at < members.length; at++) {
    const member = members[at];
    if (bestTaker.taking + member.giving > gain) {
      taker = bestTaker;
      giver = member;
      gain = taker.taking + giver.giving;
    }
    if (member.taking + bestGiver.giving > gain) {
      taker = member;
      giver = bestGiver;
      gain = taker.taking + giver.giving;
    }
    if (member.taking > bestTaker.taking) bestTaker = member;
    if (member.giving > bestGiver.giving) bestGiver = member;
  }
  if (!(gain > noise)) return false;
  taker.moveTo(taker.volume + parcel);
  giver.moveTo(giver.volume - parcel);
  taker.offer(parcel);
  giver.offer(parcel);
  return true;
}
