import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { parseHTML } from "linkedom";
import { briefHtml } from "../../lib/view/brief/document.ts";
import { workbookBytes } from "../../lib/view/brief/workbook.ts";
import * as api from "../../mod.ts";
import { CHROMIUM, inBrowser, installed } from "../browser.ts";
import { FIREFOX, inFirefox } from "../firefox.ts";
import { inFolder, ROOT, runProgram } from "../programs.ts";
import { largeRegion } from "../large_port.ts";
import { granted } from "../permissions.ts";
import { REGION, SETTLED, UNSETTLED } from "./brief_results.ts";
import { slowTest } from "../slow.ts";

const textsOf = (value: object, selector: string): string[] =>
  [...parseHTML(briefHtml(value)).document.querySelectorAll(selector)].map((one) =>
    one.textContent!
  );
const findingOf = (value: object): string => textsOf(value, ".finding").join("\n");
const HOSTILE = ["</td><script>alert(1)</script>", "=1+1", "P&O _x0041_", "007"];

function renamed(port: api.Scenario, name: (at: number) => string): api.Scenario {
  return { ...port, terminals: port.terminals.map((one, at) => ({ ...one, name: name(at) })) };
}

Deno.test("every kind of result opens with its finding, and has a figure and its inputs", () => {
  for (const [name, result] of Object.entries({ ...SETTLED, ...UNSETTLED })) {
    const html = briefHtml(result);
    assert.doesNotMatch(html, /<script|<link|\ssrc=|href=|NaN|undefined|Infinity|tidy\(/, name);
    assert.match(html, /<\/h1>\n<div class="finding[^]*<figure[^>]*><svg[^]*>Inputs</, name);
    assert.match(html, /Whose decision<.*What changes<.*What is assumed</, name);
    assert.equal(findingOf(JSON.parse(JSON.stringify(result))), findingOf(result), name);
  }
});

Deno.test("a finding gives no amount where the prices are no equilibrium", () => {
  for (const [name, result] of Object.entries(UNSETTLED)) {
    assert.match(findingOf(result), /No equilibrium|not (proved to be )?an equilibrium/, name);
    assert.doesNotMatch(findingOf(result), /\d[.,]\d|%|USD|TEU/, name);
    assert.ok(textsOf(result, ".caution").some((text) => /not known to hold/.test(text)), name);
  }
  const given = api.evaluate(api.karachi(), [80, 90, 90, 55]);
  for (const result of [given, api.compare(api.karachi(), given)]) {
    assert.match(findingOf(result), /not checked/);
  }
  assert.match(findingOf(SETTLED.mixed), /drawn by chance[^]*On average/);
  assert.match(findingOf(SETTLED.design), /end of the range/);
  const partly = api.compare(api.busan(), { Restless: UNSETTLED.solution, Same: api.busan() });
  assert.match(
    findingOf(partly),
    /^Of 1 option[^]*under "Restless", which this ranking leaves out/,
  );
});

Deno.test("the finding and the tables hold the result's own figures", () => {
  const { before, after } = SETTLED.comparison;
  const rise = (100 * (after.prices[2] / before.prices[2] - 1)).toFixed(1);
  const loss = ((before.shipperSurplus - after.shipperSurplus) / 1e6).toFixed(3);
  assert.match(
    findingOf(SETTLED.comparison),
    RegExp(`^The profit of K and P together .*lose ${loss} million.*at P, .*\\(${rise}%\\)`),
  );
  const full = [before, after].map(({ utilization }) => (100 * utilization[2]).toFixed(1));
  assert.ok(textsOf(SETTLED.comparison, "tr").some((row) => row.endsWith(rise + full.join(""))));
  assert.match(
    findingOf(SETTLED.options),
    /"Higher rent at K" brings most to the landlord.*"A new terminal" .* shippers.*cost of building/,
  );
});

const openingOf = (value: object): string => textsOf(value, ".finding, dd").join("\n");

slowTest("a rent design leads with its landlord's port, and gives limits and rivals", async () => {
  const design = await api.designFees(REGION, {
    port: "Eastport",
    shared: true,
    range: [0, 300],
    objective: "rentRevenue",
    rivals: "responding",
    limits: { maxPrice: 150 },
  });
  const [was, is] = [design.today, design.solution].map(({ ports }) => ports![1].profit);
  const [, own] = textsOf(design, ".finding p");
  assert.match(
    own,
    RegExp(`^In Eastport, .*profit.*\\(${+Math.abs(100 * is / was - 100).toFixed(1)}%`),
  );
  assert.match(openingOf(design), /landlord of Eastport[^]*In answer[^]*price of at most 150/);
  assert.doesNotMatch(openingOf(design), /maxPrice|per TEU of/);
});

Deno.test("the opening has a forecast's changes and rates, and each landlord apart", async () => {
  const change = (port: api.Scenario) => api.withoutTerminal(port, "Elm");
  const result = await api.forecast(REGION, {
    years: 3,
    growth: 0.03,
    changes: [{ year: 2, change }],
  });
  assert.match(openingOf(result), /From year 2: Elm closes\.\n.*grows by 3%.*no discount/);
  assert.doesNotMatch(briefHtml(result), /present value/i);
  const swept = await api.sweep(REGION, { "demand.theta": [0.04, 0.06] });
  for (const one of [result, swept, SETTLED.merger, SETTLED.region]) {
    assert.match(findingOf(one), /Westhaven.*Eastport/);
    assert.doesNotMatch(findingOf(one), /landlords/);
  }
});

Deno.test("a bound that decides is in the headline, and each warning is given once", () => {
  const result = api.compare(api.karachi(), api.withMerger(api.karachi(), ["Q", "K", "P", "T"]));
  assert.match(findingOf(result), /^A bound on prices, and not the market, decides/);
  const text = textsOf(result, "body")[0];
  for (const { message } of result.warnings) assert.equal(text.split(message).length, 2, message);
  assert.doesNotMatch(text, /Warning:/);
});

Deno.test("a change has one rounding in the finding, the chart and the table", () => {
  const loss = findingOf(SETTLED.merger).match(/shippers lose ([\d.]+) million/)![1];
  assert.ok(textsOf(SETTLED.merger, "svg text").includes(`−${loss}`));
  assert.ok(textsOf(SETTLED.merger, "td").some((text) => +text === -loss));
});

Deno.test("long names that begin alike get labels that differ", async () => {
  for (
    const stem of [
      "Busan New Port Terminal ",
      "The New Port's Own Container Terminal ",
      "W".repeat(50),
    ]
  ) {
    const solution = await api.solve(renamed(largeRegion(4), (at) => stem + at));
    assert.equal(new Set(textsOf(solution, '[aria-label="y-axis tick label"] text')).size, 4);
  }
});

slowTest("a command's what-if is in its brief's opening", {
  ignore: !granted("read", "write", "run"),
}, () =>
  inFolder(async (folder) => {
    await runProgram(Deno.execPath(), [
      ..."task invest notebooks/data/sample_region.json --merge Birch,Cedar --years 3".split(" "),
      ..."--projects notebooks/data/sample_projects.csv --discount-rate 8% --out".split(" "),
      `${folder}/brief.html`,
    ], { cwd: ROOT });
    const html = await Deno.readTextFile(`${folder}/brief.html`);
    assert.match(html, /<dd>Harbour Co and Quayside merge.*discounted at 8%/);
  }));

slowTest("printed by Firefox, page 1 stands alone, and is not left blank", {
  ignore: !FIREFOX || !installed("pdftotext"),
}, async () => {
  await inFirefox(
    briefHtml(await api.solve(largeRegion(30))),
    "de-DE",
    (tab) =>
      inFolder(async (folder) => {
        await Deno.writeFile(`${folder}/brief.pdf`, await tab.print());
        const { stdout } = await runProgram("pdftotext", [
          "-l",
          "1",
          "-layout",
          `${folder}/brief.pdf`,
          "-",
        ]);
        assert.match(stdout, /In equilibrium[^]*Whose decision[^]*Main caution[^]*T20 .*\d\.\d\d /);
      }),
  );
});

Deno.test("a list gives every finding first, and the same port once", () => {
  const figure = api.plotProfitCurves(SETTLED.solution);
  const html = briefHtml([SETTLED.solution, SETTLED.comparison, figure]);
  assert.ok(html.lastIndexOf('class="finding"') < html.indexOf("<figure"));
  assert.equal(html.match(/Demand: A/g)!.length, 1);
  assert.match(html, /<figure><img/);
  assert.throws(() => briefHtml([]), /nothing to save/);
  assert.throws(() => briefHtml([SETTLED.solution, 3]), api.InputError);
});

Deno.test("no terminal is left out, and a table that is cut says so", async () => {
  const port = largeRegion(45);
  const headings = textsOf(await api.forecast(port, { years: 2 }), "th").join(" ");
  assert.match(headings, /T44.*T44/);
  const rows = Array.from({ length: 300 }, (_, at) => ({ at }));
  assert.match(briefHtml(rows), /The first 250 of 300 rows/);
});

slowTest(
  "names stay text, and nothing runs off a sheet of A4",
  { ignore: !CHROMIUM },
  async () => {
    const names = [...HOSTILE, "W".repeat(60)];
    const port = renamed(
      largeRegion(20),
      (at) => names[at] ?? `International Container Terminal ${at}`,
    );
    const dearer = api.withRent(port, "=1+1", { perTeu: 30 });
    const results = [
      api.compare(port, dearer),
      api.compare(port, Object.fromEntries(names.map((name) => [name, dearer]))),
      await api.forecast(port, { years: 2 }),
      UNSETTLED.solution,
    ];
    await inBrowser(briefHtml(results), async (page) => {
      await page.emulateMedia({ media: "print" });
      assert.equal(await page.locator("script").count(), 0);
      assert.ok(await page.getByRole("cell", { name: HOSTILE[0], exact: true }).count() > 0);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 680);
    }, { viewport: { width: 680, height: 1000 } });
  },
);

const ignore = !granted("read", "env");

/** Each sheet's rows, read from the XML apart from the library that wrote it. */
async function sheetsOf(value: object): Promise<Map<string, (string | number)[][]>> {
  const files = unzipSync(await workbookBytes(value));
  const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)];
  const part = (name: string): string => strFromU8(files[`xl/${name}.xml`]);
  const strings = all(part("sharedStrings"), /<t[^>]*>([^<]*)<\/t>/g).map(([, text]) =>
    text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&")
      .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
  );
  return new Map(
    all(part("workbook"), /<sheet [^>]*name="([^"]*)"/g).map(([, name], at) => {
      const xml = part(`worksheets/sheet${at + 1}`);
      assert.doesNotMatch(xml, /<f>|NaN|Infinity/);
      return [
        name,
        all(xml, /<row[^>]*>(.*?)<\/row>/g).map(([, row]) =>
          all(row, /<c ([^>]*)><v>([^<]*)/g).map(([, kind, text]) =>
            kind.includes('t="s"') ? strings[+text] : +text
          )
        ),
      ];
    }),
  );
}

Deno.test("a workbook has units, unrounded figures, warnings and inputs", { ignore }, async () => {
  const sheets = await sheetsOf(SETTLED.comparison);
  const [headings, , landlord] = sheets.get("Who gains and who pays")!;
  const { before, after, change } = SETTLED.comparison.rentRevenue;
  assert.deepEqual(headings.slice(3), ["Change (USD/year)", "Change (%)"]);
  assert.deepEqual(landlord.slice(1), [before, after, change, change! / before!]);
  assert.ok(sheets.get("Warnings")!.flat().includes(SETTLED.comparison.warnings[0].message));
  assert.ok(
    ["Whose decision", "Main caution"].every((one) => sheets.get("Findings")!.flat().includes(one)),
  );
  assert.ok([600_000, -0.05].every((figure) => sheets.get("Inputs")!.flat().includes(figure)));
  assert.equal((await sheetsOf(SETTLED.draws)).get("Every run")!.length, 41);
  const names = [...(await sheetsOf(Object.values(SETTLED))).keys()];
  assert.equal(new Set(names).size, names.length);
});

Deno.test("in a workbook, text stays text", { ignore }, async () => {
  const port = renamed(largeRegion(4), (at) => HOSTILE[at]);
  const rows = (await sheetsOf(await api.solve(port))).get("Terminal")!;
  assert.deepEqual(rows.slice(1).map(([name]) => name), HOSTILE);
  const odd = await sheetsOf([{ "a/b:[c]": Infinity }]);
  assert.deepEqual(odd.get("a b c"), [["a/b:[c]"], ["Infinity"]]);
  const many = Array.from({ length: 500_001 }, () => ({ a: 1, b: 2 }));
  await assert.rejects(workbookBytes(many), /Save the result as \.csv/);
});
