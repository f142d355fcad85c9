// The demand equations as a regression with terminal and year effects:
// ln x = μ b × price + (1 − μ) × ln(share within its port) + μ b × f(u) + error.
import { inContext, InputError, quote } from "../../core/errors.ts";
import { keysOf } from "../../core/groups.ts";
import { indices, sum } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { listed } from "../../core/words.ts";
import { groupsBy } from "../../port/scenario/owners.ts";
import type { PanelYear } from "../../port/scenario/panel.ts";
import type { ObservedTerminal, WaitingCost } from "../../port/scenario/scenario.ts";
import { kindOf } from "../../port/waiting/kinds.ts";
import { checkObservations } from "../calibration/observed.ts";
import { Effects } from "./effects.ts";
import { basisOf, type Ratio, TwoStage } from "./two_stage.ts";

export type Parameter = "priceCoefficient" | "portSubstitution" | "waitingScale";

export interface Regression {
  fit: TwoStage;
  /** The parameters that are estimated, in terms of the coefficients. */
  ratios: Map<Parameter, Ratio>;
  /** Those that add something, in words. */
  instruments: string[];
}

interface Row {
  year: number;
  terminal: ObservedTerminal;
  shifters: Record<string, number>;
  /** The rows of its port in its year, itself included. */
  neighbours: number[];
}

const MOST_SHIFTERS = 20;

/** f(u) at a terminal's observed volume. */
function waitingAt(cost: WaitingCost | undefined, terminal: ObservedTerminal): number {
  const load = { volume: terminal.volume!, congestion: 0, stiffness: 0, stiffnessSlope: 0 };
  if (cost) kindOf(cost).curve(cost, { unitCost: 0, ...terminal }, 1).congest(load);
  return load.congestion;
}

function rowsOf(years: PanelYear[]): Row[] {
  const rows: Row[] = [];
  for (const { year, port, shifters } of years) {
    try {
      checkObservations(port);
    } catch (error) {
      throw inContext(error, `The year ${year}`);
    }
    const ports = [...groupsBy(port.terminals, "port").values()];
    for (const places of ports.length > 0 ? ports : [indices(port.terminals.length)]) {
      const neighbours = places.map((_, at) => rows.length + at);
      for (const at of places) {
        rows.push({ year, terminal: port.terminals[at], shifters: shifters[at], neighbours });
      }
    }
  }
  return rows;
}

/** For each row, the sum of a column over its port in its year. */
function portTotals(rows: Row[], column: number[]): number[] {
  const totals: number[] = [];
  rows.forEach(({ neighbours }, at) =>
    totals.push(at === neighbours[0] ? sum(neighbours.map((row) => column[row])) : totals[at - 1])
  );
  return totals;
}

function candidatesOf(rows: Row[], congested: boolean): [string, number[]][] {
  const names = keysOf(rows.map(({ shifters }) => shifters));
  if (names.length > MOST_SHIFTERS) {
    throw new InputError(`The panel has ${names.length} shifters. The limit is ${MOST_SHIFTERS}.`);
  }
  const shifter = (name: string) => ({ shifters, terminal, year }: Row): number => {
    if (Object.hasOwn(shifters, name)) return shifters[name];
    throw new InputError(
      `${quote(terminal.name)} has no ${
        quote(name)
      } for ${year}. A shifter needs a value in every row.`,
    );
  };
  const readers: [string, (row: Row) => number][] = [
    ...names.map((name): [string, (row: Row) => number] => [name, shifter(name)]),
    ["rent per TEU", ({ terminal }) => terminal.rent?.perTeu ?? 0],
  ];
  if (congested) {
    readers.push(["capacity", ({ terminal }) => terminal.capacity]);
    readers.push(["berths", ({ terminal }) => terminal.berths ?? 1]);
  }
  const own = readers.map(([name, read]): [string, number[]] => [name, rows.map(read)]);
  return own.concat(own.map((
    [name, column],
  ) => [`rivals' ${name}`, portTotals(rows, column).map((total, at) => total - column[at])]));
}

export function hasSeveralPorts(years: PanelYear[]): boolean {
  return years.some(({ port }) => groupsBy(port.terminals, "port").size > 1);
}

export function regress(years: PanelYear[], waiting: boolean): Regression {
  const { demand, waitingCost } = years[0].port;
  if (waiting && !(waitingCost && "scale" in waitingCost)) {
    throw new InputError([
      phrase`${option("waiting")} estimates the scale of the panel's waiting cost, so it needs `,
      'a waitingCost of the kind "queue" or "power", with any scale.',
    ]);
  }
  const rows = rowsOf(years);
  const terminals = rows.map(({ terminal }) => terminal);
  const effects = new Effects(terminals.map(({ name }) => name), rows.map(({ year }) => year));
  const volumes = terminals.map(({ volume }) => volume!);
  const shares = portTotals(rows, volumes).map((total, at) => Math.log(volumes[at] / total));
  const substitution = hasSeveralPorts(years) ? demand.portSubstitution : 1;

  // What is known of the shippers' other costs counts as part of the price.
  const known = waiting ? undefined : waitingCost;
  const regressors = new Map<Parameter, number[]>([[
    "priceCoefficient",
    terminals.map((one) =>
      one.price! + (one.userCost ?? 0) + waitingAt(one.waitingCost ?? known, one)
    ),
  ]]);
  if (substitution === undefined) regressors.set("portSubstitution", shares);
  if (waiting) {
    const unit = { ...waitingCost!, scale: 1 };
    regressors.set(
      "waitingScale",
      terminals.map((one) => one.waitingCost ? 0 : waitingAt(unit, one)),
    );
  }
  const outcome = volumes.map((volume, at) =>
    Math.log(volume) - (1 - (substitution ?? 1)) * shares[at]
  );

  const candidates = candidatesOf(rows, terminals.some((one) => one.waitingCost ?? waitingCost));
  const { basis, kept } = basisOf(effects, candidates.map(([, column]) => column));
  const instruments = kept.map((at) => candidates[at][0]);
  checkIdentified(effects, regressors, instruments);
  const parameters = [...regressors.keys()];
  const linear = (
    constant: number,
    parameter?: Parameter,
    weight = 1,
  ): number[] => [constant, ...parameters.map((one) => one === parameter ? weight : 0)];
  const [slope, mu] = [
    linear(0, "priceCoefficient"),
    linear(substitution ?? 1, "portSubstitution", -1),
  ];
  const ratios: Record<Parameter, Ratio> = {
    priceCoefficient: { above: slope, below: mu },
    portSubstitution: { above: mu, below: linear(1) },
    waitingScale: { above: linear(0, "waitingScale"), below: slope },
  };
  return {
    fit: new TwoStage(effects, outcome, [...regressors.values()], basis),
    ratios: new Map(parameters.map((one) => [one, ratios[one]])),
    instruments,
  };
}

const REGRESSOR_WORDS: Record<Parameter, string> = {
  priceCoefficient: "prices",
  portSubstitution: "shares within ports",
  waitingScale: "waiting times",
};

function checkIdentified(
  effects: Effects,
  regressors: Map<Parameter, number[]>,
  instruments: string[],
): void {
  const parameters = [...regressors.keys()];
  const rows = effects.years.length;
  const needed = effects.count + Math.max(instruments.length, parameters.length) + 1;
  if (rows < needed) {
    throw new InputError(
      `The panel's ${rows} rows are too few: its terminal and year effects and its instruments ` +
        "use them all up. It needs more years, or more terminals.",
    );
  }
  if (instruments.length < parameters.length) {
    const found = instruments.length > 0 ? `only ${listed(instruments)}` : "no instrument";
    throw new InputError([
      `The panel has ${found}, and estimating ${listed(parameters)} takes ${parameters.length}. ` +
      "An instrument moves a terminal's costs but not what shippers think of it, and changes over " +
      'the years, differently at different terminals. These columns would serve: "Rent per TEU"; ' +
      'a cost shifter such as "Wage" or "Electricity price" (shifters, in JSON); and, with a ',
      'waiting cost, "Capacity" and "Berths". Least squares is not offered, since prices rise when ' +
      "a terminal is liked, and that biases it.",
    ]);
  }
  const { kept } = basisOf(effects, [...regressors.values()]);
  const idle = parameters.find((_, at) => !kept.includes(at));
  if (idle) {
    throw new InputError(
      `The panel says nothing of ${idle}: its ${REGRESSOR_WORDS[idle]} have no movement of their ` +
        "own, beyond what all terminals share in a year.",
    );
  }
}
