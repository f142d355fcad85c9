// What was skipped and applied when a port was read from a table.
import { type Mention, type Phrase, spoken } from "../core/phrase.ts";
import type { Warning } from "../port/warnings.ts";

/** Gathered while a table is read. */
export interface Account {
  skipped: Record<"text" | "rows" | "columns", string[]>;
  /** Scales, the currency, the year and the like. */
  applied: string[];
  warnings: Phrase[];
}

const MOST_LISTED = 10;

/** Kept beside the ports, so that these stay plain data. An entry goes when its port does. */
const accounts = new WeakMap<object, Account>();

export function keepAccount(port: object, account: Account): void {
  accounts.set(port, account);
}

/** The account of a panel, from those of its years. */
export function keepJointAccount(panel: object, years: object[]): void {
  const all = years.flatMap((port) => accounts.get(port) ?? []);
  const skipped = (kind: keyof Account["skipped"]): string[] =>
    all.flatMap((one) => one.skipped[kind]);
  const warnings = new Map(all.flatMap((one) => one.warnings).map((one) => [spoken(one), one]));
  accounts.set(panel, {
    skipped: { text: skipped("text"), rows: skipped("rows"), columns: skipped("columns") },
    applied: all.flatMap(({ applied }) => applied).filter((one) => !/^the year \d+$/.test(one)),
    warnings: [...warnings.values()],
  });
}

function sentence(lead: string, items: string[]): string[] {
  const distinct = [...new Set(items)];
  const rest = distinct.splice(MOST_LISTED).length;
  return items.length > 0
    ? [`${lead}: ${distinct.join("; ")}${rest ? `; and ${rest} more` : ""}.`]
    : [];
}

/** The account of a port in a few lines, as a page holds them. Empty unless it came from a table. */
export function accountOf(
  port: object,
  say?: (mention: Mention) => string,
): { notes: string[]; warnings: Warning[] } {
  const { skipped = {}, applied = [], warnings = [] } = accounts.get(port) ?? {};
  return {
    notes: [
      ...Object.entries<string[]>(skipped).flatMap(([kind, items]) =>
        sentence(`Skipped ${kind}`, items)
      ),
      ...sentence("Read with", applied),
    ],
    warnings: warnings.map((warning) => ({ code: "doubtfulTable", message: spoken(warning, say) })),
  };
}
