import assert from "node:assert/strict";
import { join } from "node:path";
import { withKernel } from "../../lib/cli/notebook/execute.ts";
import { PROJECT } from "../../lib/cli/notebook/file.ts";
import { granted } from "../permissions.ts";
import { inFolder, runProgram } from "../programs.ts";

const allowed = granted("read", "write", "run", "env");

async function pythonWithJupyter(): Promise<string | undefined> {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const tried = await runProgram(python, ["-c", "import jupyter_client"]).catch(() => undefined);
    if (tried?.code === 0) return python;
  }
}

const python = allowed ? await pythonWithJupyter() : undefined;

Deno.test(
  "Stop ends the work on the real kernel, and keeps its state",
  { ignore: !python },
  () =>
    withKernel(async (env) => {
      const cells = [
        'import { duopoly, solve } from "./mod.ts"; const kept = 42; kept',
        'await solve(duopoly(), { method: "coevolution", generations: 2e8, spreadThreshold: 0 })',
        'await solve(duopoly()); Deno.jupyter.display("Looping"); while (kept) await solve(duopoly())',
        "`${kept} ${(await solve(duopoly())).status}`",
      ];
      const args = [join(import.meta.dirname!, "interrupt.py"), ...cells];
      const { code, stdout, stderr } = await runProgram(python!, args, { env, cwd: PROJECT });
      assert.equal(code, 0, stderr);
      const [, long, loop, after] = JSON.parse(stdout);
      assert.match(JSON.stringify(long), /<progress .*Coevolution/);
      assert.match(long.at(-1).evalue, /ended by Stop/);
      assert.match(loop.at(-1).evalue, /ended by Stop/);
      assert.match(after.at(-1).data["text/plain"], /42 equilibrium/);
    }),
);

function install(deno: string, folder: string, ...args: string[]): ReturnType<typeof runProgram> {
  return runProgram(deno, ["run", "-A", "lib/cli/kernel.ts", ...args], {
    cwd: PROJECT,
    env: { JUPYTER_DATA_DIR: folder, PATH: "" },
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
      const cached = join(folder, "_npx", "deno");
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
