import assert from "node:assert/strict";
import { calibrate, readObserved, readScenario, solve, tidy, toCsv } from "../../../mod.ts";
import { accountOf } from "../../../lib/io/account.ts";
import { inFolder, ROOT, runProgram } from "../../programs.ts";
import { slowTest } from "../../slow.ts";
import reference from "../../cases/cargo-segments.json" with { type: "json" };

const ROWS = `Terminal,Segment,Capacity (000 TEU),Price,Volume,Rent per TEU
East,Gateway,"2,000",120,"800,000",6
,Transshipment,,35,"900,000",
West,Gateway,"1,400",115,"600,000",5
West,transhipment,"1,400",33,"500,000",5
North,Gateway,800,105,"500,000",
Total,Gateway,"4,200",,"1,900,000",
Total,Transshipment,,,"1,400,000",
`;
const COLUMNS =
  `Terminal,Capacity,Gateway price,Price (Transshipment),Gateway volume,Transshipment volume (000 TEU),Rent per TEU
East,2000000,120,35,800000,900,6
West,1400000,115,33,600000,500,5
North,800000,105,-,500000,0,
`;
const STACKED = `,,Gateway,,Transshipment,,
Terminal,Capacity,Price,Volume,Price,Volume,Rent per TEU
East,2000000,120,800000,35,900000,6
West,1400000,115,600000,33,500000,5
North,800000,105,500000,,,
`;

Deno.test("a row for each segment and a column for each read alike", async () => {
  for (const text of [ROWS, COLUMNS, STACKED]) {
    const port = await readObserved(text);
    assert.deepEqual(port.segments, [{ name: "Gateway" }, { name: "Transshipment" }]);
    assert.deepEqual(port.terminals[0], {
      name: "East",
      capacity: 2e6,
      rent: { perTeu: 6 },
      segments: { Gateway: { price: 120, volume: 8e5 }, Transshipment: { price: 35, volume: 9e5 } },
    });
    assert.deepEqual(port.terminals[2].segments, { Gateway: { price: 105, volume: 5e5 } });
    assert.equal(port.terminals.length, 3);
    assert.match(accountOf(port).notes.join(), /North not serving Transshipment/);
  }
});

Deno.test("a distant hub in a table is a terminal with a fixed price", async () => {
  const text = `Terminal,Segment,Capacity,Price,Volume,Fixed price
East,Gateway,2000000,120,800000,
East,Transshipment,,60,900000,
West,Gateway,1400000,115,600000,
Hub,Transshipment,9000000,,5000000,55
`;
  const port = await readObserved(text, {
    market: { demand: { theta: 0.05, priceCoefficient: -0.05 } },
  });
  const { segments } = await solve(calibrate(port).scenario);
  assert.deepEqual(segments![1].prices.map((one) => one && Math.round(one)), [60, null, 55]);
});

Deno.test("faults in a table of segments are named by their place", async () => {
  const segments = [{ name: "Gateway" }, { name: "Transshipment" }];
  const refused = (text: string, pattern: RegExp, market = {}) =>
    assert.rejects(readObserved(text, { market }), pattern);
  await refused(ROWS.replace('transhipment,"1,400"', 'transhipment,"1,500"'), /C5.*one capacity/);
  await refused(ROWS.replace("transhipment", "Reefer"), /Reefer.*no segment has/, { segments });
  await refused(ROWS, /Empty.*no terminal serves/, { segments: [...segments, { name: "Empty" }] });
  await refused(ROWS.replace("North,", 'West,Total,,,"1,500,000",\nNorth,'), /E6.*add up to/);
  await refused(ROWS.replace("North,", "East,"), /second row for "East" and "Gateway"/);
  await refused(ROWS.replace("West,transhipment", "West.,transhipment"), /A5.*one name/);
  await refused(COLUMNS.replace(",33,", ",,"), /row 3.*price for "Transshipment" is missing/);
  await refused(COLUMNS.replace(",115,", ",1150,"), /C3.*times the others/);
});

Deno.test("rents that differ by segment are kept apart", async () => {
  const { terminals } = await readObserved(ROWS.replace('"500,000",5', '"500,000",2'));
  assert.deepEqual(terminals[1].rent, { perTeuBySegment: { Gateway: 5, Transshipment: 2 } });
});

Deno.test("a column that only describes each terminal makes no segments", async () => {
  const port = await readObserved(
    "Terminal,Cargo type,Capacity,Price,Volume\nA,Deep sea,900000,90,700000\nB,Feeder,500000,80,300000\n",
  );
  assert.equal(port.segments, undefined);
});

Deno.test("a scenario with segments is written as rows and read back", async () => {
  const scenario = await readScenario(JSON.stringify(reference));
  const { terminals: _, ...market } = scenario;
  const again = await readScenario(toCsv(tidy(scenario)), { market });
  assert.deepEqual((await solve(again)).segments, (await solve(scenario)).segments);
});

Deno.test("rows may be grouped by segment, and a row of dashes is no service", async () => {
  const { terminals } = await readObserved(`Segment,Terminal,Capacity,Price,Volume
Gateway,East,2000000,120,800000
,West,1500000,110,700000
Transshipment,East,2000000,-,-
,West,1500000,50,600000
`);
  assert.deepEqual(terminals.map(({ segments }) => Object.keys(segments!)), [["Gateway"], [
    "Gateway",
    "Transshipment",
  ]]);
});

Deno.test("unusual names are segments with a warning, but two times of one cargo are not", async () => {
  const text = (one: string, other: string) =>
    `Terminal,Capacity,${one} price,${one} volume,${other} price,${other} volume\nA,2000000,120,800000,60,900000\n`;
  const port = await readObserved(text("Deep sea", "Barge"));
  assert.match(accountOf(port).warnings[0].message, /Deep sea, Barge are read as kinds of cargo/);
  await assert.rejects(readObserved(text("Old", "New")), /not a known heading/);
});

slowTest(
  "the calibrate command takes each segment's elasticities",
  () =>
    inFolder(async (folder) => {
      await Deno.writeTextFile(`${folder}/port.csv`, ROWS);
      const flags = "--elasticity Gateway:East=-2.5 --elasticity Transshipment:West=-3 " +
        "--region-elasticity Gateway=-0.1 --region-elasticity Transshipment=-0.6 --json";
      const { code, stdout, text } = await runProgram(Deno.execPath(), [
        "run",
        "--allow-all",
        `${ROOT}/lib/cli/calibrate.ts`,
        `${folder}/port.csv`,
        ...flags.split(" "),
      ]);
      assert.equal(code, 0, text);
      const { scenario } = calibrate(await readObserved(ROWS), {
        segments: {
          Gateway: { elasticity: { terminal: "East", value: -2.5 }, regionElasticity: -0.1 },
          Transshipment: { elasticity: { terminal: "West", value: -3 }, regionElasticity: -0.6 },
        },
      });
      assert.deepEqual((await readScenario(stdout)).segments, scenario.segments);
    }),
);
