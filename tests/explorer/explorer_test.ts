import assert from "node:assert/strict";
import { join } from "node:path";
import { projectNotebooks } from "../notebooks/file.ts";
import { controlsOf, withRho } from "../../lib/explorer/controls.ts";
import { noMoves, scenariosAfter } from "../../lib/explorer/moves.ts";
import * as portgame from "../../mod.ts";
import { CHROMIUM, inBrowser, type Page } from "../browser.ts";
import { largePort, largeRegion } from "../large_port.ts";
import { granted } from "../permissions.ts";
import { inFolder, ROOT, runProgram } from "../programs.ts";
import { slowTest } from "../slow.ts";

const { busan, duopoly, explore, karachi, solve, withMerger, withoutTerminal, withRent } = portgame;
const browser = { ignore: !CHROMIUM };
const bundler = { ignore: !granted("read", "write", "env", "run") };

const RENT = 'input[type=range][name="terminals.K.rent.perTeu"]';
const boxOf = (page: Page, range: string) =>
  page.locator(".control", { has: page.locator(range) }).locator("input[type=number]");

async function assertPrices(page: Page, scenario: portgame.Scenario, explorer = 0) {
  const board = page.locator(".board:not(.stale)").nth(explorer);
  await board.waitFor();
  assert.deepEqual(
    await board.locator("table").first().locator("td:nth-child(2)").allTextContents(),
    (await solve(scenario)).prices.map((price) => price.toFixed(2)),
  );
}

function cellOf(explorer: portgame.Explorer): string {
  const display = Reflect.get(explorer, Symbol.for("Jupyter.display"));
  return display()["text/html"];
}

slowTest("each move shows the figures of solve, and the address keeps them", browser, async () => {
  const { html } = await explore(karachi());
  assert.ok(new Blob([html]).size < 1.2e6);
  await inBrowser(html, async (page) => {
    await assertPrices(page, karachi());
    await page.locator(RENT).fill("12");
    const dearer = withRent(karachi(), "K", { perTeu: 12 });
    await assertPrices(page, dearer);
    await page.selectOption('[name="merge.K"]', "P");
    await page.check('[name="close.Q"]');
    const moved = withoutTerminal(withMerger(dearer, ["K", "P"]), "Q");
    await assertPrices(page, moved);

    await page.waitForURL(/close=Q/);
    await page.reload();
    await assertPrices(page, moved);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click("text=Download"),
    ]);
    const saved = await portgame.readScenario(
      await download.path().then(async (path: string) => {
        await Deno.rename(path, `${path}.json`);
        return `${path}.json`;
      }),
    );
    assert.deepEqual((await solve(saved)).prices, (await solve(moved)).prices);

    await page.click("text=Reset");
    await assertPrices(page, karachi());
    await page.locator(RENT).press("ArrowRight");
    const perTeu = Number(await boxOf(page, RENT).inputValue());
    assert.ok(perTeu > 6.03);
    await assertPrices(page, withRent(karachi(), "K", { perTeu }));
  });
});

slowTest("an impossible value gets its message, and no old figures", browser, async () => {
  await inBrowser((await explore(karachi())).html, async (page, address) => {
    const capacity = '[name="terminals.K.capacity"]';
    await boxOf(page, capacity).fill("-5");
    const row = page.locator(".control", { has: page.locator(capacity) });
    assert.match(await row.locator(".fault").innerText(), /capacity is -5, but must be/);
    assert.equal(await page.locator(".board table").count(), 0);
    await boxOf(page, capacity).fill("525000");
    await assertPrices(page, karachi());
    await page.goto(`${address}#terminals.X.capacity=1`);
    await page.getByText("mean nothing here").waitFor();
  });
});

slowTest("names stay text, and a phone does not scroll sideways", browser, async () => {
  const names = ['</script><img src="x">', "<!--<script> P&O.1 $&"];
  const port = { ...duopoly(), name: "</title><b>", currency: "<i>" };
  port.terminals = port.terminals.map((one, at) => ({ ...one, name: names[at] }));
  await inBrowser((await explore(port)).html, async (page) => {
    await page.locator("input[type=range]").nth(1).fill("9");
    await assertPrices(page, withRent(port, names[0], { perTeu: 9 }));
    assert.deepEqual(await page.locator("legend").allTextContents(), [...names, "The market"]);
    assert.equal(await page.locator("img").count(), 0);
    assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
  }, { viewport: { width: 360, height: 700 } });
});

slowTest("two in a page stay apart, and without scripts each shows today", browser, async () => {
  const html = `<!doctype html><meta charset="utf-8">${cellOf(await explore(karachi())).repeat(2)}`;
  await inBrowser(html, async (page, address) => {
    await page.locator(RENT).nth(1).fill("20");
    await assertPrices(page, karachi(), 0);
    await assertPrices(page, withRent(karachi(), "K", { perTeu: 20 }), 1);
    assert.equal(page.url(), address);
  });
  await inBrowser(html, async (page) => {
    assert.match(await page.innerText("body"), /sliders need a script[^]*84\.555/);
  }, { javaScriptEnabled: false });
});

slowTest("a slow solve gives way to the next move", browser, async () => {
  const port = largePort(1500);
  await inBrowser((await explore(port)).html, async (page) => {
    const rent = page.locator('[name="terminals.T0.rent.perTeu"]');
    await rent.fill("30");
    await rent.fill("20");
    const { prices } = await solve(withRent(port, "T0", { perTeu: 20 }));
    const shown = page.locator(".board:not(.stale) td:nth-child(2)").first();
    assert.equal(await shown.innerText(), prices[0].toFixed(2));
  });
});

Deno.test("both ends of every usual slider are a valid port", () => {
  for (const port of [duopoly(), karachi(), busan({ scheme: 3 }), largeRegion(10)]) {
    const today = portgame.validateScenario(port);
    const controls = controlsOf(today, []);
    assert.ok(controls.some(({ path }) => path.endsWith(".rho")) && withRho(today).coalitions);
    for (const { path, range } of controls) {
      for (const end of range) {
        const { moved } = scenariosAfter(today, controls, {
          ...noMoves(),
          values: new Map([[path, end]]),
        });
        portgame.validateScenario(moved);
      }
    }
  }
});

slowTest(
  "the command takes a table and named fields, and refuses others",
  bundler,
  () =>
    inFolder(async (folder) => {
      const out = join(folder, "page.html");
      const run = (field: string) =>
        runProgram(Deno.execPath(), [
          ...["task", "explore", "notebooks/data/karachi_terminals.csv", "--out", out],
          ...["--market", "notebooks/data/karachi_market.json", "--field", field],
        ], { cwd: ROOT });
      const refused = await run("terminals.K.atractiveness");
      assert.deepEqual([refused.code, /attractiveness/.test(refused.text)], [1, true]);
      assert.equal((await run("terminals.*.rent.perTeu=0,30")).code, 0);
      assert.match(await Deno.readTextFile(out), /\["terminals\.\*\.rent\.perTeu",\[0,30\]\]/);
    }),
);

Deno.test("no saved notebook holds a script", { ignore: !granted("read") }, async () => {
  for (const path of projectNotebooks()) {
    assert.doesNotMatch(await Deno.readTextFile(path), /<script/, path);
  }
});
