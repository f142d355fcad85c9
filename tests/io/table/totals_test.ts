import assert from "node:assert/strict";
import { accountOf } from "../../../lib/io/account.ts";
import { givesHarbour, harbourRows, observed, refused, terminalsOf } from "../fixtures.ts";

const HEADER = "Terminal,Capacity,Price,Throughput";
const [ALDER, BIRCH, CEDAR] = harbourRows().split("\n");
const table = (...rows: string[]): string => [HEADER, ...rows].join("\n");

Deno.test("skips the sum of all the others, under any name and in any place", async () => {
  for (const name of ["Razem", "Toplam", "Felixstowe", "รวม", "総計", ""]) {
    const total = `${name},4700000,97.8,3780000`;
    await givesHarbour(table(ALDER, BIRCH, CEDAR, total));
    await givesHarbour(table(total, ALDER, BIRCH, CEDAR));
    await givesHarbour(table(ALDER, total, BIRCH, CEDAR));
  }
  await givesHarbour(table(ALDER, BIRCH, CEDAR, "Yhteensä,4700000,,3790000"));
});

Deno.test("skips subtotals, above or below their rows", async () => {
  const [west, all] = ["Väst,3200000,,2460000", "Alla,4700000,,3780000"];
  await givesHarbour(table(ALDER, BIRCH, west, CEDAR, all));
  await givesHarbour(table(all, west, ALDER, BIRCH, CEDAR));
  await givesHarbour(
    table(ALDER, BIRCH, "小计,3200000,94,2460000", CEDAR, "小计,1500000,104,1320000"),
  );
});

Deno.test("asks about a sum with a price of its own, and the advice works", async () => {
  const text = table(
    ALDER,
    BIRCH,
    "Westbank,3200000,94,2460000",
    CEDAR,
    "Total,4700000,98,3780000",
  );
  await refused(observed(text), /row 4 is "Westbank"/, /totals: \["Westbank","Total"\]/);
  await givesHarbour(text, { totals: ["Westbank", "Total"] });
  const port = await observed(text, { totals: ["Westbank"] });
  assert.match(accountOf(port).warnings[0].message, /"Total".*read as a terminal/);
});

Deno.test("asks about an average, and about a sum of the volumes alone", async () => {
  for (const row of ["Keskiarvo,1566667,96,1260000", "Tilbury,5000000,96,3780000"]) {
    await refused(observed(table(ALDER, BIRCH, CEDAR, row)), /row 5.*option totals/);
  }
});

Deno.test("keeps a terminal whose capacity alone is a sum by chance", async () => {
  const big = "Dogwood,4700000,91,2900000";
  assert.equal((await observed(table(ALDER, BIRCH, CEDAR, big))).terminals.length, 4);
  const text = "name,capacity,cost\nA,600000,40\nB,300000,50\nC,300000,55";
  assert.equal((await terminalsOf(text)).length, 3);
  await refused(terminalsOf(`${text}\nD,1200000,47`), /row 5.*option totals/);
});
