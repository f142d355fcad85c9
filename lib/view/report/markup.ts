// The report's building blocks. Every function takes plain text unless its parameter says markup.
import type { Claim, Verdict } from "../../paper/claim.ts";
import { escapeMarkup } from "../../core/characters.ts";
import { type Causes, computedText, labelText, paperText, toleranceText } from "../claims.ts";
import { tag } from "../markup.ts";

export const STYLE = `
.claims :is(th, td):is(:nth-child(2), :nth-child(3), :nth-child(4)) { text-align: right }
.glance .verdict { display: inline-block; white-space: nowrap; margin: 1px 0 }
ol > li { margin: .5rem 0 }
.claims td:first-child { width: 42% }
.verdict { padding: 0 .4em; border-radius: .3em }
p.verdict { padding: .6em .8em }
.reproduced { background: #009e7338 }
.assumption { background: #56b4e938 }
.differs { background: #d55e0045 }
.checkable { background: #8883 }
summary { cursor: pointer; padding: .2rem 0 }
.fold { scroll-margin-top: 4rem }
@media screen { details:not([open]) + .fold:not(:target) { display: none } }
@media print { summary { list-style: none; font-weight: bold; break-after: avoid } .scroll { overflow: visible } }
@media screen and (max-width: 600px) {
  .claims tr { display: grid; grid-template-columns: repeat(3, 1fr); border-bottom: 1px solid #8884 }
  .claims :is(th, td) { border: 0; text-align: left !important }
  .claims td:first-child { width: auto; font-weight: bold }
  .claims :is(th, td):first-child { grid-column: span 3 }
  .claims :is(th, td):nth-child(5) { grid-column: span 2 }
}
:target { outline: 2px solid #e69f00; outline-offset: 3px }`;

export function slug(name: string): string {
  return name.toLowerCase().replace(/\W+/g, "_");
}

/** Its contents follow the `details`, so that a link or a printer can open it with no script. */
export function fold(id: string, summary: string, partsMarkup: string[]): string {
  return `<details>${tag("summary", summary)}</details>\n` +
    `<div class="fold" id="${id}">\n${partsMarkup.join("\n")}\n</div>`;
}

export function grid(style: string, headings: string[], cellsMarkup: string[][]): string {
  return [
    `<div class="scroll"><table class="${style}">`,
    `<thead><tr>${headings.map((heading) => tag("th", heading)).join("")}</tr></thead><tbody>`,
    ...cellsMarkup.map((row) => `<tr>${row.map((cell) => `<td>${cell}</td>`).join("")}</tr>`),
    "</tbody></table></div>",
  ].join("\n");
}

/** The colour only repeats what the words, or the column, already say. */
export function badge(verdict: Verdict, text: string = verdict): string {
  return `<span class="verdict ${verdict.split(" ").at(-1)}">${escapeMarkup(text)}</span>`;
}

export function claimsTable(claims: Claim[], causes: Causes): string {
  return grid(
    "claims",
    ["Claim", "Paper", "Ours", "Tolerance", "Verdict", "Cause"],
    claims.map((claim) => [
      ...[labelText, paperText, computedText, toleranceText].map((text) =>
        escapeMarkup(text(claim))
      ),
      badge(claim.verdict),
      causes.numbersOf(claim).map((number) => `<a href="#cause_${number}">${number}</a>`).join(
        ", ",
      ),
    ]),
  );
}
