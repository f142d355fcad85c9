// The explorer's figures for one scenario, set against today's.
import { compare, type Comparison } from "../analysis/compare.ts";
import type { Task } from "../core/task.ts";
import { type MixedSolution, solvingMixed } from "../port/mixed/solve_mixed.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { coloursOf } from "../view/figure/colours.ts";
import { perTeu } from "../view/format.ts";
import { pageHtml } from "../view/html.ts";
import { groupTables } from "../view/kinds/port/groups.ts";
import { mixingTables } from "../view/kinds/port/mixing.ts";
import { moneyColumn, withoutRounding } from "../view/measures.ts";
import type { Table } from "../view/page.ts";
import { drawingCurves } from "./curves.ts";
import { gainsHtml } from "./gains.ts";
import { priceWord, segmentTables } from "../view/kinds/port/segments.ts";

function pricesTable(solution: MixedSolution, { terminals }: Comparison): Table {
  const { scenario, prices, volumes, utilization, profits, mixing } = solution;
  const names = scenario.terminals.map(({ name }) => name);
  const changes = new Map(terminals.map(({ name, price }) => [name, price.change ?? 0]));
  const price = { unit: perTeu(scenario.currency), decimals: 2 };
  return {
    columns: [
      { heading: "Terminal", values: names },
      { heading: mixing.length > 0 ? "Mean price" : priceWord(scenario), values: prices, ...price },
      {
        heading: "Change",
        values: names.map((name, at) => withoutRounding(changes.get(name)!, prices[at])),
        ...price,
      },
      { heading: "Utilization", unit: "%", values: utilization, decimals: 1 },
      { heading: "Volume", unit: "TEU/year", values: volumes },
      moneyColumn("Profit", scenario.currency, profits),
    ],
  };
}

/** Solves and checks a validated scenario. `verdict` repeats the markup's, for a screen reader. */
export function* drawingBoard(
  today: MixedSolution,
  scenario: Scenario,
): Task<{ markup: string; verdict: string }> {
  const same = JSON.stringify(scenario) === JSON.stringify(today.scenario);
  const solution = same ? today : yield* solvingMixed(scenario);
  const comparison = compare(today, solution);
  const names = today.scenario.terminals.map(({ name }) => name);
  const colours = new Map(coloursOf(names).map((colour, at) => [names[at], colour]));
  const good = solution.status === "equilibrium";
  // Today's warnings are left out once things have moved, unless today has no steady prices.
  const warnings = [
    ...solution.warnings.filter(({ message }) => message !== solution.message),
    ...same
      ? []
      : comparison.warnings.filter(({ code, message }) =>
        /^(Before|After): /.test(message)
          ? message.startsWith("Before") && ["noEquilibrium", "mixedPrices"].includes(code)
          : true
      ),
  ];
  const markup = [
    pageHtml({
      verdict: { good, text: solution.message },
      tables: [
        pricesTable(solution, comparison),
        ...segmentTables(solution),
        ...mixingTables(solution),
      ],
      warnings,
    }),
    gainsHtml(comparison),
    yield* drawingCurves(solution, colours),
    pageHtml({ tables: groupTables(solution) }),
  ].join("");
  return { markup, verdict: solution.message };
}
