// The brief: one page of HTML with no scripts and no outside resources, which prints on A4.
import { escapeMarkup } from "../../core/characters.ts";
import { InputError } from "../../core/errors.ts";
import { widthOf } from "../../core/lines.ts";
import { sum } from "../../core/numbers.ts";
import { type Figure, imageHtml, isFigure, withoutWarnings } from "../figure/figure.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { foldedWarnings } from "../layout.ts";
import { documentHtml, list, tag } from "../markup.ts";
import type { Page } from "../page.ts";
import { inFile, type Origin, type Part, partsOf, UNSETTLED } from "./contents.ts";
import { figuresOf } from "./figures.ts";
import { tableMarkup, WIDEST_WORD } from "./paper_tables.ts";

const MOST_WARNINGS = 12;
/** What a sheet of A4 holds within its margins, in pixels. */
const [PAGE_WIDTH, PAGE_HEIGHT] = [680, 1009];
/** A figure that would have to shrink more to fit page 1 follows the tables instead. */
const SMALLEST_SCALE = 0.72;

const STYLE = `
@page { size: A4; margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif } }
body { max-width: 180mm; font-size: 14px; overflow-wrap: anywhere }
h1 { font-size: 21px; margin: 0 0 .6em }
h2 { font-size: 17px; margin: 1.3em 0 .5em }
h3, h4 { font-size: 14px; margin: 1em 0 .3em }
h1, h2, h3, h4, caption { break-after: avoid }
p, ul { margin: .4em 0 }
.finding { font-size: 14px; padding: .5em .8em; border-left: 4px solid #0072b2; background: #0072b214; break-inside: avoid }
.caution { padding-left: .8em; border-left: 4px solid #e69f00 }
.finding.caution { background: #e69f0022 }
.finding { margin: 0 0 .7em; line-height: 1.4 }
.finding p { margin: .3em 0 }
.finding p:first-child { font-weight: 600 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .35em .8em; margin: 0 0 .8em; font-size: 12.5px; line-height: 1.4 }
dt { font-weight: bold }
dd { margin: 0 }
.note { font-size: 12px }
figure { margin: .8em 0; text-align: center }
figure > * { max-width: 100%; height: auto; max-height: var(--room, 235mm); object-fit: contain }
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

function findingMarkup(
  { finding: { sentences, unsettled }, context, page, mainWarning }: Part,
): string[] {
  const doubtful = unsettled || page.verdict?.good === false || mainWarning?.code === "atBound";
  return [
    `<div class="finding${doubtful ? " caution" : ""}">${
      sentences.map((one) => tag("p", one)).join(" ")
    }</div>`,
    `<dl>${context.map(([label, text]) => tag("dt", label) + tag("dd", text)).join("")}</dl>`,
  ];
}

/** A generous guess at the height that the opening leaves on page 1, since no font can be measured. */
function roomUnder({ title, finding, context, page: { lead = [] } }: Part): number {
  const height = (texts: readonly string[], perLine: number, line: number): number =>
    sum(texts.map((text) => 6 + line * Math.ceil(widthOf(text) / perLine)));
  return PAGE_HEIGHT - 70 - height([title], 50, 26) - height(finding.sentences, 80, 20) -
    height(context.map(([, text]) => text), 78, 18) - height(lead, 100, 18);
}

/** The figures, without the warnings that the brief lists. `early` ones stand before the tables. */
function drawn(result: object, room: number): { early: string[]; late: string[] } {
  try {
    const figures = figuresOf(result).map(withoutWarnings);
    const markup = figures.map(({ svg }) => `<figure>${svg}</figure>`);
    if (figures.length === 0 || room === Infinity) return { early: markup, late: [] };
    const [{ svg, width, height }] = figures;
    return room < height * Math.min(SMALLEST_SCALE, PAGE_WIDTH / width)
      ? { early: [], late: markup }
      : {
        early: [`<figure style="--room:${room}px">${svg}</figure>`, ...markup.slice(1)],
        late: [],
      };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { early: [paragraph(`There is no figure. ${error.message}`, "note")], late: [] };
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
  const others = page.warnings?.filter(({ message }) => message !== part.mainWarning?.message);
  const all = [...new Set(others?.map(({ message }) => message))];
  const warnings = all.length > MOST_WARNINGS ? foldedWarnings(others) : all;
  const { early, late } = drawn(result, level === 2 ? roomUnder(part) : Infinity);
  const tables = page.tables.map((table) => ({ ...table, roundedAsText: true }));
  return [
    ...page.lead?.map((text) => paragraph(text, "note")) ?? [],
    ...early,
    ...section("In figures", [
      ...finding.unsettled ? [paragraph(UNSETTLED, "caution")] : [],
      ...tablesAndNotes({ ...page, tables }),
    ]),
    ...late,
    ...section("Other warnings", warnings.length > 0 ? [list(warnings.map(escapeMarkup))] : []),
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
