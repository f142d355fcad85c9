// A notebook's cells as one script, since `deno check` and `deno lint` do not read notebooks.
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT, readNotebook } from "./file.ts";
import { runProgram } from "../programs.ts";

/** Writes the script into `folder`, with its imports still pointing where the notebook's do. */
export async function writeScript(notebook: string, folder: string): Promise<string> {
  const { cells } = await readNotebook(notebook);
  const code = cells.filter(({ cell_type }) => cell_type === "code").map(({ source }) => source)
    .join("\n\n").replace(
      /(from |import\(?\s*)"(\.\.?\/[^"]+)"/g,
      (_, lead, path) => `${lead}"${new URL(path, pathToFileURL(notebook))}"`,
    );
  const script = join(folder, `${basename(notebook, ".ipynb")}.ts`);
  await Deno.writeTextFile(script, `${code}\n`);
  return script;
}

/** Runs a command of Deno's with the project's settings, in the folder of a notebook. */
export function denoBeside(
  notebook: string,
  command: string,
  ...args: string[]
): ReturnType<typeof runProgram> {
  const config = ["--config", join(PROJECT, "deno.json")];
  return runProgram(Deno.execPath(), [command, ...config, ...args], { cwd: dirname(notebook) });
}
