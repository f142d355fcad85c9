// What an analyst should know before trusting an outcome.
import { groupBy } from "../core/groups.ts";
import { highest } from "../core/numbers.ts";
import { roomOf } from "./demand/room.ts";
import type { Kink } from "./rent/tariff.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "./model.ts";
import type { Site } from "./site.ts";
import type { WarningCode } from "./warning_codes.ts";

/** Something to know before trusting a result. */
export interface Warning {
  /** A fixed name, such as `"atBound"`. docs/solvers.md lists them. */
  code: WarningCode;
  /** The same in plain words. */
  message: string;
  /** The terminal concerned, where there is one. */
  terminal?: string;
  /** Where warnings of one code differ in degree, the highest is the worst. */
  severity?: number;
}

const NEARNESS = 1e-6;
const FULL_BERTHS = 0.95;
const TINY_SHARE = 1e-6;
/** Volume and capacity that differ by this factor are probably in different units. */
const UNIT_SLIP = 100;

/** Of warnings alike, the one to quote: the worst, or the first of equals. */
export function worstOf(alike: readonly Warning[]): Warning {
  return highest(alike, ({ severity = 0 }) => severity);
}

export function worstByCode(warnings: Warning[]): Warning[] {
  return [...groupBy(warnings, ({ code }) => code).values()].map(worstOf);
}

/** The threshold on which a site's volume sits, if any. */
export function kinkAt(site: Site): Kink | undefined {
  return site.tariff.kinks.find(({ volume }) =>
    Math.abs(site.volume - volume) <= NEARNESS * volume
  );
}

/** The bound on which a playing site's price sits, if any. */
export function boundAt(model: Model, site: Site): "lowest" | "highest" | undefined {
  if (site.fixedPrice !== undefined) return undefined;
  const near = (bound: number): boolean =>
    Math.abs(site.price - bound) <= 1e-9 * model.spans[site.index];
  return near(model.highestPrice) ? "highest" : near(model.lowestPrice) ? "lowest" : undefined;
}

/** Whether a price is one that the terminal may charge. */
export function allowed(model: Model, index: number, price: number): boolean {
  return price >= model.lower[index] && price <= model.upper[index];
}

/** The warnings at the model's last allocation, which must have its slopes. */
export function outcomeWarnings(model: Model, profits: number[]): Warning[] {
  const warnings: Warning[] = [];
  for (const site of model.sites) {
    const { name, price, volume, capacity } = site;
    const warn = (code: WarningCode, message: string, severity?: number): void =>
      void warnings.push({ code, message, terminal: name, ...severity ? { severity } : {} });
    const bound = boundAt(model, site);
    if (!allowed(model, site.index, price)) {
      const range = site.fixedPrice === undefined
        ? `prices must lie between ${inWords(model.lowestPrice)} and ${inWords(model.highestPrice)}`
        : `its price is fixed at ${inWords(site.fixedPrice)}`;
      warn("outOfBounds", `${name} is given a price of ${inWords(price)}, but ${range}.`);
    } else if (bound) {
      warn(
        "atBound",
        `${name} charges the ${bound} price allowed, ${
          inWords(price)
        }. The bound decides this answer, not the market: check priceBounds.`,
      );
    }
    const kink = kinkAt(site);
    if (kink) {
      warn(
        "atKink",
        `${name} handles exactly ${
          inWords(kink.volume)
        } TEU, the threshold at which its rent per TEU changes. Small changes in cost will move its profit but not its volume.`,
      );
    }
    if (profits[site.index] < 0) {
      warn(
        "lossMaking",
        `${name} loses ${
          inWords(-profits[site.index])
        } a year after rent, so it would not accept this contract (Eq. 14).`,
        -profits[site.index],
      );
    }
    if (volume > capacity * (1 + NEARNESS)) {
      warn(
        "overCapacity",
        `${name} handles ${inWords(100 * volume / capacity, 3)}% of its capacity. ` +
          (volume > UNIT_SLIP * capacity
            ? "Check that capacity and demand are both in TEU, and not in thousands or millions."
            : site.curve.limit
            ? `Its berths are busy ${inWords(100 * volume / site.curve.limit, 3)}% of the time.`
            : "The model has no hard limit: only the waiting cost holds volume back."),
        volume / capacity,
      );
    }
    if (volume > FULL_BERTHS * (site.curve.limit ?? Infinity)) {
      warn(
        "berthsFull",
        `${name}'s berths are over ${100 * FULL_BERTHS}% busy, and waiting costs its shippers ${
          inWords(site.congestion / model.allocation.priceCoefficient, 3)
        } a TEU. This near the limit, small changes in demand or capacity move every figure a lot.`,
        volume / site.curve.limit!,
      );
    }
    if (site.stiffness < 1 - 1e-9) {
      warn(
        "waitingCostFalls",
        `At ${name}'s load the waiting cost falls as it gets busier, so crowding draws more cargo. The curve is probably outside the range that it was fitted on.`,
        1 - site.stiffness,
      );
    }
    if (site.share < TINY_SHARE) {
      warn(
        "tinyShare",
        `${name} has less than a millionth of the market, so its price hardly matters to anyone.`,
      );
    }
    if (site.baseCost + site.costSlope * volume < 0) {
      warn(
        "negativeCost",
        `${name} has a negative unit cost, so each TEU earns money before any charge.`,
        -site.baseCost - site.costSlope * volume,
      );
    }
  }
  const { total } = model.allocation;
  if (model.sites.every(({ capacity }) => UNIT_SLIP * total < capacity)) {
    warnings.push({
      code: "tinyDemand",
      message: `The whole port handles only ${inWords(total)} TEU. Check that demand.base is in ` +
        "TEU, and that demand.priceCoefficient is per unit of the same currency as the costs.",
    });
  }
  const spare = model.allocation.theta === 0 ? roomOf(model.sites) - total : Infinity;
  const captor = spare < Infinity &&
    model.sites.find((site) => site.fixedPrice === undefined && roomOf(site.owned) > spare);
  if (captor) {
    warnings.push({
      code: "captiveDemand",
      message:
        `With theta at 0 no cargo ever leaves, and ${captor.name}'s rivals have no room for it all. So it keeps some at any price, and the price bound decides the answer. Give theta above 0, or add a terminal with a fixedPrice for the cargo's other way.`,
      terminal: captor.name,
    });
  }
  if (model.folded.length > 0) {
    const [{ name, shape: { folded: [[from, to]] } }] = model.folded;
    warnings.push({
      code: "demandNotUnique",
      message: `${name}'s waiting cost falls so fast between ${inWords(from, 3)} and ${
        inWords(to, 3)
      } times capacity that the same prices can give more than one set of volumes. These figures, and any check of them, follow one of those sets.`,
      terminal: name,
    });
  }
  return warnings;
}
