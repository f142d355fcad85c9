// An outcome's figures, as means over the draws of the players who mix.
import type { Prices } from "../scenario/scenario.ts";
import { inWords } from "../../core/words.ts";
import type { Model } from "../model.ts";
import { type Outcome, outcomeFrom, type Quantities, quantitiesOf } from "../outcome.ts";
import { validatePrices } from "../prices.ts";
import { terminalIndex } from "../scenario/validate.ts";
import { type Notice, outcomeNotices, type Warning, worded } from "../warnings.ts";
import { type Choice, type Strategies, visitDraws } from "./strategies.ts";

/** One player who mixes. */
export interface Mixing {
  /** The terminals whose prices it sets. With segments, a terminal is named once for each price. */
  terminals: string[];
  /** Only with segments: the segment of each of those prices. */
  segments?: string[];
  /** What it draws from, the cheapest first. */
  choices: Choice[];
}

/** The places, among the products, of the prices that a player draws. */
export function placesOf(
  { scenario, productsOf }: Model,
  { terminals, segments }: Mixing,
): number[] {
  return terminals.map((name, at) =>
    productsOf[terminalIndex(scenario, name)].find(({ segment }) =>
      segment.name === segments?.[at]
    )!.index
  );
}

/** Every player's choices. `prices` gives those of the players who do not mix. */
export function strategiesOf(model: Model, prices: Prices, mixing: Mixing[]): Strategies {
  const steady = validatePrices(model, prices);
  const drawn = new Map(mixing.map((one) => [placesOf(model, one).join(), one.choices]));
  return model.players.map(({ products }) => {
    const places = products.map(({ index }) => index);
    return drawn.get(places.join()) ?? [{ prices: places.map((at) => steady[at]), probability: 1 }];
  });
}

/** The draws in which one terminal has one kind of warning. */
interface Occurrence {
  /** Of warnings that differ only in their figures, the likeliest draw's stays. */
  warning: Warning;
  likeliest: number;
  chance: number;
  lastDraw: number;
}

/** A warning of any draw is kept, and says so if it does not hold in all of them. */
export function meanOutcome(model: Model, strategies: Strategies): Outcome {
  // Differences from the first draw are summed, so that a figure which never changes stays exact.
  let first: [string, number[]][] = [];
  let differences: number[][] = [];
  let draw = 0;
  const occurrences: Occurrence[] = [];
  const note = (notice: Notice, chance: number): void => {
    const known = occurrences.find(({ warning: { code, terminal } }) =>
      code === notice.code && terminal === notice.terminal
    );
    if (!known) {
      occurrences.push({ warning: worded(notice), likeliest: chance, chance, lastDraw: draw });
    } else if (known.lastDraw < draw) {
      if (chance > known.likeliest) [known.warning, known.likeliest] = [worded(notice), chance];
      known.chance += chance;
      known.lastDraw = draw;
    }
  };
  visitDraws(model, strategies, ({ prices, probability }) => {
    if (draw === 0) model.demand.allocate(prices);
    else model.allocateNearby(prices);
    const quantities = quantitiesOf(model, prices);
    if (draw === 0) {
      first = Object.entries(quantities);
      differences = first.map(([, figures]) => figures.map(() => 0));
    }
    Object.values(quantities).forEach((figures, kind) => {
      const [origin, total] = [first[kind][1], differences[kind]];
      for (let at = 0; at < figures.length; at++) {
        total[at] += probability * (figures[at] - origin[at]);
      }
    });
    for (const notice of outcomeNotices(model, quantities.profits)) note(notice, probability);
    draw++;
  });
  const means = Object.fromEntries(
    first.map((
      [name, figures],
      kind,
    ) => [name, figures.map((one, at) => one + differences[kind][at])]),
  ) as Quantities;
  const warnings = occurrences.flatMap(({ warning, chance }) => {
    if (chance > 1 - 1e-9) return warning;
    // A contract is accepted for its mean profit, whatever one draw brings.
    if (
      warning.code === "lossMaking" &&
      means.profits[terminalIndex(model.scenario, warning.terminal!)] >= 0
    ) return [];
    return {
      ...warning,
      message: `In some draws, with a chance of ${inWords(100 * chance, 2)}%: ${warning.message}`,
    };
  });
  return outcomeFrom(model, means, warnings);
}
