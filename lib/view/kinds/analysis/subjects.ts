// The words and units of the figures in sweeps and Monte Carlo.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import {
  namesOf,
  type Owner,
  readersOf,
  type RunMeasure,
  type Subject,
} from "../../../analysis/sensitivity/figures.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import type { Scenario } from "../../../port/scenario/scenario.ts";
import { perYear } from "../../format.ts";
import { measureName, measureUnit } from "../../measures.ts";
import type { Column } from "../../page.ts";
import { serviceLabel } from "../../../port/scenario/segments.ts";
import { priceWord } from "../port/segments.ts";

export const TOTALS: readonly RunMeasure[] = ["throughput", "portProfit", "rentRevenue"];

export function hasPorts(scenario: Scenario): boolean {
  return namesOf(scenario, "port").length > 1;
}

/** Every measure for each of the first `most` terminals, ports or operators. */
export function subjectsOf(
  scenario: Scenario,
  owner: Owner,
  measures: readonly RunMeasure[],
  most: number = Infinity,
): Subject[] {
  return namesOf(scenario, owner).slice(0, most)
    .flatMap((name) => measures.map((measure) => ({ measure, [owner]: name })));
}

/** Each holder's income, where the runs have shareholders. */
export function incomeSubjects({ scenario, runs }: Sweep, most?: number): Subject[] {
  return runs.some(({ figures }) => figures?.holders)
    ? subjectsOf(scenario, "holder", ["profit"], most)
    : [];
}

export function ownerName(
  { terminal, port, operator, holder, segment }: Subject,
): string | undefined {
  return terminal ? serviceLabel(terminal, segment) : port ?? operator ?? holder ?? segment;
}

export function runMeasureName(measure: RunMeasure): string {
  if (measure === "utilization") return "Utilization";
  return measure === "welfare" ? "Welfare" : measureName(measure);
}

/** With `"%"`, values are fractions. */
export function runMeasureUnit(measure: RunMeasure, currency: string | undefined): string {
  if (measure === "utilization") return "%";
  return measure === "welfare" ? perYear(currency) : measureUnit(measure, currency);
}

/** Such as "Price of K". A total over several ports says that it is one. */
export function subjectName(scenario: Scenario, subject: Subject): string {
  const { measure, operator } = subject;
  const owner = ownerName(subject);
  if (subject.holder !== undefined) return `Income of ${owner}`;
  const name = measure === "rentRevenue" && operator
    ? "Rent"
    : measure === "price" && !subject.segment
    ? priceWord(scenario)
    : runMeasureName(measure);
  if (owner !== undefined) return `${name} of ${owner}`;
  if (!hasPorts(scenario) || measure === "shipperSurplus" || measure === "welfare") return name;
  return measure === "rentRevenue" ? "Rent to all landlords" : `${name} of all ports`;
}

/** The fields as they read inside a title. */
export function fieldNames({ scenario, fields }: Sweep): string[] {
  return fields.map((field) => {
    const { label } = describeField(scenario, field);
    return field.startsWith("terminals") && !field.startsWith("terminals.*")
      ? label
      : lowered(label);
  });
}

/** A column for each varied field, with its value in each run. */
export function inputColumns({ scenario, fields, runs }: Sweep): Column[] {
  return fields.map((field, at) => {
    const { label, unit } = describeField(scenario, field);
    return { heading: label, unit, values: runs.map(({ inputs }) => inputs[at]) };
  });
}

/** Gives a subject's figure in each run, which is `null` where there is no equilibrium. */
export function seriesOf({ scenario, runs }: Sweep): (subject: Subject) => (number | null)[] {
  const readerOf = readersOf(scenario);
  return (subject) => {
    const read = readerOf(subject);
    return runs.map((run) => {
      const value = isUsable(run) && run.figures ? read(run.figures) : NaN;
      return Number.isNaN(value) ? null : value;
    });
  };
}
