// A port's equilibrium in each year, as demand grows and changes take effect.
import { z } from "zod";
import { inContext, InputError, mustBe, type Problem, rejectProblems } from "../../core/errors.ts";
import { indices } from "../../core/numbers.ts";
import { phrase } from "../../core/phrase.ts";
import { listed } from "../../core/words.ts";
import { run, type Task, within } from "../../core/task.ts";
import { callable, parseOptions } from "../../core/validation.ts";
import type { Status } from "../../game/settle.ts";
import type { MixedSolution } from "../../port/mixed/solve_mixed.ts";
import { type Project, projectSchema, yearSchema } from "../../port/scenario/project.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { misfit } from "../caveats.ts";
import { changedRateWarnings } from "../rate_warnings.ts";
import { occurrencesAt } from "../warning_groups.ts";
import {
  type Horizon,
  horizonOf,
  type HorizonOptions,
  horizonShape,
  realRateOf,
  solvingYear,
  yearlyRate,
} from "./horizon.ts";
import { type PresentValues, presentValuesOf } from "./present_values.ts";
import { annuitiesOf, projectDoubts, rebuildWarnings, withProjects } from "./projects.ts";
import { type YearlyWarning, yearlyWarnings } from "./yearly_warnings.ts";
import { changedDefaults, overrideWarnings } from "../../port/scenario/overrides.ts";

/** A change that holds from a year on. */
export interface DatedChange {
  /** From 0, which is today. */
  year: number;
  /** Gets the port as it stands then, but with today's `demand.base`. Returns the changed port. */
  change: (port: Scenario) => Scenario;
}

/** The options of `forecast`. */
export interface ForecastOptions extends HorizonOptions {
  /** 0.08 is 8% a year. Default 0, which makes present values plain sums. */
  discountRate?: number;
  /**
   * The yearly rise of every price, cost and rent. `discountRate` is then nominal. Each year's
   * solution stays in today's money, and the present values count the rise. Default 0.
   */
  inflation?: number;
  /** Those of one year are made in this order, and before its projects open. */
  changes?: readonly DatedChange[];
  /** Each with the year in which it `opens`. */
  projects?: readonly Project[];
  /** The volume over capacity at which a terminal counts as full. Default 1. */
  utilization?: number;
}

/** One year of a forecast. */
export interface ForecastYear extends MixedSolution {
  /** From 0, which is today. */
  year: number;
  /** What each terminal pays for its open projects. `profits` is before this. */
  annuities: number[];
}

/** The answer of `forecast`. Its money is in present values, and its lists follow `terminals`. */
export interface Forecast extends Horizon, PresentValues {
  /** The port as it was given. */
  scenario: Scenario;
  /** `"equilibrium"` if every year passed the check. */
  status: Status;
  /** Each year's solution. */
  years: ForecastYear[];
  /** The scenario's terminals, then those that open later. */
  terminals: string[];
  /** As they were given. */
  projects: Project[];
  /** The years in which `changes` took effect. */
  changedIn: number[];
  /** The utilization that counts as full. */
  utilization: number;
  /** The first year in which each terminal is above that, or `null`. */
  fullIn: (number | null)[];
  /** Those of every year. */
  warnings: YearlyWarning[];
}

const share = "a share of capacity above 0 and at most 10 (85% is 0.85)";
export const changesSchema = z.array(
  z.strictObject({ year: yearSchema, change: callable<DatedChange["change"]>() }),
).default([]);
const optionsSchema = z.strictObject({
  ...horizonShape,
  discountRate: horizonShape.discountRate.default(0),
  inflation: yearlyRate.default(0),
  changes: changesSchema,
  projects: z.array(projectSchema).max(1000).default([]),
  utilization: z.number(share).positive(share).max(10, share).default(1),
});
type Settings = Omit<z.output<typeof optionsSchema>, "projects"> & { projects: DatedProject[] };
type DatedProject = Project & { opens: number | null };

export async function forecast(scenario: Scenario, options: ForecastOptions): Promise<Forecast> {
  const port = validateScenario(scenario);
  const settings = parseOptions(optionsSchema, options);
  const undated = settings.projects.filter(({ opens }) => opens === undefined);
  if (undated.length > 0) {
    const investor = { words: "solveInvestment", command: "deno task invest" };
    throw new InputError(
      phrase`No year is given for the project at ${
        listed(undated.map(({ terminal }) => terminal))
      }. A forecast needs each one's "opens", from 0 for today. With ${investor}, the owners choose.`,
    );
  }
  return await run(forecasting(port, settings as Settings), settings);
}

export function unusedBeliefs({ beliefs = {} }: Scenario): Warning[] {
  const message = "The port's beliefs are not used here. These figures rest on its own values, " +
    "and leave out how uncertain those are.";
  return Object.keys(beliefs).length > 0 ? [{ code: "noRange", message }] : [];
}

/** The port in each year, before growth. All are made first, so that a bad change fails at once. */
export function portsOf(
  today: Scenario,
  settings: Pick<Settings, "years" | "changes" | "projects">,
  warnings: Warning[],
): Scenario[] {
  const { years, changes, projects } = settings;
  warnings.push(...unusedBeliefs(today));
  const late = (path: Problem["path"], year: number | null): Problem[] =>
    year !== null && year >= years
      ? [{ path, message: mustBe(year, `a year of the forecast: from 0, today, to ${years - 1}`) }]
      : [];
  rejectProblems({ words: "the options", command: "the command" }, [
    ...changes.flatMap(({ year }, at) => late(["changes", at, "year"], year)),
    ...projects.flatMap(({ opens }, at) => late(["projects", at, "opens"], opens)),
  ]);
  const ports: Scenario[] = [];
  for (let year = 0, port = today; year < years; year++) {
    try {
      for (const { change } of changes.filter((one) => one.year === year)) {
        const before = port;
        port = validateScenario(change(structuredClone(before)));
        if (port.currency !== before.currency) {
          throw new InputError(
            "The currency must stay the same, since money is summed over years.",
          );
        }
        warnings.push(...overrideWarnings(port, changedDefaults(before, port)));
        if (port.demand.base === before.demand.base) continue;
        const message = `The demand.base set in year ${year} is taken at today's size, and all ` +
          "growth since year 0 comes on top of it.";
        warnings.push({ code: "baseGrows", message });
      }
      const opening = projects.filter(({ opens }) => opens === year);
      warnings.push(...projectDoubts(port, opening));
      ports.push(port = withProjects(port, opening));
    } catch (error) {
      throw inContext(error, `In year ${year}`);
    }
  }
  for (const { terminal, opens } of projects) {
    if (opens === null) terminalIndex(ports[years - 1], terminal);
  }
  return ports;
}

function* forecasting(scenario: Scenario, settings: Settings): Task<Forecast> {
  const { projects, utilization } = settings;
  const { horizon, warnings } = horizonOf(settings);
  const years: ForecastYear[] = [];
  const ports = portsOf(scenario, settings, warnings);
  for (const [year, port] of ports.entries()) {
    const progress = { stage: "Years", done: year, total: settings.years };
    const solution = yield* within(progress, solvingYear(structuredClone(port), horizon, year));
    const open = projects.filter(({ opens }) => opens !== null && opens <= year);
    years.push({ year, ...solution, annuities: annuitiesOf(port, open, realRateOf(horizon)) });
  }
  if (JSON.stringify(ports[0]) === JSON.stringify(scenario)) {
    warnings.push(...misfit(years[0]));
  }
  const changedIn = indices(years.length).filter((at) =>
    settings.changes.some(({ year }) => year === at)
  );
  for (const year of changedIn) {
    const before = years[year - 1]?.scenario ?? scenario;
    warnings.push(...changedRateWarnings(before, years[year].scenario, years.slice(year)));
  }
  warnings.push(...rebuildWarnings(projects, projects.map(({ opens }) => opens), horizon));
  for (const { terminal, opens } of projects) {
    const closed = years.find(({ year, scenario: { terminals } }) =>
      opens !== null && year > opens && terminals.every(({ name }) => name !== terminal)
    );
    if (!closed) continue;
    const message = `${terminal} is closed in year ${closed.year}, and what it still owes on its ` +
      "project is in no present value.";
    warnings.push({ code: "annuityDropped", message, terminal });
  }
  const everyone = [{ scenario }, ...years].flatMap((one) => one.scenario.terminals);
  const terminals = [...new Set(everyone.map(({ name }) => name))];
  const fullIn = new Map<string, number>();
  for (const { year, scenario: { terminals }, utilization: loads } of years.toReversed()) {
    terminals.forEach(({ name }, at) => loads[at] > utilization && fullIn.set(name, year));
  }
  return {
    scenario,
    status: years.every(({ status }) => status === "equilibrium") ? "equilibrium" : "approximate",
    ...horizon,
    years,
    terminals,
    ...presentValuesOf(years, horizon, terminals),
    projects,
    changedIn,
    utilization,
    fullIn: terminals.map((name) => fullIn.get(name) ?? null),
    warnings: [
      ...warnings,
      ...yearlyWarnings(years.flatMap((one) => occurrencesAt(one.year, one.warnings))),
    ],
  };
}
