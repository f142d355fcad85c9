// A figure: panels on a sheet, with the title and legend inside the one SVG.
import { Buffer } from "node:buffer";
import { escapeMarkup, harmless } from "../../core/characters.ts";
import { shorten, widthOf, wrap } from "../../core/lines.ts";
import { showing } from "../display.ts";

/** A picture that shows itself in a cell. `save("name.svg", figure)` writes it to a file. */
export interface Figure {
  /** A standalone SVG document. */
  svg: string;
  /** What it shows. Screen readers and terminals get this. */
  title: string;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
}

export interface Panel {
  markup: string;
  width: number;
  height: number;
}

const SYMBOLS = {
  square: (colour: string) => `<rect x="-5" y="-5" width="10" height="10" fill="${colour}"/>`,
  ring: (colour: string) => `<circle r="5" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
  dot: (colour: string) => `<circle r="3" fill="${colour}"/>`,
  dashes: (colour: string) => `<path d="M-7,0H7" stroke="${colour}" stroke-dasharray="4,3"/>`,
};

/** One entry of a legend. */
export interface Key {
  label: string;
  colour?: string;
  symbol?: keyof typeof SYMBOLS;
}

export interface Sheet {
  title?: string;
  subtitle?: string;
  caption?: string;
  /** Drawn last, a paragraph each. */
  warnings?: string[];
  /** The accessible title of a figure that shows none. */
  description?: string;
  legend?: Key[];
  panels: Panel[];
  columns?: number;
}

export const INK = "#222";
export const FONT_SIZE = 12;
/** A generous width of one character, in font sizes, since no font can be measured here. */
export const CHARACTER_WIDTH = 0.62;
const WARNING_INK = "#8a4b00";
const PADDING = 12;
const MOST_KEYS = 32;
/** On a dark theme light and dark change places, and hues stay. A figure within a figure follows. */
const DARK_THEME = "<style>@media screen and (prefers-color-scheme: dark) { " +
  ".portgame-sheet:not(.portgame-sheet *) { filter: invert(.92) hue-rotate(180deg) } }</style>";
/**
 * An image takes the system's dark setting where its page declares none, as an exported notebook,
 * which is white, does not. So in a cell it is light unless JupyterLab or VS Code says otherwise.
 */
const PAGE_THEME = "<style>.portgame-figure { color-scheme: light } " +
  ":is([data-jp-theme-light=false], .vscode-dark) .portgame-figure { color-scheme: dark }</style>";

/** The room that a label needs. Capitals and the widest small letters get more. */
export function pixelsOf(label: string): number {
  const wide = label.match(/[A-Zmw]/g)?.length ?? 0;
  return Math.ceil((widthOf(label) + 0.4 * wide) * FONT_SIZE * CHARACTER_WIDTH);
}

export function isFigure(value: unknown): value is Figure {
  return typeof (value as Figure | null)?.svg === "string";
}

export function imageHtml({ svg, title, width }: Figure): string {
  return `<img alt="${escapeMarkup(title)}" width="${width}" style="max-width:100%" ` +
    `src="data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}">`;
}

/** An image for a notebook's output. */
export function cellImageHtml(figure: Figure): string {
  return `<div class="portgame-figure">${imageHtml(figure)}${PAGE_THEME}</div>`;
}

/** Stacks lines and rows from the top down. */
class Stack {
  readonly parts: string[] = [];
  height = PADDING / 2;

  constructor(private readonly width: number) {}

  text(text: string | undefined, size: number, attributes = ""): void {
    const room = Math.floor((this.width - 2 * PADDING) / (size * CHARACTER_WIDTH));
    for (const line of text ? wrap(harmless(text), room) : []) {
      this.height += size + 5;
      this.parts.push(
        `<text x="${PADDING}" y="${this.height}" font-size="${size}"${attributes}>` +
          `${escapeMarkup(line)}</text>`,
      );
    }
  }

  legend(keys: Key[]): void {
    const rest = keys.length - MOST_KEYS;
    const more = rest > 0 ? [{ label: `and ${rest} more`, colour: "none" }] : [];
    let left = Infinity;
    for (const key of [...keys.slice(0, MOST_KEYS), ...more] as Key[]) {
      const label = shorten(harmless(key.label), 40);
      const width = 32 + pixelsOf(label);
      if (left + width > this.width) [left, this.height] = [PADDING + 6, this.height + 20];
      this.parts.push(
        `<g transform="translate(${left},${this.height - 4})">` +
          SYMBOLS[key.symbol ?? "square"](escapeMarkup(key.colour ?? INK)) +
          `<text x="11" y="4">${escapeMarkup(label)}</text></g>`,
      );
      left += width;
    }
  }

  row(panels: Panel[]): void {
    let left = 0;
    for (const { markup, width } of panels) {
      this.parts.push(`<g transform="translate(${left},${this.height + 8})">\n${markup}\n</g>`);
      left += width;
    }
    this.height += 8 + Math.max(...panels.map(({ height }) => height));
  }
}

const sheets = new WeakMap<Figure, Sheet>();

/** For a page that lists the warnings itself. */
export function withoutWarnings(figure: Figure): Figure {
  const sheet = sheets.get(figure);
  return sheet?.warnings?.length ? compose({ ...sheet, warnings: [] }) : figure;
}

export function compose(sheet: Sheet): Figure {
  const { panels, columns = panels.length, warnings = [] } = sheet;
  const rows = Array.from(
    { length: Math.ceil(panels.length / columns) },
    (_, row) => panels.slice(row * columns, (row + 1) * columns),
  );
  const width = Math.round(
    Math.max(...rows.map((row) => row.reduce((total, panel) => total + panel.width, 0))),
  );
  const stack = new Stack(width);
  stack.text(sheet.title, 15, ' font-weight="bold"');
  stack.text(sheet.subtitle, FONT_SIZE);
  stack.legend(sheet.legend ?? []);
  for (const row of rows) stack.row(row);
  stack.text(sheet.caption, 11);
  for (const warning of warnings) stack.text(warning, 11, ` fill="${WARNING_INK}"`);
  const height = Math.ceil(stack.height + PADDING / 2 + 2);
  const title = harmless(sheet.title || sheet.description || "Figure");
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" class="portgame-sheet" role="img" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" ` +
    `font-size="${FONT_SIZE}" color="${INK}" fill="currentColor">`,
    `<title>${escapeMarkup(title)}</title>`,
    DARK_THEME,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...stack.parts,
    "</svg>",
  ].join("\n");
  const words = [`Figure: ${title}`, sheet.subtitle, sheet.caption, ...warnings];
  const text = words.flatMap((line) => line ? wrap(harmless(line), 100) : []).join("\n");
  const figure = showing({ svg, title, width, height }, () => ({
    "image/svg+xml": svg,
    // Untrusted notebooks and nbconvert 6's HTML drop SVG outputs, but keep an image in HTML.
    "text/html": cellImageHtml({ svg, title, width, height }),
    "text/plain": text,
  }));
  sheets.set(figure, sheet);
  return figure;
}
