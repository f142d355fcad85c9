// Plot's elements as small, valid XML. linkedom's own writer leaves & and < bare in attributes.
import { escapeMarkup } from "../../core/characters.ts";
import { hash } from "./colours.ts";

/** The little of the DOM that is used here, so that users need no DOM types. */
export interface SvgNode {
  nodeType: number;
  localName: string;
  textContent: string;
  attributes: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<SvgNode>;
  getAttribute(name: string): string | null;
  querySelectorAll(selector: string): Iterable<SvgNode>;
}

const ELEMENT = 1;
const GEOMETRY = /^(d|transform|points|[crd]?[xy][12]?|r|width|height)$/;

/** To a tenth of a pixel. Lengths in em, and scale factors, keep their digits. */
function rounded(value: string): string {
  if (/em|scale|matrix/.test(value)) return value;
  return value.replace(
    /-?\d*\.\d+(e-?\d+)?|-?\d+e-\d+/g,
    (number) => String(Math.round(10 * Number(number)) / 10),
  );
}

function write(node: SvgNode, ids: Map<string, string>): string {
  if (node.nodeType !== ELEMENT) return escapeMarkup(node.textContent);
  if (node.localName === "style") return "";
  const attributes = [...node.attributes].map(({ name, value }) => {
    if (GEOMETRY.test(name)) value = rounded(value);
    else if (name === "id") value = ids.get(value) ?? "";
    else if (name !== "aria-label") {
      value = value.replace("var(--plot-background)", "white")
        .replace(/url\(#(.*)\)/, (_, id) => `url(#${ids.get(id) ?? id})`);
    }
    return ` ${name}="${escapeMarkup(value)}"`;
  }).join("");
  // linkedom lowers the case of SVG's names.
  const name = node.localName.replace(/^clippath$/, "clipPath");
  const inner = [...node.childNodes].map((child) => write(child, ids)).join("");
  return inner ? `<${name}${attributes}>${inner}</${name}>` : `<${name}${attributes}/>`;
}

/** What is inside an `svg` element, one mark a line. */
export function serializeContent(svg: SvgNode): string {
  // Plot numbers its clips and markers by a running count. Naming them by content makes a figure
  // the same whatever was drawn before, and lets several share one page.
  const ids = new Map(
    [...svg.querySelectorAll("[id]")].map((
      node,
    ) => [node.getAttribute("id") ?? "", `p${hash(write(node, new Map())).toString(36)}`]),
  );
  return [...svg.childNodes].map((child) => write(child, ids)).filter(Boolean).join("\n");
}
