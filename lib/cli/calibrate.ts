// `deno task calibrate`: from observed prices and volumes to a port that is ready to solve.
import { calibrate, type CalibrateOptions, type ElasticityTargets } from "../analysis/calibrate.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import { asNamedNumber, asNumber, type Values } from "./flags.ts";
import { asRate } from "./analyst/horizon.ts";
import { MARKET_FLAGS, observedOf, READER_FLAGS } from "./analyst/source.ts";
import { InputError, quote } from "../core/errors.ts";
import { listed } from "../core/words.ts";
import type { ObservedPort } from "../port/scenario/scenario.ts";

/** Sorts the elasticities by the segment that each names, if any. */
function optionsOf({ segments = [] }: ObservedPort, values: Values): CalibrateOptions {
  const targets = new Map<string | undefined, ElasticityTargets>();
  const put = (flag: string, segment: string | undefined, target: ElasticityTargets): void => {
    const known = targets.get(segment) ?? {};
    if (segment === undefined && segments.length > 1) {
      const form = flag === "--region-elasticity" ? "=N" : ":NAME=N";
      throw new InputError(
        `${flag} must name one of the segments, ${listed(segments.map(({ name }) => name))}, ` +
          `as in ${flag} ${segments[0].name}${form}.`,
      );
    }
    if (Object.keys(target)[0] in known) {
      throw new InputError(`${flag} is given twice${segment ? ` for ${quote(segment)}` : ""}.`);
    }
    targets.set(segment, { ...known, ...target });
  };
  // A name may hold a colon, so only a segment's name is taken off its front.
  const split = (text: string): [string | undefined, string] => {
    const segment = segments.find(({ name }) => text.startsWith(`${name}:`))?.name;
    return [segment, segment === undefined ? text : text.slice(segment.length + 1).trim()];
  };
  const given = (key: string): [string, number][] => values[key] as [string, number][] ?? [];
  for (const [text, value] of given("elasticity")) {
    const [segment, terminal] = split(text);
    put("--elasticity", segment, { elasticity: { terminal, value } });
  }
  for (const [text, value] of given("portElasticity")) {
    const [segment, port] = split(text);
    put("--port-elasticity", segment, { portElasticity: { port, value } });
  }
  for (const [segment, regionElasticity] of given("regionElasticity")) {
    put("--region-elasticity", segment, { regionElasticity });
  }
  const named = [...targets].filter(([segment]) => segment !== undefined);
  return {
    ...targets.get(undefined),
    segments: Object.fromEntries(named),
    fixedShare: values.fixedShare as number | undefined,
  };
}

const command: PortCommand = {
  usage: "deno task calibrate FILE [FLAGS]",
  about:
    `Recovers attractiveness, total demand and unit costs from observed prices and volumes. FILE is
JSON, CSV, TSV or xlsx. It needs theta or the region's elasticity, and one of: the price
coefficient, another elasticity, or a known unit cost or EBITDA margin.
With segments, give each its own, as in
--elasticity Gateway:East=-2.5 --region-elasticity Gateway=-0.2.
--out FILE.json saves the calibrated scenario, ready for solve and fees.`,
  example:
    "deno task calibrate notebooks/data/sample_port.csv --theta 0.02 --elasticity Island=-2.5 --out port.json",
  common: ["elasticity", "theta", "market", "year"],
  flags: {
    Calibration: {
      elasticity: {
        value: "[SEGMENT:]NAME=N",
        repeats: true,
        parse: asNamedNumber,
        help:
          "One terminal's own-price elasticity, as in East=-2.5, in place of the price coefficient.",
      },
      "port-elasticity": {
        value: "[SEGMENT:]PORT=N",
        repeats: true,
        parse: asNamedNumber,
        help:
          "One port's elasticity, when all its prices rise together, in place of --port-substitution.",
      },
      "region-elasticity": {
        value: "[SEGMENT=]N",
        repeats: true,
        parse: (text, flag) =>
          text.includes("=") ? asNamedNumber(text, flag) : [undefined, asNumber(text, flag)],
        help: "The elasticity of all terminals together, as in -0.2, in place of --theta.",
      },
      "fixed-share": {
        value: "SHARE",
        parse: asRate,
        help: "The share of each known cost or margin's cost that is fixed, as 0.4 or 40%.",
      },
    },
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
  },
  async run(source, values) {
    const observed = await observedOf(source, values);
    const result = calibrate(observed, optionsOf(observed, values));
    return { result, json: result.scenario };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
