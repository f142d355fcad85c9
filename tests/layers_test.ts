import assert from "node:assert/strict";
import { dirname, join, relative } from "node:path";
import { granted } from "./permissions.ts";

/** From the bottom up. */
const LAYERS = ["core", "numeric", "game", "port", "io", "analysis", "paper", "view", "api", "cli"];
const library = join(import.meta.dirname!, "..", "lib");
const ignore = !granted("read");

function sourceFiles(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourceFiles(join(folder, name)) : [join(folder, name)]
  );
}

/** What a file imports: paths for the project's own files, and names for packages. */
function importsOf(file: string, pattern: RegExp) {
  return [...Deno.readTextFileSync(file).matchAll(pattern)].map(([, name]) =>
    name.startsWith(".") ? join(dirname(file), name) : name
  );
}

const ANY_IMPORT = /^(?!\s*(?:\*|\/\/)).*?(?:from |import\(|import )"([^"]+)"/gm;
const LOADED_IMPORT = /^(?:import|export) (?!type )(?:[^;"]*? from )?"([^"]+)"/gm;

function loadedBy(file: string, seen = new Set<string>()) {
  if (seen.has(file)) return seen;
  seen.add(file);
  if (file.startsWith(library)) {
    for (const next of importsOf(file, LOADED_IMPORT)) loadedBy(next, seen);
  }
  return seen;
}

Deno.test("imports point down the layers", { ignore }, () => {
  const level = (file: string) => LAYERS.indexOf(relative(library, file).split(/[\\/]/)[0]);
  for (const file of sourceFiles(library)) {
    assert.ok(level(file) >= 0, `${file} is in no layer`);
    for (
      const target of importsOf(file, ANY_IMPORT).filter((name) =>
        /[\\/].*\.[jt]s$/.test(name) && name.startsWith(dirname(library))
      )
    ) {
      assert.ok(level(target) >= 0 && level(target) <= level(file), `${file} imports ${target}`);
    }
  }
});

Deno.test("workers, and commands that draw nothing, never load Plot", { ignore }, () => {
  const loadsPlot = (file: string) => loadedBy(join(library, file)).has("@observablehq/plot");
  for (
    const file of [
      "analysis/sensitivity/worker.ts",
      "cli/solve.ts",
      "cli/calibrate.ts",
      "cli/fees.ts",
    ]
  ) {
    assert.ok(!loadsPlot(file), file);
  }
  assert.ok(sourceFiles(join(library, "view")).some((file) => loadsPlot(relative(library, file))));
});
