// What a brief and a workbook both hold, for one result or several.
import { InputError } from "../../core/errors.ts";
import { type Phrase, spoken } from "../../core/phrase.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import type { WarningCode } from "../../port/warning_codes.ts";
import { type Warning, worstOf } from "../../port/warnings.ts";
import { pageOf } from "../display.ts";
import { type Figure, isFigure } from "../figure/figure.ts";
import { counted } from "../format.ts";
import { findKind, kindOf } from "../kinds.ts";
import { settledFinding } from "../kinds/findings.ts";
import { isEquilibrium, isOutcome } from "../kinds/port/outcome.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { rowsKind } from "../kinds/rows.ts";
import { labelsOf } from "../labels.ts";
import { ALL_ROWS, type Finding, type Inputs, type Page } from "../page.ts";
import { framingOf } from "./framing.ts";

/** One result, ready to lay out. */
export interface Part {
  result: object;
  /** With its number, where there are several. */
  title: string;
  finding: Finding;
  /** What stands under the finding, each with its label. With it, the finding can be read alone. */
  context: [label: string, text: string][];
  /** The warning that `context` gives as the main caution. */
  mainWarning?: Warning;
  /** Without what those say already. */
  page: Page;
  inputs: Inputs;
}

/** What only a command knows: how it was called, what it changed first, and what it doubted in a table. */
export type Origin = Pick<Page, "notes" | "warnings"> & { changes?: string[] };

export const UNSETTLED = "These figures rest on prices or rents that are not known to hold.";
const MOST_PARTS = 50;

export function inFile(text: Phrase): string {
  return spoken(text, (one) => one === ALL_ROWS ? "The result saved as .csv" : one.words);
}

/** Rows, and the equilibria of one port, are lists that make one result. */
function resultsOf(value: object): object[] {
  if (!Array.isArray(value)) return [value];
  if (value.length === 0) {
    if (labelsOf(value)) return [value];
    throw new InputError("There is nothing to save: the list is empty.");
  }
  if (rowsKind.matches(value) && !value.some(isFigure)) return [value];
  const ofOnePort = value.length > 1 &&
    value.every((one) =>
      isOutcome(one) && "status" in one && isEquilibrium(one) && labelsOf(one) &&
      JSON.stringify(one.scenario) === JSON.stringify(value[0].scenario) && !("mixing" in one)
    );
  if (ofOnePort) return [value];
  if (value.length <= MOST_PARTS) return value;
  throw new InputError(
    `There are ${value.length} results, but one file takes ${MOST_PARTS} at most.`,
  );
}

/** A kind with no finding of its own has only what its page says. */
function findingOf(result: object, { verdict, warnings = [] }: Page): Finding {
  const finding = kindOf(result).finding?.(result);
  if (!finding) {
    return settledFinding(verdict?.text ?? "The figures follow. No conclusion is drawn from them.");
  }
  if (finding.unsettled) return finding;
  const warns = (code: WarningCode): boolean => warnings.some((one) => one.code === code);
  return settledFinding(
    warns("atBound") &&
      "A bound on prices, and not the market, decides some of this result.",
    ...finding.sentences,
    warns("multipleEquilibria") &&
      "But prices have more than one equilibrium, and another gives other figures.",
  );
}

/** The warnings that most change how a finding should be read, gravest first. */
const GRAVEST: WarningCode[] = [
  "noEquilibrium",
  "notEquilibrium",
  "captiveDemand",
  "atBound",
  "tinyDemand",
  "doubtfulTable",
  "rivalsUnsettled",
  "multipleEquilibria",
  "atRangeEdge",
  "allLandlords",
  "notToday",
  "lossMaking",
  "mixedPrices",
  "overCapacity",
];

function gravestOf(warnings: readonly Warning[]): Warning | undefined {
  const code = GRAVEST.find((one) => warnings.some(({ code }) => code === one)) ??
    warnings[0]?.code;
  return code && worstOf(warnings.filter((one) => one.code === code));
}

const NO_WARNING =
  "There is no warning. Even so, these are a model's figures, and only as good as its inputs.";

function inputsOf(result: { scenario?: ObservedPort }): Inputs {
  const port = findKind(result.scenario) === scenarioKind ? result.scenario : undefined;
  return kindOf(result).inputs?.(result) ?? { port, further: [] };
}

function partOf(result: object, number: string, origin: Origin): Part {
  const whole = pageOf(result, true);
  const finding = findingOf(result, whole);
  const inputs = inputsOf(result);
  const { decision, changes, assumed } = framingOf(result, inputs.port, origin.changes);
  const warnings = [...origin.warnings ?? [], ...whole.warnings ?? []];
  const mainWarning = gravestOf(warnings);
  const others = new Set(warnings.map(({ message }) => message)).size - 1;
  const opening = [...finding.sentences, ...changes, ...assumed];
  /** A text without the sentences that the opening has. */
  const unsaid = (text: string): string =>
    opening.reduce((rest, said) => rest.replace(said, ""), text).replace(/ +/g, " ").trim();
  const context: Part["context"] = [
    ["Whose decision", decision],
    ["What changes", changes.join(" ")],
    ["What is assumed", assumed.join(" ")],
    ["The check", unsaid(whole.verdict?.text ?? "")],
    [
      "Main caution",
      mainWarning
        ? mainWarning.message +
          (others > 0 ? ` Read the ${counted(others, "other warning")} too.` : "")
        : decision && whole.verdict?.good !== false && !finding.unsettled
        ? NO_WARNING
        : "",
    ],
  ];
  const page: Page = {
    ...whole,
    notes: whole.notes?.filter((note) => !opening.includes(note as string)),
    // A port's own tables stand with the inputs.
    ...inputs.port === result && { tables: [], notes: [] },
    lead: whole.lead?.map(unsaid).filter(Boolean),
    warnings,
  };
  if (origin.changes?.length) {
    inputs.further.push({
      title: "Already changed in this port",
      lead: origin.changes,
      tables: [],
    });
  }
  if (origin.notes) inputs.further.push({ title: "Source", tables: [], notes: origin.notes });
  return {
    result,
    title: number + (whole.title ?? "Table"),
    finding,
    context: context.filter(([, text]) => text),
    mainWarning,
    page,
    inputs,
  };
}

/** The results as parts, and the user's own figures as they are. */
export function partsOf(value: object, origin: Origin = {}): (Part | Figure)[] {
  const results = resultsOf(value);
  const count = results.filter((one) => !isFigure(one)).length;
  let number = 0;
  return results.map((one) =>
    isFigure(one) ? one : partOf(one, count > 1 ? `${++number}. ` : "", origin)
  );
}

export function warningsOf({ page }: Part): string[] {
  return [...new Set(page.warnings?.map(({ message }) => message))];
}
