// What the displays of forecasts and investments share.
import type { Horizon } from "../../../analysis/years/horizon.ts";
import type { PresentValues } from "../../../analysis/years/present_values.ts";
import { inWords } from "../../../core/words.ts";

export function percent(share: number): string {
  return `${inWords(100 * share, 3)}%`;
}

export function isRegion({ ports = [] }: PresentValues): boolean {
  return ports.length > 1;
}

export function horizonNote({ growth, discountRate }: Horizon): string {
  const [least, most] = [Math.min(...growth), Math.max(...growth)];
  return [
    "Year 0 is today.",
    growth.every((rate) => rate === 0)
      ? "Demand does not grow."
      : `Demand grows by ${least < most ? `${percent(least)} to ` : ""}${percent(most)} a year.`,
    "Costs and rents are not inflated.",
    discountRate > 0
      ? `Money is discounted at ${percent(discountRate)} a year,`
      : "Money is summed with no discount,",
    `and nothing after year ${growth.length} is counted.`,
  ].join(" ");
}
