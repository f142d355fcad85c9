// The years in which owners build, beside those that are best for all.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import { isMixed } from "../../../analysis/caveats.ts";
import type { Investment, Plan } from "../../../analysis/years/investment.ts";
import { projectNames } from "../../../analysis/years/projects.ts";
import { yearsInWords } from "../../../analysis/years/yearly_warnings.ts";
import { indices } from "../../../core/numbers.ts";
import { phrase } from "../../../core/phrase.ts";
import { counted } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { inOneScale, withoutRounding } from "../../measures.ts";
import {
  ALL_ROWS,
  type Finding,
  hasLists,
  type Kind,
  type Page,
  type Row,
  type Table,
} from "../../page.ts";
import {
  joined,
  rounded,
  settledFinding,
  shipperChangeWords,
  unsettledFinding,
} from "../findings.ts";
import { discountWords, horizonNote, horizonPage, isRegion } from "./horizon.ts";

export const MOST_PLANS = 4;
/** Ties can make thousands. */
const MOST_PLANS_IN_FULL = 12;

export function isInvestment(value: unknown): value is Investment {
  return hasLists(value, "projects", "equilibria") && "bestForAll" in (value as object);
}

/** The first `most` equilibria, then the plan that is best for all. */
export function namedPlans(result: Investment, most: number): { name: string; plan: Plan }[] {
  const { equilibria, bestForAll } = result;
  return [
    ...equilibria.slice(0, most).map((plan, at) => (
      { name: equilibria.length > 1 ? `Equilibrium ${at + 1}` : "Equilibrium", plan }
    )),
    { name: "Best for all", plan: bestForAll },
  ];
}

/** What to say where some years' figures are means, or are only near an equilibrium. */
function mixingNote(result: Investment): string | false {
  if (result.status !== "equilibrium") {
    return "In some years, with some projects open, prices are drawn by chance and are only near an " +
      "equilibrium, so a close call could go either way.";
  }
  return isMixed(result) &&
    "Some years' figures are means over prices drawn by chance.";
}

export function investmentVerdict(result: Investment): NonNullable<Page["verdict"]> {
  const { equilibria, bestForAll, complete, scenario: { currency } } = result;
  const cost = (key: "shipperLoss" | "welfareLoss"): string => {
    const losses = equilibria.map((plan) => plan[key]);
    const [least, most] = [Math.min(...losses), Math.max(...losses)];
    if (least < most) return `lose from ${rounded(least, currency)} to ${rounded(most, currency)}`;
    return `${most < 0 ? "gain" : "lose"} ${rounded(Math.abs(most), currency)}`;
  };
  const count = counted(equilibria.length, "equilibrium", "equilibria");
  const found = equilibria.length === 0
    ? complete ? "There is no pure equilibrium." : "No pure equilibrium was found."
    : `${complete ? count : `At least ${count}`}, in which no owner gains by other years.`;
  const gap = equilibria.length === 0
    ? ""
    : equilibria.every(({ opens }) => opens.every((year, at) => year === bestForAll.opens[at]))
    ? " It is also the plan that is best for all."
    : ` Against the plan that is best for all, shippers ${cost("shipperLoss")}, and all together ` +
      `${cost("welfareLoss")}, ${discountWords(result.discountRate)}.`;
  const unchecked = isUsable(result)
    ? ""
    : "Some years have no price equilibrium, so these plans rest on the nearest prices. ";
  const note = !unchecked && mixingNote(result);
  return {
    good: !unchecked && complete && equilibria.length > 0,
    text: unchecked + found + gap + (note ? ` ${note}` : ""),
  };
}

function tablesOf(result: Investment, most: number): Table[] {
  const { projects, bestForAll, scenario: { currency, terminals } } = result;
  const plans = namedPlans(result, most);
  const money = inOneScale(currency, [bestForAll.portProfit]);
  const valuesOf = (plan: Plan): [string, number][] => [
    ...isRegion(plan)
      ? plan.ports!.flatMap(({ name, portProfit, rentRevenue }): [string, number][] => [
        [`Port profit of ${name}`, portProfit],
        [`Landlord's revenue of ${name}`, rentRevenue],
      ])
      : Object.entries({ "Port profit": plan.portProfit, "Landlord's revenue": plan.rentRevenue }),
    ["Annuities", plan.annuities],
    ["Shippers' loss", plan.shipperLoss],
    ["Loss to all together", plan.welfareLoss],
  ];
  const byPlan = (heading: string, rows: (plan: Plan) => [string, number][]): Table => ({
    columns: [
      { heading, values: rows(bestForAll).map(([name]) => name) },
      ...plans.map(({ name, plan }) => money(name, rows(plan).map(([, value]) => value))),
    ],
  });
  const shared = (bestForAll.operators ?? []).map(({ name }) => name)
    .filter((name) => terminals.filter(({ operator }) => operator === name).length > 1);
  return [
    {
      caption: "The year in which each project opens",
      columns: [
        { heading: "Project", values: projectNames(projects) },
        ...projects.some(({ name }) => name)
          ? [{ heading: "Terminal", values: projects.map(({ terminal }) => terminal) }]
          : [],
        { heading: "Adds", unit: "TEU/year", values: projects.map(({ capacity }) => capacity) },
        { heading: "Cost", unit: currency, values: projects.map(({ cost }) => cost), scaled: true },
        ...plans.map(({ name, plan }) => (
          { heading: name, values: plan.opens.map((year) => year ?? "never") }
        )),
      ],
    },
    {
      caption: "Present values",
      ...byPlan("Profit less annuities", ({ presentValues, operators = [], holders = [] }) => [
        ...terminals.map(({ name }, at): [string, number] => [name, presentValues[at]]),
        ...operators.filter(({ name }) => shared.includes(name))
          .map(({ name, profit }): [string, number] => [`${name}, in all`, profit]),
        ...holders.map(({ name, income }): [string, number] => [`Income of ${name}`, income]),
      ]),
    },
    byPlan("Total", valuesOf),
  ];
}

function investmentFinding(result: Investment): Finding {
  const { projects, equilibria, bestForAll, complete, scenario: { currency } } = result;
  if (!isUsable(result)) {
    return unsettledFinding(
      "In some years, no equilibrium of prices was found.",
      "So the plans below rest on prices that would not hold, and do not say when owners will build.",
    );
  }
  const names = projectNames(projects);
  const opened = ({ opens }: Plan): string => {
    const built = names.map((name, at) => ({ name, year: opens[at] }))
      .filter(({ year }) => year !== null).sort((one, other) => one.year! - other.year!);
    if (built.length === 0) return "nothing within these years";
    return joined(built.map(({ name, year }) => `${name} in year ${year}`), Infinity) +
      (built.length < names.length ? ", and nothing else" : "");
  };
  const best = `The plan that is best for all opens ${opened(bestForAll)}.`;
  if (equilibria.length === 0) {
    return settledFinding(
      "No plan was found that every owner would keep to, so the model does not say when they build.",
      best,
      mixingNote(result),
    );
  }
  const [plan] = equilibria;
  const owners = equilibria.length === 1 && complete
    ? "Left to themselves"
    : `In the best of ${complete ? "" : "at least "}${
      counted(equilibria.length, "equilibrium", "equilibria")
    }, any of which may be played`;
  const left = `${owners}, the owners open ${opened(plan)}.`;
  const builders = result.scenario.terminals.flatMap(({ name }, at) =>
    projects.some(({ terminal }) => terminal === name)
      ? `${rounded(plan.presentValues[at], currency)} at ${name}`
      : []
  );
  const earned = `Profit less annuities is then ${joined(builders, 4)}, ${
    discountWords(result.discountRate)
  }.`;
  if (plan.opens.every((year, at) => year === bestForAll.opens[at])) {
    return settledFinding(
      left,
      earned,
      "That is also the plan that is best for all.",
      mixingNote(result),
    );
  }
  const [shippers, all] = [plan.shipperLoss, plan.welfareLoss].map((loss) =>
    withoutRounding(loss, plan.portProfit)
  );
  return settledFinding(
    left,
    earned,
    best,
    `Against the plan that is best for all, ${
      shipperChangeWords(-shippers, currency)
    }, and all together lose ` +
      `${rounded(all, currency)}, ${discountWords(result.discountRate)}.`,
    mixingNote(result),
  );
}

export const investmentKind: Kind<Investment> = {
  matches: isInvestment,
  finding: investmentFinding,
  inputs: (result) => ({ port: result.scenario, further: [horizonPage(result)] }),
  parts: ({ scenario }) => [scenario],
  /** For each plan, a row a project, and one for each terminal that has none. */
  rows(result) {
    const { projects, scenario: { terminals } } = result;
    const names = projectNames(projects);
    return namedPlans(result, Infinity).flatMap(({ name: label, plan }) =>
      terminals.flatMap(({ name, port, operator }, place): Row[] => {
        const own = indices(projects.length).filter((at) => projects[at].terminal === name);
        return (own.length > 0 ? own : [-1]).map((at, rank) => ({
          plan: label,
          terminal: name,
          project: names[at] ?? null,
          opens: plan.opens[at] ?? null,
          // Once a terminal, so that the column can be summed.
          presentValue: rank === 0 ? plan.presentValues[place] : null,
          ...port && { port },
          ...plan.operators && { operator: operator ?? null },
          rentRevenueOfPort: (plan.ports?.find((one) => one.name === port) ?? plan).rentRevenue,
          shipperLoss: plan.shipperLoss,
          welfareLoss: plan.welfareLoss,
        }));
      })
    );
  },
  describe(result, _, full) {
    const most = full ? MOST_PLANS_IN_FULL : MOST_PLANS;
    return {
      title: `${nameOf(result.scenario)}: investment in ${
        yearsInWords(indices(result.growth.length + 1))
      }`,
      verdict: investmentVerdict(result),
      tables: tablesOf(result, most),
      warnings: result.warnings,
      notes: [
        horizonNote(result),
        'Owners commit to their years at the start, and "never" means not within these years. ' +
        "Best for all is the most port profit plus shippers' surplus, less annuities.",
        ...result.equilibria.length > most
          ? [phrase`The best ${most} equilibria are shown. ${ALL_ROWS} gives them all.`]
          : [],
      ],
    };
  },
};
