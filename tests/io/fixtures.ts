// A port in the forms that the tests start from.
import assert from "node:assert/strict";
import { strToU8, zipSync } from "fflate";
import { InputError } from "../../lib/core/errors.ts";
import { accountOf } from "../../lib/io/account.ts";
import { columnLetters } from "../../lib/io/cells/grid.ts";
import { readObserved, type ReadOptions, readScenario, type Source } from "../../lib/io/read.ts";
import type { ObservedPort, Terminal } from "../../lib/port/scenario/scenario.ts";

export const market = { demand: { base: 1550000, theta: 0.01, priceCoefficient: -0.05 } };

export const CLEAN = `name,capacity,unit cost,fixed rent,rent per TEU,revenue share
Q,600000,50,800000,,0.05
K,525000,55,1616000,6.03,
T,300000,27,,,
`;

export const TERMINALS: Terminal[] = [
  { name: "Q", capacity: 600000, unitCost: 50, rent: { fixed: 800000, revenueShare: 0.05 } },
  { name: "K", capacity: 525000, unitCost: 55, rent: { fixed: 1616000, perTeu: 6.03 } },
  { name: "T", capacity: 300000, unitCost: 27 },
];

/** The terminals that a source gives under the test market. */
export async function terminalsOf(source: Source, options: ReadOptions = {}): Promise<Terminal[]> {
  return (await readScenario(source, { market, ...options })).terminals;
}

/** A port of a real size, for `observed`. */
export const HARBOUR = [
  { name: "Alder", capacity: 2400000, price: 96.5, volume: 1850000 },
  { name: "Birch", capacity: 800000, price: 88, volume: 610000 },
  { name: "Cedar", capacity: 1500000, price: 104.25, volume: 1320000 },
];

/** The rows of `HARBOUR` as text, with its counts divided and a cell or more after each. */
export function harbourRows(divisor = 1, more: string[] = []): string {
  return HARBOUR.map(({ name, capacity, price, volume }, at) =>
    [name, capacity / divisor, price, volume / divisor, ...more.slice(at, at + 1)].join()
  ).join("\n");
}

/** The port that a source gives to calibrate. */
export function observed(source: Source, options: ReadOptions = {}): Promise<ObservedPort> {
  return readObserved(source, { market: { demand: { theta: 0.02 } }, ...options });
}

/** Asserts that a source gives `HARBOUR`, with no warning. */
export async function givesHarbour(source: Source, options?: ReadOptions): Promise<ObservedPort> {
  const port = await observed(source, options);
  assert.deepEqual([port.terminals, accountOf(port).warnings], [HARBOUR, []], String(source));
  return port;
}

/** Asserts an `InputError` whose message matches every pattern, and returns it. */
export async function refused(
  attempt: Promise<unknown>,
  ...patterns: RegExp[]
): Promise<InputError> {
  const error = await attempt.then((value) => JSON.stringify(value), (thrown: unknown) => thrown);
  assert.ok(error instanceof InputError, `expected an InputError, got ${error}`);
  for (const pattern of patterns) assert.match(error.message, pattern);
  return error;
}

/** Text, a number, nothing, or a cell's own attributes and content. */
export type SheetCell = string | number | null | { attributes: string; content: string };

/** A sheet of a test workbook. `after` is XML to follow the cells. */
export interface Sheet {
  name: string;
  rows: SheetCell[][];
  hidden?: boolean;
  after?: string;
}

const FORMATS = ['0"%"', "#,##0,", '0\\.0,"万"', "[$€-407] 0.00", "[$HK$-C04]0", '0.0"M"'];
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(cell: SheetCell, address: string): string {
  if (cell === null) return `<c r="${address}" s="1"/>`;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "object") return `<c r="${address}" ${cell.attributes}>${cell.content}</c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;")}</t></is></c>`;
}

/** A small xlsx file. Style 1 is a percentage, 2 a date, and from 3 on come `FORMATS`. */
export function workbook(...sheets: Sheet[]): Uint8Array {
  const each = (xml: (sheet: Sheet, id: number) => string): string =>
    sheets.map((sheet, at) => xml(sheet, at + 1)).join("");
  const tabs = each(({ name, hidden }, id) =>
    `<sheet name="${name}" sheetId="${id}" state="${hidden ? "hidden" : "visible"}" r:id="r${id}"/>`
  );
  const links = each((_, id) =>
    `<Relationship Id="r${id}" Type="${OFFICE}/worksheet" Target="worksheets/sheet${id}.xml"/>`
  );
  const styles = [0, 10, 14, ...FORMATS.map((_, at) => 164 + at)].map((id) =>
    `<xf numFmtId="${id}"/>`
  ).join("");
  const formats = FORMATS.map((code, at) =>
    `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`
  ).join("");
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets>${tabs}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}` +
      `<Relationship Id="s" Type="${OFFICE}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml":
      `<styleSheet><numFmts>${formats}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`,
  };
  sheets.forEach(({ rows, after = "" }, at) => {
    const body = rows.map((cells, row) => {
      const xml = cells.map((cell, column) => cellXml(cell, columnLetters(column) + (row + 1)));
      return `<row r="${row + 1}">${xml.join("")}</row>`;
    });
    parts[`xl/worksheets/sheet${at + 1}.xml`] = `<worksheet><sheetData>${
      body.join("")
    }</sheetData>${after}</worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([at, xml]) => [at, strToU8(xml)])));
}
