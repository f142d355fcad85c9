// What a cell's number format says of its number.
import { getFormatInfo, tokenize } from "numfmt";
import type { Formatted } from "../cells/grid.ts";
import { walk } from "./xml.ts";

/** A date, or what stands beside a number. Undefined for a plain number. */
export type Format = "date" | Omit<Formatted, "value"> | undefined;

/** Formats that a workbook names by number alone. Those from 27 on are East Asian dates. */
function builtIn(id: number): Format {
  if (id === 9 || id === 10) return { shift: 2, units: "%" };
  const dates = [[14, 22], [27, 36], [45, 47], [50, 58]];
  return dates.some(([first, last]) => id >= first && id <= last) ? "date" : undefined;
}

/**
 * The digits after a literal point that stands in for a decimal point, as in `0\.0,` for tens of
 * thousands. Takes a format's digit placeholders and literal points, with a space for all else.
 * The point of "Rs." follows no digit, and those of `#\.###\.##0` group thousands.
 */
function falseDecimals(outline: string): number {
  const groups = outline.match(/[0#?]+(\.[0#?]+)+/)?.[0].split(".") ?? [];
  return groups.length === 2 && !/^#.0$/.test(groups[1]) ? groups[1].length : 0;
}

function parseFormat(code: string): Format {
  const { isDate, scale } = getFormatInfo(code);
  if (isDate) return "date";
  let [units, outline] = ["", ""];
  for (const { type, value } of tokenize(code)) {
    if (type === "BREAK") break;
    if (/^(ESCAPED|STRING|CHAR)$/.test(type) && /^[.!]$/.test(value)) {
      if (!outline.endsWith(".")) outline += ".";
      if (/\p{L}$/u.test(units)) units += ".";
      continue;
    }
    if (type !== "GROUP") outline += /^(ZERO|HASH|QMARK)$/.test(type) ? value : " ";
    if (type === "LOCALE") units += ` ${value.split("-")[0]} `;
    else if (/^(STRING|ESCAPED|CURRENCY|CHAR|PERCENT|SPACE)$/.test(type)) units += value;
  }
  const shift = Math.round(Math.log10(scale)) - falseDecimals(outline);
  return shift !== 0 || units.trim() ? { shift, units: units.trim() } : undefined;
}

/** Returns the format of each cell style. Only those in use are parsed. */
export function readFormats(styles: Uint8Array | undefined): (style: number) => Format {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  walk(styles, {
    open(name, { numFmtId = 0, formatCode = "" }, parent): void {
      if (name === "numFmt" && parent === "numFmts") codes.set(+numFmtId, formatCode.slice(0, 255));
      if (name === "xf" && parent === "cellXfs") ids.push(+numFmtId);
    },
  });
  const formats = new Map<number, Format>();
  return (style) => {
    const id = ids[style];
    if (!formats.has(id)) {
      try {
        formats.set(id, codes.has(id) ? parseFormat(codes.get(id)!) : builtIn(id));
      } catch {
        formats.set(id, undefined); // A spreadsheet shows the plain number then, too.
      }
    }
    return formats.get(id);
  };
}
