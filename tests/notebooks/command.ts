// `deno task notebooks`: runs notebooks afresh on the real kernel, to rewrite or to check them.
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError, messageOf, quote, suggest } from "../../lib/core/errors.ts";
import { writeWhole } from "../../lib/io/write.ts";
import { type Command, runCommand, usersPath } from "../../lib/cli/command.ts";
import type { Values } from "../../lib/cli/flags.ts";
import { execute, hasJupyter } from "./execute.ts";
import { faultsOf, staleCells } from "./faults.ts";
import { notebookJson, projectNotebooks, readNotebook } from "./file.ts";

const NO_JUPYTER =
  `Running notebooks needs Jupyter's nbconvert, which was not found. Install it with
"pip install nbconvert" or "apt install jupyter-nbconvert python3-nbclient".`;

const AT_A_TIME = 2;

function pathOf(name: string): string {
  const path = usersPath(name);
  if (name.endsWith(".ipynb") && existsSync(path)) return path;
  const all = projectNotebooks();
  const stems = all.map((one) => basename(one, ".ipynb"));
  const wanted = name.replace(/^notebooks[\\/]|\.ipynb$/g, "");
  const forms = (stem: string): string[] => [stem, ...stem.split(/_(.*)/, 2)];
  const at = stems.findIndex((stem) =>
    [stem, stem.replace(/^0/, "")].flatMap(forms).includes(wanted)
  );
  if (at >= 0) return all[at];
  const padded = wanted.replace(/^\d(?!\d)/, "0$&");
  throw new InputError(`No notebook is named ${quote(name)}. ${suggest(padded, stems)}`);
}

/** Runs one notebook, and gives its faults. Only one with none is rewritten. */
export async function runNotebook(path: string, mode: "check" | "rewrite"): Promise<string[]> {
  try {
    const committed = await readNotebook(path);
    const fresh = await execute(committed, dirname(path));
    const faults = faultsOf(fresh);
    if (faults.length > 0) return faults;
    if (mode === "check") return staleCells(committed, fresh);
    await writeWhole(path, notebookJson(fresh));
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}

/** Starts the work on every item, two at a time, and gives a promise for each. */
export function inTurns<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result>[] {
  const turns = items.map(() => Promise.withResolvers<void>());
  let next = 0;
  const admit = (): void => turns[next++]?.resolve();
  for (let lane = 0; lane < AT_A_TIME; lane++) admit();
  return items.map((item, at) => turns[at].promise.then(() => work(item)).finally(admit));
}

async function runAll({ check }: Values, names: string[]): Promise<number> {
  const paths = names.length > 0 ? [...new Set(names.map(pathOf))] : projectNotebooks();
  if (!await hasJupyter()) throw new Error(NO_JUPYTER);
  const mode = check ? "check" : "rewrite";
  const passes = await Promise.all(inTurns(paths, async (path) => {
    const start = performance.now();
    const faults = await runNotebook(path, mode);
    const seconds = ((performance.now() - start) / 1000).toFixed(0);
    if (faults.length > 0) console.error([`${basename(path)} failed:`, ...faults].join("\n  "));
    else {
      const state = mode === "check" ? "is up to date" : "rewritten";
      console.log(`${basename(path)} ${state} (${seconds} s)`);
    }
    return faults.length === 0;
  }));
  if (!passes.includes(false)) return 0;
  if (mode === "check") console.error('"deno task notebooks" brings outputs up to date.');
  return 1;
}

const command: Command = {
  usage: "deno task notebooks [--check] [NAME...]",
  about:
    `Runs notebooks on Deno's Jupyter kernel, and rewrites them with their outputs. A notebook that
fails is left as it was. It needs Jupyter's nbconvert, but no installed kernel. NAME is a
notebook's number, name or path, such as 2, model or 02_model. Default: all.`,
  example: "deno task notebooks 2",
  flags: {
    Flags: {
      check: { help: "Rewrite nothing. Fail on an error, or an output that is missing or stale." },
    },
  },
  takesNames: true,
  run: runAll,
};

if (import.meta.main) Deno.exitCode = await runCommand(command, Deno.args);
