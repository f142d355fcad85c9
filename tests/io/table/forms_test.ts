// A table as people save it gives the same terminals as a clean one.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { Source } from "../../../lib/io/read.ts";
import { CLEAN, refused, TERMINALS, terminalsOf } from "../fixtures.ts";

const [HEADER, ...BODY] = CLEAN.trim().split("\n");
const under = (header: string): string => [header, ...BODY].join("\n");
const eachLine = (change: (line: string, at: number) => string): string =>
  [HEADER, ...BODY].map(change).join("\n");
const SCALED = "Q,0.6,50,800,,5\nK,0.525,55,1616,6.03,\nT,0.3,27,,,";

const FORMS: Record<string, Source> = {
  "clean text": CLEAN,
  "a byte-order mark": Buffer.from(`\ufeff${CLEAN}`),
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
  "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
  "mixed line ends": CLEAN.replace("\n", "\r\n").replace("0.05\n", "0.05\r"),
  "tabs": CLEAN.replaceAll(",", "\t"),
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "a sep= line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
  "spaces before quotes": CLEAN.replaceAll(",", ", ").replace("1616000", '"1,616,000"'),
  "a Markdown table in a fence": "```\n" +
    eachLine((line, at) => `| ${line.replaceAll(",", " | ")} |${at ? "" : "\n|---|:--|--:|"}`) +
    "\n```",
  "a title, gaps and footnotes": `Karachi; 2010\n\n${CLEAN.replace("\nK", "\n,,\n\nK")}` +
    "* Leased until 2030\nSource: port authority, 2010\n\nDraft",
  "a totals row": `${CLEAN}Total,1425000,,2416000,,`,
  "totals and averages": `${CLEAN}GRAND TOTAL:,1425000,132,,,\nAverage,475000,44,,,`,
  "a totals row with no name": `${CLEAN},1425000,,2416000,,`,
  "subtotals": CLEAN.replace("\nT,", "\nLeased total,1125000,52,,,\nT,"),
  "a repeated header": CLEAN.replace("\nT", `\n${HEADER}\nT`),
  "notes": eachLine((line, at) => `${line},${at ? "rent review, 2024" : "Notes"}`),
  "background columns": eachLine((line, at) =>
    at ? `${at},${line},14,Acme` : `,${line},Depth,Owner`
  ),
  "trailing commas left off": CLEAN.replace(/,+$/gm, ""),
  "a dash for none": CLEAN.replace("T,300000,27,,,", "T,300000,27,-,–,n/a"),
  "case and spacing": under(" NAME ,Capacity,unitCost,fixed_rent,rentPerTeu,Revenue  Share"),
  "other words": under("Operator,Annual capacity 2023,Marginal cost,Annual rent,Rent ($/TEU),δ"),
  "the paper's symbols": under("Terminal,CAP_i,c_i,r_i,w_i,δ_i"),
  "subscripts": under("Terminal,CAPᵢ,cᵢ,rᵢ,wᵢ,delta"),
  "units in headings": "Terminal,Capacity (million TEU),Unit cost [US$/TEU],Annual rent in 1000$," +
    `Rent per TEU,Revenue share (%)\n${SCALED}`,
  "short units": `name,capacity MTEU,cost,fixed rent ($'000),w,royalty %\n${SCALED}`,
  "a units row": `${HEADER}\n,million TEU,$/TEU,'000 $,$,%\n${SCALED}`,
  "a header of two rows": ",,,Rent,,\n" + under("name,capacity,cost,fixed,per TEU,revenue share"),
  "units in cells": `${HEADER}\nQ,600k TEU,$50,0.8 million USD,,5% of price\n` +
    'K,"525,000 TEU",55 $/TEU,"US$ 1,616,000",$6.03,\nT,3e5,２７,$ -,,',
  "terminals across the columns": `Input data\nParameters\tTerminals\t\t
Container terminal name\tQ\tK\tT
Marginal cost in $(c_i)$\t50\t55\t27
Capacity (CAP <sub>i</sub> )\t600,000\t525,000\t300,000
Terminal fee in $(\\delta_i)$\t5% of price\t-\t-
Terminal fee in \\$ (w <sub>i</sub> )\t-\t6.03\t-
Annual rental fee in $1000\\$(r_i)$\t800\t1616\t-`,
  "across, with units and totals":
    "Parameter,Unit,Q,K,T,Total\ncapacity,'000 TEU,600,525,300,1425\n" +
    "c,$,50,55,27,\nr,$,800000,1616000,,\nw,$,,6.03,,\nδ,%,5,,,",
  "lists under a header": [HEADER, ...BODY].map((line) => line.split(",")),
  "objects keyed by heading": [
    { name: "Q", capacity: 600000, unitCost: 50, "Fixed rent": 800000, "revenue share": "5%" },
    { name: "K", capacity: 525000, unitCost: 55, "Fixed rent": 1616000, "rent per TEU": 6.03 },
    { name: "T", capacity: 300000, unitCost: 27, "Fixed rent": null },
  ],
  "a list of terminals": TERMINALS,
};

for (const [form, source] of Object.entries(FORMS)) {
  Deno.test(`reads ${form}`, async () => assert.deepEqual(await terminalsOf(source), TERMINALS));
}

const named = (...bytes: number[]): Uint8Array =>
  Buffer.concat([Buffer.from("name,capacity,cost\n"), Buffer.from(bytes), Buffer.from(",9,5")]);

Deno.test("reads Windows-1252 and CP949", async () => {
  assert.equal((await terminalsOf(named(0x53, 0xfc, 0x64, 0x80)))[0].name, "Süd€");
  assert.equal((await terminalsOf(named(0xc5, 0x6c, 0x65)))[0].name, "Åle");
  assert.equal((await terminalsOf(named(0xba, 0xce, 0xbb, 0xea, 0x8c, 0x63)))[0].name, "부산똠");
});

Deno.test("asks about another code page", async () => {
  const cyrillic = named(0xcf, 0xee, 0xf0, 0xf2);
  await refused(terminalsOf(cyrillic), /line 2/, /option encoding/);
  assert.equal((await terminalsOf(cyrillic, { encoding: "windows-1251" }))[0].name, "Порт");
  await refused(terminalsOf(named(0xeb, 0x20, 0xc3, 0xa4, 0x20)), /option encoding/);
  await refused(terminalsOf(cyrillic, { encoding: "utf-8" }), /not valid utf-8/);
  await refused(
    terminalsOf(cyrillic, { encoding: "runic" }),
    /"runic" is no known encoding. Set the option encoding/,
  );
});

Deno.test("reads Korean headings and units", async () => {
  assert.deepEqual(
    await terminalsOf("터미널,하역능력(만 TEU),단위비용(천원),비고\n신항,280,30,확장\n합계,280,,"),
    [{ name: "신항", capacity: 2800000, unitCost: 30000 }],
  );
});

Deno.test("reads a heading with a scale, a currency and a symbol", async () => {
  const text = "Terminals\tHandling capacity (million TEU) ( <i>CAP<sub>i</sub></i> )\t" +
    "Current fixed rental charge (million \\$) ( <i>r</i> <sub>i</sub> )\tCO <sub>i</sub> (\\$)\t" +
    "c <sub>i</sub> (\\$)\tCurrent handling charge per TEU (\\$) $(p_i)$\nH\t1.7\t25.7\t16\t33\t48";
  assert.deepEqual(await terminalsOf(text), [
    { name: "H", capacity: 1.7e6, rent: { fixed: 25.7e6 }, userCost: 16, unitCost: 33, price: 48 },
  ]);
});

Deno.test("keeps names that look like totals, numbers, symbols or nothing", async () => {
  const names = ["Total Terminals International", "007", "1", "A", "C", "P", "X", "NA", "#2", "*B"];
  const text = `name,capacity,cost\n${names.map((name) => `${name},100,5`).join("\n")}`;
  assert.deepEqual((await terminalsOf(text)).map(({ name }) => name), names);
});
