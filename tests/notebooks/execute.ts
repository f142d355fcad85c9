// Runs a notebook on Deno's real kernel, through stock nbconvert, whatever kernels are installed.
import { delimiter, join } from "node:path";
import { messageOf } from "../../lib/core/errors.ts";
import { cleanOutputs, type Notebook, notebookJson, portable, readNotebook } from "./file.ts";
import { writeKernelspec } from "../../lib/cli/kernel/kernelspec.ts";

export async function hasJupyter(): Promise<boolean> {
  try {
    return (await new Deno.Command("jupyter", { args: ["nbconvert", "--version"] }).output())
      .success;
  } catch {
    return false;
  }
}

/** Lends `use` a temporary folder, and the environment in which Jupyter finds this Deno's kernel. */
export async function withKernel<Result>(
  use: (env: Record<string, string>, temporary: string) => Promise<Result>,
): Promise<Result> {
  const temporary = await Deno.makeTempDir({ prefix: "portgame-kernel-" });
  try {
    await writeKernelspec(temporary, Deno.execPath());
    return await use({
      JUPYTER_PATH: [temporary, Deno.env.get("JUPYTER_PATH")].filter(Boolean).join(delimiter),
      JUPYTER_RUNTIME_DIR: temporary,
      NO_COLOR: "1",
      PYTHONUTF8: "1",
    }, temporary);
  } finally {
    await Deno.remove(temporary, { recursive: true });
  }
}

/** The notebook with fresh outputs, run in `folder`. An error stays in its cell. */
export function execute(notebook: Notebook, folder: string): Promise<Notebook> {
  // Jupyter frees the ports that it picks before the kernel binds them, so a start can fail by
  // chance. No cell has run by then.
  return executeOnce(notebook, folder).catch((error) => {
    if (!messageOf(error).includes("died before replying to kernel_info")) throw error;
    return executeOnce(notebook, folder);
  });
}

function executeOnce(notebook: Notebook, folder: string): Promise<Notebook> {
  return withKernel(async (env, temporary) => {
    const process = new Deno.Command("jupyter", {
      args: [
        ...["nbconvert", "--stdin", "--to", "notebook", "--execute", "--allow-errors"],
        ...["--output-dir", temporary, "--output", "fresh.ipynb"],
      ],
      cwd: folder,
      env,
      stdin: "piped",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    const blank = notebook.cells.map((cell) => ({ ...cell, outputs: [] }));
    const input = new Blob([notebookJson({ ...notebook, cells: blank })]).stream();
    // If nbconvert ends before it has read everything, its own message says why.
    const [{ success, stderr }] = await Promise.all([
      process.output(),
      input.pipeTo(process.stdin).catch(() => {}),
    ]);
    if (!success) {
      const report = portable(new TextDecoder().decode(stderr)).trim().split("\n");
      const reason = report.findLast((line) => /^[\w.]+(Error|Empty)\b/.test(line));
      throw new Error(`Jupyter could not run it: ${reason ?? report.at(-1)}`);
    }
    const { cells } = await readNotebook(join(temporary, "fresh.ipynb"));
    return {
      ...notebook,
      cells: notebook.cells.map((cell, at) => (
        { ...cell, outputs: cleanOutputs(cells[at].outputs) }
      )),
    };
  });
}
