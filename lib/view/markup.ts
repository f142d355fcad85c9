// What the report and the brief share. Every function takes plain text unless its parameter says markup.
import { escapeMarkup } from "../core/characters.ts";

const BASE_STYLE = `
:root { color-scheme: light dark }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 58rem; margin: 2rem auto; padding: 0 1rem }
h1 { line-height: 1.2 }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886 }
h3 { margin: 1.6rem 0 .3rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .2rem .5rem; border-bottom: 1px solid #8884; vertical-align: top }
figure { margin: 1.2rem 0; break-inside: avoid }
figure > svg { max-width: 100%; height: auto }`;

export function tag(name: string, text: string): string {
  return `<${name}>${escapeMarkup(text)}</${name}>`;
}

export function list(itemsMarkup: string[], kind: "ul" | "ol" = "ul"): string {
  return `<${kind}>\n${itemsMarkup.map((item) => `<li>${item}</li>`).join("\n")}\n</${kind}>`;
}

/** A whole page under its title, with no scripts and no outside resources. */
export function documentHtml(title: string, style: string, bodyMarkup: string[]): string {
  return [
    "<!doctype html>",
    '<html lang="en"><head><meta charset="utf-8"/>',
    '<meta name="viewport" content="width=device-width, initial-scale=1"/>',
    `${tag("title", title)}<style>${BASE_STYLE}${style}</style></head><body>`,
    tag("h1", title),
    ...bodyMarkup,
    "</body></html>",
    "",
  ].join("\n");
}
