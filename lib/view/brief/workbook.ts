// Results as a workbook: the findings, a sheet a table, the warnings, and the inputs.
import writeExcelFile from "write-excel-file/node";
import { InputError } from "../../core/errors.ts";
import { widthOf } from "../../core/lines.ts";
import { clamp } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { describeField } from "../../port/scenario/field_words.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { isFigure } from "../figure/figure.ts";
import { kindOf } from "../kinds.ts";
import { scenarioKind } from "../kinds/port/scenario.ts";
import { filled, type Page, type Table } from "../page.ts";
import { type Cells, cellsOf, textCell } from "./cells.ts";
import { inFile, type Origin, type Part, partsOf, UNSETTLED, warningsOf } from "./contents.ts";

interface Sheet {
  name: string;
  data: Cells;
  /** Of each column, in characters. */
  widths: number[];
  /** How many columns stay in view, beside the first row. */
  keys?: number;
}

const MOST_CELLS = 1_000_000;
const MOST_COLUMNS = 16_384;
const LONGEST_NAME = 26;
const PROSE_WIDTH = 110;
const LINE_HEIGHT = 15;

const title = (text: string): Cells[number] => [textCell(text, { fontWeight: "bold" })];

function prose(text: string): Cells[number] {
  // Not every program fits a row to its text.
  const height = Math.min(400, LINE_HEIGHT * Math.ceil(widthOf(text) / PROSE_WIDTH));
  return [textCell(text, { wrap: true, alignVertical: "top", height })];
}

/** Headings wrap, and a sentence alone in its row runs on over the empty cells. */
function widthsOf(data: Cells): number[] {
  const widths: number[] = [];
  for (const row of data.filter(({ length }) => length > 1)) {
    row.forEach((cell, at) => {
      const { value = "", wrap } = cell ?? {};
      const text = typeof value === "number" ? `${inWords(Math.round(value))}.00` : String(value);
      widths[at] = clamp(widthOf(text) / (wrap ? 2 : 1) + 3, widths[at] ?? 14, 60);
    });
  }
  return widths;
}

function checkSize(tables: Table[]): void {
  const cells = tables.reduce(
    (all, { columns }) => all + columns.length * columns[0].values.length,
    0,
  );
  const wide = tables.some(({ columns, sideways }) => !sideways && columns.length > MOST_COLUMNS);
  if (cells <= MOST_CELLS && !wide) return;
  throw new InputError(
    `A workbook takes ${inWords(MOST_CELLS)} figures in ${
      inWords(MOST_COLUMNS)
    } columns at most, ` +
      `and this one has ${wide ? "more columns" : inWords(cells)}. Save the result as .csv.`,
  );
}

function tablesOf({ page, result }: Part): Table[] {
  return [...page.tables, ...kindOf(result).details?.(result) ?? []].filter(({ columns }) =>
    columns.length > 0
  );
}

function tableSheet(table: Table, number: string, unsettled?: boolean): Sheet {
  const data = cellsOf(table);
  const foot = [...unsettled ? [UNSETTLED] : [], ...table.caption ? [table.caption] : []];
  const name = number + (table.caption ?? table.columns[0].heading);
  return {
    name,
    data: [
      ...data,
      // A caption is lost unless it fits the sheet's name.
      ...foot.filter((text) => text === UNSETTLED || name.length > LONGEST_NAME)
        .flatMap((text) => [[], title(text)]),
    ],
    widths: widthsOf(data),
    keys: table.keys ?? 1,
  };
}

function findingRows(part: Part): Cells {
  const { finding, context, page: { lead = [], notes = [] } } = part;
  return [
    title(part.title),
    ...finding.sentences.map(prose),
    ...context.flatMap(([label, text]) => [[], title(label), prose(text)]),
    [],
    ...[...lead, ...notes.map(inFile)].map(prose),
  ];
}

/** Demand as numbers, which a page gives only in a sentence. */
function demandTable(port: ObservedPort): Table {
  const columns = Object.entries(port.demand).map(([key, value]) => {
    const { label, unit } = describeField(port, `demand.${key}`);
    return { heading: label, unit, values: [value] };
  });
  return {
    sideways: true,
    columns: [{ heading: "Demand", values: ["Value"] }, ...filled(columns)],
  };
}

function inputRows({ title: heading, inputs: { port, further } }: Part): Cells {
  const own = port && scenarioKind.describe(port, undefined);
  const pages: Page[] = [
    ...own ? [{ ...own, title: heading, tables: [...own.tables, demandTable(port)] }] : [],
    ...further,
  ];
  return pages.flatMap(({ title: heading = "", lead = [], tables, notes = [] }) => [
    title(heading),
    ...lead.map((text) => [textCell(text)]),
    ...tables.flatMap((table) => [...cellsOf(table), []]),
    ...notes.map((note) => [textCell(inFile(note))]),
    [],
  ]);
}

/** Cuts a long name at a space, or else between letters, so that none is parted from its marks. */
function startOf(name: string): string {
  const end = new Intl.Segmenter().segment(name).containing(LONGEST_NAME + 1)?.index;
  return name.slice(0, end).replace(/ \S*$/, "");
}

/** Names that Excel takes: short, distinct in any case, and without the marks of a reference. */
function sheetNames(sheets: Sheet[]): string[] {
  const taken = new Set(["history"]);
  return sheets.map(({ name }) => {
    const plain = name.replace(/[^\p{L}\p{M}\p{N}\u200c\u200d,.]+/gu, " ").trim();
    const words = (plain.length > LONGEST_NAME ? startOf(plain) : plain) || "Table";
    let free = words;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${words} ${count}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

export async function workbookBytes(value: object, origin?: Origin): Promise<Uint8Array> {
  const parts = partsOf(value, origin).map((item) => {
    if (!isFigure(item)) return item;
    throw new InputError(
      "A workbook cannot hold a figure. Save it as .svg, or in a brief as .html.",
    );
  });
  const tables = parts.map(tablesOf);
  checkSize(tables.flat());
  const inputs = parts.flatMap(inputRows);
  const warnings = parts.flatMap((part) => {
    const own = warningsOf(part);
    return [title(part.title), ...(own.length > 0 ? own : ["No warnings."]).map(prose), []];
  });
  const sheets: Sheet[] = [
    {
      name: "Findings",
      data: parts.flatMap((one) => [...findingRows(one), []]),
      widths: [PROSE_WIDTH],
    },
    ...parts.flatMap(({ finding }, at) =>
      tables[at].map((table) =>
        tableSheet(table, parts.length > 1 ? `${at + 1}. ` : "", finding.unsettled)
      )
    ),
    { name: "Warnings", data: warnings, widths: [PROSE_WIDTH] },
    ...inputs.length > 0 ? [{ name: "Inputs", data: inputs, widths: widthsOf(inputs) }] : [],
  ];
  const names = sheetNames(sheets);
  return await writeExcelFile(sheets.map(({ data, widths, keys }, at) => ({
    sheet: names[at],
    data,
    columns: widths.map((width) => ({ width })),
    ...keys && { stickyRowsCount: 1, stickyColumnsCount: keys },
  }))).toBuffer();
}
