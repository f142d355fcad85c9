import assert from "node:assert/strict";
import { readObserved, readScenario } from "../../../lib/io/read.ts";
import { CLEAN, market, refused, TERMINALS, terminalsOf } from "../fixtures.ts";

Deno.test("reads coalitions, rho, paid to and a fixed price", async () => {
  const text = "name,capacity,cost,coalition,rho,paid to,fixed price\n" +
    "A,9,5,North,50%,C,\nB,9,5,north,,,\nC,9,5,-,,,45";
  const { coalitions, terminals } = await readScenario(text, { market });
  assert.deepEqual(coalitions, [{ members: ["A", "B"], rho: 0.5 }]);
  assert.deepEqual([terminals[0].rent, terminals[2].fixedPrice], [{ paidTo: "C" }, 45]);
  await refused(terminalsOf(text.replace("north,", "north,1")), /cell E3.*must be 0.5/);
  await refused(terminalsOf(text.replace("north", "Nrth")), /cell D3.*two or more terminals/);
});

Deno.test("reads several steps, numbered or not", async () => {
  const steps = [{ above: 100, perTeu: 8 }, { above: 200, perTeu: 9 }];
  for (const [one, two] of [["", ""], [" 1", " 2"], ["", "2"]]) {
    const header = `name,capacity,cost,threshold${one},rent above threshold${one},` +
      `threshold${two},rent above threshold${two}`;
    assert.deepEqual((await terminalsOf(`${header}\nA,9,5,100,8,200,9`))[0].rent, { steps });
    await refused(terminalsOf(`${header}\nA,9,5,200,8,100,9`), /cell F2.*increasing order/);
    await refused(terminalsOf(`${header}\nA,9,5,100,,,`), /cell E2.*is missing/);
  }
});

Deno.test("lists cell, heading and validation problems together, each once", async () => {
  const text = "name,capacity,unit cost,revenue share,paid to,user cots\n" +
    "A,0,5,5,Bee,1\nBea,9,abc,,,1\nA,9,,,,1";
  const error = await refused(
    terminalsOf(text, { market: { demand: { ...market.demand, theta: 1 } } }),
    /market's demand.theta is 1/,
    /cell F1.*Did you mean "user cost"/,
    /row 2, column B \(cell B2, "capacity"\) is 0, but must be a number above 0/,
    /cell D2.*5% is 0.05/,
    /cell E2.*Did you mean "Bea"/,
    /cell C3.*is "abc"/,
    /cell A4.*duplicate/,
    /cell C4.*is missing/,
  );
  assert.equal(error.problems.length, 8);
});

Deno.test("names the true cell when terminals run across, and the key of an object", async () => {
  await refused(terminalsOf("name,A,B\ncapacity,9,0\ncost,5,5"), /row 2, column C/);
  await refused(terminalsOf([{ name: "A", capacity: NaN, cost: 5 }]), /row 1, column "capacity"/);
});

Deno.test("never drops a column that may matter", async () => {
  for (const heading of ["fixd rent", "Rent", "Ground dues", "rent per month", "capacity (tons)"]) {
    const text = CLEAN.replace("fixed rent", heading);
    await refused(terminalsOf(text), /cell D1/, /option columns/);
    assert.deepEqual(await terminalsOf(text, { columns: { [heading]: "fixed rent" } }), TERMINALS);
    const [first] = await terminalsOf(text, { columns: { [heading]: "ignore" } });
    assert.deepEqual(first.rent, { revenueShare: 0.05 });
  }
  await refused(terminalsOf("name,capacity,cost,colaition\nA,9,5,x\nB,9,5,x"), /"coalition"/);
  await refused(terminalsOf("name,capacity,Annual cost\nA,9,5"), /units do not suit/);
  for (const heading of ["Rent (see note)", "Attractiveness index"]) {
    await refused(terminalsOf(CLEAN.replace("fixed rent", heading)), /cell D1/);
  }
  await refused(terminalsOf(CLEAN.replace("fixed rent", "")), /cell D1.*no heading/);
  await refused(terminalsOf(CLEAN.replace("fixed rent", "CAP")), /cell D1.*duplicate/);
  await refused(terminalsOf(CLEAN, { columns: { "fixed rnt": "ignore" } }), /"fixed rent"\?/);
});

Deno.test("refuses a scale that only a title or a footnote gives", async () => {
  const notes = ["All figures in thousands", "(Unit: '000 TEU)", "단위: 천 TEU"];
  for (const note of notes) await refused(terminalsOf(`${note}\n${CLEAN}`), /cell A1.*a scale/);
  await refused(terminalsOf(`${CLEAN}Note: rents in $ million`), /cell A5.*a scale/);
  const columns = { capacity: "capacity (1000 TEU)" };
  assert.equal((await terminalsOf(`${notes[1]}\n${CLEAN}`, { columns }))[0].capacity, 6e8);
});

Deno.test("refuses rows whose cells have slipped", async () => {
  await refused(terminalsOf(CLEAN.replace("6.03", "6,03")), /row 3 has 7 cells/);
  await refused(terminalsOf(CLEAN.replace("525000", "525,500")), /row 3 has 7 cells/);
  await refused(terminalsOf(CLEAN.replace("55,", "")), /row 3 has 5 cells/);
  await refused(terminalsOf(CLEAN.replace("55,", "").replaceAll(",", "\t")), /row 3 has 5 cells/);
  await refused(terminalsOf(CLEAN.replace("K,", '"K,')), /row 3 has a quote/);
});

Deno.test("does not take a terminal with no figures for a footnote", async () => {
  await refused(terminalsOf(`${CLEAN}New Terminal Ltd.,,,,,`), /cell B5.*is missing/);
  await refused(terminalsOf(`${CLEAN}\nB,#REF!,#REF!,,,`), /cell B6.*#REF!/);
});

Deno.test("asks when a row may be a total or a terminal", async () => {
  const text = `${CLEAN}Total Terminals International,1425000,40,,,`;
  await refused(terminalsOf(text), /row 5/, /option totals/);
  assert.equal((await terminalsOf(text, { totals: [] })).length, 4);
  const totals = ["Total Terminals International"];
  assert.deepEqual(await terminalsOf(text, { totals }), TERMINALS);
  for (const row of ["Total,1000", "Acme Total,700000", "Karachi port,1425000"]) {
    await refused(terminalsOf(`${CLEAN}${row},40,,,`), /option totals/);
  }
  assert.equal((await terminalsOf(`${CLEAN}Port Qasim,1300000,132,,,`)).length, 4);
});

Deno.test("points a table with no costs to readObserved, which reads it", async () => {
  const text = "name,capacity,price,volume\nA,100,120,80";
  await refused(terminalsOf(text), /no "unit cost" column.*readObserved and then calibrate/);
  const demand = { theta: 0.02 };
  assert.deepEqual(await readObserved(text, { market: { demand } }), {
    demand,
    terminals: [{ name: "A", capacity: 100, price: 120, volume: 80 }],
  });
  await refused(readObserved(CLEAN, { market }), /no "price" column/, /no "volume" column/);
});

Deno.test("says what a table lacks", async () => {
  await refused(readScenario(CLEAN), /demand is missing.*option market/);
  await refused(terminalsOf("name,capacity,cost\n"), /no terminals/);
  await refused(terminalsOf("A,100,5\nB,200,6"), /Cannot find a header/);
  await refused(terminalsOf("\n \n"), /is empty/);
  await refused(terminalsOf([]), /is empty/);
  const craneCycle = { slope: 1, intercept: 1 };
  await refused(terminalsOf(CLEAN, { market: { ...market, craneCycle } }), /"volume".*craneCycle/);
});

Deno.test("reads up to the limits and refuses beyond them", async () => {
  const port = (size: number): string =>
    "name,capacity,cost\n" + Array.from({ length: size }, (_, at) => `T${at},9,5`).join("\n");
  assert.equal((await terminalsOf(port(5000))).length, 5000);
  await refused(terminalsOf(port(5001)), /limit is 5000/);
  await refused(terminalsOf(`name,capacity${",c".repeat(600)}\n`), /limit is 500\./);
  await refused(terminalsOf(port(60000)), /limit is 50000 rows/);
  await refused(terminalsOf(new Uint8Array(21 * 2 ** 20)), /limit of 20 MB/);
});
