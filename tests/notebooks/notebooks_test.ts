import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { execute, hasJupyter } from "./execute.ts";
import { faultsOf } from "./faults.ts";
import { projectNotebooks, readNotebook } from "./file.ts";
import { inTurns, runNotebook } from "./command.ts";
import { granted } from "../permissions.ts";
import { denoBeside, writeScript } from "./script.ts";
import { inFolder } from "../programs.ts";
import { SLOW, slowTest } from "../slow.ts";

const allowed = granted("read", "write", "run", "env");
const jupyter = SLOW && allowed && await hasJupyter();
const notebooks = granted("read") ? projectNotebooks() : [];

/** Finds the faults of two notebooks at a time, and reports each notebook as a step. */
async function eachPasses(
  test: Deno.TestContext,
  paths: string[],
  faults: (path: string) => Promise<string[]>,
): Promise<void> {
  const runs = inTurns(paths, faults);
  for (const [at, path] of paths.entries()) {
    await test.step(basename(path), async () => assert.deepEqual(await runs[at], []));
  }
}

Deno.test("notebooks have their outputs, their language, and no path of a machine", {
  ignore: !granted("read"),
}, async (test) => {
  assert.ok(notebooks.length > 0);
  await eachPasses(test, notebooks, async (path) => {
    const notebook = await readNotebook(path);
    const typed = notebook.metadata.language_info?.name === "typescript";
    // `deno fmt` drops the line breaks that its own check wants, and its cache then hides that.
    const ended = notebook.cells.every(({ source }) => /^$|\n$/.test(source));
    return [
      ...faultsOf(notebook),
      ...typed ? [] : ["It lacks metadata.language_info."],
      ...ended ? [] : ['A cell lacks its last line break. Run "deno task notebooks".'],
    ];
  });
});

slowTest(
  "notebooks type-check and pass the linter",
  { ignore: !allowed },
  () =>
    inFolder(async (folder) => {
      const scripts = await Promise.all(notebooks.map((path) => writeScript(path, folder)));
      for (const command of ["check", "lint"]) {
        const { code, text } = await denoBeside(notebooks[0], command, ...scripts);
        assert.equal(code, 0, text);
      }
    }),
);

slowTest("notebooks run as scripts", { ignore: !allowed }, (test) =>
  inFolder(async (folder) => {
    // Where the kernel runs them all, one quick notebook keeps this path tested.
    const paths = jupyter ? notebooks.filter((path) => path.endsWith("model.ipynb")) : notebooks;
    assert.ok(paths.length > 0);
    await eachPasses(test, paths, async (path) => {
      const { code, text } = await denoBeside(path, "run", "-A", await writeScript(path, folder));
      return code === 0 ? [] : [text];
    });
  }));

slowTest(
  "notebook 9 runs on another file when only its two paths change",
  { ignore: !allowed },
  () =>
    inFolder(async (folder) => {
      const [table, market] = [join(folder, "coast.csv"), join(folder, "market.json")];
      await Deno.writeTextFile(
        table,
        [
          "Port;Terminal;Operator;Berths;Capacity;Price (EUR);Volume;Rent per TEU",
          "Ost;St. Olav;Blue;3;900000;310,5;640000;22",
          ";Kai 2;Red;2;500000;296;330000;18",
          "West;Mole;Blue;2;600000;288;410000;15",
        ].join("\n"),
      );
      const demand = { theta: 0.1, priceCoefficient: -0.02, portSubstitution: 0.6 };
      await Deno.writeTextFile(
        market,
        JSON.stringify({ demand, waitingCost: { kind: "queue", scale: 30 } }),
      );
      const path = notebooks.find((one) => one.endsWith("your_own_port.ipynb"))!;
      const script = await writeScript(path, folder);
      const source = (await Deno.readTextFile(script))
        .replace('"data/sample_port.xlsx"', () => JSON.stringify(table))
        .replace('"data/sample_market.json"', () => JSON.stringify(market));
      await Deno.writeTextFile(script, `${source}\nconsole.log(decision, JSON.stringify(trials));`);
      const { code, text } = await denoBeside(path, "run", "-A", script);
      assert.equal(code, 0, text);
      assert.match(text, /At St\. Olav, the rent per TEU rises from 22 /);
      assert.match(text, /St\. Olav passes on [^]*Neither fee is safe\. The lower is 28\.2 EUR/);
      assert.doesNotMatch(text, /Island|null|NaN/);
    }),
);

slowTest(
  "after a bad file, notebook 9 shows nothing of the port before",
  { ignore: !jupyter },
  async () => {
    const path = notebooks.find((one) => one.endsWith("your_own_port.ipynb"))!;
    const notebook = await readNotebook(path);
    const code = notebook.cells.filter(({ cell_type }) => cell_type === "code");
    const again = code.map((cell) => ({
      ...cell,
      source: cell.source.replace("sample_port.xlsx", "sample_projects.csv"),
    }));
    const { cells } = await execute({ ...notebook, cells: [...code, ...again] }, dirname(path));
    assert.deepEqual(faultsOf({ ...notebook, cells: cells.slice(0, code.length) }), []);
    const [reading, ...later] = cells.slice(code.length + 1).map(({ outputs }) => outputs);
    assert.equal(reading[0].ename, "InputError");
    for (const outputs of later) {
      assert.match(
        outputs.map(({ evalue }) => evalue).join(),
        /^The .* is not done[^,]*$/,
      );
    }
  },
);

slowTest(
  "notebooks are up to date on the real kernel",
  { ignore: !jupyter },
  (test) => eachPasses(test, notebooks, (path) => runNotebook(path, "check")),
);
