// Sweeps and Monte Carlo. A run with no equilibrium keeps its row, but shows no figures.
import { groupBy } from "../../../core/groups.ts";
import { LEAST_DRAWS } from "../../../analysis/sensitivity/decision.ts";
import type { Owner, RunMeasure, Subject } from "../../../analysis/sensitivity/figures.ts";
import type { MonteCarlo, Spread } from "../../../analysis/sensitivity/monte_carlo.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { phrase } from "../../../core/phrase.ts";
import { inWords, listed } from "../../../core/words.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import { amount, counted, perYear } from "../../format.ts";
import {
  ALL_ROWS,
  checkRowCount,
  type Column,
  hasLists,
  type Kind,
  type Page,
  type Row,
  type Table,
} from "../../page.ts";
import {
  fieldNames,
  hasPorts,
  inputColumns,
  runMeasureUnit,
  seriesOf,
  subjectName,
  subjectsOf,
  TOTALS,
} from "./subjects.ts";
import { nameOf } from "../../labels.ts";

export const STATUS_WORDS = {
  equilibrium: "equilibrium",
  approximate: "no equilibrium",
  failed: "failed",
};
const MOST_NAMES = 6;

export function isSweep(value: unknown): value is Sweep {
  return hasLists(value, "fields", "runs") && "counts" in (value as object);
}

export function isMonteCarlo(value: unknown): value is MonteCarlo {
  return isSweep(value) && hasLists(value, "summary");
}

function countsVerdict({ runs, counts }: Sweep, word: string): NonNullable<Page["verdict"]> {
  const good = counts.equilibrium === runs.length;
  return {
    good,
    text:
      `${counted(runs.length, word)}: ${inWords(counts.equilibrium)} with a checked equilibrium, ` +
      `${inWords(counts.approximate)} with none found, ${inWords(counts.failed)} failed.`,
  };
}

export function methodNotes({ recalibrated }: Sweep): string[] {
  const note =
    "Each run is calibrated afresh: demand and costs are fitted to today's prices and volumes.";
  return recalibrated ? [note] : [];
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

function rowsOf(result: Sweep): Row[] {
  const { scenario, fields, relative, runs } = result;
  const named = (key: "port" | "operator"): boolean => scenario.terminals.some((one) => one[key]);
  checkRowCount(
    runs.length * scenario.terminals.length,
    fields.length + 13 + (named("port") ? 4 : 0) + (named("operator") ? 3 : 0) -
      Number(hasPorts(scenario)),
    "Read its runs, or take some of them: tidy({ ...result, runs: result.runs.slice(0, 100) }).",
  );
  const series = seriesOf(result);
  const known = new Map<string, (number | null)[]>();
  const columns = (whose: Omit<Subject, "measure">, suffix: string, ...measures: RunMeasure[]) =>
    measures.map((measure) => {
      const key = JSON.stringify([measure, whose]);
      if (!known.has(key)) known.set(key, series({ measure, ...whose }));
      return { key: `${measure}${suffix}${relative ? "Change" : ""}`, values: known.get(key)! };
    });
  const rent: RunMeasure[] = hasPorts(scenario) ? [] : ["rentRevenue"];
  const totals = columns({}, "", "throughput", "portProfit", ...rent, "shipperSurplus");
  const terminals = scenario.terminals.map(({ name, port, operator }) => ({
    names: { terminal: name, ...port && { port }, ...operator && { operator } },
    figures: [
      ...columns({ terminal: name }, "", "price", "volume", "profit", "utilization"),
      ...totals,
      ...port ? columns({ port }, "OfPort", "throughput", "rentRevenue", "portProfit") : [],
      ...operator ? columns({ operator }, "OfOperator", "throughput", "profit") : [],
    ],
  }));
  return runs.flatMap((run, at) =>
    terminals.map(({ names, figures }) => {
      const row: Row = { run: at + 1 };
      fields.forEach((field, index) => row[field] = run.inputs[index]);
      Object.assign(row, { status: run.status }, names);
      for (const { key, values } of figures) row[key] = values[at];
      return Object.assign(row, { warnings: run.warnings.join(" "), message: run.message });
    })
  );
}

export const sweepKind: Kind<Sweep> = {
  matches: isSweep,
  parts: ({ scenario }) => [scenario],
  rows: rowsOf,
  describe(result, _, full) {
    const { scenario, fields, relative, runs } = result;
    const { currency, terminals } = scenario;
    const name = nameOf(scenario);
    const verdict = countsVerdict(result, "run");
    const series = seriesOf(result);
    const table = (subjects: Subject[]): Table => ({
      caption: relative ? "Changes from the baseline" : undefined,
      keys: fields.length,
      columns: [
        ...inputColumns(result),
        ...verdict.good
          ? []
          : [{ heading: "Result", values: runs.map(({ status }) => STATUS_WORDS[status]) }],
        ...subjects.map((subject) => ({
          heading: subjectName(scenario, subject),
          unit: runMeasureUnit(subject.measure, currency),
          values: series(subject),
          scaled: subject.measure !== "price" && subject.measure !== "throughput",
          digits: relative ? 4 : 5,
        })),
      ],
    });
    const each = (owner: Owner, ...measures: RunMeasure[]): Subject[] =>
      subjectsOf(scenario, owner, measures, full ? Infinity : MOST_NAMES);
    const region = hasPorts(scenario);
    const whole = [...region ? [] : TOTALS, ...relative ? ["shipperSurplus" as const] : []];
    return {
      title: `${name}: sweep of ${fieldNames(result).join(" and ")}`,
      verdict,
      tables: [
        [...each("terminal", "price"), ...whole.map((measure) => ({ measure }))],
        full ? each("terminal", "utilization") : [],
        region ? each("port", ...TOTALS) : [],
        each("operator", "profit"),
      ].filter((subjects) => subjects.length > 0).map(table),
      warnings: result.warnings,
      notes: [
        ...methodNotes(result),
        ...!full && terminals.length > MOST_NAMES
          ? [phrase`The first ${MOST_NAMES} of each are shown. ${ALL_ROWS} gives them all.`]
          : [],
      ],
    };
  },
};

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
function decisionText({ scenario, decision, counts }: MonteCarlo): string {
  if (!decision) return "";
  const { gain, shareGaining, interval, mean, effects } = decision;
  // A share short of all, or above none, must not round to it.
  const percent = (share: number): string => `${inWords(100 * share, share > 0.995 ? 6 : 3)}%`;
  const [low, high] = interval.map((share) => inWords(100 * share, 3));
  const top = effects[0]?.share > 0 && describeField(scenario, effects[0].field).label;
  return `${subjectName(scenario, gain)} rises in ${percent(shareGaining)} of ${
    counted(counts.equilibrium, "draw")
  } (${low} to ${high}%, allowing for chance). The mean change is ${
    amount(mean, runMeasureUnit(gain.measure, scenario.currency))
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

export const monteCarloKind: Kind<MonteCarlo> = {
  matches: isMonteCarlo,
  parts: ({ scenario, summary }) => [scenario, summary.length > 0 && summary],
  rows: rowsOf,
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
