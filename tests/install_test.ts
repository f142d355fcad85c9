// Each way to install the package, into an empty folder. They need npm, git and the registry.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, hasJupyter } from "./notebooks/execute.ts";
import { projectNotebooks, readNotebook } from "./notebooks/file.ts";
import { inFolder, ROOT, runProgram } from "./programs.ts";
import { SLOW, slowTest } from "./slow.ts";

const jupyter = SLOW && await hasJupyter();
const NPM_VERSIONS = ["11.19.1", "12.2.3"];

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
await portgame.save("curves.svg", plotProfitCurves(exact));
console.log(
  exact.status, exact.prices[0].toFixed(2), evolved.prices[0].toFixed(2),
  game.strategies[0].toFixed(2), swept.counts.equilibrium, claims.length, unexpected.length,
  workbook.terminals.length, html.length > 3e5,
);
`;
const EXPECTED = "equilibrium 84.55 84.55 4.00 200 41 0 4 true";
const SAVED = { "curves.svg": "<path", "brief.html": "<svg", "brief.xlsx": "sheet2.xml" };

/** Removes each file once it is checked, so that the next script must write its own. */
function checkSaved(home: string): void {
  for (const [file, part] of Object.entries(SAVED)) {
    assert.ok(readFileSync(join(home, file), "latin1").includes(part), file);
    Deno.removeSync(join(home, file));
  }
}

/** A worker that cannot start leaves its work to the main thread, so its answers are counted. */
const WORKERS = `
let answers = 0;
globalThis.Worker = class extends Worker {
  constructor(...args: ConstructorParameters<typeof Worker>) {
    super(...args);
    this.addEventListener("message", ({ data }) => answers += Number("answer" in data));
  }
};
`;

async function succeeds(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { code, text, stdout } = await runProgram(program, args, { cwd });
  assert.equal(code, 0, text);
  return stdout;
}

/** A repository of the files as they stand, so that changes not yet committed are tried too. */
async function copyRepository(copy: string): Promise<void> {
  const filter = (path: string) => ![".git", "node_modules"].includes(basename(path));
  cpSync(ROOT, copy, { recursive: true, filter });
  await succeeds(copy, "git", "init");
  await succeeds(copy, "git", "add", ".");
  const author = ["-c", "user.name=portgame", "-c", "user.email=portgame@example.invalid"];
  await succeeds(copy, "git", ...author, "commit", "--no-gpg-sign", "--message", "Copy");
}

/** Runs the manual's command for a route, with a real address in it, in a new project. */
async function install(home: string, npm: string, route: string, address: string): Promise<void> {
  const line = readFileSync(join(ROOT, "docs/getting_started.md"), "utf8").split("\n")
    .find((line) => line.startsWith("npm install") && line.includes(`portgame@${route}`));
  assert.ok(line, `The manual has no command for ${route}`);
  const args = line.replace(/ +#.*/, "").split(" ").slice(1)
    .map((word) => word.startsWith("portgame@") ? `portgame@${address}` : word);
  cpSync(join(ROOT, "notebooks", "data"), home, { recursive: true });
  await Deno.writeTextFile(join(home, "package.json"), "{}");
  const quick = ["--no-audit", "--no-fund", "--prefer-offline"];
  await succeeds(home, "npx", "--yes", `npm@${npm}`, ...args, ...quick);
}

/** The text of each installed file, by its path. */
function installedFiles(home: string): Map<string, string> {
  const folder = join(home, "node_modules", "portgame");
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  return new Map(paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

async function tryPackage(test: Deno.TestContext, home: string): Promise<void> {
  await test.step("each dependency is the version that the clone is tested with", () => {
    const read = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));
    const { imports } = read(ROOT, "deno.json");
    const { dependencies } = read(home, "node_modules", "portgame", "package.json");
    // Deno lists what the code imports, though with ranges.
    const imported = read(home, "node_modules", "portgame", "dist", "package.json").dependencies;
    assert.deepEqual(Object.keys(dependencies).sort(), Object.keys(imported).sort());
    for (const [name, version] of Object.entries(dependencies)) {
      assert.equal(`npm:${name}@${version}`, imports[name]);
    }
  });
  await test.step("a Deno script, with its types and workers", async () => {
    const ending = "console.log(answers > 0);";
    await Deno.writeTextFile(join(home, "main.ts"), WORKERS + SOLVERS + ending);
    const printed = await succeeds(home, Deno.execPath(), "run", "--check", "-A", "main.ts");
    assert.equal(printed, `${EXPECTED}\ntrue\n`);
    checkSaved(home);
  });
  await test.step("no source map, no path of its builder, and the Node that it needs", () => {
    for (const [path, text] of installedFiles(home)) {
      assert.ok(!text.includes("sourceMappingURL") && !text.includes(dirname(home)), path);
    }
    const { packages } = JSON.parse(readFileSync(join(home, "package-lock.json"), "utf8"));
    const lowest = (name: string): string =>
      packages[name].engines?.node?.match(/\d[\d.]*/)?.[0] ?? "0";
    const needed = Object.keys(packages).map(lowest).sort(
      new Intl.Collator("en", { numeric: true }).compare,
    );
    assert.equal(lowest("node_modules/portgame"), needed.at(-1));
  });
  await test.step("explore leaves its host's esbuild running", async () => {
    const script = `import { context } from "esbuild";
      import { explore, karachi } from "portgame";
      const own = await context({ stdin: { contents: "f(1 + 1)" }, write: false, minify: true });
      await explore(karachi());
      console.log((await own.rebuild()).outputFiles[0].text.trim());
      await own.dispose();`;
    await Deno.writeTextFile(join(home, "host.mjs"), script);
    assert.equal(await succeeds(home, "node", "host.mjs"), "f(2);\n");
  });
  await test.step("a Node script", async () => {
    await Deno.writeTextFile(join(home, "main.mjs"), SOLVERS);
    assert.equal(await succeeds(home, "node", "main.mjs"), `${EXPECTED}\n`);
    checkSaved(home);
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
      checkSaved(home);
    },
  });
}

slowTest(
  "the manual's commands install a package that works",
  (test) =>
    inFolder(async (folder) => {
      const clone = join(folder, "clone");
      await copyRepository(clone);
      const packed = await succeeds(clone, "npm", "pack", "--silent");
      const tarball = join(clone, packed.trim().split("\n").at(-1)!);
      // The newest npm runs no dependency's install script, so it is the harder case.
      const home = join(folder, "tarball");
      await install(home, NPM_VERSIONS.at(-1)!, "file:", `file:${tarball}`);
      await tryPackage(test, home);

      await test.step(`a git URL gives the same files on npm ${NPM_VERSIONS.join(" and ")}`, async () => {
        const expected = installedFiles(home);
        const tries = await Promise.allSettled(NPM_VERSIONS.map(async (npm) => {
          await install(join(folder, npm), npm, "git+", `git+${pathToFileURL(clone)}`);
          const found = installedFiles(join(folder, npm));
          const paths = new Set([...expected.keys(), ...found.keys()]);
          assert.deepEqual([...paths].filter((path) => found.get(path) !== expected.get(path)), []);
          const script = 'import("portgame").then(({ karachi }) => console.log(karachi().name))';
          assert.equal(await succeeds(join(folder, npm), "node", "--eval", script), "Karachi\n");
        }));
        for (const tried of tries) if (tried.status === "rejected") throw tried.reason;
      });
    }),
);

slowTest(
  "the manual's route for Deno survives deno install and deno add",
  () =>
    inFolder(async (home) => {
      const [, config] = readFileSync(join(ROOT, "docs/getting_started.md"), "utf8").match(
        /```json\n([^]*?)```/,
      )!;
      const linked = config.replace('"../portgame"', () => JSON.stringify(relative(home, ROOT)));
      await Deno.writeTextFile(join(home, "deno.json"), linked);
      cpSync(join(ROOT, "notebooks", "data"), home, { recursive: true });
      await Deno.writeTextFile(
        join(home, "main.ts"),
        `${WORKERS}${SOLVERS}console.log(answers > 0);`,
      );
      await succeeds(home, Deno.execPath(), "install");
      await succeeds(home, Deno.execPath(), "add", "npm:fastest-levenshtein@1.0.16");
      const printed = await succeeds(home, Deno.execPath(), "run", "-A", "main.ts");
      assert.equal(printed, `${EXPECTED}\ntrue\n`);
      checkSaved(home);
    }),
);

slowTest("a dry run of publishing passes", async () => {
  await succeeds(ROOT, Deno.execPath(), "publish", "--dry-run", "--allow-dirty", "--no-check");
});
