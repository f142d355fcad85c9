// Names come from users' files, and must stay plain text wherever they are shown.

/** Controls, marks that reverse the text's direction, and what XML forbids. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

/** Turns line breaks and tabs into spaces, and other controls into a visible mark. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => /\s/.test(character) ? " " : "\ufffd");
}

/** The same for a message of several lines, which keeps them. */
export function harmlessLines(text: string): string {
  return text.split("\n").map(harmless).join("\n");
}

/** A value as JSON that is safe to print, and still parses to the same value. */
export function harmlessJson(value: unknown, indent?: number): string {
  const plain = (_: string, item: unknown): unknown =>
    item instanceof Float64Array ? [...item] : item;
  return String(JSON.stringify(value, plain, indent)).replace(
    UNSAFE,
    (mark) => mark === "\n" ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Text for HTML or XML, in an element or in an attribute between double quotes. */
export function escapeMarkup(text: string): string {
  return harmless(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/** The columns that text takes on a terminal, where a Korean syllable takes two. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    width += NO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

/** The longest start of the text that fits the width. */
function fitting(text: string, width: number): string {
  let start = "";
  for (const character of text) {
    if ((width -= widthOf(character)) < 0) break;
    start += character;
  }
  return start;
}

export function shorten(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${fitting(text, width - 1)}…`;
}

/** Breaks text into lines at spaces, and within a word only if it is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (let word of text.split(" ")) {
    if (line && widthOf(line) + 1 + widthOf(word) <= width) {
      line += ` ${word}`;
      continue;
    }
    if (line) lines.push(line);
    while (widthOf(word) > Math.max(width, 2)) {
      lines.push(fitting(word, Math.max(width, 2)));
      word = word.slice(lines.at(-1)?.length);
    }
    line = word;
  }
  return [...lines, line];
}
