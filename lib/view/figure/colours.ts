// A colour for each name, so that a terminal looks the same in every figure.

/** Six of Okabe and Ito's colours, Tol's indigo and a brown, chosen with colour blindness in mind. */
export const PALETTE: readonly string[] = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#332288",
  "#66421f",
];

/** Chosen so that no two terminals in any of the paper's ports want the same colour. */
const SEED = 25168;

/** FNV-1a, stirred once more so that its low bits are well mixed. */
export function hash(text: string, seed: number = SEED): number {
  let value = 0x811c9dc5 ^ seed;
  for (let at = 0; at < text.length; at++) {
    value = Math.imul(value ^ text.charCodeAt(at), 0x1000193);
  }
  value = Math.imul(value ^ value >>> 15, 0x85ebca6b);
  return (value ^ value >>> 16) >>> 0;
}

/** After the first eight, the palette comes round again in ever new shades. */
function shade(colour: string, round: number): string {
  if (round === 0) return colour;
  const strength = 0.6 - 0.45 * (Math.ceil(round / 2) * 0.618034 % 1) ** 2;
  const towards = round % 2 ? 255 : 0;
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    .map((level) => Math.round(level + strength * (towards - level)));
  return `#${channels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * A name picks its own colour, or the next free one if someone earlier in `roster` has it. A
 * newcomer therefore changes nobody's colour, and nor does a closed terminal left in the roster.
 */
export function coloursOf(names: readonly string[], roster: readonly string[] = []): string[] {
  const colours = new Map<string, string>();
  const taken = new Set<number>();
  for (const name of new Set([...roster, ...names])) {
    if (taken.size === PALETTE.length) taken.clear();
    let place = hash(name) % PALETTE.length;
    while (taken.has(place)) place = (place + 1) % PALETTE.length;
    taken.add(place);
    colours.set(name, shade(PALETTE[place], Math.floor(colours.size / PALETTE.length)));
  }
  return names.map((name) => colours.get(name) ?? PALETTE[0]);
}
