// `deno task backtest`: each year predicted from the year before.
import { backtest } from "../analysis/backtest.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { PANEL_FLAGS } from "./analyst/panel.ts";
import { panelOf } from "./analyst/source.ts";

const command: PortCommand = {
  usage: "deno task backtest FILE [FLAGS]",
  about:
    `Predicts each year's prices and shares from the year before, beside the forecast that nothing
changes. FILE is a panel, as for estimate, and theta must be given. What else the market does not
give of demand is estimated from earlier years only. --out FILE.html adds a figure.`,
  example: "deno task backtest notebooks/data/sample_panel.csv --theta 0.05 --out backtest.html",
  common: ["theta", "market", "columns"],
  flags: PANEL_FLAGS,
  async run(source, values) {
    return {
      result: backtest(await panelOf(source, values), { waiting: Boolean(values.waiting) }),
    };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
