// `deno task kernel`: registers Deno's kernel with Jupyter and VS Code. It needs no Python.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { type Command, runCommand } from "./command.ts";
import type { Values } from "./flags.ts";
import { kernelFolder, writeKernelspec } from "./notebook/kernelspec.ts";

const NEXT = `
Next, open a notebook in the folder notebooks/:
  JupyterLab  Run "jupyter lab notebooks" (to get it: "pip install jupyterlab").
  VS Code     Install the Jupyter extension, open the notebook, and choose
              Select Kernel > Jupyter Kernel... > Deno. This needs no Python.`;

/** Where Jupyter looks for a user's kernels. */
function dataFolder(): string {
  const variable = (name: string): string | undefined => Deno.env.get(name) || undefined;
  const chosen = variable("JUPYTER_DATA_DIR");
  if (chosen) return resolve(chosen);
  if (Deno.build.os === "darwin") return join(homedir(), "Library", "Jupyter");
  if (Deno.build.os === "windows") return join(variable("APPDATA") ?? homedir(), "jupyter");
  return join(variable("XDG_DATA_HOME") ?? join(homedir(), ".local", "share"), "jupyter");
}

/** A Deno from npm lives in a cache or a project's packages, which can be cleared at any time. */
function isFleeting(program: string): boolean {
  return /[\\/](_npx|node_modules)[\\/]/.test(program);
}

async function installedProgram(folder: string): Promise<string | undefined> {
  try {
    const [program] = JSON.parse(await Deno.readTextFile(join(folder, "kernel.json"))).argv;
    return program === "deno" || existsSync(program) ? program : undefined;
  } catch {
    return undefined;
  }
}

async function copyProgram(target: string): Promise<void> {
  // A rename works even while a kernel is running the old copy.
  const partial = `${target}.partial`;
  try {
    await Deno.copyFile(Deno.execPath(), partial);
    await Deno.rename(partial, target);
  } finally {
    await Deno.remove(partial).catch(() => {});
  }
}

async function install({ force }: Values): Promise<number> {
  const folder = kernelFolder(dataFolder());
  const copy = join(folder, basename(Deno.execPath()));
  const program = isFleeting(Deno.execPath()) ? copy : Deno.execPath();
  const present = await installedProgram(folder);
  const foreign = present && ![program, copy].includes(present) && !isFleeting(present);
  if (foreign && !force) {
    console.log(`A Deno kernel is already installed, and runs ${present}. --force replaces it.`);
  } else {
    await Deno.mkdir(folder, { recursive: true });
    if (program === copy) await copyProgram(copy);
    await writeKernelspec(dataFolder(), program);
    console.log(`Installed the kernel of Deno ${Deno.version.deno} in ${folder}.`);
    if (program === copy) console.log("It has its own copy of Deno, so npm's cache can go.");
  }
  console.log(NEXT);
  return 0;
}

const command: Command = {
  usage: "deno task kernel [--force]",
  about: "Installs Deno's Jupyter kernel for your user, under JUPYTER_DATA_DIR if that is set.",
  flags: { Flags: { force: { help: 'Replace a kernel named "deno" that runs another Deno.' } } },
  run: install,
};

if (import.meta.main) Deno.exitCode = await runCommand(command, Deno.args);
