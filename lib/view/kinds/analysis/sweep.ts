// A sweep: the figures of each run, beside its inputs.
import {
  namesOf,
  type Owner,
  type RunMeasure,
  segmentSubjects,
  serviceSubjects,
  type Subject,
} from "../../../analysis/sensitivity/figures.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { phrase } from "../../../core/phrase.ts";
import { describeField } from "../../../port/scenario/field_words.ts";
import { nameOf } from "../../labels.ts";
import { ALL_ROWS, type Finding, type Kind, type Table } from "../../page.ts";
import { byPort, extremes, joined, rangeWords, rounded, settledFinding } from "../findings.ts";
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
  statusWords,
  usableCount,
} from "./runs.ts";
import {
  fieldNames,
  hasPorts,
  incomeSubjects,
  inputColumns,
  runMeasureUnit,
  seriesOf,
  subjectName,
  subjectsOf,
  TOTALS,
} from "./subjects.ts";

const MOST_NAMES = 6;

function sweepFinding(result: Sweep): Finding {
  const { scenario, fields, runs } = result;
  if (usableCount(result) === 0) return noneFound(result, "run");
  const [series, names] = [seriesOf(result), fieldNames(result)];
  const range = (measure: RunMeasure, port?: string): string => {
    const all = series({ measure, port });
    const places = [...all.keys()].filter((at) => all[at] !== null);
    const values = places.map((at) => all[at]!);
    const words = rangeWords(values, runMeasureUnit(measure, scenario.currency));
    const { inputs } = runs[places[extremes(values)[1]]];
    const where = fields.map((field, at) =>
      `"${names[at]}" is ${rounded(inputs[at], describeField(scenario, field).unit)}`
    );
    return `${figureName(result, { measure, port })} ` +
      (words.startsWith("from")
        ? `ranges ${words}, highest where ${joined(where)}.`
        : `is ${words}.`);
  };
  const sentences = (port?: string): string =>
    settledFinding(
      series({ measure: "rentRevenue", port }).some(Boolean) && range("rentRevenue", port),
      range("portProfit", port),
      port === undefined && range("throughput"),
    ).sentences.join(" ");
  return settledFinding(
    `These figures are over ${covered(result, "run")}.`,
    ...hasPorts(scenario)
      ? [...byPort(namesOf(scenario, "port"), sentences), range("throughput")]
      : [sentences()],
  );
}

export const sweepKind: Kind<Sweep> = {
  matches: isSweep,
  finding: sweepFinding,
  inputs: runInputs,
  details: (result) => [runsTable(result)],
  parts: ({ scenario }) => [scenario],
  rows: runRows,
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
        ...verdict.good ? [] : [{ heading: "Result", values: runs.map(statusWords) }],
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
        [
          ...scenario.segments
            ? serviceSubjects(scenario, "price", full ? Infinity : MOST_NAMES)
            : each("terminal", "price"),
          ...whole.map((measure) => ({ measure })),
        ],
        [
          ...segmentSubjects(scenario, "throughput"),
          ...relative ? segmentSubjects(scenario, "shipperSurplus") : [],
        ],
        full ? each("terminal", "utilization") : [],
        region ? each("port", ...TOTALS) : [],
        each("operator", "profit"),
        incomeSubjects(result, full ? Infinity : MOST_NAMES),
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
