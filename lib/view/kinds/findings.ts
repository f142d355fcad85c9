// What the findings share: figures rounded for a reader, and moves in words.
import type { Change } from "../../analysis/compare.ts";
import { highest, indices } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { roundedFigure, scaleOf } from "../format.ts";
import { relativeChange, withoutRounding } from "../measures.ts";
import type { Finding } from "../page.ts";

export function settledFinding(...sentences: (string | false | undefined)[]): Finding {
  return { sentences: sentences.flatMap((one) => one ? one[0].toUpperCase() + one.slice(1) : []) };
}

export function unsettledFinding(...sentences: string[]): Finding {
  return { sentences, unsettled: true };
}

/** To four digits, such as `14.53 million USD/year`, and a usual price to the cent. */
export function rounded(value: number, unit?: string): string {
  if (unit === "%") return roundedPercent(value);
  const scale = scaleOf([value], unit);
  const digits = roundedFigure(value / scale.divisor, scale.unit);
  return scale.unit ? `${digits} ${scale.unit}` : digits;
}

export function roundedPercent(share: number): string {
  return `${roundedFigure(100 * share, "%")}%`;
}

/** "A, B and C", or the first few of many. */
export function joined(items: readonly string[], most: number = 6): string {
  const all = items.length > most + 1
    ? [...items.slice(0, most), `${inWords(items.length - most)} more`]
    : items;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all.join("");
}

const MOST_PORTS = 3;

/** A sentence for each of the first few ports, since rival landlords' figures are not added up. */
export function byPort<Port>(ports: readonly Port[], sentence: (port: Port) => string): string[] {
  const shown = ports.length > MOST_PORTS ? ports.slice(0, MOST_PORTS - 1) : ports;
  const rest = ports.length - shown.length;
  return [...shown.map(sentence), ...rest > 0 ? [`The tables give the other ${rest} ports.`] : []];
}

/** Such as "rises by 1.2 million USD/year (4.1%)". */
export function moves(figure: Change, unit: string): string {
  const change = withoutRounding(figure.change ?? 0, figure.before ?? 0);
  if (change === 0) return "does not change";
  const share = relativeChange(figure);
  return `${change > 0 ? "rises" : "falls"} by ${rounded(Math.abs(change), unit)}` +
    (share ? ` (${roundedPercent(Math.abs(share))})` : "");
}

export function shipperChangeWords(change: number, unit: string | undefined): string {
  if (change === 0) return "shippers neither gain nor lose";
  return `shippers ${change > 0 ? "gain" : "lose"} ${rounded(Math.abs(change), unit)}`;
}

/** The places of the lowest value and of the highest. */
export function extremes(values: readonly number[]): number[] {
  return [-1, 1].map((sign) => highest(indices(values.length), (at) => sign * values[at]));
}

/** "from 60 USD/TEU at T to 94 USD/TEU at P", or one figure where they read alike. */
export function rangeWords(
  values: readonly number[],
  unit?: string,
  names?: readonly string[],
): string {
  const ends = extremes(values);
  const [low, high] = ends.map((at) => rounded(values[at], unit));
  const [first, last] = ends.map((at) => names ? ` at ${names[at]}` : "");
  return low === high ? low : `from ${low}${first} to ${high}${last}`;
}
