// The price equilibrium of every year, for every set of open projects. A set is a number's bits.
import { InputError } from "../../core/errors.ts";
import { indices, sum } from "../../core/numbers.ts";
import { type Task, within } from "../../core/task.ts";
import { inWords, listed } from "../../core/words.ts";
import { DEFAULT_TOLERANCE } from "../../game/check.ts";
import { Model } from "../../port/model.ts";
import type { Project } from "../../port/scenario/project.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { misfit } from "../caveats.ts";
import { discountIn, type Horizon, solvingYear } from "./horizon.ts";
import type { YearFigures } from "./present_values.ts";
import { annuitiesOf, projectNames, withProjects } from "./projects.ts";
import type { Investor } from "./timing.ts";
import { type Occurrence, occurrencesAt } from "../warning_groups.ts";

export interface State extends YearFigures {
  /** The largest gain of any player as a share of its revenue, unless the prices passed the check. */
  gainShare: number | undefined;
  revenues: number[];
  shipperSurplus: number;
  warnings: Occurrence<number>[];
}

export const MOST_PROJECTS = 10;
/** The limit on the number of equilibria times the number of terminals. */
const MOST_WORK = 500_000;

/** Gives the states by year, then by set. It adds to `warnings` if today is not as observed. */
export function* solvingStates(
  scenario: Scenario,
  projects: Project[],
  horizon: Horizon,
  warnings: Warning[],
): Task<State[][]> {
  const [years, sets] = [horizon.growth.length + 1, 2 ** projects.length];
  const total = years * sets;
  const limit = Math.floor(MOST_WORK / scenario.terminals.length);
  if (total > limit) {
    throw new InputError(
      `${projects.length} projects over ${years} years need ${inWords(total)} price equilibria. ` +
        `The limit for this port is ${inWords(limit)}. Each project fewer halves the number.`,
    );
  }
  // A project that makes no valid port is refused before any work.
  withProjects(scenario, projects);
  const states: State[][] = indices(years).map(() => []);
  for (let set = 0; set < sets; set++) {
    const isOpen = (_: unknown, at: number): boolean => (set >> at & 1) === 1;
    const port = withProjects(scenario, projects.filter(isOpen));
    const annuities = annuitiesOf(port, projects.filter(isOpen), horizon.discountRate);
    const detail = `, with ${listed(projectNames(projects).filter(isOpen)) || "no project"} open`;
    for (let year = 0; year < years; year++) {
      const progress = { stage: "Prices", done: set * years + year, total };
      const solution = yield* within(progress, solvingYear(port, horizon, year, detail));
      if (progress.done === 0) warnings.push(...misfit(solution));
      const { profits, portProfit, rentRevenue, shipperSurplus, ports, operators } = solution;
      states[year].push({
        scenario: port,
        gainShare: solution.gainShare,
        revenues: solution.prices.map((price, at) => price * solution.volumes[at]),
        annuities,
        warnings: occurrencesAt(year, solution.warnings),
        ...{ profits, portProfit, rentRevenue, shipperSurplus, ports, operators },
      });
    }
  }
  return states;
}

/** One figure of each state, discounted to today. */
export function discounted(
  states: State[][],
  horizon: Horizon,
  figure: (state: State) => number,
): number[][] {
  return states.map((row, year) => row.map((state) => discountIn(horizon, year) * figure(state)));
}

/** Those who own projects: the players of the price game, with the same weights on profits. */
export function investorsOf(
  scenario: Scenario,
  projects: Project[],
  states: State[][],
  horizon: Horizon,
): Investor[] {
  const { playerOf } = new Model(scenario);
  const owners = projects.map(({ terminal }) => playerOf[terminalIndex(scenario, terminal)]);
  return [...new Set(owners)].map((owner) => {
    const weighted = (figure: (state: State, at: number) => number): number[][] =>
      discounted(
        states,
        horizon,
        (state) =>
          sum(owner.weights.map(({ terminal, profit }) => profit * figure(state, terminal.index))),
      );
    const revenues = weighted(({ revenues }, at) => revenues[at]);
    return {
      own: sum(owners.map((one, at) => one === owner ? 2 ** at : 0)),
      values: weighted(({ profits, annuities }, at) => profits[at] - annuities[at]),
      tolerance: DEFAULT_TOLERANCE * sum(revenues.map(([unbuilt]) => unbuilt)),
    };
  });
}
