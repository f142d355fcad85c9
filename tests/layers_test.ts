import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { granted } from "./permissions.ts";
import { inFolder, ROOT, runProgram } from "./programs.ts";

/** From the bottom up. */
const LAYERS = [
  "core",
  "numeric",
  "game",
  "port",
  "io",
  "analysis",
  "paper",
  "view",
  "explorer",
  "api",
  "cli",
];
const FULL_FOLDER = 18;
const library = join(ROOT, "lib");
const ignore = !granted("read", "write", "run");

type Graph = Map<string, { target: string; loaded: boolean }[]>;

const sourceFiles = () =>
  readdirSync(library, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"))
    .map((name) => name.replaceAll("\\", "/"));

/** What each file of lib/ imports, as Deno resolves it: paths from lib/, and packages by name. */
async function importGraph() {
  const graph: Graph = new Map();
  const nameOf = (address: string) =>
    relative(library, fileURLToPath(address)).replaceAll("\\", "/");
  await inFolder(async (folder) => {
    const entry = join(folder, "all.ts");
    const lines = sourceFiles().map((file) => `import "${pathToFileURL(join(library, file))}";`);
    await Deno.writeTextFile(entry, lines.join("\n"));
    const args = ["info", "--json", "--config", join(ROOT, "deno.json"), entry];
    const { modules } = JSON.parse((await runProgram(Deno.execPath(), args)).stdout);
    for (const { specifier, dependencies = [] } of modules) {
      if (!specifier.startsWith(pathToFileURL(library).href)) continue;
      const imports = [];
      for (const { specifier: name, code, type, isDynamic } of dependencies) {
        const address = (code ?? type).specifier;
        imports.push({
          target: address.startsWith("file:") ? nameOf(address) : name,
          loaded: !!code && !isDynamic,
        });
      }
      graph.set(nameOf(specifier), imports);
    }
  });
  assert.deepEqual([...graph.keys()].sort(), sourceFiles().sort());
  return graph;
}

function reachedFrom(graph: Graph, file: string, onlyLoaded = false, seen = new Set<string>()) {
  for (const { target, loaded } of graph.get(file) ?? []) {
    if (!seen.has(target) && (loaded || !onlyLoaded)) {
      reachedFrom(graph, target, onlyLoaded, seen.add(target));
    }
  }
  return seen;
}

const graph: Graph = ignore ? new Map() : await importGraph();

Deno.test("imports point down the layers", { ignore }, () => {
  const level = (file: string) => LAYERS.indexOf(file.split("/")[0]);
  for (const [file, imports] of graph) {
    assert.ok(level(file) >= 0, `${file} is in no layer`);
    for (const { target } of imports.filter(({ target }) => target.endsWith(".ts"))) {
      assert.ok(level(target) >= 0 && level(target) <= level(file), `${file} imports ${target}`);
    }
  }
});

Deno.test("no file imports itself by way of others, not even for a type", { ignore }, () => {
  assert.deepEqual([...graph.keys()].filter((file) => reachedFrom(graph, file).has(file)), []);
});

Deno.test("no folder is overfull", { ignore }, () => {
  const folders = Map.groupBy(graph.keys(), (file) => file.replace(/\/[^/]*$/, ""));
  for (const [folder, files] of folders) assert.ok(files.length <= FULL_FOLDER, folder);
});

Deno.test("workers, and commands that draw nothing, never load Plot", { ignore }, () => {
  const loadsPlot = (file: string) => reachedFrom(graph, file, true).has("@observablehq/plot");
  for (const file of ["cli/solve.ts", "view/save.ts"]) {
    assert.ok(!reachedFrom(graph, file, true).has("write-excel-file/node"), file);
  }
  assert.ok(reachedFrom(graph, "view/save.ts").has("write-excel-file/node"));
  for (
    const file of [
      "analysis/sensitivity/batches.ts",
      "paper/experiments.ts",
      "cli/solve.ts",
      "cli/calibrate.ts",
      "cli/fees.ts",
    ]
  ) {
    assert.ok(graph.has(file) && !loadsPlot(file), file);
  }
  assert.ok(loadsPlot("view/plots/plot.ts"));
});

Deno.test("the package uses nothing that Node 20 lacks", { ignore }, () => {
  const newer =
    /(Map|Object)\.groupBy\(|withResolvers|fromAsync|(?<!z)\.(union|intersection|isSubsetOf)\(/;
  const packaged = sourceFiles().filter((file) => !file.startsWith("cli/"));
  assert.deepEqual(
    packaged.filter((file) => newer.test(Deno.readTextFileSync(join(library, file)))),
    [],
  );
});

Deno.test("tests/quick.ts imports every test file", { ignore }, () => {
  const folder = join(ROOT, "tests");
  const listed = Deno.readTextFileSync(join(folder, "quick.ts"));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith("_test.ts")).map((name) => name.replaceAll("\\", "/"));
  assert.deepEqual(files.filter((name) => !listed.includes(`import "./${name}";`)), []);
});
