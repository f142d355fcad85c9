// `deno task calibrate`: from observed prices and volumes to a port that is ready to solve.
import { calibrate } from "../analysis/calibrate.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { asNamedNumber, asNumber } from "./flags.ts";
import { MARKET_FLAGS, observedOf, READER_FLAGS } from "./analyst/source.ts";

const command: PortCommand = {
  usage: "deno task calibrate FILE [FLAGS]",
  about:
    `Recovers attractiveness, total demand and unit costs from observed prices and volumes. FILE is
JSON, CSV, TSV or xlsx. It needs theta or the region's elasticity, and one of: the price
coefficient, another elasticity, or a known unit cost.
--out FILE.json saves the calibrated scenario, ready for solve and fees.`,
  flags: {
    Calibration: {
      elasticity: {
        value: "NAME=N",
        parse: asNamedNumber,
        help:
          "One terminal's own-price elasticity, as in East=-2.5, in place of the price coefficient.",
      },
      "port-elasticity": {
        value: "PORT=N",
        parse: asNamedNumber,
        help: "One port's, when all its prices rise together, in place of --port-substitution.",
      },
      "region-elasticity": {
        value: "N",
        parse: asNumber,
        help: "That of all terminals together, as in -0.2, in place of --theta.",
      },
    },
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
  },
  async run(source, values) {
    const observed = await observedOf(source, values);
    const [terminal, port] = [values.elasticity, values.portElasticity] as [string, number][];
    const result = calibrate(observed, {
      elasticity: terminal && { terminal: terminal[0], value: terminal[1] },
      portElasticity: port && { port: port[0], value: port[1] },
      regionElasticity: values.regionElasticity as number | undefined,
    });
    return { result, json: result.scenario };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
