// Scenarios from files, pasted text and rows.
import { InputError, quote, rejectProblems } from "../core/errors.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import { placeIn, validateObserved, validateScenario } from "../port/scenario/validate.ts";
import { gridOfRows, isRecord } from "./cells/grid.ts";
import { explain, type Fields, merge, readMarket } from "./market.ts";
import { type ReadOptions, readSettings } from "./options.ts";
import { load } from "./source.ts";

export type { Market, MarketSource, ReadOptions } from "./options.ts";

/**
 * A path or file URL; pasted text (JSON, or any string with a line break); a file's bytes; rows, as
 * lists under a header or as objects keyed by heading; or a scenario, alone or under `scenario`.
 */
export type Source =
  | string
  | URL
  | Uint8Array
  | ArrayBuffer
  | readonly (readonly unknown[] | object)[]
  | Partial<ObservedPort>
  | { scenario: ObservedPort };

export function readScenario(source: Source, options: ReadOptions = {}): Promise<Scenario> {
  return read(source, options, validateScenario);
}

export function readObserved(source: Source, options: ReadOptions = {}): Promise<ObservedPort> {
  return read(source, options, validateObserved);
}

async function read<Port extends object>(
  source: Source,
  given: ReadOptions,
  validate: (input: unknown) => Port,
): Promise<Port> {
  const options = readSettings(given);
  const { subject, value, grid } = await load(source, options);
  const market = await readMarket(options);
  // Terminals as a scenario lists them are not flat, and so make no table.
  const nested = Array.isArray(value) &&
    value.some((row) =>
      isRecord(row?.rent) || isRecord(row?.waitingCost) || isRecord(row?.segments)
    );
  if (grid || (Array.isArray(value) && !nested)) {
    const { readTable } = await import("./table/table.ts");
    const { findHeader } = await import("./table/layout.ts");
    const cells = await grid?.((rows) => findHeader(rows, options));
    return readTable(cells ?? gridOfRows(value as unknown[], subject), market, options, validate);
  }
  const fields = nested ? { terminals: value } : value;
  if (!isRecord(fields)) {
    throw new InputError(
      `The source is ${quote(fields)}, but must be a path, text, bytes, rows or a scenario.`,
    );
  }
  const inner = !("terminals" in fields) && isRecord(fields.scenario) ? fields.scenario : fields;
  return checked(merge(inner, market), value === source ? "the scenario" : subject, validate);
}

/** Validates, and restates any problems under the file's name. */
function checked<Port>(input: Fields, subject: string, validate: (input: unknown) => Port): Port {
  try {
    return validate(input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    rejectProblems(subject, explain(error.problems, input), (path) => placeIn(input, path));
    throw error;
  }
}
