// What the displays of forecasts and investments share.
import type { Forecast } from "../../../analysis/years/forecast.ts";
import type { Horizon } from "../../../analysis/years/horizon.ts";
import type { Investment } from "../../../analysis/years/investment.ts";
import type { PresentValues } from "../../../analysis/years/present_values.ts";
import { projectNames } from "../../../analysis/years/projects.ts";
import { indices } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import { type Column, filled, type Page, type Table } from "../../page.ts";

export function percent(share: number): string {
  return `${inWords(100 * share, 3)}%`;
}

export function discountWords(rate: number): string {
  return rate > 0 ? `in present value at ${percent(rate)} a year` : "summed with no discount";
}

export function isRegion({ ports = [] }: PresentValues): boolean {
  return ports.length > 1;
}

/** What grows, with its rates: demand as a whole, or each segment. */
export function growthOf({ growth, growthBySegment }: Horizon): [string, number[]][] {
  return growthBySegment ? Object.entries(growthBySegment) : [["demand", growth]];
}

export function growthNote(horizon: Horizon): string {
  const { growthBySegment } = horizon;
  return growthOf(horizon).map(([name, rates]) => {
    const subject = growthBySegment ? `Demand for ${name}` : "Demand";
    const [least, most] = [Math.min(...rates), Math.max(...rates)];
    return rates.every((rate) => rate === 0)
      ? `${subject} does not grow.`
      : `${subject} grows by ${least < most ? `${percent(least)} to ` : ""}${
        percent(most)
      } a year.`;
  }).join(" ");
}

export function horizonNote(horizon: Horizon): string {
  const { growth, discountRate, inflation } = horizon;
  return [
    "Year 0 is today.",
    growthNote(horizon),
    inflation
      ? `Prices, costs and rents rise by ${
        percent(inflation)
      } a year. Each year's figures are real: they are shown in today's money. Present values count the rise, and the discount rate is nominal.`
      : "Costs and rents are not inflated.",
    discountRate > 0
      ? `Money is discounted at ${percent(discountRate)} a year,`
      : "Money is summed with no discount,",
    `and nothing after year ${growth.length} is counted.`,
  ].join(" ");
}

export function horizonPage(result: Forecast | Investment): Page {
  const { growth, discountRate, projects, scenario: { currency } } = result;
  const growing = growthOf(result);
  const steady = growing.every(([, rates]) => rates.every((rate) => rate === rates[0]));
  const rate = (heading: string, values: number[]): Column => ({ heading, unit: "%", values });
  const tables: Table[] = [{
    columns: filled([
      { heading: "Years", values: [growth.length + 1] },
      ...growing.map(([name, rates]) =>
        rate(`Growth of ${name} a year`, steady ? rates.slice(0, 1) : [])
      ),
      rate("Discount rate", [discountRate]),
      rate("Inflation", result.inflation ? [result.inflation] : []),
    ]),
  }];
  if (!steady) {
    const years = { heading: "Into year", values: indices(growth.length).map((at) => at + 1) };
    tables.push({
      columns: [years, ...growing.map(([name, rates]) => rate(`Growth of ${name}`, rates))],
    });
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
          values: "years" in result ? projects.map(({ opens }) => opens ?? "never") : [],
        },
      ]),
    });
  }
  return { title: "The years ahead", tables };
}
