// `deno task bench`: every speed in docs/performance.md, with its baseline, in one run.
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { indices, median } from "../../lib/core/numbers.ts";
import { inFolder, runProgram } from "../programs.ts";
import type { Figures } from "./work.ts";

const HELP = `Usage: deno task bench [--quick]

Times portgame beside its baselines, and prints each figure with its target. Keep the machine idle.

  --quick  Leave out the two slow ones: the plain TypeScript baseline, and replicate.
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

/** The medians over the same 15 seeds as our own run. Without g++ there is no such baseline. */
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
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    evolveSeconds: median(runs.map(({ evolveSeconds }) => evolveSeconds)),
  };
}

function duration(seconds: number): string {
  const [scale, unit] = seconds >= 1 ? [1, "s"] : seconds >= 1e-5 ? [1e3, "ms"] : [1e9, "ns"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

function report(work: string, seconds: number, ...notes: (string | undefined)[]): void {
  const line = `${work.padEnd(40)}${duration(seconds).padStart(9)}  ${
    notes.filter(Boolean).join("; ")
  }`;
  console.log(line.trimEnd());
}

function target(text: string, met: boolean): string {
  return `target ${text}: ${met ? "met" : "MISSED"}`;
}

async function procedures(folder: string, quick: boolean): Promise<void> {
  const baseline = await literal(folder);
  if (baseline) {
    report("ST+PF, literal C++", baseline.seconds, `CoGA ${duration(baseline.evolveSeconds)}`);
  } else console.log("There is no g++, so the C++ baseline is left out.");
  const ratio = (seconds: number): string | undefined =>
    baseline && `${Number((baseline.seconds / seconds).toPrecision(3))} times as fast as C++`;
  const { first, seconds } = await measure("procedure");
  const fourTimes = baseline && target("4 times", baseline.seconds >= 4 * seconds);
  report("ST+PF, portgame", seconds, ratio(seconds), fourTimes);
  report("ST+PF, portgame, first call", first, ratio(first));
  if (!quick) report("ST+PF, Appendix A and the full scan", (await measure("plain")).seconds);
  const karachi = (await measure("karachi")).seconds;
  report("Exact solve, Karachi", karachi, ratio(karachi), target("0.5 ms", karachi <= 5e-4));
}

async function largePorts(): Promise<void> {
  const hundred = (await measure("hundred")).seconds;
  report("Exact solve, 100 terminals", hundred, target("10 ms", hundred <= 0.01));
  const { seconds, megabytes, megabytesAtEnd } = await measure("thousand");
  report(
    "Exact solve, 1,000 terminals",
    seconds,
    `${(seconds / hundred).toFixed(1)} times that`,
    `${megabytes.toFixed(0)} MB (${megabytesAtEnd.toFixed(0)} MB after 30 more)`,
    target("15 times and 200 MB", seconds <= 15 * hundred && megabytes < 200),
  );
}

async function analyses(): Promise<void> {
  for (const port of ["duopoly", "Karachi", "Busan"]) {
    const { seconds, floor } = await measure(`${port.toLowerCase()}Allocation`);
    report(`One allocation, ${port}`, seconds, `exp and log alone ${duration(floor)}`);
  }
  const fees = (await measure("fees")).seconds;
  report("designFees, five fees in Busan", fees, target("5 s", fees <= 5));
  report("forecast, a region over 20 years", (await measure("forecast")).seconds);
  const investment = (await measure("investment")).seconds;
  report("solveInvestment, 6 projects, 20 years", investment, target("5 s", investment <= 5));
  const { seconds, equilibrium } = await measure("draws");
  report("10,000 Busan draws", seconds, `${equilibrium} equilibria`, target("10 s", seconds <= 10));
}

async function commands(folder: string, quick: boolean): Promise<void> {
  const solve = await wholeProcess(9, "solve", "karachi");
  report("deno task solve karachi", solve, target("0.3 s", solve <= 0.3));
  if (quick) return;
  const replicate = await wholeProcess(1, "replicate", "--out", folder);
  report("deno task replicate", replicate, target("20 s", replicate <= 20));
}

if (Deno.args.some((word) => word !== "--quick")) {
  console.log(HELP);
  Deno.exitCode = Deno.args.includes("--help") ? 0 : 2;
} else {
  const quick = Deno.args.length > 0;
  console.log(`Deno ${Deno.version.deno}, ${cpus()[0]?.model}, ${availableParallelism()} cores\n`);
  await inFolder(async (folder) => {
    await procedures(folder, quick);
    await largePorts();
    await analyses();
    await commands(folder, quick);
  });
}
