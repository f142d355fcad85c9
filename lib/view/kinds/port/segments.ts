// An outcome's figures for each segment of cargo.
import { sum } from "../../../core/numbers.ts";
import { type Outcome, servedIn } from "../../../port/outcome.ts";
import type { ObservedPort } from "../../../port/scenario/scenario.ts";
import { perTeu } from "../../format.ts";
import type { Row, Table } from "../../page.ts";

/** With several segments, a terminal's price is only their mean, and must be called so. */
export function priceWord(...ports: Pick<ObservedPort, "segments">[]): string {
  return ports.some(({ segments = [] }) => segments.length > 1) ? "Mean price" : "Price";
}

export function meanPriceNotes(...ports: Pick<ObservedPort, "segments">[]): string[] {
  return priceWord(...ports) === "Price" ? [] : [
    "A terminal's mean price is weighted by the volumes of its segments, so it also moves with " +
    "the mix of cargo.",
  ];
}

type Responses = { bestResponsesBySegment?: Record<string, (number | null)[]> };

/** `withResponses` adds each price's best response, where the result has them. */
export function segmentTables(result: Outcome & Responses, withResponses = false): Table[] {
  const { segments, scenario: { terminals, currency }, bestResponsesBySegment } = result;
  if (!segments) return [];
  const served = servedIn(result);
  const unit = perTeu(currency);
  const throughputs = new Map(segments.map(({ name, throughput }) => [name, throughput]));
  const share = { unit: "%", digits: 3 };
  return [{
    caption: "By segment",
    keys: 2,
    columns: [
      { heading: "Terminal", values: served.map(({ terminal }) => terminals[terminal].name) },
      { heading: "Segment", values: served.map(({ segment }) => segment) },
      { heading: "Price", unit, values: served.map(({ price }) => price) },
      ...withResponses && bestResponsesBySegment
        ? [{
          heading: "Best response",
          unit,
          values: served.map(({ terminal, segment }) => bestResponsesBySegment[segment!][terminal]),
        }]
        : [],
      { heading: "Volume", unit: "TEU/year", values: served.map(({ volume }) => volume) },
      {
        heading: "Share of segment",
        values: served.map(({ volume, segment }) => volume / throughputs.get(segment!)!),
        ...share,
      },
    ],
  }, {
    columns: [
      { heading: "Segment", values: [...throughputs.keys()] },
      { heading: "Volume", unit: "TEU/year", values: [...throughputs.values()] },
      {
        heading: "Share",
        values: segments.map((one) => one.throughput / result.throughput),
        ...share,
      },
      {
        heading: "Mean price",
        unit,
        values: segments.map(({ prices, volumes, throughput }) =>
          sum(prices.map((price, at) => (price ?? 0) * (volumes[at] ?? 0))) / throughput
        ),
      },
    ],
  }];
}

/** Fields such as "Gateway price", for the row of the terminal at a place. */
export function segmentFields({ segments = [] }: Outcome, at: number, suffix = ""): Row {
  return Object.fromEntries(segments.flatMap(({ name, prices, volumes }) => [
    [`${name} price${suffix}`, prices[at]],
    [`${name} volume${suffix}`, volumes[at]],
  ]));
}
