// `deno task fees`: the rent that serves the landlord best, within its limits.
import { RENT_NUMBERS } from "../port/rent/parts.ts";
import { designFees } from "../analysis/fees/design.ts";
import { feeFrontier, type FrontierOptions } from "../analysis/fees/frontier.ts";
import { InputError } from "../core/errors.ts";
import { watched } from "../view/progress/watch.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import {
  asList,
  asNumber,
  asNumberOrText,
  asNumbers,
  asPair,
  byName,
  type Flags,
  pick,
  type Values,
} from "./flags.ts";
import { RANGE_FLAGS, ranged, refuseRanges, withBeliefs } from "./analyst/ranges.ts";
import { BUSAN_FLAGS, MARKET_FLAGS, READER_FLAGS, scenarioOf } from "./analyst/source.ts";

/** The part that a range is for, if it names one, and its ends. */
type Range = [string | undefined, number[]];

function asRange(text: string, flag: string): Range {
  const [part, ends] = text.includes("=") ? asPair(text, flag) : [undefined, text];
  return [part, asNumbers(2)(ends, flag)];
}

const DESIGN_FLAGS: Flags = {
  port: { value: "NAME,...", help: "In a region, the port or ports whose landlord chooses." },
  rivals: { value: "NAME", help: "The other ports' rents: held (default) or responding." },
  vary: {
    value: "PART,...",
    parse: asList,
    help: `The parts of the rent to choose: ${
      Object.keys(RENT_NUMBERS).join(", ")
    }, or steps for both rates and the threshold. Default perTeu.`,
  },
  segment: {
    value: "NAME",
    help: "Vary the extra rent on this segment, perTeuBySegment. Below 0 it is a rebate.",
  },
  terminals: {
    value: "NAME,...",
    parse: asList,
    help: "The terminals whose rent varies. Default: those who pay one today.",
  },
  shared: { help: "One value for all terminals, in place of one each." },
  range: {
    value: "[PART=]LOW,HIGH",
    parse: asRange,
    repeats: true,
    help: "The values to search, such as 0,60 or fixed=0,2e7. A threshold is a share of capacity.",
  },
  objective: {
    value: "NAME",
    help: "What to maximise: portProfit (default), rentRevenue, throughput or welfare.",
  },
  seed: { value: "SEED", parse: asNumberOrText, help: "The seed of the sampled rents. Default 1." },
};

const LIMIT_FLAGS: Flags = {
  "max-price": {
    value: "N",
    parse: asNumber,
    help: "The highest price that a terminal may choose.",
  },
  "min-throughput": {
    value: "N",
    parse: asNumber,
    help: "The least volume of the landlord's terminals.",
  },
  "max-utilization": {
    value: "N",
    parse: asNumber,
    help: "The highest volume over capacity, such as 1.1.",
  },
  "max-shipper-loss": {
    value: "N",
    parse: asNumber,
    help: "The most that shippers may lose in a year.",
  },
  "min-profit": {
    value: "N|none",
    parse: (text, flag) => text === "none" ? null : asNumber(text, flag),
    help: "Each terminal's least profit. Default 0.",
  },
  "no-worse-off": { help: "Each terminal keeps at least today's profit." },
};

const FRONTIER_FLAGS: Flags = {
  frontier: {
    help:
      "Give the best rent under each of several caps on shippers' loss. The objective is then rentRevenue by default.",
  },
  points: { value: "N", parse: asNumber, help: "How many caps on shippers' loss. Default 9." },
};

function rangeOf({ range }: Values): FrontierOptions["range"] {
  const ranges = range as Range[] | undefined;
  if (!ranges?.some(([part]) => part === undefined)) {
    return ranges && byName(ranges as [string, number[]][], "--range");
  }
  if (ranges.length === 1) return ranges[0][1];
  throw new InputError("With more than one --range, each must name its part, as in perTeu=0,20.");
}

const command: PortCommand = {
  usage: "deno task fees FILE|duopoly|karachi|busan [FLAGS]",
  about:
    `Searches for the landlord's best rent, when the terminals answer it with a checked equilibrium.
It says which limits bind and who pays, and fails if no rent tried meets the limits. solve reads
the JSON of a design as the port with its new rents.`,
  example: "deno task fees duopoly --shared --range 0,30 --objective rentRevenue",
  common: ["objective", "vary", "range", "shared", "port", "max-shipper-loss"],
  flags: {
    Design: DESIGN_FLAGS,
    Limits: LIMIT_FLAGS,
    Ranges: RANGE_FLAGS,
    Frontier: FRONTIER_FLAGS,
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent today": BUSAN_FLAGS,
  },
  async run(source, values) {
    if ("points" in values && !values.frontier) throw new InputError("--points needs --frontier.");
    const scenario = withBeliefs(await scenarioOf(source, values), values);
    const port = values.port as string | undefined;
    // A port's own name may hold a comma.
    const isList = port?.includes(",") && !scenario.terminals.some((one) => one.port === port);
    const options: FrontierOptions = {
      ...pick(values, { ...DESIGN_FLAGS, points: FRONTIER_FLAGS.points }),
      ...isList && { port: asList(port!) },
      range: rangeOf(values),
      limits: pick(values, LIMIT_FLAGS),
    };
    if (!values.frontier) {
      return ranged(
        await watched(options, (given) => designFees(scenario, given)),
        scenario,
        values,
      );
    }
    refuseRanges(values, "one design, and not --frontier");
    return { result: await watched(options, (given) => feeFrontier(scenario, given)) };
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
