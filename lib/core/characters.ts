// Names come from users' files, and must stay plain text wherever they are shown.

/** Controls, marks that reverse the text's direction, and what XML forbids. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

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
