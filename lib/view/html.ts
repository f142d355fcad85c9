// A page as HTML. It sets no colour of text or background, so it follows the theme, and words and
// attributes carry all the meaning, since GitHub strips styles.
import { escapeMarkup } from "../core/characters.ts";
import { type Phrase, spoken } from "../core/phrase.ts";
import { foldedWarnings, type ShownColumn, shownTable } from "./layout.ts";
import type { Page, Table } from "./page.ts";

const [GOOD, CAUTION] = ["#009e73", "#e69f00"];

function paragraph(markup: string, stripe?: string): string {
  const style = stripe ? `;padding-left:.6em;border-left:4px solid ${stripe}` : "";
  return `<p style="margin:.4em 0${style}">${markup}</p>`;
}

function note(text: Phrase): string {
  return paragraph(`<small>${escapeMarkup(spoken(text))}</small>`);
}

export function columnsHtml(columns: ShownColumn[]): string[] {
  const aligned = columns.map(({ numeric }) => numeric ? "right" : "left")
    .map((side) => `align="${side}" style="text-align:${side}"`);
  const headings = columns.map(({ heading, unit }, at) =>
    `<th ${aligned[at]}>${escapeMarkup(heading)}` +
    `${unit && `<br><small>${escapeMarkup(unit)}</small>`}</th>`
  );
  const rows = columns[0].cells.map((_, row) =>
    columns.map(({ cells }, at) => `<td ${aligned[at]}>${escapeMarkup(cells[row] ?? "")}</td>`)
  );
  return [
    `<table style="margin:.4em 0;font-variant-numeric:tabular-nums">`,
    `<thead><tr>${headings.join("")}</tr></thead><tbody>`,
    ...rows.map((cells) => `<tr>${cells.join("")}</tr>`),
    "</tbody></table>",
  ];
}

function tableHtml(table: Table): string[] {
  const { caption, columns, note: cut } = shownTable(table);
  if (columns.length === 0) return [];
  return [
    ...caption ? [paragraph(`<em>${escapeMarkup(caption)}</em>`)] : [],
    ...columnsHtml(columns),
    ...cut ? [note(cut)] : [],
  ];
}

export function pageHtml(
  { title, lead = [], verdict, tables, warnings, warningsFirst, notes = [] }: Page,
): string {
  const warned = foldedWarnings(warnings).map((message) =>
    paragraph(`<strong>Warning:</strong> ${escapeMarkup(message)}`, CAUTION)
  );
  return [
    // The last two classes stop MathJax from reading a currency of "$" as mathematics.
    `<div class="portgame tex2jax_ignore mathjax_ignore">`,
    ...title ? [paragraph(`<strong>${escapeMarkup(title)}</strong>`)] : [],
    ...lead.map((text) => paragraph(escapeMarkup(text))),
    ...verdict
      ? [paragraph(
        `${verdict.good ? "✓" : "✗"} ${escapeMarkup(verdict.text)}`,
        verdict.good ? GOOD : CAUTION,
      )]
      : [],
    ...warningsFirst ? warned : [],
    ...tables.flatMap(tableHtml),
    ...warningsFirst ? [] : warned,
    ...notes.map(note),
    "</div>",
  ].join("\n");
}
