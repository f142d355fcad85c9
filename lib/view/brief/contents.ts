// What a brief and a workbook both hold, for one result or several.
import { InputError } from "../../core/errors.ts";
import { type Phrase, spoken } from "../../core/phrase.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { pageOf } from "../display.ts";
import { type Figure, isFigure } from "../figure/figure.ts";
import { findKind, kindOf } from "../kinds.ts";
import { settledFinding } from "../kinds/findings.ts";
import { isEquilibrium, isOutcome } from "../kinds/port/outcome.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { rowsKind } from "../kinds/rows.ts";
import { labelsOf } from "../labels.ts";
import { ALL_ROWS, type Finding, type Inputs, type Page } from "../page.ts";

/** One result, ready to lay out. */
export interface Part {
  result: object;
  /** With its number, where there are several. */
  title: string;
  finding: Finding;
  /** Without what the finding says already. */
  page: Page;
  inputs: Inputs;
}

/** What only a command knows: how it was called, and what it skipped and doubted in a table. */
export type Origin = Pick<Page, "notes" | "warnings">;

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
  if (finding.unsettled || !warnings.some(({ code }) => code === "multipleEquilibria")) {
    return finding;
  }
  const caution = "But prices have more than one equilibrium, and another gives other figures.";
  return { sentences: [...finding.sentences.slice(0, 2), caution] };
}

function inputsOf(result: { scenario?: ObservedPort }): Inputs {
  const port = findKind(result.scenario) === scenarioKind ? result.scenario : undefined;
  return kindOf(result).inputs?.(result) ?? { port, further: [] };
}

function partOf(result: object, number: string, origin: Origin): Part {
  const whole = pageOf(result, true);
  const finding = findingOf(result, whole);
  const inputs = inputsOf(result);
  const said = (text: string): boolean => finding.sentences.includes(text);
  const page: Page = {
    ...whole,
    // A port's own tables stand with the inputs.
    ...inputs.port === result && { tables: [], notes: [] },
    lead: whole.lead?.filter((text) => !said(text)),
    verdict: whole.verdict && !said(whole.verdict.text) ? whole.verdict : undefined,
    warnings: [...origin.warnings ?? [], ...whole.warnings ?? []],
  };
  if (origin.notes) inputs.further.push({ title: "Source", tables: [], notes: origin.notes });
  return { result, title: number + (whole.title ?? "Table"), finding, page, inputs };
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
