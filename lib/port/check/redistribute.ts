// A full coalition's best split of a given total volume. With the total held, the log sum and all
// outsiders stay put, each member's price follows from its own volume, and the objective is a sum
// of one term a member. Exchanges between members, in halving amounts, then find the best split,
// thresholds and price bounds included.
import { clamp } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import { type Stake, stakeValue } from "./stakes.ts";

/** The volumes between which a member is to be kept. Its term has one peak there. */
export type Corridor = [number, number];

const HALVINGS = 44;

class Member {
  volume = NaN;
  value = NaN;
  /** What taking, and giving, one parcel would add. −∞ where a price bound forbids it. */
  taking = NaN;
  giving = NaN;
  private least = NaN;
  private most = NaN;
  /** The log volume that the site would have at a price of 0 and without congestion. */
  private appeal = NaN;

  private readonly model: Model;
  private readonly stake: Stake;
  private readonly corridor: Corridor;

  constructor(model: Model, stake: Stake, corridor: Corridor) {
    this.model = model;
    this.stake = stake;
    this.corridor = corridor;
  }

  /** Takes the site's state from the last allocation. */
  open(): void {
    const { allocation, lowestPrice, highestPrice } = this.model;
    const { site } = this.stake;
    const { volume, logVolume, price } = site;
    this.appeal = site.baseUtility + allocation.levelOf(site);
    const volumeAt = (bound: number): number => {
      if (bound === price) return volume;
      site.pull = this.appeal + allocation.priceCoefficient * bound;
      site.logVolume = logVolume;
      site.invert();
      return site.volume;
    };
    this.least = volumeAt(highestPrice);
    this.most = volumeAt(lowestPrice);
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

  /** Leaves the site at the member's volume, and at the price that goes with it. */
  close(): void {
    const { site } = this.stake;
    this.valueAt(this.volume);
    site.price = clamp(site.price, this.model.lowestPrice, this.model.highestPrice);
  }

  private valueAt(volume: number): number {
    const { model: { allocation, highestPrice, spans }, stake, corridor } = this;
    const { site } = stake;
    site.volume = volume;
    site.congest();
    site.price = volume > 0
      ? (Math.log(volume) - site.congestion - this.appeal) / allocation.priceCoefficient
      : highestPrice;
    const strayed = Math.max(0, corridor[0] - volume, volume - corridor[1]);
    return stakeValue(stake) - 100 * (spans[site.index] + highestPrice) * strayed;
  }
}

/** Returns a function that moves the members' sites from the last allocation to their best split. */
export function redistributor(model: Model, stakes: Stake[], corridors: Corridor[]): () => void {
  const members = stakes.map((stake, at) => new Member(model, stake, corridors[at]));
  return () => {
    let total = 0;
    let revenue = 0;
    for (const { site } of stakes) {
      total += site.volume;
      revenue += site.volume * Math.abs(site.price);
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
