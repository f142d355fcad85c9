// The best response where the first-order condition is itself a proof.
//
// With no waiting anywhere, a product's log volume is u − (1 − μ) LS_g − (μ − θ) LS plus a constant.
// Log sums are convex in the utility u, so the log volume is concave in the price. With a constant
// cost c a TEU, so is ln(p − c). Profit is then log-concave above c and rising below it. Its one peak
// is at p = c + 1 / (|b| e), where e = 1 − (1 − μ) × its share of its port − (μ − θ) × its share.
import { clamp } from "../../core/numbers.ts";
import type { Deviation } from "../../game/check.ts";
import { solveFalling } from "../../numeric/bracket.ts";
import type { Model } from "../model.ts";
import { negligibleGain } from "../model/objective.ts";
import type { Player } from "../model/players.ts";
import type { Baseline } from "./residual_demand.ts";

/** Rivals' share is taken as 1 less the player's own, which loses digits when that is large. */
const MOST_SHARE = 0.5;
/** Beyond these, the weights below could overflow or underflow. The margin is in utility. */
const [LEAST_SHARE, MOST_MARGIN] = [1e-100, 50];

/**
 * For a market with no waiting cost. It gives nothing unless the player sets one price, counts no
 * other terminal, and has a constant unit cost and a flat rent.
 */
export function logConcaveResponse(
  { lower, upper }: Model,
  { products, weights }: Player,
  baseline: Baseline,
  toleranceShare: number,
): Deviation | undefined {
  if (weights.length > 1) return undefined;
  const { index, nest, terminal: { tariff }, baseCost, costSlope, extraRent } = products[0];
  const { profit, rent, retained } = weights[0];
  const { priceCoefficient, theta, substitution } = baseline.demand;
  const present = baseline.prices[index];
  const [nestShare, portShare] = [baseline.nestShares[index], baseline.portShares[nest]];
  const rate = tariff.rate + extraRent;
  const cost = (profit * baseCost - rent * rate) / retained;
  const margins = Math.abs(present - cost) + Math.max(0, lower[index] - cost, cost - upper[index]);
  if (
    costSlope !== 0 || tariff.kinks.length > 0 || -priceCoefficient * margins > MOST_MARGIN ||
    !(nestShare < MOST_SHARE && nestShare * portShare > LEAST_SHARE)
  ) return undefined;

  /** At another price: its volume over the present one, and its shares of its port and the region. */
  const demandAt = (price: number): { growth: number; inPort: number; inRegion: number } => {
    if (price === present) return { growth: 1, inPort: nestShare, inRegion: nestShare * portShare };
    const own = Math.exp(priceCoefficient * (price - present));
    const port = 1 + nestShare * (own - 1);
    const portWeight = port ** substitution;
    const region = 1 - portShare + portShare * portWeight;
    const inPort = nestShare * own / port;
    const growth = own * portWeight / port * region ** (theta / substitution - 1);
    return { growth, inPort, inRegion: inPort * portShare * portWeight / region };
  };
  const peak = solveFalling((price) => {
    const { inPort, inRegion } = demandAt(price);
    const [local, regional] = [(1 - substitution) * inPort, (substitution - theta) * inRegion];
    const response = 1 - local - regional;
    const shareGrowth = 1 - (1 - substitution) * inPort - substitution * inRegion;
    return {
      excess: cost - 1 / (priceCoefficient * response) - price,
      fall: 1 + (local * (1 - inPort) + regional * shareGrowth) / (response * response),
    };
  }, present);
  if (!Number.isFinite(peak)) return undefined;
  const near = Math.abs(priceCoefficient * (peak - present)) < 1e-11;
  const best = clamp(near ? present : peak, lower[index], upper[index]);
  const volume = Math.exp(baseline.logVolumes[index]);
  const gain = retained * volume * ((best - cost) * demandAt(best).growth - (present - cost));
  const terms = Math.abs(present) + Math.abs(present - baseCost) +
    Math.abs(tariff.share * present + rate);
  baseline.demand.evaluations++;
  return {
    variables: [index],
    response: [gain > 0 ? best : present],
    gain: Math.max(0, gain),
    tolerance: negligibleGain(toleranceShare * profit * Math.abs(present) * volume, terms * volume),
  };
}
