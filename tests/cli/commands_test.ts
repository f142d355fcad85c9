// The analyst's commands, typed as a user types them: in a folder that is not the project's.
import assert from "node:assert/strict";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { karachi, readScenario, solve } from "../../mod.ts";
import { largePort } from "../large_port.ts";
import { granted, WINDOWS } from "../permissions.ts";
import { inFolder, ROOT, runProgram } from "../programs.ts";
import { cases } from "../reference_cases.ts";
import { assertClose } from "../support.ts";
import { slowTest } from "../slow.ts";

type Task = (...args: string[]) => ReturnType<typeof runProgram>;

const data = (name: string) => join(ROOT, "notebooks", "data", name);

type Body = (task: Task, folder: string) => Promise<void>;

const slowCommandTest = (name: string, body: Body) => commandTest(name, body, true);

function commandTest(name: string, body: Body, slow = false) {
  const options = { ignore: !granted("read", "write", "run", "env") };
  const test = () =>
    inFolder((folder) => {
      const words = ["task", "--quiet", "--config", join(ROOT, "deno.json")];
      const place = { cwd: folder, env: { INIT_CWD: folder } };
      return body((...args) => runProgram(Deno.execPath(), [...words, ...args], place), folder);
    });
  if (slow) slowTest(name, options, test);
  else Deno.test(name, options, test);
}

async function jsonOf(run: ReturnType<Task>) {
  const { code, stdout, text } = await run;
  assert.equal(code, 0, text);
  return JSON.parse(stdout);
}

slowCommandTest("every command has help", async (task) => {
  for (
    const name of [
      "replicate",
      "solve",
      "calibrate",
      "estimate",
      "backtest",
      "fees",
      "forecast",
      "invest",
      "concession",
      "explore",
      "kernel",
      "notebooks",
      "bench",
    ]
  ) {
    const { code, stdout } = await task(name, "--help");
    assert.equal(code, 0);
    assert.ok(stdout.startsWith(`Usage: deno task ${name}`), stdout);
    if (name !== "bench") assert.ok(stdout.includes(`Example:\n  deno task ${name}`), stdout);
  }
});

commandTest("solve prints the API's result, for a name, a table and flags", async (task) => {
  const expected = await solve(karachi());
  assert.deepEqual(await jsonOf(task("solve", "karachi", "--json")), { ...expected });
  const table = data("karachi_terminals.csv");
  const flags =
    "--base 1550000 --theta 0.01 --price-coefficient -0.05 --waiting-cost power:0.5,0.8,4";
  for (const market of [["--market", data("karachi_market.json")], flags.split(" ")]) {
    const { prices } = await jsonOf(task("solve", table, ...market, "--json"));
    assertClose(prices, expected.prices, { relative: 1e-8 });
  }
  assert.match((await task("solve", "karachi")).stdout, /An equilibrium[^]*84\.555/);
});

commandTest("solve reports a port with no equilibrium, and still succeeds", async (task) => {
  const { code, stdout } = await task("solve", "busan", "--scheme", "3", "--tau", "0.1");
  assert.equal(code, 0);
  assert.match(stdout, /No equilibrium was found[^]*KBCT gains/);
});

commandTest("a what-if shows the change", async (task) => {
  const { before, after } = await jsonOf(task("solve", "karachi", "--coalition", "K,P", "--json"));
  assertClose(before.prices, cases.karachi.expected.prices!, { absolute: 1e-5 });
  assertClose(after.prices, cases.karachiCaseB.expected.prices!, { absolute: 1e-5 });
  const opened = ["--open", "New,capacity=5e5,unitCost=45", "--close", "P"];
  const { terminals } = await jsonOf(task("solve", "karachi", ...opened, "--json"));
  assert.equal(terminals[2].price.after, null);
  assert.ok(terminals[4].volume.change > 0);
});

commandTest("two commands lead from a workbook to a checked what-if", async (task, folder) => {
  const source = [data("sample_port.xlsx"), "--market", data("sample_market.json")];
  assert.equal((await task("calibrate", ...source, "--out", "port.json")).code, 0);
  assert.equal((await readScenario(join(folder, "port.json"))).terminals.length, 4);
  const change = ["--set", "terminals.Island.rent.perTeu=4", "--out", "change.csv"];
  const { before, after } = await jsonOf(task("solve", "port.json", ...change, "--json"));
  assertClose(before.prices, [128.5, 121, 137.25, 112], { relative: 1e-6 });
  assert.equal(after.status, "equilibrium");
  assert.match(await Deno.readTextFile(join(folder, "change.csv")), /price,Island,137\.2/);
});

commandTest("fees keeps its limits, and solve reads the design", async (task) => {
  const limits = ["--shared", "--range", "0,40", "--max-price", "110"];
  const design = await jsonOf(task("fees", "duopoly", ...limits, "--json", "--out", "best.json"));
  assertClose(Math.max(...design.solution.prices), 110, { absolute: 1e-4 });
  assert.deepEqual(design.binding.map(({ limit }: { limit: string }) => limit), ["maxPrice"]);
  const { prices } = await jsonOf(task("solve", "best.json", "--json"));
  assertClose(prices, design.solution.prices, { relative: 1e-8 });
  const frontier = ["--shared", "--range", "0,30", "--frontier", "--points", "3", "--json"];
  assert.equal((await jsonOf(task("fees", "duopoly", ...frontier))).points.length, 3);
});

slowCommandTest(
  "a mistake gets a message, no stack trace, and keeps the old output",
  async (task, folder) => {
    await Deno.writeTextFile(join(folder, "kept.json"), "old");
    await Deno.writeTextFile(
      join(folder, "bad.json"),
      '{ "demand": { "theta": 2 }, "terminal": [] }',
    );
    const mistakes: [string, RegExp][] = [
      ["solve", /No port is given/],
      ["solve karachy", /Did you mean "karachi"/],
      ["solve absent.csv", /absent\.csv/],
      ["solve bad.json", /demand\.theta is 2[^]*Did you mean "terminals"/],
      ["solve karachi --methd exact", /Did you mean "--method"/],
      ["solve karachi --method exakt", /--method is "exakt"/],
      ["solve karachi --generations many", /--generations is "many"/],
      ["solve karachi --set terminals.X.capacity=1", /"terminals\.X\.capacity" is not/],
      ["calibrate bad.json", /demand\.theta is 2/],
      ["fees duopoly --shared --max-price 10", /No feasible rent/],
      ["fees duopoly --range 9,1", /--range/],
    ];
    for (const [line, message] of mistakes) {
      const { code, stdout, stderr } = await task(...line.split(" "), "--out", "kept.json");
      assert.ok(code !== 0 && stdout === "", line);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at |Uncaught/m);
    }
    assert.equal(await Deno.readTextFile(join(folder, "kept.json")), "old");
  },
);

slowCommandTest("a message about a table shows a flag that works", async (task, folder) => {
  const table = "name,capacity,unit cost,Lease 2\nEast,600000,50,7\nWest,400000,55,9\n";
  await Deno.writeTextFile(join(folder, "port.csv"), table);
  const words = ["solve", "port.csv", "--market", data("karachi_market.json")];
  const [, advice] = (await task(...words)).stderr.match(/--columns "(.*)"/)!;
  assert.equal((await task(...words, "--columns", advice)).code, 0);
  assert.match(
    (await task(...words, "--columns", advice, "--totals", "Sum")).stderr,
    /--totals is "Sum"/,
  );
});

slowCommandTest(
  "a command accounts for a table, beside its JSON and not in it",
  async (task, folder) => {
    const rows = [
      "2022,West,A\x9b,900,80,700,14",
      "2023,West,A\x9b,900,85,720,14",
      "2023,East,B,600,90,450,15",
    ];
    const header = "Thousand TEU\nYear,Port,Terminal,Capacity,Cost (EUR),Volume,Depth";
    await Deno.writeTextFile(join(folder, "port.csv"), [header, ...rows].join("\n"));
    const words =
      "solve port.csv --base 1e6 --theta 0.02 --price-coefficient -0.05 --port-substitution 0.5"
        .split(
          " ",
        );
    assert.match((await task(...words)).stderr, /2022, 2023.*--year 2023/);
    const account = /Skipped columns: "Depth"[^]*× 1,000[^]*money\s+in\s+EUR/;
    assert.match((await task(...words, "--year", "2023")).stdout, account);
    const { stdout, stderr } = await task(...words, "--year", "2023", "--json");
    assert.match(stderr, account);
    assert.ok(!stdout.includes("\x9b"));
    const { currency, demand, terminals } = JSON.parse(stdout).scenario;
    assert.deepEqual([currency, demand.portSubstitution, terminals[0].name], ["EUR", 0.5, "A\x9b"]);
  },
);

slowCommandTest("concession takes flags or a file of terms, and saves a workbook", async (task) => {
  const region = data("sample_region.json");
  const flags = "--terminal Birch --years 2 --inflation 5% --discount-rate 10% --capex 1=11e6";
  const { bids: [bid] } = await jsonOf(task("concession", region, ...flags.split(" "), "--json"));
  const { profits } = await jsonOf(task("solve", region, "--json"));
  assertClose([bid.maxBid], [profits[1] * (1 + 1.05 / 1.1) - 1e7], { relative: 1e-8 });
  const terms = ["concession", region, "--terms", data("sample_contracts.json"), "--draws", "2"];
  assert.match((await task(...terms)).stderr, /how uncertain growth is, with --growth-deviation/);
  const saved = await task(...terms, "--growth-deviation", "1%", "--out", "risk.xlsx");
  assert.equal(saved.code, 0, saved.stderr);
  assert.match(saved.stdout, /same 2 draws/);
});

slowCommandTest(
  "invest reads a table of projects, and forecast follows the plan",
  async (task, folder) => {
    const words = [
      data("sample_region.json"),
      ..."--years 12 --growth 3% --discount-rate 0.08".split(" "),
    ];
    const table = ["--projects", data("sample_projects.csv")];
    const { projects, equilibria: [plan] } = await jsonOf(
      task("invest", ...words, ...table, "--json"),
    );
    assert.deepEqual(plan.opens, [10, 8, null]);
    assert.match(
      (await task("forecast", ...words, ...table)).stderr,
      /No year is given.*deno task invest/,
    );
    const dated = JSON.stringify(
      projects.map((one: object, at: number) => ({ ...one, opens: plan.opens[at] })),
    );
    await Deno.writeTextFile(join(folder, "plan.json"), dated);
    const forecast = ["forecast", ...words, "--projects", "plan.json"];
    const { presentValues } = await jsonOf(task(...forecast, "--json"));
    assertClose(presentValues, plan.presentValues, { relative: 1e-10 });
    assert.equal((await task(...forecast, "--out", "plan.json")).code, 1);
    assert.equal(await Deno.readTextFile(join(folder, "plan.json")), dated);
  },
);

slowCommandTest(
  "a region goes from a table and elasticities to a merger and a rent",
  async (task) => {
    const calibration = await jsonOf(task(
      ...["calibrate", data("two_ports.csv"), "--ship", "24000,1.25,2000,0.7"],
      ...["--elasticity", "Birch=-2.8", "--port-elasticity", "Westhaven=-0.9"],
      ...["--region-elasticity", "-0.2", "--out", "region.json", "--json"],
    ));
    const { terminals, ports, region } = calibration.elasticities;
    assertClose([terminals[1], ports[0].value, region], [-2.8, -0.9, -0.2], { relative: 1e-6 });
    const { changes } = await jsonOf(
      task("solve", "region.json", "--merge", "Elm,Harbour Co", "--json"),
    );
    assert.match(changes[0], /^Blue Line and Harbour Co merge/);
    const { choices } = await jsonOf(
      task("fees", "region.json", "--port", "Eastport", "--shared", "--json"),
    );
    assert.deepEqual(choices.map(({ terminal }: { terminal: string }) => terminal), [
      "Dune",
      "Elm",
      "Fir",
    ]);
  },
);

slowCommandTest("solve proves steady prices, and mixes where there are none", async (task) => {
  assert.equal((await jsonOf(task("solve", "karachi", "--prove", "--json"))).proved, true);
  const discount = ["solve", "busan", "--scheme", "3", "--tau", "0.1", "--json"];
  const pure = await jsonOf(task(...discount, "--prove"));
  assert.deepEqual([pure.status, pure.proved], ["approximate", false]);
  const { status, mixing, warnings } = await jsonOf(task(...discount, "--mixed", "--prove"));
  assert.deepEqual([status, mixing[0].terminals], ["equilibrium", ["KBCT"]]);
  assert.ok(warnings.some(({ code }: { code: string }) => code === "notProved"));
});

slowCommandTest(
  "options go side by side into a brief, with the command that made it",
  async (task, folder) => {
    const options = [
      "--option",
      "Both: --coalition K,P --rho 0.5",
      "--option",
      "Less: --close 'P'",
    ];
    const { code, stdout, text } = await task(
      "solve",
      "karachi",
      ...options,
      "--out",
      "brief.html",
    );
    assert.equal(code, 0, text);
    assert.match(stdout, /ρ = 0\.5[^]*Baseline +Both +Less/);
    const html = await Deno.readTextFile(join(folder, "brief.html"));
    assert.match(html, /Of 2 options[^]*Made by: deno task solve karachi --option/);
    assert.match(
      (await task("solve", "karachi", ...options, "--close", "K")).stderr,
      /inside an option/,
    );
    assert.match(
      (await task("solve", "karachi", "--option", "A: --close Z")).stderr,
      /Option "A".*Z/,
    );
  },
);

commandTest(
  "a workbook is saved, and a note on what is cut names the flag",
  async (task, folder) => {
    await Deno.writeTextFile(join(folder, "port.json"), JSON.stringify(largePort(41)));
    const { stdout } = await task("solve", "port.json", "--out", "port.xlsx");
    assert.match(stdout, /40 of 41 rows are shown\. --out FILE\.csv gives/);
    const parts = unzipSync(await Deno.readFile(join(folder, "port.xlsx")));
    assert.match(strFromU8(parts["xl/sharedStrings.xml"]), />T40</);
  },
);

commandTest("flags that would lose part of the command are refused or warned of", async (task) => {
  const both = await task("solve", "karachi", "--coalition", "Q,K", "--coalition", "K,P");
  assert.deepEqual([both.code > 0, /--coalition Q,K,P/.test(both.text)], [true, true]);
  const growth = await task("forecast", "karachi", "--years", "3", "--growth", "0,5%");
  assert.deepEqual([growth.code > 0, /decimal mark/.test(growth.text)], [true, true]);
  const sets = ["terminals.New.unitCost=50", "terminals.New.unitCost=40"].map((one) =>
    `--set=${one}`
  );
  const twice = await task("solve", "karachi", "--open", "New,like=K", ...sets);
  assert.match(twice.stderr, /more than once/);
  assert.match(twice.stdout, /New opens[^]*unit\s+cost\s+40/);
});

commandTest("--out does not overwrite the input through a link", async (task, folder) => {
  if (WINDOWS) return;
  const text = JSON.stringify(karachi());
  await Deno.writeTextFile(join(folder, "port.json"), text);
  await Deno.symlink("port.json", join(folder, "link.json"));
  await Deno.symlink(".", join(folder, "here"));
  for (const [input, out] of [["link.json", "port.json"], ["port.json", "here/link.json"]]) {
    assert.match((await task("solve", input, "--out", out)).stderr, /another file/);
  }
  assert.equal(await Deno.readTextFile(join(folder, "port.json")), text);
});

slowCommandTest("a panel leads to an estimate, a back-test and a range", async (task, folder) => {
  const panel = [data("sample_panel.csv"), "--theta", "0.05"];
  const { priceCoefficient } = await jsonOf(
    task("estimate", ...panel, "--json", "--out", "port.json"),
  );
  assert.ok(priceCoefficient.interval[0] < -0.04 && -0.04 < priceCoefficient.interval[1]);
  const { errors, naiveErrors } = await jsonOf(
    task("backtest", ...panel, "--json", "--out", "test.html"),
  );
  assert.ok(errors.price < naiveErrors.price);
  assert.match(await Deno.readTextFile(join(folder, "test.html")), /predicted against actual/);
  const whatIf = ["port.json", "--close", "Fir", "--belief", "elasticity=-2,-3.5", "--draws", "20"];
  const { ranges } = await jsonOf(task("solve", ...whatIf, "--json"));
  assert.deepEqual([ranges.draws, ranges.recalibrated], [20, true]);
  assert.ok(ranges.headlines[0].low < ranges.headlines[0].high);
});
