// The table of terminals in an xlsx workbook.
import { strToU8, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { option, phrase } from "../../core/phrase.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { wrongFormat } from "../text/decode.ts";
import { type Cell, type Grid, isRecord, toCell } from "../cells/grid.ts";
import { findHeader } from "../table/layout.ts";
import { checkDimensions, MOST_CELLS, MOST_SHEETS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import {
  extent,
  fillMerges,
  listSheets,
  markCells,
  percentStyles,
  type SheetEntry,
} from "./sheet_xml.ts";
import { unpackXml } from "./unzip.ts";

/** Stands in for a sheet that is not wanted, since the parser reads them all. */
const EMPTY_SHEET = "<worksheet><sheetData></sheetData></worksheet>";

/** Reads the chosen sheet, or else the only visible one that has a table of terminals. */
export async function gridOfWorkbook(
  bytes: Uint8Array,
  subject: string,
  options: ReadOptions,
): Promise<Grid> {
  let grids: Map<string, Grid>;
  try {
    const parts = unpackXml(bytes, subject);
    grids = await readSheets(parts, chooseSheets(listSheets(parts), subject, options), subject);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw wrongFormat(subject, `a damaged workbook (${(error as Error).message})`);
  }
  const names = [...grids.keys()];
  const headers = [...grids.values()].map(({ rows }) => findHeader(rows, options));
  const tables = names.filter((_, at) => headers[at]?.complete);
  const near = tables.length > 0 ? tables : names.filter((_, at) => headers[at]);
  const candidates = near.length > 0 ? near : names;
  if (candidates.length === 1) return grids.get(candidates[0])!;
  throw new InputError(
    [
      `In ${subject}, ${near.length > 0 ? "each" : "none"} of the sheets ${quote(candidates)} `,
      phrase`looks like a table of terminals. Choose one with ${option("sheet")}.`,
    ],
  );
}

function chooseSheets(all: SheetEntry[], subject: string, { sheet }: ReadOptions): SheetEntry[] {
  if (all.length === 0) throw wrongFormat(subject, "a zip archive, but not an .xlsx workbook");
  if (sheet === undefined) return all.filter(({ hidden }) => !hidden);
  const plain = (name: string): string => name.trim().toLowerCase();
  const chosen =
    all.find(({ name }) => typeof sheet === "string" && plain(name) === plain(sheet)) ??
      all[Number(sheet) - 1] ?? all.find(({ name }) => name === String(sheet));
  if (chosen) return [chosen];
  const hint = suggest(String(sheet), all.map(({ name }) => name));
  throw new InputError(`There is no sheet ${quote(sheet)} in ${subject}. ${hint}`);
}

async function readSheets(
  parts: Map<string, string>,
  sheets: SheetEntry[],
  subject: string,
): Promise<Map<string, Grid>> {
  const percent = percentStyles(parts.get("xl/styles.xml") ?? "");
  const worksheets = sheets.filter(({ path }) => !/(chart|dialog)sheets\//.test(path));
  // The parser gets a fresh archive of checked parts, so it never inflates the user's.
  const files: Record<string, Uint8Array> = {};
  for (const [path, xml] of parts) {
    if (/(workbook|styles|strings)[^/]*$/i.test(path)) files[path] = strToU8(xml);
  }
  for (const { path } of listSheets(parts)) files[path] = strToU8(EMPTY_SHEET);
  let cells = 0;
  for (const { name, path } of worksheets) {
    const xml = parts.get(path) ?? "";
    const [rows, columns] = extent(xml);
    checkDimensions(`sheet ${quote(name)} of ${subject}`, rows, columns);
    if ((cells += rows * columns) > MOST_CELLS || worksheets.length > MOST_SHEETS) {
      throw new InputError(
        [
          `Cannot search ${subject}: it is over the limit of ${MOST_SHEETS} sheets or `,
          phrase`${MOST_CELLS} cells. Choose a sheet with ${option("sheet")}.`,
        ],
      );
    }
    files[path] = strToU8(markCells(xml, percent));
  }
  const archive = new Blob([zipSync(files, { level: 0 }) as BlobPart]);
  const read = await readXlsxFile<Cell>(
    archive,
    {
      parseNumber: (text: string) => text.endsWith("%") ? { fraction: parseFloat(text) } : +text,
    } as Parameters<typeof readXlsxFile<Cell>>[1],
  );
  return new Map(worksheets.map(({ name, path }) => {
    const rows = (read.find(({ sheet }) => sheet === name)?.data ?? []).map((row) =>
      row.map((value) => isRecord(value) && "fraction" in value ? value as Cell : toCell(value))
    );
    fillMerges(rows, parts.get(path) ?? "");
    return [name, { subject: `sheet ${quote(name)} of ${subject}`, rows }];
  }));
}
