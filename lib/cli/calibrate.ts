// `deno task calibrate`: from observed prices and volumes to a port that is ready to solve.
import { calibrate } from "../analysis/calibrate.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { asNamedNumber } from "./flags.ts";
import { MARKET_FLAGS, observedOf, READER_FLAGS } from "./analyst/source.ts";

const command: PortCommand = {
  usage: "deno task calibrate FILE [FLAGS]",
  about:
    `Recovers attractiveness, total demand and unit costs from observed prices and volumes. FILE is
JSON, CSV, TSV or xlsx. It needs theta, and one of: the price coefficient, an elasticity, or a
known unit cost. --out FILE.json saves the calibrated scenario, ready for solve and fees.`,
  flags: {
    Calibration: {
      elasticity: {
        value: "NAME=N",
        parse: asNamedNumber,
        help:
          "One terminal's own-price elasticity, as in East=-2.5, in place of the price coefficient.",
      },
    },
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
  },
  async run(source, values) {
    const observed = await observedOf(source, values);
    const given = values.elasticity as [string, number] | undefined;
    const elasticity = given && { terminal: given[0], value: given[1] };
    const result = calibrate(observed, { elasticity });
    return { result, json: result.scenario };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
