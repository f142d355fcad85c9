// The warnings of many years' equilibria, each said once, with its years and its worst case.
import type { Warning } from "../../port/warnings.ts";
import { groupWarnings, type Occurrence } from "../warning_groups.ts";

/** A warning, with when it arose. */
export interface YearlyWarning extends Warning {
  /** The years that it concerns. Absent where it concerns the call itself. */
  years?: number[];
  /** It arose only under plans that are neither an equilibrium nor the best for all. */
  otherPlans?: boolean;
}

/** Warnings with the same key differ only in their figures. */
export function warningKey({ code, terminal, message }: Warning): string {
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

/** Takes warnings whose places are years. `lead` opens each message. */
export function yearlyWarnings(found: Occurrence<number>[], lead: string = "In"): YearlyWarning[] {
  return groupWarnings(found, warningKey).map(({ warning, place, places, varies }) => {
    const years = places.sort((one, other) => one - other);
    const quoted = varies && years.length > 1
      ? ` (${warning.severity ? "at worst" : "here"} in year ${place})`
      : "";
    const message = `${lead} ${yearsInWords(years)}${quoted}: ${warning.message}`;
    return { ...warning, message, years };
  });
}
