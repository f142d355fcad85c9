import assert from "node:assert/strict";
import { granted } from "./permissions.ts";
import { ROOT, runProgram } from "./programs.ts";

const GROUPS = ["The paper", "Ports", "Analyses", "Games", "Plots"];

Deno.test("every public function names its group, and documents each parameter and option", {
  ignore: !granted("read", "run"),
}, async () => {
  const { stdout } = await runProgram(Deno.execPath(), ["doc", "--json", "mod.ts"], { cwd: ROOT });
  const { nodes } = JSON.parse(stdout);
  const faults = [];
  for (const { name, declarations } of nodes[Object.keys(nodes)[0]].symbols) {
    // The last of several declarations implements the overloads, and no user sees it.
    for (const { kind, def, jsDoc } of declarations.slice(0, declarations.length - 1 || 1)) {
      if (kind === "interface") {
        for (const field of def.properties ?? []) {
          if (!field.jsDoc) faults.push(`${name}.${field.name}`);
        }
      }
      if (kind !== "function") continue;
      const tags: { kind: string; name?: string; doc?: string }[] = jsDoc?.tags ?? [];
      if (!tags.some((tag) => tag.kind === "category" && GROUPS.includes(tag.doc!))) {
        faults.push(`${name}: @category`);
      }
      for (const parameter of def.params ?? []) {
        const wanted = (parameter.left ?? parameter).name;
        if (!tags.some((tag) => tag.name === wanted && tag.doc)) {
          faults.push(`${name}: @param ${wanted}`);
        }
      }
    }
  }
  assert.deepEqual(faults, []);
});
