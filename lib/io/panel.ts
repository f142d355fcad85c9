// A panel from a table with years down the rows, across the columns or over the sheets.
import { inContext, InputError } from "../core/errors.ts";
import { highest } from "../core/numbers.ts";
import {
  coalitionsAmong,
  type Panel,
  refuseSegments,
  yearsOfPanel,
} from "../port/scenario/panel.ts";
import type { Coalition } from "../port/scenario/scenario.ts";
import { validateObserved } from "../port/scenario/validate.ts";
import { keepJointAccount } from "./account.ts";
import { type Grid, gridOfRows, isRecord } from "./cells/grid.ts";
import { type RowYears, SeveralYears } from "./cells/year.ts";
import { type Fields, merge, readMarket } from "./market.ts";
import { type ReadOptions, readSettings } from "./options.ts";
import type { Source } from "./read.ts";
import { load, type Loaded } from "./source.ts";

/** The options of `readPanel`: those of `readObserved`, but for `year`. */
export type PanelReadOptions = Omit<ReadOptions, "year">;

/** One year's terminals, checked, with their shifters put back. */
function validateYear(input: unknown): Panel {
  const { terminals: rows, ...market } = input as Panel;
  refuseSegments(input as Fields);
  const port = validateObserved({
    ...market,
    terminals: rows.map(({ shifters: _, ...rest }) => rest),
  });
  const terminals = port.terminals.map((one, at) => {
    const { shifters } = rows[at];
    return { ...one, ...shifters && { shifters } };
  });
  return { ...port, terminals } as Panel;
}

/** A panel has one list of coalitions, which each year's must agree with, among its open terminals. */
function commonCoalitions(ports: Panel[], years: number[]): Coalition[] | undefined {
  const size = ({ coalitions = [] }: Panel): number =>
    coalitions.flatMap((one) => one.members).length;
  const { coalitions } = highest(ports, size);
  const text = (list: Coalition[]): string =>
    JSON.stringify(
      list.map(({ members, rho = 1, port }) => [members.toSorted(), rho, port]).sort(),
    );
  const odd = ports.findIndex(({ terminals, coalitions: own = [] }) =>
    text(own) !==
      text(coalitionsAmong(coalitions ?? [], new Set(terminals.map(({ name }) => name))))
  );
  if (odd < 0) return coalitions;
  throw new InputError(
    `The coalitions of ${years[odd]} differ from those of other years, but a panel has one set. ` +
      'Give owners that change over the years in an "Operator" column.',
  );
}

async function panelOfTable(loaded: Loaded, market: Fields, options: ReadOptions): Promise<Panel> {
  const { readTable } = await import("./table/table.ts");
  const { findHeader } = await import("./table/layout.ts");
  const { coalitions: given, ...rest } = market;
  // The cells are split once, unless each year has its own sheet.
  let whole: Grid | undefined;
  let ofRows: RowYears | undefined;
  const readYear = async (year?: number): Promise<Panel> => {
    const cells = whole ?? await loaded.grid?.((rows) => findHeader(rows, options), year) ??
      gridOfRows(loaded.value as unknown[], loaded.subject);
    if (year === undefined) whole = cells;
    // Other years' rows are emptied, which keeps the rows' numbers and saves reading them again.
    const rows = cells.rows.map((row, at) => (ofRows?.get(at) ?? year) === year ? [...row] : []);
    return readTable({ ...cells, rows, panel: true }, rest, {
      ...options,
      year,
    }, validateYear);
  };
  const years = await readYear().then(() => [], (error) => {
    if (!(error instanceof SeveralYears)) throw error;
    ofRows = error.ofRows;
    return error.years;
  });
  if (years.length < 2) {
    throw new InputError(
      `There is only one year in ${loaded.subject}. A panel needs a "Year" column, or years in ` +
        "the headings, or a sheet named after each year.",
    );
  }
  const ports: Panel[] = [];
  for (const year of years) {
    ports.push(
      await readYear(year).catch((error) => Promise.reject(inContext(error, `The year ${year}`))),
    );
  }
  const currencies = [...new Set(ports.flatMap(({ currency }) => currency ?? []))];
  if (currencies.length > 1) {
    throw new InputError(
      `The years are in ${currencies.join(" and ")}. A panel needs one currency.`,
    );
  }
  const coalitions = [commonCoalitions(ports, years) ?? [], given ?? []].flat() as Coalition[];
  const panel = {
    ...ports[0],
    ...currencies.length > 0 && { currency: currencies[0] },
    ...coalitions.length > 0 && { coalitions },
    terminals: ports.flatMap(({ terminals }, at) =>
      terminals.map((terminal) => Object.assign({ year: years[at] }, terminal))
    ),
  };
  keepJointAccount(panel, ports);
  return panel;
}

export async function readPanel(
  source: Source | Panel,
  given: PanelReadOptions = {},
): Promise<Panel> {
  const options = readSettings(given);
  if (options.year !== undefined) {
    throw new InputError("A panel takes every year of its table, so it has no option year.");
  }
  const loaded = await load(source, options);
  const market = await readMarket(options);
  const { value } = loaded;
  const nested = Array.isArray(value) &&
    value.some((row) => [row?.rent, row?.waitingCost, row?.shifters].some(isRecord));
  const fields = nested ? { terminals: value } : value;
  const panel = loaded.grid || Array.isArray(fields)
    ? await panelOfTable(loaded, market, options)
    : isRecord(fields)
    ? merge({ demand: {}, ...isRecord(fields.scenario) ? fields.scenario : fields }, market)
    : fields;
  yearsOfPanel(panel);
  return panel as Panel;
}
