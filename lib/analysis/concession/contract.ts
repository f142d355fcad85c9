// What a tenant signs, and the terminal that it makes in each year.
import { z } from "zod";
import { mustBe, type Problem } from "../../core/errors.ts";
import { notNegative } from "../../core/validation.ts";
import { RENT_PARTS } from "../../port/rent/parts.ts";
import { withRent } from "../../port/scenario/changes.ts";
import { type Project, yearSchema } from "../../port/scenario/project.ts";
import type { Rent, Scenario } from "../../port/scenario/scenario.ts";
import { rentSchema } from "../../port/scenario/schema.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import { yearlyRate } from "../years/horizon.ts";
import { withProjects } from "../years/projects.ts";

/** What the tenant must spend in one year. */
export interface Spending {
  /** From 0, which is today. */
  year: number;
  /** In the money of that year. */
  amount: number;
}

/** Terms that hold for part of a contract's life. Of two that overlap, the one that starts later wins. */
export interface ContractPhase {
  /** Its first year, from 0, which is today. */
  year: number;
  /** Its last year. Default: that of the contract. */
  lastYear?: number;
  /** The parts of the rent that differ, before indexation. The other parts stay. */
  rent?: Rent;
  /** TEU a year, on top of the terminal's capacity. Its cost belongs in `capex`. */
  addedCapacity?: number;
  /** On top of the terminal's berths. */
  addedBerths?: number;
}

/** The terms of a concession. */
export interface Contract {
  /** The whole rent, in the money of year 0. Default: the terminal's own. */
  rent?: Rent;
  /** The yearly rise of the fixed rent and of every rent per TEU. Default: `inflation`. */
  indexation?: number;
  /** Paid to the landlord in year 0. Default 0. */
  upfront?: number;
  /** Paid by the tenant alone. */
  capex?: readonly Spending[];
  /** Such as a rent holiday, a guarantee that ramps up, or a later berth. */
  phases?: readonly ContractPhase[];
}

/** A contract with its defaults filled in. */
export type StatedContract = Required<Contract>;

export const contractShape = {
  rent: rentSchema.optional(),
  indexation: yearlyRate.optional(),
  upfront: notNegative.optional(),
  capex: z.array(z.strictObject({ year: yearSchema, amount: notNegative })).max(1000).optional(),
  phases: z.array(z.strictObject({
    year: yearSchema,
    lastYear: yearSchema.optional(),
    rent: rentSchema.optional(),
    addedCapacity: notNegative.optional(),
    addedBerths: z.int().min(0).optional(),
  })).max(200).optional(),
};

/** A problem if a year is outside the span from `first` to the concession's last year. */
export function yearProblems(
  path: Problem["path"],
  year: number,
  years: number,
  first = 0,
): Problem[] {
  const span = `a year of the concession: from ${first || "0, today,"} to ${years - 1}`;
  return year >= first && year < years ? [] : [{ path, message: mustBe(year, span) }];
}

export function contractProblems(
  { capex = [], phases = [] }: Contract,
  years: number,
  path: Problem["path"] = [],
): Problem[] {
  return [
    ...capex.flatMap(({ year }, at) => yearProblems([...path, "capex", at, "year"], year, years)),
    ...phases.flatMap(({ year, lastYear }, at) => [
      ...yearProblems([...path, "phases", at, "year"], year, years),
      ...lastYear === undefined
        ? []
        : yearProblems([...path, "phases", at, "lastYear"], lastYear, years, year),
    ]),
  ];
}

export function rentAt(port: Scenario, terminal: string): Rent {
  return port.terminals[terminalIndex(port, terminal)].rent ?? {};
}

/** What a phase builds. Its cost is in `capex`, so it has no annuity. */
export function worksOf(terminal: string, phase: ContractPhase): Project[] {
  const { addedCapacity: capacity = 0, addedBerths: berths = 0 } = phase;
  return capacity || berths ? [{ terminal, capacity, berths, cost: 0, life: 1 }] : [];
}

/** The port with the phases that hold in a year. */
export function withPhases(
  port: Scenario,
  terminal: string,
  phases: readonly ContractPhase[],
  now: number,
): Scenario {
  return phases.filter(({ year, lastYear = now }) => year <= now && now <= lastYear)
    .toSorted((one, other) => one.year - other.year)
    .reduce((before, phase) => {
      const built = withProjects(before, worksOf(terminal, phase));
      if (!phase.rent) return built;
      // A new guaranteed volume keeps the rate on a shortfall.
      const guarantee = phase.rent.guarantee &&
        { ...rentAt(built, terminal).guarantee, ...phase.rent.guarantee };
      return withRent(built, terminal, { ...phase.rent, ...guarantee && { guarantee } });
    }, port);
}

/** Multiplies every sum of money in a rent. Shares and volumes stay. */
export function indexed(rent: Rent, factor: number): Rent {
  const { steps, guarantee, perTeuBySegment } = rent;
  const sums = RENT_PARTS.flatMap(({ key, unit }) => {
    const value = rent[key];
    return typeof value === "number" && unit !== "share" ? [[key, value * factor]] : [];
  });
  return {
    ...rent,
    ...Object.fromEntries(sums),
    ...steps && { steps: steps.map((step) => ({ ...step, perTeu: step.perTeu * factor })) },
    ...guarantee?.perTeu && { guarantee: { ...guarantee, perTeu: guarantee.perTeu * factor } },
    ...perTeuBySegment && {
      perTeuBySegment: Object.fromEntries(
        Object.entries(perTeuBySegment).map(([name, rate]) => [name, rate * factor]),
      ),
    },
  };
}
