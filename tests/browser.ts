// Chromium, for the tests of pages and for the benchmark.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Page } from "playwright-core";
import { granted } from "./permissions.ts";
import { inFolder } from "./programs.ts";

/** Where it is. Absent if it is not installed, or may not be run. */
export const CHROMIUM = granted("read", "write", "env", "run", "sys")
  ? ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync)
  : undefined;

/** Opens a page from a file, and fails if it throws or asks for anything else. */
export async function inBrowser(
  html: string,
  use: (page: Page, address: string) => Promise<void>,
  options: BrowserContextOptions = {},
): Promise<void> {
  const { chromium } = await import("playwright-core");
  await inFolder(async (folder) => {
    const address = pathToFileURL(join(folder, "page.html")).href;
    await Deno.writeTextFile(new URL(address), html);
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      const page = await browser.newPage({ offline: true, ...options });
      const faults: string[] = [];
      page.on("pageerror", ({ message }) => faults.push(message));
      page.on("request", (request) => {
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
