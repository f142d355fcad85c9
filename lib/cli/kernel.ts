// `deno task kernel`: registers Deno's kernel with Jupyter and VS Code. It needs no Python.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { type Command, runCommand } from "./command.ts";
import type { Values } from "./flags.ts";
import { kernelFolder, writeKernelspec } from "./kernel/kernelspec.ts";
import { dataFolder, isTemporary, isThisDeno, stablePath } from "./kernel/places.ts";

const NEXT = `
Next, open a notebook in the folder notebooks/:
  JupyterLab  Run "jupyter lab notebooks" (to get it: "pip install jupyterlab").
  VS Code     Install the Jupyter extension, open the notebook, and choose
              Select Kernel > Jupyter Kernel... > Deno. This needs no Python.`;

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
  const data = dataFolder(Deno.build.os, homedir(), Deno.env.toObject());
  const folder = kernelFolder(data);
  const copy = join(folder, basename(Deno.execPath()));
  const program = stablePath() ?? copy;
  const present = await installedProgram(folder);
  const foreign = present && present !== copy && !isThisDeno(present) && !isTemporary(present);
  if (foreign && !force) {
    console.log(`A Deno kernel is already installed, and runs ${present}. --force replaces it.`);
  } else {
    await Deno.mkdir(folder, { recursive: true });
    if (program === copy) await copyProgram(copy);
    await writeKernelspec(data, program);
    console.log(`Installed the kernel of Deno ${Deno.version.deno} in ${folder}.`);
    if (program === copy) {
      console.log("It has its own copy of Deno. Run this again after an upgrade.");
    }
  }
  console.log(NEXT);
  return 0;
}

const command: Command = {
  usage: "deno task kernel [--force]",
  about: "Installs Deno's Jupyter kernel for your user, under JUPYTER_DATA_DIR if that is set.",
  example: "deno task kernel",
  flags: { Flags: { force: { help: 'Replace a kernel named "deno" that runs another Deno.' } } },
  run: install,
};

if (import.meta.main) Deno.exitCode = await runCommand(command, Deno.args);
