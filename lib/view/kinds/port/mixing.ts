// The prices that a mixed solution draws by chance.
import { sum } from "../../../core/numbers.ts";
import type { Mixing } from "../../../port/mixed/means.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { perTeu } from "../../format.ts";
import { type Column, numbered, type Row, type Table } from "../../page.ts";
import { serviceLabel } from "../../../port/scenario/segments.ts";

export function mixingOf(result: Outcome): Mixing[] {
  return "mixing" in result ? result.mixing as Mixing[] : [];
}

/** With more choices than this, a table gives each price's range and not its choices. */
const MOST_CHOICES_LISTED = 5;

/** One price that is drawn by chance. Its draws are in rising order. */
export interface PriceDistribution {
  name: string;
  draws: { price: number; chance: number }[];
  mean: number;
}

export function distributionsOf(result: Outcome): PriceDistribution[] {
  return mixingOf(result).flatMap(({ terminals, segments }) =>
    terminals.map((terminal, at) => {
      const draws = drawsOf(result, terminal, segments?.[at])!.sort((one, other) =>
        one.price - other.price
      );
      const name = serviceLabel(terminal, segments?.[at]);
      return { name, draws, mean: sum(draws.map(({ price, chance }) => price * chance)) };
    })
  );
}

export function coversRange(result: Outcome): boolean {
  return mixingOf(result).some(({ choices }) => choices.length > MOST_CHOICES_LISTED);
}

function rangeTable(result: Outcome): Table {
  const all = distributionsOf(result);
  const column = (heading: string, figure: (one: PriceDistribution) => number): Column => (
    { heading, unit: perTeu(result.scenario.currency), values: all.map(figure), digits: 3 }
  );
  const quantile = (level: number) => ({ draws }: PriceDistribution): number => {
    let reached = 0;
    return draws.find(({ chance }) => (reached += chance) >= level)!.price;
  };
  return {
    caption: "Prices that are drawn from a range",
    columns: [
      { heading: "Terminal", values: all.map(({ name }) => name) },
      column("Lowest", ({ draws }) => draws[0].price),
      column("Median", quantile(0.5)),
      column("Mean", ({ mean }) => mean),
      column("95th percentile", quantile(0.95)),
      column("Highest", ({ draws }) => draws.at(-1)!.price),
    ],
  };
}

export function mixingTables(result: Outcome): Table[] {
  if (coversRange(result)) return [rangeTable(result)];
  const lines = mixingOf(result).flatMap(({ terminals, segments, choices }) =>
    choices.flatMap(({ prices, probability }, choice) =>
      terminals.map((name, at) => ({
        name: serviceLabel(name, segments?.[at]),
        choice: choice + 1,
        price: prices[at],
        probability,
      }))
    )
  );
  return lines.length === 0 ? [] : [{
    caption: "Prices that are drawn by chance",
    columns: [
      { heading: "Terminal", values: lines.map(({ name }) => name) },
      { heading: "Choice", values: lines.map(({ choice }) => choice) },
      {
        heading: "Price",
        unit: perTeu(result.scenario.currency),
        values: lines.map(({ price }) => price),
      },
      {
        heading: "Chance",
        unit: "%",
        values: lines.map(({ probability }) => probability),
        digits: 3,
      },
    ],
  }];
}

/** Shares are shown to a tenth of a percentage point. */
const VISIBLE_SHARE = 5e-4;

/** Explains shares that a reader could not get back from the volumes beside them. */
export function meanShareNotes(result: Outcome): string[] {
  const { shares, volumes, throughput } = result;
  const differs = shares.some((share, at) =>
    Math.abs(share - volumes[at] / throughput) > VISIBLE_SHARE
  );
  return mixingOf(result).length > 0 && differs
    ? [
      "A terminal's share is the mean of its shares in the draws. It differs from its part of the " +
      "mean volumes, because the total volume changes from draw to draw.",
    ]
    : [];
}

/** The prices that a terminal draws, each with its chance. Absent if its price is steady. */
export function drawsOf(
  result: Outcome,
  name: string,
  segment?: string,
): { price: number; chance: number }[] | undefined {
  for (const { terminals, segments, choices } of mixingOf(result)) {
    const place = terminals.findIndex((one, at) => one === name && segments?.[at] === segment);
    if (place < 0) continue;
    return choices.map(({ prices, probability }) => ({
      price: prices[place],
      chance: probability,
    }));
  }
  return undefined;
}

export function mixingFields(result: Outcome, name: string): Row {
  const segments = result.segments?.map(({ name }) => name) ?? [];
  return Object.assign(
    {},
    ...[undefined, ...segments].map((segment) => {
      const draws = drawsOf(result, name, segment) ?? [];
      return {
        ...numbered(segment ? `${segment} price` : "price", draws.map(({ price }) => price)),
        ...numbered("probability", draws.map(({ chance }) => chance)),
      };
    }),
  );
}
