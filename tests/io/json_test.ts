import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { type ReadOptions, readScenario, type Source } from "../../lib/io/read.ts";
import { market, refused, TERMINALS } from "./fixtures.ts";

const scenario = { ...market, terminals: TERMINALS };
const text = JSON.stringify(scenario);

Deno.test("reads a scenario as text, bytes, an object or a command's output", async () => {
  const sources: Source[] = [
    text,
    `// A note\n${text.slice(0, -1)}, /* and another */ }`,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    scenario,
    JSON.stringify({ scenario, warnings: [] }),
  ];
  for (const source of sources) assert.deepEqual(await readScenario(source), scenario);
});

Deno.test("lays markets over a scenario in order, and changes no argument", async () => {
  const read = await readScenario(scenario, {
    market: [{ demand: { theta: 0.2, base: 7 }, currency: "EUR" }, {
      demand: { theta: 0.3, base: undefined },
    }],
  });
  assert.deepEqual(read.demand, { base: 7, theta: 0.3, priceCoefficient: -0.05 });
  assert.equal(read.currency, "EUR");
  assert.equal(JSON.stringify(scenario), text);
  await refused(readScenario(scenario, { market: scenario }), /no "terminals"/);
});

Deno.test("gives the line of a slip in JSON", async () => {
  await refused(readScenario('{\n"name": "a",\n"name": "b"}'), /line 3.*"name", a duplicate/);
  await refused(readScenario('{"demand": {\n"theta": NaN}}'), /line 2.*"NaN" for "theta"/);
  await refused(readScenario(text.slice(0, -1)), /closing \}/);
  await refused(readScenario("[".repeat(1e6) + "]"), /limit of 32 levels/);
});

Deno.test("lists every problem of a scenario", async () => {
  await refused(
    readScenario(text.replace("-0.05", "0").replace("300000", "0").replace("perTeu", "perTue")),
    /^3 problems/,
    /priceCoefficient is 0/,
    /capacity \(terminal "T"\) is 0/,
    /Did you mean "perTeu"/,
  );
});

Deno.test("refuses a wrong option or source", async () => {
  await refused(readScenario(text, { markt: {} } as ReadOptions), /Did you mean "market"/);
  await refused(readScenario(5 as unknown as Source), /source is 5/);
  await refused(readScenario(Promise.resolve() as unknown as Source), /await/);
  await refused(readScenario(""), /must name a file/);
  await refused(readScenario(["a", "b"] as unknown as Source), /row 1 is "a"/);
});
