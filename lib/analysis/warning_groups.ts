// An analysis that solves many equilibria meets the same warning in many of them. This file groups
// those repeats, so that the result can give each warning once, with its worst case.
import { groupBy } from "../core/groups.ts";
import { highest } from "../core/numbers.ts";
import type { Warning } from "../port/warnings.ts";

/** A warning and where it arose, such as a year, a coalition or a run. */
export interface Occurrence<Place> {
  warning: Warning;
  place: Place;
}

/** The occurrence with the highest severity, or the first of equals, and what its group shares. */
export interface WarningGroup<Place> extends Occurrence<Place> {
  /** Every place of the group, once each, in the order met. */
  places: Place[];
  /** Whether the group's messages differ. */
  varies: boolean;
}

export function occurrencesAt<Place>(
  place: Place,
  warnings: readonly Warning[],
): Occurrence<Place>[] {
  return warnings.map((warning) => ({ warning, place }));
}

/** Groups by `keyOf`, which is the code by default. Groups come in the order first met. */
export function groupWarnings<Place>(
  occurrences: Occurrence<Place>[],
  keyOf: (warning: Warning) => string = ({ code }) => code,
): WarningGroup<Place>[] {
  return [...groupBy(occurrences, ({ warning }) => keyOf(warning)).values()].map((alike) => {
    const worst = highest(alike, ({ warning }) => warning.severity ?? 0);
    return {
      ...worst,
      places: [...new Set(alike.map(({ place }) => place))],
      varies: alike.some(({ warning }) => warning.message !== worst.warning.message),
    };
  });
}
