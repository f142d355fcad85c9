// CSV, TSV and pasted cells.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { InputError } from "../../core/errors.ts";
import { highest } from "../../core/numbers.ts";
import { type Cell, type Grid, HEADER_REACH, type Rating, toCell, widthOf } from "../cells/grid.ts";
import { checkDimensions, MOST_CELLS, MOST_ROWS } from "../limits.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 2 ** 18;

/** Splits text at the delimiter under which it looks most like the table. */
export function gridOfText(text: string, subject: string, rate: Rating): Grid {
  // A carriage return that `toCsv` guarded belongs to its cell.
  const lines = text.replace(/(?<!"')\r\n?/g, "\n");
  const declaration = lines.match(/^"?sep=(.)"?[,;\t ]*(?=\n)/i);
  const body = lines.slice(declaration?.[0].length ?? 0);
  const delimiter = declaration?.[1] ?? likeliestDelimiter(body, rate);
  const { data, errors } = split(body, delimiter, MOST_ROWS + 1);
  checkDimensions(subject, data.length, widthOf(data));
  if (errors.length > 0) {
    throw new InputError(
      `In ${subject}, row ${(errors[0].row ?? 0) + 1} has a quote that does not close its cell. ` +
        'Write a quote inside a quoted cell as "".',
    );
  }
  return { subject, delimiter, rows: data.map((row) => row.map(unguard)) };
}

function split(text: string, delimiter: string, rows: number): Papa.ParseResult<string[]> {
  // The parser takes a quote for one only straight after the delimiter.
  const tidy = text.replace(
    /([,;\t|]) +(?="[^"])/g,
    (whole, mark) => mark === delimiter ? mark : whole,
  );
  return Papa.parse<string[]>(tidy, { delimiter, newline: "\n", preview: rows });
}

function likeliestDelimiter(text: string, rate: Rating): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  return highest(DELIMITERS, (delimiter) => {
    const rows = split(sample, delimiter, HEADER_REACH).data
      .map((row) => row.slice(0, HEADER_REACH).map(toCell));
    // Where no heading is known, the widest split gives the most useful error.
    return (rate(rows)?.score ?? 0) + widthOf(rows) / MOST_CELLS;
  });
}

/** Takes off the apostrophe that keeps a spreadsheet from running text as a formula. */
function unguard(text: string): Cell {
  return String(toCell(text)).replace(/^'(?='*[=+\-@\t\r])/, "");
}
