// A panel: an observed port with one row for each terminal and year.
import { z } from "zod";
import { inContext, InputError } from "../../core/errors.ts";
import { groupBy } from "../../core/groups.ts";
import { anyNumber, parseInput } from "../../core/validation.ts";
import type { Coalition, ObservedPort, ObservedTerminal } from "./scenario.ts";
import { validateObserved } from "./validate.ts";

/** One terminal in one year. */
export interface PanelRow extends ObservedTerminal {
  /** A year such as 2023/24 goes by its start. */
  year: number;
  /** Figures that move its costs, but not what shippers think of it, as in `{ wage: 31.2 }`. */
  shifters?: Record<string, number>;
}

/** A port over several years. A terminal has no row for a year in which it is closed. */
export interface Panel extends Omit<ObservedPort, "terminals" | "segments"> {
  /** One row for each terminal and year. */
  terminals: PanelRow[];
}

/** One year of a panel. `shifters` follows the order of the port's terminals. */
export interface PanelYear {
  year: number;
  port: ObservedPort;
  shifters: Record<string, number>[];
}

const MOST_YEARS = 100;
const MOST_ROWS = 100_000;

const panelSchema = z.looseObject({
  terminals: z.array(z.looseObject({
    year: z.int(),
    shifters: z.record(z.string(), anyNumber).optional(),
  })).min(1).max(MOST_ROWS),
  coalitions: z.array(z.looseObject({ members: z.array(z.string()) })).optional(),
});

/** The coalitions among the terminals that are open. */
export function coalitionsAmong(coalitions: Coalition[], open: ReadonlySet<string>): Coalition[] {
  return coalitions.map((one) => ({
    ...one,
    members: one.members.filter((name) => open.has(name)),
  }))
    .filter(({ members }) => members.length > 1);
}

export function refuseSegments(port: { segments?: unknown }): void {
  if (port.segments === undefined) return;
  throw new InputError(
    "A panel cannot take cargo segments. Give each terminal's whole volume and mean price, or " +
      "make a panel of one segment's figures.",
  );
}

/** Checks a panel, and gives its years in order. */
export function yearsOfPanel(panel: unknown): PanelYear[] {
  const { terminals, coalitions, ...market } = parseInput(panelSchema, panel, "the panel");
  [market, ...terminals].forEach((part) => refuseSegments({ segments: part.segments }));
  const years = [...groupBy(terminals, ({ year }) => year)].sort(([one], [other]) => one - other);
  if (years.length < 2 || years.length > MOST_YEARS) {
    const found = years.length === 1 ? `only ${years[0][0]}` : `${years.length} years`;
    throw new InputError(`The panel has ${found}, but must have 2 to ${MOST_YEARS} years.`);
  }
  const names = new Set(terminals.map(({ name }) => name));
  const strangers = coalitions?.flatMap(({ members }) => members).filter((one) => !names.has(one));
  return years.map(([year, rows]) => {
    // A member that no year has is left in, for validation to refuse.
    const open = new Set([...rows.map(({ name }) => name as string), ...strangers ?? []]);
    try {
      const port = validateObserved({
        ...market,
        ...coalitions && { coalitions: coalitionsAmong(coalitions, open) },
        terminals: rows.map(({ year: _, shifters: __, ...terminal }) => terminal),
      });
      return { year, port, shifters: rows.map(({ shifters = {} }) => shifters) };
    } catch (error) {
      throw inContext(error, `The year ${year}`);
    }
  });
}
