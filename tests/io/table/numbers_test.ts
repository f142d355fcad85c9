import assert from "node:assert/strict";
import type { ReadOptions } from "../../../lib/io/read.ts";
import { refused, terminalsOf } from "../fixtures.ts";

/** The fixed rent that a cell gives, beside a unit cost that may show the decimal mark. */
async function rent(cell: string, cost = "5", options?: ReadOptions): Promise<number | undefined> {
  const text = `name;capacity;unit cost;fixed rent\nA;100;${cost};${cell}`;
  return (await terminalsOf(text, options))[0].rent?.fixed;
}

Deno.test("reads numbers as people write them", async () => {
  const cases: [string, number][] = [
    ["1,616,000.5", 1616000.5],
    ["1.616.000,5", 1616000.5],
    ["1\u00a0616\u00a0000", 1616000],
    ["1\u202f616,5", 1616.5],
    ["1\u2009616", 1616],
    ["1'616'000", 1616000],
    ["1’616.50", 1616.5],
    ["16,16,000", 1616000],
    ["Rs. 2 crore", 2e7],
    ["−12.5", -12.5],
    ["($1,200.50)", -1200.5],
    ["-€12", -12],
    ["12-", -12],
    ["1200,-", 1200],
    ["0,616", 0.616],
    [".5", 0.5],
    ["1,5E+06", 1.5e6],
    ["1.1m", 1100000],
    ["₩5000", 5000],
    ["120*", 120],
    ["120¹", 120],
  ];
  for (const [cell, value] of cases) assert.equal(await rent(cell), value, cell);
});

Deno.test("names a cell that is no number", async () => {
  const cells =
    "NaN|Infinity|#DIV/0!|#N/A|about 5|5-6|1,61,6|12 34|0x10|<5|5 kg|1e999|(-5)|2⁴5|000";
  for (const cell of cells.split("|")) await refused(rent(cell), /row 2, column D/);
  await refused(rent("5%"), /goes under "revenue share"/);
  await refused(rent("5 $/TEU"), /units that suit "fixed rent"/);
});

Deno.test("names a lone 1,616 or 1.616, and the option that settles it", async () => {
  for (const cell of ["1,616", "1.616"]) await refused(rent(cell), /cell D2/, /option decimal/);
  await refused(terminalsOf('name,capacity,cost\nA,"1,616",5'), /cell B2/, /ambiguous/);
  assert.equal(await rent("1,616", "5", { decimal: "." }), 1616);
  assert.equal(await rent("1,616", "5", { decimal: "," }), 1.616);
});

Deno.test("settles the decimal mark by other cells", async () => {
  assert.equal(await rent("1,616", "5.5"), 1616);
  assert.equal(await rent("1,616", "5,5"), 1.616);
  assert.equal(await rent("1.616", "5,5"), 1616);
  const [round] = await terminalsOf("name;capacity;cost;fixed rent\nA;600.000;5;1.616");
  assert.deepEqual([round.capacity, round.rent?.fixed], [600000, 1616]);
});

Deno.test("reads a point in a plain CSV file as decimal, but not in a round count", async () => {
  assert.equal((await terminalsOf("name,capacity,cost\nA,100,30.111"))[0].unitCost, 30.111);
  await refused(terminalsOf("name,capacity,cost\nA,600.000,30"), /cell B2/, /ambiguous/);
});

Deno.test("refuses two decimal marks, and two currencies", async () => {
  await refused(rent("600,00", "5.5"), /cell D2/, /going by "5.5"/);
  await refused(rent("6,5", "5", { decimal: "." }), /going by the option decimal/);
  await refused(rent("€6", "$5"), /is in €, but .* is in \$/);
});

Deno.test("asks about a fraction under a heading in percent", async () => {
  const text = "name,capacity,cost,revenue share (%)\nA,100,5,0.05";
  await refused(terminalsOf(text), /5% or 0.05%/);
  const columns = { "revenue share (%)": "revenue share (fraction)" };
  assert.equal((await terminalsOf(text, { columns }))[0].rent?.revenueShare, 0.05);
  assert.equal((await terminalsOf(`${text}\nB,100,5,4`))[0].rent?.revenueShare, 0.0005);
});

Deno.test("applies a scale once when both heading and cell give it", async () => {
  const header = "name,capacity (million TEU),cost\n";
  assert.equal((await terminalsOf(`${header}A,1.2m,5`))[0].capacity, 1200000);
  await refused(terminalsOf(`${header}A,600k,5`), /scale of its heading/);
});
