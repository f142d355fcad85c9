// Sweeps and Monte Carlo. A run with no equilibrium keeps its row, but shows no figures.
import type { MonteCarlo, Spread } from "../../../analysis/sensitivity/monte_carlo.ts";
import type { Run } from "../../../analysis/sensitivity/runs.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { inWords, listed } from "../../../core/words.ts";
import { counted, perYear } from "../../format.ts";
import {
  fieldUnit,
  isOfTerminal,
  type Measure,
  measureName,
  MEASURES,
  measureUnit,
} from "../../measures.ts";
import { type Column, hasLists, type Kind, type Page, type Row, type Table } from "../../page.ts";

const STATUS_WORDS = {
  equilibrium: "equilibrium",
  approximate: "no equilibrium",
  failed: "failed",
};
const MOST_PRICES = 6;

export function isSweep(value: unknown): value is Sweep {
  return hasLists(value, "fields", "runs") && "counts" in (value as object);
}

export function isMonteCarlo(value: unknown): value is MonteCarlo {
  return isSweep(value) && hasLists(value, "summary");
}

/** A run's figure, for the terminal at `place` where it is a terminal's. */
export function figureOf({ status, figures }: Run, measure: Measure, place: number): number | null {
  if (status !== "equilibrium" || !figures) return null;
  return isOfTerminal(measure) ? figures[`${measure}s`][place] : figures[measure];
}

export function countsVerdict({ runs, counts }: Sweep, word: string): NonNullable<Page["verdict"]> {
  const good = counts.equilibrium === runs.length;
  return {
    good,
    text:
      `${counted(runs.length, word)}: ${inWords(counts.equilibrium)} with a checked equilibrium, ` +
      `${inWords(counts.approximate)} with none found, ${inWords(counts.failed)} failed.`,
  };
}

/** The warnings that a figure must carry, since they decide its values. */
export function decidingWarnings({ warnings }: Sweep): string[] {
  const codes = ["atBound", "multipleEquilibria", "demandNotUnique", "noEffect"];
  return warnings.filter(({ code }) => codes.includes(code)).map(({ message }) => message);
}

/** The spreads worth showing: shippers' surplus has a meaning only as a change. */
export function shownSpreads({ summary, relative }: MonteCarlo): (Spread & { measure: Measure })[] {
  return summary.filter(({ measure }) => relative || measure !== "shipperSurplus")
    .map((spread) => ({ ...spread, measure: spread.measure as Measure }));
}

function rowsOf({ scenario, fields, relative, runs }: Sweep): Row[] {
  const keys = MEASURES.map((measure) => relative ? `${measure}Change` : measure);
  return runs.flatMap((run, at) =>
    scenario.terminals.map(({ name }, place) => {
      const row: Row = { run: at + 1 };
      fields.forEach((field, index) => row[field] = run.inputs[index]);
      Object.assign(row, { status: run.status, terminal: name });
      MEASURES.forEach((measure, index) => row[keys[index]] = figureOf(run, measure, place));
      return Object.assign(row, { warnings: run.warnings.join(" "), message: run.message });
    })
  );
}

export const sweepKind: Kind<Sweep> = {
  matches: isSweep,
  parts: ({ scenario }) => [scenario],
  rows: rowsOf,
  describe(result) {
    const { scenario: { name = "Port", currency, terminals }, fields, relative, runs } = result;
    const column = (heading: string, measure: Measure, place: number = 0): Column => ({
      heading,
      unit: measureUnit(measure, currency),
      values: runs.map((run) => figureOf(run, measure, place)),
      scaled: measure !== "price" && measure !== "throughput",
      digits: relative ? 4 : 5,
    });
    const totals: Measure[] = [
      "throughput",
      "portProfit",
      "rentRevenue",
      ...relative ? ["shipperSurplus" as const] : [],
    ];
    const verdict = countsVerdict(result, "run");
    const columns = [
      ...fields.map((field, at) => (
        {
          heading: field,
          unit: fieldUnit(field, currency),
          values: runs.map(({ inputs }) => inputs[at]),
        }
      )),
      ...verdict.good
        ? []
        : [{ heading: "Result", values: runs.map(({ status }) => STATUS_WORDS[status]) }],
      ...terminals.slice(0, MOST_PRICES).map((one, at) =>
        column(`Price of ${one.name}`, "price", at)
      ),
      ...totals.map((measure) => column(measureName(measure), measure)),
    ];
    return {
      title: `${name}: sweep of ${fields.join(" and ")}`,
      verdict,
      tables: [{ caption: relative ? "Changes from the baseline" : undefined, columns }],
      warnings: result.warnings,
      notes: terminals.length > MOST_PRICES
        ? [`The first ${MOST_PRICES} terminals' prices are shown. tidy(result) gives them all.`]
        : [],
    };
  },
};

function spreadTables(result: MonteCarlo): Table[] {
  const { scenario: { currency }, relative } = result;
  const byUnit = Map.groupBy(shownSpreads(result), ({ measure }) => measureUnit(measure, currency));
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
          values: rows.map(({ measure, terminal }) =>
            measureName(measure) + (terminal === null ? "" : ` of ${terminal}`)
          ),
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

export const monteCarloKind: Kind<MonteCarlo> = {
  matches: isMonteCarlo,
  parts: ({ scenario, summary }) => [scenario, summary.length > 0 && summary],
  rows: rowsOf,
  describe: (result) => ({
    title: `${result.scenario.name ?? "Port"}: Monte Carlo over ${listed(result.fields)}`,
    verdict: countsVerdict(result, "draw"),
    tables: spreadTables(result),
    warnings: result.warnings,
    notes: [`The figures cover the draws with an equilibrium. Seed ${result.seed}.`],
  }),
};
