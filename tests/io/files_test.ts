import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import published from "../../docs/scenario.schema.json" with { type: "json" };
import { scenarioJsonSchema } from "../../lib/io/json_schema.ts";
import { readObserved, readScenario } from "../../lib/io/read.ts";
import karachi from "../cases/karachi.json" with { type: "json" };
import { granted } from "../permissions.ts";
import { refused } from "./fixtures.ts";

const ignore = !granted("read");
const data = (name: string): URL => new URL(`../../notebooks/data/${name}`, import.meta.url);

Deno.test("the published JSON Schema is up to date", () => {
  assert.deepEqual(published, scenarioJsonSchema(), "docs/formats.md says how to renew it");
});

Deno.test("the Karachi table and market give the reference scenario", { ignore }, async () => {
  const market = fileURLToPath(data("karachi_market.json"));
  assert.deepEqual(
    await readScenario(data("karachi_terminals.csv"), { market }),
    { name: "Karachi", currency: "USD", ...karachi.scenario },
  );
});

Deno.test("the sample port is the same as CSV and as xlsx", { ignore }, async () => {
  const market = data("sample_market.json");
  const port = await readObserved(data("sample_port.csv"), { market });
  assert.equal(port.terminals.length, 4);
  assert.deepEqual(port.terminals[0], {
    name: "North Quay",
    capacity: 1200000,
    price: 128.5,
    volume: 1010000,
    rent: { fixed: 18500000, perTeu: 4 },
  });
  assert.deepEqual(await readObserved(data("sample_port.xlsx"), { market }), port);
});

Deno.test("a missing file and a folder are named in plain words", { ignore }, async () => {
  await refused(readScenario(data("sample_prot.csv")), /no such file.*"sample_port.csv"\?/);
  await refused(readScenario(data("")), /is a folder/);
});
