// The figures that comparisons, sweeps and Monte Carlo report, with their names and units.
import type { Change } from "../analysis/comparison/totals.ts";
import { largest, perTeu, perYear, scaleOf } from "./format.ts";
import type { Column } from "./page.ts";

/** A figure of each terminal (the first three), or of the whole port. */
export type Measure =
  | "price"
  | "volume"
  | "profit"
  | "throughput"
  | "portProfit"
  | "rentRevenue"
  | "shipperSurplus";

export const TERMINAL_MEASURES = ["price", "volume", "profit"] as const;
export const PORT_MEASURES = ["throughput", "portProfit", "rentRevenue", "shipperSurplus"] as const;

const WORDS: Record<Measure, string> = {
  price: "Price",
  volume: "Volume",
  profit: "Profit",
  throughput: "Throughput",
  portProfit: "Port profit",
  rentRevenue: "Landlord's revenue",
  shipperSurplus: "Shippers' surplus",
};

/** Prices are good to 1e-8, so a change below this share of the figure itself is rounding. */
const ROUNDING = 1e-7;

export function measureName(measure: Measure, asChange: boolean = false): string {
  return asChange ? `Change in ${WORDS[measure].toLowerCase()}` : WORDS[measure];
}

export function measureUnit(measure: Measure, currency: string | undefined): string {
  if (measure === "price") return perTeu(currency);
  return measure === "volume" || measure === "throughput" ? "TEU/year" : perYear(currency);
}

export function withoutRounding(value: number, size: number): number {
  return Math.abs(value) <= ROUNDING * Math.abs(size) ? 0 : value;
}

/** A change as a share of the figure before. `null` unless that is above 0, since it would mislead. */
export function relativeChange({ before, change }: Change): number | null {
  return before !== null && before > 0 && change !== null
    ? withoutRounding(change, before) / before
    : null;
}

export function percentColumn(heading: string, changes: readonly Change[]): Column {
  return { heading, unit: "%", values: changes.map(relativeChange), decimals: 1 };
}

export function moneyColumn(
  heading: string,
  currency: string | undefined,
  values: Column["values"],
): Column {
  return { heading, unit: perYear(currency), values, scaled: true };
}

type ColumnMaker = (heading: string, values: readonly (number | null)[]) => Column;

/** Makes columns that share one scale, which suits `figures`, so that a row can be read across. */
export function inOneScale(
  plainUnit: string | undefined,
  figures: readonly (number | null)[],
): ColumnMaker {
  const top = largest(figures.map((figure) => figure ?? 0));
  // A few billions stay in millions, where the smaller figures beside them can be read.
  const { divisor, unit } = scaleOf([top >= 1e9 ? top / 100 : top], plainUnit);
  return (heading, values) => ({
    heading,
    unit,
    values: values.map((value) => value && withoutRounding(value, top) / divisor),
    unscaled: { unit: plainUnit, values },
  });
}

/** The same for money a year. */
export function moneyInOneScale(
  currency: string | undefined,
  figures: readonly (number | null)[],
): ColumnMaker {
  return inOneScale(perYear(currency), figures);
}
