// What valuing one contract and comparing several share: the terminal on offer, and its years.
import { z } from "zod";
import { inContext, InputError, type Problem, rejectProblems } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import type { Status } from "../../game/settle.ts";
import {
  isUsable,
  type MixedSolution,
  mixingFrom,
  solvingMixed,
} from "../../port/mixed/solve_mixed.ts";
import { chargesShortfall } from "../../port/rent/guarantee.ts";
import { type TerminalLike, withNewTerminal, withTerminal } from "../../port/scenario/changes.ts";
import { yearSchema } from "../../port/scenario/project.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";
import { servicesOf } from "../../port/scenario/segments.ts";
import { solvingBriefly } from "../../port/solve/solve.ts";
import type { Warning } from "../../port/warnings.ts";
import { misfit } from "../caveats.ts";
import { type Occurrence, occurrencesAt } from "../warning_groups.ts";
import { changesSchema, type DatedChange, portsOf } from "../years/forecast.ts";
import {
  type Horizon,
  horizonOf,
  type HorizonOptions,
  horizonShape,
  solvingYear,
  yearlyRate,
} from "../years/horizon.ts";
import { projectDoubts } from "../years/projects.ts";
import { type YearlyWarning, yearlyWarnings } from "../years/yearly_warnings.ts";
import {
  type Contract,
  contractProblems,
  contractShape,
  indexed,
  rentAt,
  type StatedContract,
  withPhases,
  worksOf,
  yearProblems,
} from "./contract.ts";
import { tenantWarnings, type YearSolver } from "./tenants.ts";

/** What `valueConcession` and `compareContracts` both take. Rates are nominal, and 0.08 is 8%. */
export interface TenderOptions extends HorizonOptions, Contract {
  /** The name of a terminal, or a new one as `withNewTerminal` takes it. */
  terminal: string | Terminal | TerminalLike;
  /** The year in which a new terminal opens. Default 0. */
  opens?: number;
  /** The yearly rise of every price and cost, and of other terminals' rents. Default 0. */
  inflation?: number;
  /** The bidders' rate. */
  discountRate: number;
  /** The rate for the landlord and for shippers. Default: `discountRate`. */
  landlordRate?: number;
  /** What else happens in the port, as in `forecast`. Their money is that of today. */
  changes?: readonly DatedChange[];
}

/** What both of their results hold. */
export interface Tender extends Horizon {
  /** The port as it was given. */
  scenario: Scenario;
  /** The name of the terminal on offer. */
  terminal: string;
  /** A new terminal, as it was given. */
  newTerminal?: Terminal | TerminalLike;
  /** The first year in which the terminal works. */
  opens: number;
  /** The rate for the landlord and for shippers. */
  landlordRate: number;
  /** The years in which `changes` took effect. */
  changedIn: number[];
  /** When money moves, and whether it is nominal or real. */
  timing: string;
  /** `"equilibrium"` if every solve passed the check. */
  status: Status;
  /** The years that are valued by mixed prices, since no steady ones were found. */
  mixedIn: number[];
  /** The years with not even a near equilibrium. If there are any, do not use the values. */
  unsettledIn: number[];
  /** Those of every year. */
  warnings: YearlyWarning[];
}

export const bidderSchema = z.string().trim().min(1, "a name that is not blank").max(180);

export const tenderShape = {
  ...horizonShape,
  ...contractShape,
  terminal: z.union([z.string(), z.looseObject({})], "a terminal's name, or a new terminal"),
  opens: yearSchema.default(0),
  inflation: yearlyRate.default(0),
  landlordRate: horizonShape.discountRate.optional(),
  changes: changesSchema,
};
type Settings = z.output<z.ZodObject<typeof tenderShape>>;

export function presentValue(flows: number[], rate: number): number {
  return sum(flows.map((flow, year) => flow * (1 + rate) ** -year));
}

export function capexIn({ capex }: StatedContract, now: number): number {
  return sum(capex.filter(({ year }) => year === now).map(({ amount }) => amount));
}

/** Makes and solves the years of one call, and gathers what their checks and warnings say. */
export class TenderYears {
  readonly terminal: string;
  readonly landlordRate: number;
  private readonly horizon: Horizon;
  private readonly warnings: Warning[];
  private readonly found: Occurrence<number>[] = [];
  private readonly mixedIn = new Set<number>();
  private readonly unsettledIn = new Set<number>();
  /** The latest mixed prices of each tenant, while its years have no steady ones. */
  private readonly mixes = new Map<string | undefined, MixedSolution>();
  private status: Status = "equilibrium";

  constructor(
    private readonly scenario: Scenario,
    private readonly settings: Settings,
    problems: Problem[] = [],
  ) {
    const { terminal, years, opens, changes } = settings;
    const isNew = typeof terminal !== "string";
    const onlyNew = "is for a new terminal. One that exists is let from year 0.";
    const noOperator = "must be left out, since each bidder runs the terminal in turn.";
    rejectProblems({ words: "the options", command: "the command" }, [
      ...problems,
      ...contractProblems(settings, years),
      ...changes.flatMap(({ year }, at) => yearProblems(["changes", at, "year"], year, years)),
      ...yearProblems(["opens"], opens, years),
      ...opens > 0 && !isNew ? [{ path: ["opens"], message: onlyNew }] : [],
      ...isNew && terminal.operator
        ? [{ path: ["terminal", "operator"], message: noOperator }]
        : [],
    ]);
    this.terminal = isNew ? terminal.name as string : terminal;
    this.landlordRate = settings.landlordRate ?? settings.discountRate;
    ({ horizon: this.horizon, warnings: this.warnings } = horizonOf(settings));
  }

  /** The port of each year under a contract, in today's money and before growth. */
  portsUnder(given: Contract, bidders: string[]): { contract: StatedContract; ports: Scenario[] } {
    const {
      terminal,
      scenario,
      warnings,
      settings: { terminal: offer, years, opens, inflation, changes },
    } = this;
    const { indexation = inflation, upfront = 0, capex = [], phases = [] } = given;
    let rent = given.rent ?? (typeof offer === "string" ? rentAt(scenario, offer) : undefined);
    const signing = (port: Scenario): Scenario => {
      const opened = typeof offer === "string"
        ? port
        : withNewTerminal(port, offer as unknown as Terminal);
      rent ??= rentAt(opened, terminal);
      return withTerminal(opened, terminal, { rent });
    };
    const dated = [{ year: opens, change: signing }, ...changes];
    const ports = portsOf(scenario, { years, changes: dated, projects: [] }, warnings).map(
      (port, year) => {
        if (port.terminals.every(({ name }) => name !== terminal)) {
          if (year < opens) return port;
          throw new InputError(
            `A change closes ${terminal} in year ${year}, before the concession ends.`,
          );
        }
        try {
          const phased = withPhases(port, terminal, phases, year);
          const due = rentAt(phased, terminal);
          if (due.guarantee?.volume && !chargesShortfall(due)) {
            const message =
              `The guarantee at ${terminal} costs nothing, since it has no rate on a shortfall.`;
            this.found.push({ place: year, warning: { code: "noEffect", message, terminal } });
          }
          const real = indexed(due, ((1 + indexation) / (1 + inflation)) ** year);
          const terminals = phased.terminals.map((one) =>
            one.name === terminal ? { ...one, rent: real } : one
          );
          return { ...phased, terminals };
        } catch (error) {
          throw inContext(error, `In year ${year}`);
        }
      },
    );
    const unbuilt = opens === 0 && typeof offer === "string" ? scenario : ports[opens];
    warnings.push(
      ...phases.flatMap((phase) => projectDoubts(unbuilt, worksOf(terminal, phase))),
      ...tenantWarnings(ports, terminal, bidders),
    );
    return { contract: { rent: rent!, indexation, upfront, capex, phases }, ports };
  }

  /** What today's money is multiplied by, to give that of a year. */
  priceLevel(year: number): number {
    return (1 + this.settings.inflation) ** year;
  }

  /** Solves ports of one year, with demand `size` times that of the forecast. */
  solverFor(year: number, size: number = 1): YearSolver {
    return (port, tenant) => {
      const demand = { ...port.demand, base: port.demand.base * size };
      return this.solving({ ...port, demand }, year, tenant, size);
    };
  }

  private *solving(
    port: Scenario,
    year: number,
    tenant: string | undefined,
    size: number,
  ): Task<MixedSolution> {
    const detail = (tenant ? `, with ${tenant} as the tenant` : "") +
      (size === 1 ? "" : `, in a draw with ${size.toFixed(2)} times the forecast's demand`);
    const last = this.mixes.get(tenant);
    const solution = yield* solvingYear(
      port,
      this.horizon,
      year,
      detail,
      last && ((grown) => solvingAfter(last, grown)),
    );
    if (solution.mixing.length > 0) {
      this.mixes.set(tenant, solution);
      this.mixedIn.add(year);
    } else this.mixes.delete(tenant);
    if (solution.status !== "equilibrium") this.status = "approximate";
    if (!isUsable(solution)) this.unsettledIn.add(year);
    this.found.push(...occurrencesAt(year, solution.warnings));
    return solution;
  }

  /** `lead` opens each warning that concerns some years. */
  *finishing(lead?: string): Task<Tender> {
    const { scenario, terminal, horizon, landlordRate, status, warnings } = this;
    const { terminal: offer, opens, years, inflation, changes } = this.settings;
    if (servicesOf(scenario).some(({ service }) => service.price !== undefined)) {
      warnings.push(...misfit(yield* solvingMixed(scenario)));
    }
    const rising = (found: Iterable<number>): number[] =>
      [...new Set(found)].sort((one, other) => one - other);
    return {
      scenario,
      terminal,
      ...typeof offer !== "string" && { newTerminal: offer as unknown as Terminal },
      opens,
      ...horizon,
      landlordRate,
      changedIn: rising(changes.map(({ year }) => year)),
      timing:
        (inflation
          ? "Money is nominal: each year's figures are in the money of that year, and the rates include inflation. "
          : "No inflation is assumed, so nominal and real money are the same. ") +
        "Each year's money moves at its start. Year 0 is today and is not discounted, the upfront " +
        `fee is paid then, and nothing after year ${
          years - 1
        } is counted. There is no tax or debt.`,
      status,
      mixedIn: rising(this.mixedIn),
      unsettledIn: rising(this.unsettledIn),
      warnings: [
        ...new Map(warnings.map((one) => [one.message, one])).values(),
        ...yearlyWarnings(this.found, lead),
      ],
    };
  }
}

/** After a port with no steady prices, the next is unlikely to have any, and its mix is probably near. */
function* solvingAfter(last: MixedSolution, port: Scenario): Task<MixedSolution> {
  const players = ({ terminals, coalitions, segments }: Scenario): string =>
    JSON.stringify([
      terminals.map((one) => [one.name, one.operator, one.fixedPrice, one.priceCap, one.segments]),
      coalitions,
      segments?.map(({ name }) => name),
    ]);
  const near = players(last.scenario) === players(port) ? last : undefined;
  const solution = yield* mixingFrom(yield* solvingBriefly(port), undefined, near);
  return isUsable(solution) ? solution : yield* solvingMixed(port);
}
