// Numbers as people read and type them.
import { inWords } from "../core/words.ts";
import { scaleOf } from "../view/format.ts";

/** Such as `18.5 million` or `63.67`. */
export function readable(value: number, digits: number = 4): string {
  const { divisor, unit } = scaleOf([value]);
  return [inWords(value / divisor, digits), unit].filter(Boolean).join(" ");
}

/** For figures up to this size. Below 1, significant digits decide. */
export function decimalsFor(size: number): number | undefined {
  return size >= 1000 ? 0 : size >= 1 ? 2 : undefined;
}

export function signed(change: number, format: (size: number) => string): string {
  return `${change > 0 ? "+" : change < 0 ? "−" : ""}${format(Math.abs(change))}`;
}

/** For a number box. Where the comma is the decimal mark, spaces part the thousands. */
export function typeable(value: number, digits: number, decimalComma: boolean): string {
  const text = inWords(value, digits);
  return decimalComma ? text.replaceAll(",", " ") : text;
}

const POWERS: Record<string, number> = { thousand: 3, million: 6, billion: 9, trillion: 12 };

/**
 * The number in a box, or a sentence on why there is none. Either decimal mark is taken. "1,500" is
 * refused in a browser that writes decimal commas, since this page writes thousands that way.
 */
export function typedNumber(text: string, decimalComma: boolean): number | string {
  const [, sign, figure, exponent = "0", word] = text.trim().toLowerCase().replace("−", "-")
    .match(/^([-+]?)([\d.,\s']*?)(?:e([-+]?\d+))?\s*(thousand|million|billion|trillion)?$/) ?? [];
  const given = figure?.replace(/(?<=\d)[\s'](?=\d{3}(?!\d))/g, "") ?? "";
  if (decimalComma && given === figure && /^[1-9]\d{0,2}[.,]\d{3}$/.test(given)) {
    return `"${given}" can be read in two ways. Write ${given.replace(/\D/, "")}, or ${given}0.`;
  }
  const plain = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(given) && given === figure
    ? given.replaceAll(",", "")
    : /^[1-9]\d{0,2}((\.\d{3}){2,}|(\.\d{3})+,\d*)$/.test(given)
    ? given.replaceAll(".", "").replace(",", ".")
    : given.replace(",", ".");
  const value = Number(`${sign}${plain}e${Number(exponent) + (POWERS[word] ?? 0)}`);
  return Number.isFinite(value) ? value : "Type a number, such as 7.5 or 1.2 million.";
}
