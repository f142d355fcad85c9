import assert from "node:assert/strict";
import { decode } from "fast-png";
import { karachi, solveSync, withRent } from "../../mod.ts";
import { inBrowser, type Page } from "../browser.ts";
import { slowTest } from "../slow.ts";
import { staleCells } from "./faults.ts";
import { type Cell, cleanOutputs, projectNotebooks, readNotebook } from "./file.ts";
import { command, inLab, JUPYTER_LAB, underLoad } from "./lab.ts";

const code = (source: string): Cell => ({ cell_type: "code", source, metadata: {}, outputs: [] });

/** Whether the corner of the last figure is drawn light. */
async function isLight(page: Page): Promise<boolean> {
  const figure = page.locator(".portgame-figure img").last();
  await figure.scrollIntoViewIfNeeded();
  const { data, width, channels } = decode(await figure.screenshot());
  return data[channels * (3 * width + 3)] > 128;
}

async function showsRent(page: Page, perTeu: number): Promise<void> {
  await page.locator('input[name="terminals.K.rent.perTeu"]').fill(String(perTeu));
  const { prices } = solveSync(withRent(karachi(), "K", { perTeu }));
  await page.locator(".board").getByText(prices[1].toFixed(2)).first().waitFor();
}

slowTest("in a real JupyterLab", { ignore: !JUPYTER_LAB }, async (test) => {
  const model = await readNotebook(projectNotebooks().find((path) => /model/.test(path))!);
  const printing = Array.from(
    { length: 20 },
    (_, at) => `for (let line = 0; line < 50; line++) console.log(${at}); ${at};`,
  );
  const last = [
    'const portgame = await import("../mod.ts"); await portgame.explore(portgame.karachi());',
    "portgame.Plot.lineY([1, 4, 9]).plot({ height: 100 });",
  ];
  const blank = model.cells.map((cell) => ({ ...cell, outputs: [] }));
  const cells = [...blank, ...[...printing, ...last].map(code)];

  await inLab({ ...model, cells }, async (page, path) => {
    await test.step("Run All on a busy machine saves each output under its own cell", async () => {
      await underLoad(() => command(page, "notebook:run-all-cells"));
      await command(page, "docmanager:save");
      const saved = (await readNotebook(path)).cells
        .map((cell) => ({ ...cell, outputs: cleanOutputs(cell.outputs) }));
      assert.deepEqual(staleCells(model, { ...model, cells: saved }), []);
      assert.deepEqual(
        saved.slice(blank.length, -last.length)
          .map(({ outputs }) => outputs.map(({ text, data }) => text ?? data?.["text/plain"])),
        printing.map((_, at) => [`${at}\n`.repeat(50), `${at}`]),
      );
    });
    await test.step("a slider solves the port again", () => showsRent(page, 12));
    await test.step("a figure follows JupyterLab's theme, and not the system's", async () => {
      assert.ok(await isLight(page));
      await command(page, "apputils:change-theme", { theme: "JupyterLab Dark" });
      await page.waitForSelector("body[data-jp-theme-light=false]", { state: "attached" });
      await page.waitForSelector("#jupyterlab-splash", { state: "detached" });
      assert.ok(!await isLight(page));
    });
    await test.step("the exported page has tables, light figures and sliders", async () => {
      const address = "/nbconvert/html/tried.ipynb?sanitize_html=false";
      const html = await page.evaluate(`fetch("${address}").then((answer) => answer.text())`);
      // Jupyter's own template asks the network for MathJax and the like.
      await inBrowser(
        html.replace(
          /<head>[^]*<\/head>/,
          (head: string) => head.replace(/<script[^]*?<\/script>/g, ""),
        ),
        async (exported) => {
          assert.ok(await exported.locator(".portgame table").count() > 3);
          assert.ok(await isLight(exported));
          await showsRent(exported, 9);
        },
        { colorScheme: "dark" },
      );
    });
  });
});
