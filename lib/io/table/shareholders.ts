// A terminal's shareholders in one cell, as in "Blue Line 24.9%; Pension Fund 30%".
import { shift } from "../cells/numbers.ts";

/** A name, quoted or not, then its share, then the end of the entry. */
const ENTRY =
  /\s*("(?:[^"\\]|\\["\\])*"|[^;\n%]{1,200}?)(?:\s*[:=(]\s*|\s+)(-?\d*[.,]?\d+(?:e-\d+)?)\s*(%?)\)?\s*(?:[;,\n]|$)/gy;
const LONGEST_CELL = 32_767;

export function shareholdersText(shareholders: Record<string, number> = {}): string | null {
  return Object.entries(shareholders).map(([name, share]) => {
    const plain = /^[^\d;%":=]+$/.test(name) && name === name.trim();
    return `${plain ? name : `"${name.replace(/["\\]/g, "\\$&")}"`} ${shift(share, 2)}%`;
  }).join("; ") || null;
}

/** `undefined` unless all of the text is understood, and names each holder once. */
export function parseShareholders(text: string): Map<string, number> | undefined {
  if (text.length > LONGEST_CELL) return undefined;
  const entries = [...text.replace(/[^\S\n]{2,}/g, " ").matchAll(ENTRY)];
  const last = entries.at(-1);
  if (!last || last.index + last[0].length < last.input.length) return undefined;
  const shares = new Map(entries.map(([, name, number, percent]) => [
    /^".*"$/s.test(name) ? name.slice(1, -1).replace(/\\(.)/g, "$1") : name.trim(),
    shift(Number(number.replace(",", ".")), percent ? -2 : 0),
  ]));
  return shares.size === entries.length ? shares : undefined;
}
