// A Monte Carlo study: the spread of each figure, and the inputs that matter most.
import { LEAST_DRAWS } from "../../../analysis/sensitivity/decision.ts";
import type { Subject } from "../../../analysis/sensitivity/figures.ts";
import type { MonteCarlo, Spread } from "../../../analysis/sensitivity/monte_carlo.ts";
import { groupBy } from "../../../core/groups.ts";
import { listed } from "../../../core/words.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import { counted, perYear, roundedFigure } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import {
  type Column,
  type Finding,
  hasLists,
  type Kind,
  type Page,
  type Table,
} from "../../page.ts";
import { rangeWords, rounded, roundedPercent, settledFinding } from "../findings.ts";
import {
  countsVerdict,
  covered,
  figureName,
  isSweep,
  methodNotes,
  noneFound,
  runInputs,
  runRows,
  runsTable,
  usableCount,
} from "./runs.ts";
import { fieldNames, hasPorts, runMeasureUnit, subjectName } from "./subjects.ts";

export function isMonteCarlo(value: unknown): value is MonteCarlo {
  return isSweep(value) && hasLists(value, "summary");
}

/** The spreads worth showing: surplus has a meaning only as a change, and each landlord is apart. */
export function shownSpreads({ scenario, summary, relative }: MonteCarlo): (Spread & Subject)[] {
  const region = hasPorts(scenario);
  return (summary as (Spread & Subject)[]).filter(({ measure, port, operator }) => {
    if (operator !== undefined) return measure === "profit";
    if (port !== undefined) return region && measure !== "profit";
    return measure === "rentRevenue" ? !region : relative || measure !== "shipperSurplus";
  });
}

function spreadTables(result: MonteCarlo): Table[] {
  const { scenario, relative } = result;
  const { currency } = scenario;
  const byUnit = groupBy(
    shownSpreads(result),
    ({ measure }) => runMeasureUnit(measure, currency),
  );
  return [...byUnit].map(([unit, spreads]) => {
    // The port's own figures come first, so that a long list of terminals does not cut them off.
    const rows = spreads.toSorted((one, other) =>
      Number(one.terminal !== null) - Number(other.terminal !== null)
    );
    const column = (heading: string, key: "low" | "median" | "high" | "mean"): Column => (
      {
        heading,
        unit,
        values: rows.map((row) => row[key]),
        scaled: unit === perYear(currency),
        digits: 4,
      }
    );
    const chances = rows.map(({ shareAboveZero }) => shareAboveZero);
    return {
      columns: [
        {
          heading: relative ? "Change in" : "Figure",
          values: rows.map((row) => subjectName(scenario, row)),
        },
        column("5th percentile", "low"),
        column("Median", "median"),
        column("95th percentile", "high"),
        column("Mean", "mean"),
        ...relative ? [{ heading: "Draws above 0", unit: "%", values: chances, digits: 4 }] : [],
      ],
    };
  });
}

/** The answer to "how sure are we, and what matters most?", where there is a baseline. */
function decisionText(result: MonteCarlo): string {
  const { scenario, decision } = result;
  if (!decision) return "";
  const { gain, shareGaining, interval, mean, effects } = decision;
  const [low, high] = interval.map((share) => roundedFigure(100 * share, "%"));
  const top = effects[0]?.share > 0 && describeField(scenario, effects[0].field).label;
  return `${subjectName(scenario, gain)} rises in ${roundedPercent(shareGaining)} of ${
    counted(usableCount(result), "draw")
  } (${low} to ${high}%, allowing for chance). The mean change is ${
    rounded(mean, runMeasureUnit(gain.measure, scenario.currency))
  }.` + (top && effects.length > 1 ? ` The input that matters most is "${top}".` : "");
}

export function drawsVerdict(result: MonteCarlo): NonNullable<Page["verdict"]> {
  const { good, text } = countsVerdict(result, "draw");
  return { good, text: `${text} ${decisionText(result)}`.trim() };
}

function effectTables({ scenario, decision }: MonteCarlo): Table[] {
  if (!decision?.effects.length) return [];
  const { gain, effects } = decision;
  const unit = runMeasureUnit(gain.measure, scenario.currency);
  const mean = (heading: string, key: "whenLow" | "whenHigh"): Column => (
    { heading, unit, values: effects.map((effect) => effect[key]), scaled: true, digits: 4 }
  );
  return [{
    caption: `What moves the change in ${lowered(subjectName(scenario, gain))}`,
    columns: [
      {
        heading: "Input",
        values: effects.map(({ field }) => describeField(scenario, field).label),
      },
      {
        heading: "Variance explained",
        unit: "%",
        values: effects.map(({ share }) => Math.round(100 * share) / 100),
      },
      mean("Mean in its lowest fifth", "whenLow"),
      mean("Mean in its highest fifth", "whenHigh"),
    ],
  }];
}

function monteCarloFinding(result: MonteCarlo): Finding {
  const { scenario, summary, decision } = result;
  if (usableCount(result) === 0) return noneFound(result, "draw");
  if (decision) {
    const { gain, shareGaining, interval, mean, effects } = decision;
    return settledFinding(
      `Against the baseline, ${lowered(subjectName(scenario, gain))} rises in ` +
        `${roundedPercent(shareGaining)} of ${covered(result, "draw")} ` +
        `(${interval.map(roundedPercent).join(" to ")}, allowing for chance).`,
      `The mean change is ${rounded(mean, runMeasureUnit(gain.measure, scenario.currency))}.`,
      effects.length > 1 && effects[0].share > 0 &&
        `The input that matters most is "${describeField(scenario, effects[0].field).label}".`,
    );
  }
  const [profit, throughput] = (["portProfit", "throughput"] as const).map((measure) => {
    const { low, median, high } = summary.find((one) =>
      one.measure === measure && !one.terminal && !one.port && !one.operator && !one.holder
    )!;
    const unit = runMeasureUnit(measure, scenario.currency);
    return `${figureName(result, { measure })} has a median of ${
      rounded(median, unit)
    }, and in nine ` +
      `draws of ten is ${rangeWords([low, high], unit)}.`;
  });
  return settledFinding(`Over ${covered(result, "draw")}, ${profit}`, throughput);
}

export const monteCarloKind: Kind<MonteCarlo> = {
  matches: isMonteCarlo,
  finding: monteCarloFinding,
  inputs: runInputs,
  details: (result) => [runsTable(result)],
  parts: ({ scenario, summary }) => [scenario, summary.length > 0 && summary],
  rows: runRows,
  describe(result) {
    const { scenario, relative, decision, seed } = result;
    return {
      title: `${nameOf(scenario)}: Monte Carlo over ${listed(fieldNames(result))}`,
      verdict: drawsVerdict(result),
      tables: [...effectTables(result), ...spreadTables(result)],
      warnings: result.warnings,
      notes: [
        ...methodNotes(result),
        ...relative ? ["Welfare is port profit plus shippers' surplus."] : [],
        ...decision?.effects.length === 0
          ? [`It takes ${LEAST_DRAWS} draws to put the inputs in order of effect.`]
          : [],
        `The figures cover the draws with an equilibrium. Seed ${seed}.`,
      ],
    };
  },
};
