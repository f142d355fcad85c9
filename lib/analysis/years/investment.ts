// When each owner opens its projects, beside the years that are best for all.
import { z } from "zod";
import { highest, sum } from "../../core/numbers.ts";
import { run, type Task } from "../../core/task.ts";
import { parseOptions } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { Status } from "../../game/settle.ts";
import { type Project, projectSchema } from "../../port/scenario/project.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { unusedBeliefs } from "./forecast.ts";
import { type Horizon, horizonOf, type HorizonOptions, horizonShape } from "./horizon.ts";
import { type PresentValues, presentValuesOf } from "./present_values.ts";
import { projectDoubts, rebuildWarnings } from "./projects.ts";
import { discounted, investorsOf, MOST_PROJECTS, solvingStates, type State } from "./states.ts";
import { bestPath, stablePaths } from "./timing.ts";
import { warningKey, type YearlyWarning, yearlyWarnings } from "./yearly_warnings.ts";
import type { Occurrence } from "../warning_groups.ts";

/** The options of `solveInvestment`. */
export interface InvestmentOptions extends HorizonOptions {
  /** 0.08 is 8% a year. It also sets the annuities. */
  discountRate: number;
  /** Up to 10. */
  projects: readonly Project[];
}

/** When each project opens, and the present values that follow. */
export interface Plan extends PresentValues {
  /** A year for each project, or `null` for never. */
  opens: (number | null)[];
  /** The shippers' surplus that is lost against the plan that is best for all. */
  shipperLoss: number;
  /** The same for port profit plus shippers' surplus less annuities. */
  welfareLoss: number;
}

/** The answer of `solveInvestment`. */
export interface Investment extends Horizon {
  /** The port today. */
  scenario: Scenario;
  /** In the order of each plan's `opens`. */
  projects: Project[];
  /** `"equilibrium"` if the prices passed the check in every year, whatever is open. */
  status: Status;
  /** Otherwise, the largest gain from other prices, as a share of revenue. Up to 0.001 is near. */
  gainShare?: number;
  /** The plans that no owner would leave, the best for all first. There may be none. */
  equilibria: Plan[];
  /** Whether these are all. Only a great many ties cut the search short. */
  complete: boolean;
  /** The plan with the most port profit plus shippers' surplus, less annuities. */
  bestForAll: Plan;
  /** Those of every year, under these plans and under the others. */
  warnings: YearlyWarning[];
}

const few = `a list of projects, from 1 to the limit of ${MOST_PROJECTS}`;
const optionsSchema = z.strictObject({
  ...horizonShape,
  projects: z.array(projectSchema, few).min(1, few).max(MOST_PROJECTS, few),
});

export async function solveInvestment(
  scenario: Scenario,
  options: InvestmentOptions,
): Promise<Investment> {
  const port = validateScenario(scenario);
  const settings = parseOptions(optionsSchema, options);
  return await run(investing(port, settings), settings);
}

function* investing(
  scenario: Scenario,
  settings: z.output<typeof optionsSchema>,
): Task<Investment> {
  const { projects } = settings;
  const { horizon, warnings } = horizonOf(settings);
  if (projects.some(({ opens }) => opens !== undefined)) {
    const message =
      "The years given for the projects are not used, since their owners choose them.";
    warnings.push({ code: "unused", message });
  }
  warnings.push(...unusedBeliefs(scenario));
  const states = yield* solvingStates(scenario, projects, horizon, warnings);
  const surplus = discounted(states, horizon, ({ shipperSurplus }) => shipperSurplus);
  const welfare = discounted(
    states,
    horizon,
    ({ portProfit, shipperSurplus, annuities }) => portProfit + shipperSurplus - sum(annuities),
  );
  const best = bestPath(welfare);
  const { paths, complete } = yield* stablePaths(investorsOf(scenario, projects, states, horizon));
  const names = scenario.terminals.map(({ name }) => name);
  const planOf = (path: number[]): Plan => {
    const loss = (values: number[][]): number =>
      sum(values.map((row, year) => row[best[year]] - row[path[year]]));
    return {
      opens: projects.map((_, at) => path.findIndex((open) => open >> at & 1))
        .map((year) => year < 0 ? null : year),
      ...presentValuesOf(path.map((open, year) => states[year][open]), horizon, names),
      shipperLoss: loss(surplus),
      welfareLoss: loss(welfare),
    };
  };
  const equilibria = paths.map(planOf).sort((one, other) => one.welfareLoss - other.welfareLoss);
  const bestForAll = planOf(best);
  const gains = states.flat().flatMap(({ gainShare }) => gainShare ?? []);
  const earliest = projects.map((_, at) =>
    Math.min(...[bestForAll, ...equilibria].map(({ opens }) => opens[at] ?? Infinity))
  );
  return {
    scenario,
    projects,
    status: gains.length === 0 ? "equilibrium" : "approximate",
    ...gains.length > 0 && { gainShare: highest(gains, (gain) => gain) },
    ...horizon,
    equilibria,
    complete,
    bestForAll,
    warnings: [
      ...countWarnings(paths.length, complete),
      ...warnings,
      ...projectDoubts(scenario, projects),
      ...rebuildWarnings(projects, earliest, horizon),
      ...stateWarnings(states, [best, ...paths]),
    ],
  };
}

function countWarnings(count: number, complete: boolean): Warning[] {
  if (!complete) {
    const message = `The search stopped at its limit, with ${inWords(count)} equilibria found, ` +
      "and there may be more. Leave out any project whose year makes no difference to its owner.";
    return [{ code: "plansCutShort", message }];
  }
  if (count === 0) {
    const message = "There is no pure equilibrium: in every plan, some owner gains by other years.";
    return [{ code: "noStablePlan", message }];
  }
  const message = `${inWords(count)} plans are equilibria, and the model cannot say which will ` +
    "be played.";
  return count > 1 ? [{ code: "severalPlans", message }] : [];
}

/** The plans that nobody follows count too, since they are what an owner weighs its own against. */
function stateWarnings(states: State[][], paths: number[][]): YearlyWarning[] {
  const reported = new Set(paths.flatMap((path) => path.map((open, year) => states[year][open])));
  const keyOf = ({ place, warning }: Occurrence<number>): string =>
    `${place} ${warningKey(warning)}`;
  const shown = [...reported].flatMap(({ warnings }) => warnings);
  const shownKeys = new Set(shown.map(keyOf));
  const rest = states.flat().flatMap(({ warnings }) => warnings)
    .filter((one) => !shownKeys.has(keyOf(one)));
  return [
    ...yearlyWarnings(shown),
    ...yearlyWarnings(rest, "Under other plans, in").map((one) => ({ ...one, otherPlans: true })),
  ];
}
