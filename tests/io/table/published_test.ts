// The files of tests/cases/tables, whose README says what each must give.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { granted } from "../../permissions.ts";
import { observed, refused } from "../fixtures.ts";

const ignore = !granted("read");
const PORT = [
  { name: "North", capacity: 1200000, price: 128.5, volume: 1010000 },
  { name: "South", capacity: 900000, price: 121, volume: 700000 },
  { name: "Island", capacity: 1600000, price: 137.25, volume: 1390000 },
];
const QUESTIONS: Record<string, RegExp> = {
  "half-year-label.csv": /cell B2.*other than a year/,
  "per-ffe.csv": /cell A1.*other than TEU/,
  "mil-is-thousand-or-million.csv": /cell B2.*"capacity \(1000 TEU\)"/,
  "mixed-price-basis.csv": /cell D3.*other than TEU/,
  "monthly-volumes.csv": /cell A1.*other than a year/,
  "moves-and-forty-foot.csv": /cell C1.*other than TEU/,
  "two-currencies.csv": /cell D4.*is in HKD/,
  "two-currency-formats.xlsx": /cell C3.*is in €/,
};

for (const folder of ["read", "read-or-ask"]) {
  Deno.test(`the published tables in ${folder}`, { ignore }, async () => {
    const base = new URL(`../../cases/tables/${folder}/`, import.meta.url);
    for (const file of readdirSync(base)) {
      const reading = observed(new URL(file, base));
      if (file in QUESTIONS) await refused(reading, QUESTIONS[file], /the option \w+/);
      else assert.deepEqual((await reading).terminals, PORT, file);
    }
  });
}
