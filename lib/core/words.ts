// Numbers as they read in a sentence.

/** Puts commas between the thousands of a number in plain digits. */
export function withSeparators(digits: string): string {
  const [whole, fraction] = digits.split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** A number for a sentence: thousands separated, with `digits` significant digits or all whole ones. */
export function inWords(value: number, digits = 5): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(2);
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return withSeparators(String(rounded));
}

/** "from … to …", with more than `digits` digits where the two would otherwise read the same. */
export function moveInWords(from: number[], to: number[], digits: number): string {
  const [start, end] = [from, to].map((values) =>
    values.map((value) => inWords(value, digits)).join(", ")
  );
  return start === end && digits < 17
    ? moveInWords(from, to, digits + 1)
    : `from ${start} to ${end}`;
}

const MOST_NAMES = 8;

/** Names in a sentence, the first few if there are many. */
export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(", ") + (rest > 0 ? ` and ${inWords(rest)} more` : "");
}

export function perTeu(currency: string | undefined): string {
  return currency ? `${currency}/TEU` : "per TEU";
}

export function perYear(currency: string | undefined): string {
  return currency ? `${currency}/year` : "per year";
}
