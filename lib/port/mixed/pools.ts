// The prices among which each player may choose in one round of the search for a range.
import { highest, indices, sum } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import type { Player } from "../model/players.ts";
import { levelOf, type Point } from "./mean_surface.ts";
import { gainShare, type Responses } from "./responses.ts";
import { type Choice, distance, drawCount, type Strategies } from "./strategies.ts";

/** A price in a pool, with its present chance and its mean objective. */
export type Candidate = Choice & Point;

/** A gain below this share of revenue is no reason to add a price. */
const LEAST_GAIN = 2e-4;
/** As utility: a peak, a point of the scan and a former response are added only this far from all others. */
const APART = { peak: 0.003, scanned: 0.2, former: 0.5 };
const MOST_SCANNED = 10;
/** A gap between two prices counts up to this width, as utility. */
const WIDEST_GAP = 8;
/** What a price may come to gain for each unit of its gap, as a multiple of the root of the largest gain. */
const RISK = 0.1;
/** A best response is remembered if it gained this share of revenue. */
const MEMORABLE_GAIN = 0.005;
const MOST_REMEMBERED = 8;
/** A choice with a smaller chance is dropped. */
const LEAST_CHANCE = 5e-5;

export class Pools {
  /** By player: its best responses of earlier rounds. Without them the search can go in circles. */
  private readonly remembered: number[][][];

  constructor(private readonly model: Model) {
    this.remembered = model.players.map(() => []);
  }

  remember(responses: Responses[]): void {
    const { model: { players }, remembered } = this;
    responses.forEach((one, player) => {
      if (gainShare(one) < MEMORABLE_GAIN) return;
      const { prices } = one.peaks[0];
      const others = remembered[player].filter((former) =>
        distance(players[player], former, prices) > 2 * APART.former
      );
      remembered[player] = [prices, ...others].slice(0, MOST_REMEMBERED);
    });
  }

  /**
   * A player's choices, the peaks at which it gains, the points that could come to be peaks, and its
   * former responses, the cheapest first. `worst` is the largest gain of any player.
   */
  of(player: number, own: Choice[], responses: Responses, worst: number): Candidate[] {
    const { chosen, peaks, samples, value, revenue, surface } = responses;
    const pool = chosen.map((point, at) => ({ ...point, probability: own[at].probability }));
    const add = (point: Point): number => pool.push({ ...point, probability: 0 });
    const gainAt = (point: Point): number => (point.value - value) / (revenue || 1);
    const gapAt = (prices: number[]): number =>
      Math.min(WIDEST_GAP, ...pool.map((one) => distance(surface.player, one.prices, prices)));
    for (const peak of peaks) {
      if (gainAt(peak) > LEAST_GAIN && gapAt(peak.prices) > APART.peak) add(peak);
    }
    // When the others' chances change, a price can come to gain in proportion to its gap from the pool.
    const risk = RISK * Math.sqrt(worst);
    const offers = [...peaks, ...samples].map((point) => ({ point, gap: gapAt(point.prices) }));
    const worth = ({ point, gap }: { point: Point; gap: number }): number =>
      gap < APART.scanned
        ? -Infinity
        : Math.min(gainAt(point), gainAt(point) * gap / WIDEST_GAP) + risk * gap;
    for (let turn = 0; turn < MOST_SCANNED; turn++) {
      const best = highest(offers, worth);
      if (!(worth(best) > LEAST_GAIN)) break;
      add(best.point);
      for (const offer of offers) {
        offer.gap = Math.min(
          offer.gap,
          distance(surface.player, best.point.prices, offer.point.prices),
        );
      }
    }
    for (const prices of this.remembered[player]) {
      if (gapAt(prices) > APART.former) add(surface.point(prices));
    }
    return pool.sort((first, second) => levelOf(first) - levelOf(second));
  }
}

/** Keeps what is drawn, and joins close neighbours. It joins more if there are over `mostDraws`. */
export function thinned(
  { players }: Model,
  strategies: Strategies,
  leastVariance: number,
  mostDraws: number,
): Strategies {
  for (let variance = leastVariance;; variance *= 1.5) {
    const thin = strategies.map((choices, at) => joined(players[at], choices, variance));
    if (drawCount(thin) <= mostDraws) return thin;
  }
}

/** Joins neighbours at their mean by Ward's method, while that loses less than `variance`. */
function joined(player: Player, choices: Choice[], variance: number): Choice[] {
  const kept = choices.filter(({ probability }) => probability > LEAST_CHANCE);
  const loss = (at: number): number =>
    distance(player, kept[at].prices, kept[at + 1].prices) ** 2 /
    (1 / kept[at].probability + 1 / kept[at + 1].probability);
  while (kept.length > 1) {
    const at = highest(indices(kept.length - 1), (place) => -loss(place));
    if (loss(at) > variance) break;
    const [one, next] = [kept[at], kept[at + 1]];
    const probability = one.probability + next.probability;
    const share = next.probability / probability;
    const prices = one.prices.map((price, own) => price + share * (next.prices[own] - price));
    kept.splice(at, 2, { prices, probability });
  }
  const total = sum(kept.map(({ probability }) => probability));
  return kept.map(({ prices, probability }) => ({ prices, probability: probability / total }));
}
