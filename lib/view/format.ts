// Numbers and units as a reader wants them, whatever the size of the currency.
import type { RentUnit } from "../port/rent/tariff.ts";
import { clamp } from "../core/numbers.ts";
import { inWords, perTeu, perYear, withSeparators } from "../core/words.ts";

export { perTeu, perYear };

/** A heading or an axis label with its unit, if it has one. */
export function withUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}

/** Such as `1 round` or `1,000 rounds`. */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${inWords(count)} ${count === 1 ? one : many}`;
}

export function largest(values: readonly number[]): number {
  return values.reduce((top, one) => Number.isFinite(one) ? Math.max(top, Math.abs(one)) : top, 0);
}

const SCALES = [[1e12, "trillion"], [1e9, "billion"], [1e6, "million"]] as const;

/** The divisor that suits the values, and their unit after the division. */
export function scaleOf(
  values: readonly number[],
  unit?: string,
): { divisor: number; unit?: string } {
  const top = largest(values);
  const [divisor, word] = SCALES.find(([size]) => top >= size) ?? [];
  return divisor ? { divisor, unit: unit ? `${word} ${unit}` : word } : { divisor: 1, unit };
}

/** An amount in a sentence, such as `14.531 million USD/year`. */
export function amount(value: number, unit?: string): string {
  const scale = scaleOf([value], unit);
  return [inWords(value / scale.divisor), scale.unit].filter(Boolean).join(" ");
}

/**
 * The one rounding of a result, in sentences, on bars and in a brief's tables: a usual price to the
 * cent, a percentage to two or three digits, and all else to four. `value` is in the `unit` shown.
 * `padded` keeps trailing zeros, for a column.
 */
export function roundedFigure(value: number, unit: string = "", padded: boolean = false): string {
  const size = Math.abs(value);
  if (/^(\S*\/|per )TEU$/.test(unit) && size >= 0.1 && size < 999) return value.toFixed(2);
  // A share short of all, or just past it, must not round to it.
  let digits = unit !== "%" ? 4 : size < 10 ? 2 : 3;
  while (unit === "%" && digits < 6 && Number(size.toPrecision(digits)) === 100) digits++;
  const figure = value.toPrecision(digits);
  return padded && size >= 1e-4 && size < 999 && !Number.isInteger(value) && !figure.includes("e")
    ? figure
    : inWords(unit === "%" ? value : Number(figure), digits);
}

/** A format that gives a whole column the same decimals, and no more than any value needs. */
export function columnFormat(
  values: readonly number[],
  digits = 5,
  places?: number,
): (value: number) => string {
  const top = largest(values);
  let decimals = top === 0 ? 0 : clamp(digits - 1 - Math.floor(Math.log10(top)), 0, 20);
  const exactAt = (fewer: number): boolean =>
    values.every((value) => Math.abs(Number(value.toFixed(fewer)) - value) <= 1e-13 * top);
  while (decimals > 0 && exactAt(decimals - 1)) decimals--;
  if (places !== undefined) {
    const zero = (0).toFixed(places);
    return (value) => Number(value.toFixed(places)) ? withSeparators(value.toFixed(places)) : zero;
  }
  return (value) => {
    const size = Math.abs(value);
    if (!Number.isFinite(value)) return String(value);
    if (size === 0) return (0).toFixed(top < 1e-4 ? 0 : decimals);
    if (size < 1e-4 || size >= 1e15) return value.toExponential(Math.min(digits - 1, 2));
    // A value far below the others keeps two digits of its own.
    if (size < 10 ** -decimals) return String(Number(value.toPrecision(2)));
    const fixed = value.toFixed(decimals);
    // Years look wrong with a separator.
    return top < 1e4 ? fixed : withSeparators(fixed);
  };
}

/** How a column shows a number of a rent. */
export function rentStyle(unit: RentUnit, currency?: string): { unit: string; scaled: boolean } {
  const units = {
    perYear: perYear(currency),
    perTeu: perTeu(currency),
    share: "%",
    volume: "TEU/year",
  };
  return { unit: units[unit], scaled: unit === "perYear" };
}
