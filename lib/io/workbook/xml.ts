// One streaming pass over a part of a workbook.
import { SaxesParser } from "saxes";
import { MOST_NESTING } from "../limits.ts";
import { markedEncoding } from "../text/decode.ts";

/** An element's attributes, by their names as written. */
export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. `text` is what stood since the last tag. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent?: string): void;
  close?(name: string, text: string, parent?: string): void;
}

/** Shows each element to the visitors in turn. A part that is absent has none. */
export function walk(part: Uint8Array | undefined, ...visitors: Visitor[]): void {
  if (!part) return;
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const path: string[] = [];
  let text = "";
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    for (const visitor of visitors) visitor.open?.(name, tag.attributes, path.at(-1));
    if (path.push(name) > MOST_NESTING) throw new Error("its XML is nested too deeply");
    text = "";
  });
  parser.on("text", (more) => text += more);
  parser.on("cdata", (more) => text += more);
  parser.on("closetag", () => {
    const name = path.pop()!;
    for (const visitor of visitors) visitor.close?.(name, text, path.at(-1));
    text = "";
  });
  parser.write(new TextDecoder(markedEncoding(part)).decode(part).trimStart()).close();
}

/** Gathers each string from its runs. A raised run stays raised, or 121¹ would be 1211. */
export function richText(found: (text: string) => void): Visitor {
  let [string, raised] = ["", false];
  return {
    open(name, { val }): void {
      if (name === "vertAlign") raised = val === "superscript";
    },
    close(name, text, parent): void {
      // rPh spells out how Japanese is pronounced.
      if (name === "t" && parent !== "rPh") string += raised ? raise(text) : text;
      else if (name === "r") raised = false;
      else if (name === "si" || name === "is") {
        found(string.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(+`0x${code}`)));
        string = "";
      }
    },
  };
}

function raise(text: string): string {
  if (/^(st|nd|rd|th|er|ème|[®™]|\s*)$/.test(text)) return text;
  return [...text.replace(/\D/g, "")].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+digit]).join("") || "*";
}
