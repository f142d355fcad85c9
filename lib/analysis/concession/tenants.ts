// One year of a terminal in the hands of a bidder, against the same year in those of an outsider.
import { InputError, nearestWord, quote } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import type { MixedSolution } from "../../port/mixed/solve_mixed.ts";
import { incomesOf } from "../../port/outcome.ts";
import { chargesShortfall } from "../../port/rent/guarantee.ts";
import { withHoldersRenamed, withoutTerminals } from "../../port/scenario/changes.ts";
import { holdersOf } from "../../port/scenario/control.ts";
import { wholeCoalitions } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";

/** One year's figures for one bidder. Money is that of today. */
export interface Tenancy {
  solution: MixedSolution;
  /** The year in an outsider's hands. */
  outside: MixedSolution;
  price: number | null;
  volume: number;
  rent: number;
  income: number;
  incomeWithout: number;
  shipperLoss: number;
  guaranteeBites: boolean;
}

/** Solves a year's port. `tenant` is absent for the outsider. */
export type YearSolver = (port: Scenario, tenant?: string) => Task<MixedSolution>;

const OUTSIDER = "(an outsider)";
/** A terminal that prices to just meet its guarantee lands this near to it. */
const AT_GUARANTEE = 1e-6;

/** A holder with the terminal's own name would follow the terminal to its new tenant, so it is renamed. */
function holderName(name: string, terminal: string): string {
  return name === terminal ? `${terminal.slice(0, 180)}'s operator` : name;
}

/** The tenant takes the terminal with its shareholders, but without its former operator's ties. */
function withTenant(given: Scenario, terminal: string, tenant: string): Scenario {
  const at = terminalIndex(given, terminal);
  const { operator: former = terminal } = given.terminals[at];
  const ownsName = given.terminals.some(({ operator }) => operator === terminal);
  const rename = (name: string): string =>
    holderName(name === terminal && !ownsName ? former : name, terminal);
  const terminals = given.terminals.map((one) => {
    const operator = one.operator ?? ([terminal, tenant].includes(one.name) ? one.name : undefined);
    return { ...withHoldersRenamed(one, rename), ...operator && { operator: rename(operator) } };
  });
  const rest = withoutTerminals({ ...given, terminals }, new Set([terminal]));
  const port = {
    ...rest,
    ...tenant === former && given.coalitions && { coalitions: given.coalitions },
    terminals: rest.terminals.toSpliced(at, 0, {
      ...terminals[at],
      operator: holderName(tenant, terminal),
    }),
  };
  // Only a coalition can be made invalid by a change of operator.
  return port.coalitions ? validateScenario(port) : port;
}

function isHolder(port: Scenario, name: string): boolean {
  return holdersOf(port).some((holder) => holder.name === name);
}

/** Refuses a bidder who is a terminal, and names what a change of hands assumes. */
export function tenantWarnings(ports: Scenario[], terminal: string, bidders: string[]): Warning[] {
  const warnings: Warning[] = [];
  const names = [...new Set(ports.flatMap(holdersOf).map(({ name }) => name))];
  for (const bidder of bidders) {
    const run = ports.flatMap(({ terminals }) => terminals).find(({ name }) => name === bidder);
    if (run?.operator && !names.includes(bidder)) {
      throw new InputError(
        `The bidder ${quote(bidder)} is a terminal. Name its operator, ${quote(run.operator)}.`,
      );
    }
    const meant = names.includes(bidder) ? undefined : nearestWord(bidder, names);
    if (meant !== undefined) {
      const message =
        `The bidder ${quote(bidder)} holds nothing in this port, so it is taken as a ` +
        `newcomer. Did you mean ${quote(meant)}?`;
      warnings.push({ code: "namesAlike", message });
    }
    const holds = ports.map((port) => isHolder(port, bidder));
    const gone = holds.findIndex((now, year) => !now && (holds[year - 1] ?? false));
    if (gone < 0) continue;
    const message =
      `After a change in year ${gone}, no owner is named ${quote(bidder)}. From then ` +
      "on that bidder is valued as a newcomer.";
    warnings.push({ code: "bidderGone", message });
  }
  if (
    ports.some((port) => wholeCoalitions(port).some(({ members }) => members.includes(terminal)))
  ) {
    const message = `${terminal} leaves its coalition when it changes hands, and joins any that ` +
      "its new operator is in.";
    warnings.push({ code: "tiesEnd", message, terminal });
  }
  if (ports.some(({ terminals }) => terminals.some(({ rent }) => rent?.paidTo === terminal))) {
    const message = `Rent that others pay to ${terminal} stays with the landlord. No tenant ` +
      "receives it, or counts it in setting prices.";
    warnings.push({ code: "tiesEnd", message, terminal });
  }
  return warnings;
}

/** One year for each bidder. Those who hold nothing else price as the outsider does, and share its solve. */
export function* solvingTenancies(
  port: Scenario,
  terminal: string,
  bidders: string[],
  solver: YearSolver,
): Task<Tenancy[]> {
  const at = port.terminals.findIndex(({ name }) => name === terminal);
  const vacant = at < 0 ? port : withTenant(port, terminal, OUTSIDER);
  const outside = yield* solver(vacant);
  const incomeOf = ({ scenario, profits }: MixedSolution, holder: string): number =>
    incomesOf(scenario, profits).find(({ name }) => name === holder)?.income ?? 0;
  const tenancies: Tenancy[] = [];
  for (const bidder of bidders) {
    const holder = holderName(bidder, terminal);
    const keepsCoalition = port.coalitions && (port.terminals[at]?.operator ?? terminal) === bidder;
    const hasTies = at >= 0 && (isHolder(vacant, holder) || keepsCoalition);
    const solution = hasTies ? yield* solver(withTenant(port, terminal, bidder), bidder) : outside;
    const rent = port.terminals[at]?.rent ?? {};
    const volume = solution.volumes[at] ?? 0;
    tenancies.push({
      solution,
      outside,
      price: solution.prices[at] ?? null,
      volume,
      rent: solution.rents[at] ?? 0,
      income: incomeOf(solution, hasTies || at < 0 ? holder : OUTSIDER),
      incomeWithout: incomeOf(outside, holder),
      shipperLoss: outside.shipperSurplus - solution.shipperSurplus,
      guaranteeBites: chargesShortfall(rent) &&
        volume < (rent.guarantee?.volume ?? 0) * (1 + AT_GUARANTEE),
    });
  }
  return tenancies;
}
