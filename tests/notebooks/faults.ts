// What can be wrong with a notebook: in itself, or against a fresh run.
import { Buffer } from "node:buffer";
import { shorten } from "../../lib/core/lines.ts";
import { type Cell, cleanOutputs, type Notebook, type Output } from "./file.ts";

const MACHINE_PATH =
  /file:\/\/\/\S*|(?<![\w./<-])\/(home|Users|root|tmp|var|private|work|mnt|opt|usr)\/\S*|\b[A-Z]:\\\w\S*/;
const SILENT_STATEMENT =
  /^(import|export|const|let|var|function|async|class|type|interface|for|while|if|try|void|assert|await (save|assert))\b/;
const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;
const ENCODED_SVG = /data:image\/svg\+xml;base64,([\w+/=]*)/;
/** Coordinates are rounded to a tenth, so noise can move one by that much. */
const COORDINATE_NOISE = 0.11;

function place(cell: Cell, at: number): string {
  return `Cell ${at + 1} (${shorten(cell.source.trim().split("\n")[0], 50)})`;
}

/** Whether a cell ends in an expression. In formatted code, statements start in the first column. */
export function shouldShow({ cell_type, source }: Cell): boolean {
  const code = source.replace(/\/\*[^]*?\*\/|`[^`]*`/g, "");
  const last = code.split("\n").findLast((line) => /^[^\s)\]}/]/.test(line));
  return cell_type === "code" && last !== undefined && !SILENT_STATEMENT.test(last);
}

function textsOf({ text, data = {} }: Output): string[] {
  return [text, ...Object.values(data)].filter((form) => typeof form === "string");
}

/** Errors, missing outputs and paths of a machine. */
export function faultsOf({ cells }: Notebook): string[] {
  const faults: string[] = [];
  for (const [at, cell] of cells.entries()) {
    const error = cell.outputs.find(({ output_type }) => output_type === "error");
    // What the cells after an error show means nothing.
    if (error) return [...faults, `${place(cell, at)} throws ${error.ename}: ${error.evalue}`];
    if (cell.outputs.length === 0 && shouldShow(cell)) {
      faults.push(`${place(cell, at)} ends in an expression, but its output is missing.`);
    }
    const path = [cell.source, ...cell.outputs.flatMap(textsOf)].join("\n").match(MACHINE_PATH);
    if (path) faults.push(`${place(cell, at)} holds a path of one machine: ${path[0]}`);
  }
  return faults;
}

/** Text must be equal. Within tags, a number may differ by the rounding of a coordinate. */
function sameSvg(first: string, second: string): boolean {
  const [ours, theirs] = [first, second].map((svg) => {
    const numbers: number[] = [];
    const frame = svg.replace(/(id="|url\(#)\w+/g, "$1").replace(
      / (d|transform|points|[crd]?[xy][12]?|r|width|height)="[^"]*"/g,
      (attribute) => attribute.replace(NUMBER, (number) => `#${numbers.push(Number(number))}`),
    );
    return { frame, numbers };
  });
  return ours.frame === theirs.frame &&
    ours.numbers.every((number, at) => Math.abs(number - theirs.numbers[at]) <= COORDINATE_NOISE);
}

/** Without its numbers, and without the padding and rules whose length follows from them. */
function masked(text: string): string {
  return text.replace(/-?\d[\d,]*(\.\d+)?(e[+-]?\d+)?/g, "0").replace(/-+/g, "-")
    .replace(/\s+/g, " ").trim();
}

/** HTML holds its figures encoded, and it is what JupyterLab shows. */
function sameWithFigures(first: string, second: string, timing: boolean): boolean {
  const [ours, theirs] = [first, second].map((html) => html.split(ENCODED_SVG));
  return ours.length === theirs.length && ours.every((part, at) => {
    if (at % 2 === 0) return timing ? masked(part) === masked(theirs[at]) : part === theirs[at];
    const [one, other] = [part, theirs[at]].map((text) => Buffer.from(text, "base64").toString());
    return timing ? /^<svg[^]*<\/svg>$/.test(one) : sameSvg(one, other);
  });
}

function sameOutput(first: Output, second: Output, timing: boolean): boolean {
  const [ours, theirs] = [first, second].map(({ name, text, data }): Record<string, unknown> =>
    data ?? { [name ?? ""]: text }
  );
  const types = Object.keys(ours);
  return types.join() === Object.keys(theirs).join() && types.every((type) => {
    const [one, other] = [ours[type], theirs[type]]
      .map((form) => typeof form === "string" ? form : JSON.stringify(form) ?? "");
    // Timings move a figure's ticks as well as its marks, so only its text twin is compared.
    if (type === "image/svg+xml") return timing || sameSvg(one, other);
    if (type === "text/html" && [one, other].every((html) => html.search(ENCODED_SVG) >= 0)) {
      return sameWithFigures(one, other, timing);
    }
    if (!timing) return one === other;
    // Likewise they move where a table's text folds, so its HTML stands for it.
    const isTable = "text/html" in ours && !("image/svg+xml" in ours);
    return (type === "text/plain" && isTable) || masked(one) === masked(other);
  });
}

/** The cells whose committed outputs are not those of a fresh run. */
export function staleCells(committed: Notebook, fresh: Notebook): string[] {
  return committed.cells.flatMap((cell, at) => {
    const [old, now] = [cleanOutputs(cell.outputs), fresh.cells[at].outputs];
    const timing = cell.metadata.tags?.includes("timing") ?? false;
    if (old.length < now.length) return `${place(cell, at)} has an output missing from the file.`;
    const same = old.length === now.length &&
      old.every((output, index) => sameOutput(output, now[index], timing));
    return same ? [] : `${place(cell, at)} has an output that is out of date.`;
  });
}
