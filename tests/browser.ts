// Chromium, for the tests of pages and for the benchmark.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { granted } from "./permissions.ts";
import { inFolder, runProgram } from "./programs.ts";

/** `deno task` downloads all that the lock file names, so this large package stays out of it. */
const PLAYWRIGHT = "npm:playwright-core@1.66.1";

/** Playwright's page or browser. To import their types would put the package in the lock file. */
// deno-lint-ignore no-explicit-any
export type Page = Record<string, any>;

/** Where the first of these programs is. Absent if none is installed, or may be run. */
export function installed(...names: string[]): string | undefined {
  if (!granted("read", "write", "env", "run", "sys")) return undefined;
  const folders = Deno.env.get("PATH")!.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const CHROMIUM = installed("chromium", "chromium-browser", "google-chrome");

export async function launchChromium(): Promise<Page> {
  const script = `import "${PLAYWRIGHT}"; console.log(import.meta.resolve("${PLAYWRIGHT}"))`;
  const { code, stdout, text } = await runProgram(Deno.execPath(), [
    "eval",
    "--no-config",
    "--no-lock",
    "--node-modules-dir=none",
    script,
  ]);
  if (code !== 0) throw new Error(text);
  const { chromium } = createRequire(import.meta.url)(dirname(fileURLToPath(stdout.trim())));
  return await chromium.launch({ executablePath: CHROMIUM });
}

/** Opens a page from a file, and fails if it throws or asks for anything else. */
export async function inBrowser(
  html: string,
  use: (page: Page, address: string) => Promise<void>,
  options: object = {},
): Promise<void> {
  await inFolder(async (folder) => {
    const address = pathToFileURL(join(folder, "page.html")).href;
    await Deno.writeTextFile(new URL(address), html);
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ offline: true, ...options });
      const faults: string[] = [];
      page.on("pageerror", ({ message }: Error) => faults.push(message));
      page.on("request", (request: Page) => {
        const url = request.url();
        if (!url.startsWith(address) && !/^(data|blob):/.test(url)) faults.push(`Asked for ${url}`);
      });
      await page.goto(address);
      await use(page, address);
      if (faults.length > 0) throw new Error(faults.join("\n"));
    } finally {
      await browser.close();
    }
  });
}
