import assert from "node:assert/strict";
import { join } from "node:path";
import { projectNotebooks } from "../notebooks/file.ts";
import { controlsOf, withRho } from "../../lib/explorer/controls.ts";
import { drawingBoard } from "../../lib/explorer/board.ts";
import { typedNumber } from "../../lib/explorer/numbers.ts";
import { finish } from "../../lib/core/task.ts";
import { parseHTML } from "linkedom";
import region from "../../notebooks/data/sample_region.json" with { type: "json" };
import { FIREFOX, inFirefox } from "../firefox.ts";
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
const PRICES = ".terminals td:nth-child(2) .figure";
const unfold = (page: Page) =>
  page.evaluate("document.querySelectorAll('details').forEach((one) => one.open = true)");
const boxOf = (page: Page, range: string) =>
  page.locator(".control", { has: page.locator(range) }).locator("input[type=text]");

async function assertPrices(page: Page, scenario: portgame.Scenario, explorer = 0) {
  const board = page.locator(".results").nth(explorer).locator(".board:not(.stale)");
  await board.waitFor();
  assert.deepEqual(
    await board.locator(PRICES).filter({ hasNotText: "closed" }).allTextContents(),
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
    await unfold(page);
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
    await unfold(page);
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
    await page.locator("input[type=range]").first().fill("9");
    await assertPrices(page, withRent(port, names[0], { perTeu: 9 }));
    assert.deepEqual(await page.locator("summary b").allTextContents(), [...names, "The market"]);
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
    await page.locator("summary").first().click();
    await rent.fill("30");
    await rent.fill("20");
    const { prices } = await solve(withRent(port, "T0", { perTeu: 20 }));
    const shown = page.locator(`.board:not(.stale) ${PRICES}`).first();
    assert.equal(await shown.innerText(), prices[0].toFixed(2));
  });
});

const REGION = portgame.validateScenario(region);

async function boardOf(today: portgame.Scenario | portgame.MixedSolution, now: portgame.Scenario) {
  const solved = "prices" in today ? today : await portgame.solveMixed(today);
  const { document } = parseHTML(`<main>${finish(drawingBoard(solved, now)).markup}</main>`);
  return (selector: string) =>
    [...document.querySelectorAll(selector)].map((one) => one.textContent);
}

Deno.test("an owner's gain is the comparison's, closed terminals included", async () => {
  const moved = withoutTerminal(withMerger(REGION, ["Cedar", "Elm"]), "Alder");
  const { name, profit } = portgame.compare(REGION, moved).operators!.find(({ name }) =>
    name.includes("+")
  )!;
  const rows = (await boardOf(REGION, moved))(".gains tr");
  assert.ok(rows.includes(`${name}−${(-profit.change! / 1e6).toFixed(2)}`), rows.join());
});

Deno.test("a curve peaks at the table's profit, after fixed rent and costs", async () => {
  const port = portgame.withTerminal(REGION, "Birch", { fixedCost: 3e6 });
  const texts = await boardOf(port, port);
  const [profits, peaks] = [".terminals td:nth-child(3) .figure", "svg text:first-of-type"].map(
    texts,
  );
  for (const at of [1, 2, 3, 5]) assert.equal(peaks[at], profits[at]);
  assert.ok(Math.abs(+peaks[0] - +profits[0] - +profits[4]) < 0.016);
});

Deno.test("no change is measured from prices far from any equilibrium", async () => {
  const today = await portgame.solveMixed(karachi());
  const farOff = { ...today, status: "approximate" as const, gainShare: 0.5 };
  const moved = await boardOf(farOff, withRent(karachi(), "K", { perTeu: 12 }));
  assert.deepEqual(moved(".gains, .today, td small"), []);
  assert.match(moved("p")[0], /No changes are shown/);
  assert.deepEqual((await boardOf(farOff, farOff.scenario))("table, .totals, svg"), []);
});

slowTest("Busan with a small DPCT and keen shippers is solved", async () => {
  const port = portgame.withTerminal(busan({ scheme: 3, tau: 0.1 }), "DPCT", {
    capacity: 1_290_000,
  });
  port.demand.priceCoefficient = -0.089;
  assert.equal((await portgame.solveMixed(port)).status, "equilibrium");
});

Deno.test("a typed number is read with either decimal mark, or refused", () => {
  const read = {
    "7,5": 7.5,
    "0,125": 0.125,
    "−0.089": -0.089,
    "1,290,000": 1_290_000,
    "1.290.000,5": 1_290_000.5,
    "525 000": 525_000,
    "18,5 million": 18_500_000,
    "2e-3": 0.002,
    "1.": 1,
  };
  for (const comma of [false, true]) {
    for (const [text, value] of Object.entries(read)) assert.equal(typedNumber(text, comma), value);
    for (const text of ["", "-", "1,2,3", "7 5", "1,29,000", "5 dollars", "1e999"]) {
      assert.match(String(typedNumber(text, comma)), /^Type a number/, text);
    }
  }
  assert.equal(typedNumber("1,500", false), 1500);
  for (const text of ["1,500", "1.500"]) assert.match(String(typedNumber(text, true)), /two ways/);
});

slowTest("examples, undo and menus work, and what was typed stays", browser, async () => {
  await inBrowser((await explore(busan())).html, async (page) => {
    const [first, second, third] = busan().terminals.map(({ name }) => name);
    await page.getByRole("button", { name: "Demand grows by 20%" }).click();
    const { demand } = busan();
    await assertPrices(page, { ...busan(), demand: { ...demand, base: 1.2 * demand.base } });
    await page.getByRole("button", { name: /^Undo Size of the market/ }).click();
    await unfold(page);
    const cost = boxOf(page, `[name="terminals.${first}.unitCost"]`);
    await cost.fill("20,0");
    const capacity = `[name="terminals.${first}.capacity"]`;
    await page.locator(capacity).press("PageUp");
    assert.equal(await cost.inputValue(), "20,0");
    const size = Number((await boxOf(page, capacity).inputValue()).replaceAll(/\D/g, ""));
    await assertPrices(
      page,
      portgame.withTerminal(busan(), first, { unitCost: 20, capacity: size }),
    );
    await page.selectOption(`[name="merge.${first}"]`, second);
    assert.equal(await page.inputValue(`[name="merge.${second}"]`), first);
    await page.check(`[name="close.${third}"]`);
    assert.equal(await page.locator(`option[value="${third}"]:enabled`).count(), 0);
    assert.equal(await page.locator(".changes button").count(), 4);
  }, { locale: "de-DE" });
});

slowTest("on a phone, a swipe scrolls, a drag slides, and profit is in view", browser, async () => {
  await inBrowser((await explore(karachi())).html, async (page) => {
    const session = await page.context().newCDPSession(page);
    const swipe = async (across: number, down: number) => {
      await page.locator(RENT).scrollIntoViewIfNeeded();
      const { x, y, width, height } = await page.locator(RENT).boundingBox();
      for (let step = 0; step <= 6; step++) {
        const point = { x: x + width / 2 + across * step, y: y + height / 2 + down * step };
        await session.send("Input.dispatchTouchEvent", {
          type: step === 0 ? "touchStart" : step < 6 ? "touchMove" : "touchEnd",
          touchPoints: step < 6 ? [point] : [],
        });
      }
      return await page.locator(".changes button").count();
    };
    assert.equal(await swipe(12, 0), 1);
    await page.click("text=Reset");
    assert.equal(await swipe(1, -15), 0);
    assert.equal(await page.inputValue(RENT), "6.03");
    const { x, width } = await page.locator(".terminals td:nth-child(3)").first().boundingBox();
    assert.ok(x + width < 390);
  }, { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });
});

slowTest("in Firefox, a decimal comma is read and the wheel moves nothing", {
  ignore: !FIREFOX,
}, async () => {
  await inFirefox((await explore(karachi())).html, "de-DE", async (tab) => {
    const range = `document.querySelector('${RENT}')`;
    const box = `${range}.closest(".control").querySelector("[type=text]")`;
    assert.equal(
      await tab.evaluate(`${box}.focus(), ${box}.select(), navigator.language`),
      "de-DE",
    );
    const keys = [..."7,5"].flatMap((value) =>
      ["keyDown", "keyUp"].map((type) => ({ type, value }))
    );
    await tab.act("key", keys);
    for (const input of [box, range]) {
      const { x, y } = JSON.parse(
        await tab.evaluate(`${input}.focus(), JSON.stringify(${input}.getBoundingClientRect())`),
      );
      const at = { x: Math.round(x + 8), y: Math.round(y + 8) };
      await tab.act("wheel", [{ type: "scroll", ...at, deltaX: 0, deltaY: -40 }]);
    }
    const shown = await tab.evaluate(`(async () => {
      while (document.querySelector(".stale")) await new Promise((done) => setTimeout(done, 20));
      return [...document.querySelectorAll("${PRICES}")].map((one) => one.textContent).join();
    })()`);
    const { prices } = await solve(withRent(karachi(), "K", { perTeu: 7.5 }));
    assert.equal(shown, prices.map((price) => price.toFixed(2)).join());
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
