// Figures that are not in TEU a year, and columns that may mean something else.
import assert from "node:assert/strict";
import { accountOf } from "../../../lib/io/account.ts";
import { textOf } from "../../../lib/view/display.ts";
import { givesHarbour, HARBOUR, harbourRows, observed, refused, workbook } from "../fixtures.ts";

const HEADER = "name,capacity,price,volume";
const titled = (title: string) => `"${title}"\n${HEADER}\n${harbourRows()}`;
const labelled = (heading: string, ...cells: string[]) =>
  `${HEADER},${heading}\n${harbourRows(1, [0, 1, 2].map((at) => cells[at] ?? cells[0]))}`;

Deno.test("a forty-foot box is refused, however it is written", async () => {
  const boxes = "FFE|FEU|40HC|40' HC|40 HQ|40GP|40ft|forty-foot box|forty foot equivalent unit|" +
    "40-footer|45 ft|40|two TEU|contenedor de 40 pies";
  for (const box of boxes.split("|")) {
    for (const text of [titled(`Prices are per ${box}`), labelled("Unit", `USD/${box}`)]) {
      await refused(observed(text), /other than TEU/);
    }
  }
  for (
    const text of [titled("Volumes in FFE"), labelled("Basis", "FFE"), labelled("Box", "40HC")]
  ) {
    await refused(observed(text), /other than TEU/);
  }
});

Deno.test("a part of a year is refused, however it is written", async () => {
  const parts = "2024 H1|H2 2024|2024H1|2024-H2|2024/H1|1H24|1H 2024|H1 FY24|HY 2024|2024Q3|3Q24|" +
    "9M 2024|2024M05|S1 2024|1T24|second half 2024|first quarter|six months to June 2024|" +
    "Jul-Dec 2024|1. Halbjahr 2024|primer semestre 2024|2024年上半年";
  for (const part of parts.split("|")) {
    for (const text of [titled(`Throughput ${part}`), titled(part), labelled("Covers", part)]) {
      await refused(observed(text), /other than a year/);
    }
  }
  for (
    const part of [
      "H1",
      "T2",
      "9M",
      "6 months",
      "2024-05",
      "05/2024",
      "May 2024",
      "May-24",
      "week 12",
    ]
  ) {
    await refused(observed(labelled("Period", part)), /cell E2.*other than a year/);
  }
  await refused(observed(titled("Container throughput, May 2024")), /other than a year/);
  const oneShort = labelled("Year", "2024", "2024", "2024 H1");
  await refused(observed(oneShort, { year: 2024 }), /cell E4.*other than a year/);
});

Deno.test("whole years, dates and codes of berths are not taken for parts of a year", async () => {
  for (const period of ["2024", "FY24", "2023/24", "2011-12", "Jan-Dec 2024", "Apr-Mar", "12M"]) {
    await givesHarbour(labelled("Period", period));
  }
  const titles = [
    "Published May 2024",
    "Prices, May 2024",
    "Throughput for 12 months",
    "1 FFE = 2 TEU",
  ];
  for (const title of titles) await givesHarbour(titled(title));
  await givesHarbour(labelled("Code", "T1", "H2", "HJ"));
  await givesHarbour(labelled("Notice", "6 months"));
  await givesHarbour(labelled("Opened", "May 2004"));
  await givesHarbour(labelled("Fiscal year", "March 2024"));
});

Deno.test("a sheet named for a part of a year is warned of", async () => {
  const rows = [HEADER.split(","), ...HARBOUR.map(Object.values)];
  const { warnings } = accountOf(await observed(workbook({ name: "H1 2024", rows })));
  assert.match(warnings[0].message, /"H1 2024".*TEU a year/);
});

Deno.test("alliances are coalitions only with a warning, which either option settles", async () => {
  const text = labelled("Alliance", "2M", "2M", "");
  const port = await observed(text);
  assert.equal(port.coalitions!.length, 1);
  assert.match(textOf(port), /^.*\n\nWarning: [^]*cartel[^]*columns[^]*"ignore"[^]*Alder/);
  assert.ok(!(await givesHarbour(text, { columns: { Alliance: "ignore" } })).coalitions);
  assert.ok((await givesHarbour(text, { columns: { Alliance: "coalition" } })).coalitions);
  await refused(observed(labelled("Alliance", "2M", "Ocean", "Gemini")), /shipping lines/);
});
