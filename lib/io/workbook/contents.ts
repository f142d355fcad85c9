// What a workbook lists: its sheets, and the strings and formats that they share.
import { posix } from "node:path";
import { unescape } from "node:querystring";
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

interface Link {
  id?: string;
  type: string;
  path: string;
}

/** What a part refers to. The archive as a whole is the part "". */
function linksOf(parts: Map<string, Uint8Array>, source: string): Link[] {
  const { dir, base } = posix.parse(source);
  const links: Link[] = [];
  walk(parts.get(posix.join(dir, "_rels", `${base}.rels`)), {
    open(_, { Id: id, Type = "", Target = "" }): void {
      // A target is a URL, so a space in it may be written as %20.
      const paths = [Target, unescape(Target)].map((target) =>
        posix.resolve("/", dir, target.toLowerCase()).slice(1)
      );
      const path = paths.find((one) => parts.has(one)) ?? paths[0];
      links.push({ id, type: posix.basename(Type), path });
    },
  });
  return links;
}

/** The sheets in the order of their tabs, and what is needed to read them. */
export function contentsOf(parts: Map<string, Uint8Array>): { tabs: Tab[]; shared: Shared } {
  const main = linksOf(parts, "").find(({ type }) => type === "officeDocument")?.path ??
    "xl/workbook.xml";
  const links = linksOf(parts, main).map((link) => ({ ...link, part: parts.get(link.path) }));
  const linked = (kind: string): Uint8Array | undefined =>
    links.find(({ type }) => type === kind)?.part ?? parts.get(`xl/${kind.toLowerCase()}.xml`);
  const sheets = new Map(
    links.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]),
  );

  const tabs: Tab[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  let awaitsCalculation = false;
  walk(parts.get(main), {
    open(element, attributes): void {
      const { name = "", state = "", date1904 = "", fullCalcOnLoad = "", calcOnSave = "" } =
        attributes;
      if (/^(1|true)$/.test(fullCalcOnLoad) || /^(0|false)$/.test(calcOnSave)) {
        awaitsCalculation = true;
      }
      if (/^(1|true)$/.test(date1904)) epoch = Date.UTC(1904, 0, 1);
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (sheets.has(id) && !sheets.get(id)) throw new Error("a sheet is missing");
      tabs.push({ name, hidden: /hidden/i.test(state), part: sheets.get(id) });
    },
  });
  const strings: string[] = [];
  walk(linked("sharedStrings"), richText((text) => strings.push(text)));
  const formatOf = readFormats(linked("styles"));
  return { tabs, shared: { strings, formatOf, epoch, awaitsCalculation } };
}
