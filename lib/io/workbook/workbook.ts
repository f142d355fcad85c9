// The sheet of an xlsx workbook that holds the table.
import { option, phrase } from "../../core/phrase.ts";
import { InputError, messageOf, quote, suggest } from "../../core/errors.ts";
import { type Grid, type Rating, widthOf } from "../cells/grid.ts";
import { SeveralYears, yearsIn } from "../cells/year.ts";
import { MOST_CELLS, MOST_SHEETS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { wrongFormat } from "../text/decode.ts";
import { contentsOf, type Tab } from "./contents.ts";
import { readSheet } from "./sheet.ts";
import { unpackXml } from "./unzip.ts";

type Sheet = Grid & { sheet: string };

/** Reads the chosen sheet, or else the only visible one that has the table. */
export async function gridOfWorkbook(
  bytes: Uint8Array,
  subject: string,
  options: ReadOptions,
  rate: Rating,
): Promise<Grid> {
  const sheets = await readSheets(bytes, subject, options).catch((error) => {
    if (error instanceof InputError) throw error;
    throw wrongFormat(subject, `a damaged workbook (${messageOf(error).slice(0, 200)})`);
  });
  const fits = sheets.map(({ rows }) => rate(rows));
  const complete = sheets.filter((_, at) => fits[at]?.complete);
  const near = complete.length > 0 ? complete : sheets.filter((_, at) => fits[at]);
  const ofYear = near.filter(({ sheet }) =>
    options.year &&
    (yearsIn(sheet)[0] === options.year ||
      yearsIn(sheet).length === 0 && sheet.includes(`${options.year}`))
  );
  const candidates = [ofYear, near].find(({ length }) => length > 0) ?? sheets;
  if (candidates.length === 1) return candidates[0];
  const years = new Set(near.flatMap(({ sheet }) => yearsIn(sheet).slice(0, 1)));
  const message = [
    `In ${subject}, ${near.length > 0 ? "each" : "none"} of the sheets `,
    quote(candidates.map(({ sheet }) => sheet)),
    phrase` looks like the table. Choose one with ${option("sheet")}.`,
  ];
  const byYear = years.size > 1 && years.size === near.length;
  throw byYear ? new SeveralYears([...years].sort(), message) : new InputError(message);
}

function chooseTabs(all: Tab[], subject: string, { sheet }: ReadOptions): Tab[] {
  if (all.length === 0) throw wrongFormat(subject, "a zip archive, but not an .xlsx workbook");
  if (sheet === undefined) return all.filter(({ hidden, part }) => !hidden && part);
  const plain = (name: string): string => name.trim().toLowerCase();
  const chosen =
    all.find(({ name }) => typeof sheet === "string" && plain(name) === plain(sheet)) ??
      all[Number(sheet) - 1] ?? all.find(({ name }) => name === String(sheet));
  if (chosen) return [chosen];
  const hint = suggest(String(sheet), all.map(({ name }) => name));
  throw new InputError(`There is no sheet ${quote(sheet)} in ${subject}. ${hint}`);
}

async function readSheets(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Sheet[]> {
  const { tabs, shared } = contentsOf(await unpackXml(bytes, file));
  const chosen = chooseTabs(tabs, file, options);
  if (new Set(chosen.map(({ part }) => part)).size < chosen.length) {
    throw new Error("two sheets share their cells");
  }
  let cells = 0;
  return chosen.map(({ name, part }) => {
    const subject = `sheet ${quote(name)} of ${file}`;
    const rows = readSheet(part, shared, subject);
    if ((cells += rows.length * widthOf(rows)) > MOST_CELLS || chosen.length > MOST_SHEETS) {
      throw new InputError([
        `Cannot search ${file}: it is over the limit of ${MOST_SHEETS} sheets or `,
        phrase`${MOST_CELLS} cells. Choose a sheet with ${option("sheet")}.`,
      ]);
    }
    const choice = tabs.length > 1 ? `sheet ${quote(name)}, of ${tabs.length}` : undefined;
    return { sheet: name, subject, rows, choice };
  });
}
