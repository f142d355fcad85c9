// A port over several years, as it was read.
import { groupBy, keysOf } from "../../../core/groups.ts";
import { listed } from "../../../core/words.ts";
import { accountOf } from "../../../io/account.ts";
import type { Panel } from "../../../port/scenario/panel.ts";
import { counted, perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { filled, hasLists, type Kind } from "../../page.ts";
import { scenarioKind } from "../port/scenario.ts";

const MOST_ROWS = 12;

export const panelKind: Kind<Panel> = {
  matches: (value) =>
    hasLists(value, "terminals") && "demand" in value &&
    (value as Panel).terminals[0]?.year !== undefined,
  rows: (panel) =>
    [...groupBy(panel.terminals, ({ year }) => year)].flatMap(([year, terminals]) =>
      scenarioKind.rows({ ...panel, terminals, coalitions: [] }).map((row, at) => {
        const shifters = Object.entries(terminals[at].shifters ?? {});
        const named = shifters.map(([name, value]) => [`shifter ${name}`, value]);
        return { year, ...row, ...Object.fromEntries(named) };
      })
    ),
  describe(panel, _, full) {
    const { terminals: rows, currency } = panel;
    const [unit, { notes, warnings }] = [perTeu(currency), accountOf(panel)];
    const shifters = keysOf(rows.map((row) => row.shifters ?? {}));
    const [terminals, years] = (["name", "year"] as const)
      .map((key) => new Set(rows.map((row) => row[key])).size);
    return {
      title: `${nameOf(panel)}: ${counted(terminals, "terminal")} over ${counted(years, "year")}`,
      tables: [{
        limit: full ? undefined : MOST_ROWS,
        keys: 2,
        columns: filled([
          { heading: "Year", values: rows.map(({ year }) => String(year)) },
          { heading: "Terminal", values: rows.map(({ name }) => name) },
          { heading: "Port", values: rows.map(({ port }) => port) },
          { heading: "Capacity", unit: "TEU/year", values: rows.map(({ capacity }) => capacity) },
          { heading: "Price", unit, values: rows.map(({ price }) => price) },
          { heading: "Volume", unit: "TEU/year", values: rows.map(({ volume }) => volume) },
          { heading: "Rent per TEU", unit, values: rows.map(({ rent }) => rent?.perTeu) },
          ...shifters.map((heading) => (
            { heading, values: rows.map((row) => row.shifters?.[heading]) }
          )),
        ]),
      }],
      warnings,
      warningsFirst: true,
      notes: [
        ...shifters.length > 0
          ? [`Taken to move costs, but not what shippers think of a terminal: ${listed(shifters)}.`]
          : [],
        ...notes,
      ],
    };
  },
};
