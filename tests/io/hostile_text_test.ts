// A file's text must not drive the terminal.
import assert from "node:assert/strict";
import { harmlessJson } from "../../lib/core/characters.ts";
import { readScenario } from "../../lib/io/read.ts";
import { market, refused, TERMINALS, terminalsOf } from "./fixtures.ts";

const HOSTILE = "a\x1b[2J\x9b31m\u202e\x7fb";
const RAW = /(?!\n)\p{Cc}|\u202e/u;

Deno.test("no error carries a control character from its input", async () => {
  const attempts = [
    () => readScenario(JSON.stringify({ ...market, terminals: TERMINALS, [HOSTILE]: 1 })),
    () => readScenario({ ...market, terminals: [{ name: HOSTILE, capacity: 0, unitCost: 1 }] }),
    () => terminalsOf(`name,capacity,cost,${HOSTILE}\nA,9,${HOSTILE},4`),
    () => terminalsOf("name,capacity,cost\nA,9,5", { columns: { [HOSTILE]: HOSTILE } }),
  ];
  for (const attempt of attempts) {
    const { message, problems } = await refused(attempt());
    assert.doesNotMatch(message + problems.map((one) => one.path.join() + one.message), RAW);
  }
});

Deno.test("printed JSON is safe, and loses nothing", () => {
  const value = { [HOSTILE]: [HOSTILE, "two\nlines", "港😀"] };
  assert.doesNotMatch(harmlessJson(value, 2), RAW);
  assert.deepEqual(JSON.parse(harmlessJson(value, 2)), value);
});
