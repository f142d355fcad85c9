// Text measured and cut in the columns of a terminal. Libraries that wrap text make a segmenter as
// they load, which would slow the start of every command, so the wrapping is done here.
import stringWidth from "fast-string-width";

/** Marks that take no room, though the library gives them one. Emoji need their joiner and tags. */
const INVISIBLE = /(?!\u200d\p{Emoji}|[\u{e0020}-\u{e007f}])\p{Cf}/gu;
/** Code units enough for a column, however many marks its letter carries. */
const MOST_UNITS = 16;

let segmenter: Intl.Segmenter | undefined;

/** The columns that text takes, where a Korean syllable takes two, even if given in parts. */
export function widthOf(text: string): number {
  return stringWidth(text.normalize().replace(INVISIBLE, ""));
}

/** The longest start of the text that fits the width, and ends in a whole letter. */
function fitting(text: string, width: number): string {
  segmenter ??= new Intl.Segmenter();
  let start = "";
  for (const { segment } of segmenter.segment(text.slice(0, MOST_UNITS * width))) {
    if ((width -= widthOf(segment)) < 0) break;
    start += segment;
  }
  return start;
}

export function shorten(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${fitting(text, width - 1)}…`;
}

/** A word as pieces that each fit the width, or hold one letter. */
function pieces(word: string, width: number): string[] {
  if (widthOf(word) <= width) return [word];
  const found: string[] = [];
  while (word) {
    const piece = fitting(word, width) || String.fromCodePoint(word.codePointAt(0)!);
    found.push(piece);
    word = word.slice(piece.length);
  }
  return found;
}

/** Breaks text into lines at spaces, and within a word only if it is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of text.split(" ")) {
    if (line && widthOf(line) + 1 + widthOf(word) <= width) {
      line += ` ${word}`;
      continue;
    }
    if (line) lines.push(line);
    for (const piece of pieces(word, Math.max(width, 2))) lines.push(piece);
    line = lines.pop()!;
  }
  return [...lines, line];
}
