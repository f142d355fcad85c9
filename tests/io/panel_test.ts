// A panel reads the same with its years down the rows, across the columns or over the sheets.
import assert from "node:assert/strict";
import { accountOf } from "../../lib/io/account.ts";
import { readPanel, tidy, toCsv } from "../../mod.ts";
import { workbook } from "./fixtures.ts";

const ROWS = [
  [2022, "Alder", 2400000, 96.5, 1850000, 31.2],
  [2022, "Birch", 800000, 88, 610000, 29],
  [2023, "Alder", 2400000, 99, 1800000, 33.5],
  [2023, "Birch", 800000, 87, 640000, 28.4],
  [2023, "Cedar", 1500000, 104.25, 320000, 30],
] as const;
const EXPECTED = ROWS.map(([year, name, capacity, price, volume, Wage]) => (
  { year, name, capacity, price, volume, shifters: { Wage } }
));
const HEADER = ["Year", "Terminal", "Capacity", "Price", "Volume", "Wage"];
const LONG = [HEADER, ...ROWS].join("\n");
const WIDE = `Terminal,Capacity,Price 2022,Price 2023,Volume 2022,Volume 2023,Wage 2022,Wage 2023
Alder,2400000,96.5,99,1850000,1800000,31.2,33.5
Birch,800000,88,87,610000,640000,29,28.4
Cedar,1500000,,104.25,,320000,,30`;

Deno.test("every layout gives the same panel", async () => {
  const sheets = [2022, 2023].map((year) => ({
    name: `FY ${year}`,
    rows: [HEADER, ...ROWS.filter((row) => row[0] === year)].map((row) => row.slice(1)),
  }));
  const sources = [
    LONG,
    WIDE,
    workbook(...sheets),
    [HEADER, ...ROWS],
    EXPECTED,
    JSON.stringify({ terminals: EXPECTED }),
  ];
  for (const source of sources) assert.deepEqual((await readPanel(source)).terminals, EXPECTED);
  assert.match(accountOf(await readPanel(WIDE)).notes.join(), /"Cedar" in 2022, as closed/);
  const again = await readPanel(toCsv(tidy(await readPanel(LONG))));
  assert.deepEqual(again.terminals, EXPECTED);
});

Deno.test("another column is a shifter only if the user says so", async () => {
  const text = LONG.replace("Wage", "Crane lease index");
  await assert.rejects(readPanel(text), /not a known heading/);
  const { terminals } = await readPanel(text, { columns: { "Crane lease index": "shifter" } });
  assert.deepEqual(terminals[0].shifters, { "Crane lease index": 31.2 });
});

Deno.test("a table that is no panel says why", async () => {
  await assert.rejects(readPanel([HEADER, ...ROWS.slice(0, 2)]), /only one year/);
  await assert.rejects(readPanel(LONG.replace("640000", "many")), /2023[^]*row 5[^]*"many"/);
  await assert.rejects(readPanel(LONG.replace(",640000", ",")), /2023[^]*row 5[^]*missing/);
  const bySegment = [
    [...HEADER, "Segment"],
    ...ROWS.flatMap((row) => [[...row, "Gateway"], [...row, "Transshipment"]]),
  ];
  await assert.rejects(readPanel(bySegment), /cannot take cargo segments/);
});
