// A real JupyterLab on this machine's loopback address, with a browser to drive it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM, installed, launchChromium, type Page } from "../browser.ts";
import { withKernel } from "./execute.ts";
import { type Notebook, notebookJson, PROJECT } from "./file.ts";

/** Absent if it or Chromium is not installed, or may not be run. */
export const JUPYTER_LAB = CHROMIUM && installed("jupyter-lab");

/** The last three would reach for the network. */
const SETTINGS = [
  "--no-browser",
  "--allow-root",
  "--ip=127.0.0.1",
  "--port=0",
  "--LabApp.expose_app_in_browser=True",
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
];

/** The server writes its port and token to a file once it listens. */
async function addressOf(folder: string, pid: number): Promise<string> {
  for (let tries = 0; tries < 600; tries++) {
    try {
      const { port, token } = JSON.parse(
        await Deno.readTextFile(join(folder, `jpserver-${pid}.json`)),
      );
      return `http://127.0.0.1:${port}/lab/tree/tried.ipynb?token=${token}`;
    } catch {
      await new Promise((resume) => setTimeout(resume, 100));
    }
  }
  throw new Error("JupyterLab did not start.");
}

/** Opens a notebook in a copy of the library, in a browser whose system is set to dark. */
export function inLab(
  notebook: Notebook,
  use: (page: Page, path: string) => Promise<void>,
): Promise<void> {
  return withKernel(async (env, temporary) => {
    for (const name of ["mod.ts", "lib", "deno.json", "deno.lock"]) {
      cpSync(join(PROJECT, name), join(temporary, name), { recursive: true });
    }
    const folder = join(temporary, "notebooks");
    const path = join(folder, "tried.ipynb");
    await Deno.mkdir(folder);
    await Deno.writeTextFile(path, notebookJson(notebook));
    const server = new Deno.Command(JUPYTER_LAB!, {
      args: SETTINGS,
      cwd: folder,
      env: { ...env, JUPYTER_CONFIG_DIR: temporary, JUPYTER_DATA_DIR: temporary },
      stdout: "null",
      stderr: "null",
    }).spawn();
    let browser;
    try {
      browser = await launchChromium();
      const page = await browser.newPage({ colorScheme: "dark" });
      page.setDefaultTimeout(60_000);
      await page.goto(await addressOf(temporary, server.pid));
      await page.waitForFunction(
        'window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === "idle"',
      );
      await use(page, path);
    } finally {
      await browser?.close();
      server.kill();
      await server.status;
    }
  });
}

/** Does what a menu item does, and waits for its end. */
export async function command(page: Page, name: string, options: object = {}): Promise<void> {
  const call = `jupyterapp.commands.execute("${name}", ${JSON.stringify(options)})`;
  await page.evaluate(`${call}.then(() => {})`);
}

/** Keeps every core busy while `work` runs. */
export async function underLoad(work: () => Promise<void>): Promise<void> {
  const args = ["eval", "for (const end = Date.now() + 120_000; Date.now() < end;);"];
  const loops = Array.from(
    { length: navigator.hardwareConcurrency + 1 },
    () => new Deno.Command(Deno.execPath(), { args }).spawn(),
  );
  try {
    await work();
  } finally {
    await Promise.allSettled(loops.map((loop) => loop[Symbol.asyncDispose]()));
  }
}
