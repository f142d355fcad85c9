import assert from "node:assert/strict";
import { join } from "node:path";
import { withKernel } from "../../lib/cli/notebook/execute.ts";
import { PROJECT } from "../../lib/cli/notebook/file.ts";
import { granted, WINDOWS } from "../permissions.ts";
import { runProgram } from "../programs.ts";

const allowed = granted("read", "write", "run", "env");

async function pythonWithJupyter(): Promise<string | undefined> {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const tried = await runProgram(python, ["-c", "import jupyter_client"]).catch(() => undefined);
    if (tried?.code === 0) return python;
  }
}

const python = allowed && !WINDOWS ? await pythonWithJupyter() : undefined;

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
