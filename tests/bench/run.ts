// `deno task bench`: every speed in docs/performance.md, with its baseline, in one run.
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { indices, median, sum } from "../../lib/core/numbers.ts";
import { inFolder, runProgram } from "../programs.ts";
import type { Figures } from "./work.ts";

const HELP = `Usage: deno task bench [--quick | --what-ifs]

Times portgame beside its baselines, and prints the tables of docs/performance.md. Keep the machine
idle.

  --quick  Leave out the two slow ones: the plain TypeScript baseline, and replicate.
  --what-ifs  Run only solveMixed on 3,000 what-ifs with tight berths, which takes five minutes.
  --help   Show this text.`;

const FOLDER = import.meta.dirname!;

async function output(program: string, ...args: string[]): Promise<string> {
  const { code, text, stdout } = await runProgram(program, args);
  if (code !== 0) throw new Error(text);
  return stdout;
}

async function measure(name: string): Promise<Figures> {
  return JSON.parse(await output(Deno.execPath(), "run", "-A", join(FOLDER, "work.ts"), name));
}

async function wholeProcess(runs: number, ...task: string[]): Promise<number> {
  const seconds: number[] = [];
  for (const _ of indices(runs)) {
    const started = performance.now();
    await output(Deno.execPath(), "task", ...task);
    seconds.push((performance.now() - started) / 1000);
  }
  return median(seconds);
}

/** Over the same seeds as our own run. Without g++ there is no such baseline. */
async function literal(folder: string): Promise<Figures | undefined> {
  const program = join(folder, "literal");
  try {
    await output("g++", "-O2", "-std=c++17", join(FOLDER, "literal.cpp"), "-o", program);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
  const runs: Figures[] = [];
  for (const seed of indices(15)) runs.push(JSON.parse(await output(program, `${seed + 1}`)));
  const seconds = runs.map((run) => run.seconds);
  return {
    first: seconds[0],
    seconds: median(seconds),
    medianOfSeven: median(seconds.slice(0, 7)),
    meanOfSeven: sum(seconds.slice(0, 7)) / 7,
    evolveSeconds: median(runs.map(({ evolveSeconds }) => evolveSeconds)),
  };
}

function duration(seconds: number | undefined): string {
  if (seconds === undefined) return "";
  const [scale, unit] = seconds >= 1 ? [1, "s"] : seconds >= 1e-5 ? [1e3, "ms"] : [1e9, "ns"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

function row(work: string, ...cells: string[]): void {
  console.log(`| ${[work.padEnd(48), ...cells.map((cell) => cell.padEnd(10))].join(" | ")} |`);
}

function table(...headings: [string, ...string[]]): void {
  console.log();
  row(...headings);
  row("---", ...headings.slice(1).map(() => "---"));
}

async function procedures(folder: string, quick: boolean): Promise<void> {
  const baseline = await literal(folder);
  if (!baseline) console.log("There is no g++, so the C++ baseline is left out.");
  const ours = await measure("procedure");
  table("ST+PF on the duopoly", "portgame", "Literal C++", "Ratio");
  const counts = {
    seconds: "Median of seeds 1 to 15, once warm",
    medianOfSeven: "Median of seeds 1 to 7, with the first call",
    meanOfSeven: "Mean of seeds 1 to 7, with the first call",
    first: "The first call alone",
  };
  for (const [key, work] of Object.entries(counts)) {
    const ratio = baseline && baseline[key] / ours[key];
    row(work, duration(ours[key]), duration(baseline?.[key]), ratio?.toFixed(1) ?? "");
  }
  if (baseline) row("The CoGA alone", "", duration(baseline.evolveSeconds), "");
  if (quick) return;
  row("With Appendix A and the full scan", duration((await measure("plain")).seconds), "", "");
}

async function call(work: string, name: string): Promise<Figures> {
  const figures = await measure(name);
  row(work, duration(figures.first), duration(figures.seconds));
  return figures;
}

async function solves(): Promise<void> {
  table("`solve`", "First call", "Later");
  await call("Karachi", "karachi");
  await call("Plain logit, 100 firms", "logitHundred");
  await call("Plain logit, 1,000 firms", "logitThousand");
  await call("A region of 10 terminals with queues", "regionTen");
  await call("The same with minority stakes", "stakesTen");
  await call("The same with two segments", "segmentsTen");
  await call("A region of 20 with two segments", "segmentsTwenty");
  await call("A region of 200 with two segments", "segmentsTwoHundred");
  await call("A region of 100", "regionHundred");
  await call("A coalition of 10, each with 20 discount steps", "steps");
  await call("200 terminals, owned in pairs", "fewPairs");
  await call("2,000 terminals, owned in pairs", "manyPairs");
  await call("100 congested terminals", "hundred");
  const { megabytes, megabytesAtEnd } = await call("1,000 congested terminals", "thousand");
  const [first, later] = [megabytes, megabytesAtEnd].map((size) => `${size.toFixed(0)} MB`);
  row("The process's peak memory for those 1,000", first, later);
}

async function analyses(): Promise<void> {
  table("Other calls", "First call", "Later");
  await call("`prove`, Karachi", "karachiProof");
  await call("`prove`, a region of 100", "regionProof");
  await call("`solveMixed`, Busan with no pure equilibrium", "mixed");
  await call("`designFees`, five fees in Busan", "fees");
  await call("`designFees`, a port of a region, rival held", "heldFees");
  await call("The same, with the rival responding", "respondingFees");
  await call("`forecast`, a region over 20 years", "forecast");
  await call("`solveInvestment`, 6 projects over 20 years", "investment");
  await call("`valueConcession`, 25 years, 3 bidders, 10 terminals", "concession");
  await call("`compareContracts`, the same, 4 contracts, 200 draws", "contracts");
  await call("`estimate`, 1,000 terminals over 20 years", "estimate");
  await call("A what-if with its range, a region of 10", "ranges");
  await call("An explorer's move, Karachi", "karachiMove");
  await call("An explorer's move, a region of 10", "regionMove");
}

async function longRuns(folder: string, quick: boolean): Promise<void> {
  table("Whole runs", "Time");
  const { seconds, equilibrium } = await measure("draws");
  if (equilibrium !== 10_000) console.log(`Only ${equilibrium} draws had an equilibrium.`);
  row("10,000 Busan draws, on workers", duration(seconds));
  const solve = await wholeProcess(9, "solve", "karachi");
  row("`deno task solve karachi`", duration(solve));
  if (quick) return;
  const replicate = await wholeProcess(1, "replicate", "--out", folder);
  row("`deno task replicate`", duration(replicate));
}

async function allocations(): Promise<void> {
  table("Port", "One allocation", "Floor");
  for (const port of ["Duopoly", "Karachi", "Busan"]) {
    const { seconds, floor } = await measure(`${port.toLowerCase()}Allocation`);
    row(port, duration(seconds), duration(floor));
  }
}

async function whatIfs(): Promise<void> {
  const { pure, exact, near, far, largestGain, seconds, overFiveSeconds } = await measure(
    "whatIfs",
  );
  table("3,000 what-ifs", "Result");
  row("With a pure equilibrium", `${pure}`);
  row("With an exact mixed equilibrium", `${exact}`);
  row("With every gain under 0.1% of revenue", `${near}`);
  row("With a larger gain", `${far}`);
  row("The largest gain, as a share of revenue", `${(100 * largestGain).toFixed(3)}%`);
  row("The slowest", duration(seconds));
  row("Taking over 5 s", `${overFiveSeconds}`);
}

if (Deno.args.join() === "--what-ifs") await whatIfs();
else if (Deno.args.some((word) => word !== "--quick")) {
  console.log(HELP);
  Deno.exitCode = Deno.args.includes("--help") ? 0 : 2;
} else {
  const quick = Deno.args.length > 0;
  console.log(`Deno ${Deno.version.deno}, ${cpus()[0]?.model}, ${availableParallelism()} cores`);
  await inFolder(async (folder) => {
    await procedures(folder, quick);
    await solves();
    await analyses();
    await longRuns(folder, quick);
    await allocations();
  });
}
