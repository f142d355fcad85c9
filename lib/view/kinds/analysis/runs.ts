// What sweeps and Monte Carlo share. A run with no equilibrium keeps its row, but shows no figures.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import type { Run } from "../../../analysis/sensitivity/runs.ts";
import {
  type RunMeasure,
  segmentSubjects,
  serviceSubjects,
  type Subject,
} from "../../../analysis/sensitivity/figures.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { inWords } from "../../../core/words.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import { counted } from "../../format.ts";
import {
  checkRowCount,
  type Column,
  type Finding,
  hasLists,
  type Inputs,
  type Page,
  type Row,
  type Table,
} from "../../page.ts";
import { unsettledFinding } from "../findings.ts";
import {
  hasPorts,
  incomeSubjects,
  inputColumns,
  runMeasureUnit,
  seriesOf,
  subjectName,
  subjectsOf,
  TOTALS,
} from "./subjects.ts";

const STATUS_WORDS = {
  equilibrium: "equilibrium",
  approximate: "no equilibrium",
  failed: "failed",
};

export function isSweep(value: unknown): value is Sweep {
  return hasLists(value, "fields", "runs") && "counts" in (value as object);
}

export function statusWords(run: Run): string {
  return run.status === "approximate" && isUsable(run)
    ? "near equilibrium"
    : STATUS_WORDS[run.status];
}

/** The runs that count in every summary: those at an equilibrium, pure or mixed, or near one. */
export function usableCount({ runs }: Sweep): number {
  return runs.filter(isUsable).length;
}

export function countsVerdict(result: Sweep, word: string): NonNullable<Page["verdict"]> {
  const { runs, counts } = result;
  const good = counts.equilibrium === runs.length;
  const near = usableCount(result) - counts.equilibrium;
  return {
    good,
    text:
      `${counted(runs.length, word)}: ${inWords(counts.equilibrium)} with a checked equilibrium, ` +
      (near > 0 ? `${inWords(near)} near one in mixed prices, ` : "") +
      `${inWords(counts.approximate - near)} with none found, ${inWords(counts.failed)} failed.`,
  };
}

export function methodNotes({ recalibrated }: Sweep): string[] {
  const note =
    "Each run is calibrated afresh: demand and costs are fitted to today's prices and volumes.";
  return recalibrated ? [note] : [];
}

export function runRows(result: Sweep): Row[] {
  const { scenario, fields, relative, runs } = result;
  const named = (key: "port" | "operator"): boolean => scenario.terminals.some((one) => one[key]);
  checkRowCount(
    runs.length * scenario.terminals.length,
    fields.length + 13 + 2 * (scenario.segments?.length ?? 0) + (named("port") ? 4 : 0) +
      (named("operator") ? 3 : 0) -
      Number(hasPorts(scenario)),
    "Read its runs, or take some of them: tidy({ ...result, runs: result.runs.slice(0, 100) }).",
  );
  const series = seriesOf(result);
  const staked = incomeSubjects(result).length > 0;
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
      ...scenario.segments?.flatMap(({ name: segment }) =>
        columns({ terminal: name, segment }, "", "price", "volume").map((one) => ({
          ...one,
          key: `${segment} ${one.key}`,
        }))
      ) ?? [],
      ...totals,
      ...port ? columns({ port }, "OfPort", "throughput", "rentRevenue", "portProfit") : [],
      ...operator ? columns({ operator }, "OfOperator", "throughput", "profit") : [],
      ...staked ? columns({ holder: operator ?? name }, "OfOperatorWithStakes", "profit") : [],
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

export function runsTable(result: Sweep): Table {
  const { scenario, runs, relative } = result;
  const series = seriesOf(result);
  const subjects = [
    ...[...TOTALS, ...relative ? ["shipperSurplus" as const] : []].map((measure) => ({ measure }))
      .filter(({ measure }) => measure !== "rentRevenue" || !hasPorts(scenario)),
    ...hasPorts(scenario) ? subjectsOf(scenario, "port", TOTALS) : [],
    ...subjectsOf(scenario, "operator", ["profit"]),
    ...incomeSubjects(result),
    ...subjectsOf(scenario, "terminal", ["price", "volume", "utilization", "profit"]),
    ...segmentSubjects(scenario, "throughput"),
    ...serviceSubjects(scenario, "price"),
    ...serviceSubjects(scenario, "volume"),
  ];
  return {
    caption: "Every run",
    columns: [
      { heading: "Run", values: runs.map((_, at) => at + 1) },
      ...inputColumns(result),
      { heading: "Result", values: runs.map(statusWords) },
      ...subjects.map((subject) => ({
        heading: subjectName(scenario, subject) + (relative ? ", change" : ""),
        unit: runMeasureUnit(subject.measure, scenario.currency),
        values: series(subject),
      })),
    ],
  };
}

export function noneFound({ runs }: Sweep, word: string): Finding {
  return unsettledFinding(
    `No equilibrium was found in ${counted(runs.length, word)}.`,
    "So there is no figure to report.",
  );
}

/** Such as "the 90 of 100 draws that have an equilibrium". */
export function covered(result: Sweep, word: string): string {
  const { runs } = result;
  const usable = usableCount(result);
  return usable === runs.length
    ? counted(runs.length, word)
    : `the ${inWords(usable)} of ${counted(runs.length, word)} with an equilibrium`;
}

export function figureName({ scenario, relative }: Sweep, subject: Subject): string {
  return `${relative ? "the change in " : ""}${lowered(subjectName(scenario, subject))}`;
}

function variedPage({ scenario, fields, runs, relative }: Sweep): Page {
  const columns = fields.map((field, at): Column => {
    const { label, unit } = describeField(scenario, field);
    const sorted = runs.map(({ inputs }) => inputs[at]).sort((one, other) => one - other);
    const middle = (sorted[sorted.length >> 1] + sorted[sorted.length - 1 >> 1]) / 2;
    return { heading: label, unit, values: [sorted[0], middle, sorted.at(-1)] };
  });
  return {
    title: "What was varied",
    lead: relative ? ["Changes are from a baseline, which the result does not hold."] : [],
    tables: [{
      sideways: true,
      columns: [{ heading: "Input", values: ["Lowest", "Median", "Highest"] }, ...columns],
    }],
  };
}

export function runInputs(result: Sweep): Inputs {
  return { port: result.scenario, further: [variedPage(result)] };
}
