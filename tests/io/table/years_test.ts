import { givesHarbour, HARBOUR, harbourRows, observed, refused } from "../fixtures.ts";

const HEADER = "Terminal,Capacity,Price,Throughput";
const NOW = harbourRows().split("\n");
const BEFORE = NOW.map((row) => row.replace(/\d+$/, (volume) => `${+volume - 50000}`));
const wide = (header: string): string =>
  [header, ...BEFORE.map((row, at) => `${row},${HARBOUR[at].volume}`)].join("\n");
const dated = (rows: string[], year: string, every = true): string[] =>
  rows.map((row, at) => `${every || at === 0 ? year : ""},${row}`);

const FORMS: Record<string, string> = {
  "a column of years": [`Year,${HEADER}`, ...dated(BEFORE, "2021"), ...dated(NOW, "2022")].join(
    "\n",
  ),
  "years under an unknown heading, named once, with totals": [
    `Vuosi,${HEADER}`,
    ...dated([...NOW, "Kaikki,4700000,,3780000"], "2022/23", false),
    ...dated([...BEFORE, "Kaikki,4700000,,3630000"], "2021/22", false),
  ].join("\n"),
  "years that head their rows": [HEADER, "2021,,,", ...BEFORE, "2022,,,", ...NOW].join("\n"),
  "years in headings": wide("码头,能力,价格,2021年吞吐量,2022年吞吐量"),
  "years under a heading": wide(`${HEADER},\n,,,FY2021,FY2022`),
  "years under a group": wide(",,,Throughput (TEU),\nTerminal,Capacity,Price,2021,2022"),
  "bare years": wide("Terminal,Capacity,Price,2021,2022*"),
  "years over groups of columns": [
    ",2021,,,2022,,",
    `${HEADER},Capacity,Price,Throughput`,
    ...BEFORE.map((row, at) => row + NOW[at].replace(/^\w+/, "")),
  ].join("\n"),
  "terminals across": "Terminal,Alder,Birch,Cedar\nCapacity,2400000,800000,1500000\n" +
    "Price,96.5,88,104.25\nVolume 2021,1800000,560000,1270000\nVolume 2022,1850000,610000,1320000",
};

for (const [form, text] of Object.entries(FORMS)) {
  Deno.test(`reads one year from ${form}`, async () => {
    await givesHarbour(text, { year: 2022 });
    await refused(observed(text), /2021, 2022\. .*option year/);
    await refused(observed(text, { year: 2019 }), /2021, 2022, and not 2019/);
  });
}

Deno.test("needs no option for one year, and heeds one that is given", async () => {
  const text = [`Year,${HEADER}`, ...dated(NOW, "2022")].join("\n");
  await givesHarbour(text);
  await refused(observed(text, { year: 2021 }), /2022, and not 2021/);
  await givesHarbour(`Report for 2022\n${HEADER}\n${harbourRows()}`, { year: 2022 });
  await refused(observed(`${HEADER}\n${harbourRows()}`, { year: 2022 }), /no figure has a year/);
  await givesHarbour(`${HEADER},Year opened\n${harbourRows(1, ["1998", "2004", "2011"])}`);
});
