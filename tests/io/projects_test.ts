import assert from "node:assert/strict";
import { readProjects } from "../../mod.ts";
import { bundle } from "../view/support.ts";

const projects = [
  { terminal: "Birch", capacity: 470_000, berths: 1, cost: 60_500_000, life: 30 },
  { terminal: "Düne", capacity: 1_200_000, berths: 2, cost: 155_000_000, life: 25 },
];
const header = "terminal,capacity,berths,cost,life\n";

Deno.test("projects read alike, however they were saved", async () => {
  const german = "Terminal;Capacity;Berths;Cost (Mio. €);Life\r\nBirch;470.000;1;60,5;30\r\n" +
    "Düne;1.200.000;2;155;25\r\n";
  for (
    const source of [
      projects,
      JSON.stringify(projects),
      JSON.stringify({ years: 12, projects }),
      german,
      `${header},TEU,,USD,years\nBirch,470000,1,60.5m,30\n${header}Düne,1.2m,2,155m,25`,
      new Uint8Array(Uint16Array.from(`\ufeff${german}`, (one) => one.charCodeAt(0)).buffer),
      `${header}Birch,"470,000",1,$60.5m,30 years\nDüne,1.2 million,2,"$155,000,000",25`,
      "Expansion plans\n\nTerminal\tAdded capacity\tNew berths\tCapex\tUseful life\tStatus\n" +
      "\t1000 TEU\t\tUSD million\tyears\nBirch\t470\t1\t60.5\t30\tagreed\n\nDüne\t1200\t2\t155\t25\n" +
      "Total\t1670\t3\t215.5\nSource: the master plan",
    ]
  ) assert.deepEqual(await readProjects(source), projects);
});

Deno.test("what was skipped and scaled is said, and a year may be never", async () => {
  const read = await readProjects(
    "name,terminal,capacity,cost (m),life,opens,owner\nA,X,1e5,2,30,Year 3,me\nB,X,1e5,2,30,never,me",
  );
  assert.deepEqual(read.map(({ opens }) => opens), [3, null]);
  assert.match(bundle(read)["text/plain"], /Skipped columns: "owner"[^]*"cost \(m\)" × 1,000,000/);
  assert.deepEqual(await readProjects(JSON.stringify(read)), read);
});

Deno.test("a table that could be misread is refused, with the place and the cause", async () => {
  for (
    const [text, message] of [
      [`Costs in USD million\n${header}A,1e5,1,60,30`, /cell A1.*gives a scale/],
      [`${header}A,470,000,1,60,30`, /row 2 has more cells/],
      [`${header}A,1e5,1,,30`, /cell D2.*is missing/],
      [`${header}A,1e5,1.5,6e7,thirty`, /2 problems[^]*E2[^]*C2/],
      [`${header}A,1e5,1,€60m,30`, /in €, but the other money is in USD/],
      ["terminal,capacity,cost per year,life\nA,1e5,6e6,30", /whole cost of building/],
      ["terminal;capacity;cost;life\nA;1.250;6e7;30", /ambiguous/],
      ["terminal,capacity,cost,capex,life\nA,1e5,1,2,30", /second heading for "cost"/],
      ["terminal,capacity,cost\nA,1e5,6e7", /no heading .* means "life"/],
      [header, /no projects/],
    ] as const
  ) await assert.rejects(readProjects(text, { currency: "USD" }), message);
});
