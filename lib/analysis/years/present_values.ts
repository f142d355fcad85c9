// Years of money as one sum today.
import { sum } from "../../core/numbers.ts";
import {
  type GroupTotals,
  type HolderIncome,
  incomesOf,
  type Outcome,
} from "../../port/outcome.ts";
import { discountIn, type Horizon } from "./horizon.ts";

/** What a present value needs of one year. */
export interface YearFigures extends
  Pick<
    Outcome,
    "scenario" | "profits" | "portProfit" | "rentRevenue" | "ports" | "operators"
  > {
  /** What each terminal pays for its open projects. */
  annuities: number[];
}

/** The present values of one port or one operator. */
export interface GroupValues {
  /** As its terminals name it. */
  name: string;
  /** Its terminals' profit, after rent and annuities. */
  profit: number;
  /** Their revenue less operating cost. */
  portProfit: number;
  /** The rent that they pay. A port's is its own landlord's revenue. */
  rentRevenue: number;
  /** What they pay for projects. */
  annuities: number;
}

/** Money over all the years, discounted to today. */
export interface PresentValues {
  /** Each terminal's profit less its annuities. */
  presentValues: number[];
  /** Revenue less operating cost, over all terminals. */
  portProfit: number;
  /** All rent paid, to all landlords. `ports` has each one's. */
  rentRevenue: number;
  /** All that is paid for projects. */
  annuities: number;
  /** By port, where the terminals name their ports. */
  ports?: GroupValues[];
  /** By operator, where terminals name one. */
  operators?: GroupValues[];
  /** Each holder's share of profits less annuities, where a terminal has shareholders in any year. */
  holders?: HolderIncome[];
}

function holderValues(years: YearFigures[], horizon: Horizon): HolderIncome[] {
  const values = new Map<string, number>();
  years.forEach(({ scenario, profits, annuities }, year) => {
    const net = profits.map((profit, at) => discountIn(horizon, year) * (profit - annuities[at]));
    for (const { name, income } of incomesOf(scenario, net)) {
      values.set(name, (values.get(name) ?? 0) + income);
    }
  });
  return [...values].map(([name, income]) => ({ name, income }));
}

/** `names` are the terminals to value, in order. */
export function presentValuesOf(
  years: YearFigures[],
  horizon: Horizon,
  names: string[],
): PresentValues {
  const total = (figure: (year: YearFigures) => number): number =>
    sum(years.map((year, at) => discountIn(horizon, at) * figure(year)));
  const byName = new Map(names.map((name) => [name, 0]));
  years.forEach(({ scenario, profits, annuities }, year) =>
    scenario.terminals.forEach(({ name }, at) =>
      byName.set(
        name,
        byName.get(name)! + discountIn(horizon, year) * (profits[at] - annuities[at]),
      )
    )
  );
  const groups = (key: "port" | "operator"): Pick<PresentValues, "ports" | "operators"> => {
    const all = years.flatMap((year) => year[`${key}s`] ?? []).map(({ name }) => name);
    const values = [...new Set(all)].map((name) => {
      const own = (figure: Exclude<keyof GroupTotals, "name">): number =>
        total((year) => year[`${key}s`]?.find((one) => one.name === name)?.[figure] ?? 0);
      const annuities = total((year) =>
        sum(year.annuities.filter((_, at) => year.scenario.terminals[at][key] === name))
      );
      const [portProfit, rentRevenue] = [own("portProfit"), own("rentRevenue")];
      return { name, profit: own("profit") - annuities, portProfit, rentRevenue, annuities };
    });
    return values.length > 0 ? { [`${key}s`]: values } : {};
  };
  return {
    presentValues: [...byName.values()],
    portProfit: total(({ portProfit }) => portProfit),
    rentRevenue: total(({ rentRevenue }) => rentRevenue),
    annuities: total(({ annuities }) => sum(annuities)),
    ...groups("port"),
    ...groups("operator"),
    ...years.some(({ scenario }) => scenario.terminals.some(({ shareholders }) => shareholders)) &&
      { holders: holderValues(years, horizon) },
  };
}
