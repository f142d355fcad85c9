// The port that a command works on: a built-in one or a file, with its market.
import { berthQueue } from "../../analysis/calibration/ship.ts";
import { WAITING_KINDS } from "../../port/waiting/kinds.ts";
import { InputError, mustBe, quote, suggest } from "../../core/errors.ts";
import { accountOf } from "../../io/account.ts";
import type { Market, ReadOptions } from "../../io/read.ts";
import { busan, duopoly, karachi } from "../../paper/ports.ts";
import type { Panel } from "../../port/scenario/panel.ts";
import type { ObservedPort, Scenario, WaitingCost } from "../../port/scenario/scenario.ts";
import { pageText } from "../../view/text.ts";
import {
  anyGiven,
  asFlag,
  asList,
  asNumber,
  asNumberOrText,
  asNumbers,
  asPair,
  byName,
  type Flags,
  pick,
  type Values,
} from "../flags.ts";
import { overrideWarnings } from "../../port/scenario/overrides.ts";

const PORTS = new Map([["duopoly", duopoly], ["karachi", karachi], ["busan", busan]]);
/** The port that each run has read, by its flags. */
const portsRead = new WeakMap<Values, object>();

const WAITING_FORMS = WAITING_KINDS.map(({ kind, flag }) => `${kind}:${flag}`).join(" or ");

/** The numbers fill the kind's fields in order, unless it has its own way to read them. */
function asWaitingCost(text: string, flag: string): object {
  const [name, list = ""] = text.split(/:(.*)/s);
  const kind = WAITING_KINDS.find((one) => one.kind === name);
  const fields = Object.keys(kind?.fields ?? {});
  if (!kind || (!kind.fromNumbers && list.split(",").length > fields.length)) {
    throw new InputError(`${flag} ${mustBe(text, WAITING_FORMS)}`);
  }
  const numbers = asNumbers()(list, flag);
  const values = kind.fromNumbers?.(numbers) ??
    Object.fromEntries(numbers.map((value, at) => [fields[at], value]));
  return { kind: name, ...values };
}

const SHIP_FORM = "COST,DAYS,TEU[,BUSY]";

function asShip(text: string, flag: string): WaitingCost {
  const numbers = asNumbers()(text, flag);
  if (numbers.length < 3 || numbers.length > 4) {
    throw new InputError(`${flag} ${mustBe(text, SHIP_FORM)}`);
  }
  const [dailyCost, daysAtBerth, teuPerCall, occupancy] = numbers;
  return berthQueue({ dailyCost, daysAtBerth, teuPerCall, ...numbers.length > 3 && { occupancy } });
}

function asCraneCycle(text: string, flag: string): Scenario["craneCycle"] {
  const [slope, intercept] = asNumbers(2)(text, flag);
  return { slope, intercept };
}

const DEMAND_FLAGS: Flags = {
  base: { value: "A", parse: asNumber, help: "Total demand's base, in TEU a year." },
  theta: { value: "THETA", parse: asNumber, help: "How total demand responds, from 0 to below 1." },
  "port-substitution": {
    value: "MU",
    parse: asNumber,
    help: "How shippers respond between ports, against within one: from theta to 1. Default 1.",
  },
  "price-coefficient": {
    value: "B",
    parse: asNumber,
    help: "Shippers' sensitivity to price, b. It is below 0, such as -0.05.",
  },
};

const FIELD_FLAGS: Flags = {
  "waiting-cost": {
    value: "FORM",
    parse: asWaitingCost,
    help: WAITING_FORMS,
  },
  ship: {
    value: SHIP_FORM,
    parse: asShip,
    help:
      "A queue, from a ship's daily cost, days at berth and TEU a call, and the berths' occupancy at capacity (default 1).",
  },
  "crane-cycle": {
    value: "SLOPE,INTERCEPT",
    parse: asCraneCycle,
    help: "Unit costs rise with utilization.",
  },
  bounds: { value: "LOW,HIGH", parse: asNumbers(2), help: "The lowest and highest price." },
  currency: { value: "TEXT", help: "A label for money." },
  name: { value: "TEXT", help: "A label for the port." },
};

export const MARKET_FLAGS: Flags = {
  market: {
    value: "FILE",
    repeats: true,
    help: "JSON with what a table lacks. The flags below override it.",
  },
  ...DEMAND_FLAGS,
  ...FIELD_FLAGS,
};

export const READER_FLAGS: Flags = {
  sheet: {
    value: "NAME",
    parse: asNumberOrText,
    help: "A workbook's sheet, by name or by number from 1.",
  },
  decimal: { value: "MARK", help: 'The decimal mark, "." or ",".' },
  encoding: { value: "NAME", help: "Such as windows-1251." },
  columns: {
    value: "HEADING=MEANING",
    parse: asPair,
    repeats: true,
    help: 'Such as "Lease=fixed rent" or Staff=ignore.',
  },
  totals: {
    value: "NAME,...",
    parse: (text) => text === "none" ? [] : asList(text),
    help: "The rows that are totals, or none.",
  },
  year: { value: "YEAR", parse: asNumber, help: "The year to read from a table of several." },
  trust: { help: "Take unlikely figures, such as a toy model's, with a warning." },
};

export const BUSAN_FLAGS: Flags = {
  scheme: {
    value: "N",
    parse: asNumber,
    help:
      "1: fixed rent (default). 2: a unit fee too. 3: a discount above capacity. 4: a penalty there.",
  },
  tau: {
    value: "SHARE",
    parse: asNumber,
    help: "The discount of scheme 3, or the penalty of scheme 4. Default 0.3.",
  },
};

function readOptionsOf(values: Values): ReadOptions {
  const { bounds: priceBounds, ship, ...fields } = pick(values, FIELD_FLAGS);
  if (ship && fields.waitingCost) {
    throw new InputError("--ship and --waiting-cost each set the waiting cost. Leave one out.");
  }
  fields.waitingCost ??= ship;
  const demand = pick(values, DEMAND_FLAGS);
  const market = { ...fields, priceBounds, ...Object.keys(demand).length > 0 && { demand } };
  return {
    ...pick(values, READER_FLAGS),
    columns: values.columns ? byName(values.columns as [string, string][], "--columns") : undefined,
    market: [...values.market as string[] ?? [], market as Market],
  };
}

/** The readers are loaded only when there is something to read. */
export async function scenarioOf(source: string, values: Values): Promise<Scenario> {
  const name = source.toLowerCase();
  const variation = pick(values, BUSAN_FLAGS);
  const [stray] = Object.keys(variation);
  if (stray && name !== "busan") throw new InputError(`--${stray} is for busan only.`);
  if ("tau" in variation && Number(variation.scheme ?? 1) < 3) {
    console.error("Warning: --tau has no effect, since only --scheme 3 and 4 have a threshold.");
  }
  const builtIn = PORTS.get(name)?.(variation);
  if (builtIn && !anyGiven(values, MARKET_FLAGS)) return builtIn;
  if (!builtIn && /^\w+$/.test(source) && !await Deno.stat(source).catch(() => false)) {
    throw new InputError(
      `${quote(source)} is neither a file nor a built-in port. ${
        suggest(source, [...PORTS.keys()])
      }`,
    );
  }
  const { readScenario } = await import("../../io/read.ts");
  return noted(await readScenario(builtIn ?? source, readOptionsOf(values)), values);
}

export async function observedOf(source: string, values: Values): Promise<ObservedPort> {
  const { readObserved } = await import("../../io/read.ts");
  return noted(await readObserved(source, readOptionsOf(values)), values);
}

export async function panelOf(source: string, values: Values): Promise<Panel> {
  const { readPanel } = await import("../../io/panel.ts");
  return noted(await readPanel(source, readOptionsOf(values)), values);
}

function noted<Port extends ObservedPort>(port: Port, values: Values): Port {
  for (const key of Object.keys(pick(values, DEMAND_FLAGS))) {
    for (const warning of overrideWarnings(port, [["demand", key]])) {
      console.error(pageText({ tables: [], warnings: [warning] }));
    }
  }
  portsRead.set(values, port);
  return port;
}

/** What was skipped and applied, if the run with these flags read a table. */
export function accountFor(values: Values): ReturnType<typeof accountOf> {
  return accountOf(portsRead.get(values) ?? {}, (mention) => asFlag(mention, READER_FLAGS));
}

export function accountText(values: Values): string {
  return pageText({ tables: [], ...accountFor(values) });
}
