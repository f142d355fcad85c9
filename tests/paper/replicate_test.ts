import assert from "node:assert/strict";
import { join } from "node:path";
import { replicateCommand } from "../../lib/cli/replicate.ts";
import { figureClaim, lastDigit } from "../../lib/paper/claim.ts";
import { departuresFromRecord, SOURCES } from "../../lib/paper/record.ts";
import { reportFiles } from "../../lib/view/report/files.ts";
import { summaryText } from "../../lib/view/report/summary.ts";
import { replicate, type Replication } from "../../mod.ts";
import { CHROMIUM, inBrowser } from "../browser.ts";
import { granted } from "../permissions.ts";
import { inFolder, ROOT } from "../programs.ts";
import { cases } from "../reference_cases.ts";
import { assertClose } from "../support.ts";
import { answersOfWorkers } from "../workers.ts";
import { assertWellFormed, roundTrip } from "../view/support.ts";
import { slowTest } from "../slow.ts";

let pending: Promise<Replication> | undefined;
const whole = () => pending ??= replicate();
const writes = granted("read", "write", "env");

Deno.test("the headline results: Karachi's prices, and Busan's verdicts under each rent", async () => {
  const sources = ["Table 6", "Table 10", "Table 11", "Table 12", "Section 6.1"];
  const { claims, unexpected } = await replicate({ sources });
  assert.deepEqual(unexpected, []);
  const prices = claims.filter(({ label }) => /This study, price/.test(label));
  const ours = prices.map(({ computed }) => computed as number);
  assertClose(ours, prices.map(({ paper }) => paper as number), { absolute: 0.1 });
  assertClose(ours, cases.karachi.expected.prices!, { absolute: 0.001 });
  const fee = claims.find(({ label }) => /Scheme 2, 1 ×/.test(label))!;
  assertClose(fee.computed as number, cases.busanScheme2.expected.portProfit! / 1e6, {
    absolute: 0.001,
  });
});

slowTest("every table and figure has claims, and each verdict is the one on record", async () => {
  const { claims, unexpected } = await whole();
  assert.deepEqual(unexpected, []);
  assert.deepEqual(
    new Set(claims.map(({ source }) => source)),
    new Set([
      ...[1, 2, 4, 6, 7, 8, 10, 11, 12].map((number) => `Table ${number}`),
      ...[3, 4, 5, 6, 7].map((number) => `Figure ${number}`),
      "Section 6.1",
    ]),
  );
  assert.equal(new Set(claims.map(({ source, label }) => source + label)).size, claims.length);
  assert.deepEqual(roundTrip(claims), [...claims]);
});

slowTest("a source with no long experiment runs under a progress bar", async () => {
  for (const source of ["Table 1", "Table 2"]) {
    const { claims } = await replicate({ sources: [source], onProgress: () => {} });
    assert.deepEqual(claims, (await whole()).claims.filter((claim) => claim.source === source));
  }
});

slowTest("workers compute what one thread does", { ignore: !granted("read") }, async () => {
  const sources = ["Table 7", "Table 8", "Table 11"];
  const answers = await answersOfWorkers(async () => {
    const shared = await replicate({ sources });
    Object.assign(globalThis, { Worker: undefined });
    assert.deepEqual(shared, await replicate({ sources }));
  });
  assert.equal(answers, 5);
});

slowTest("a verdict follows from its figures, and all but the first have a cause", async () => {
  for (const claim of (await whole()).claims) {
    const { label, paper, computed, tolerance, toleranceReason, verdict, cause } = claim;
    assert.equal(cause === "", verdict === "reproduced", label);
    assert.doesNotMatch(cause, /No cause is known/);
    assert.ok(toleranceReason, label);
    assert.equal(computed === null, verdict === "not checkable", label);
    if (typeof paper !== "number" || typeof computed !== "number") continue;
    assert.equal(Math.abs(computed - paper) > tolerance!, verdict === "differs", label);
  }
});

slowTest("our figures are those of the independent solver", async () => {
  const { claims } = await whole();
  const ours = (source: string, words: RegExp) =>
    claims.filter((claim) => claim.source === source && words.test(claim.label))
      .map(({ computed }) => computed as number);
  const { duopoly, karachi, karachiCaseD, busanScheme2 } = cases;
  const near = { absolute: 0.001 };
  assertClose(ours("Figure 3", /price/), duopoly.expected.prices!, near);
  assertClose(ours("Table 6", /This study, price/), karachi.expected.prices!, near);
  assertClose(ours("Table 7", /Case D.*this study/), karachiCaseD.expected.prices!, near);
  assertClose(ours("Table 11", /Scheme 2, 1 ×/), [busanScheme2.expected.portProfit! / 1e6], near);
});

slowTest("the first reading that agrees decides, and a changed verdict is caught", async () => {
  const subject = { source: "", label: "", unit: "", paper: 10, tolerance: lastDigit(0.1) };
  const verdictOf = (stated: number, assumed: number) =>
    figureClaim(subject, { value: stated }, { value: assumed, assumption: "Suppose." }).verdict;
  assert.equal(verdictOf(10.05, 10), "reproduced");
  assert.equal(verdictOf(10.2, 10), "reproduced with an assumption");
  assert.equal(verdictOf(10.2, NaN), "differs");
  const claims = [...(await whole()).claims];
  const changed = claims.with(0, { ...claims[0], verdict: "differs" });
  assert.match(departuresFromRecord(changed, SOURCES).join(), /^Table 1, .*Busan: "differs"/);
  assert.match(departuresFromRecord(claims.slice(1), SOURCES).join(), /Table 1 has 7 claims/);
});

slowTest("the summary fits a screen, with the findings first", async () => {
  const text = summaryText(await whole());
  const lines = text.split("\n");
  assert.ok(lines.length <= 45 && lines.every(({ length }) => length <= 100), text);
  assert.match(
    text,
    /^- Karachi[^]*DPCT[^]*Karachi, T[^]*Section 6.1[^]*Table 8, Case B, Q[^]*repeats/,
  );
});

slowTest("the report stands alone, and records its seeds and versions", async () => {
  const replication = await whole();
  const files = reportFiles(replication);
  for (let number = 1; number <= 7; number++) assertWellFormed(files[`figure_${number}.svg`]);
  assert.doesNotMatch(files["index.html"], /<script|<link|\ssrc=|href="(?!#)|NaN|undefined/);
  assert.equal(files["claims.csv"].trimEnd().split("\n").length, 1 + replication.claims.length);
  const { environment, settings, claims } = JSON.parse(files["claims.json"]);
  assert.equal(environment.deno, Deno.version.deno);
  assert.deepEqual([settings, claims], [replication.settings, [...replication.claims]]);
});

slowTest("a finding's link opens its evidence, and every fold is printed", {
  ignore: !CHROMIUM,
}, async () => {
  await inBrowser(reportFiles(await whole())["index.html"], async (page) => {
    assert.equal(await page.locator(".fold:visible").count(), 0);
    for (const finding of await page.locator("#what_we_found li").all()) {
      await finding.locator("a").first().click();
      assert.equal(await page.locator(".fold:target:visible .claims").count(), 1);
    }
    await page.emulateMedia({ media: "print" });
    assert.equal(
      await page.locator(".fold:visible").count(),
      await page.locator("details").count(),
    );
  });
});

slowTest("the README, its figure and codecheck.yml agree with the report", {
  ignore: !granted("read"),
}, async () => {
  const replication = await whole();
  const files = reportFiles(replication);
  const read = (name: string) => Deno.readTextFileSync(join(ROOT, name)).replace(/\s+/g, " ");
  const [tally] = summaryText(replication).match(/^\d+ claims.*/m)!;
  for (const name of ["README.md", "docs/replication.md"]) {
    assert.ok(read(name).includes(tally), name);
  }
  assert.equal(read("docs/figure_7.svg"), files["figure_7.svg"].replace(/\s+/g, " "));
  const listed = [...read("codecheck.yml").matchAll(/file: report\/(\S+)/g)].map(([, name]) =>
    name
  );
  assert.deepEqual(listed.sort(), Object.keys(files).sort());
});

Deno.test(
  "the command fails only for a changed verdict or a mistake",
  { ignore: !writes },
  () =>
    inFolder(async (folder) => {
      const run = async (args: string[], unexpected: string[] = []) => {
        const [out, errors] = [[] as string[], [] as string[]];
        const code = await replicateCommand(["--source", "Table 1", "--out", folder, ...args], {
          replicate: async (options) => ({ ...await replicate(options), unexpected }),
          console: { log: (text) => out.push(text), error: (text) => errors.push(text) },
        });
        return { code, out: out.join("\n"), errors: errors.join("\n") };
      };
      const { code, out } = await run(["--json"]);
      assert.equal(code, 0);
      assert.equal(JSON.parse(out).claims.at(-1).verdict, "differs");
      assert.match(await Deno.readTextFile(join(folder, "index.html")), /Average charge in 2010/);
      const linked = (await Deno.readTextFile(join(folder, "index.html"))).includes(
        "explorer.html",
      );
      assert.equal(linked, granted("run"));
      const changed = await run([], ["Table 1 has changed."]);
      assert.deepEqual([changed.code, /Table 1 has changed/.test(changed.errors)], [1, true]);
      const mistaken = await run(["--source", "Tabel 6"]);
      assert.deepEqual([mistaken.code, /Did you mean "Table 6"/.test(mistaken.errors)], [2, true]);
    }),
);

const PROBE = `(() => {
  const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
    inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
  const box = (node) => node.getBoundingClientRect();
  const figures = [...document.querySelectorAll("figure > svg")];
  return {
    drawn: new Set(figures.filter((svg) => box(svg).width > 300).map((svg) => svg.outerHTML)).size,
    clipped: figures.flatMap((svg) =>
      [...svg.querySelectorAll("text")].filter((text) => text.textContent && outside(box(text), box(svg)))
    ).map((text) => text.textContent),
    hidden: [...document.querySelectorAll(".verdict")].filter((one) => box(one).right > innerWidth).length,
    broken: [...document.links].filter((link) => !document.getElementById(link.hash.slice(1))).length,
    scrolls: document.documentElement.scrollWidth > innerWidth,
  };
})()`;

slowTest("a browser draws the report, with nothing clipped", { ignore: !CHROMIUM }, async () => {
  const files = reportFiles(await whole());
  const drawn = Object.keys(files).filter((name) => name.endsWith(".svg")).length;
  await inBrowser(files["index.html"], async (page) => {
    for (const width of [1200, 390]) {
      await page.setViewportSize({ width, height: 900 });
      const sound = { drawn, clipped: [], hidden: 0, broken: 0, scrolls: false };
      assert.deepEqual(await page.evaluate(PROBE), sound);
    }
  });
});

slowTest("a finding is stated only while its verdicts are those on record", async () => {
  const replication = await whole();
  const claims = [...replication.claims].map((claim) =>
    claim.source === "Table 6" ? { ...claim, verdict: "differs" as const } : claim
  );
  assert.match(summaryText(replication), /Karachi and the procedure reproduce/);
  assert.doesNotMatch(
    summaryText({ ...replication, claims }),
    /Karachi and the procedure reproduce/,
  );
});
