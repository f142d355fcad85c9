// What a result rests on: its port, and whatever was changed, varied or planned.
import type { Comparison } from "../../analysis/compare.ts";
import { differences } from "../../analysis/comparison/differences.ts";
import type { Sweep } from "../../analysis/sensitivity/study.ts";
import type { Forecast } from "../../analysis/years/forecast.ts";
import type { Investment } from "../../analysis/years/investment.ts";
import { projectNames } from "../../analysis/years/projects.ts";
import { indices } from "../../core/numbers.ts";
import { describeField } from "../../port/scenario/field_words.ts";
import type { ObservedPort, Scenario } from "../../port/scenario/scenario.ts";
import { isComparison } from "../kinds/analysis/comparison.ts";
import { isDesign } from "../kinds/analysis/design.ts";
import { isOptionComparison } from "../kinds/analysis/options.ts";
import { isSweep } from "../kinds/analysis/sensitivity.ts";
import { isOutcome } from "../kinds/port/outcome.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { isForecast } from "../kinds/years/forecast.ts";
import { isInvestment } from "../kinds/years/investment.ts";
import { type Column, filled, type Page, type Table } from "../page.ts";

export interface Inputs {
  /** As it is before any change. A game has none. */
  port?: ObservedPort;
  /** Each has a title, and sentences in its `lead` or tables. */
  further: Page[];
}

/** The changes in sentences, and the tables of any terminal that opens. */
function changesPage(title: string, before: Scenario, after: Scenario): Page {
  const known = new Set(before.terminals.map(({ name }) => name));
  const terminals = after.terminals.filter(({ name }) => !known.has(name));
  const lead = differences(before, after);
  return {
    title,
    lead: lead.length > 0 ? lead : ["No input differs."],
    tables: terminals.length > 0
      ? scenarioKind.describe({ ...after, terminals, coalitions: [] }, undefined).tables
      : [],
  };
}

function changesOf(title: string, { before, after }: Comparison): Page {
  return changesPage(title, before.scenario, after.scenario);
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

function horizonPage(result: Forecast | Investment): Page {
  const { growth, discountRate, projects, scenario: { currency } } = result;
  const steady = growth.every((rate) => rate === growth[0]);
  const rate = (heading: string, values: number[]): Column => ({ heading, unit: "%", values });
  const tables: Table[] = [{
    columns: filled([
      { heading: "Years", values: [growth.length + 1] },
      rate("Growth of demand a year", steady ? growth.slice(0, 1) : []),
      rate("Discount rate", [discountRate]),
    ]),
  }];
  if (!steady) {
    const years = { heading: "Into year", values: indices(growth.length).map((at) => at + 1) };
    tables.push({ columns: [years, rate("Growth of demand", [...growth])] });
  }
  if (projects.length > 0) {
    tables.push({
      columns: filled([
        { heading: "Project", values: projectNames(projects) },
        { heading: "Terminal", values: projects.map(({ terminal }) => terminal) },
        { heading: "Adds", unit: "TEU/year", values: projects.map(({ capacity }) => capacity) },
        { heading: "Berths", values: projects.map(({ berths }) => berths) },
        { heading: "Cost", unit: currency, values: projects.map(({ cost }) => cost), scaled: true },
        { heading: "Life", unit: "years", values: projects.map(({ life }) => life) },
        {
          heading: "Opens in year",
          values: isForecast(result) ? projects.map(({ opens }) => opens ?? "never") : [],
        },
      ]),
    });
  }
  return { title: "The years ahead", tables };
}

export function inputsOf(result: object): Inputs {
  if (isComparison(result)) {
    return { port: result.before.scenario, further: [changesOf("What changes", result)] };
  }
  if (isOptionComparison(result)) {
    const further = result.options.map((one) => changesOf(`What changes: ${one.name}`, one));
    return { port: result.baseline.scenario, further };
  }
  if (isDesign(result)) return { port: result.today.scenario, further: [] };
  if (isSweep(result)) return { port: result.scenario, further: [variedPage(result)] };
  if (isInvestment(result)) return { port: result.scenario, further: [horizonPage(result)] };
  if (isForecast(result)) {
    const { scenario, years, changedIn } = result;
    const changes = changedIn.map((year) =>
      changesPage(
        `What changes in year ${year}, with its growth and projects`,
        years[year - 1]?.scenario ?? scenario,
        years[year].scenario,
      )
    );
    return { port: scenario, further: [horizonPage(result), ...changes] };
  }
  const holder = Array.isArray(result) && isOutcome(result[0]) ? result[0] : result;
  const port = "scenario" in holder ? holder.scenario as object : holder;
  return { port: scenarioKind.matches(port) ? port as ObservedPort : undefined, further: [] };
}
