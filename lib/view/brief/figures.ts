// The figure that a brief shows for each kind of result.
import { compare, type Comparison } from "../../analysis/compare.ts";
import { indices } from "../../core/numbers.ts";
import type { Check } from "../../port/check/verify.ts";
import type { Outcome } from "../../port/outcome.ts";
import { barPanel, MOST_BARS } from "../figure/bars.ts";
import { cutNotes, drawChart } from "../figure/chart.ts";
import { coloursOf } from "../figure/colours.ts";
import type { Figure } from "../figure/figure.ts";
import { counted, perTeu } from "../format.ts";
import { kindOf } from "../kinds.ts";
import { calibrationKind } from "../kinds/analysis/calibration.ts";
import { coalitionsKind } from "../kinds/analysis/coalitions.ts";
import { comparisonKind } from "../kinds/analysis/comparison.ts";
import { designKind } from "../kinds/analysis/design.ts";
import { frontierKind } from "../kinds/analysis/frontier.ts";
import { monteCarloKind } from "../kinds/analysis/monte_carlo.ts";
import { optionsKind } from "../kinds/analysis/options.ts";
import { sweepKind } from "../kinds/analysis/sweep.ts";
import { backtestKind } from "../kinds/estimation/backtest.ts";
import { coversRange, mixingOf } from "../kinds/port/mixing.ts";
import { isEquilibrium, isFarOff, outcomeKind } from "../kinds/port/outcome.ts";
import { concessionKind } from "../kinds/years/concession.ts";
import { contractsKind } from "../kinds/years/contracts.ts";
import { forecastKind } from "../kinds/years/forecast.ts";
import { investmentKind } from "../kinds/years/investment.ts";
import { nameOf, portLabels } from "../labels.ts";
import type { Kind } from "../page.ts";
import { plotBacktest } from "../plots/backtest.ts";
import { plotCoalitions } from "../plots/coalitions.ts";
import { plotComparison } from "../plots/comparison.ts";
import { plotConcession } from "../plots/concession.ts";
import { plotFrontier } from "../plots/frontier.ts";
import { plotMixedPrices } from "../plots/mixed_prices.ts";
import type { MixedSolution } from "../../port/mixed/solve_mixed.ts";
import { plotProfitCurves } from "../plots/profit_curves.ts";
import { plotEffects } from "../plots/sensitivity/effects.ts";
import { plotIntervals } from "../plots/sensitivity/intervals.ts";
import { plotSweep } from "../plots/sensitivity/sweep.ts";
import { plotForecast, plotInvestment } from "../plots/years.ts";

const MOST_CURVES = 4;
/** More rows than these make a comparison too tall for a page. */
const MOST_TERMINALS = 10;
const MOST_GROUPS = 6;

type Draw = (result: unknown) => Figure[];
type Bars = [heading: string, unit: string, values: (number | null)[]];

function barsByTerminal(result: object, { scenario }: Outcome, figures: Bars[]): Figure {
  const names = scenario.terminals.slice(0, MOST_BARS).map(({ name }) => name);
  const colours = coloursOf(names, portLabels(scenario).roster);
  return drawChart({
    result,
    title: `${nameOf(scenario)}: the terminals side by side`,
    caption: cutNotes(MOST_BARS, scenario.terminals.length).join(""),
    panels: figures.map(([heading, unit, values]) =>
      barPanel(
        { heading, label: heading, unit },
        names.map((name, at) => ({ name, value: values[at], colour: colours[at] }))
          .filter(({ value }) => value !== null),
      )
    ),
  }, {});
}

/** One set of bars, or one for each segment. */
function priceBars({ scenario, prices, segments }: Outcome, word: string): Bars[] {
  const unit = perTeu(scenario.currency);
  return segments?.map(({ name, prices }) => [`${name} ${word}`, unit, prices]) ??
    [[word[0].toUpperCase() + word.slice(1), unit, prices]];
}

/** Where prices do not hold still, the curves of those who would move show why. */
function outcomeFigure(outcome: Outcome): Figure {
  if (coversRange(outcome)) return plotMixedPrices(outcome as MixedSolution);
  const { scenario, utilization, gains, tolerances } = outcome as Outcome & Partial<Check>;
  const movers = gains && !isEquilibrium(outcome)
    ? indices(gains.length).filter((at) => gains[at] > tolerances![at])
      .sort((one, other) => gains[other] - gains[one]).map((at) => scenario.terminals[at].name)
    : mixingOf(outcome).flatMap(({ terminals }) => terminals);
  const { players } = portLabels(scenario);
  const terminals = movers.filter((name) => players.includes(name));
  if (terminals.length > 0) {
    return plotProfitCurves(outcome, {
      terminals: terminals.slice(0, MOST_CURVES),
      subtitle: [
        "Only terminals whose prices do not hold still are drawn.",
        ...cutNotes(MOST_CURVES, terminals.length),
      ].join(" "),
    });
  }
  return barsByTerminal(outcome, outcome, [
    ...priceBars(outcome, "price"),
    ["Utilization", "%", utilization.map((share) => 100 * share)],
  ]);
}

function comparisonFigure(comparison: Comparison): Figure {
  const farOff = [comparison.after, comparison.before].find(isFarOff);
  if (farOff) return outcomeFigure(farOff);
  const { terminals, ports = [], operators = [] } = comparison;
  const size = ({ volume }: (typeof terminals)[number]): number => Math.abs(volume.change ?? 0);
  const most = terminals.toSorted((one, other) => size(other) - size(one)).slice(0, MOST_TERMINALS);
  const [manyPorts, manyOperators] = [ports, operators].map(({ length }) => length > MOST_GROUPS);
  const cuts = [
    terminals.length > most.length &&
    `Of ${
      counted(terminals.length, "terminal")
    }, the ${most.length} whose volume moves most are drawn.`,
    manyPorts && "All landlords are drawn as one.",
    manyOperators && "Operators are in the tables only.",
  ];
  return plotComparison({
    ...comparison,
    terminals: terminals.filter((one) => most.includes(one)),
    ...manyPorts && { ports: undefined },
    ...manyOperators && { operators: undefined },
  }, { subtitle: cuts.filter(Boolean).join(" ") });
}

function drawnBy<Result>(
  kind: Kind<Result>,
  draw: (result: Result) => Figure[],
): [Kind<unknown>, Draw] {
  return [kind, draw as Draw];
}

/** These stand apart from the kinds, since a result must display itself without loading Plot. */
const FIGURES = new Map([
  drawnBy(outcomeKind, (outcome) => [outcomeFigure(outcome)]),
  drawnBy(
    comparisonKind,
    (
      comparison,
    ) => [
      comparisonFigure(comparison),
      ...coversRange(comparison.after) && !isFarOff(comparison.after)
        ? [outcomeFigure(comparison.after)]
        : [],
    ],
  ),
  drawnBy(optionsKind, (options) => [plotComparison(options)]),
  drawnBy(designKind, ({ today, solution }) => [comparisonFigure(compare(today, solution))]),
  drawnBy(calibrationKind, (calibration) => {
    const { check, costs, scenario: { currency, segments, terminals } } = calibration;
    const costBars = (segment?: string): Bars => {
      const own = new Map(
        costs.filter((one) => one.segment === segment).map((one) => [one.terminal, one.unitCost]),
      );
      const heading = segment === undefined ? "Unit cost" : `${segment} unit cost`;
      return [heading, perTeu(currency), terminals.map(({ name }) => own.get(name) ?? null)];
    };
    return [barsByTerminal(calibration, check, [
      ...priceBars(check, "observed price"),
      ...segments?.map(({ name }) => costBars(name)) ?? [costBars()],
    ])];
  }),
  drawnBy(backtestKind, (test) => [plotBacktest(test)]),
  drawnBy(frontierKind, (frontier) => [plotFrontier(frontier)]),
  drawnBy(coalitionsKind, (values) => [plotCoalitions(values)]),
  drawnBy(monteCarloKind, (study) => {
    const ranked = (study.decision?.effects.length ?? 0) > 1;
    return [plotIntervals(study), ...ranked ? [plotEffects(study)] : []];
  }),
  drawnBy(
    sweepKind,
    (sweep) =>
      sweep.fields.length === 1 && sweep.scenario.segments
        ? sweep.scenario.segments.map(({ name }) => plotSweep(sweep, { segment: name }))
        : [plotSweep(sweep)],
  ),
  drawnBy(forecastKind, (forecast) => [plotForecast(forecast)]),
  drawnBy(concessionKind, (concession) => [plotConcession(concession)]),
  drawnBy(contractsKind, (contracts) => [plotConcession(contracts)]),
  drawnBy(investmentKind, (investment) => [plotInvestment(investment)]),
]);

export function figuresOf(result: object): Figure[] {
  return FIGURES.get(kindOf(result))?.(result) ?? [];
}
