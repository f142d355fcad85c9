// Figures of forecasts and investments.
import { isUsable } from "../../port/mixed/solve_mixed.ts";
import { groupBy } from "../../core/groups.ts";
import * as Plot from "@observablehq/plot";
import { z } from "zod";
import type { Forecast } from "../../analysis/years/forecast.ts";
import type { Investment } from "../../analysis/years/investment.ts";
import { projectNames } from "../../analysis/years/projects.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { yearTicks } from "../figure/axes.ts";
import { barPanel, MOST_BARS, namedRows, NEUTRAL } from "../figure/bars.ts";
import {
  type ChartPanel,
  checkOptions,
  cutNotes,
  drawChart,
  type FigureOptions,
  wrongResult,
} from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import { type Figure, INK } from "../figure/figure.ts";
import { perTeu, withUnit } from "../format.ts";
import { figureIn } from "../kinds/port/outcome.ts";
import { forecastVerdict, isForecast, segmentsIn } from "../kinds/years/forecast.ts";
import { isRegion, percent } from "../kinds/years/horizon.ts";
import {
  investmentVerdict,
  isInvestment,
  MOST_PLANS,
  namedPlans,
} from "../kinds/years/investment.ts";
import { nameOf, portLabels } from "../labels.ts";

/** The options of `plotForecast`, beside Plot's. */
export interface ForecastPlotOptions extends FigureOptions {
  /** Whom to draw. Default: the first 12 terminals. */
  terminals?: readonly string[];
}

const MOST_LINES = 12;

/**
 * Prices and utilization over the years. A dot marks the year in which a terminal is full.
 *
 * ```ts
 * import { duopoly, forecast, plotForecast } from "portgame";
 * plotForecast(await forecast(duopoly(), { years: 10, growth: 0.04 }));
 * ```
 *
 * @param result A result of `forecast`.
 * @param options The `terminals` to draw, with Plot's options.
 * @category Plots
 */
export function plotForecast(result: Forecast, options: ForecastPlotOptions = {}): Figure {
  if (!isForecast(result)) throw wrongResult(result, "a result of forecast");
  checkOptions(options, { terminals: z.array(z.string()).min(1).optional() });
  const { scenario, years, terminals: everyone, utilization, fullIn } = result;
  const { terminals = everyone.slice(0, MOST_LINES), ...rest } = options;
  const points = terminals.flatMap((terminal) => {
    if (!everyone.includes(terminal)) {
      throw new InputError(
        `There is no terminal ${quote(terminal)}. ${suggest(terminal, everyone)}`,
      );
    }
    return years.map((one) => ({
      terminal,
      year: one.year,
      price: (segment?: string): number => figureIn(one, terminal, "prices", segment) ?? NaN,
      load: 100 * (figureIn(one, terminal, "utilization") ?? NaN),
      full: fullIn[everyone.indexOf(terminal)] === one.year,
    }));
  });
  const unsettled = years.filter((year) => !isUsable(year));
  const panel = (
    y: (point: (typeof points)[number]) => number,
    label: string,
    marks: Plot.Markish[],
  ): ChartPanel => ({
    height: 320,
    x: { label: "Year", ticks: yearTicks(years.length), tickFormat: "d", inset: 6 },
    y: { label, grid: true, nice: true },
    color: { domain: terminals },
    marks: [
      Plot.line(points, { x: "year", y, z: "terminal", stroke: "terminal", strokeWidth: 2 }),
      Plot.dot(points, { x: "year", y, fill: "terminal", r: 1.5 }),
      Plot.dot(unsettled, { x: "year", frameAnchor: "bottom", dy: -7, r: 5, stroke: INK }),
      ...marks,
    ],
  });
  return drawChart({
    result,
    title: `${nameOf(scenario)}: prices${
      result.inflation ? " in today's money" : ""
    } and utilization over the years`,
    caption: options.terminals ? "" : cutNotes(MOST_LINES, everyone.length).join(" "),
    roster: [...portLabels(scenario).roster, ...everyone],
    keys: [
      { label: `Full at ${percent(utilization)}`, symbol: "dashes" },
      ...unsettled.length > 0 ? [{ label: "No equilibrium found", symbol: "ring" as const }] : [],
    ],
    panels: [
      ...(scenario.segments ? segmentsIn(result) : [undefined]).map((segment) =>
        panel(
          ({ price }) => price(segment),
          withUnit(segment ? `${segment} price` : "Price", perTeu(scenario.currency)),
          [],
        )
      ),
      panel(({ load }) => load, "Utilization (%)", [
        Plot.ruleY([100 * utilization], { stroke: INK, strokeDasharray: "4,3" }),
        Plot.dot(points.filter(({ full }) => full), {
          x: "year",
          y: "load",
          fill: "terminal",
          r: 4.5,
        }),
      ]),
    ],
  }, { subtitle: forecastVerdict(result).text, ...rest });
}

function timeline(result: Investment): ChartPanel {
  const { projects, growth, bestForAll } = result;
  const years = growth.length + 1;
  const never = years + Math.ceil(years / 5);
  const equilibria = namedPlans(result, MOST_PLANS).slice(0, -1);
  const ends = (opens: (number | null)[]): { x: number; y: number; best: number }[] =>
    opens.map((year, y) => ({ x: year ?? never, y, best: bestForAll.opens[y] ?? never }));
  const chosen = equilibria.flatMap(({ plan }, at) =>
    ends(plan.opens).map((end) => ({ ...end, plan: at + 1 }))
  );
  const numbers = [...groupBy(chosen, ({ x, y }) => `${x} ${y}`).values()]
    .map((alike) => ({ ...alike[0], text: alike.map(({ plan }) => plan).join(",") }));
  return {
    heading: "When each project opens",
    ...namedRows(projectNames(projects)),
    x: {
      label: "Year",
      domain: [0, never],
      ticks: [...yearTicks(years), never],
      tickFormat: (year: number) => year === never ? "never" : `${year}`,
      grid: true,
      inset: 10,
    },
    marks: [
      Plot.ruleY(chosen, { y: "y", x1: "best", x2: "x", stroke: NEUTRAL }),
      Plot.dot(ends(bestForAll.opens), { x: "x", y: "y", r: 6, stroke: INK, fill: "white" }),
      Plot.dot(chosen, { x: "x", y: "y", r: 3.5, fill: INK }),
      Plot.text(equilibria.length > 1 ? numbers : [], { x: "x", y: "y", text: "text", dy: -11 }),
    ],
  };
}

/** What each party has in the first equilibrium, less what it has in the best plan. */
function stakes({ equilibria: [plan], bestForAll, scenario }: Investment): ChartPanel {
  const names = scenario.terminals.slice(0, MOST_BARS).map(({ name }) => name);
  const colours = coloursOf(names, portLabels(scenario).roster);
  // Rent that goes to a terminal is in that terminal's bar already.
  const paidOut = scenario.terminals.some(({ rent }) => rent?.paidTo !== undefined);
  const gains = plan.presentValues.map((value, at) => value - bestForAll.presentValues[at]);
  const landlords: [string, number][] = paidOut
    ? []
    : isRegion(plan)
    ? plan.ports!.map(({ name, rentRevenue }, at) => [
      `${name} rent`,
      rentRevenue - bestForAll.ports![at].rentRevenue,
    ])
    : [["Landlord", plan.rentRevenue - bestForAll.rentRevenue]];
  const others = [...landlords, ["Shippers", -plan.shipperLoss], ["All", -plan.welfareLoss]];
  const { divisor: _, ...panel } = barPanel({
    heading: "The equilibrium, less the best for all",
    label: "Present value",
    unit: scenario.currency ?? "",
  }, [
    ...names.map((name, at) => ({ name, value: gains[at], colour: colours[at] })),
    ...(others as [string, number][]).map(([name, value]) => ({ name, value, colour: NEUTRAL })),
  ]);
  return panel;
}

/**
 * The year of each project in equilibrium and in the plan that is best for all, and who gains and
 * loses by the difference.
 *
 * ```ts
 * import { duopoly, plotInvestment, solveInvestment } from "portgame";
 * const projects = [{ terminal: "Q", capacity: 2e5, cost: 8e6, life: 30 }];
 * const options = { years: 10, growth: 0.05, discountRate: 0.08, projects };
 * plotInvestment(await solveInvestment(duopoly(), options));
 * ```
 *
 * @param result A result of `solveInvestment`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotInvestment(result: Investment, options: FigureOptions = {}): Figure {
  if (!isInvestment(result)) throw wrongResult(result, "a result of solveInvestment");
  checkOptions(options);
  const { scenario, equilibria: { length: count } } = result;
  const panels = [timeline(result), ...count > 0 ? [stakes(result)] : []];
  const height = Math.max(...panels.map((panel) => panel.height ?? 0));
  return drawChart({
    result,
    title: `${nameOf(scenario)}: who builds, and when`,
    caption: [
      ...count > 1
        ? [`Equilibria 1 to ${Math.min(count, MOST_PLANS)} are drawn, and the bars are of 1.`]
        : [],
      ...count > 0 ? cutNotes(MOST_BARS, scenario.terminals.length) : [],
    ].join(" "),
    keys: [
      { label: "Best for all", symbol: "ring" },
      ...count > 0 ? [{ label: "Equilibrium", symbol: "dot" as const }] : [],
    ],
    panels: panels.map((panel) => ({ ...panel, height })),
  }, { subtitle: investmentVerdict(result).text, ...options });
}
