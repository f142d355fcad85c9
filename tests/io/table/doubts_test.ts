// Units that stand outside the headings, and figures that give away a unit that was missed.
import assert from "node:assert/strict";
import { accountOf } from "../../../lib/io/account.ts";
import { givesHarbour, harbourRows, observed, refused } from "../fixtures.ts";

const HEADER = "Terminal,Capacity,Price,Throughput";
const PLAIN = `${HEADER}\n${harbourRows()}`;
const THOUSANDS = `${HEADER}\n${harbourRows(1e3)}`;
const withColumn = (heading: string, cells: string, divisor = 1): string =>
  `${HEADER},${heading}\n${harbourRows(divisor, cells.split("|"))}`;

Deno.test("applies a title's scale to the counts that need it, and never to prices", async () => {
  const titles = [
    "Containerverkehr 2022 in Tausend TEU",
    ",,(en miles de TEU)",
    ",,,'000 TEU",
    "（単位：千TEU、円）",
    "Movimentação em mil TEU",
  ];
  for (const title of titles) await givesHarbour(`${title}\n${THOUSANDS}`);
  await givesHarbour(`${THOUSANDS}\nNote: volumes in thousands of TEU`);
  await givesHarbour(`${titles[0]}\n${THOUSANDS}`, { columns: { Price: "price" } });
  await givesHarbour(`Thousand TEU\n${THOUSANDS.replace(/,(2400|800|1500),/g, ",$1000,")}`);
  await refused(observed(`,,(in thousands)\n${THOUSANDS}`), /cell C1.*"capacity \(1000 TEU\)"/);
});

Deno.test("takes no scale from prose", async () => {
  const titles = [
    "K Line won 3.8 million TEU in 2023",
    "千葉港 万州 元町",
    "Depths in m",
    "Monthly report on Box Hill",
    "Prices per 20 ft box",
    "Miles Quay",
  ];
  for (const title of titles) {
    assert.equal((await givesHarbour(`${title}\n${PLAIN}`)).currency, undefined);
  }
  await givesHarbour(`${PLAIN}\nNote: a 40 ft box counts as 2 TEU\nSource: Monthly Bulletin`);
});

Deno.test("reads a column of units or of currencies", async () => {
  await givesHarbour(withColumn("Einheit", "1000 TEU|1000 TEU|1000 TEU", 1e3));
  await givesHarbour(withColumn("单位", "万TEU|万TEU|万TEU", 1e4));
  assert.equal((await givesHarbour(withColumn("Moneda", "CLP|CLP|CLP"))).currency, "CLP");
  await refused(observed(withColumn("Dues", "1000 $|1000 $|1000 $")), /cell E1/);
  await refused(observed(withColumn("Devise", "EUR|GBP|EUR")), /cell E3.*is in GBP/);
});

Deno.test("asks about sizes under text that it cannot read, and the advice works", async () => {
  const text = `Konteyner elleçleme (bin TEU)\n${THOUSANDS}`;
  const { message } = await refused(observed(text), /cell B3.*no container terminal/, /bin TEU/);
  await givesHarbour(text, { columns: JSON.parse(message.match(/\{ columns: (\{.*?\})/)![1]) });
  await refused(observed(`${HEADER}\n${harbourRows(1e6)}`), /"capacity \(million TEU\)"/);
  await refused(observed(withColumn("Yksikkö", "tuhat|tuhat|tuhat", 1e3)), /option columns/);
});

Deno.test("reads a toy model", async () => {
  const warned = accountOf(await observed(THOUSANDS)).warnings;
  assert.match(warned[0].message, /no container terminal/);
  const titled = `Exercise 3\n${THOUSANDS}`;
  for (const options of [{ trust: true }, { market: { demand: { theta: 0, base: 4000 } } }]) {
    assert.equal((await observed(titled, options)).terminals[0].capacity, 2400);
  }
});

Deno.test("asks about a load or a price that is out of line", async () => {
  const part = (parts: number): string =>
    PLAIN.replace(/\d+$/gm, (one) => `${Math.round(+one / parts)}`);
  await refused(observed(part(12)), /cell D2.*one month's.*option trust/);
  await refused(observed(`I kwartał\n${part(4)}`), /one quarter's/);
  await refused(observed(part(1000)), /"volume \(1000 TEU\)"/);
  await refused(observed(PLAIN.replace("610000", "610")), /cell D3/);
  await refused(observed(PLAIN.replace("800000,88,610000", "800,88,610")), /cell B3/);
  await refused(observed(PLAIN.replace(",88,", ",690,")), /cell C3.*times the others/);
  const forty = withColumn("Podstawa", "za 20 stóp|za 40 stóp|za 20 stóp").replace(",88,", ",176,");
  await refused(observed(forty), /cell C3/);
  assert.equal(accountOf(await observed(part(12), { trust: true })).warnings.length, 1);
});

Deno.test("asks about a measure other than TEU a year", async () => {
  for (const line of ["Tarifas por contenedor de 40 pies", "Monthly figures", ",TEU,,Hübe"]) {
    await refused(observed(`${line}\n${PLAIN}`), /row 1.*option trust/);
  }
  await refused(observed(`${PLAIN}\n* Prices are per FEU`), /cell A5/);
  await refused(observed(withColumn("Unit", "boxes|boxes|boxes")), /cell E2/);
});

Deno.test("skips growth, shares and loads, but no percentage that may be a rent", async () => {
  const extras = [
    ["同比增长(%)", "3.1|4|2"],
    ["Throughput change", "3.1%|4%|2%"],
    ["Muutos", "3.1%|-4%|2%"],
    ["Udział", "48.9|16.1|34.9"],
    ["Doluluk", "77%|76%|88%"],
  ];
  for (const [heading, cells] of extras) await givesHarbour(withColumn(heading, cells));
  for (const heading of ["Opłata", "Share", "Rent change", "Discount vs list"]) {
    await refused(observed(withColumn(heading, "5%|4%|5%")), /cell E1.*option columns/);
  }
});

Deno.test("takes footnote marks off figures, and off names that a note answers", async () => {
  const marked = PLAIN.replace("96.5", "96.5 (p)").replace("610000", "610000※1").replace(
    "Cedar",
    "Cedar (a)",
  );
  await givesHarbour(`${marked}\n(a) Opened in March`);
  assert.equal((await observed(marked)).terminals[2].name, "Cedar (a)");
});

Deno.test("the display accounts for what was skipped and applied", async () => {
  const { readObserved } = await import("../../../lib/api/scenarios.ts");
  const text = `Thousand TEU\n${
    withColumn("Depth", "14|15|16", 1e3).replace("Price", "Price (€)")
  }\nSum,4700,,3780,`;
  const port = await readObserved(text, { market: { demand: { theta: 0 } } });
  const shown = Deno.inspect(port).replace(/\s+/g, " ");
  for (
    const part of ['row 6 "Sum"', 'Skipped columns: "Depth"', '"Throughput" × 1,000', "€/TEU"]
  ) {
    assert.ok(shown.includes(part), shown);
  }
  assert.deepEqual(Object.keys(port).sort(), ["currency", "demand", "terminals"]);
  const other = await observed(text, { market: { currency: "USD", demand: { theta: 0 } } });
  assert.match(accountOf(other).warnings[0].message, /in €, but the market's currency is "USD"/);
});
