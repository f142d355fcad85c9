// A figure travels without its table, so it carries whatever that table would warn of.
import type { Warning } from "../../port/warnings.ts";
import { findKind } from "../kinds.ts";
import { labelsOf } from "../labels.ts";
import { foldedWarnings } from "../layout.ts";
import type { Page } from "../page.ts";

/** The lines at a figure's foot. A bad verdict is one, unless the `subtitle` gives it already. */
export function warningLines(result: object | undefined, subtitle: string = ""): string[] {
  const { verdict, warnings }: Pick<Page, "verdict" | "warnings"> =
    findKind(result)?.describe(result, labelsOf(result)) ??
      { warnings: (result as { warnings?: Warning[] } | undefined)?.warnings };
  const bad = verdict?.good === false ? verdict.text : "";
  return [...subtitle.includes(bad) ? [] : [bad], ...foldedWarnings(warnings)].map((line) =>
    `Warning: ${line}`
  );
}
