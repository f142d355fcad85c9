// The prices that a mixed solution draws by chance.
import type { Mixing } from "../../../port/mixed/means.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { perTeu } from "../../format.ts";
import { numbered, type Row, type Table } from "../../page.ts";
import { serviceLabel } from "../../../port/scenario/segments.ts";

export function mixingOf(result: Outcome): Mixing[] {
  return "mixing" in result ? result.mixing as Mixing[] : [];
}

export function mixingTables(result: Outcome): Table[] {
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
