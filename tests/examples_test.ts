// The README and the docs, followed to the letter. `deno test --doc` runs the comments' examples.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { granted } from "./permissions.ts";
import { inFolder, ROOT, runProgram } from "./programs.ts";
import { slowTest } from "./slow.ts";

const ignore = !granted("read", "write", "run", "env");
const pages = granted("read")
  ? ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
    .filter((name) => name.endsWith(".md"))
  : [];
const textOf = (page: string) => Deno.readTextFileSync(join(ROOT, page));
const blocksOf = (page: string, language: string) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))]
    .map(([, code]) => code);

/** Runs each command in a folder that has the sample data, so that saved files land there. */
function allSucceed(commands: (folder: string) => Promise<string[][]>) {
  return inFolder(async (folder) => {
    cpSync(join(ROOT, "notebooks/data"), join(folder, "notebooks/data"), { recursive: true });
    const lines = await commands(folder);
    assert.ok(lines.length > 0);
    for (const [command, ...args] of lines) {
      const words = [command, "--config", join(ROOT, "deno.json"), ...args];
      const options = { cwd: folder, env: { INIT_CWD: folder } };
      const { code, text } = await runProgram(Deno.execPath(), words, options);
      assert.equal(code, 0, `${args.join(" ")}\n${text}`);
    }
  });
}

slowTest(
  "each page's TypeScript checks and runs, as one script",
  { ignore },
  () =>
    allSucceed(async (folder) => {
      const scripts: string[] = [];
      for (const page of pages.filter((one) => blocksOf(one, "ts").length > 0)) {
        const script = join(folder, page.replace(/\W/g, "_") + ".ts");
        const entry = JSON.stringify(pathToFileURL(join(ROOT, "mod.ts")));
        await Deno.writeTextFile(
          script,
          blocksOf(page, "ts").join("\n").replaceAll('"../mod.ts"', entry),
        );
        scripts.push(script);
      }
      return [["check", ...scripts], ...scripts.map((script) => ["run", "--allow-all", script])];
    }),
);

slowTest("the analyst's commands run as shown", { ignore }, () =>
  allSucceed(() => {
    const lines = pages.flatMap((page) => blocksOf(page, "sh"))
      .flatMap((code) => code.replaceAll("\\\n", "").split("\n"))
      .filter((line) =>
        /^deno task (solve|calibrate|estimate|backtest|fees|forecast|invest|concession|explore) /
          .test(line)
      );
    const wordsOf = (line: string) =>
      line.split("#")[0].match(/(?:"[^"]*"|\S)+/g)!.map((word) => word.replaceAll('"', ""));
    return Promise.resolve(lines.map((line) => wordsOf(line).slice(1)));
  }));

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page: string) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)]
    .map(([, heading]) => heading.toLowerCase().replace(/[^\p{L}\d -]/gu, "").replaceAll(" ", "-"));

Deno.test("every link leads to a file, and to a heading there", { ignore }, () => {
  const notebooks = readdirSync(join(ROOT, "notebooks")).filter((name) => name.endsWith(".ipynb"));
  for (const page of [...pages, ...notebooks.map((name) => `notebooks/${name}`)]) {
    const prose = page.endsWith(".md") ? textOf(page) : JSON.parse(textOf(page)).cells
      .flatMap((cell: { cell_type: string; source: string[] }) =>
        cell.cell_type === "markdown" ? cell.source : []
      ).join("");
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor && target.endsWith(".md")) {
        assert.ok(anchorsOf(target).includes(anchor), `${page}: ${link}`);
      }
    }
  }
});

Deno.test("the manual's contents list every page", { ignore }, () => {
  for (const page of pages.filter((one) => !one.endsWith("README.md"))) {
    assert.ok(textOf("docs/README.md").includes(`](${page.slice("docs/".length)})`), page);
  }
});

Deno.test("the table of warnings lists each code once, and no other", { ignore }, () => {
  const namesIn = (file: string, pattern: RegExp) =>
    [...textOf(file).matchAll(pattern)].map(([, name]) => name).sort();
  const codes = namesIn("lib/port/warning_codes.ts", /^ {2}\| "(\w+)"/gm);
  assert.ok(codes.includes("atBound"));
  assert.deepEqual(namesIn("docs/warnings.md", /^\| `(\w+)` +\| \S+ /gm), codes);
});
