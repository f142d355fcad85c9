// `deno task estimate`: demand from several years of prices and volumes.
import { estimate } from "../analysis/estimate.ts";
import { InputError } from "../core/errors.ts";
import { textOf } from "../view/display.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { PANEL_FLAGS } from "./analyst/panel.ts";
import { panelOf } from "./analyst/source.ts";

const command: PortCommand = {
  usage: "deno task estimate FILE [FLAGS]",
  about: `Estimates the price coefficient, and in a region the substitution between ports, with 95%
intervals. FILE has years down the rows, across the columns or over the sheets, and an instrument:
a rent per TEU, or a cost such as a wage. Name another with --columns "HEADING=shifter".
With --theta, --out FILE.json saves the last year, calibrated and with beliefs, for solve and fees.`,
  example: "deno task estimate notebooks/data/sample_panel.csv --theta 0.05 --out estimated.json",
  common: ["theta", "market", "columns"],
  flags: PANEL_FLAGS,
  async run(source, values) {
    const result = estimate(await panelOf(source, values), { waiting: Boolean(values.waiting) });
    if (!result.scenario && /\.json$/i.test(values.out as string ?? "")) {
      throw new InputError(`${textOf(result)}\n\nNothing is saved, since there is no scenario.`);
    }
    return { result, json: result.scenario };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
