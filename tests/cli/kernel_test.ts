import assert from "node:assert/strict";
import { basename, delimiter, dirname, join } from "node:path";
import { writeKernelspec } from "../../lib/cli/kernel/kernelspec.ts";
import { dataFolder } from "../../lib/cli/kernel/places.ts";
import { granted, WINDOWS } from "../permissions.ts";
import { inFolder, ROOT, runProgram } from "../programs.ts";

const allowed = granted("read", "write", "run", "env");

function install(deno: string, folder: string, ...args: string[]): ReturnType<typeof runProgram> {
  return runProgram(deno, ["run", "-A", "lib/cli/kernel.ts", ...args], {
    cwd: ROOT,
    env: {
      JUPYTER_DATA_DIR: folder,
      PATH: [join(folder, "other"), join(folder, "bin")].join(delimiter),
    },
  });
}

async function installed(folder: string): Promise<string[]> {
  return JSON.parse(await Deno.readTextFile(join(folder, "kernels", "deno", "kernel.json"))).argv;
}

Deno.test(
  "a kernel installed from npx outlives the cache",
  { ignore: !allowed },
  () =>
    inFolder(async (folder) => {
      const cached = join(folder, "_npx", basename(Deno.execPath()));
      await Deno.mkdir(join(folder, "_npx"));
      await Deno.copyFile(Deno.execPath(), cached);
      const { code, text } = await install(cached, folder);
      assert.equal(code, 0, text);
      assert.match(text, /JupyterLab[^]*VS Code/);
      await Deno.remove(cached);
      const [program, ...args] = await installed(folder);
      assert.deepEqual(args, ["jupyter", "--kernel", "--conn", "{connection_file}"]);
      assert.ok((await runProgram(program, ["--version"])).text.includes(Deno.version.deno));
    }),
);

Deno.test(
  "a user's own kernel is replaced only on request",
  { ignore: !allowed },
  () =>
    inFolder(async (folder) => {
      const spec = join(folder, "kernels", "deno");
      await Deno.mkdir(spec, { recursive: true });
      await Deno.writeTextFile(join(spec, "kernel.json"), '{ "argv": ["deno"] }');
      assert.match((await install(Deno.execPath(), folder)).text, /already installed/);
      assert.equal((await install(Deno.execPath(), folder, "--froce")).code, 2);
      assert.match((await install(Deno.execPath(), folder, "--help")).text, /^Usage/);
      assert.deepEqual(await installed(folder), ["deno"]);
      await install(Deno.execPath(), folder, "--force");
      assert.equal((await installed(folder)).length, 5);
    }),
);

/** Puts a Deno in one version's folder, and points the links at it. */
async function unpack(folder: string, version: string, links: string[]): Promise<string> {
  const program = join(folder, version, "bin", "deno");
  await Deno.mkdir(dirname(program), { recursive: true });
  await Deno.link(Deno.execPath(), program).catch(() => Deno.copyFile(Deno.execPath(), program));
  for (const link of links) {
    await Deno.mkdir(dirname(join(folder, link)), { recursive: true });
    await Deno.remove(join(folder, link)).catch(() => {});
    await Deno.symlink(dirname(program), join(folder, link));
  }
  return program;
}

const COPY = "kernels/deno/deno";
const UPGRADES: [name: string, versions: string, links: string[], expected: string][] = [
  ["Homebrew", "Cellar/deno", ["bin", "opt/deno/bin"], "bin/deno"],
  ["Homebrew, off the PATH", "Cellar/deno", ["opt/deno/bin"], "opt/deno/bin/deno"],
  ["a version manager with a link", "installs", ["bin"], "bin/deno"],
  ["a version manager with none", "installs", [], COPY],
];

for (const [name, versions, links, expected] of UPGRADES) {
  Deno.test(
    `a kernel outlives an upgrade by ${name}`,
    { ignore: !allowed || WINDOWS },
    () =>
      inFolder(async (temporary) => {
        const folder = await Deno.realPath(temporary);
        const old = await unpack(folder, join(versions, Deno.version.deno), links);
        // Another program of that name comes first on the PATH.
        await Deno.mkdir(join(folder, "other"));
        await Deno.writeTextFile(join(folder, "other", "deno"), "", { mode: 0o755 });
        // A kernel that names the version's folder is mended without --force.
        await writeKernelspec(folder, old);
        const { code, text } = await install(old, folder);
        assert.equal(code, 0, text);
        await unpack(folder, join(versions, "next"), links);
        await Deno.remove(join(folder, versions, Deno.version.deno), { recursive: true });
        const [program] = await installed(folder);
        assert.equal(program, join(folder, expected));
        assert.equal((await runProgram(program, ["--version"])).code, 0);
      }),
  );
}

Deno.test("the data folder is Jupyter's own on each system", () => {
  const windows = "C:\\Users\\a";
  const all = { APPDATA: "D:\\Roaming", XDG_DATA_HOME: "/data", JUPYTER_DATA_DIR: "" };
  assert.equal(dataFolder("linux", "/a", { XDG_DATA_HOME: "" }), "/a/.local/share/jupyter");
  assert.equal(dataFolder("linux", "/a", all), "/data/jupyter");
  assert.equal(dataFolder("freebsd", "/a", all), "/data/jupyter");
  assert.equal(dataFolder("darwin", "/a", all), "/a/Library/Jupyter");
  assert.equal(dataFolder("darwin", "/a", { JUPYTER_DATA_DIR: "/chosen" }), "/chosen");
  assert.equal(dataFolder("windows", windows, all), "D:\\Roaming\\jupyter");
  assert.equal(dataFolder("windows", windows, {}), `${windows}\\.jupyter\\data`);
  assert.equal(dataFolder("windows", windows, { ...all, JUPYTER_DATA_DIR: "E:\\j" }), "E:\\j");
});
