// A notebook as data, and the one form in which it is committed.
import { stripVTControlCharacters } from "node:util";
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { z } from "zod";
import { parseInput } from "../../lib/core/validation.ts";
import { InputError } from "../../lib/core/errors.ts";
import { ROOT_CLASS } from "../../lib/explorer/style.ts";
import { fileError } from "../../lib/io/files.ts";
import { PROGRESS_MARK } from "../../lib/view/progress/host.ts";
import { KERNEL } from "../../lib/cli/kernel/kernelspec.ts";

export const PROJECT: string = fileURLToPath(new URL("../../", import.meta.url));

/** On disk, text is a string or a list of lines. */
const text = z.union([z.string(), z.array(z.string()).transform((lines) => lines.join(""))]);

const outputSchema = z.object({
  output_type: z.string(),
  name: z.string().optional(),
  text: text.optional(),
  data: z.record(z.string(), z.union([text, z.unknown()])).optional(),
  metadata: z.record(z.string(), z.unknown()).optional(),
  ename: z.string().optional(),
  evalue: z.string().optional(),
});

const cellSchema = z.object({
  cell_type: z.enum(["code", "markdown", "raw"]),
  source: text,
  attachments: z.unknown().optional(),
  metadata: z.object({ tags: z.array(z.string()).optional() }).default({}),
  outputs: z.array(outputSchema).default([]),
});

const notebookSchema = z.object({
  cells: z.array(cellSchema),
  metadata: z.object({ language_info: z.object({ name: z.string() }).optional() }).default({}),
});

export type Output = z.output<typeof outputSchema>;
export type Cell = z.output<typeof cellSchema>;
export type Notebook = z.output<typeof notebookSchema>;

/** Without it, `deno fmt` passes over a notebook in silence. */
const LANGUAGE = {
  codemirror_mode: "typescript",
  file_extension: ".ts",
  mimetype: "text/x.typescript",
  name: "typescript",
  nbconvert_exporter: "script",
  pygments_lexer: "typescript",
};

export function projectNotebooks(): string[] {
  const folder = join(PROJECT, "notebooks");
  return readdirSync(folder).filter((name) => name.endsWith(".ipynb"))
    .sort((first, second) => first.localeCompare(second, "en", { numeric: true }))
    .map((name) => join(folder, name));
}

export async function readNotebook(path: string): Promise<Notebook> {
  try {
    return parseInput(notebookSchema, JSON.parse(await Deno.readTextFile(path)), "the notebook");
  } catch (error) {
    if (error instanceof SyntaxError) throw new InputError(`It is not JSON: ${error.message}`);
    throw fileError("read", path, error);
  }
}

/** Text without colour codes, and with paths in the project made relative to it. */
export function portable(text: string): string {
  const plain = stripVTControlCharacters(text);
  if (PROJECT === sep) return plain;
  return plain.replaceAll(pathToFileURL(PROJECT).href, "").replaceAll(PROJECT, "");
}

/** An explorer is saved as it shows where no script runs, so that no built bundle is committed. */
function withoutScripts(text: string): string {
  return text.startsWith(`<div class="${ROOT_CLASS}`)
    ? text.replace(/\n<script[^]*?<\/script>/g, "")
    : text;
}

/** Outputs without progress bars, and with each run of printed text as one. */
export function cleanOutputs(outputs: Output[]): Output[] {
  const kept: Output[] = [];
  for (const output of outputs) {
    const before = kept.at(-1);
    if (output.metadata?.[PROGRESS_MARK]) continue;
    if (output.text !== undefined) {
      if (before?.text !== undefined && before.name === output.name) before.text += output.text;
      else kept.push({ ...output });
    } else if (!output.data || Object.keys(output.data).length > 0) kept.push(output);
  }
  const clean = <Item>(item: Item): Item | string =>
    typeof item === "string" ? portable(withoutScripts(item)) : item;
  return kept.map(({ text, data, ...rest }) => ({
    ...rest,
    ...text !== undefined && { text: portable(text) },
    ...data && {
      data: Object.fromEntries(Object.keys(data).sort().map((type) => [type, clean(data[type])])),
    },
  }));
}

function lines(text: unknown): unknown {
  return typeof text === "string" ? text.split(/(?<=\n)/).filter(Boolean) : text;
}

function outputJson({ output_type, name, text, data = {} }: Output, count: number): object {
  if (output_type === "stream") return { name, output_type, text: lines(text) };
  const forms = Object.entries(data)
    .map(([type, form]) => [type, /^text\/|svg/.test(type) ? lines(form) : form]);
  const counted = output_type === "execute_result" && { execution_count: count };
  return { data: Object.fromEntries(forms), ...counted, metadata: {}, output_type };
}

/** Laid out as Jupyter does, with nothing that depends on the run: no times, no random ids. */
export function notebookJson({ cells }: Notebook): string {
  let count = 0;
  const notebook = {
    cells: cells.map(({ attachments, cell_type, metadata, outputs, source }) => {
      const isCode = cell_type === "code";
      return {
        attachments,
        cell_type,
        execution_count: isCode ? ++count : undefined,
        metadata,
        outputs: isCode ? outputs.map((output) => outputJson(output, count)) : undefined,
        // `deno fmt --check` rejects a cell that does not end in a line break.
        source: lines(source.trim() && `${source.trimEnd()}\n`),
      };
    }),
    metadata: { kernelspec: KERNEL, language_info: LANGUAGE },
    nbformat: 4,
    nbformat_minor: 4,
  };
  return `${JSON.stringify(notebook, null, 1)}\n`;
}
