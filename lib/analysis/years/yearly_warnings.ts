// The warnings of many years' equilibria, each said once, with its years and its worst case.
import { groupBy } from "../../core/groups.ts";
import { highest } from "../../core/numbers.ts";
import type { Outcome } from "../../port/outcome.ts";
import type { Warning } from "../../port/warnings.ts";

/** A warning, with when it arose. */
export interface YearlyWarning extends Warning {
  /** The years that it concerns. Absent where it concerns the call itself. */
  years?: number[];
  /** It arose only under plans that are neither an equilibrium nor the best for all. */
  otherPlans?: boolean;
}

/** One warning of one year's equilibrium. */
export interface Sighting {
  warning: Warning;
  year: number;
}

export function sightingsOf({ warnings }: Outcome, year: number): Sighting[] {
  return warnings.map((warning) => ({ warning, year }));
}

/** Warnings with the same key differ only in their figures. */
export function keyOf({ warning: { code, terminal, message } }: Sighting): string {
  return `${code} ${terminal ?? message.replace(/[\d.,]+/g, "")}`;
}

/** Such as "year 3" or "years 0 to 4, 7". */
export function yearsInWords(years: readonly number[]): string {
  const runs = years.filter((year) => !years.includes(year - 1)).map((first) => {
    const last = years.find((year) => year >= first && !years.includes(year + 1));
    return last === first ? `${first}` : `${first} to ${last}`;
  });
  return `${years.length > 1 ? "years" : "year"} ${runs.join(", ")}`;
}

/** `lead` opens each message. */
export function gathered(sightings: Sighting[], lead: string = "In"): YearlyWarning[] {
  return [...groupBy(sightings, keyOf).values()].map((alike) => {
    const { warning, year } = highest(alike, ({ warning }) => warning.severity ?? 0);
    const years = [...new Set(alike.map((one) => one.year))].sort((one, other) => one - other);
    const varies = alike.some((one) => one.warning.message !== warning.message);
    const quoted = varies && years.length > 1
      ? ` (${warning.severity ? "at worst" : "here"} in year ${year})`
      : "";
    const message = `${lead} ${yearsInWords(years)}${quoted}: ${warning.message}`;
    return { ...warning, message, years };
  });
}
