// What an analyst should know before trusting an outcome.
import { groupBy } from "../core/groups.ts";
import { highest, sum } from "../core/numbers.ts";
import type { ProductState, TerminalState } from "./demand/state.ts";
import { roomOf } from "./model/terminals.ts";
import type { Kink } from "./rent/tariff.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "./model.ts";
import type { WarningCode } from "./warning_codes.ts";

/** Something to know before trusting a result. */
export interface Warning {
  /** A fixed name, such as `"atBound"`. docs/warnings.md lists them. */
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

/** The threshold on which a terminal's volume sits, if any. */
export function kinkAt({ terminal, volume }: TerminalState): Kink | undefined {
  return terminal.tariff.kinks.find((kink) =>
    Math.abs(volume - kink.volume) <= NEARNESS * kink.volume
  );
}

/** The limit on which a price sits, if it is one that a player sets. */
export function boundAt(
  { lower, upper, spans }: Model,
  { product: { index, fixedPrice, priceCap }, price }: ProductState,
): "lowest" | "highest" | "cap" | undefined {
  if (fixedPrice !== undefined) return undefined;
  const near = (bound: number): boolean => Math.abs(price - bound) <= 1e-9 * spans[index];
  if (near(upper[index])) return upper[index] === priceCap ? "cap" : "highest";
  return near(lower[index]) ? "lowest" : undefined;
}

/** A warning that is worded only if it is needed, and before the next allocation. */
export type Notice = Omit<Warning, "message"> & { message: () => string };

type Warn = (code: WarningCode, message: () => string, severity?: number) => void;

function warnOfPrice(model: Model, state: ProductState, warn: Warn): void {
  const { product, product: { index, fixedPrice }, price } = state;
  const bound = boundAt(model, state);
  if (!(price >= model.lower[index] && price <= model.upper[index])) {
    const range = fixedPrice === undefined
      ? `prices must lie between ${inWords(model.lower[index])} and ${inWords(model.upper[index])}`
      : `its price is fixed at ${inWords(fixedPrice)}`;
    warn(
      "outOfBounds",
      () => `${product.label} is given a price of ${inWords(price)}, but ${range}.`,
    );
  } else if (bound === "cap") {
    warn(
      "atCap",
      () =>
        `${product.label} charges its price cap, ${
          inWords(price)
        }. The cap sets this price, not the market.`,
    );
  } else if (bound) {
    warn(
      "atBound",
      () =>
        `${product.label} charges the ${bound} price allowed, ${
          inWords(price)
        }. The bound decides this answer, not the market: check priceBounds.`,
    );
  }
}

/** With θ at 0 a segment's volume is fixed, so a player may keep some cargo at any price. */
function captorOf({ segments, products, players, demand }: Model): string | undefined {
  const captive = segments.filter(({ theta }) => theta === 0);
  if (captive.length === 0) return undefined;
  for (const set of captive.length > 1 ? [captive, ...captive.map((one) => [one])] : [captive]) {
    const serving = new Set(
      products.filter(({ segment }) => set.includes(segment)).map(({ terminal }) => terminal),
    );
    const spare = roomOf([...serving]) - sum(set.map((segment) => demand.totalOf(segment)));
    const captor = players.find(({ terminals }) =>
      roomOf(terminals.filter((terminal) => serving.has(terminal))) > spare
    );
    if (captor) return captor.products[0].terminal.name;
  }
  return undefined;
}

/** The warnings at the model's last allocation, which must have its slopes. */
export function outcomeWarnings(model: Model, profits: number[]): Warning[] {
  return outcomeNotices(model, profits).map(worded);
}

export function worded(notice: Notice): Warning {
  return { ...notice, message: notice.message() };
}

export function outcomeNotices(model: Model, profits: number[]): Notice[] {
  const warnings: Notice[] = [];
  const { demand } = model;
  for (const state of demand.terminals) {
    const { volume, terminal: { name, index, capacity, curve } } = state;
    const warn: Warn = (code, message, severity) =>
      void warnings.push(
        severity ? { code, message, terminal: name, severity } : { code, message, terminal: name },
      );
    for (const product of state.products) warnOfPrice(model, product, warn);
    const kink = kinkAt(state);
    if (kink) {
      warn(
        "atKink",
        () =>
          `${name} handles exactly ${
            inWords(kink.volume)
          } TEU, the threshold at which its rent per TEU changes. Small changes in cost will move its profit but not its volume.`,
      );
    }
    if (profits[index] < 0) {
      warn(
        "lossMaking",
        () =>
          `${name} loses ${
            inWords(-profits[index])
          } a year after rent, so it would not accept this contract (Eq. 14).`,
        -profits[index],
      );
    }
    if (volume > capacity * (1 + NEARNESS)) {
      warn(
        "overCapacity",
        () =>
          `${name} handles ${inWords(100 * volume / capacity, 3)}% of its capacity. ` +
          (volume > UNIT_SLIP * capacity
            ? "Check that capacity and demand are both in TEU, and not in thousands or millions."
            : curve.limit
            ? `Its berths are busy ${inWords(100 * volume / curve.limit, 3)}% of the time.`
            : "The model has no hard limit: only the waiting cost holds volume back."),
        volume / capacity,
      );
    }
    if (volume > FULL_BERTHS * (curve.limit ?? Infinity)) {
      warn(
        "berthsFull",
        () =>
          `${name}'s berths are over ${100 * FULL_BERTHS}% busy, and waiting costs its shippers ${
            inWords(state.congestion / model.priceCoefficient, 3)
          } a TEU. This near the limit, small changes in demand or capacity move every figure a lot.`,
        volume / curve.limit!,
      );
    }
    if (state.stiffness < 1 - 1e-9) {
      warn(
        "waitingCostFalls",
        () =>
          `At ${name}'s load the waiting cost falls as it gets busier, so crowding draws more cargo. The curve is probably outside the range that it was fitted on.`,
        1 - state.stiffness,
      );
    }
    for (const { product, share } of state.products) {
      if (share < TINY_SHARE) {
        warn(
          "tinyShare",
          () =>
            `${product.label} has less than a millionth of the market, so its price hardly matters to anyone.`,
        );
      }
      const unitCost = product.baseCost + product.costSlope * volume;
      if (unitCost < 0) {
        warn(
          "negativeCost",
          () =>
            `${product.label} has a negative unit cost, so each TEU earns money before any charge.`,
          -unitCost,
        );
      }
    }
  }
  const { total } = demand;
  if (model.terminals.every(({ capacity }) => UNIT_SLIP * total < capacity)) {
    warnings.push({
      code: "tinyDemand",
      message: () =>
        `The whole port handles only ${inWords(total)} TEU. Check that demand.base is in ` +
        "TEU, and that demand.priceCoefficient is per unit of the same currency as the costs.",
    });
  }
  const captor = captorOf(model);
  if (captor !== undefined) {
    warnings.push({
      code: "captiveDemand",
      message: () =>
        `With theta at 0 no cargo ever leaves, and ${captor}'s rivals have no room for it all. So it keeps some at any price, and the price bound decides the answer. Give theta above 0, or add a terminal with a fixedPrice for the cargo's other way.`,
      terminal: captor,
    });
  }
  if (model.folded.length > 0) {
    const [{ name, shape: { folded: [[from, to]] } }] = model.folded;
    warnings.push({
      code: "demandNotUnique",
      message: () =>
        `${name}'s waiting cost falls so fast between ${inWords(from, 3)} and ${
          inWords(to, 3)
        } times capacity that the same prices can give more than one set of volumes. These figures, and any check of them, follow one of those sets.`,
      terminal: name,
    });
  }
  return warnings;
}
