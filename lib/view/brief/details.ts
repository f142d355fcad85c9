// The tables that a workbook has room for, and a page has not.
import type { Sweep } from "../../analysis/sensitivity/study.ts";
import type { Forecast } from "../../analysis/years/forecast.ts";
import { describeField } from "../../port/scenario/field_words.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { perTeu } from "../format.ts";
import { isSweep, STATUS_WORDS } from "../kinds/analysis/sensitivity.ts";
import {
  hasPorts,
  inputColumns,
  runMeasureUnit,
  seriesOf,
  subjectName,
  subjectsOf,
  TOTALS,
} from "../kinds/analysis/subjects.ts";
import { forecastKind, isForecast } from "../kinds/years/forecast.ts";
import { moneyColumn } from "../measures.ts";
import { filled, type Table, type Value } from "../page.ts";

function runsTable(result: Sweep): Table {
  const { scenario, runs, relative } = result;
  const series = seriesOf(result);
  const subjects = [
    ...[...TOTALS, ...relative ? ["shipperSurplus" as const] : []].map((measure) => ({ measure })),
    ...hasPorts(scenario) ? subjectsOf(scenario, "port", TOTALS) : [],
    ...subjectsOf(scenario, "operator", ["profit"]),
    ...subjectsOf(scenario, "terminal", ["price", "volume", "utilization", "profit"]),
  ];
  return {
    caption: "Every run",
    columns: [
      { heading: "Run", values: runs.map((_, at) => at + 1) },
      ...inputColumns(result),
      { heading: "Result", values: runs.map(({ status }) => STATUS_WORDS[status]) },
      ...subjects.map((subject) => ({
        heading: subjectName(scenario, subject) + (relative ? ", change" : ""),
        unit: runMeasureUnit(subject.measure, scenario.currency),
        values: series(subject),
      })),
    ],
  };
}

function yearsTable(result: Forecast): Table {
  const { currency } = result.scenario;
  const rows = forecastKind.rows(result);
  const values = (key: string): Value[] => rows.map((row) => row[key]);
  return {
    caption: "Every year",
    keys: 2,
    columns: [
      { heading: "Year", values: values("year") },
      { heading: "Terminal", values: values("terminal") },
      { heading: "Equilibrium", values: rows.map(({ status }) => status === "equilibrium") },
      { heading: "Price", unit: perTeu(currency), values: values("price") },
      { heading: "Volume", unit: "TEU/year", values: values("volume") },
      { heading: "Utilization", unit: "%", values: values("utilization"), decimals: 1 },
      moneyColumn("Rent paid", currency, values("rent")),
      moneyColumn("Profit before annuity", currency, values("profit")),
      moneyColumn("Annuity", currency, values("annuity")),
    ],
  };
}

export function detailTables(result: object): Table[] {
  if (isSweep(result)) return [runsTable(result)];
  return isForecast(result) ? [yearsTable(result)] : [];
}

/** Demand as numbers, which a page gives only in a sentence. */
export function demandTable(port: ObservedPort): Table {
  const columns = Object.entries(port.demand).map(([key, value]) => {
    const { label, unit } = describeField(port, `demand.${key}`);
    return { heading: label, unit, values: [value] };
  });
  return {
    sideways: true,
    columns: [{ heading: "Demand", values: ["Value"] }, ...filled(columns)],
  };
}
