// The explorer as HTML: today's figures, which its script replaces wherever scripts run.
import { escapeMarkup, harmlessJson } from "../core/characters.ts";
import type { Contents } from "./page/main.ts";
import { ROOT_CLASS } from "./style.ts";

const STILL_NOTE =
  "These are today's figures. The sliders need a script, which does not run here: run the cell, " +
  "in a trusted notebook, or open the page in a browser.";

/** `still` is the HTML to show where no script runs. */
export function explorerMarkup(contents: Contents, still: string, script: string): string {
  return [
    `<div class="${ROOT_CLASS} tex2jax_ignore mathjax_ignore">`,
    `<p><em>${escapeMarkup(STILL_NOTE)}</em></p>`,
    still,
    `<script type="application/json">${harmlessJson(contents).replaceAll("<", "\\u003c")}</script>`,
    "</div>",
    `<script>${script}</script>`,
  ].join("\n");
}

export function explorerDocument(title: string, markup: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${escapeMarkup(title)}</title>
<style>body { font: 15px system-ui, sans-serif; max-width: 78em; margin: 0 auto; padding: 1em clamp(.8em, 3vw, 2em) }</style>
</head>
<body>
<main>
${markup}
</main>
</body>
</html>
`;
}
