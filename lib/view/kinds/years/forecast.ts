// A forecast: when each terminal is full, what the years are worth, and each year's figures.
import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import { isMixed } from "../../../analysis/caveats.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import type { Forecast, ForecastYear } from "../../../analysis/years/forecast.ts";
import { yearsInWords } from "../../../analysis/years/yearly_warnings.ts";
import { indices } from "../../../core/numbers.ts";
import { phrase } from "../../../core/phrase.ts";
import { inWords, listed } from "../../../core/words.ts";
import { amount, perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { inOneScale, moneyColumn, percentColumn } from "../../measures.ts";
import {
  ALL_ROWS,
  type Column,
  filled,
  type Finding,
  hasLists,
  type Kind,
  type Page,
  type Table,
  type Value,
} from "../../page.ts";
import { changesPage } from "../analysis/changes.ts";
import {
  byPort,
  joined,
  moves,
  rounded,
  roundedPercent,
  settledFinding,
  unsettledFinding,
} from "../findings.ts";
import { figureIn, meanPrice, outcomeKind, priceCaveat } from "../port/outcome.ts";
import { discountWords, horizonNote, horizonPage, isRegion, percent } from "./horizon.ts";
import { meanPriceNotes, priceWord } from "../port/segments.ts";

const MOST_PRICES = 6;

export function isForecast(value: unknown): value is Forecast {
  return hasLists(value, "years", "fullIn", "presentValues");
}

export function forecastVerdict(result: Forecast): NonNullable<Page["verdict"]> {
  const { years, terminals, fullIn, utilization } = result;
  const unsettled = years.filter((year) => !isUsable(year)).map(({ year }) => year);
  const mixed = years.filter((year) => isUsable(year) && isMixed(year)).map(({ year }) => year);
  const near = result.status === "equilibrium" ? "" : " or a near one";
  const first = Math.min(...fullIn.map((year) => year ?? Infinity));
  const limit = `above ${percent(utilization)} of capacity`;
  return {
    good: unsettled.length === 0,
    text: [
      unsettled.length > 0
        ? `No equilibrium was found in ${
          yearsInWords(unsettled)
        }, where the nearest prices stand in.`
        : `Every year is a checked equilibrium${near}.`,
      ...mixed.length > 0
        ? [`In ${yearsInWords(mixed)}, figures are means over prices drawn by chance.`]
        : [],
      first === Infinity
        ? `No terminal goes ${limit}.`
        : `First ${limit}: ${listed(terminals.filter((_, at) => fullIn[at] === first))}, ${
          first === 0 ? "today" : `in year ${first}`
        }.`,
    ].join(" "),
  };
}

function terminalTable(result: Forecast, full?: boolean): Table {
  const { years, terminals, fullIn, presentValues, scenario: { currency } } = result;
  const ends = (name: string, key: "prices" | "utilization", style: Partial<Column>): Column[] =>
    [...new Set([years[0], years[years.length - 1]])].map((year) => ({
      heading: `${name} in year ${year.year}`,
      values: terminals.map((terminal) => figureIn(year, terminal, key)),
      ...style,
    }));
  return {
    columns: [
      { heading: "Terminal", values: terminals },
      { heading: "Full in year", values: fullIn.map((year) => year ?? "no") },
      ...ends("Utilization", "utilization", { unit: "%", digits: 3 }),
      ...ends(priceWord(result.scenario), "prices", { unit: perTeu(currency) }),
      ...full
        ? [
          percentColumn(
            `${priceWord(result.scenario)} change`,
            terminals.map((name) =>
              change(figureIn(years[0], name, "prices"), figureIn(years.at(-1)!, name, "prices"))
            ),
          ),
        ]
        : [],
      inOneScale(currency, presentValues)(
        result.discountRate > 0 ? "Present value of profit" : "Sum of profit",
        presentValues,
      ),
    ],
  };
}

function groupTables(result: Forecast): Table[] {
  const { ports = [], operators = [], holders = [], scenario, years } = result;
  const whole = { ...result, name: nameOf(scenario) };
  const money = inOneScale(scenario.currency, [result.portProfit, result.rentRevenue]);
  const places = isRegion(result) ? ports : [whole];
  // After a merger, an operator's value is not the sum of its terminals' values.
  const lives = operators.map(({ name }) =>
    years.filter((one) => one.operators?.some((own) => own.name === name)).map(({ year }) => year)
  );
  return [{
    caption: result.discountRate > 0 ? "Present values" : "Sums with no discount",
    columns: [
      { heading: "Port", values: places.map(({ name }) => name) },
      money("Port profit", places.map(({ portProfit }) => portProfit)),
      money("Landlord's revenue", places.map(({ rentRevenue }) => rentRevenue)),
      ...result.annuities ? [money("Annuities", places.map(({ annuities }) => annuities))] : [],
    ],
  }, {
    columns: [
      { heading: "Operator", values: operators.map(({ name }) => name) },
      money("Profit", operators.map(({ profit }) => profit)),
      ...lives.some(({ length }) => length < years.length)
        ? [{ heading: "Earned in", values: lives.map((life) => yearsInWords(life)) }]
        : [],
    ],
  }, {
    columns: [
      { heading: "Holder", values: holders.map(({ name }) => name) },
      money("Income, with stakes", holders.map(({ income }) => income)),
    ],
  }].filter(({ columns }) => columns[0].values.length > 0);
}

/** The segments of any year. */
export function segmentsIn({ years }: Forecast): string[] {
  return [...new Set(years.flatMap(({ segments = [] }) => segments.map(({ name }) => name)))];
}

function yearTables(result: Forecast, full?: boolean): Table[] {
  const { years, terminals, ports = [], status, scenario: { currency } } = result;
  const most = full ? Infinity : MOST_PRICES;
  const volume = (heading: string, of: (year: ForecastYear) => number | undefined): Column => (
    { heading, unit: "TEU/year", values: years.map(of) }
  );
  const totals = isRegion(result)
    ? ports.slice(0, most).map(({ name }) =>
      volume(name, (year) => year.ports?.find((port) => port.name === name)?.throughput)
    )
    : [
      volume("Throughput", ({ throughput }) => throughput),
      moneyColumn("Landlord's revenue", currency, years.map(({ rentRevenue }) => rentRevenue)),
    ];
  const each = (key: "prices" | "utilization", lead: string, style: Partial<Column>): Column[] =>
    terminals.slice(0, most).map((name) => (
      { heading: lead + name, values: years.map((year) => figureIn(year, name, key)), ...style }
    ));
  const price = { unit: perTeu(currency), digits: 4 };
  const keys: Column[] = [{ heading: "Year", values: indices(years.length) }];
  if (full && status !== "equilibrium") {
    keys.push({ heading: "Equilibrium", values: years.map((one) => one.status === "equilibrium") });
  }
  const table = (columns: Column[], caption?: string): Table => (
    { caption, limit: years.length, keys: keys.length, columns: [...keys, ...columns] }
  );
  const segments = segmentsIn(result).map((segment) =>
    table([
      volume(
        "Throughput",
        (year) => year.segments?.find(({ name }) => name === segment)?.throughput,
      ),
      ...filled(terminals.map((name) => ({
        heading: `Price of ${name}`,
        values: years.map((year) => figureIn(year, name, "prices", segment)),
        ...price,
      }))).slice(0, most),
    ], `${segment} by year`)
  );
  const word = priceWord(result.scenario);
  if (!full) {
    return [
      table([...totals, ...segments.length > 0 ? [] : each("prices", "Price of ", price)]),
      ...segments,
    ];
  }
  return [
    table(totals, "Totals by year"),
    table(each("prices", "", price), `${word}s by year`),
    ...segments,
    table(each("utilization", "", { unit: "%", decimals: 1 }), "Utilization by year"),
  ];
}

function forecastFinding(result: Forecast): Finding {
  const { years, terminals, fullIn, utilization, discountRate, scenario: { currency } } = result;
  const failed = years.filter((year) => !isUsable(year)).map(({ year }) => year);
  if (failed.length > 0) {
    return unsettledFinding(
      `No equilibrium was found in ${yearsInWords(failed)}.`,
      "The figures for then rest on prices that would not hold, and so do the present values and " +
        "the years in which terminals are full.",
    );
  }
  const [first, last] = [years[0], years.at(-1)!];
  const soonest = Math.min(...fullIn.map((year) => year ?? Infinity));
  const limit = `above ${roundedPercent(utilization)} of capacity`;
  const region = isRegion(result);
  const whose = region ? "the whole region's" : "the port's";
  const worth = (
    { portProfit, rentRevenue }: Pick<Forecast, "portProfit" | "rentRevenue">,
  ): string =>
    `${discountWords(discountRate)}, its landlord gets ${
      rounded(rentRevenue, currency)
    } and its terminals keep ` +
    `${rounded(portProfit - rentRevenue, currency)}${result.annuities ? " before annuities" : ""}.`;
  const cargo = (port: string): string => {
    const [from, to] = [first, last].map(({ ports }) =>
      ports?.find(({ name }) => name === port)?.throughput ?? 0
    );
    return last === first
      ? `is ${rounded(from, "TEU/year")}`
      : `${moves(change(from, to), "TEU/year")} by year ${last.year}`;
  };
  return settledFinding(
    priceCaveat(...years) +
      (last === first
        ? `${whose} throughput is ${rounded(first.throughput, "TEU/year")} today.`
        : `by year ${last.year}, ${whose} throughput ${
          moves(change(first.throughput, last.throughput), "TEU/year")
        }, and its mean price ${
          moves(change(meanPrice(first), meanPrice(last)), perTeu(currency))
        }.`),
    ...region
      ? byPort(
        result.ports!,
        (port) => `in ${port.name}, cargo ${cargo(port.name)}; ${worth(port)}`,
      )
      : [worth(result)],
    soonest === Infinity
      ? `No terminal goes ${limit}.`
      : `First ${limit}: ${joined(terminals.filter((_, at) => fullIn[at] === soonest))}, ${
        soonest === 0 ? "today" : `in year ${soonest}`
      }.`,
  );
}

function everyYearTable(result: Forecast): Table {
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
      { heading: priceWord(result.scenario), unit: perTeu(currency), values: values("price") },
      { heading: "Volume", unit: "TEU/year", values: values("volume") },
      ...segmentsIn(result).flatMap((name) => [
        { heading: `${name} price`, unit: perTeu(currency), values: values(`${name} price`) },
        { heading: `${name} volume`, unit: "TEU/year", values: values(`${name} volume`) },
      ]),
      { heading: "Utilization", unit: "%", values: values("utilization"), decimals: 1 },
      moneyColumn("Rent paid", currency, values("rent")),
      moneyColumn("Profit before annuity", currency, values("profit")),
      moneyColumn("Annuity", currency, values("annuity")),
    ],
  };
}

export const forecastKind: Kind<Forecast> = {
  matches: isForecast,
  finding: forecastFinding,
  inputs(result) {
    const { scenario, years, changedIn } = result;
    const changes = changedIn.map((year) =>
      changesPage(
        `What changes in year ${year}, with its growth and projects`,
        years[year - 1]?.scenario ?? scenario,
        years[year].scenario,
      )
    );
    return { port: scenario, further: [horizonPage(result), ...changes] };
  },
  details: (result) => [everyYearTable(result)],
  parts: ({ scenario, years }) => [scenario, ...years],
  rows({ years, terminals, presentValues, fullIn }) {
    const places = new Map(terminals.map((name, at) => [name, at]));
    return years.flatMap((year) =>
      outcomeKind.rows(year).map((row, at) => {
        const place = places.get(year.scenario.terminals[at].name)!;
        const over = { presentValue: presentValues[place], fullIn: fullIn[place] };
        const { bestResponse: _, ...figures } = row;
        const annuity = year.annuities[at];
        return { year: year.year, status: year.status, ...figures, annuity, ...over };
      })
    );
  },
  describe(result, _, full) {
    const { scenario: { currency }, years, terminals, projects } = result;
    const name = nameOf(result.scenario);
    const opened = projects.map(({ name, terminal, capacity, cost, opens }) =>
      `${name ?? terminal} (${inWords(capacity)} TEU for ${amount(cost, currency)}) ` +
      (opens === null ? "never" : `in year ${opens}`)
    );
    return {
      title: `${name}: forecast for ${yearsInWords(indices(years.length))}`,
      verdict: forecastVerdict(result),
      tables: [terminalTable(result, full), ...groupTables(result), ...yearTables(result, full)],
      warnings: result.warnings,
      notes: [
        horizonNote(result),
        ...meanPriceNotes(result.scenario),
        ...result.changedIn.length > 0
          ? [`Changes take effect in ${yearsInWords(result.changedIn)}.`]
          : [],
        ...opened.length > 0
          ? [`Projects open: ${listed(opened)}. Totals of profit are after annuities.`]
          : [],
        ...!full && terminals.length > MOST_PRICES
          ? [
            phrase`The first ${MOST_PRICES} terminals' years are shown. ${ALL_ROWS} gives them all.`,
          ]
          : [],
      ],
    };
  },
};
