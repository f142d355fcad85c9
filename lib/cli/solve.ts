// `deno task solve`: a port's equilibrium, or what a change does to it.
import { pricesOf } from "../port/outcome.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { run, type Task } from "../core/task.ts";
import { proving } from "../port/bounds/prove.ts";
import { mixingFrom } from "../port/mixed/solve_mixed.ts";
import { compare } from "../analysis/compare.ts";
import { testMarket } from "../analysis/market_definition.ts";
import { about, checkNames, compareOptions } from "../analysis/options.ts";
import { InputError } from "../core/errors.ts";
import { type SolveOptions, type SolveSettings, solveSettings } from "../game/methods.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import { watched } from "../view/progress/watch.ts";
import { type PortCommand, runPortCommand } from "./analyst/command.ts";
import {
  anyGiven,
  asList,
  asNumber,
  asNumberOrText,
  asNumbers,
  asPair,
  byName,
  type Flag,
  type Flags,
  pick,
  type Values,
} from "./flags.ts";
import { RANGE_FLAGS, ranged, refuseRanges, withBeliefs } from "./analyst/ranges.ts";
import { BUSAN_FLAGS, MARKET_FLAGS, READER_FLAGS, scenarioOf } from "./analyst/source.ts";
import {
  changedScenario,
  type NamedWhatIf,
  OPTION_FLAGS,
  WHAT_IF_FLAGS,
} from "./analyst/what_if.ts";

const numeric = (help: string): Flag => ({ value: "N", parse: asNumber, help });

type Start = [segment: string | undefined, prices: (number | null)[]];

function asStart(text: string, flag: string): Start {
  if (!text.includes("=")) return [undefined, asNumbers()(text, flag)];
  const [segment, list] = asPair(text, flag);
  return [segment, asList(list).map((one) => one === "none" ? null : asNumber(one, flag))];
}

function startOf(starts: Start[]): SolveOptions["start"] {
  if (starts.every(([segment]) => segment !== undefined)) {
    return byName(starts as [string, Start[1]][], "--start");
  }
  if (starts.length > 1) throw new InputError("--start is given twice.");
  return starts[0][1] as number[];
}

const METHOD_FLAGS: Flags = {
  method: { value: "NAME", help: "exact (default), coevolution or enumeration." },
  seed: { value: "SEED", parse: asNumberOrText, help: "The seed of all random draws. Default 1." },
  start: {
    value: "[SEGMENT=]PRICE,...",
    parse: asStart,
    repeats: true,
    help:
      "Where the exact method starts. With segments, a list for each, with none where it is not served.",
  },
  tolerance: numeric("The gain that counts as none, as a share of revenue. Default 1e-9."),
};

const PROCEDURE_FLAGS: Flags = {
  scope: { value: "NAME", help: "toroidal (default) or entire." },
  partners: { value: "NAME", help: "fitness (default), best, multiple or all." },
  generations: numeric("The most generations. Default 200000."),
  "population-size": numeric("Individuals for each player. Default 100."),
  "crossover-probability": numeric("Default 0.8."),
  "mutation-probability": numeric("Default 0.1."),
  candidates: numeric("The shortlist or number of partners. Default 4."),
  "spread-threshold": numeric("Stop when every population's spread is below it. Default 0.0001."),
  "spread-of": { value: "NAME", help: "chromosomes (default) or fitness." },
  snapshots: {
    value: "N,...",
    parse: asNumbers(),
    help: "Generations whose populations the JSON keeps.",
  },
  step: numeric("The grid's step in the local search and in enumeration."),
  bound: numeric("The local search's farthest move in one turn."),
  sweeps: numeric("The local search's most rounds of turns. Default 2000."),
  exhaustive: { help: "The local search evaluates every grid point within its bound." },
};

const BEYOND_FLAGS: Flags = {
  prove: { help: "Also bound each player's gain between the check's samples." },
  mixed: {
    help:
      "Where there is no pure equilibrium, look for one with prices drawn by chance. A what-if does so by itself, unless its output is JSON.",
  },
};

const MARKET_TEST_FLAGS: Flags = {
  "test-market": {
    value: "NAME,...",
    parse: asList,
    help: "Test whether one owner of these terminals would raise a price by the threshold.",
  },
  threshold: {
    value: "SHARE",
    parse: asNumber,
    help: "The price rise that makes a market. Default 0.05.",
  },
};

function* solvingAsAsked(
  scenario: Scenario,
  settings: SolveSettings,
  { prove, mixed }: Values,
): Task<Solution> {
  const pure = yield* solving(scenario, settings);
  const found = mixed ? yield* mixingFrom(pure, settings) : pure;
  if (!prove) return found;
  if (mixed && pure.status !== "equilibrium") {
    found.warnings.push({
      code: "notProved",
      message: "Prices drawn by chance are checked, but not proved.",
    });
    return found;
  }
  const { proved, bounds, reasons, message } = yield* proving(
    pure.scenario,
    pricesOf(pure),
    settings.tolerance,
  );
  const proof = { ...found, proved, bounds, reasons };
  if (pure.status !== "equilibrium") return proof;
  return proved
    ? { ...proof, message }
    : { ...proof, warnings: [{ code: "notProved", message }, ...pure.warnings] };
}

const command: PortCommand = {
  usage: "deno task solve FILE|duopoly|karachi|busan [FLAGS]",
  about:
    `Finds the terminals' equilibrium prices, and checks them against every deviation. FILE is JSON,
CSV, TSV or xlsx. With a what-if, it solves the port before and after and shows the change.
Finding no equilibrium is a result, and the exit code is still 0.`,
  example: "deno task solve karachi --merge K,P --out brief.html",
  common: ["set", "merge", "close", "option", "market"],
  flags: {
    "What if": { ...WHAT_IF_FLAGS, ...OPTION_FLAGS },
    Ranges: RANGE_FLAGS,
    "Hypothetical monopolist": MARKET_TEST_FLAGS,
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent": BUSAN_FLAGS,
    Method: { ...METHOD_FLAGS, ...BEYOND_FLAGS },
    "The paper's procedure (--method coevolution)": PROCEDURE_FLAGS,
  },
  async run(source, values) {
    const scenario = withBeliefs(await scenarioOf(source, values), values);
    const options: SolveOptions = pick(values, { ...METHOD_FLAGS, ...PROCEDURE_FLAGS });
    if (values.start) options.start = startOf(values.start as Start[]);
    const changing = anyGiven(values, WHAT_IF_FLAGS);
    const named = values.option as NamedWhatIf[] | undefined;
    // Programs read JSON, and expect mixed prices in it only when they ask for them.
    const isData = values.json || /\.json$/i.test(`${values.out}`);
    const mixed = values.mixed ||
      ((changing || named) && !isData && (options.method ?? "exact") === "exact");
    const solved = (port: Scenario, chosen: SolveOptions): Promise<Solution> =>
      watched(
        chosen,
        (given) =>
          run(
            solvingAsAsked(validateScenario(port), solveSettings(given), { ...values, mixed }),
            given,
          ),
      );
    // Starting prices belong to the terminals of the port as it is.
    const solvedAfter = (port: Scenario, { open, close }: Values): Promise<Solution> =>
      solved(port, { ...options, start: open || close ? undefined : options.start });
    const { testMarket: market, threshold } = values as {
      testMarket?: string[];
      threshold?: number;
    };
    if (!changing && !named) refuseRanges(values, "a what-if or an option");
    if (market) {
      if (changing || named) {
        throw new InputError("--test-market takes the port as it is, with no what-if.");
      }
      return { result: testMarket(await solved(scenario, options), market, { threshold }) };
    }
    if (threshold !== undefined) throw new InputError("--threshold needs --test-market.");
    if (named) {
      if (changing) throw new InputError("With --option, put every what-if inside an option.");
      checkNames(named.map(([name]) => name));
      const ports = named.map(([name, own]) => about(name, () => changedScenario(scenario, own)));
      const [baseline, found] = [await solved(scenario, options), new Map<string, Solution>()];
      for (const [at, [name, own]] of named.entries()) {
        found.set(name, await solvedAfter(ports[at], own));
      }
      return ranged(compareOptions(baseline, found), scenario, values);
    }
    if (!changing) return { result: await solved(scenario, options) };
    const changed = changedScenario(scenario, values);
    const comparison = compare(await solved(scenario, options), await solvedAfter(changed, values));
    return ranged(comparison, scenario, values);
  },
};

if (import.meta.main) Deno.exitCode = await runPortCommand(command, Deno.args);
