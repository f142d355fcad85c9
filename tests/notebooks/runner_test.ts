// The notebook runner, on small notebooks made here.
import assert from "node:assert/strict";
import { join } from "node:path";
import { execute, hasJupyter } from "./execute.ts";
import { faultsOf, shouldShow, staleCells } from "./faults.ts";
import { type Cell, type Notebook, notebookJson, PROJECT } from "./file.ts";
import { inTurns, runNotebook } from "./command.ts";
import { granted } from "../permissions.ts";
import { denoBeside, writeScript } from "./script.ts";
import { inFolder, runProgram } from "../programs.ts";
import { SLOW, slowTest } from "../slow.ts";

const allowed = granted("read", "write", "run", "env");
const ignore = !(SLOW && allowed && await hasJupyter());

function cell(source: string, data?: Record<string, string>, tags?: string[]): Cell {
  const outputs = data ? [{ output_type: "execute_result", data }] : [];
  return { cell_type: "code", source, metadata: { tags }, outputs };
}

/** A cell that waits for its output to leave, as all do once portgame is imported. */
const SUM = 'import { afterEachCell } from "./kernel.ts";\nafterEachCell(() => {});\n1 + 1;';

const notebook = (...cells: Cell[]): Notebook => ({ cells, metadata: {} });

async function written(folder: string, name: string, ...cells: Cell[]): Promise<string> {
  const path = join(folder, `${name}.ipynb`);
  await Deno.copyFile(join(PROJECT, "lib/view/progress/kernel.ts"), join(folder, "kernel.ts"));
  await Deno.writeTextFile(path, notebookJson(notebook(...cells)));
  return path;
}

function command(args: string[], env?: Record<string, string>): ReturnType<typeof runProgram> {
  const all = ["run", "-A", "tests/notebooks/command.ts", ...args];
  return runProgram(Deno.execPath(), all, { cwd: PROJECT, env });
}

slowTest(
  "the check fails on an error, a missing output and a stale one",
  { ignore },
  () =>
    inFolder(async (folder) => {
      const paths = [
        await written(folder, "error", cell("null.x;", { "text/plain": "1" }), cell("2;")),
        await written(folder, "missing", cell(SUM)),
        await written(folder, "stale", cell(SUM, { "text/plain": "3" })),
        await written(folder, "sound", cell(SUM, { "text/plain": "2" })),
      ];
      const before = paths.map((path) => Deno.readTextFileSync(path));
      const { code, text } = await command(["--check", ...paths]);
      assert.equal(code, 1);
      assert.match(text, /error.ipynb failed:\n.*Cell 1 .* throws TypeError/);
      assert.match(text, /missing.ipynb failed:\n.*output missing/);
      assert.match(text, /stale.ipynb failed:\n.*out of date/);
      assert.match(text, /sound.ipynb is up to date/);
      assert.match((await runNotebook(paths[0], "rewrite")).join(), /throws/);
      assert.deepEqual(paths.map((path) => Deno.readTextFileSync(path)), before);
      assert.deepEqual(await runNotebook(paths[2], "rewrite"), []);
      assert.equal(Deno.readTextFileSync(paths[2]), before[3]);
    }),
);

slowTest("no output is lost, and no progress bar is kept", { ignore }, async () => {
  const long = 'import { duopoly, solve } from "./mod.ts";\n' +
    'const options = { method: "coevolution", generations: 2e8, spreadThreshold: 0 };\n' +
    "await solve(duopoly(), { ...options, signal: AbortSignal.timeout(900) }).catch(() => {});";
  const numbers = Array.from({ length: 100 }, (_, at) => at);
  const cells = numbers.map((at) => cell(`console.log(${at}); ${at};`));
  const fresh = await execute(notebook(cell(long), ...cells), PROJECT);
  assert.deepEqual(
    fresh.cells.map(({ outputs }) => outputs.map(({ text, data }) => text ?? data?.["text/plain"])),
    [[], ...numbers.map((at) => [`${at}\n`, `${at}`])],
  );
});

slowTest(
  "a kernel that dies as it starts is started once more, and no more",
  { ignore: ignore || Deno.build.os === "windows" },
  () =>
    inFolder(async (folder) => {
      const path = await written(folder, "sound", cell(SUM, { "text/plain": "2" }));
      const starts = join(folder, "starts");
      // The real Jupyter, given a kernel that ends at once on the first DEATHS starts.
      const jupyter = `#!/bin/sh
        if [ "$2" = --stdin ]; then
          printf x >> "${starts}"
          [ $(wc -c < "${starts}") -le $DEATHS ] &&
            echo '{"argv": ["false"], "display_name": "Deno", "language": "typescript"}' \\
              > "$JUPYTER_RUNTIME_DIR/kernels/deno/kernel.json"
        fi
        PATH="\${PATH#*:}" exec jupyter "$@"`;
      await Deno.writeTextFile(join(folder, "jupyter"), jupyter, { mode: 0o755 });
      const PATH = `${folder}:${Deno.env.get("PATH")}`;
      for (const [DEATHS, expected] of [["1", /is up to date/], ["2", /Kernel died/]] as const) {
        await Deno.writeTextFile(starts, "");
        assert.match((await command(["--check", path], { PATH, DEATHS })).text, expected);
        assert.equal(await Deno.readTextFile(starts), "xx");
      }
    }),
);

slowTest("the command explains itself without a stack trace", { ignore: !allowed }, async () => {
  assert.match((await command(["--help"])).text, /^Usage/);
  for (
    const [{ code, text }, expected] of [
      [await command(["2"], { PATH: "" }), /needs Jupyter's nbconvert/],
      [await command(["2_modle"]), /Did you mean "02_model"/],
    ] as const
  ) {
    assert.equal(code, 1);
    assert.match(text, expected);
    assert.doesNotMatch(text, /\n +at /);
  }
});

slowTest(
  "as a script, a faulty notebook fails each stage",
  { ignore: !allowed },
  () =>
    inFolder(async (folder) => {
      const path = await written(
        folder,
        "faulty",
        cell('const unused: number = "";'),
        cell("throw 1;"),
      );
      const script = await writeScript(path, folder);
      assert.match((await denoBeside(path, "check", script)).text, /not assignable/);
      assert.match((await denoBeside(path, "lint", script)).text, /no-unused-vars/);
      assert.equal((await denoBeside(path, "run", script)).code, 1);
    }),
);

Deno.test("only timings and the rounding of coordinates may differ", () => {
  const differ = (type: string, old: string, now: string, tags?: string[]): boolean =>
    staleCells(notebook(cell("x", { [type]: old }, tags)), notebook(cell("x", { [type]: now })))
      .length > 0;
  const svg = (x: number, text: number): string => `<path d="M${x},2"/><text>${text}</text>`;
  assert.ok(!differ("image/svg+xml", svg(9.9, 1), svg(10, 1)));
  assert.ok(differ("image/svg+xml", svg(9.7, 1), svg(10, 1)));
  assert.ok(differ("image/svg+xml", svg(10, 1.1), svg(10, 1)));
  const image = (text: string): string => `<img src="data:image/svg+xml;base64,${btoa(text)}">`;
  assert.ok(!differ("text/html", image(svg(9.9, 1)), image(svg(10, 1))));
  assert.ok(differ("text/html", image(svg(10, 2)), image(svg(10, 1))));
  assert.ok(differ("text/html", "garbage", image(svg(10, 1))));
  assert.ok(differ("text/html", image("garbage"), image(svg(10, 1)), ["timing"]));
  assert.ok(differ("text/plain", "took 9.5 s", "took 1,200 s"));
  assert.ok(!differ("text/plain", "took   9.5 s", "took 1,200 s", ["timing"]));
  assert.ok(differ("text/plain", "took 9.5 s", "failed 9.5 s", ["timing"]));
});

Deno.test("a cell that ends in an expression must show something, and no machine's path", () => {
  assert.ok(shouldShow(cell("const a = 1;\nplot({\n  a,\n}); // A figure.\n// Done.")));
  assert.ok(!shouldShow(cell("a;\nconst text = `\nwords\n`;")));
  assert.match(faultsOf(notebook(cell("a;"))).join(), /output is missing/);
  const showing = (text: string): string[] =>
    faultsOf(notebook(cell("a;", { "text/plain": text })));
  assert.match(showing("Wrote /home/someone/a.csv").join(), /path of one machine/);
  assert.deepEqual(showing("USD/TEU </var> https://example.org/home/page data/tmp/a"), []);
});

Deno.test("work is done two at a time", async () => {
  let [running, most] = [0, 0];
  const results = await Promise.all(inTurns([1, 2, 3, 4, 5], async (item) => {
    most = Math.max(most, ++running);
    await new Promise((resume) => setTimeout(resume, 1));
    running--;
    return -item;
  }));
  assert.deepEqual([results, most], [[-1, -2, -3, -4, -5], 2]);
});
