// The report: one page of HTML with no scripts and no outside resources.
import type { Claim, Verdict } from "../../paper/claim.ts";
import type { Replication } from "../../paper/replicate.ts";
import { escapeMarkup } from "../../core/characters.ts";
import {
  type Causes,
  causesOf,
  differences,
  grouped,
  tally,
  unstatedCauses,
  VERDICTS,
  withVerdict,
} from "../claims.ts";
import type { Figure } from "../figure/figure.ts";
import { counted } from "../format.ts";
import { findingsOf, REPEATS } from "../kinds/paper/findings.ts";
import { proofNotes, recordVerdict } from "../kinds/paper/replication.ts";
import { documentHtml, list, tag } from "../markup.ts";
import { type Chapter, chaptersOf, keyClaims, PAPER, subjectOf, tableOfDocs } from "./contents.ts";
import { type Environment, provenance } from "./environment.ts";
import { badge, claimsTable, fold, grid, slug, STYLE } from "./markup.ts";

const TITLE = "A replication of Zhou and Kim (2020)";
const OPENING_FIGURE = "Figure 7";
const METHOD =
  "A figure is reproduced when ours lies within its tolerance, which follows from the digits " +
  "printed. A statement is reproduced when its test passes. We try the paper as written first, " +
  "and then any stated assumption. Every verdict is computed from the numbers. A price counts as " +
  "an equilibrium only after a check, apart from the solver, of each player's whole range.";

function section(title: string, partsMarkup: string[]): string[] {
  if (partsMarkup.length === 0) return [];
  return [`<section id="${slug(title)}">`, tag("h2", title), ...partsMarkup, "</section>"];
}

function opening(replication: Replication, figures: Map<string, Figure>): string[] {
  const found = findingsOf(replication);
  const figure = figures.get(OPENING_FIGURE);
  return found.length === 0 ? [] : [
    list(
      found.map(({ headline, detail, sources }) => {
        const links = sources.map((one) => `<a href="#${slug(one)}">${escapeMarkup(one)}</a>`);
        return `${tag("b", headline)} ${escapeMarkup(detail)} Evidence: ${links.join(", ")}.`;
      }),
      "ol",
    ),
    ...figure ? [`<figure>${figure.svg}</figure>`] : [],
  ];
}

function glance(claims: Claim[], causes: Causes): string[] {
  // Two columns, so that a phone shows every verdict.
  const rows = grouped(claims, "source").map(([source, own]) => [
    `<a href="#${slug(source)}">${escapeMarkup(named(source))}</a>`,
    VERDICTS.flatMap((verdict, at) => {
      const { length } = withVerdict(own, verdict);
      const words = ["reproduced", "with an assumption", length > 1 ? "differ" : "differs"][at];
      return length > 0 ? badge(verdict, `${length} ${words ?? verdict}`) : [];
    }).join(" "),
  ]);
  const key = keyClaims(claims);
  return [
    `<p>${tag("b", tally(claims))} ${escapeMarkup(REPEATS)}</p>`,
    grid("glance", ["Subject", "Verdicts"], rows),
    ...key.length > 0
      ? [tag("h3", "The equilibria of the duopoly and Karachi"), claimsTable(key, causes)]
      : [],
  ];
}

function named(source: string): string {
  return `${subjectOf(source)} (${source})`;
}

function fromDocs(heading: string): string[] {
  const [headings, ...rows] = tableOfDocs(heading);
  const markup = (cell: string): string =>
    escapeMarkup(cell).replace(/`(.+?)`/g, "<code>$1</code>");
  return section(heading, [grid("", headings, rows.map((cells) => cells.map(markup)))]);
}

/** The causes behind these claims that have not been `stated` yet, each with its anchor. */
function newCauses(claims: Claim[], causes: Causes, stated: Set<number>): [number, string][] {
  return unstatedCauses(claims, causes, stated).map((number) => {
    const text = escapeMarkup(causes.texts[number - 1]);
    return [number, `<span id="cause_${number}"><b>Cause ${number}.</b> ${text}</span>`];
  });
}

function causeSections(claims: Claim[], causes: Causes): string[] {
  const stated = new Set<number>();
  const differing = differences(claims).flatMap((group, at, groups) => [
    ...group[0].source === groups[at - 1]?.[0].source ? [] : [tag("h3", named(group[0].source))],
    ...newCauses(group, causes, stated).map(([, markup]) => `<p>${markup}</p>`),
    claimsTable(group, causes),
  ]);
  const listed = (verdict: Verdict): string[] => {
    const own = withVerdict(claims, verdict);
    const items = newCauses(own, causes, stated).map(([number, markup]) => {
      const resting = own.filter((claim) => causes.numbersOf(claim).includes(number));
      const sources = grouped(resting, "source").map(([source]) => source).join(", ");
      return `${markup} ${tag("small", `(${counted(resting.length, "claim")}: ${sources})`)}`;
    });
    return items.length > 0 ? [list(items)] : [];
  };
  return [
    ...section("What differs, and why", differing),
    ...section("What we had to assume", listed("reproduced with an assumption")),
    ...section("What cannot be checked", listed("not checkable")),
  ];
}

function chapter(
  { title, text, sources, figures: names }: Chapter,
  claims: Claim[],
  causes: Causes,
  figures: Map<string, Figure>,
): string[] {
  const tables = grouped(claims.filter(({ source }) => source in sources), "source");
  return section(title, [
    tag("p", text),
    ...names.flatMap((name) => figures.get(name) ?? []).map(({ svg }) => `<figure>${svg}</figure>`),
    ...tables.map(([source, own]) =>
      fold(slug(source), `${named(source)}. ${tally(own)}`, [
        claimsTable(own, causes),
        tag("p", "Tolerances and tests:"),
        list([...new Set(own.map(({ toleranceReason }) => escapeMarkup(toleranceReason)))]),
      ])
    ),
  ]);
}

function proofsMarkup(replication: Replication): string[] {
  const rows = replication.proofs.map(({ source, label, proved }) =>
    [source, label, proved ? "proved" : "checked"].map(escapeMarkup)
  );
  return rows.length === 0 ? [] : [
    ...proofNotes(replication).map((note) => tag("p", note)),
    fold("every_equilibrium", "Every equilibrium", [
      grid("", ["Source", "Equilibrium", "Standing"], rows),
    ]),
  ];
}

export function reportHtml(
  replication: Replication,
  figures: Map<string, Figure>,
  used: Environment,
  explorer?: string,
): string {
  const { claims } = replication;
  // Numbered in the order in which a reader meets them.
  const causes = causesOf([
    ...differences(claims).flat(),
    ...withVerdict(claims, "reproduced with an assumption"),
    ...withVerdict(claims, "not checkable"),
  ]);
  const { good, text } = recordVerdict(replication);
  const settings = provenance(replication, used).map((pair) => pair.map(escapeMarkup));
  return documentHtml(TITLE, STYLE, [
    tag(
      "p",
      `An independent implementation of ${PAPER}. We worked from the paper's text, without ` +
        "the authors' code. The figures are our own drawings, after its captions and prose.",
    ),
    ...good ? [] : [`<p class="verdict differs">${escapeMarkup(text)}</p>`],
    ...section("What we found", opening(replication, figures)),
    ...explorer
      ? [`<p><a href="${explorer}">Try the paper's three ports with sliders.</a></p>`]
      : [],
    ...section("At a glance", glance(claims, causes)),
    ...causeSections(claims, causes),
    ...chaptersOf(claims).flatMap((one) => chapter(one, claims, causes, figures)),
    ...section("What is proved", proofsMarkup(replication)),
    ...fromDocs("How we read the text"),
    ...fromDocs("Where the paper is silent"),
    ...section("How this report was made", [
      tag("p", `${METHOD} ${text}`),
      grid("", ["Item", "Value"], settings),
    ]),
  ]);
}
