// The brief: one page of HTML with no scripts and no outside resources, which prints on A4.
import { escapeMarkup } from "../../core/characters.ts";
import { InputError } from "../../core/errors.ts";
import { type Figure, imageHtml, isFigure } from "../figure/figure.ts";
import { counted } from "../format.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { foldedWarnings } from "../layout.ts";
import { documentHtml, list, tag } from "../markup.ts";
import type { Page } from "../page.ts";
import { inFile, type Origin, type Part, partsOf, UNSETTLED, warningsOf } from "./contents.ts";
import { figuresOf } from "./figures.ts";
import { tableMarkup, WIDEST_WORD } from "./paper_tables.ts";

const MOST_WARNINGS = 12;

const STYLE = `
@page { size: A4; margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif } }
body { max-width: 180mm; font-size: 14px; overflow-wrap: anywhere }
h1 { font-size: 21px; margin: 0 0 .6em }
h2 { font-size: 17px; margin: 1.3em 0 .5em }
h3, h4 { font-size: 14px; margin: 1em 0 .3em }
h1, h2, h3, h4, caption { break-after: avoid }
p, ul { margin: .4em 0 }
.finding { font-size: 15px; padding: .5em .8em; border-left: 4px solid #0072b2; background: #0072b214; break-inside: avoid }
.caution { padding-left: .8em; border-left: 4px solid #e69f00 }
.finding.caution { background: #e69f0022 }
.note { font-size: 12px }
figure { margin: .8em 0; text-align: center }
figure > * { max-width: 100%; height: auto; max-height: 235mm; object-fit: contain }
table { font-size: 11px; line-height: 1.3 }
caption { text-align: left; font-size: 12px; font-weight: bold; padding: .3em 0 }
th, td { padding: 2px 4px; max-width: ${WIDEST_WORD}ch; overflow-wrap: break-word }
th { vertical-align: bottom; border-bottom-color: #888 }
th small { font-weight: normal; font-size: 10px }
td[align="right"] { white-space: nowrap }
[align="right"] + [align="left"] { padding-left: 10px }
.scroll { margin: .6em 0 }
tr, li, .whole { break-inside: avoid }
@media print {
  :root { color-scheme: light }
  body { margin: 0; padding: 0; max-width: none }
  .scroll { overflow: visible }
}`;

function paragraph(text: string, style: string): string {
  return `<p class="${style}">${escapeMarkup(text)}</p>`;
}

function findingMarkup(part: Part): string[] {
  const { finding: { sentences, unsettled }, page: { verdict } } = part;
  const count = warningsOf(part).length;
  const standing = [
    verdict?.text,
    count > 0 && `Read the ${count > 1 ? counted(count, "warning") : "warning"} below.`,
  ].filter(Boolean).join(" ");
  return [
    ...sentences.length > 0
      ? [paragraph(sentences.join(" "), unsettled ? "finding caution" : "finding")]
      : [],
    ...standing ? [paragraph(standing, verdict?.good === false ? "note caution" : "note")] : [],
  ];
}

function drawn(result: object): string[] {
  try {
    return figuresOf(result).map(({ svg }) => `<figure>${svg}</figure>`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [paragraph(`There is no figure. ${error.message}`, "note")];
  }
}

function tablesAndNotes({ tables, notes = [] }: Page): string[] {
  return [...tables.flatMap(tableMarkup), ...notes.map((note) => paragraph(inFile(note), "note"))];
}

/** `earlier` is a part that shows the same port already. */
function inputsMarkup({ inputs }: Part, level: number, earlier?: Part): string[] {
  return [
    ...earlier
      ? [tag("p", `The port is that of "${earlier.title}".`)]
      : inputs.port
      ? tablesAndNotes(scenarioKind.describe(inputs.port, undefined))
      : [],
    ...inputs.further.flatMap((page) => [
      tag(`h${level}`, page.title ?? ""),
      ...page.lead?.length ? [list(page.lead.map(escapeMarkup))] : [],
      ...tablesAndNotes(page),
    ]),
  ];
}

function bodyMarkup(part: Part, level: number, earlier?: Part): string[] {
  const { result, finding, page } = part;
  const section = (heading: string, markup: string[]): string[] =>
    markup.length > 0 ? [tag(`h${level}`, heading), ...markup] : [];
  const all = warningsOf(part);
  const warnings = all.length > MOST_WARNINGS ? foldedWarnings(page.warnings) : all;
  return [
    ...page.lead?.map((text) => paragraph(text, "note")) ?? [],
    ...drawn(result),
    ...section("In figures", [
      ...finding.unsettled ? [paragraph(UNSETTLED, "caution")] : [],
      ...tablesAndNotes(page),
    ]),
    ...section("Warnings", warnings.length > 0 ? [list(warnings.map(escapeMarkup))] : []),
    ...section("Inputs", inputsMarkup(part, level + 1, earlier)),
  ];
}

/** As an image, in which nothing can run, since any text may be passed as its SVG. */
function ownFigure(figure: Figure): string {
  const { svg, title, width, height } = figure;
  return `<figure>${
    imageHtml({ svg, title: String(title), width: Number(width), height })
  }</figure>`;
}

/** With several results, every finding comes before any detail. */
export function briefHtml(value: object, origin?: Origin): string {
  const items = partsOf(value, origin);
  const parts = items.filter((item): item is Part => !isFigure(item));
  const several = parts.length > 1;
  const ports = parts.map(({ inputs }) => JSON.stringify(inputs.port));
  const names = [...new Set(parts.flatMap(({ inputs }) => inputs.port?.name ?? []))];
  const title = parts.length === 1
    ? parts[0].title
    : `${names.length === 1 ? `${names[0]}: findings` : "Findings"}`;
  return documentHtml(title, STYLE, [
    ...parts.flatMap((part) => [...several ? [tag("h3", part.title)] : [], ...findingMarkup(part)]),
    ...items.flatMap((item) => {
      if (isFigure(item)) return ownFigure(item);
      const first = parts[ports.indexOf(ports[parts.indexOf(item)])];
      const earlier = item.inputs.port && first !== item ? first : undefined;
      return [
        ...several ? [tag("h2", item.title)] : [],
        ...bodyMarkup(item, several ? 3 : 2, earlier),
      ];
    }),
  ]);
}
