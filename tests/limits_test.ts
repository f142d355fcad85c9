// Calls on the largest ports: each works, or refuses by a limit of its own.
import assert from "node:assert/strict";
import { indices } from "../lib/core/numbers.ts";
import { toJson } from "../lib/io/write.ts";
import { objectiveCurve } from "../lib/port/check/curves.ts";
import { Model } from "../lib/port/model.ts";
import { textOf } from "../lib/view/display.ts";
import * as portgame from "../mod.ts";
import { largePort, largeRegion } from "./large_port.ts";
import { assertClose } from "./support.ts";

const prices = (count: number): number[] => indices(count).map(() => 80);
const refusal = (message: RegExp) => ({ name: "InputError", message });

Deno.test("large elasticities display from the columns that are shown, and refuse tidy and JSON", () => {
  const count = 5000;
  let reads = 0;
  const row = new Proxy(prices(count), { get: (list, key) => (reads++, Reflect.get(list, key)) });
  const matrix = indices(count).map(() => row);
  const terminals = indices(count).map((at) => `T${at}`);
  const result = { terminals, elasticities: matrix, diversionRatios: matrix };
  assert.match(textOf(result), /40 of 5,000 rows and 16 of 5,001 columns/);
  assert.ok(reads <= 2 * 16 * count, `${reads} cells were read`);
  assert.throws(
    () => portgame.tidy(result),
    refusal(/25,000,000 rows.*16,000,000 cells.*matrices/),
  );
  const plain = prices(count);
  assert.throws(() => toJson(matrix.map(() => plain)), refusal(/10,000,000 values/));
});

Deno.test("tidy of a study counts its cells before it makes them", async () => {
  for (const port of [largePort(4), portgame.withMerger(largeRegion(10), ["T0", "T1"])]) {
    const result = await portgame.sweep(port, { "demand.theta": [0.05] });
    const columns = Object.keys(portgame.tidy(result)[0]).length;
    const runs = indices(400_000).map(() => result.runs[0]);
    assert.throws(() => portgame.tidy({ ...result, runs }), refusal(RegExp(`${columns} columns`)));
  }
});

Deno.test("a CSV of many blocks keeps every row in order", () => {
  const rows = indices(25_001).map((at) => ({ at }));
  assert.equal(portgame.toCsv(rows), `at\n${indices(25_001).join("\n")}\n`);
});

Deno.test("calls whose cost grows faster than the port refuse one that is too large", async () => {
  const port = largePort(1001);
  assert.throws(() => portgame.appendixAllocation(port, prices(1001)), refusal(/limit is 1000/));
  await assert.rejects(portgame.prove(port, prices(1001)), refusal(/limit of a proof is 1000/));
  await assert.rejects(portgame.localSearch(port, prices(1001)), refusal(/limit is 500/));
  const names = port.terminals.map(({ name }) => name);
  assert.throws(() => portgame.withMerger(port, names), refusal(/The limit is 100\./));
});

Deno.test("a large port's profit curve agrees with a full allocation", () => {
  const region = portgame.withMerger(largeRegion(120), ["T0", "T7"]);
  const model = new Model(region);
  const curve = objectiveCurve(model, prices(120), [], model.products[0]);
  for (const price of [20, 79, 80, 150]) {
    const profits = portgame.evaluate(region, prices(120).with(0, price)).profitsBeforeFixedRent;
    assertClose(curve(price), profits[0] + profits[7], { relative: 1e-10 });
  }
});
