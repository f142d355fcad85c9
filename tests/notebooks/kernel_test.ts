import assert from "node:assert/strict";
import { join } from "node:path";
import { withKernel } from "./execute.ts";
import { PROJECT } from "./file.ts";
import { granted, WINDOWS } from "../permissions.ts";
import { runProgram } from "../programs.ts";
import { SLOW, slowTest } from "../slow.ts";

const allowed = granted("read", "write", "run", "env");

async function pythonWithJupyter(): Promise<string | undefined> {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const tried = await runProgram(python, ["-c", "import jupyter_client"]).catch(() => undefined);
    if (tried?.code === 0) return python;
  }
}

const python = SLOW && allowed && !WINDOWS ? await pythonWithJupyter() : undefined;

slowTest(
  "Stop ends the work on the real kernel, and keeps its state",
  { ignore: !python },
  () =>
    withKernel(async (env) => {
      const looping = (body: string) => `await Deno.jupyter.display("Looping"); ${body}`;
      const cells = [
        'import * as portgame from "./mod.ts"; const port = portgame.duopoly(), kept = 42; kept',
        'await portgame.solve(port, { method: "coevolution", generations: 2e8, spreadThreshold: 0 })',
        ...[
          "await portgame.solve(port)",
          "portgame.compare(port, port)",
          "portgame.plotProfitCurves(portgame.evaluate(port, [9, 9]))",
          "{ portgame.solveSync(port); await new Promise((resume) => setTimeout(resume, 50)) }",
          "{ await new Promise((resume) => setTimeout(resume, 2000)); portgame.duopoly() }",
        ].map((call) => looping(`while (kept) ${call}`)),
        looping(
          "let ended = 0; while (ended < 3) try { await portgame.solve(port) } " +
            "catch (error) { console.log(error); ended++; await new Promise((go) => setTimeout(go)) }" +
            "`ended ${ended}`",
        ),
        // A press that no call heard must not end a later cell.
        looping('await new Promise((resume) => setTimeout(resume, 2500)); "waited"'),
        "`${kept} ${(await portgame.solve(port)).status}`",
      ];
      const args = [join(import.meta.dirname!, "interrupt.py"), ...cells];
      const { code, stdout, stderr } = await runProgram(python!, args, { env, cwd: PROJECT });
      assert.equal(code, 0, stderr);
      const [, long, ...loops] = JSON.parse(stdout);
      const [caught, waited, after] = loops.splice(-3);
      assert.match(caught.at(-1).data["text/plain"], /ended 3/);
      assert.match(JSON.stringify(caught), /AbortError: The work was ended by Stop/);
      assert.match(JSON.stringify(long), /<progress .*Coevolution/);
      for (const cell of [long, ...loops]) assert.match(cell.at(-1).evalue, /ended by Stop/);
      assert.match(waited.at(-1).data["text/plain"], /waited/);
      assert.match(after.at(-1).data["text/plain"], /42 equilibrium/);
    }),
);
