// What read-excel-file leaves out of a workbook: errors, percent formats, merges and hidden sheets.
import { type Cell, cellText, columnLetters } from "../cells/grid.ts";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** A sheet as the workbook lists it. */
export interface SheetEntry {
  name: string;
  hidden: boolean;
  /** Of its XML in the archive. */
  path: string;
}

function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<]*`, "g")) ?? [];
}

function attribute(tag: string, name: string): string | undefined {
  return tag.match(new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`))?.[2].replace(
    /&(#?)(\w+);/g,
    (whole, numeric, code) =>
      numeric ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[code] ?? whole,
  );
}

/** The row and column, from 1, of an address such as `B3`. */
function position(address: string): [number, number] {
  const letters = [...address.replace(/[^A-Z]/g, "")];
  const column = letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return [Number(address.replace(/\D/g, "")), column];
}

/** The workbook's sheets, in the order of their tabs. */
export function listSheets(parts: Map<string, string>): SheetEntry[] {
  const targets = new Map(
    tags(parts.get("xl/_rels/workbook.xml.rels") ?? "", "Relationship")
      .map((tag) => [attribute(tag, "Id"), attribute(tag, "Target")]),
  );
  return tags(parts.get("xl/workbook.xml") ?? "", "sheet").map((tag) => ({
    name: attribute(tag, "name") ?? "",
    hidden: /hidden/i.test(attribute(tag, "state") ?? ""),
    path: `xl/${targets.get(attribute(tag, "\\w+:id"))?.replace(/^\/?xl\//, "")}`,
  }));
}

/** For each cell style, whether it shows a fraction as a percentage. */
export function percentStyles(styles: string): boolean[] {
  const formats = new Set<string | undefined>(["9", "10"]);
  for (const tag of tags(styles, "numFmt")) {
    const code = attribute(tag, "formatCode")?.replace(/"[^"]*"|[\\_*]./g, "");
    if (code?.includes("%")) formats.add(attribute(tag, "numFmtId"));
  }
  return tags(styles.split("cellXfs")[1] ?? "", "xf")
    .map((tag) => formats.has(attribute(tag, "numFmtId")));
}

/** The last row and column that the parser would fill. Formatting alone does not count. */
export function extent(xml: string): [number, number] {
  let [rows, columns] = [0, 0];
  for (const [tag] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*(?<!\/)>/g)) {
    const [row, column] = position(tag.match(/\sr\s*=\s*["'](\w+)/)?.[1] ?? "");
    [rows, columns] = [Math.max(rows, row), Math.max(columns, column)];
  }
  return [rows, columns];
}

/** Rewrites the cells that would come back empty or bare: errors as text, percentages with `%`. */
export function markCells(xml: string, percent: boolean[]): string {
  const filled = xml.replace(/<(?:\w+:)?(?:c|row)\s[^<>]*\/>/g, "");
  return filled.split(/(?=<(?:\w+:)?c\s)/).map((cell, at) => {
    if (at === 0) return cell;
    const tag = cell.slice(0, cell.indexOf(">"));
    const type = tag.match(/\st=["'](\w+)/)?.[1] ?? "n";
    const rest = cell.slice(tag.length + 1);
    const asText = `${tag.replace(/\st=["']\w+["']/, "")} t="str">`;
    if (type === "e") return asText + rest;
    const value = /(<(?:\w+:)?v(?:\s[^<>]*)?>[^<]+)/;
    // A formula may give empty text, but an empty number was never worked out.
    const saved = type === "str" ? /<(\w+:)?v[\s/>]/ : value;
    if (/^\s*<(\w+:)?f[\s/>]/.test(rest) && !saved.test(rest)) {
      const end = rest.slice(rest.search(/<\/(\w+:)?c>/));
      return `${asText}<v>#UNCALCULATED</v>${end}`;
    }
    const style = Number(tag.match(/\ss=["'](\d+)/)?.[1] ?? 0);
    return type === "n" && percent[style] ? cell.replace(value, "$1%") : cell;
  }).join("");
}

/** Repeats merged text. A merged number may be each terminal's or their sum, so it is marked. */
export function fillMerges(rows: Cell[][], xml: string): void {
  const merged = new Set<number>();
  for (const tag of tags(xml, "mergeCell")) {
    const corners = (attribute(tag, "ref") ?? "").split(":").map(position);
    const [[top, left], [bottom, right]] = [corners[0], corners[corners.length - 1]];
    const first = rows[top - 1]?.[left - 1] ?? "";
    // A title or a footnote spans the table, and is no value of the columns that it covers.
    if (first === "" || (right > left && rows[top - 1].slice(0, left - 1).join("") === "")) {
      continue;
    }
    const fill = typeof first === "string"
      ? first
      : `${cellText(first)}, merged with ${columnLetters(left - 1)}${top}`;
    for (let row = top - 1; row < Math.min(bottom, rows.length); row++) {
      for (let column = left - 1; column < Math.min(right, rows[row].length); column++) {
        const index = row * rows[row].length + column;
        if (merged.has(index)) throw new Error("its merged cells overlap");
        merged.add(index);
        if (rows[row][column] === "") rows[row][column] = fill;
      }
    }
  }
}
