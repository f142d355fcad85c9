import assert from "node:assert/strict";
import { accountOf } from "../../../lib/io/account.ts";
import { givesHarbour, HARBOUR, harbourRows, observed, refused, workbook } from "../fixtures.ts";

const [ALDER, BIRCH, CEDAR] = harbourRows().split("\n");
const REGION = [
  { ...HARBOUR[0], port: "Westhaven", operator: "Blue Line", berths: 6 },
  { ...HARBOUR[1], port: "Westhaven", berths: 2 },
  { ...HARBOUR[2], port: "Eastmouth", operator: "Blue Line", berths: 4 },
];
const HEADER = "Port,Terminal,Capacity,Price,Throughput,Operator,Berths";
const [A, B, C] = [`${ALDER},Blue Line,6`, `${BIRCH},,2`, `${CEDAR},Blue Line,4`];

async function givesRegion(source: string | Uint8Array) {
  assert.deepEqual((await observed(source)).terminals, REGION, String(source));
}

Deno.test("reads ports, operators and berths in each language", async () => {
  const headers = [
    HEADER,
    "Port name,Terminal,Capacity,Price,Throughput,Terminal operator,No. of berths",
    "港口,码头,能力,价格,吞吐量,码头运营商,泊位数(个)",
    "港湾名,ターミナル,取扱能力,料金,取扱量,運営会社,バース数",
    "항만,터미널,하역능력,요금,물동량,운영사,선석 수",
    "Puerto,Terminal,Capacidad,Tarifa,Tráfico,Operador,Nº de atraques",
    "Porto,Terminal,Capacidade,Preço,Movimentação,Operador,Berços",
    "Hafen,Terminal,Kapazität,Preis,Umschlag,Terminalbetreiber,Anzahl der Liegeplätze",
    "Port,Terminal,Capacité,Tarif,Trafic,Opérateur,Nombre de postes à quai",
  ];
  for (const header of headers) {
    await givesRegion(`${header}\nWesthaven,${A}\nWesthaven,${B}\nEastmouth,${C}`);
  }
});

Deno.test("reads a port that is named once for its group", async () => {
  const [west, east] = ["3200000,94,2460000,,8", "1500000,104.25,1320000,,4"];
  const bodies = [
    [`Westhaven,${A}`, `,${B}`, `Eastmouth,${C}`],
    [`Westhaven,${A}`, `〃,${B}`, `Eastmouth,${C}`],
    ["Westhaven,,,,,,", `,${A}`, `,${B}`, "Eastmouth,,,,,,", `,${C}`],
    [
      `Westhaven,${A}`,
      `,${B}`,
      `Westhaven yht.,,${west}`,
      `Eastmouth,${C}`,
      `Eastmouth yht.,,${east}`,
    ],
    [`Westhaven,${A}`, `,${B}`, `,Total,${west}`, `Eastmouth,${C}`, `,Total,${east}`],
    [`Westhaven,${A}`, `,${B}`, `,Razem,${west}`, `Eastmouth,${C}`, `,Razem,${east}`],
    [`Westhaven,,${west}`, `,${A}`, `,${B}`, `Eastmouth,,${east}`, `,${C}`],
    [`Westhaven,${A}`, `,${B}`, `,Westhaven,${west}`, `Eastmouth,${C}`, `,Eastmouth,${east}`],
  ];
  for (const body of bodies) await givesRegion([HEADER, ...body].join("\n"));
  const rows = [HEADER, ...bodies[0]].map((line) => line.split(","));
  await givesRegion(workbook({ name: "Region", rows, after: '<mergeCell ref="A2:A3"/>' }));
});

Deno.test("does not fill a gap where ports are named on every row", async () => {
  await refused(observed(`${HEADER}\nWest,${A}\nWest,${B}\n,${C}`), /cell A4/);
});

Deno.test("takes the only names for the terminals'", async () => {
  for (const heading of ["Port", "Operator", "港口"]) {
    await givesHarbour(`${heading},Capacity,Price,Throughput\n${harbourRows()}`);
  }
});

Deno.test("names a bad count of berths, and skips their length", async () => {
  const under = (cells: string): string =>
    `Terminal,Capacity,Price,Throughput,Berths\n${harbourRows(1, cells.split("|"))}`;
  await refused(observed(under("3|2.5|4")), /cell E3/);
  await givesHarbour(under("1800|650|1200"));
});

Deno.test("a port or an operator typed in two ways is one, and the account says so", async () => {
  for (const [port, operator] of [["WESTHAVEN", "blue  line"], ["Westhaven.", "Ｂｌｕｅ Line"]]) {
    const source = `${HEADER}\nWesthaven,${A}\n${port},${B}\nEastmouth,${CEDAR},${operator},4`;
    await givesRegion(source);
    assert.ok(accountOf(await observed(source)).notes.join().includes(`"${port}" as "Westhaven"`));
  }
});
