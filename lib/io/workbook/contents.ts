// What a workbook lists: its sheets, and the strings and formats that they share.
import { posix } from "node:path";
import { readFormats } from "./formats.ts";
import type { Shared } from "./sheet.ts";
import { richText, walk } from "./xml.ts";

/** A sheet as the workbook lists it. */
export interface Tab {
  name: string;
  hidden: boolean;
  /** Absent for a chart. */
  part?: Uint8Array;
}

/** The sheets in the order of their tabs, and what is needed to read them. */
export function contentsOf(parts: Map<string, Uint8Array>): { tabs: Tab[]; shared: Shared } {
  const links: { id?: string; type: string; part?: Uint8Array }[] = [];
  walk(parts.get("xl/_rels/workbook.xml.rels"), {
    open(_, { Id: id, Type = "", Target = "" }): void {
      const path = posix.resolve("/xl", Target.toLowerCase()).slice(1);
      links.push({ id, type: posix.basename(Type), part: parts.get(path) });
    },
  });
  const linked = (kind: string): Uint8Array | undefined =>
    links.find(({ type }) => type === kind)?.part ?? parts.get(`xl/${kind.toLowerCase()}.xml`);
  const sheets = new Map(
    links.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]),
  );

  const tabs: Tab[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  walk(parts.get("xl/workbook.xml"), {
    open(element, attributes): void {
      const { name = "", state = "", date1904 = "" } = attributes;
      if (/^(1|true)$/.test(date1904)) epoch = Date.UTC(1904, 0, 1);
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (sheets.has(id) && !sheets.get(id)) throw new Error("a sheet is missing");
      tabs.push({ name, hidden: /hidden/i.test(state), part: sheets.get(id) });
    },
  });
  const strings: string[] = [];
  walk(linked("sharedStrings"), richText((text) => strings.push(text)));
  return { tabs, shared: { strings, formatOf: readFormats(linked("styles")), epoch } };
}
