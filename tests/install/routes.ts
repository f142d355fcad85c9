// Both ways to install the package, each into an empty folder. They need npm, git and the registry,
// so `deno test` does not find this file: run `deno test --allow-all tests/install/routes.ts`.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, hasJupyter } from "../../lib/cli/notebook/execute.ts";
import { projectNotebooks, readNotebook } from "../../lib/cli/notebook/file.ts";
import { inFolder, ROOT, runProgram } from "../programs.ts";

const jupyter = await hasJupyter();

const SOLVERS = `
import * as portgame from "portgame";
const { karachi, plotProfitCurves, replicate, solve, solveGame, sweep } = portgame;
const exact = await solve(karachi());
const evolved = await solve(karachi(), { method: "coevolution", generations: 2000 });
const game = await solveGame({
  players: [{ name: "A", bounds: [0, 12] }, { name: "B", bounds: [0, 12] }],
  payoff: ([a, b]) => [a * (12 - a - b), b * (12 - a - b)],
});
const swept = await sweep(karachi(), { "demand.theta": { from: 0, to: 0.05, points: 200 } }, {
  workers: 2,
});
const { claims, unexpected } = await replicate({ sources: ["Table 6", "Table 11"] });
const workbook = await portgame.readObserved("sample_port.xlsx", { market: "sample_market.json" });
const { html } = await portgame.explore(karachi());
const options = portgame.compare(exact, { Joint: portgame.withCoalition(karachi(), ["K", "P"]) });
for (const file of ["brief.html", "brief.xlsx"]) await portgame.save(file, [exact, options, swept]);
console.log(
  exact.status, exact.prices[0].toFixed(2), evolved.prices[0].toFixed(2),
  game.strategies[0].toFixed(2), swept.counts.equilibrium, claims.length, unexpected.length,
  workbook.terminals.length, plotProfitCurves(exact).svg.startsWith("<svg"), html.length > 3e5,
);
`;
const EXPECTED = "equilibrium 84.55 84.55 4.00 200 41 0 4 true true";

/** A worker that cannot start leaves its work to the main thread, so its answers are counted. */
const WORKERS = `
let answers = 0;
globalThis.Worker = class extends Worker {
  constructor(...args: ConstructorParameters<typeof Worker>) {
    super(...args);
    this.addEventListener("message", () => answers++);
  }
};
`;

async function succeeds(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { code, text, stdout } = await runProgram(program, args, { cwd });
  assert.equal(code, 0, text);
  return stdout;
}

async function tryPackage(test: Deno.TestContext, folder: string, source: string): Promise<void> {
  const home = join(folder, "user");
  cpSync(join(ROOT, "notebooks", "data"), home, { recursive: true });
  await succeeds(home, "npm", "init", "--yes");
  await succeeds(home, "npm", "install", "--no-audit", "--no-fund", `portgame@${source}`);

  await test.step("a Deno script, with its types and workers", async () => {
    const ending = "console.log(answers > 0);";
    await Deno.writeTextFile(join(home, "main.ts"), WORKERS + SOLVERS + ending);
    const printed = await succeeds(home, Deno.execPath(), "run", "--check", "-A", "main.ts");
    assert.equal(printed, `${EXPECTED}\ntrue\n`);
  });
  await test.step("a Node script", async () => {
    await Deno.writeTextFile(join(home, "main.mjs"), SOLVERS);
    assert.equal(await succeeds(home, "node", "main.mjs"), `${EXPECTED}\n`);
  });
  await test.step({
    name: "a notebook cell",
    ignore: !jupyter,
    async fn() {
      const model = await readNotebook(projectNotebooks()[0]);
      const cell = model.cells.find(({ cell_type }) => cell_type === "code")!;
      const source = `${SOLVERS}plotProfitCurves(exact)`;
      const { cells } = await execute({ ...model, cells: [{ ...cell, source }] }, home);
      const shown = JSON.stringify(cells[0].outputs);
      assert.ok(shown.includes(EXPECTED), shown.slice(0, 1000));
      assert.match(shown, /<svg/);
    },
  });
}

Deno.test("the tarball installs and works", (test) =>
  inFolder(async (folder) => {
    const tarball = join(folder, "portgame.tgz");
    await succeeds(ROOT, Deno.execPath(), "pack", "--allow-dirty", "--output", tarball);
    await tryPackage(test, folder, `file:${tarball}`);
  }));

Deno.test("a git URL installs and works", (test) =>
  inFolder(async (folder) => {
    // A repository of the files as they stand, so that changes not yet committed are tried too.
    const copy = join(folder, "repository");
    const filter = (path: string) => ![".git", "node_modules"].includes(basename(path));
    cpSync(ROOT, copy, { recursive: true, filter });
    await succeeds(copy, "git", "init");
    await succeeds(copy, "git", "add", ".");
    const author = ["-c", "user.name=portgame", "-c", "user.email=portgame@example.invalid"];
    await succeeds(copy, "git", ...author, "commit", "--no-gpg-sign", "--message", "Copy");
    await tryPackage(test, folder, `git+${pathToFileURL(copy)}`);
  }));

Deno.test("a dry run of publishing passes", async () => {
  await succeeds(ROOT, Deno.execPath(), "publish", "--dry-run", "--allow-dirty");
});
